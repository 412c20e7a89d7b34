//! The classes whose order is the characteristic `p`, and division by `p`.
//!
//! If `p·D` is the divisor of `f`, then `df/f` is a regular differential that Cartier's operator
//! fixes, and this is a bijection (Serre, *Sur la topologie des variétés algébriques en
//! caractéristique p*). Write it as `√t·(1 + r·x)·dx/y`. With `h = g^((p−1)/2)`, it is fixed when
//!
//! ```text
//! t^((p−1)/2) = h[p−1] + h[p−2]·r        t^((p−1)/2)·r^p = h[2p−1] + h[2p−2]·r
//! ```
//!
//! Then `f` solves a linear differential equation, and its norm is `u^p`. Likewise `D + p·E = 0`
//! gives a fixed differential with residue one at the points of `D`, and a norm `u_D·u_E^p`.

use alloc::vec::Vec;

use crypto_bigint::Limb;

use super::family::Family;
use crate::curve::{Equation, PointPair};
use crate::field::{Field, Ring, Value};
use crate::model::{Class, Jacobian};
use crate::poly::{ExtensionField, Meter, Poly, PolyRing, PowerBasis};

/// `[h[p−1], h[p−2], h[2p−1], h[2p−2]]`, as constants, and `h` itself.
fn cartier_matrix<F: Field>(equation: &Equation<F>, p: usize) -> ([Poly<F>; 4], Poly<F>) {
    let ring = equation.ring();
    let h = ring.pow_vartime(equation.completed(), &[Limb((p / 2) as _)]);
    ([p - 1, p - 2, 2 * p - 1, 2 * p - 2].map(|i| ring.constant(ring.coefficient(&h, i))), h)
}

/// Whether the first equation gives `r`. In most coordinates it does, unless the matrix is zero.
pub(super) fn is_triangular<F: Field>(equation: &Equation<F>, p: usize) -> bool {
    !cartier_matrix(equation, p).0[1].is_zero()
}

/// The classes of order `p`, or `None` if these coordinates are unlucky. With `only_rational`, those
/// whose `u` is not over the field are left out.
pub(super) fn of_characteristic_order<F: Field>(
    equation: &Equation<F>,
    p: usize,
    only_rational: bool,
) -> Option<Vec<Family<F>>> {
    let (ring, field) = (equation.ring(), equation.field());
    let (matrix, _) = cartier_matrix(equation, p);
    if matrix.iter().all(Poly::<F>::is_zero) {
        return Some(Vec::new());
    }
    let [m00, m01, m10, m11] = &matrix;
    let power = ring.monomial(p / 2);
    let r = ring.scale(&ring.sub(&power, m00), &field.invert_vartime(m01.leading()?)?);
    let left = ring.mul(&power, &ring.pow_vartime(&r, &[Limb(p as _)]));
    let condition = ring.sub(&left, &ring.add(m10, &ring.mul(m11, &r)));
    let moduli: Vec<_> = if only_rational {
        let linear = |t| ring.sub(&ring.x(), &ring.constant(t));
        ring.find_roots(&condition, Meter::SILENT).into_iter().map(linear).collect()
    } else {
        ring.factor_product(&[condition], Meter::SILENT).into_iter().map(|f| f.poly).collect()
    };
    let family = |modulus: Poly<F>| {
        let extension = ExtensionField::from_irreducible(ring, modulus.clone());
        let over_t = extension.invert_vartime(&extension.generator())?;
        let above = PolyRing::new(extension.clone());
        let twist =
            above.poly(equation.completed().coefficients().iter().map(|c| ring.scale(&over_t, c)));
        let numerator = above.poly([ring.one(), extension.reduce(&r)]);
        let form = form_of(&above, &twist, [&numerator, &above.one()], p);
        Some(Family { modulus, form, pairs: 1 })
    };
    // The root t = 0 is the zero differential.
    Some(moduli.into_iter().filter_map(family).collect())
}

/// A class whose multiple by `p` has these distinct finite points, if there is one. The equation must
/// be [triangular](is_triangular).
pub(super) fn divide<F: Field>(
    jacobian: &Jacobian<F>,
    pair: &PointPair<F>,
    p: usize,
) -> Option<Class<F>> {
    let (equation, PointPair { u, v }) = (jacobian.equation(), pair);
    let (ring, field) = (equation.ring(), equation.field());
    let power = |a: &Poly<F>, exponent: usize| ring.pow_vartime(a, &[Limb(exponent as _)]);
    let twisted = |a: &Poly<F>| ring.poly(a.coefficients().iter().map(|c| field.frobenius(c)));
    let ([m00, m01, m10, m11], h) = cartier_matrix(equation, p);

    // The numerator is w + (a + b·x)·u. Cartier's operator moves the part with w by a regular one.
    let w = ring.scale(&ring.reduce(&ring.mul(v, &ring.derivative(u)), u), &ring.one_half());
    let spread = ring.mul(&ring.mul(&w, &h), &power(u, p - 1));
    let image = ring.poly(spread.into_coefficients().into_iter().skip(p - 1).step_by(p));
    let moved = ring.quotient(&ring.sub(&image, &twisted(&w)), &twisted(u));
    let [k0, k1] = [0, 1].map(|i| ring.constant(ring.coefficient(&moved, i)));
    let a = &ring.bind(ring.x());
    let [m00, m10, m11, k0, k1] = [m00, m10, m11, k0, k1].map(|c| ring.bind(c));
    let b = ring.bind(ring.monomial(p)) - m00 * a - k0;
    let b = ring.scale(b.element(), &field.invert_vartime(m01.leading()?)?);
    let condition = ring.bind(power(&b, p)) - m10 * a - m11 * ring.bind(b.clone()) - k1;

    let a = ring.find_roots(condition.element(), Meter::SILENT).pop()?;
    let numerator = ring.add(&w, &ring.mul(&ring.poly([a.clone(), ring.evaluate(&b, &a)]), u));
    let form = ring.poly(form_of(ring, equation.completed(), [&numerator, u], p));
    let class = jacobian.class_of_pair(Some(pair));
    let signs = [[false, false], [false, true], [true, false], [true, true]];
    let mut parts = signs.into_iter().filter_map(|signs| jacobian.class_above(&form, signs));
    parts.find(|part| part * p as i64 == class)
}

/// The form `u_E` for the differential `du/2u + N·dx/(u·y)` on `y² = g`, where `u` is 1 or `u_D`.
/// Its function `f = A + B·y` has `u·A′ = A·u′/2 + N·B` and `u·(B′·g + B·g′/2) = B·g·u′/2 + N·A`.
fn form_of<F: Field>(
    ring: &PolyRing<F>,
    g: &Poly<F>,
    [numerator, u]: [&Poly<F>; 2],
    p: usize,
) -> [F::Element; 3] {
    // The unknowns are the coefficients of A, and then those of B.
    let len = p + 1 + u.deg() / 2;
    let split = |unknowns: &Poly<F>| {
        let terms = || unknowns.coefficients().iter().cloned();
        [ring.poly(terms().take(len)), ring.poly(terms().skip(len))].map(|part| ring.bind(part))
    };
    let slope = |a: &Value<PolyRing<F>>| ring.bind(ring.derivative(a.element()));
    let [g, numerator, u] = &[g, numerator, u].map(|a| ring.bind(a.clone()));
    let mut index = 0;
    let (_, solution) = PowerBasis::new(ring, || {
        let [a, b] = &split(&ring.monomial(index));
        index += 1;
        let first = (u * slope(a) - numerator * b).double() - a * slope(u);
        let second =
            (u * slope(b) * g - numerator * a).double() + b * (u * slope(g) - g * slope(u));
        (first + second * ring.bind(ring.monomial(2 * len))).get()
    });
    let ([a, b], field) = (split(&solution), ring.field());
    let norm = ring.quotient((a.square() - b.square() * g).element(), u.element());
    [0, p, 2 * p]
        .map(|i| (1..field.degree()).fold(ring.coefficient(&norm, i), |c, _| field.frobenius(&c)))
}
