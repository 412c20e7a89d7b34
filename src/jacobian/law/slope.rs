//! The slope: the polynomial `s` for which `ℓ = v₁ + s·u₁` passes through both supports.
//!
//! With `k = (w²F − v₁²)/u₁`, the slope is `numerator/divisor` modulo `u₂`, for any of these rows
//! whose divisor is invertible there:
//!
//! | | divisor | numerator |
//! |---|---|---|
//! | chord | `u₁` | `v₂ − v₁` |
//! | tangent | `v₁ + v₂` | `k` |
//! | their sum | `u₁ + v₁ + v₂` | `v₂ − v₁ + k` |
//!
//! `u₂` has at most two roots. If the chord fails at one and the tangent at the other, their sum
//! fails at neither. So all three fail only if both fail at one root, where a point meets its
//! opposite.

use super::frame::{Frame, Pair};
use crate::field::{Branchless, Value};

/// `s = (s1·x + s0)/denominator`.
pub(super) struct Slope<'r, R: Branchless> {
    pub(super) s1: Value<'r, R>,
    pub(super) s0: Value<'r, R>,
    pub(super) denominator: Value<'r, R>,
}

/// The matrix of multiplication by `c1·x + c0` modulo `x² + u1·x + u0`. Its determinant is the
/// resultant, and its adjugate divides up to that factor.
struct Matrix<'r, R: Branchless> {
    c1: Value<'r, R>,
    c0: Value<'r, R>,
    /// `c0 − u1·c1`. If `u` is a padded point, this is the polynomial's value there.
    diagonal: Value<'r, R>,
    /// `u0·c1`.
    corner: Value<'r, R>,
}

impl<'r, R: Branchless> Matrix<'r, R> {
    #[inline(always)]
    fn new(c1: Value<'r, R>, c0: Value<'r, R>, modulus: &Pair<'r, R>) -> Self {
        Self { c1, c0, diagonal: c0 - modulus.u1 * c1, corner: modulus.u0 * c1 }
    }

    #[inline(always)]
    fn resultant(&self) -> Value<'r, R> {
        Value::dot([self.c0, self.diagonal], [self.c1, self.corner])
    }

    /// `(n1·x + n0)/(c1·x + c0)`, times the resultant.
    #[inline(always)]
    fn divide(&self, n1: Value<'r, R>, n0: Value<'r, R>) -> (Value<'r, R>, Value<'r, R>) {
        (n1 * self.c0 - n0 * self.c1, Value::dot([n0, self.diagonal], [n1, self.corner]))
    }
}

/// A row of the table.
struct Row<'r, R: Branchless> {
    divisor: Matrix<'r, R>,
    n1: Value<'r, R>,
    n0: Value<'r, R>,
}

impl<'r, R: Branchless> Row<'r, R> {
    #[inline(always)]
    fn chord(a: &Pair<'r, R>, b: &Pair<'r, R>) -> Self {
        Self { divisor: Matrix::new(a.u1 - b.u1, a.u0 - b.u0, b), n1: b.v1 - a.v1, n0: b.v0 - a.v0 }
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        let (a, b) = (&self.divisor, &other.divisor);
        let (diagonal, corner) = (a.diagonal + b.diagonal, a.corner + b.corner);
        let divisor = Matrix { c1: a.c1 + b.c1, c0: a.c0 + b.c0, diagonal, corner };
        Self { divisor, n1: self.n1 + other.n1, n0: self.n0 + other.n0 }
    }

    #[inline(always)]
    fn unless(&self, mask: R::Mask, other: &Self) -> Self {
        let (a, b) = (&self.divisor, &other.divisor);
        let divisor = Matrix {
            c1: a.c1.unless(mask, b.c1),
            c0: a.c0.unless(mask, b.c0),
            diagonal: a.diagonal.unless(mask, b.diagonal),
            corner: a.corner.unless(mask, b.corner),
        };
        Self { divisor, n1: self.n1.unless(mask, other.n1), n0: self.n0.unless(mask, other.n0) }
    }

    /// Zero exactly where the divisor is not invertible.
    #[inline(always)]
    fn denominator(&self, modulus_is_point: R::Mask) -> Value<'r, R> {
        self.divisor.resultant().unless(modulus_is_point, self.divisor.diagonal)
    }
}

/// The slope on a quintic from `a`, of degree 2, to `b`; the linear coefficient of `k/w²`; and where there is
/// no slope.
#[inline(always)]
pub(super) fn between<'r, R: Branchless>(
    frame: &Frame<'r, R>,
    a: &Pair<'r, R>,
    b: &Pair<'r, R>,
    b_is_point: R::Mask,
) -> (Slope<'r, R>, Value<'r, R>, R::Mask) {
    // k = w²·(x³ + k2·x² + k1·x + k0) − v1², and modulo u₂ the cubic is divided by x + quotient.
    let k2 = frame.f4.plus(-a.u1);
    let k1 = frame.f3.plus(-(a.u0 + a.u1 * k2));
    let quotient = k2 - b.u1;
    let constant = frame.f2.plus(-(Value::dot([a.u1, k1], [a.u0, k2]) + b.u0 * quotient));
    let k = [frame.twist * (k1 - b.u0 - b.u1 * quotient), frame.twist * constant - a.v1.square()];
    let slope = through(frame.ring, a, b, k, b_is_point);
    let cancels = slope.denominator.zero_mask();
    (slope, k1, cancels)
}

/// The slope from `a` to `b` on any curve, given `k` modulo `u₂` with its linear term first. Its
/// denominator is zero where there is no slope.
#[inline(always)]
pub(super) fn through<'r, R: Branchless>(
    ring: &'r R,
    a: &Pair<'r, R>,
    b: &Pair<'r, R>,
    [n1, n0]: [Value<'r, R>; 2],
    b_is_point: R::Mask,
) -> Slope<'r, R> {
    let tangent = Row { divisor: Matrix::new(a.v1 + b.v1, a.v0 + b.v0, b), n1, n0 };
    let chord = Row::chord(a, b);

    let mut row = chord.plus(&tangent);
    let mut denominator = row.denominator(b_is_point);
    for candidate in [&tangent, &chord] {
        let own = candidate.denominator(b_is_point);
        let fails = own.zero_mask();
        (row, denominator) = (candidate.unless(fails, &row), own.unless(fails, denominator));
    }

    // Modulo a point the slope is a constant: the quotient of the two values there.
    let (s1, s0) = row.divisor.divide(row.n1, row.n0);
    let s1 = s1.unless(b_is_point, ring.bind(ring.zero()));
    let s0 = s0.unless(b_is_point, row.n0 - b.u1 * row.n1);
    Slope { s1, s0, denominator }
}

/// The slope of the chord alone, for degrees 2 + 2. Its denominator is zero if `u₁` and `u₂` share a root.
#[inline(always)]
pub(super) fn chord<'r, R: Branchless>(a: &Pair<'r, R>, b: &Pair<'r, R>) -> Slope<'r, R> {
    let Row { divisor, n1, n0 } = Row::chord(a, b);
    let (s1, s0) = divisor.divide(n1, n0);
    Slope { s1, s0, denominator: divisor.resultant() }
}

/// The slope `k/2v` of a pair with itself on a quintic. Its
/// denominator is zero at a Weierstrass point.
#[inline(always)]
pub(super) fn tangent<'r, R: Branchless>(frame: &Frame<'r, R>, a: &Pair<'r, R>) -> Slope<'r, R> {
    let (u1_squared, twice_u0) = (a.u1.square(), a.u0.double());
    let power_sum = u1_squared - twice_u0;
    let shifted = frame.f3.plus(power_sum);
    let linear = shifted + frame.f4.times(a.u1).taken_from(u1_squared).double();
    let constant = frame.f2.plus(frame.f4.times(power_sum).plus(a.u1 * (twice_u0 - shifted)));

    doubling(a, [frame.twist * linear, frame.twist * constant - a.v1.square()])
}

/// The slope `k/2v` on any curve, given `k` modulo `u` with its linear term first.
#[inline(always)]
pub(super) fn doubling<'r, R: Branchless>(
    a: &Pair<'r, R>,
    [n1, n0]: [Value<'r, R>; 2],
) -> Slope<'r, R> {
    let divisor = Matrix::new(a.v1, a.v0, a);
    let (s1, s0) = divisor.divide(n1, n0);
    Slope { s1, s0, denominator: divisor.resultant().double() }
}
