//! What a straight-line program needs beyond ring operations.

use core::ops::{BitAnd, BitOr, Not};

use subtle::{Choice, ConditionallySelectable};

use super::{FixedField, Ring};

/// A ring with a zero test and selection, neither of which branches.
///
/// Every [`FixedField`] is one, with [`Choice`] for its mask. So is a vector of lanes, with a bit
/// a lane, which lets one text of the group law serve both.
pub(crate) trait Branchless: Ring<Element: Copy> {
    /// One truth value a lane.
    type Mask: Copy
        + BitAnd<Output = Self::Mask>
        + BitOr<Output = Self::Mask>
        + Not<Output = Self::Mask>;

    /// The same public truth value in every lane.
    fn mask(&self, value: bool) -> Self::Mask;

    /// Where `a` is zero.
    fn zero_mask(&self, a: &Self::Element) -> Self::Mask;

    /// `b` where `mask` is set, and `a` elsewhere.
    fn blend(&self, a: &Self::Element, b: &Self::Element, mask: Self::Mask) -> Self::Element;

    /// The same for truth values.
    #[inline(always)]
    fn blend_masks(&self, a: Self::Mask, b: Self::Mask, mask: Self::Mask) -> Self::Mask {
        (a & !mask) | (b & mask)
    }

    /// `a⁴`. A ring may save a reduction between the squarings.
    #[inline(always)]
    fn square_twice(&self, a: &Self::Element) -> Self::Element {
        self.square(&self.square(a))
    }

    /// Runs `body` as a function of its own, compiled with the instructions that this ring needs.
    /// The closure must be `#[inline(always)]` to get them.
    #[inline(never)]
    fn kernel<T>(&self, body: impl FnOnce() -> T) -> T {
        body()
    }
}

impl<F: FixedField> Branchless for F {
    type Mask = Choice;

    #[inline(always)]
    fn mask(&self, value: bool) -> Choice {
        Choice::from(u8::from(value))
    }

    #[inline(always)]
    fn zero_mask(&self, a: &F::Element) -> Choice {
        self.is_zero(a)
    }

    #[inline(always)]
    fn blend(&self, a: &F::Element, b: &F::Element, mask: Choice) -> F::Element {
        self.select(a, b, mask)
    }

    #[inline(always)]
    fn blend_masks(&self, a: Choice, b: Choice, mask: Choice) -> Choice {
        Choice::conditional_select(&a, &b, mask)
    }
}
