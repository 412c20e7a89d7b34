//! What the numbers and names in an expression stand for.

use std::prelude::rust_2024::*;

use super::error::{ErrorKind, TextError, malformed};
use super::notation::Notation;
use super::token::MAGMA_VARIABLE;
use crate::field::{Field, Ring};
use crate::order::Integer;

/// An element of the ring of some [`Coefficients`].
pub(super) type Element<C> = <<C as Coefficients>::Ring as Ring>::Element;

/// A ring, together with the way to write its elements.
pub(super) trait Coefficients {
    type Ring: Ring;

    fn ring(&self) -> &Self::Ring;

    /// The value of an integer literal, which is never negative.
    fn integer(&self, n: &Integer) -> Result<Element<Self>, TextError>;

    /// The value of a literal with a decimal point or an exponent.
    fn decimal(&self, value: f64) -> Result<Element<Self>, TextError>;

    /// The value of a name other than `x` and `y`.
    fn constant(&self, name: &str) -> Result<Element<Self>, TextError>;

    /// The value of a list of coordinates, such as `[re, im]`.
    fn coordinates(&self, coordinates: &[Element<Self>]) -> Result<Element<Self>, TextError>;

    /// The inverse of a denominator.
    fn invert(&self, a: &Element<Self>) -> Result<Element<Self>, TextError>;

    fn is_zero(&self, a: &Element<Self>) -> bool;

    /// The characteristic and the degree over the prime field, if the ring is a finite field.
    fn finite(&self) -> Option<(Integer, usize)> {
        None
    }

    /// Whether the ring has a generator, and that is a root of this polynomial.
    fn is_root(&self, _: &[Element<Self>]) -> bool {
        false
    }
}

impl<F: Field> Coefficients for Notation<F> {
    type Ring = F;

    fn ring(&self) -> &F {
        self.field()
    }

    fn integer(&self, n: &Integer) -> Result<F::Element, TextError> {
        Ok(self.reduce(n))
    }

    fn decimal(&self, _: f64) -> Result<F::Element, TextError> {
        Err(malformed(
            "a decimal number has no meaning in a finite field: \
             write an integer, or a fraction such as 1/2",
        ))
    }

    fn constant(&self, name: &str) -> Result<F::Element, TextError> {
        match self.generator() {
            Some(generator) if generator == name => Ok(self.field().basis(1)),
            generator => Err(unknown_name(name, generator)),
        }
    }

    fn coordinates(&self, coordinates: &[F::Element]) -> Result<F::Element, TextError> {
        self.combine(coordinates)
    }

    fn invert(&self, a: &F::Element) -> Result<F::Element, TextError> {
        let inverse = self.field().invert_vartime(a);
        inverse.ok_or_else(|| malformed("the denominator is divisible by p, so zero in the field"))
    }

    fn is_zero(&self, a: &F::Element) -> bool {
        self.field().is_zero_vartime(a)
    }

    fn finite(&self) -> Option<(Integer, usize)> {
        Some((self.characteristic(), self.field().degree()))
    }

    fn is_root(&self, polynomial: &[F::Element]) -> bool {
        self.is_zero(&self.at_generator(polynomial))
    }
}

fn unknown_name(name: &str, generator: Option<&str>) -> TextError {
    let (kind, advice) = match generator {
        _ if name.starts_with(['x', 'X', 'y', 'Y']) => {
            (ErrorKind::Malformed, "write a power with `^` and a product with `*`".into())
        }
        Some(_) if name == MAGMA_VARIABLE => {
            (ErrorKind::Ambiguous, "it could be x or the field's generator".into())
        }
        Some(generator) => (
            ErrorKind::Malformed,
            format!("the variables are x and y, and the field's generator is {generator}"),
        ),
        None => (ErrorKind::NeedsModulus, "the variables are x and y, and the field is F_p".into()),
    };
    TextError::new(kind, format!("unknown name `{name:.40}`: {advice}"))
}
