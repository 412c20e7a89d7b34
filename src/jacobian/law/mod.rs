//! The complete group law: one straight-line program for every pair of classes.
//!
//! Both operands are first brought to the same `z` and `w`. They are then affine pairs on an
//! isomorphic curve, the [`Frame`], and a sum is one of two things.
//!
//! 1. **Usually** there is a polynomial `ℓ = v₁ + s·u₁` through both supports. [`slope`] finds `s`
//!    as a fraction, and [`compose`] returns the rest of the intersection of `y = ℓ(x)` with the
//!    curve, negated. That covers degrees 2 + 2 and 2 + 1, shared points and equal inputs.
//! 2. **Otherwise** both inputs are points, or a point of one cancels its opposite in the other.
//!    At most one point is left on each side, and [`points`] adds them.
//!
//! Both are always computed, and masks pick the result. The only branches are on the curve's
//! equation, to skip the terms that it lacks. `docs/group-law.md` has the formulas and the counts.
//! This is the law of a quintic. That of a sextic without a root is in `inert.rs`.

mod chord;
mod compose;
mod frame;
#[cfg(feature = "alloc")]
pub(super) mod inert;
mod points;
mod slope;

use self::compose::{Second, compose};
use self::frame::{Frame, Operands, Pair};
use self::points::{Point, Root};
use super::coordinates::{Coordinates, CoordinatesOver, MumfordOver};
use crate::curve::{Curve, named::NamedCurve};
use crate::field::{Branchless, FixedField, Value};

/// The group law of one curve, over a field or a vector of lanes.
pub(crate) struct Law<'r, R: Branchless> {
    pub(crate) ring: &'r R,
    /// `f₁ … f₄`, with `None` for zero. The law does not read `f₀`.
    terms: [Option<R::Element>; 4],
    /// False only if `f` is known to have no root in the field.
    has_root: bool,
}

impl<'r, F: FixedField> Law<'r, F> {
    #[inline(always)]
    fn new(field: &'r F, [_, f1, f2, f3, f4]: [F::Element; 5], has_root: bool) -> Self {
        let term = |c| (!field.is_zero_vartime(&c)).then_some(c);
        Self { ring: field, terms: [term(f1), term(f2), term(f3), term(f4)], has_root }
    }
}

impl<F: FixedField> Curve<F> {
    pub(crate) fn law(&self) -> Law<'_, F> {
        Law::new(self.field(), *self.coefficients(), true)
    }
}

impl<F: FixedField> NamedCurve<F> {
    #[inline(always)]
    pub(crate) fn law(&self) -> Law<'_, F> {
        Law::new(&self.field, self.f, self.has_root)
    }
}

impl<R: Branchless> Law<'_, R> {
    /// The same law over another ring, into which `embed` takes the coefficients.
    pub(crate) fn over<'s, S: Branchless>(
        &self,
        ring: &'s S,
        embed: impl Fn(R::Element) -> S::Element,
    ) -> Law<'s, S> {
        Law { ring, terms: self.terms.map(|term| term.map(&embed)), has_root: self.has_root }
    }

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

/// Assembles a result.
#[inline(always)]
fn class<R: Branchless>(
    pair: Pair<'_, R>,
    [z, w]: [Value<'_, R>; 2],
    is_point: R::Mask,
    is_identity: R::Mask,
) -> CoordinatesOver<R> {
    let (u1, u0, v1, v0) = (pair.u1.get(), pair.u0.get(), pair.v1.get(), pair.v0.get());
    let pair = super::Mumford { u1, u0, v1, v0, is_point, is_identity };
    Coordinates { pair, z: z.get(), w: w.get() }
}
