//! The classes whose order is the characteristic `p`.
//!
//! If `p·D` is the divisor of `f`, then `df/f` is a regular differential that Cartier's operator
//! fixes, and this is a bijection (Serre, *Sur la topologie des variétés algébriques en
//! caractéristique p*). Write it as `√t·(1 + r·x)·dx/y`. With `h = g^((p−1)/2)`, it is fixed when
//!
//! ```text
//! t^((p−1)/2) = h[p−1] + h[p−2]·r        t^((p−1)/2)·r^p = h[2p−1] + h[2p−2]·r
//! ```
//!
//! Then `f` solves a linear differential equation, and its norm is `u^p`.

use alloc::vec::Vec;

use crypto_bigint::Limb;

use super::family::Family;
use crate::curve::Equation;
use crate::field::{Field, Ring};
use crate::poly::{ExtensionField, Meter, Poly, PolyRing, PowerBasis};

/// The classes of order `p`, or `None` if these coordinates are unlucky. With `only_rational`, those
/// whose `u` is not over the field are left out.
pub(super) fn of_characteristic_order<F: Field>(
    equation: &Equation<F>,
    p: usize,
    only_rational: bool,
) -> Option<Vec<Family<F>>> {
    let (ring, field) = (equation.ring(), equation.field());
    let h = ring.pow_vartime(equation.completed(), &[Limb((p / 2) as _)]);
    let matrix =
        [p - 1, p - 2, 2 * p - 1, 2 * p - 2].map(|i| ring.constant(ring.coefficient(&h, i)));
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
        let form = form_of(&above, &twist, &above.poly([ring.one(), extension.reduce(&r)]), p);
        Some(Family { modulus, form, pairs: 1 })
    };
    // The root t = 0 is the zero differential.
    Some(moduli.into_iter().filter_map(family).collect())
}

/// The form `u` of the class of `λ·dx/y` on `y² = g`. Its function `f = A + B·y` has degree `p`, with
/// `A′ = λ·B` and `B′·g + B·g′/2 = λ·A`.
fn form_of<F: Field>(
    ring: &PolyRing<F>,
    g: &Poly<F>,
    lambda: &Poly<F>,
    p: usize,
) -> [F::Element; 3] {
    // The unknowns are the p + 1 coefficients of A, and then those of B.
    let split = |unknowns: &Poly<F>| {
        let terms = || unknowns.coefficients().iter().cloned();
        [ring.poly(terms().take(p + 1)), ring.poly(terms().skip(p + 1))]
    };
    let half_slope = ring.scale(&ring.derivative(g), &ring.one_half());
    let mut unknowns = (0..).map(|index| split(&ring.monomial(index)));
    let (_, solution) = PowerBasis::new(ring, || {
        let [a, b] = unknowns.next().expect("there is no last index");
        let first = ring.sub(&ring.derivative(&a), &ring.mul(lambda, &b));
        let second =
            ring.sum_of_products([(&ring.derivative(&b), g), (&b, &half_slope)].into_iter());
        let second = ring.sub(&second, &ring.mul(lambda, &a));
        ring.add(&first, &ring.mul(&second, &ring.monomial(p)))
    });
    let [a, b] = split(&solution);
    let (field, norm) = (ring.field(), ring.sub(&ring.square(&a), &ring.mul(&ring.square(&b), g)));
    [0, p, 2 * p]
        .map(|i| (1..field.degree()).fold(ring.coefficient(&norm, i), |c, _| field.frobenius(&c)))
}
