//! Frobenius modulo the characteristic, from the Cartier–Manin matrix.
//!
//! Let `c_i` be the coefficients of `g^((p − 1)/2)`, and `A` the 2 × 2 matrix of the `c_(ip − j)`.
//! Modulo `p`, `χ` is `T²` times the characteristic polynomial of `A^(σ^(k − 1))·…·A^σ·A`, where
//! `σ` raises entries to the power `p` and `q = p^k`.

use super::frobenius::field_size;
use super::{Frobenius, Integer, Residue};
use crate::curve::Equation;
use crate::field::{Field, Ring};

/// The power of `g` has degree `3p`, so `p` must be small.
pub(super) const LARGEST_CHARACTERISTIC: u32 = 1 << 13;

/// `χ` modulo the characteristic `p`.
pub(super) fn residue<F: Field>(equation: &Equation<F>, p: u32) -> Residue {
    let (ring, field) = (equation.ring(), equation.field());
    let power = ring.pow_vartime(equation.completed(), Integer::from(p / 2).limbs());
    let mut conjugate =
        [1, 2].map(|i| [1, 2].map(|j| ring.coefficient(&power, i * p as usize - j)));
    let mut product = conjugate.clone();
    for _ in 1..field.degree() {
        conjugate = conjugate.map(|row| row.map(|c| field.frobenius(&c)));
        let entry = |[left, right]: &[F::Element; 2], j: usize| {
            field.add(&field.mul(left, &product[0][j]), &field.mul(right, &product[1][j]))
        };
        product = conjugate.each_ref().map(|row| [0, 1].map(|j| entry(row, j)));
    }
    let [[a, b], [c, d]] = product.map(|row| row.map(|entry| field.bind(entry)));
    let [s1, s2] = [&a + &d, a * d - b * c]
        .map(|value| Integer::from_limbs(field.coordinate(value.element(), 0).as_ref()));
    Residue::of(&Frobenius { q: field_size(field), s1, s2 }, p)
}
