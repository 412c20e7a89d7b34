//! Leading coefficients of functions at the affine places of a curve.
//!
//! A place is an irreducible `π(x)` with a value of `y` modulo `π`. Its uniformiser is `π`, or `y`
//! where `y` vanishes. The leading coefficient of a function in that uniformiser is never zero, is
//! multiplicative, and is the function's value wherever that is finite and nonzero. Its norm, a
//! resultant with `π`, lies in the base field, so no extension is ever built.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::{Field, Ring, Value};
use crate::jacobian::Points;
use crate::poly::{Poly, PolyRing};
use crate::{Curve, Divisor, Error};

/// A nonzero field element as a quotient, which puts off its inversion.
pub(super) struct Fraction<'a, F: Field> {
    pub(super) numerator: Value<'a, F>,
    pub(super) denominator: Value<'a, F>,
}

impl<'a, F: Field> Fraction<'a, F> {
    pub(super) fn whole(field: &'a F, element: F::Element) -> Self {
        Self { numerator: field.bind(element), denominator: field.bind(field.one()) }
    }

    pub(super) fn square(&self) -> Self {
        Self { numerator: self.numerator.square(), denominator: self.denominator.square() }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        Self {
            numerator: &self.numerator * &other.numerator,
            denominator: &self.denominator * &other.denominator,
        }
    }

    pub(super) fn over(&self, other: &Self) -> Self {
        Self {
            numerator: &self.numerator * &other.denominator,
            denominator: &self.denominator * &other.numerator,
        }
    }
}

pub(super) struct Place<'a, F: Field> {
    ring: &'a PolyRing<F>,
    f: &'a Poly<F>,
    prime: Poly<F>,
    y: Poly<F>,
}

impl<'a, F: Field> Place<'a, F> {
    /// The affine places of a class, with multiplicity. The curve is `y² = f`.
    pub(super) fn support(
        ring: &'a PolyRing<F>,
        f: &'a Poly<F>,
        curve: &Curve<F>,
        class: &Divisor<F>,
    ) -> Result<Vec<Self>, Error> {
        let field = ring.field();
        let place = |prime, y| Self { ring, f, prime, y };
        let point = |(x, y)| place(ring.poly([field.neg(&x), field.one()]), ring.constant(y));
        Ok(match curve.points_vartime(class)? {
            Points::Zero => Vec::new(),
            Points::One(only) => vec![point(only)],
            Points::Two(first, second) => vec![point(first), point(second)],
            Points::Conjugate => {
                vec![place(ring.poly(class.u().clone()), ring.poly(class.v().clone()))]
            }
        })
    }

    /// The number of geometric points that the two places share.
    pub(super) fn common_points(&self, other: &Self) -> usize {
        if self.prime == other.prime && self.y == other.y { self.prime.deg() } else { 0 }
    }

    fn norm(&self, a: &Poly<F>) -> Fraction<'a, F> {
        Fraction::whole(self.ring.field(), self.ring.resultant(&self.prime, a))
    }

    /// The norm of the leading coefficient of the nonzero polynomial `a(x)`.
    pub(super) fn polynomial(&self, a: &Poly<F>) -> Fraction<'a, F> {
        let remainder = self.ring.reduce(a, &self.prime);
        if !remainder.is_zero() {
            return self.norm(&remainder);
        }
        let rest = self.polynomial(&self.ring.quotient(a, &self.prime));
        if self.y.is_zero() {
            // π = y² / (f/π)
            rest.over(&self.norm(&self.ring.quotient(self.f, &self.prime)))
        } else {
            rest
        }
    }

    /// The norm of the leading coefficient of `y − v(x)`.
    pub(super) fn ordinate_minus(&self, v: &Poly<F>) -> Fraction<'a, F> {
        let ring = self.ring;
        let value = ring.sub(&self.y, &ring.reduce(v, &self.prime));
        if !value.is_zero() {
            self.norm(&value)
        } else if self.y.is_zero() {
            // v vanishes to order 2 at least, which leaves the uniformiser itself.
            self.norm(&ring.one())
        } else {
            // y − v = (f − v²) / (y + v)
            let product = self.polynomial(&ring.sub(self.f, &ring.square(v)));
            product.over(&self.norm(&ring.double(&self.y)))
        }
    }
}
