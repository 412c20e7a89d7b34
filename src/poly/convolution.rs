//! Long products over any field, as products over the integers.
//!
//! A coefficient is a polynomial over `F_p` in the generators of the field. Kronecker's
//! substitution gives it a run of *slots*, one for each monomial that a product of two such
//! polynomials can hold. Over a prime field the run is one slot.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crypto_bigint::Limb;

use super::ntt::{self, ALIGNMENT, DIGIT_BITS, Plan, Spectrum};
use crate::field::{Field, limbs};

/// Multiplies polynomials over one field, up to some length.
pub(super) struct Convolution<F: Field> {
    field: F,
    plan: Plan,
    /// The bits of `p`.
    bits: usize,
    /// The slot of each coordinate.
    slots: Vec<usize>,
    /// The monomial of each slot.
    monomials: Vec<F::Element>,
    /// The weight modulo `p` of each digit of a result, in 64-bit words.
    weights: Vec<Vec<u64>>,
}

/// Whether transforms beat the schoolbook method on factors of this length.
pub(super) fn transforms_pay<F: Field>(field: &F, len: usize) -> bool {
    let least = || if field.degree() == 1 { 96 } else { 24 };
    len >= 24 && len >= least() * if ntt::is_vectorised() { 1 } else { 3 }
}

impl<F: Field> Convolution<F> {
    /// For sums of up to `count` products with up to `len` coefficients. It is `None` if `p` or
    /// `len` is too large for the transforms, or if the basis of the field is not one of monomials.
    pub(super) fn new(field: &F, len: usize, count: usize) -> Option<Self> {
        let (slots, monomials) = layout(field)?;
        let bits = limbs::bits_vartime(field.characteristic().as_ref());
        let size = ntt::size_for(len * monomials.len());
        let plan = Plan::new(size, 2 * bits + (size * count).next_power_of_two().ilog2() as usize)?;
        let mut weight = field.one();
        let weights = plan.primes().map(|prime| {
            let integer = field.coordinate(&weight, 0);
            weight = field.mul(&weight, &field.reduce_le_bytes(&prime.to_le_bytes()));
            (0..bits.div_ceil(64)).map(|i| word_at(integer.as_ref(), 64 * i)).collect()
        });
        let weights = weights.collect();
        Some(Self { field: field.clone(), plan, bits, slots, monomials, weights })
    }

    /// The least `m ≥ len` for which products modulo `x^m − 1` are one transform, if there is any.
    pub(super) fn period(&self, len: usize) -> Option<usize> {
        (self.monomials.len() == 1).then(|| ntt::size_for(len))
    }

    /// The transform of `a`, for products that have at most `len` coefficients or wrap around at
    /// the [`period`](Self::period) of `len`.
    pub(super) fn forward(&self, a: &[F::Element], len: usize) -> Spectrum {
        let run = self.monomials.len();
        let padded = (a.len() * run).next_multiple_of(ALIGNMENT);
        let mut planes = vec![vec![0; padded]; self.bits.div_ceil(DIGIT_BITS)];
        for (index, slot) in self.slots.iter().enumerate() {
            for (place, c) in a.iter().enumerate() {
                let integer = self.field.coordinate(c, index);
                for (i, plane) in planes.iter_mut().enumerate() {
                    let word = word_at(integer.as_ref(), i * DIGIT_BITS);
                    plane[place * run + slot] = word & ((1 << DIGIT_BITS) - 1);
                }
            }
        }
        self.plan.forward(&planes, ntt::size_for(len * run))
    }

    /// The coefficients at `places` of a nonempty sum of products.
    pub(super) fn terms(&self, pairs: &[[&Spectrum; 2]], places: Range<usize>) -> Vec<F::Element> {
        let (field, run) = (&self.field, self.monomials.len());
        let (start, end) = (places.start * run, places.end * run);
        let skipped = start % ALIGNMENT;
        let planes = self.plan.products(pairs, start - skipped..end.next_multiple_of(ALIGNMENT));
        let mut bytes = vec![0; 8 * self.bits.div_ceil(64) + 8];
        let mut slot = |place: usize| {
            weigh(&planes, skipped + place, &self.weights, &mut bytes);
            field.reduce_le_bytes(&bytes)
        };
        if run == 1 {
            return (0..places.len()).map(slot).collect();
        }
        let coefficient = |place: usize| {
            let scalars: Vec<_> = (place * run..(place + 1) * run).map(&mut slot).collect();
            field.sum_of_products(scalars.iter().zip(&self.monomials))
        };
        (0..places.len()).map(coefficient).collect()
    }
}

/// The slot of each coordinate and the monomial of each slot, for a basis made by a tower of
/// simple extensions.
fn layout<F: Field>(field: &F) -> Option<(Vec<usize>, Vec<F::Element>)> {
    let (mut slots, mut monomials) = (vec![0], vec![field.one()]);
    while slots.len() < field.degree() {
        let (width, run) = (slots.len(), monomials.len());
        let generator = field.basis(width);
        let follows = |i: usize| field.basis(i) == field.mul(&field.basis(i - width), &generator);
        let degree = (width..field.degree()).take_while(|&i| follows(i)).count() / width + 1;
        if degree == 1 {
            return None;
        }
        for i in width..width * degree {
            slots.push(slots[i - width] + run);
        }
        for i in run..run * (2 * degree - 1) {
            monomials.push(field.mul(&monomials[i - run], &generator));
        }
    }
    Some((slots, monomials))
}

/// The 64 bits of an integer from bit `start` on.
#[inline]
pub(crate) fn word_at(integer: &[Limb], start: usize) -> u64 {
    const BITS: usize = Limb::BITS as usize;
    let limb = |i: usize| integer.get(start / BITS + i).map_or(0, |limb| u128::from(limb.0));
    ((0..=64 / BITS).fold(0, |bits, i| bits | limb(i) << (i * BITS)) >> (start % BITS)) as u64
}

/// Writes `Σ planes[i][place]·weights[i]`, which is one word longer than a weight.
#[inline]
fn weigh(planes: &[Vec<u64>], place: usize, weights: &[Vec<u64>], bytes: &mut [u8]) {
    let mut sum = 0_u128;
    let (low, top) = bytes.split_at_mut(bytes.len() - 8);
    for (index, word) in low.chunks_exact_mut(8).enumerate() {
        for (plane, weight) in planes.iter().zip(weights) {
            sum += u128::from(plane[place]) * u128::from(weight[index]);
        }
        word.copy_from_slice(&(sum as u64).to_le_bytes());
        sum >>= 64;
    }
    top.copy_from_slice(&(sum as u64).to_le_bytes());
}
