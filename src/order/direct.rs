//! Frobenius over the smallest fields, from the points over `F_q` and `F_q²`.

use super::Frobenius;
use super::frobenius::field_size;
use crate::curve::Equation;
use crate::field::Field;
use crate::torsion::{count_points, count_points_over_square};

/// From this size on, `(√q + 1)⁴ < 2·(√q − 1)⁴`: no possible order divides another, so a proof by
/// subgroups always ends.
const LEAST_FOR_SUBGROUPS: u64 = 137;

/// Counts the points, if the field is too small for a proof by subgroups.
pub(super) fn count<F: Field>(equation: &Equation<F>) -> Option<Frobenius> {
    let q = field_size(equation.field()).to_u64().filter(|&q| q < LEAST_FOR_SUBGROUPS)? as i64;
    let s1 = q + 1 - count_points(equation);
    let s2 = (s1 * s1 - (q * q + 1 - count_points_over_square(equation))) / 2;
    Some(Frobenius { q: q.into(), s1: s1.into(), s2: s2.into() })
}
