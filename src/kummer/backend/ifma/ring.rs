//! Eight elements of `F_p` as one [`Ring`], for formulas that are written once over any ring.
//!
//! Every operation takes and returns tight limbs, so no chain of them can overflow.

use super::limbs::{Limbs, each_limb, mask};
use super::products::Columns;
use super::words::Ifma;
use crate::field::{Branchless, Fp127Element, Ring};
use crate::kummer::vector::Mersenne;

/// Eight elements of `F_p`: an element of one of the vector rings.
#[derive(Clone, Copy)]
pub(crate) struct Packed(pub(super) Limbs);

/// A product adds less than `3·2^52` to the low half of a column and `2^36` to the high half.
/// This many, on top of tight limbs, keep the first below `2^62` and the second below `2^42`.
pub(super) const TERMS_PER_REDUCTION: usize = 60;

impl Packed {
    /// The lanes whose limbs are all zero, or are those of `other`.
    #[inline(always)]
    pub(super) fn is_zero_or(&self, other: Limbs) -> u8 {
        let [a0, a1, a2] = self.0.0;
        let [same0, same1, same2] = each_limb!(k => self.0.0[k].equal(other.0[k]));
        (a0 | a1 | a2).equal(a0.cpu().splat(0)) | (same0 & same1 & same2)
    }
}

impl Ifma {
    /// Inlines a ring operation, except in debug builds, which would take long to compile.
    #[inline(always)]
    pub(super) fn operation(self, body: impl FnOnce() -> Packed) -> Packed {
        if cfg!(debug_assertions) { self.run(body) } else { body() }
    }
}

impl Ring for Ifma {
    type Element = Packed;

    #[inline(always)]
    fn zero(&self) -> Packed {
        Packed(Limbs::splat(*self, 0))
    }

    #[inline(always)]
    fn one(&self) -> Packed {
        Packed(Limbs::splat(*self, 1))
    }

    #[inline(always)]
    fn add(&self, a: &Packed, b: &Packed) -> Packed {
        self.operation(
            #[inline(always)]
            || Packed((a.0 + b.0).carry()),
        )
    }

    #[inline(always)]
    fn sub(&self, a: &Packed, b: &Packed) -> Packed {
        self.operation(
            #[inline(always)]
            || Packed((a.0 + Limbs::bias(self.splat(2)) - b.0).carry()),
        )
    }

    #[inline(always)]
    fn mul(&self, a: &Packed, b: &Packed) -> Packed {
        self.operation(
            #[inline(always)]
            || {
                let mut columns = Columns::new(self.zero().0);
                columns.add_product(a.0, b.0);
                Packed(columns.reduce())
            },
        )
    }

    #[inline(always)]
    fn square(&self, a: &Packed) -> Packed {
        self.operation(
            #[inline(always)]
            || {
                let [a0, a1, a2] = a.0.0;
                let (twice_a1, twice_a2) = (a1 + a1, a2 + a2);
                let mut columns = Columns::new(self.zero().0);
                columns.add([(a0, a0), (a2, a2), (a0, twice_a2)]);
                columns.add([(twice_a1, twice_a2), (a0, twice_a1), (a1, twice_a1)]);
                Packed(columns.reduce())
            },
        )
    }

    #[inline(always)]
    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Packed, &'a Packed)> + Clone,
    ) -> Packed {
        self.operation(
            #[inline(always)]
            || {
                let mut columns = Columns::new(self.zero().0);
                for (index, (a, b)) in terms.enumerate() {
                    if (index + 1) % TERMS_PER_REDUCTION == 0 {
                        columns = Columns::new(columns.reduce());
                    }
                    columns.add_product(a.0, b.0);
                }
                Packed(columns.reduce())
            },
        )
    }

    #[inline(always)]
    fn integer(&self, n: i64) -> Packed {
        self.constant(crate::kummer::surface::integer(n))
    }
}

impl Branchless for Ifma {
    /// Bit `i` is the truth value of lane `i`.
    type Mask = u8;

    #[inline(always)]
    fn mask(&self, value: bool) -> u8 {
        u8::from(value).wrapping_neg()
    }

    /// Tight limbs spell an integer below `2p`, and spell `0` and `p` in one way each.
    #[inline(always)]
    fn zero_mask(&self, a: &Packed) -> u8 {
        a.is_zero_or(Limbs(each_limb!(k => self.splat(mask(k)))))
    }

    #[inline(always)]
    fn blend(&self, a: &Packed, b: &Packed, mask: u8) -> Packed {
        Packed(a.0.blend(b.0, self.expand(mask)))
    }

    /// The aligned square of tight limbs is small enough for another.
    #[inline(always)]
    fn square_twice(&self, a: &Packed) -> Packed {
        self.operation(
            #[inline(always)]
            || Packed(a.0.square_aligned().sum().square_aligned().sum().carry()),
        )
    }

    #[inline(always)]
    fn kernel<T>(&self, body: impl FnOnce() -> T) -> T {
        self.run(
            #[inline(always)]
            || {
                // Giving a vector an address aligns the frame, and with it every spilled register.
                core::hint::black_box(&self.splat(0));
                body()
            },
        )
    }
}

impl Mersenne for Ifma {
    #[inline(always)]
    fn constant(&self, value: Fp127Element) -> Packed {
        Packed(Limbs::splat(*self, value.to_u128()))
    }
}
