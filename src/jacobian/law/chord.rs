//! The usual case of a sum, alone: a third of the products, and a mask that says where it fails.
//!
//! It is right when either operand is the identity, or both have degree 2 and their `u` are
//! coprime. A caller must act on the mask, and so must not have secrets that can set it:
//! `SECURITY.md` has the argument for the one secret use, multiples of the generator.

use super::compose::{Second, compose};
use super::frame::{Frame, Operands, Pair};
use super::{Law, slope};
use crate::field::Branchless;
use crate::jacobian::{CoordinatesOver, MumfordOver};

impl<R: Branchless> Law<'_, R> {
    /// Adds `b` to `a`, and returns where the sum is wrong.
    pub(crate) fn try_add(&self, a: &mut CoordinatesOver<R>, b: &CoordinatesOver<R>) -> R::Mask {
        let operands = Operands::align(self.ring, a, b);
        self.ring.kernel(
            #[inline(always)]
            || self.chord(&operands, a, b),
        )
    }

    /// The same for an affine `b`.
    pub(crate) fn try_add_mixed(&self, a: &mut CoordinatesOver<R>, b: &MumfordOver<R>) -> R::Mask {
        let ring = self.ring;
        ring.kernel(
            #[inline(always)]
            || self.chord(&Operands::align_mixed(ring, a, b), a, &b.lift(ring)),
        )
    }

    #[inline(always)]
    fn chord(
        &self,
        aligned: &Operands<R>,
        a: &mut CoordinatesOver<R>,
        b: &CoordinatesOver<R>,
    ) -> R::Mask {
        let ring = self.ring;
        let trivial = a.pair.is_identity | b.pair.is_identity;
        let has_point = a.pair.is_point | b.pair.is_point;
        let frame = Frame::new(self, ring.bind(aligned.z), ring.bind(aligned.w));
        let (first, second) = (Pair::bind(ring, &aligned.a), Pair::bind(ring, &aligned.b));
        let slope = slope::chord(&first, &second);
        let second = Second { u1: second.u1, u0: second.u0, point: None };
        *a = compose(&frame, &first, Some(second), &slope).or_identity(ring, a, b);
        (slope.denominator.zero_mask() | has_point) & !trivial
    }
}
