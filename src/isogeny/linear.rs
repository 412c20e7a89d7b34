//! Linear relations among polynomials, without a division.

use alloc::vec::Vec;
use core::{array, iter};

use crate::field::{Field, Ring, Value};
use crate::poly::{Poly, PolyRing};

/// The first relation `Σ cᵢ·vectors[i] = 0`, as the polynomial of its coefficients. Its degree is
/// the index of the first vector that depends on those before it.
pub(super) fn first_relation<F: Field>(ring: &PolyRing<F>, vectors: &[Poly<F>]) -> Option<Poly<F>> {
    let field = ring.field();
    // Combinations of distinct degrees, each with its coefficients.
    let mut echelon: Vec<[Poly<F>; 2]> = Vec::new();
    for (index, vector) in vectors.iter().enumerate() {
        let unit = ring.poly(iter::repeat_n(field.zero(), index).chain([field.one()]));
        let mut row = [vector.clone(), unit];
        while let Some(pivot) = echelon.iter().find(|pivot| pivot[0].degree() == row[0].degree()) {
            let (ours, theirs) = (row[0].leading()?, pivot[0].leading()?);
            row = [0, 1]
                .map(|i| ring.sub(&ring.scale(&row[i], theirs), &ring.scale(&pivot[i], ours)));
        }
        if row[0].is_zero() {
            let [_, coefficients] = row;
            return Some(coefficients);
        }
        echelon.push(row);
    }
    None
}

/// The relation among vectors of which all but the last are independent, or `None` if they are not
/// or the last is outside their span. The last coefficient is not zero.
pub(super) fn relation<'a, F: Field, const N: usize>(
    ring: &'a PolyRing<F>,
    vectors: &[Poly<F>; N],
) -> Option<[Value<'a, F>; N]> {
    let coefficients = first_relation(ring, vectors).filter(|found| found.deg() == N - 1)?;
    Some(array::from_fn(|i| ring.field().bind(ring.coefficient(&coefficients, i))))
}

/// `1/a`, for an `a` that the caller has shown not to be zero.
pub(super) fn inverse<'a, F: Field>(field: &'a F, a: &Value<'_, F>) -> Value<'a, F> {
    field.bind(field.invert_vartime(a.element()).expect("zero is a case of its own"))
}

/// `numerator/denominator`, for a denominator that is prime to the characteristic.
pub(super) fn fraction<F: Field>(field: &F, numerator: i64, denominator: i64) -> Value<'_, F> {
    inverse(field, &field.bind(field.integer(denominator))) * field.bind(field.integer(numerator))
}
