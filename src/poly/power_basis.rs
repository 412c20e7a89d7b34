//! Minimal polynomials, by finding the first linear relation among the powers of an element.

use alloc::vec::Vec;

use super::{Poly, PolyRing};
use crate::field::{Field, Ring};

/// The span of the powers of an element `θ` of an algebra over `F`, in echelon form.
/// A vector of the algebra is held as a polynomial whose coefficients are its coordinates.
pub(crate) struct PowerBasis<'a, F: Field> {
    ring: &'a PolyRing<F>,
    /// Monic vectors by falling degree, each with the polynomial in `θ` that equals it.
    rows: Vec<(Poly<F>, Poly<F>)>,
}

impl<'a, F: Field> PowerBasis<'a, F> {
    /// The span and the minimal polynomial of `θ`. Each call of `next_power` yields the next of
    /// `1, θ, θ², …`.
    pub(crate) fn new(
        ring: &'a PolyRing<F>,
        mut next_power: impl FnMut() -> Poly<F>,
    ) -> (Self, Poly<F>) {
        let mut basis = Self { ring, rows: Vec::new() };
        let mut monomial = ring.one();
        loop {
            let (rest, spanned) = basis.decompose(next_power());
            let mut row = (rest, ring.sub(&monomial, &spanned));
            if row.0.is_zero() {
                return (basis, row.1);
            }
            if let Some(inverse) = ring.leading_inverse(&row.0) {
                row = (ring.scale(&row.0, &inverse), ring.scale(&row.1, &inverse));
            }
            let place = basis.rows.partition_point(|(vector, _)| vector.deg() > row.0.deg());
            basis.rows.insert(place, row);
            monomial.0.insert(0, ring.field().zero());
        }
    }

    /// The polynomial in `θ` that equals `vector`, which must lie in the span.
    pub(crate) fn express(&self, vector: Poly<F>) -> Poly<F> {
        self.decompose(vector).1
    }

    /// The same for any vector, or `None` if it lies outside the span.
    pub(crate) fn try_express(&self, vector: Poly<F>) -> Option<Poly<F>> {
        let (rest, spanned) = self.decompose(vector);
        rest.is_zero().then_some(spanned)
    }

    /// `(rest, g)` with `vector = rest + g(θ)`, and `rest` zero at every pivot.
    fn decompose(&self, mut vector: Poly<F>) -> (Poly<F>, Poly<F>) {
        let ring = self.ring;
        let mut spanned = ring.zero();
        for (row, expression) in &self.rows {
            let weight = ring.coefficient(&vector, row.deg());
            vector = ring.sub(&vector, &ring.scale(row, &weight));
            spanned = ring.add(&spanned, &ring.scale(expression, &weight));
        }
        (vector, spanned)
    }
}
