//! Montgomery arithmetic on bare `crypto-bigint` integers: the engine of both prime fields.
//!
//! With `B` the limb radix and `n` limbs in use, `R = B^n`, and `x` is stored as `xR mod p`, below
//! `p`. Any odd `p < R` will do. Sums are inlined, and so is everything in a type of one limb.
//! Other products call kernels picked for the size and shape of `p` and for the CPU.
//! `docs/fields.md` has the design and the bounds.

#[cfg(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2",
    not(genus2_portable)
))]
mod adx;
mod divsteps;
mod instructions;
mod kernels;
mod long;
mod products;
mod rows;
mod short;
mod sums;
#[cfg(test)]
mod tests;
mod word;

use core::fmt;

use crypto_bigint::{Limb, Odd, Uint, Word};
use subtle::Choice;

use self::divsteps::Prime;
use self::products::Modulus;
use self::rows::{SHORT, Shape};
use self::word::OneWord;

/// Residues modulo an odd prime.
#[derive(Clone, Copy)]
pub(super) struct Montgomery<const LIMBS: usize> {
    modulus: Modulus<LIMBS>,
    bits: u32,
    /// `R mod p`.
    pub(super) one: Uint<LIMBS>,
    /// `R² mod p`.
    radix: Uint<LIMBS>,
}

impl<const LIMBS: usize> fmt::Debug for Montgomery<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Montgomery").field("modulus", &self.modulus()).finish_non_exhaustive()
    }
}

impl<const LIMBS: usize> Montgomery<LIMBS> {
    /// Requires `1 < p < B^limbs` and `limbs ≤ LIMBS`.
    pub(super) fn new(p: &Odd<Uint<LIMBS>>, limbs: usize) -> Self {
        let (modulus, bits) = (Modulus::new(p.to_words(), limbs), p.bit_width_vartime());

        let mut this = Self { modulus, bits, one: Uint::ZERO, radix: Uint::ZERO };
        let doubled = |x, times| (0..times).fold(x, |x, _| this.add(&x, &x));
        let radix_bits = limbs as u32 * Limb::BITS;
        let one = doubled(Uint::ONE.shl_vartime(bits - 1), radix_bits - (bits - 1));
        // R is 2^n to the power of a limb's width.
        let power = doubled(one, limbs as u32);
        this.radix = (0..Limb::BITS.ilog2()).fold(power, |x, _| this.square(&x));
        this.one = one;
        this
    }

    /// `p`.
    #[inline(always)]
    pub(super) fn modulus(&self) -> Uint<LIMBS> {
        Uint::from_words(self.modulus.p)
    }

    /// The modulus, if it has one limb.
    #[inline(always)]
    fn word(&self) -> OneWord {
        let Modulus { p, shape: Shape { negated_inverse, capacity, .. }, .. } = &self.modulus;
        let (inverse, radix) = (negated_inverse.wrapping_neg(), self.radix.as_words()[0]);
        OneWord { p: p[0], inverse, radix, capacity: *capacity }
    }

    #[inline]
    pub(super) fn add(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (a, b, p) = (a.as_words(), b.as_words(), &self.modulus.p);
        if const { LIMBS == 1 } {
            Uint::from_word(self.word().add(a[0], b[0]))
        } else if const { LIMBS <= SHORT } {
            Uint::from_words(sums::add(a, b, p))
        } else {
            Uint::from_words(self.modulus.add(a, b))
        }
    }

    #[inline]
    pub(super) fn sub(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (a, b, p) = (a.as_words(), b.as_words(), &self.modulus.p);
        if const { LIMBS == 1 } {
            Uint::from_word(self.word().sub(a[0], b[0]))
        } else if const { LIMBS <= SHORT } {
            Uint::from_words(sums::sub(a, b, p))
        } else {
            Uint::from_words(self.modulus.sub(a, b))
        }
    }

    /// `a` may be any integer below `R`.
    #[inline]
    pub(super) fn mul(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (a, b) = (a.as_words(), b.as_words());
        if const { LIMBS == 1 } {
            return Uint::from_word(self.word().mul(a[0], b[0]));
        }
        Uint::from_words(self.modulus.mul(a, b))
    }

    #[inline]
    pub(super) fn square(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        if const { LIMBS == 1 } {
            return self.mul(a, a);
        }
        Uint::from_words(self.modulus.square(a.as_words()))
    }

    /// `(a₀ + a₁)(a₀ − a₁)` and `2a₀a₁`. If `2p < R`, the first factors need no reduction.
    #[inline(always)]
    pub(super) fn gaussian_square(&self, a0: &Uint<LIMBS>, a1: &Uint<LIMBS>) -> [Uint<LIMBS>; 2] {
        let plus = |a: &Uint<LIMBS>| {
            if LIMBS <= SHORT && self.modulus.shape.capacity >= 2 {
                Uint::from_words(sums::carrying_add(a0.as_words(), a.as_words(), 0).0)
            } else {
                self.add(a0, a)
            }
        };
        let (double, sum, difference) = (plus(a0), plus(a1), self.sub(a0, a1));
        let stored = |x: Uint<LIMBS>| Uint::from_words(instructions::in_pairs(x.to_words()));
        let linear = stored(self.mul(&double, a1));
        [stored(self.mul(&sum, &difference)), linear]
    }

    #[inline]
    pub(super) fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Uint<LIMBS>, &'a Uint<LIMBS>)>,
    ) -> Uint<LIMBS> {
        if const { LIMBS == 1 } {
            let words = terms.map(|(a, b)| (a.as_words()[0], b.as_words()[0]));
            return Uint::from_word(self.word().sum_of_products(words));
        }
        let terms = terms.map(|(a, b)| [a.as_words(), b.as_words()]);
        Uint::from_words(self.modulus.sum_of_products(terms))
    }

    /// The residue of a little-endian integer. Only its length need be public.
    pub(super) fn reduce_le_bytes(&self, bytes: &[u8]) -> Uint<LIMBS> {
        let digits = bytes.chunks(self.modulus.shape.limbs * Limb::BYTES).rev().map(|chunk| {
            let mut digit = [0; LIMBS];
            for (limb, bytes) in digit.iter_mut().zip(chunk.chunks(Limb::BYTES)) {
                *limb = match bytes.try_into() {
                    Ok(whole) => Word::from_le_bytes(whole),
                    Err(_) => bytes.iter().rfold(0, |limb, &byte| limb << 8 | Word::from(byte)),
                };
            }
            self.mul(&Uint::from_words(digit), &self.radix)
        });
        let horner = |high, low| self.add(&self.mul(&high, &self.radix), &low);
        digits.reduce(horner).unwrap_or(Uint::ZERO)
    }

    /// The integer below `p` that a residue stands for.
    pub(super) fn leave(&self, residue: &Uint<LIMBS>) -> Uint<LIMBS> {
        self.mul(residue, &Uint::ONE)
    }

    fn prime(&self) -> Prime<'_> {
        Prime {
            p: &self.modulus.p,
            bits: self.bits,
            negated_inverse: self.modulus.shape.negated_inverse,
        }
    }

    /// `1/a`, or zero for zero.
    pub(super) fn invert(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        self.invert_by_steps(a, false)
    }

    /// The same for a public `a`.
    pub(super) fn invert_vartime(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        if LIMBS == 1 || self.modulus.shape.limbs == 1 {
            return Uint::from_word(self.word().invert_vartime(a.as_words()[0]));
        }
        self.invert_by_steps(a, true)
    }

    fn invert_by_steps(&self, a: &Uint<LIMBS>, is_public: bool) -> Uint<LIMBS> {
        let (mut inverse, mut scratch) = (*a, [[0; LIMBS]; 10]);
        let limbs = &mut inverse.as_mut_words()[..self.modulus.shape.limbs];
        self.prime().divide(self.radix.as_words(), limbs, is_public, scratch.as_flattened_mut());
        inverse
    }

    /// Whether `a` is a square. `R` is one, so the residue itself tells.
    pub(super) fn is_square(&self, a: &Uint<LIMBS>) -> Choice {
        let mut scratch = [[0; LIMBS]; 6];
        let bit = self.prime().non_square_bit(a.as_words(), scratch.as_flattened_mut());
        !Choice::from(bit) | a.is_zero().into()
    }
}
