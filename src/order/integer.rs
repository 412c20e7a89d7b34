//! Signed integers of any size, for orders and the coefficients of Frobenius.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::iter::Product;
use core::ops::{Add, Div, Mul, Neg, Rem, Sub};
use core::str::FromStr;

use crypto_bigint::{BoxedUint, ConcatenatingMul, Limb, Resize};

/// A public integer of any size.
///
/// The operators take values, references, and an `i64` on the right. `/` rounds down, so `%` has
/// the sign of the divisor; like the built-in integers, both panic on a divisor of zero.
///
/// ```
/// use genus2::order::Integer;
///
/// let p = Integer::from(2).pow(127) - 1;
/// assert_eq!(p, "170141183460469231731687303715884105727".parse()?);
/// assert_eq!(-p % 10, Integer::from(3));
/// # Ok::<(), genus2::order::ParseError>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Integer {
    /// Never set for zero.
    negative: bool,
    /// Without spare limbs.
    magnitude: BoxedUint,
}

impl Integer {
    pub(super) fn new(negative: bool, magnitude: BoxedUint) -> Self {
        let bits = magnitude.bit_width_vartime();
        Self { negative: negative && bits > 0, magnitude: magnitude.resize(bits.max(1)) }
    }

    /// The natural number with these little-endian limbs.
    pub fn from_limbs(limbs: &[Limb]) -> Self {
        Self::new(false, BoxedUint::from_words(limbs.iter().map(|limb| limb.0).chain([0])))
    }

    /// The natural number with these little-endian bytes.
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        Self::from_limbs(BoxedUint::from_le_slice_vartime(bytes).as_limbs())
    }

    /// The limbs of the absolute value, little-endian.
    pub fn limbs(&self) -> &[Limb] {
        self.magnitude.as_limbs()
    }

    /// The bytes of the absolute value, little-endian, without zeros at the high end.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        let mut bytes = self.magnitude.to_le_bytes().into_vec();
        bytes.truncate(self.bits().div_ceil(8) as usize);
        bytes
    }

    /// The value, if it is in `0..2^64`.
    pub fn to_u64(&self) -> Option<u64> {
        let gather = |value, &byte: &u8| value << 8 | u64::from(byte);
        let fits = !self.negative && self.bits() <= u64::BITS;
        fits.then(|| self.to_le_bytes().iter().rev().fold(0, gather))
    }

    /// The number of bits of the absolute value.
    pub fn bits(&self) -> u32 {
        self.magnitude.bit_width_vartime()
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.bits() == 0
    }

    /// Whether it is less than zero.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self { negative: false, magnitude: self.magnitude.clone() }
    }

    /// A power.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Self::from(1), |power, bit| {
            if (exponent >> bit) & 1 == 1 { &power * &power * self } else { &power * &power }
        })
    }

    pub(super) fn magnitude(&self) -> &BoxedUint {
        &self.magnitude
    }

    pub(super) fn is_one(&self) -> bool {
        !self.negative && self.bits() == 1
    }

    pub(super) fn divides(&self, multiple: &Self) -> bool {
        (multiple % self).is_zero()
    }

    /// The residue in `0..modulus`.
    pub(super) fn residue(&self, modulus: u32) -> u32 {
        (self % i64::from(modulus)).limbs()[0].0 as u32
    }

    /// The quotient, rounded up.
    pub(super) fn div_ceil(&self, divisor: &Self) -> Self {
        -(-self / divisor)
    }

    /// The square root of the absolute value, rounded down.
    pub(super) fn sqrt(&self) -> Self {
        Self::new(false, self.magnitude.floor_sqrt_vartime())
    }

    /// The square root, if it is an integer.
    pub(super) fn exact_sqrt(&self) -> Option<Self> {
        Some(self.sqrt()).filter(|root| root * root == *self)
    }

    pub(super) fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.abs(), other.abs());
        while !b.is_zero() {
            (b, a) = (a % &b, b);
        }
        a
    }

    /// An approximation, for estimates. It is infinite from 2^1024 on.
    pub(super) fn to_f64(&self) -> f64 {
        let gather = |value, &byte: &u8| value * 256.0 + f64::from(byte);
        let magnitude = self.to_le_bytes().iter().rev().fold(0.0, gather);
        if self.negative { -magnitude } else { magnitude }
    }

    fn plus(&self, other: &Self) -> Self {
        let (large, small) = match self.magnitude.cmp_vartime(&other.magnitude) {
            Ordering::Less => (other, self),
            _ => (self, other),
        };
        let magnitude = match self.negative == other.negative {
            true => large.magnitude.concatenating_add(&small.magnitude),
            false => large.magnitude.wrapping_sub(&small.magnitude),
        };
        Self::new(large.negative, magnitude)
    }

    fn times(&self, other: &Self) -> Self {
        let magnitude = self.magnitude.concatenating_mul(&other.magnitude);
        Self::new(self.negative != other.negative, magnitude)
    }

    fn floor_div_rem(&self, divisor: &Self) -> (Self, Self) {
        let nonzero = divisor.magnitude.as_nz_vartime().expect("division by zero");
        let (quotient, remainder) = self.magnitude.div_rem_vartime(nonzero);
        let signs_differ = self.negative != divisor.negative;
        let (quotient, remainder) =
            (Self::new(signs_differ, quotient), Self::new(self.negative, remainder));
        match signs_differ && !remainder.is_zero() {
            true => (quotient - 1, remainder + divisor),
            false => (quotient, remainder),
        }
    }
}

macro_rules! conversions {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Integer {
            fn from(value: $primitive) -> Self {
                let value = i128::from(value);
                Self::new(value < 0, value.unsigned_abs().into())
            }
        }
    )*};
}

conversions!(i32, u32, i64, u64, i128);

macro_rules! operator {
    ($Operator:ident, $method:ident, $compute:expr) => {
        impl $Operator<&Integer> for &Integer {
            type Output = Integer;

            fn $method(self, other: &Integer) -> Integer {
                let compute: fn(&Integer, &Integer) -> Integer = $compute;
                compute(self, other)
            }
        }
        operator!(@forward $Operator, $method, Integer, Integer, |a, b| (&a, &b));
        operator!(@forward $Operator, $method, Integer, &Integer, |a, b| (&a, b));
        operator!(@forward $Operator, $method, &Integer, Integer, |a, b| (a, &b));
        operator!(@forward $Operator, $method, Integer, i64, |a, b| (&a, &Integer::from(b)));
        operator!(@forward $Operator, $method, &Integer, i64, |a, b| (a, &Integer::from(b)));
    };
    (@forward $Operator:ident, $method:ident, $Left:ty, $Right:ty,
        |$a:ident, $b:ident| ($left:expr, $right:expr)) => {
        impl $Operator<$Right> for $Left {
            type Output = Integer;

            fn $method(self, $b: $Right) -> Integer {
                let $a = self;
                <&Integer as $Operator<&Integer>>::$method($left, $right)
            }
        }
    };
}

operator!(Add, add, Integer::plus);
operator!(Sub, sub, |a, b| a.plus(&-b));
operator!(Mul, mul, Integer::times);
operator!(Div, div, |a, b| a.floor_div_rem(b).0);
operator!(Rem, rem, |a, b| a.floor_div_rem(b).1);

impl Neg for Integer {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(!self.negative, self.magnitude)
    }
}

impl Neg for &Integer {
    type Output = Integer;

    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Product for Integer {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::from(1), |product, factor| product * factor)
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_magnitude = self.magnitude.cmp_vartime(&other.magnitude);
        let by_value = if self.negative { by_magnitude.reverse() } else { by_magnitude };
        other.negative.cmp(&self.negative).then(by_value)
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A text is not an [`Integer`], or not a residue. It says what was expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseError(pub(super) &'static str);

impl fmt::Display for ParseError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "expected {}", self.0)
    }
}

impl core::error::Error for ParseError {}

/// Reads decimal digits, or hexadecimal ones after `0x`, with an optional sign.
impl FromStr for Integer {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        const MALFORMED: ParseError = ParseError("an integer with all its digits");
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (digits, radix) = digits.strip_prefix("0x").map_or((digits, 10), |hex| (hex, 16));
        if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
            return Err(MALFORMED);
        }
        let magnitude = BoxedUint::from_str_radix_vartime(digits, radix).map_err(|_| MALFORMED)?;
        let magnitude = Self::from_limbs(magnitude.as_limbs());
        Ok(if text.starts_with('-') { -magnitude } else { magnitude })
    }
}

/// Decimal.
impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad_integral(!self.negative, "", &self.magnitude.to_string_radix_vartime(10))
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
