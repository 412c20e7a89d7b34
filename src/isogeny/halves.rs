//! Richelot isogenies onto products.
//!
//! If `δ = 0`, one involution of the line swaps the roots of all three `Gᵢ`. Moving its two fixed
//! points to zero and infinity leaves `Y² = c₃X⁶ + c₂X⁴ + c₁X² + c₀`, which covers
//!
//! ```text
//! y² = x³ + c₂·x² + c₁c₃·x + c₀c₃²      by      (x, y) = (c₃X², c₃Y).
//! ```
//!
//! Exchanging the fixed points gives the second curve. If they are conjugate, so are the curves.

use super::cover::Cover;
use super::elliptic::EllipticCurve;
use super::linear::inverse;
use super::product::{Product, ProductPoint};
use super::quadratics::{lift, roots};
use super::search::extension;
use crate::curve::{Equation, PointPair, Transform};
use crate::field::{Field, Ring, Value};
use crate::poly::{ExtensionField, Poly, PolyRing};

/// The two double covers of a split Richelot isogeny.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "which is larger depends on the field")]
pub(super) enum Halves<F: Field> {
    Rational([Cover<F>; 2]),
    Conjugate([Cover<ExtensionField<F>>; 2]),
}

impl<F: Field> Halves<F> {
    /// The quotients of a curve by the involution that fixes the roots of `fixed_points`.
    pub(super) fn new(equation: &Equation<F>, fixed_points: &Poly<F>) -> Self {
        let (ring, g) = (equation.ring(), equation.completed());
        if let Some(covers) = quotients(ring, g, fixed_points) {
            return Self::Rational(covers);
        }
        let ring = &PolyRing::new(extension(ring, 2));
        let covers = quotients(ring, &lift(ring, g), &lift(ring, fixed_points));
        Self::Conjugate(covers.expect("a quadratic splits in the quadratic extension"))
    }

    pub(super) fn product(self) -> Product<F> {
        match self {
            Self::Rational(covers) => Product::Rational(covers.map(|cover| cover.curve)),
            Self::Conjugate(covers) => Product::Conjugate(covers.map(|cover| cover.curve)),
        }
    }

    /// The image of a class of the domain's equation. The identity has no pair.
    pub(super) fn image(&self, pair: Option<PointPair<F>>) -> ProductPoint<F> {
        match self {
            Self::Rational(covers) => {
                ProductPoint::Rational(covers.each_ref().map(|cover| cover.push(pair.as_ref()?)))
            }
            Self::Conjugate(covers) => ProductPoint::Conjugate(covers.each_ref().map(|cover| {
                let (ring, PointPair { u, v }) = (cover.curve.ring(), pair.as_ref()?);
                cover.push(&PointPair { u: lift(ring, u), v: lift(ring, v) })
            })),
        }
    }
}

/// Both quotients of `y² = g`, if the fixed points are rational.
fn quotients<F: Field>(
    ring: &PolyRing<F>,
    g: &Poly<F>,
    fixed_points: &Poly<F>,
) -> Option<[Cover<F>; 2]> {
    let field = ring.field();
    let [first, second] = roots(ring, fixed_points)?;
    Some([[&first, &second], [&second, &first]].map(|[zero, infinity]| {
        let rows = [0, 1].map(|i| [zero[i].clone(), infinity[i].clone()]);
        let even = Transform { rows, scale: field.one() }.form(ring, g, 6);
        let [c0, c1, c2, c3] = [0, 2, 4, 6].map(|i| field.bind(ring.coefficient(&even, i)));
        let cubic = [c0 * c3.square(), c1 * &c3, c2, field.bind(field.one())];

        // The new coordinates (X : Z), as linear forms in the old.
        let [zero, infinity] = [zero, infinity].map(|root| root.clone().map(|c| field.bind(c)));
        let unit = inverse(field, &(&infinity[0] * &zero[1] - &infinity[1] * &zero[0]));
        let vanishing = |[x, z]: &[Value<'_, F>; 2], unit: Value<'_, F>| {
            ring.poly([(-(x * &unit)).get(), (z * unit).get()])
        };
        let (x, z) = (vanishing(&zero, unit.clone()), vanishing(&infinity, -unit));
        Cover {
            curve: EllipticCurve::of_cubic(ring, &ring.poly(cubic.map(Value::get))),
            degree: 2,
            numerator: ring.scale(&ring.square(&x), c3.element()),
            denominator: ring.square(&z),
            ordinate: ring.scale(&z, c3.element()),
        }
    }))
}
