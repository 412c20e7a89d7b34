//! Integer arithmetic that stops at the limit.

use std::format;

use crypto_bigint::BoxedUint;

use super::error::{TextError, malformed, over_limit};
use super::limits;
use crate::order::Integer;

fn too_large() -> TextError {
    let limit = limits::INTEGER_BITS;
    over_limit(format!("the number is larger than the limit of {limit} bits"))
}

pub(super) fn bounded(n: Integer) -> Result<Integer, TextError> {
    if n.bits() > limits::INTEGER_BITS { Err(too_large()) } else { Ok(n) }
}

/// Reads digits, which `_` may group.
pub(super) fn from_digits(digits: &str, radix: u32) -> Result<Integer, TextError> {
    // A digit holds more than three bits. Refusing here avoids a quadratic conversion.
    if digits.len() > limits::INTEGER_BITS as usize / 3 {
        return Err(too_large());
    }
    let magnitude = BoxedUint::from_str_radix_vartime(digits, radix);
    bounded(Integer::from_limbs(magnitude.map_err(|_| malformed("malformed number"))?.as_limbs()))
}

/// Reads a decimal or `0x` literal with an optional sign.
pub(crate) fn from_literal(text: &str) -> Result<Integer, TextError> {
    let unsigned = text.strip_prefix(['-', '−']);
    let digits = unsigned.or(text.strip_prefix('+')).unwrap_or(text);
    let (digits, radix) = digits.strip_prefix("0x").map_or((digits, 10), |hex| (hex, 16));
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(malformed("expected an integer with all its digits"));
    }
    from_digits(digits, radix).map(|value| if unsigned.is_some() { -value } else { value })
}

pub(super) fn quotient(a: &Integer, b: &Integer) -> Result<Integer, TextError> {
    if b.is_zero() {
        return Err(malformed("division by zero"));
    }
    Some(a / b).filter(|q| q * b == *a).ok_or_else(|| malformed("the quotient is not an integer"))
}

pub(super) fn power(base: &Integer, exponent: &Integer) -> Result<Integer, TextError> {
    if exponent.is_negative() {
        return Err(malformed("a negative power is not an integer"));
    }
    bits_from_the_top(exponent).try_fold(Integer::from(1), |power, bit| {
        bounded(if bit { &power * &power * base } else { &power * &power })
    })
}

/// The bits of the absolute value.
pub(super) fn bits_from_the_top(n: &Integer) -> impl Iterator<Item = bool> {
    let bytes = n.to_le_bytes();
    (0..n.bits() as usize).rev().map(move |index| (bytes[index / 8] >> (index % 8)) & 1 == 1)
}

/// The cost of arithmetic on `n`, in products of the largest field elements.
pub(super) fn cost(n: &Integer) -> usize {
    ((n.bits() / limits::PRIME_BITS) as usize).pow(2) + 1
}
