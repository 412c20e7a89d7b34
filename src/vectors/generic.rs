//! What the variable-time algorithms answer to a case.

use std::prelude::rust_2024::*;

use serde_json::Value;

use super::answer::{Answer, VARTIME, sorted};
use super::case::{Invariants, Question};
use super::error::{FileError, Place, Result};
use crate::dynamic::{Curve, Element};
use crate::order::Integer;
use crate::text::Pair;
use crate::torsion::{Psi, TorsionError};

/// None for an operation that only a named group has.
pub(super) fn answer(curve: &Curve, question: &Question) -> Result<Option<Answer>> {
    let notation = curve.notation();
    let operand = |key: &str, pair: &Pair<Element>| pair.class(curve.jacobian()).at(key);
    let multiple = |k: &Integer, a| {
        let multiple = operand("\"a\"", a)?.mul_vartime(&k.to_le_bytes());
        Ok(if k.is_negative() { -multiple } else { multiple })
    };
    let torsion = |n| curve.torsion(n).map_err(FileError::new);
    let psi = |n: &u32| Psi::of_order(*n).map_err(FileError::new);
    let value: Value = match (question, curve.group()) {
        (Question::Add(a, b), _) => {
            notation.class(&(operand("\"a\"", a)? + operand("\"b\"", b)?)).json
        }
        (Question::Mul(k, a), _) => notation.class(&multiple(k, a)?).json,
        (Question::Valid(a), _) => curve.class(a).is_ok().into(),
        (Question::InSubgroup(a), Some(group)) => multiple(&group.order(), a)?.is_identity().into(),
        (Question::Torsion(n), _) => {
            sorted(torsion(*n)?.classes().iter().map(|class| class.show()))
        }
        (Question::TorsionCount(n), _) => torsion(*n)?.classes().len().into(),
        (Question::DivisionPolynomial(n), _) => {
            let psi =
                quintic(curve)?.division_polynomial(psi(n)?, &|_| ()).map_err(FileError::new)?;
            notation.elements(psi.coefficients()).into()
        }
        (Question::FactorDegrees(n), _) => {
            factor_degrees(quintic(curve)?, psi(n)?).map_err(FileError::new)?.into()
        }
        (Question::Invariants(kind), _) => {
            let invariants = curve.equation().invariants();
            match kind {
                Invariants::IgusaClebsch => notation.elements(&invariants.igusa_clebsch()).into(),
                Invariants::Kohel => notation.elements(&invariants.kohel()).into(),
                Invariants::Absolute => notation.elements(&invariants.absolute()).into(),
            }
        }
        _ => return Ok(None),
    };
    Ok(Some(Answer::new(VARTIME, value)))
}

/// The degree of each factor, as often as it divides.
pub(super) fn factor_degrees(
    curve: &Curve,
    psi: Psi,
) -> std::result::Result<Vec<usize>, TorsionError> {
    let factors = curve.division_factors(psi, &|_| ())?;
    Ok(factors.iter().flat_map(|factor| vec![factor.poly.deg(); factor.multiplicity]).collect())
}

/// On a sextic, `u1` depends on a model that the format does not fix.
fn quintic(curve: &Curve) -> Result<&Curve> {
    match curve.equation().degree() {
        5 => Ok(curve),
        _ => Err(FileError::new("division polynomials are defined for quintic models only")),
    }
}
