//! The two points of a class at once: arithmetic modulo its quadratic `u`.

use super::linear::inverse;
use crate::curve::PointPair;
use crate::field::{Field, Ring, Value};
use crate::poly::{Poly, PolyRing};

/// `r₀ + r₁·x` modulo a quadratic.
pub(super) type Residue<'a, F> = [Value<'a, F>; 2];

/// Arithmetic modulo `x² + u₁x + u₀`.
pub(super) struct Modulus<'a, F: Field> {
    pub(super) u0: Value<'a, F>,
    pub(super) u1: Value<'a, F>,
}

impl<'a, F: Field> Modulus<'a, F> {
    /// Arithmetic modulo a monic `u`, if that is quadratic.
    pub(super) fn new(field: &'a F, u: &Poly<F>) -> Option<Self> {
        let [u0, u1, _] = u.coefficients() else {
            return None;
        };
        Some(Self { u0: field.bind(u0.clone()), u1: field.bind(u1.clone()) })
    }

    pub(super) fn reduce(&self, [c0, c1, c2]: [Value<'a, F>; 3]) -> Residue<'a, F> {
        [c0 - &c2 * &self.u0, c1 - c2 * &self.u1]
    }

    /// The residue of a polynomial of any degree.
    pub(super) fn residue(&self, field: &'a F, a: &Poly<F>) -> Residue<'a, F> {
        let mut terms = a.coefficients().iter().rev().map(|c| field.bind(c.clone()));
        let [r1, r0] = [terms.next(), terms.next()];
        let zero = || field.bind(field.zero());
        match (r0, r1) {
            (Some(r0), Some(r1)) => terms.fold([r0, r1], |[r0, r1], c| self.reduce([c, r0, r1])),
            (_, constant) => [constant.unwrap_or_else(zero), zero()],
        }
    }

    pub(super) fn mul(
        &self,
        [a0, a1]: &Residue<'a, F>,
        [b0, b1]: &Residue<'a, F>,
    ) -> Residue<'a, F> {
        self.reduce([a0 * b0, a0 * b1 + a1 * b0, a1 * b1])
    }

    pub(super) fn times_x(&self, [r0, r1]: &Residue<'a, F>) -> Residue<'a, F> {
        [-(r1 * &self.u0), r0 - r1 * &self.u1]
    }

    /// `numerator/divisor`, as a residue and a constant to divide it by: the norm of `divisor`.
    pub(super) fn divide(
        &self,
        numerator: &Residue<'a, F>,
        [r0, r1]: &Residue<'a, F>,
    ) -> (Residue<'a, F>, Value<'a, F>) {
        let conjugate = [r0 - r1 * &self.u1, -r1];
        (self.mul(numerator, &conjugate), r0 * &conjugate[0] + r1.square() * &self.u0)
    }

    /// The norm of `low + x·high`, whose coefficients are polynomials in another variable.
    pub(super) fn norm(&self, ring: &PolyRing<F>, low: &Poly<F>, high: &Poly<F>) -> Poly<F> {
        let conjugate = ring.sub(low, &ring.scale(high, self.u1.element()));
        ring.add(&ring.mul(low, &conjugate), &ring.scale(&ring.square(high), self.u0.element()))
    }
}

/// The sum of the four points `quartic = 0`, `w = cubic/denominator` of `w² = sextic`. It is the
/// opposite of the other two points on that cubic. The three divisions share one inversion.
pub(super) fn sum_of_four<F: Field>(
    ring: &PolyRing<F>,
    sextic: &Poly<F>,
    quartic: &Poly<F>,
    cubic: &Poly<F>,
    denominator: &Value<'_, F>,
) -> PointPair<F> {
    let field = ring.field();
    let excess = ring.sub(&ring.scale(sextic, denominator.square().element()), &ring.square(cubic));
    let [s, q] = [&excess, quartic].map(|a| field.bind(ring.coefficient(a, a.deg())));
    let both = &s * &q;
    let inverse = inverse(field, &(&both * denominator));
    let over_both = &inverse * denominator;
    let u = ring.quotient(
        &ring.scale(&excess, (&over_both * q).element()),
        &ring.scale(quartic, (over_both * s).element()),
    );
    PointPair { u, v: ring.scale(cubic, (-(inverse * both)).element()) }
}
