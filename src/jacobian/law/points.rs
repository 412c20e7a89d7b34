//! The sums that have no slope: at most one point is left on each side.
//!
//! Removing a root from `u` leaves its other point. That root is the one where two points cancel,
//! or, for an operand that is a point already, the padding at `x = 0`.

use super::constants::Law;
use super::frame::{Frame, Pair, class};
use crate::field::{Branchless, Value};
use crate::jacobian::coordinates::CoordinatesOver;

/// An affine point of a frame.
pub(super) struct Point<'r, R: Branchless> {
    pub(super) x: Value<'r, R>,
    pub(super) y: Value<'r, R>,
}

impl<'r, R: Branchless> Point<'r, R> {
    #[inline(always)]
    pub(super) fn class(&self, frame: &Frame<'r, R>) -> CoordinatesOver<R> {
        let pair = Pair { u1: -self.x, u0: frame.zero(), v1: frame.zero(), v0: self.y };
        class(pair, [frame.z, frame.w], frame.ring.mask(true), frame.ring.mask(false))
    }
}

/// The root of `g1·x + g0`.
pub(super) struct Root<'r, R: Branchless> {
    pub(super) g1: Value<'r, R>,
    g0: Value<'r, R>,
}

impl<'r, R: Branchless> Root<'r, R> {
    #[inline(always)]
    pub(super) fn of(g1: Value<'r, R>, g0: Value<'r, R>) -> Self {
        Self { g1, g0 }
    }

    #[inline(always)]
    pub(super) fn padding(frame: &Frame<'r, R>) -> Self {
        Self::of(frame.one(), frame.zero())
    }

    #[inline(always)]
    pub(super) fn unless(&self, mask: R::Mask, other: &Self) -> Self {
        Self::of(self.g1.unless(mask, other.g1), self.g0.unless(mask, other.g0))
    }

    /// The root at which two pairs of degree 2 without a slope cancel. If both do, `g1` is zero.
    #[inline(always)]
    pub(super) fn shared(a: &Pair<'r, R>, b: &Pair<'r, R>) -> Self {
        // Two quadratics with a common root and the same u1 are equal. Then `v₁ + v₂` tells.
        let difference = Self::of(a.u1 - b.u1, a.u0 - b.u0);
        difference.unless(difference.g1.zero_mask(), &Self::of(a.v1 + b.v1, a.v0 + b.v0))
    }

    /// The root to remove from two operands without a slope, and where `b = −a` has degree 2, so
    /// that both roots go.
    #[inline(always)]
    pub(super) fn common(
        frame: &Frame<'r, R>,
        a: &Pair<'r, R>,
        b: &Pair<'r, R>,
        b_is_point: R::Mask,
        both_points: R::Mask,
    ) -> (Self, R::Mask) {
        let root = Self::shared(a, b)
            .unless(b_is_point, &Self::of(frame.one(), b.u1.unless(both_points, frame.zero())));
        let nothing_left = root.g1.zero_mask();
        (root, nothing_left)
    }

    /// The frame in which [`Self::other_point`] is affine: `z` takes the denominator `g1`.
    #[inline(always)]
    pub(super) fn frame(&self, law: &Law<'r, R>, frame: &Frame<'r, R>) -> Frame<'r, R> {
        Frame::with_twist(law, frame.z * self.g1, frame.w, frame.twist)
    }

    /// The point of `a` at the other root of its `u`.
    #[inline(always)]
    pub(super) fn other_point(&self, a: &Pair<'r, R>) -> Point<'r, R> {
        let (x, y) = self.remove_from(a);
        Point { x: x * self.g1, y: y * self.g1.square().square() }
    }

    /// `g1` times the `x` and the `y` of that point.
    #[inline(always)]
    pub(super) fn remove_from(&self, a: &Pair<'r, R>) -> (Value<'r, R>, Value<'r, R>) {
        let x = self.g0 - a.u1 * self.g1;
        (x, Value::dot([a.v1, x], [a.v0, self.g1]))
    }
}

/// `p + q`, on the chord or the tangent, given the frame's `z` and `w` and the derivative at `p` of
/// its right side.
#[inline(always)]
pub(super) fn join<'r, R: Branchless>(
    ring: &'r R,
    scales: [Value<'r, R>; 2],
    p: &Point<'r, R>,
    q: &Point<'r, R>,
    derivative: Value<'r, R>,
) -> CoordinatesOver<R> {
    let run = q.x - p.x;
    let same_x = run.zero_mask();
    let rise = (q.y - p.y).unless(same_x, derivative);
    on_line(ring, scales, p, q.x, rise, run.unless(same_x, p.y + q.y))
}

/// `2p`, on the tangent.
#[inline(always)]
pub(super) fn double<'r, R: Branchless>(
    frame: &Frame<'r, R>,
    p: &Point<'r, R>,
) -> CoordinatesOver<R> {
    on_line(frame.ring, [frame.z, frame.w], p, p.x, frame.derivative(p.x), p.y.double())
}

/// The sum of `p` and the point at `x` on a line through `p`. A vertical line gives the identity.
#[inline(always)]
fn on_line<'r, R: Branchless>(
    ring: &'r R,
    [z, w]: [Value<'r, R>; 2],
    p: &Point<'r, R>,
    x: Value<'r, R>,
    rise: Value<'r, R>,
    run: Value<'r, R>,
) -> CoordinatesOver<R> {
    let pair = Pair { u1: -(p.x + x), u0: p.x * x, v1: rise, v0: p.y * run - p.x * rise };
    class(pair, [z, w * run], ring.mask(false), run.zero_mask())
}
