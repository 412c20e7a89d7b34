//! The macro that declares a field, and what its expansion calls. Only the macro is stable.

use crypto_bigint::modular::ConstMontyParams;
use crypto_bigint::{Odd, Uint, Word};

use super::limbs::carry::{mul_add, sub_borrow};
use super::{ConstPrimeField, Field, QuadraticField, Ring};
use crate::Error;

/// Declares `F_p` and `F_p²` for a prime that is fixed at compile time.
///
/// ```
/// use genus2::field::{Field, Ring};
///
/// genus2::prime_field!(p251 = "5*2^248 - 1");
///
/// let field: p251::Fp2 = p251::fp2()?;
/// let [i, two] = [field.basis(1), field.integer(2)].map(|x| field.bind(x));
/// assert_eq!(((two + i) * (two - i)).get(), field.integer(5));
/// # Ok::<(), genus2::Error>(())
/// ```
///
/// The line makes a module, which may have a visibility and attributes. It holds:
///
/// | Item | Is |
/// |---|---|
/// | `Fp`, `fp()` | a [`ConstPrimeField`], and its constructor |
/// | `Fp2`, `fp2()` | a [`QuadraticField`] over it, and its constructor |
/// | `Modulus`, `LIMBS` | the parameters of `Fp` |
///
/// `i² = −1` if `p = 3 mod 4`. Otherwise `i²` is the least positive non-square. The constructors
/// test `p`, and return [`Error::CompositeModulus`] if it is not prime.
///
/// The modulus has at most 4,096 bits. It is made of decimal or `0x` numbers, with `^`, `*`, `+`
/// and `-` between them and no brackets. Spaces may surround a number, and `_` may divide it.
/// Anything else does not compile, nor does a modulus that is even or negative:
///
/// ```compile_fail,E0080
/// genus2::prime_field!(even = "2^127 - 2");
/// even::fp();
/// ```
#[macro_export]
macro_rules! prime_field {
    ($(#[$attribute:meta])* $visibility:vis $name:ident = $modulus:literal) => {
        $(#[$attribute])*
        #[doc = ::core::concat!("The fields of characteristic `", $modulus, "`.")]
        #[allow(dead_code)]
        $visibility mod $name {
            use $crate::crypto_bigint::modular::{ConstMontyParams, FixedMontyParams};
            use $crate::field::{ConstPrimeField, QuadraticField, declare};

            const P: declare::Integer = declare::Integer::parse($modulus);

            /// The limbs of an element of `F_p`.
            pub const LIMBS: usize = P.limbs();

            /// The prime `p`, as a type.
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
            pub struct Modulus;

            impl ConstMontyParams<LIMBS> for Modulus {
                const LIMBS: usize = LIMBS;
                const PARAMS: FixedMontyParams<LIMBS> = FixedMontyParams::new_vartime(P.odd());
            }

            /// The type of `F_p`.
            pub type Fp = ConstPrimeField<Modulus, LIMBS>;

            /// The type of `F_p²`.
            pub type Fp2 = QuadraticField<Fp>;

            /// `F_p`, if `p` is prime.
            pub fn fp() -> ::core::result::Result<Fp, $crate::Error> {
                Fp::new()
            }

            /// `F_p²`, if `p` is prime.
            pub fn fp2() -> ::core::result::Result<Fp2, $crate::Error> {
                declare::extension(fp()?)
            }
        }
    };
}

/// The extension by a root of −1, or else of the least non-square.
pub fn extension<M: ConstMontyParams<LIMBS>, const LIMBS: usize>(
    base: ConstPrimeField<M, LIMBS>,
) -> Result<QuadraticField<ConstPrimeField<M, LIMBS>>, Error> {
    let mut candidates = [-1].into_iter().chain(2..).map(|n| base.integer(n));
    let non_square = candidates.find(|n| !bool::from(base.is_square(n)));
    QuadraticField::new(base, [base.neg(&non_square.ok_or(Error::ReducibleModulus)?), base.zero()])
}

/// Room for `2^4096`, the first term of the largest moduli.
const LIMBS: usize = 4096 / Word::BITS as usize + 1;

/// A nonnegative integer that the compiler evaluates. A panic here is a compile error.
#[derive(Clone, Copy)]
pub struct Integer([Word; LIMBS]);

impl Integer {
    const ZERO: Self = Self([0; LIMBS]);
    const ONE: Self = Self(Uint::ONE.to_words());

    /// A sum of products of powers.
    pub const fn parse(text: &str) -> Self {
        let (mut added, mut subtracted) = (Self::ZERO, Self::ZERO);
        let (mut text, mut product, mut is_subtracted) = (text.as_bytes(), Self::ONE, false);
        loop {
            let (power, rest) = Self::power(text);
            product = product.times_plus(&power, Self::ZERO);
            if !matches!(rest, [b'*', ..]) {
                let sum = if is_subtracted { &mut subtracted } else { &mut added };
                *sum = product.times_plus(&Self::ONE, *sum);
                (product, is_subtracted) = (Self::ONE, matches!(rest, [b'-', ..]));
            }
            match rest {
                [] => return added.minus(&subtracted),
                [b'*' | b'+' | b'-', rest @ ..] => text = rest,
                _ => panic!("the modulus may have only numbers, with ^, *, + or - between them"),
            }
        }
    }

    /// A number with or without an exponent, and the text after it.
    const fn power(text: &[u8]) -> (Self, &[u8]) {
        let (base, rest) = Self::number(text);
        let [b'^', rest @ ..] = rest else { return (base, rest) };
        let (exponent, rest) = Self::number(rest);
        assert!(exponent.limbs() <= 1, "the modulus is too large");
        let (mut power, mut bits) = (Self::ONE, Word::BITS - exponent.0[0].leading_zeros());
        while bits > 0 {
            bits -= 1;
            power = power.times_plus(&power, Self::ZERO);
            if exponent.0[0] >> bits & 1 == 1 {
                power = power.times_plus(&base, Self::ZERO);
            }
        }
        (power, rest)
    }

    /// A number, and the text after it.
    const fn number(text: &[u8]) -> (Self, &[u8]) {
        let (radix, mut text) = match text.trim_ascii_start() {
            [b'0', b'x', rest @ ..] => (16, rest),
            text => (10, text),
        };
        let (mut number, mut length, mut is_empty) = (Self::ZERO, 0, true);
        while let [next, rest @ ..] = text {
            if let Some(digit) = (*next as char).to_digit(radix) {
                let (mut carry, mut i) = (digit as Word, 0);
                while i < length || carry != 0 {
                    assert!(i < LIMBS, "the modulus is too large");
                    (number.0[i], carry) = mul_add(number.0[i], radix as Word, carry, 0);
                    i += 1;
                }
                (length, is_empty) = (i, false);
            } else if *next != b'_' {
                break;
            }
            text = rest;
        }
        assert!(!is_empty, "a number is missing in the modulus");
        (number, text.trim_ascii_start())
    }

    /// `self·factor + sum`.
    const fn times_plus(&self, factor: &Self, mut sum: Self) -> Self {
        let (rows, length, mut i) = (factor.limbs(), self.limbs(), 0);
        while i < rows {
            let (mut carry, mut j) = (0, 0);
            while j < length || carry != 0 {
                assert!(i + j < LIMBS, "the modulus is too large");
                (sum.0[i + j], carry) = mul_add(self.0[j], factor.0[i], sum.0[i + j], carry);
                j += 1;
            }
            i += 1;
        }
        sum
    }

    const fn minus(mut self, other: &Self) -> Self {
        let (mut borrow, mut i) = (0, 0);
        while i < LIMBS {
            (self.0[i], borrow) = sub_borrow(self.0[i], other.0[i], borrow);
            i += 1;
        }
        assert!(borrow == 0, "the modulus is negative");
        assert!(self.limbs() < LIMBS, "the modulus is too large");
        assert!(self.0[0] % 2 == 1, "the modulus is even, and it must be an odd prime");
        self
    }

    /// The limbs up to the highest that is not zero.
    pub const fn limbs(&self) -> usize {
        let mut limbs = LIMBS;
        while limbs > 0 && self.0[limbs - 1] == 0 {
            limbs -= 1;
        }
        limbs
    }

    /// The modulus in its own `N` limbs.
    pub const fn odd<const N: usize>(&self) -> Odd<Uint<N>> {
        Uint::from_words(self.0).resize::<N>().to_odd().expect_copied("a parsed modulus is odd")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn moduli_are_evaluated() {
        let cases = [
            ("7", 7),
            (" 2 ^ 127 - 1 ", u128::MAX >> 1),
            ("2^128 - 0xAd", 173u128.wrapping_neg()),
            ("1 - 2^32 + 2^64", 0xffff_ffff_0000_0001),
            ("2^4*3^40*1_000 + 5^0", 16 * 3u128.pow(40) * 1000 + 1),
            ("340282366920938463463374607431768211455", u128::MAX),
        ];
        for (text, value) in cases {
            assert_eq!(Integer::parse(text).0, Uint::from_u128(value).to_words(), "{text}");
        }
        assert_eq!(const { Integer::parse("2^4096 - 1") }.0[..LIMBS - 1], [Word::MAX; LIMBS - 1]);
    }

    #[test]
    fn malformed_moduli_are_refused() {
        let malformed = ["", "0x", "7 7", "(7)", "7+", "-7", "7**7", "3^3^3", "7a", "_"];
        let out_of_range = ["0", "8", "1-2", "2^4096+1", "3^9999", "3^0x10000000000000000"];
        for text in malformed.into_iter().chain(out_of_range) {
            assert!(std::panic::catch_unwind(|| Integer::parse(text)).is_err(), "{text}");
        }
    }
}
