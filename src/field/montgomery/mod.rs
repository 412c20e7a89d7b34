//! Montgomery arithmetic on bare `crypto-bigint` integers: the engine of both prime fields.
//!
//! With `B` the limb radix and `n` limbs in use, `R = B^n`, and `x` is stored as `xR mod p`, below
//! `p`. Any odd `p < R` will do. Sums are inlined, and so is everything in a type of one limb.
//! Other products call [`Kernels`] picked for the size and shape of `p` and for the CPU.
//! `docs/fields.md` has the design and the bounds.

#[cfg(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2",
    not(genus2_portable)
))]
mod adx;
mod divsteps;
mod kernels;
mod long;
mod modulus;
mod select;
mod short;
mod sums;
#[cfg(test)]
mod tests;
mod word;

use core::fmt;

use crypto_bigint::{Limb, Odd, Uint, Word};
use subtle::Choice;

use self::divsteps::Prime;
use self::kernels::is_short;
use self::modulus::{Kernels, Modulus, SHORT};
use self::word::OneWord;

/// Residues modulo an odd prime.
#[derive(Clone, Copy)]
pub(super) struct Montgomery<const LIMBS: usize> {
    modulus: Modulus<[Word; LIMBS]>,
    kernels: &'static Kernels,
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

fn fastest_kernels(modulus: &Modulus) -> &'static Kernels {
    #[cfg(all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        target_feature = "sse2",
        not(genus2_portable)
    ))]
    if let Some(kernels) = adx::kernels(modulus) {
        return kernels;
    }
    kernels::portable(modulus)
}

impl<const LIMBS: usize> Montgomery<LIMBS> {
    /// Requires `1 < p < B^limbs` and `limbs ≤ LIMBS`.
    pub(super) fn new(p: &Odd<Uint<LIMBS>>, limbs: usize) -> Self {
        let (modulus, bits) = (Modulus::new(p.to_words(), limbs), p.bit_width_vartime());
        let kernels = fastest_kernels(&modulus);
        let mut this = Self { modulus, kernels, bits, one: Uint::ZERO, radix: Uint::ZERO };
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
        let Modulus { p, negated_inverse, capacity, .. } = &self.modulus;
        let (inverse, radix) = (negated_inverse.wrapping_neg(), self.radix.as_words()[0]);
        OneWord { p: p[0], inverse, radix, capacity: *capacity }
    }

    /// What a kernel writes.
    #[inline(always)]
    fn output(kernel: impl FnOnce(&mut [Word])) -> Uint<LIMBS> {
        if const { !is_short(LIMBS) } {
            let mut wide = [[0; LIMBS]; 2];
            kernel(wide.as_flattened_mut());
            return Uint::from_words(wide[0]);
        }
        let mut limbs = [0; LIMBS];
        kernel(&mut limbs);
        Self::reload(&limbs)
    }

    /// Reads limbs that were just written, one by one. A wider load would wait for the cache.
    #[inline(always)]
    fn reload(limbs: &[Word; LIMBS]) -> Uint<LIMBS> {
        let mut limbs = *limbs;
        if const { LIMBS <= SHORT } {
            for limb in &mut limbs {
                *limb = select::in_register(*limb);
            }
        }
        Uint::from_words(limbs)
    }

    #[inline]
    pub(super) fn add(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (a, b, p) = (a.as_words(), b.as_words(), &self.modulus.p);
        if const { LIMBS == 1 } {
            Uint::from_word(self.word().add(a[0], b[0]))
        } else if const { LIMBS <= SHORT } {
            Uint::from_words(sums::add(a, b, p))
        } else {
            let mut sum = *a;
            sums::add_assign(&mut sum[..self.modulus.limbs], b, p);
            Uint::from_words(sum)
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
            let mut difference = *a;
            sums::sub_assign(&mut difference[..self.modulus.limbs], 0, b, p);
            Uint::from_words(difference)
        }
    }

    /// `a` may be any integer below `R`.
    #[inline]
    pub(super) fn mul(&self, a: &Uint<LIMBS>, b: &Uint<LIMBS>) -> Uint<LIMBS> {
        let (a, b) = (a.as_words(), b.as_words());
        if const { LIMBS == 1 } {
            return Uint::from_word(self.word().mul(a[0], b[0]));
        }
        Self::output(|out| (self.kernels.mul)(out, a, b, &self.modulus))
    }

    #[inline]
    pub(super) fn square(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        if const { LIMBS == 1 } {
            return self.mul(a, a);
        }
        Self::output(|out| (self.kernels.square)(out, a.as_words(), &self.modulus))
    }

    #[inline]
    pub(super) fn sum_of_products<'a>(
        &self,
        mut terms: impl Iterator<Item = (&'a Uint<LIMBS>, &'a Uint<LIMBS>)>,
    ) -> Uint<LIMBS> {
        if const { LIMBS == 1 } {
            let words = terms.map(|(a, b)| (a.as_words()[0], b.as_words()[0]));
            return Uint::from_word(self.word().sum_of_products(words));
        }
        let Some((a, b)) = terms.next() else { return Uint::ZERO };
        let Some((c, d)) = terms.next() else { return self.mul(a, b) };
        let Some(third) = terms.next() else {
            let terms = [[&a.as_words()[..], b.as_words()], [c.as_words(), d.as_words()]];
            return Self::output(|out| (self.kernels.dot)(out, &terms, &self.modulus));
        };
        let mut sum = Sum::new(self, [(a, b), (c, d), third]);
        for term in terms {
            sum.add(term);
        }
        sum.reduce()
    }

    /// The residue of a little-endian integer. Only its length need be public.
    pub(super) fn reduce_le_bytes(&self, bytes: &[u8]) -> Uint<LIMBS> {
        let digits = bytes.chunks(self.modulus.limbs * Limb::BYTES).rev().map(|chunk| {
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
        Prime { p: &self.modulus.p, bits: self.bits, negated_inverse: self.modulus.negated_inverse }
    }

    /// `1/a`, or zero for zero.
    pub(super) fn invert(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        self.invert_by_steps(a, false)
    }

    /// The same for a public `a`.
    pub(super) fn invert_vartime(&self, a: &Uint<LIMBS>) -> Uint<LIMBS> {
        if LIMBS == 1 || self.modulus.limbs == 1 {
            return Uint::from_word(self.word().invert_vartime(a.as_words()[0]));
        }
        self.invert_by_steps(a, true)
    }

    fn invert_by_steps(&self, a: &Uint<LIMBS>, is_public: bool) -> Uint<LIMBS> {
        let (mut inverse, mut scratch) = (*a, [[0; LIMBS]; 10]);
        let limbs = &mut inverse.as_mut_words()[..self.modulus.limbs];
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

/// A sum of products that waits for its reduction. It is below `pR` after each `capacity` terms,
/// and below `2pR` in between.
struct Sum<'m, const LIMBS: usize> {
    residues: &'m Montgomery<LIMBS>,
    wide: [[Word; LIMBS]; 2],
    carry: Word,
    /// How many more terms fit.
    room: usize,
    /// Whether the sum may have reached `pR`.
    is_large: bool,
}

impl<'m, const LIMBS: usize> Sum<'m, LIMBS> {
    #[inline(never)]
    fn new(residues: &'m Montgomery<LIMBS>, terms: [(&Uint<LIMBS>, &Uint<LIMBS>); 3]) -> Self {
        let room = residues.modulus.capacity;
        let mut sum = Self { residues, wide: [[0; LIMBS]; 2], carry: 0, room, is_large: false };
        for term in terms {
            sum.add(term);
        }
        sum
    }

    #[inline]
    fn add(&mut self, (a, b): (&Uint<LIMBS>, &Uint<LIMBS>)) {
        if self.room == 0 {
            self.make_room();
        }
        let Montgomery { kernels, modulus, .. } = self.residues;
        let wide = self.wide.as_flattened_mut();
        let carry = (kernels.accumulate)(wide, a.as_words(), b.as_words(), modulus.limbs);
        (self.carry, self.room) = (self.carry.wrapping_add(carry), self.room - 1);
    }

    /// Brings the sum below `pR`.
    #[inline(never)]
    fn make_room(&mut self) {
        let Modulus { limbs, capacity, ref p, .. } = self.residues.modulus;
        if self.is_large && const { LIMBS <= SHORT } && limbs == LIMBS {
            self.wide[1] = sums::subtract_once(&self.wide[1], self.carry, p).0;
        } else if self.is_large {
            sums::sub_assign(&mut self.wide.as_flattened_mut()[limbs..2 * limbs], self.carry, p, p);
        }
        (self.carry, self.room, self.is_large) = (0, capacity, true);
    }

    #[inline(never)]
    fn reduce(&mut self) -> Uint<LIMBS> {
        if self.is_large {
            self.make_room();
        }
        (self.residues.kernels.reduce)(self.wide.as_flattened_mut(), &self.residues.modulus);
        Montgomery::reload(&self.wide[0])
    }
}
