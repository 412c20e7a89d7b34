//! Answers the cases that list isogenies.

use std::prelude::rust_2024::*;

use serde_json::Value;

use super::answer::{Answer, VARTIME};
use super::error::{FileError, Result};
use crate::dynamic::{self, Curve};
use crate::field::Field;
use crate::isogeny::{EllipticCurve, Plane, Product, Surface};
use crate::order::{Counter, Integer};

/// The points of an elliptic curve are counted one by one, over fields up to this size.
const MOST_ELEMENTS: u64 = 1 << 16;

/// The Frobenius polynomial of each codomain.
pub(super) fn answers(curve: &Curve, degree: u32) -> Result<Vec<Answer>> {
    let planes = Plane::all(&curve.jacobian().clone().into(), degree).map_err(FileError::new)?;
    let polynomials = planes.iter().map(|plane| frobenius(&plane.codomain()));
    Ok(vec![Answer::new(VARTIME, polynomials.collect::<Result<Value>>()?)])
}

fn frobenius(surface: &Surface<dynamic::Field>) -> Result<Value> {
    let coefficients = match surface {
        Surface::Jacobian(jacobian) => {
            let frobenius = Counter::new(jacobian).frobenius().map_err(FileError::new)?;
            return Ok(frobenius.coefficients().iter().map(Integer::to_string).collect());
        }
        Surface::Product(Product::Rational([first, second])) => {
            let ((q, a), (_, b)) = (trace(first)?, trace(second)?);
            [q * q, -q * (a + b), a * b + 2 * q, -(a + b), 1]
        }
        Surface::Product(Product::Conjugate([curve, _])) => {
            let (q_squared, a) = trace(curve)?;
            [q_squared, 0, -a, 0, 1]
        }
    };
    Ok(coefficients.iter().map(i64::to_string).collect())
}

/// The size of the field, and the trace of Frobenius.
fn trace<E: Field>(curve: &EllipticCurve<E>) -> Result<(i64, i64)> {
    let field = curve.field();
    let p = Integer::from_limbs(field.characteristic().as_ref()).to_u64();
    let size = p.and_then(|p| p.checked_pow(field.degree() as u32));
    let (Some(p), Some(size @ ..=MOST_ELEMENTS)) = (p, size) else {
        return Err(FileError::new("a codomain is a product over a field too large to count in"));
    };
    let character = |number: u64| {
        let term = |i: usize| {
            field.mul(&field.integer((number / p.pow(i as u32) % p) as i64), &field.basis(i))
        };
        let x = (0..field.degree()).fold(field.zero(), |sum, i| field.add(&sum, &term(i)));
        let horner = |high, c| field.add(&field.mul(&high, &x), c);
        match curve.coefficients().iter().rfold(field.one(), horner) {
            value if field.is_zero_vartime(&value) => 0,
            value => 2 * i64::from(field.is_square(&value).unwrap_u8()) - 1,
        }
    };
    Ok((size as i64, -(0..size).map(character).sum::<i64>()))
}
