//! Bare arithmetic for the inner loop, modulo a prime of one word.

use super::super::erased::inverse_of_odd;
use crate::field::{Field, Ring};
use crate::poly::word_at;
use crate::torsion::count::characteristic;

/// The integers modulo an odd `p < 2^62`, in Montgomery's form with `R = 2^64`.
pub(super) struct Word {
    p: u64,
    /// `1/p mod R`.
    inverse: u64,
    /// `R` and `R²` modulo `p`.
    radix: [u64; 2],
}

impl Word {
    /// The arithmetic of `field`, if it is such a field.
    pub(super) fn of<F: Field>(field: &F) -> Option<Self> {
        let p = Some(characteristic(field)).filter(|&p| field.degree() == 1 && p < 1 << 62)?;
        let shift = |x: u64| ((u128::from(x) << 64) % u128::from(p)) as u64;
        Some(Self { p, inverse: inverse_of_odd(p), radix: [shift(1), shift(shift(1))] })
    }

    pub(super) fn enter<F: Field>(&self, field: &F, a: &F::Element) -> u64 {
        self.mul(&word_at(field.coordinate(a, 0).as_ref(), 0), &self.radix[1])
    }

    pub(super) fn leave<F: Field>(&self, field: &F, a: &u64) -> F::Element {
        field.reduce_le_bytes(&self.mul(a, &1).to_le_bytes())
    }

    /// `t/R mod p`, for `t < p·R`.
    #[inline(always)]
    fn reduce(&self, t: u128) -> u64 {
        let multiple = product((t as u64).wrapping_mul(self.inverse), self.p);
        self.sub(&((t >> 64) as u64), &((multiple >> 64) as u64))
    }
}

#[inline(always)]
pub(super) fn product(a: u64, b: u64) -> u128 {
    u128::from(a).wrapping_mul(u128::from(b))
}

impl Ring for Word {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        self.radix[0]
    }

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(&(a + b), &self.p)
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let difference = a.wrapping_sub(*b);
        difference.min(difference.wrapping_add(self.p))
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(product(*a, *b))
    }

    #[inline(always)]
    fn sum_of_products<'a>(&self, terms: impl Iterator<Item = (&'a u64, &'a u64)> + Clone) -> u64 {
        // Four products stay below p·R.
        let is_short = terms.size_hint().1.is_some_and(|len| len <= 4);
        let (mut sum, mut carries) = (0_u128, 0_u64);
        for (a, b) in terms {
            let (next, carry) = sum.overflowing_add(product(*a, *b));
            (sum, carries) = (next, carries.wrapping_add(u64::from(carry)));
        }
        if is_short {
            return self.reduce(sum);
        }
        let low = self.reduce(u128::from(sum as u64) + product(carries, self.radix[1]));
        self.add(&low, &self.mul(&((sum >> 64) as u64), &self.radix[0]))
    }
}

#[cfg(test)]
mod tests {
    use crypto_bigint::U64;

    use super::*;
    use crate::field::PrimeField;

    #[test]
    fn sums_of_the_largest_words_are_exact() {
        let field = PrimeField::new(U64::from_u64((1 << 62) - 57)).unwrap();
        let ring = Word::of(&field).unwrap();
        let largest = ring.p - 1;
        for len in [1, 4, 5, 3000] {
            let sum = ring.sum_of_products(core::iter::repeat_n((&largest, &largest), len));
            let square = field.square(&ring.leave(&field, &largest));
            assert_eq!(ring.leave(&field, &sum), field.mul(&square, &field.integer(len as i64)));
        }
    }
}
