//! Random coordinates, in which nothing of interest lies at zero or at infinity.

use crate::curve::{Equation, Transform};
use crate::field::{Field, Ring};
use crate::poly::{Poly, PolyRing, SplitMix};

/// A curve `y² = g` after a random change of `x`. Its `g` has degree 6, and `g(0) ≠ 0`.
pub(super) struct Chart<F: Field> {
    pub(super) equation: Equation<F>,
    /// From the given coordinates to these.
    pub(super) forward: Transform<F>,
    pub(super) back: Transform<F>,
}

impl<F: Field> Chart<F> {
    /// Requires a field of at least 7 elements.
    pub(super) fn random(ring: &PolyRing<F>, g: &Poly<F>, rng: &mut SplitMix) -> Self {
        let field = ring.field();
        loop {
            // x = a − 1/(X + d), of determinant one.
            let [a, d] = [(); 2].map(|()| field.random(rng));
            let b = field.sub(&field.mul(&a, &d), &field.one());
            let rows = [[field.neg(&b), d.clone()], [a.clone(), field.integer(-1)]];
            let back = Transform { rows, scale: field.one() };
            let forward = Transform { rows: [[b, a], [d, field.one()]], scale: field.one() };
            let moved = forward.form(ring, g, 6);
            if moved.deg() == 6 && !field.is_zero_vartime(&moved.coefficients()[0]) {
                return Self { equation: Equation::new_unchecked(ring, moved), forward, back };
            }
        }
    }

    /// A quadratic form whose coefficients are polynomials, in the given coordinates.
    pub(super) fn form_back(&self, form: &[Poly<F>; 3]) -> [Poly<F>; 3] {
        let ring = self.equation.ring();
        let images = [ring.one(), ring.x(), ring.square(&ring.x())]
            .map(|monomial| self.back.form(ring, &monomial, 2));
        [0, 1, 2].map(|i| {
            let weights = images.each_ref().map(|image| ring.constant(ring.coefficient(image, i)));
            ring.sum_of_products(form.iter().zip(&weights))
        })
    }
}
