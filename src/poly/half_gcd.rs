//! Euclid's algorithm on long polynomials, by halves (Knuth and Schönhage).
//!
//! The first quotients, up to a total degree `k`, depend only on the top `2k + 1` coefficients.

use core::mem;

use super::{Poly, PolyRing, Polynomial};
use crate::field::{Field, Ring};

/// Up to this total degree, quotients are found one by one.
const BY_STEPS: usize = 32;

/// The rows that give two successive remainders as combinations of the first two.
type Matrix<F> = [[Poly<F>; 2]; 2];

impl<F: Field> PolyRing<F> {
    /// The steps from `(a, b)` to the first pair of remainders whose second has a degree below
    /// `deg a − k`. Requires `deg a ≥ deg b` and `deg a ≥ k`.
    pub(crate) fn euclid_matrix(&self, a: &Poly<F>, b: &Poly<F>, k: usize) -> Matrix<F> {
        let cut = a.deg().saturating_sub(2 * k);
        let mut pair = [a, b].map(|a| Polynomial(a.0.get(cut..).unwrap_or(&[]).to_vec()));
        let floor = pair[0].deg() - k;
        let mut matrix = [[self.one(), self.zero()], [self.zero(), self.one()]];
        if k > BY_STEPS && pair[1].degree() >= Some(floor) {
            matrix = self.euclid_matrix(&pair[0], &pair[1], k / 2);
            pair = self.apply(&matrix, &pair[0], &pair[1]);
        }
        while pair[1].degree() >= Some(floor) {
            let quotient = self.quotient(&pair[0], &pair[1]);
            let next = |a: &Poly<F>, b: &Poly<F>| self.sub(a, &self.mul(&quotient, b));
            let (remainder, row) =
                (next(&pair[0], &pair[1]), [0, 1].map(|i| next(&matrix[0][i], &matrix[1][i])));
            pair[0] = mem::replace(&mut pair[1], remainder);
            matrix[0] = mem::replace(&mut matrix[1], row);
            if k > BY_STEPS {
                let rest = self.euclid_matrix(&pair[0], &pair[1], pair[0].deg() - floor);
                let [[a, c], [b, d]] =
                    [0, 1].map(|i| self.apply(&rest, &matrix[0][i], &matrix[1][i]));
                return [[a, b], [c, d]];
            }
        }
        matrix
    }

    pub(crate) fn apply(&self, matrix: &Matrix<F>, a: &Poly<F>, b: &Poly<F>) -> [Poly<F>; 2] {
        matrix.each_ref().map(|row| self.sum_of_products(row.iter().zip([a, b])))
    }

    /// `[r, t]` with `r ≡ t·a` modulo `modulus`, where `t` is monic of degree at most `k` and
    /// `deg r < deg modulus − k`. If `a` is such a fraction in lowest terms, this is it.
    pub(crate) fn fraction(&self, a: &Poly<F>, modulus: &Poly<F>, k: usize) -> [Poly<F>; 2] {
        let [_, [s, t]] = self.euclid_matrix(modulus, a, k);
        let r = self.sum_of_products([(&s, modulus), (&t, a)].into_iter());
        match self.leading_inverse(&t) {
            Some(inverse) => [r, t].map(|a| self.scale(&a, &inverse)),
            None => [r, t],
        }
    }
}
