//! Bare arithmetic for the inner loop, in the fields where most of it runs.

use alloc::vec::Vec;
use core::array;

use super::super::two_words::inverse_of_odd;
use crate::field::{Field, Ring};
use crate::poly::word_at;
use crate::torsion::count::characteristic;

/// Coordinate `index` of an element of a field whose characteristic fits a word.
fn coordinate<F: Field>(field: &F, a: &F::Element, index: usize) -> u64 {
    word_at(field.coordinate(a, index).as_ref(), 0)
}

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
        self.mul(&coordinate(field, a, 0), &self.radix[1])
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
fn product(a: u64, b: u64) -> u128 {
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

/// The highest `K` of a [`Packed`] ring.
const MOST_PACKED: usize = 16;

/// `F_p[t]` modulo a polynomial of degree at most `K`, for `p < 2^20`. A sum of up to `2^16`
/// products fits the words that hold it.
pub(super) struct Packed<const K: usize> {
    p: u32,
    /// `⌊2^64/p⌋`.
    reciprocal: u64,
    degree: usize,
    /// `t^degree, …, t^(2·degree − 2)`.
    powers: Vec<[u32; K]>,
}

impl<const K: usize> Packed<K> {
    /// The arithmetic of `field`, if it is such a field and its basis is the powers of `t`.
    pub(super) fn of<F: Field>(field: &F) -> Option<Self> {
        let degree = field.degree();
        let p = Some(characteristic(field)).filter(|&p| degree <= K && p < 1 << 20)?;
        let mut ring = Self { p: p as u32, reciprocal: u64::MAX / p, degree, powers: Vec::new() };
        let mut power = field.one();
        for index in 1..2 * degree - 1 {
            power = field.mul(&power, &field.basis(1));
            if index >= degree {
                ring.powers.push(ring.enter(field, &power));
            } else if power != field.basis(index) {
                return None;
            }
        }
        Some(ring)
    }

    pub(super) fn enter<F: Field>(&self, field: &F, a: &F::Element) -> [u32; K] {
        array::from_fn(|index| coordinate(field, a, index) as u32)
    }

    pub(super) fn leave<F: Field>(&self, field: &F, a: &[u32; K]) -> F::Element {
        (0..self.degree).fold(field.zero(), |sum, index| {
            let digit = field.reduce_le_bytes(&a[index].to_le_bytes());
            field.add(&sum, &field.mul(&digit, &field.basis(index)))
        })
    }

    /// From below `2p` to below `p`.
    #[inline(always)]
    fn lower(&self, a: u32) -> u32 {
        a.min(a.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn reduce(&self, a: u64) -> u32 {
        let quotient = (product(a, self.reciprocal) >> 64) as u32;
        self.lower((a as u32).wrapping_sub(quotient.wrapping_mul(self.p)))
    }
}

/// Adds `scalar·row` to `sums`.
#[inline(always)]
fn accumulate<const K: usize>(sums: &mut [u64], scalar: u32, row: &[u32; K]) {
    for i in 0..K {
        sums[i] = sums[i].wrapping_add(u64::from(scalar).wrapping_mul(u64::from(row[i])));
    }
}

#[allow(clippy::needless_range_loop, reason = "iterators are slow in unoptimised builds")]
impl<const K: usize> Ring for Packed<K> {
    type Element = [u32; K];

    fn zero(&self) -> [u32; K] {
        [0; K]
    }

    fn one(&self) -> [u32; K] {
        array::from_fn(|index| u32::from(index == 0))
    }

    fn add(&self, a: &[u32; K], b: &[u32; K]) -> [u32; K] {
        array::from_fn(|i| self.lower(a[i] + b[i]))
    }

    fn sub(&self, a: &[u32; K], b: &[u32; K]) -> [u32; K] {
        array::from_fn(|i| self.lower(a[i] + self.p - b[i]))
    }

    fn mul(&self, a: &[u32; K], b: &[u32; K]) -> [u32; K] {
        self.sum_of_products([(a, b)].into_iter())
    }

    #[inline]
    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a [u32; K], &'a [u32; K])> + Clone,
    ) -> [u32; K] {
        let mut sums = [0; 2 * MOST_PACKED];
        for (a, b) in terms {
            for i in 0..K {
                accumulate(&mut sums[i..], a[i], b);
            }
        }
        for i in 0..self.powers.len() {
            let high = self.reduce(core::mem::take(&mut sums[self.degree + i]));
            accumulate(&mut sums, high, &self.powers[i]);
        }
        let mut element = [0; K];
        for i in 0..K {
            element[i] = self.reduce(sums[i]);
        }
        element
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
