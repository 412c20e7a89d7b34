//! The sum and the double on a quintic, put together from their cases.

use super::compose::{Second, compose};
use super::constants::Law;
use super::frame::{Frame, Operands, Pair};
use super::points::{self, Point, Root};
use super::slope;
use crate::field::Branchless;
use crate::jacobian::coordinates::{CoordinatesOver, MumfordOver};

impl<R: Branchless> Law<'_, R> {
    /// `a + b`.
    pub(crate) fn add(&self, a: &CoordinatesOver<R>, b: &CoordinatesOver<R>) -> CoordinatesOver<R> {
        let operands = Operands::align(self.ring, a, b);
        self.add_aligned(&operands, a, b)
    }

    /// `a + b` for an affine `b`, which saves eleven products.
    pub(crate) fn add_mixed(
        &self,
        a: &CoordinatesOver<R>,
        b: &MumfordOver<R>,
    ) -> CoordinatesOver<R> {
        let ring = self.ring;
        ring.kernel(
            #[inline(always)]
            || self.add_aligned(&Operands::align_mixed(ring, a, b), a, &b.lift(ring)),
        )
    }

    /// `2a`.
    pub(crate) fn double(&self, a: &CoordinatesOver<R>) -> CoordinatesOver<R> {
        self.ring.kernel(
            #[inline(always)]
            || self.double_formula(a),
        )
    }

    fn add_aligned(
        &self,
        aligned: &Operands<R>,
        a: &CoordinatesOver<R>,
        b: &CoordinatesOver<R>,
    ) -> CoordinatesOver<R> {
        self.ring.kernel(
            #[inline(always)]
            || self.sum_formula(aligned).or_identity(self.ring, a, b),
        )
    }

    /// The sum, if neither operand is the identity.
    #[inline(always)]
    fn sum_formula(&self, Operands { a, b, z, w }: &Operands<R>) -> CoordinatesOver<R> {
        let ring = self.ring;
        let frame = Frame::new(self, ring.bind(*z), ring.bind(*w));
        // The operand of higher degree goes first.
        let (both_points, has_point) = (a.is_point & b.is_point, a.is_point | b.is_point);
        let (a, b, swap) = (Pair::bind(ring, a), Pair::bind(ring, b), a.is_point);
        let (a, b) = (a.unless(swap, &b), b.unless(swap, &a));

        let (slope, k1, cancels) = slope::between(&frame, &a, &b, has_point);
        let second = Second { u1: b.u1, u0: b.u0, point: Some((has_point, k1)) };
        let usual = compose(&frame, &a, Some(second), &slope);

        let (root, nothing_left) = Root::common(&frame, &a, &b, has_point, both_points);
        let frame = root.frame(self, &frame);
        let (p, q) = (root.other_point(&a), root.other_point(&b));
        let mut special = points::join(ring, [frame.z, frame.w], &p, &q, frame.derivative(p.x));
        special.pair.is_identity = special.pair.is_identity | nothing_left;
        let special = special.unless(ring, has_point & !both_points, &p.class(&frame));

        usual.unless(ring, cancels | both_points, &special)
    }

    #[inline(always)]
    fn double_formula(&self, a: &CoordinatesOver<R>) -> CoordinatesOver<R> {
        let ring = self.ring;
        let frame = Frame::new(self, ring.bind(a.z), ring.bind(a.w));
        let (pair, is_point) = (Pair::bind(ring, &a.pair), a.pair.is_point);

        let slope = slope::tangent(&frame, &pair);
        let usual = compose(&frame, &pair, None, &slope);
        let cancels = slope.denominator.zero_mask() & !is_point;

        // A Weierstrass point cancels against itself. It is at the root of `v`; if `v = 0`, both
        // points are such. Where `f` has no root, that is the only way to cancel.
        let (special, nothing_left) = if self.has_root {
            let root = Root::of(pair.v1, pair.v0).unless(is_point, &Root::padding(&frame));
            let frame = root.frame(self, &frame);
            (points::double(&frame, &root.other_point(&pair)), cancels & pair.v1.zero_mask())
        } else {
            (points::double(&frame, &Point { x: -pair.u1, y: pair.v0 }), cancels)
        };

        let mut double = usual.unless(ring, cancels | is_point, &special);
        double.pair.is_identity = double.pair.is_identity | nothing_left | a.pair.is_identity;
        double
    }
}
