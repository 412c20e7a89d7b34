//! Frobenius over the smallest fields, from the points over `F_q` and `F_q²`.

use alloc::vec;
use alloc::vec::Vec;

use super::frobenius::{characteristic, field_size};
use super::{Frobenius, Integer};
use crate::curve::Equation;
use crate::field::Field;

/// From this size on, `(√q + 1)⁴ < 2·(√q − 1)⁴`: no possible order divides another, so a proof by
/// subgroups always ends.
const LEAST_FOR_SUBGROUPS: u64 = 137;

/// Counts the points, if the field is too small for a proof by subgroups.
pub(super) fn count<F: Field>(equation: &Equation<F>) -> Option<Frobenius> {
    let (ring, field, g) = (equation.ring(), equation.field(), equation.completed());
    let q = field_size(field).to_u64().filter(|&q| q < LEAST_FOR_SUBGROUPS)? as i64;
    let elements = elements(field, characteristic(field).to_u64()? as i64);
    let points_above = |value: &F::Element| match field.is_zero_vartime(value) {
        true => 1,
        false => 2 * i64::from(field.is_square(value).unwrap_u8()),
    };
    let non_squares: Vec<_> = elements.iter().filter(|d| points_above(d) == 0).collect();

    let (mut points, mut points_over_square) = (0, 0);
    for value in elements.iter().map(|x| ring.evaluate(g, x)).chain([ring.coefficient(g, 6)]) {
        points += points_above(&value);
        points_over_square += if field.is_zero_vartime(&value) { 1 } else { 2 };
    }
    // The other abscissas are a ± √d. There g is a square exactly when its norm is one.
    for a in &elements {
        let shifted = ring.translate(g, a);
        let [even, odd] = [0, 1]
            .map(|first| ring.poly((first..7).step_by(2).map(|i| ring.coefficient(&shifted, i))));
        for &d in &non_squares {
            let [even, odd] = [&even, &odd].map(|part| field.square(&ring.evaluate(part, d)));
            points_over_square += 2 * points_above(&field.sub(&even, &field.mul(d, &odd)));
        }
    }
    let s1 = q + 1 - points;
    let s2 = (s1 * s1 - (q * q + 1 - points_over_square)) / 2;
    Some(Frobenius { q: Integer::from(q), s1: s1.into(), s2: s2.into() })
}

fn elements<F: Field>(field: &F, p: i64) -> Vec<F::Element> {
    (0..field.degree()).fold(vec![field.zero()], |span, index| {
        let multiples = (0..p).map(|n| field.mul(&field.integer(n), &field.basis(index)));
        multiples.flat_map(|m| span.iter().map(move |a| field.add(a, &m))).collect()
    })
}
