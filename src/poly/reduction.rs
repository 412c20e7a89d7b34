//! Reducing products in an extension field.

use alloc::vec;
use alloc::vec::Vec;

use super::{Modulus, Poly, PolyRing};
use crate::field::Field;

/// The most nonzero entries of a table, for each degree of the modulus.
const WIDEST_TABLE: usize = 160;

/// Reduces polynomials of degree below `2n − 1` modulo one of degree `n`, in place.
pub(super) enum Reduction<F: Field> {
    /// Row `i` lists each `k ≥ n` for which `x^k` reduces to something with a term in `x^i`, and
    /// that term. A sparse modulus has short rows.
    Table(Vec<Vec<(usize, F::Element)>>),
    Division(Modulus<F>),
}

impl<F: Field> Reduction<F> {
    pub(super) fn new(ring: &PolyRing<F>, modulus: &Poly<F>) -> Self {
        let (field, n) = (ring.field(), modulus.deg());
        let (mut rows, mut entries) = (vec![Vec::new(); n], 0);
        let mut power = vec![field.zero(); n];
        power[n - 1] = field.one();
        for k in n..2 * n - 1 {
            power.rotate_right(1);
            let top = core::mem::replace(&mut power[0], field.zero());
            for ((term, c), row) in power.iter_mut().zip(&modulus.0).zip(&mut rows) {
                *term = field.sub(term, &field.mul(&top, c));
                if !field.is_zero_vartime(term) {
                    row.push((k, term.clone()));
                    entries += 1;
                }
            }
            if entries > WIDEST_TABLE * n {
                return Self::Division(Modulus::new(ring, modulus.clone()));
            }
        }
        Self::Table(rows)
    }

    pub(super) fn apply(&self, ring: &PolyRing<F>, mut a: Poly<F>) -> Poly<F> {
        let (field, len) = (ring.field(), a.0.len());
        match self {
            Self::Division(modulus) => modulus.reduce(a),
            Self::Table(rows) if len <= rows.len() => a,
            Self::Table(rows) => {
                for (i, row) in rows.iter().enumerate() {
                    let terms =
                        row.iter().take_while(|(k, _)| *k < len).map(|(k, c)| (&a.0[*k], c));
                    a.0[i] = field.add(&a.0[i], &field.sum_of_products(terms));
                }
                a.0.truncate(rows.len());
                ring.trimmed(a.0)
            }
        }
    }
}
