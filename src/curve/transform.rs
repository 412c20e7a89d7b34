//! Isomorphisms between equations `y² = g(x)`.
//!
//! Read `g` as a binary form of degree 6 in `(x : z)`, and `y` as having degree 3. Then infinity is
//! a place like any other, and every isomorphism is a linear change of `(x, z)` with a scaling of
//! `y`. A form is stored as its polynomial at `z = 1`; a drop in degree is a root at infinity.

use crate::field::{Field, Ring};
use crate::poly::{Poly, PolyRing};

/// The change from coordinates `(x, y, z)` to `(X, Y, Z)` given by `x = aX + bZ`, `z = cX + dZ`
/// and `Y = scale·y`.
#[derive(Clone, Debug)]
pub(crate) struct Transform<F: Field> {
    /// `[[b, a], [d, c]]`: the linear forms `x` and `z`, constant terms first.
    pub(crate) rows: [[F::Element; 2]; 2],
    pub(crate) scale: F::Element,
}

impl<F: Field> Transform<F> {
    /// `Y = scale·y`, and nothing else.
    pub(crate) fn scaling(field: &F, scale: F::Element) -> Self {
        Self { rows: [[field.zero(), field.one()], [field.one(), field.zero()]], scale }
    }

    /// This change, followed by `next`.
    pub(crate) fn then(&self, field: &F, next: &Self) -> Self {
        let [x, z] = &next.rows;
        let substitute = |[of_z, of_x]: &[F::Element; 2]| {
            [0, 1].map(|i| field.sum_of_products([(of_x, &x[i]), (of_z, &z[i])].into_iter()))
        };
        Self {
            rows: self.rows.each_ref().map(substitute),
            scale: field.mul(&self.scale, &next.scale),
        }
    }

    /// The same change over an extension.
    pub(crate) fn map<E: Field>(&self, embed: &impl Fn(&F::Element) -> E::Element) -> Transform<E> {
        let rows = self.rows.each_ref().map(|row| row.each_ref().map(embed));
        Transform { rows, scale: embed(&self.scale) }
    }

    /// A form of the given degree, in the new coordinates.
    pub(crate) fn form(&self, ring: &PolyRing<F>, form: &Poly<F>, degree: usize) -> Poly<F> {
        let [x, z] = self.rows.clone().map(|row| ring.poly(row));
        let mut image = ring.constant(ring.coefficient(form, degree));
        let mut power_of_z = ring.one();
        for index in (0..degree).rev() {
            power_of_z = ring.mul(&power_of_z, &z);
            let term = ring.scale(&power_of_z, &ring.coefficient(form, index));
            image = ring.add(&ring.mul(&image, &x), &term);
        }
        image
    }

    /// The two points `u = 0`, `y = v`, in the new coordinates.
    pub(crate) fn pair(&self, ring: &PolyRing<F>, pair: &PointPair<F>) -> PointPair<F> {
        let v = ring.scale(&self.form(ring, &pair.v, 3), &self.scale);
        PointPair { u: self.form(ring, &pair.u, 2), v }
    }

    /// The old `(x, z)` at the new `(X, Z)`.
    pub(crate) fn old_abscissa(&self, field: &F, [x, z]: &[F::Element; 2]) -> [F::Element; 2] {
        let row = |[b, a]: &[F::Element; 2]| field.sum_of_products([(a, x), (b, z)].into_iter());
        self.rows.each_ref().map(row)
    }
}

/// Two points of `y² = g`: the roots of the nonzero quadratic form `u`, with `y` given by the cubic
/// form `v`. They stand for their sum minus the canonical class.
#[derive(Clone, Debug)]
pub(crate) struct PointPair<F: Field> {
    pub(crate) u: Poly<F>,
    pub(crate) v: Poly<F>,
}

impl<F: Field> PointPair<F> {
    /// The one spelling of these points: `u` is monic, and `v` is its [`residue`].
    pub(crate) fn reduced(&self, ring: &PolyRing<F>) -> Self {
        let u = ring.monic(&self.u);
        Self { v: residue(ring, &self.v, 3, &u, 2 - u.deg()), u }
    }
}

/// A form of the given degree, modulo the roots of `u` and a root of some multiplicity at infinity.
/// That keeps one top term for each root at infinity, and reduces the rest modulo `u`.
pub(crate) fn residue<F: Field>(
    ring: &PolyRing<F>,
    form: &Poly<F>,
    degree: usize,
    u: &Poly<F>,
    at_infinity: usize,
) -> Poly<F> {
    if at_infinity == 0 {
        return ring.reduce(form, u);
    }
    let is_kept = |i| i + at_infinity > degree;
    let term = |i| if is_kept(i) { ring.coefficient(form, i) } else { ring.field().zero() };
    let top = ring.poly((0..=degree).map(term));
    ring.add(&top, &ring.reduce(&ring.sub(form, &top), u))
}
