//! Bare arithmetic for the inner loop, in an extension of a small prime field.

use alloc::vec::Vec;
use core::{array, iter, mem};

use super::word::product;
use crate::field::{Field, Ring};
use crate::poly::{PolyRing, PowerBasis, SplitMix, word_at};
use crate::torsion::count::characteristic;

/// `F_p[t]` modulo a polynomial of degree at most `K`, for `p < 2^20`. A sum of up to `2^16`
/// products fits the words that hold it.
pub(super) struct Packed<const K: usize> {
    p: u32,
    /// `⌊2^64/p⌋`.
    reciprocal: u64,
    degree: usize,
    /// `t^degree, …, t^(2·degree − 2)`.
    powers: Vec<[u32; K]>,
    /// The field's basis in the powers of `t`, and those powers in that basis.
    inward: Vec<[u32; K]>,
    outward: Vec<[u32; K]>,
}

fn digits<F: Field, const K: usize>(field: &F, a: &F::Element) -> [u32; K] {
    array::from_fn(|index| word_at(field.coordinate(a, index).as_ref(), 0) as u32)
}

impl<const K: usize> Packed<K> {
    /// The arithmetic of `field`, if it is such a field. Its own basis may be that of a tower.
    pub(super) fn of<F: Field>(field: &F) -> Option<Self> {
        let degree = field.degree();
        let p = Some(characteristic(field)).filter(|&p| degree <= K && p < 1 << 20)?;
        let (ring, mut rng) = (PolyRing::new(field.clone()), SplitMix::default());
        let vector = |a: &F::Element| {
            ring.poly(digits::<F, K>(field, a).map(|digit| field.integer(digit.into())))
        };
        loop {
            let t = field.random(&mut rng);
            let powers = iter::successors(Some(field.one()), |power| Some(field.mul(power, &t)));
            let powers: Vec<_> = powers.take(2 * degree).collect();
            let mut vectors = powers.iter().map(vector);
            let (span, minimal) = PowerBasis::new(&ring, || vectors.next().unwrap_or(ring.zero()));
            if minimal.deg() < degree {
                continue;
            }
            let express = |a: &F::Element| {
                let terms = span.express(vector(a));
                array::from_fn(|i| digits::<F, 1>(field, &ring.coefficient(&terms, i))[0])
            };
            return Some(Self {
                p: p as u32,
                reciprocal: u64::MAX / p,
                degree,
                powers: powers[degree..2 * degree - 1].iter().map(express).collect(),
                inward: (0..degree).map(|index| express(&field.basis(index))).collect(),
                outward: powers[..degree].iter().map(|power| digits(field, power)).collect(),
            });
        }
    }

    pub(super) fn enter<F: Field>(&self, field: &F, a: &F::Element) -> [u32; K] {
        self.transform(&digits(field, a), &self.inward)
    }

    pub(super) fn leave<F: Field>(&self, field: &F, a: &[u32; K]) -> F::Element {
        let digits = self.transform(a, &self.outward);
        (0..self.degree).fold(field.zero(), |sum, index| {
            let digit = field.reduce_le_bytes(&digits[index].to_le_bytes());
            field.add(&sum, &field.mul(&digit, &field.basis(index)))
        })
    }

    fn transform(&self, a: &[u32; K], rows: &[[u32; K]]) -> [u32; K] {
        let mut sums = [0; K];
        a.iter().zip(rows).for_each(|(&digit, row)| accumulate(&mut sums, digit, row));
        sums.map(|sum| self.reduce(sum))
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
        let mut sums = [[0; K]; 2];
        let sums = sums.as_flattened_mut();
        for (a, b) in terms {
            for i in 0..K {
                accumulate(&mut sums[i..], a[i], b);
            }
        }
        for i in 0..self.powers.len() {
            let high = self.reduce(mem::take(&mut sums[self.degree + i]));
            accumulate(sums, high, &self.powers[i]);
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
    use crate::poly::ExtensionField;

    #[test]
    fn a_tower_has_the_same_products_in_the_powers_of_one_generator() {
        for (p, low, high) in [(3, 2, 3), (7, 3, 2), ((1 << 20) - 3, 2, 4)] {
            let (prime, rng) = (PrimeField::new(U64::from_u32(p)).unwrap(), &mut SplitMix(1));
            let base = ExtensionField::random(&PolyRing::new(prime), low, rng);
            let field = ExtensionField::random(&PolyRing::new(base), high, rng);
            let ring = Packed::<8>::of(&field).unwrap();
            let [a, b] = [(); 2].map(|()| ring.enter(&field, &field.random(rng)));
            let largest = array::from_fn(|i| if i < low * high { p - 1 } else { 0 });
            for (a, b, len) in [(a, b, 1), (largest, largest, 1 << 16)] {
                let sum = ring.sum_of_products(iter::repeat_n((&a, &b), len));
                let term = field.mul(&ring.leave(&field, &a), &ring.leave(&field, &b));
                let expected = field.mul(&term, &field.integer(len as i64));
                assert_eq!(sum, ring.enter(&field, &expected));
            }
        }
    }
}
