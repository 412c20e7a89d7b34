//! From the theta model to a curve of genus 2 and its classes.
//!
//! On a Jacobian, the four vectors of the identity's jet are a basis. The coordinates of a point in
//! that basis are its Cassels–Flynn coordinates, on the one model `y² = f(x)` where `∂₁` and `∂₂` are
//! the usual flows. So they give `u`, and its derivatives give `v`.
//!
//! The kernel of the dual step changes signs of theta coordinates. If its three classes have the
//! forms `H₁, H₂, H₃` for their `u`, then `f = −H₁H₂H₃/Res(H₁, H₂)`, twist included.

use core::array;

use subtle::Choice;

use super::algebra::{
    Values, bind, cofactors, cross, discriminant, dot, factor, integers, inverse, product,
    substitute, unless,
};
use super::jet::{IdentityJet, PointJet};
use super::{Hyperelliptic, HyperellipticClass};
use crate::field::{FixedField, Value};

/// The Jacobian that a Kummer surface belongs to.
pub(super) struct Sextic<'f, F: FixedField> {
    field: &'f F,
    /// The linear forms that give `u₀`, `u₁` and `u₂`.
    projection: [Values<'f, F, 4>; 3],
    /// The `x` and `z` of that model, as forms in those of the result.
    coordinates: [Values<'f, F, 2>; 2],
    f: Values<'f, F, 7>,
}

impl<'f, F: FixedField> Sextic<'f, F> {
    /// The Jacobian, and whether the surface is one.
    pub(super) fn new(field: &'f F, identity: &IdentityJet<F>) -> (Self, Choice) {
        let basis = identity.each_ref().map(|vector| bind(field, vector));
        let ([_, c11, c12, c22], determinant) = cofactors(&basis);
        let scale = inverse(field, determinant.double().double());
        let projection = [c11, c12.map(|c| c.double()), c22].map(|form| form.map(|c| c * scale));

        let [a, b, c, d] = basis[0];
        let h = [[a, -b, c, -d], [a, b, -c, -d], [a, -b, -c, d]]
            .map(|node| projection.each_ref().map(|form| dot(form, &node)));
        let [m0, m1, m2] = cross(&h[0], &h[1]);
        let twist = inverse(field, m0 * m2 - m1.square());
        let f = product(field, &[&h[0], &h[1], &h[2], &[twist]]);

        let coordinates = quintic_coordinates(field, &h, &f);
        let f = substitute(field, &f, &coordinates);
        (Self { field, projection, coordinates, f }, !determinant.zero_mask())
    }

    pub(super) fn curve(&self) -> Hyperelliptic<F> {
        Hyperelliptic { field: self.field.clone(), f: self.f.map(Value::get) }
    }

    /// Along the flow of a linear form `L`, `v ≡ −L·∂u/Res(u, L)` modulo `u`. One of the forms
    /// `1`, `x` and `1 + x` is prime to `u`, unless `u = 0` and the class is the identity.
    pub(super) fn class(&self, point: &PointJet<F>) -> HyperellipticClass<F> {
        let field = self.field;
        let [u, d1, d2] = point
            .each_ref()
            .map(|vector| self.projection.each_ref().map(|form| dot(form, &bind(field, vector))));
        let [zero, one] = integers(field, [0, 1]);
        let mut flow = [one, one, u[0] - u[1] + u[2]];
        for other in [[zero, one, u[0]], [one, zero, u[2]]] {
            flow = unless(flow, !other[2].zero_mask(), other);
        }
        let [l0, l1, resultant] = flow;
        let du: Values<'f, F, 3> = array::from_fn(|i| l0 * d1[i] + l1 * d2[i]);
        let v = product(field, &[&du, &[l0, l1], &[-inverse(field, resultant)]]);
        let u = substitute(field, &u, &self.coordinates);
        HyperellipticClass::from_forms(field, u, substitute(field, &v, &self.coordinates))
    }
}

/// Coordinates in which `f` is a monic quintic if one of its factors `h` has a root, and else the
/// same coordinates.
fn quintic_coordinates<'f, F: FixedField>(
    field: &'f F,
    h: &[Values<'f, F, 3>; 3],
    f: &Values<'f, F, 7>,
) -> [Values<'f, F, 2>; 2] {
    let splits = |form: &_| field.is_square(discriminant(form).element());
    let chosen = h[..2].iter().fold(h[2], |other, form| unless(other, splits(form), *form));
    let ([[l0, l1], _], has_root) = factor(field, &chosen);

    // The root (−l₀ : l₁) goes to infinity. As l₁ is one or zero, (l₁ : 1 − l₁) is another point.
    let [zero, one] = integers(field, [0, 1]);
    let moved = [[l1, -l0], [one - l1, l1]];
    let scale = inverse(field, substitute(field, f, &moved)[5]);
    let [x, z] = moved.map(|[of_z, of_x]| [of_z * scale, of_x]);
    [unless([zero, one], has_root, x), unless([one, zero], has_root, z)]
}
