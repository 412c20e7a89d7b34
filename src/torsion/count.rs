//! Listing the elements of a field, and counting the points of a curve one by one.

use alloc::vec::Vec;

use crate::curve::Equation;
use crate::field::{Field, limbs};
use crate::poly::word_at;

/// The characteristic, or `u64::MAX` if it is larger.
pub(super) fn characteristic<F: Field>(field: &F) -> u64 {
    let p = field.characteristic();
    if limbs::bits_vartime(p.as_ref()) > 64 { u64::MAX } else { word_at(p.as_ref(), 0) }
}

/// The number of elements, or `u64::MAX` if it is larger.
pub(super) fn size<F: Field>(field: &F) -> u64 {
    characteristic(field).saturating_pow(field.degree() as u32)
}

/// The element whose coordinates are the digits of `index` in base `p`.
pub(super) fn element<F: Field>(field: &F, mut index: u64) -> F::Element {
    let (p, mut element) = (characteristic(field), field.zero());
    for place in 0..field.degree() {
        let digit = field.reduce_le_bytes(&(index % p).to_le_bytes());
        element = field.add(&element, &field.mul(&digit, &field.basis(place)));
        index /= p;
    }
    element
}

/// Every element, in turn.
pub(super) fn elements<F: Field>(field: &F) -> impl Iterator<Item = F::Element> {
    (0..size(field)).map(|index| element(field, index))
}

/// The number of square roots of `value`.
fn roots<F: Field>(field: &F, value: &F::Element) -> i64 {
    if field.is_zero_vartime(value) { 1 } else { 2 * i64::from(field.is_square(value).unwrap_u8()) }
}

/// `g` at each point of the projective line.
fn values<F: Field>(equation: &Equation<F>) -> impl Iterator<Item = F::Element> {
    let (ring, g) = (equation.ring(), equation.completed());
    elements(ring.field()).map(|x| ring.evaluate(g, &x)).chain([ring.coefficient(g, 6)])
}

/// The number of points over `F_q`, in `q` steps.
pub(crate) fn count_points<F: Field>(equation: &Equation<F>) -> i64 {
    values(equation).map(|value| roots(equation.field(), &value)).sum()
}

/// The number of points over `F_q²`, in `q²/2` steps.
pub(crate) fn count_points_over_square<F: Field>(equation: &Equation<F>) -> i64 {
    let (ring, field) = (equation.ring(), equation.field());
    let mut points = values(equation).map(|value| roots(field, &field.square(&value))).sum();
    // The other abscissas are a ± √d. There g is a square exactly when its norm is one.
    let non_squares: Vec<_> = elements(field).filter(|d| roots(field, d) == 0).collect();
    for a in elements(field) {
        let moved = ring.translate(equation.completed(), &a);
        let part = |first| ring.poly(moved.coefficients()[first..].iter().step_by(2).cloned());
        let parts = [part(0), part(1)];
        for d in &non_squares {
            let [even, odd] = parts.each_ref().map(|part| field.square(&ring.evaluate(part, d)));
            points += 2 * roots(field, &field.sub(&even, &field.mul(d, &odd)));
        }
    }
    points
}
