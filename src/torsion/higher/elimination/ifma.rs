//! Eight residues modulo a prime at once, for the inner loop, with AVX-512 IFMA.
//!
//! A residue has `L` digits of 52 bits, lies below `p`, and is in Montgomery's form with `R = 2^52L`.
//! **Bounds:** `2^11·p < R`, so a sum of up to `2^11` products reduces to below `2p`. A product adds
//! less than `2L·2^52` to a column, so for `L ≤ 6` a signed word holds 128 of them and a reduction.
#![allow(unsafe_code)]
#![allow(clippy::needless_range_loop, reason = "iterators are slow in unoptimised builds")]

use alloc::vec::Vec;
use core::arch::x86_64::*;
use core::array::from_fn;

use crypto_bigint::Limb;

use super::super::erased::inverse_of_odd;
use crate::field::{Field, Ring, limbs};
use crate::poly::word_at;

cpufeatures::new!(cpuid, "avx512f", "avx512ifma");

const MASK: u64 = (1 << 52) - 1;

/// One residue.
pub(super) type Scalar<const L: usize> = [u64; L];

/// Eight residues, digit by digit.
pub(super) type Vector<const L: usize> = [__m512i; L];

/// The ring of eight residues. Having one proves that the CPU has the instructions.
pub(super) struct Lanes<const L: usize> {
    p: Vector<L>,
    /// `−1/p mod 2^52`.
    negated_inverse: __m512i,
    one: Vector<L>,
}

fn register(words: [u64; 8]) -> __m512i {
    // SAFETY: the types have one size, and every bit pattern is valid in each.
    unsafe { core::mem::transmute(words) }
}

fn words(register: __m512i) -> [u64; 8] {
    // SAFETY: the types have one size, and every bit pattern is valid in each.
    unsafe { core::mem::transmute(register) }
}

fn digits<const L: usize>(integer: &impl AsRef<[Limb]>) -> Scalar<L> {
    from_fn(|k| word_at(integer.as_ref(), 52 * k) & MASK)
}

impl<const L: usize> Lanes<L> {
    /// The lanes of `field` and its element `R`, if it is a prime field that fits.
    pub(super) fn of<F: Field>(field: &F) -> Option<(Self, F::Element)> {
        let p = field.characteristic();
        if field.degree() > 1 || limbs::bits_vartime(p.as_ref()) + 11 > 52 * L || !cpuid::get() {
            return None;
        }
        let radix = field.pow_vartime(&field.integer(2), &[Limb((52 * L) as _)]);
        let [p, one] = [p, field.coordinate(&radix, 0)].map(|n| digits::<L>(&n));
        let negated_inverse = register([inverse_of_odd(p[0]).wrapping_neg() & MASK; 8]);
        let [p, one] = [p, one].map(|n| n.map(|digit| register([digit; 8])));
        Some((Self { p, negated_inverse, one }, radix))
    }

    /// The residue of an element, given `R`.
    pub(super) fn enter<F: Field>(field: &F, radix: &F::Element, a: &F::Element) -> Scalar<L> {
        digits(&field.coordinate(&field.mul(a, radix), 0))
    }

    /// Up to eight residues, and then zeros.
    pub(super) fn pack(scalars: &[Scalar<L>]) -> Vector<L> {
        from_fn(|k| register(from_fn(|lane| scalars.get(lane).map_or(0, |scalar| scalar[k]))))
    }

    /// `R` times the element in one lane.
    pub(super) fn leave<F: Field>(field: &F, a: &Vector<L>, lane: usize) -> F::Element {
        let (mut bytes, mut pending) = (Vec::new(), 0_u128);
        for (k, digit) in a.iter().enumerate() {
            // Two digits fill thirteen bytes.
            pending |= u128::from(words(*digit)[lane]) << (52 * (k % 2));
            if k % 2 == 1 || k + 1 == L {
                bytes.extend_from_slice(&core::mem::take(&mut pending).to_le_bytes()[..13]);
            }
        }
        field.reduce_le_bytes(&bytes)
    }

    /// `Σ scalars[i]·vectors[i]`.
    pub(super) fn combine(&self, scalars: &[Scalar<L>], vectors: &[Vector<L>]) -> Vector<L> {
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { self.scaled_sum(scalars, vectors) }
    }

    #[target_feature(enable = "avx512f", enable = "avx512ifma")]
    fn scaled_sum(&self, scalars: &[Scalar<L>], vectors: &[Vector<L>]) -> Vector<L> {
        let mut columns = [[_mm512_setzero_si512(); L]; 2];
        for index in 0..scalars.len() {
            for i in 0..L {
                add_row(
                    &mut columns,
                    i,
                    _mm512_set1_epi64(scalars[index][i] as i64),
                    &vectors[index],
                );
            }
            if index % 128 == 127 {
                carry(columns.as_flattened_mut());
            }
        }
        self.reduce(columns)
    }

    #[target_feature(enable = "avx512f", enable = "avx512ifma")]
    fn sum<'a>(&self, terms: impl Iterator<Item = (&'a Vector<L>, &'a Vector<L>)>) -> Vector<L> {
        let (mut columns, mut count) = ([[_mm512_setzero_si512(); L]; 2], 0_u8);
        for (a, b) in terms {
            for i in 0..L {
                add_row(&mut columns, i, a[i], b);
            }
            count = count.wrapping_add(1);
            if count % 128 == 0 {
                carry(columns.as_flattened_mut());
            }
        }
        self.reduce(columns)
    }

    #[target_feature(enable = "avx512f", enable = "avx512ifma")]
    #[inline]
    fn reduce(&self, mut columns: [Vector<L>; 2]) -> Vector<L> {
        for i in 0..L {
            let multiple =
                _mm512_madd52lo_epu64(_mm512_setzero_si512(), columns[0][i], self.negated_inverse);
            add_row(&mut columns, i, multiple, &self.p);
            let (excess, next) = (_mm512_srli_epi64::<52>(columns[0][i]), i + 1);
            columns[next / L][next % L] = _mm512_add_epi64(columns[next / L][next % L], excess);
        }
        self.lower(columns[1])
    }

    /// From signed digits of a value in `0..2p`, to a residue.
    #[target_feature(enable = "avx512f")]
    #[inline]
    fn lower(&self, mut a: Vector<L>) -> Vector<L> {
        carry(&mut a);
        let mut lowered = a;
        for k in 0..L {
            lowered[k] = _mm512_sub_epi64(a[k], self.p[k]);
        }
        carry(&mut lowered);
        let negative = _mm512_cmplt_epi64_mask(lowered[L - 1], _mm512_setzero_si512());
        for k in 0..L {
            a[k] = _mm512_mask_blend_epi64(negative, lowered[k], a[k]);
        }
        a
    }

    /// `a + b`, or `a − b`.
    #[target_feature(enable = "avx512f")]
    fn signed_sum(&self, mut a: Vector<L>, b: &Vector<L>, negate: bool) -> Vector<L> {
        for k in 0..L {
            a[k] = _mm512_add_epi64(
                a[k],
                if negate { _mm512_sub_epi64(self.p[k], b[k]) } else { b[k] },
            );
        }
        self.lower(a)
    }
}

/// Adds `digit·b` to the columns from `shift` on.
#[target_feature(enable = "avx512f", enable = "avx512ifma")]
#[inline]
fn add_row<const L: usize>(
    columns: &mut [Vector<L>; 2],
    shift: usize,
    digit: __m512i,
    b: &Vector<L>,
) {
    for j in 0..L {
        let (low, high) = (shift + j, shift + j + 1);
        columns[low / L][low % L] = _mm512_madd52lo_epu64(columns[low / L][low % L], digit, b[j]);
        columns[high / L][high % L] =
            _mm512_madd52hi_epu64(columns[high / L][high % L], digit, b[j]);
    }
}

/// Brings all but the last of some signed columns into `0..2^52`.
#[target_feature(enable = "avx512f")]
#[inline]
fn carry(columns: &mut [__m512i]) {
    for k in 1..columns.len() {
        columns[k] = _mm512_add_epi64(columns[k], _mm512_srai_epi64::<52>(columns[k - 1]));
        columns[k - 1] = _mm512_and_si512(columns[k - 1], _mm512_set1_epi64(MASK as i64));
    }
}

impl<const L: usize> Ring for Lanes<L> {
    type Element = Vector<L>;

    fn zero(&self) -> Vector<L> {
        [register([0; 8]); L]
    }

    fn one(&self) -> Vector<L> {
        self.one
    }

    fn add(&self, a: &Vector<L>, b: &Vector<L>) -> Vector<L> {
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { self.signed_sum(*a, b, false) }
    }

    fn sub(&self, a: &Vector<L>, b: &Vector<L>) -> Vector<L> {
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { self.signed_sum(*a, b, true) }
    }

    fn mul(&self, a: &Vector<L>, b: &Vector<L>) -> Vector<L> {
        self.sum_of_products(core::iter::once((a, b)))
    }

    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Vector<L>, &'a Vector<L>)> + Clone,
    ) -> Vector<L> {
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { self.sum(terms) }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use crypto_bigint::U320;

    use super::*;
    use crate::field::PrimeField;

    /// The longest sum of the largest residues, modulo the prime `2^(52L − 11) − gap`.
    fn check<const L: usize>(gap: u32) {
        let field = PrimeField::new((U320::ONE << (52 * L - 11)) - U320::from_u32(gap)).unwrap();
        let Some((lanes, radix)) = Lanes::<L>::of(&field) else { return };
        let largest = digits(&field.coordinate(&field.integer(-1), 0));
        let vectors = vec![Lanes::pack(&[largest; 8]); 2048];
        for sum in [
            lanes.combine(&[largest; 2048], &vectors),
            lanes.sum_of_products(vectors.iter().zip(&vectors)),
        ] {
            assert_eq!(field.mul(&Lanes::leave(&field, &sum, 7), &radix), field.integer(2048));
        }
    }

    #[test]
    fn sums_are_exact_at_their_bounds() {
        check::<1>(21);
        check::<2>(25);
        check::<3>(151);
        check::<6>(265);
    }
}
