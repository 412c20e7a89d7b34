//! Curves over the complex numbers.

use std::prelude::rust_2024::*;

use super::coefficients::Coefficients;
use super::curve::curve;
use super::error::{TextError, malformed};
use super::syntax::Syntax;
use crate::analytic::{Approximate, Complex64, ComplexNumbers, Error};
use crate::order::Integer;

/// Reads `y² + h·y = f` over ℂ, where `i` or `I` is the root of −1 and decimal numbers are allowed.
/// Returns `f` and `h`, from the constant term up. The genus is not checked.
///
/// # Errors
///
/// If the text is no such equation.
///
/// ```
/// let [f, h] = genus2::text::read_complex_curve("y^2 = x^5 + 1.5i")?;
/// assert_eq!((f[0].value.im, h.len()), (1.5, 0));
/// # Ok::<(), genus2::text::TextError>(())
/// ```
pub fn read_complex_curve(text: &str) -> Result<[Vec<Approximate>; 2], TextError> {
    curve(&Syntax::parse(text)?, &ComplexNumbers)
}

type Parsed = Result<Approximate, TextError>;

impl Coefficients for ComplexNumbers {
    type Ring = Self;

    fn ring(&self) -> &Self {
        self
    }

    fn integer(&self, n: &Integer) -> Parsed {
        self.decimal(n.to_string().parse().unwrap_or(f64::INFINITY))
    }

    fn decimal(&self, value: f64) -> Parsed {
        value
            .is_finite()
            .then(|| value.into())
            .ok_or_else(|| malformed(Error::NotFinite.to_string()))
    }

    fn constant(&self, name: &str) -> Parsed {
        match name {
            "i" | "I" => Ok(Complex64::I.into()),
            _ => Err(malformed(format!(
                "unknown name `{name:.40}`: the variables are x and y, and i or I is the root of -1"
            ))),
        }
    }

    fn coordinates(&self, coordinates: &[Approximate]) -> Parsed {
        match *coordinates {
            [re, im] => Ok(re + im * Complex64::I.into()),
            _ => Err(malformed("a complex number has two coordinates, [re, im]")),
        }
    }

    fn invert(&self, a: &Approximate) -> Parsed {
        match a.may_be_zero() {
            true => Err(malformed("the denominator is zero in double precision")),
            false => Ok(Approximate::exact(1.0) / *a),
        }
    }

    fn is_zero(&self, a: &Approximate) -> bool {
        *a == Approximate::exact(0.0)
    }
}
