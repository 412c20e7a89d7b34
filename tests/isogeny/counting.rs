//! Group orders by counting points, with no use of the code under test.

use genus2::curve::Equation;
use genus2::field::{Field, Ring};
use genus2::isogeny::{Codomain, EllipticCurve, Product};
use genus2::poly::PolyRing;

use crate::common::all_elements;

/// The number of square roots.
fn roots<F: Field>(field: &F, a: &F::Element) -> usize {
    if field.is_zero_vartime(a) { 1 } else { 2 * usize::from(bool::from(field.is_square(a))) }
}

/// `(N₁² + N₂)/2 − q`.
pub fn jacobian_order<F: Field>(equation: &Equation<F>) -> usize {
    let [n1, n2] = point_counts(equation);
    (n1 * n1 + n2) / 2 - all_elements(equation.field()).len()
}

/// The numbers `N₁` and `N₂` of points over the field and its quadratic extension.
pub fn point_counts<F: Field>(equation: &Equation<F>) -> [usize; 2] {
    let (field, ring) = (equation.field(), PolyRing::new(equation.field().clone()));
    let [f, h] = [equation.f(), equation.h()].map(|a| ring.poly(a.to_vec()));
    let g = ring.add(&ring.square(&h), &ring.scale(&f, &field.integer(4)));
    let elements = all_elements(field);
    let values = elements.iter().map(|x| ring.evaluate(&g, x)).chain([ring.coefficient(&g, 6)]);
    let (mut n1, mut n2) = (0, 0);
    for value in values {
        n1 += roots(field, &value);
        n2 += roots(field, &field.square(&value));
    }
    for (u0, u1) in elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b))) {
        if roots(field, &field.sub(&field.square(u1), &field.double(&field.double(u0)))) == 0 {
            let u = ring.poly([u0.clone(), u1.clone(), field.one()]);
            n2 += 2 * roots(field, &ring.resultant(&u, &g));
        }
    }
    [n1, n2]
}

/// `x³ + a₂x² + a₄x + a₆`.
pub fn cubic<F: Field>(curve: &EllipticCurve<F>, x: &F::Element) -> F::Element {
    let field = curve.field();
    curve
        .coefficients()
        .iter()
        .rev()
        .fold(field.one(), |high, c| field.add(&field.mul(&high, x), c))
}

pub fn elliptic_order<F: Field>(curve: &EllipticCurve<F>) -> usize {
    let field = curve.field();
    1 + all_elements(field).iter().map(|x| roots(field, &cubic(curve, x))).sum::<usize>()
}

pub fn order<F: Field>(codomain: &Codomain<F>) -> usize {
    match codomain {
        Codomain::Jacobian(model) => jacobian_order(model.equation()),
        Codomain::Sextic(equation) => jacobian_order(equation),
        Codomain::Product(Product::Rational([a, b])) => elliptic_order(a) * elliptic_order(b),
        Codomain::Product(Product::Conjugate([a, _])) => elliptic_order(a),
    }
}
