//! The choice of a method for each question. Nothing here is generic, so all of it is compiled once.

use alloc::vec::Vec;

use super::dividing::preimage;
use super::erased::Erased;
use super::locate::ask;
use super::{questions, small};
use crate::curve::Equation;
use crate::field::Field;
use crate::model::{Class, Jacobian};
use crate::poly::{ExtensionField, Meter, Poly};
use crate::torsion::TorsionError;
use crate::torsion::count::{characteristic, size};

/// The largest field whose points are counted for the sake of torsion.
const MOST_COUNTED: u64 = 1 << 24;

/// `ψn`, for an odd prime `n`.
pub(super) fn division_polynomial(
    equation: &Equation<Erased>,
    n: u32,
    meter: Meter,
) -> Result<Poly<Erased<'static>>, TorsionError> {
    ask(equation, n, &questions::DivisionPolynomial(equation.ring()), meter)?
        .ok_or(TorsionError::Degenerate(n))
}

/// One class from each Galois orbit of odd prime order `n`, over its smallest field.
pub(super) fn orbits<'a>(
    jacobian: &Jacobian<Erased<'a>>,
    n: u32,
    meter: Meter,
) -> Result<Vec<Class<ExtensionField<Erased<'a>>>>, TorsionError> {
    ask(jacobian.equation(), n, &questions::Orbits(jacobian, n), meter)
}

/// The rational classes that `n = prime^exponent` kills, given those that `n/prime` kills.
pub(super) fn rational<'a>(
    jacobian: &Jacobian<Erased<'a>>,
    [prime, exponent]: [u32; 2],
    below: Vec<Class<Erased<'a>>>,
    meter: Meter,
) -> Result<Vec<Class<Erased<'a>>>, TorsionError> {
    let n = prime.pow(exponent);
    // Without a class of order n/prime there is none of order n.
    if exponent > 1
        && below.iter().all(|class| (class * i64::from(n / prime / prime)).is_identity())
    {
        return Ok(below);
    }
    let is_eliminated = prime != 2 && characteristic(jacobian.field()) != u64::from(prime);
    // Counting takes q steps, and elimination about n⁸ that are cheaper, above all in a prime field.
    let cheaper = if jacobian.field().degree() == 1 { 1024 } else { 32 };
    let worth_counting = if is_eliminated { u64::from(n).pow(8) / cheaper } else { 0 };
    if size(jacobian.field()) <= worth_counting.clamp(small::ALWAYS_COUNTED, MOST_COUNTED)
        && let Some(order) = small::group_order(jacobian)
    {
        return Ok(small::torsion(jacobian, order, prime.into(), exponent));
    }
    if exponent > 1 && !is_eliminated {
        return Ok(preimage(jacobian, &below, prime.into(), meter));
    }
    ask(jacobian.equation(), n, &questions::Rational(jacobian, n), meter)
}
