//! What can be wrong with an equation, or with coordinates on it.

use core::fmt;

/// Why an equation, or a point or class given in its coordinates, was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelError {
    /// `h² + 4f` has a repeated root.
    Singular,
    /// `h² + 4f` does not have degree 5 or 6.
    WrongGenus {
        /// Its degree, counting zero as a constant.
        degree: usize,
    },
    /// `deg h > 3` or `deg f > 6`, and the high terms cancel in `h² + 4f`.
    NotMinimal,
    /// `h² + 4f` is a sextic with no root in the field, so there is no canonical curve over it.
    NoRationalRoot {
        /// The degree, over the field of the curve, of the smallest extension with a root.
        extension_degree: usize,
    },
    /// The point or the pair `(u, v)` does not satisfy the equation.
    NotOnCurve,
    /// On a sextic, a divisor of odd degree does not name a class.
    OddDegree,
    /// The stated degree of a divisor does not fit its `u`.
    WrongDegree,
    /// A pair is not monic or not reduced, or a class belongs to another curve.
    Curve(crate::Error),
    /// The sextic takes only nonzero squares as values, so it has no model with a constant-time
    /// law. That needs a field of at most 13 elements.
    NoInertModel,
}

impl From<crate::Error> for ModelError {
    fn from(error: crate::Error) -> Self {
        Self::Curve(error)
    }
}

impl fmt::Display for ModelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Singular => f.write_str(
                "the curve is singular: f (h^2 + 4f for y^2 + h*y = f) has a repeated root",
            ),
            Self::WrongGenus { degree } => write!(
                f,
                "wrong genus: f (h^2 + 4f for y^2 + h*y = f) has degree {degree} over this field, \
                 and genus 2 needs degree 5 or 6"
            ),
            Self::NotMinimal => f.write_str("y^2 + h*y = f needs deg h <= 3 and deg f <= 6"),
            Self::NoRationalRoot { extension_degree } => write!(
                f,
                "the sextic has no root in the field, so the curve has no quintic model over it; \
                 the smallest extension with a root has degree {extension_degree}"
            ),
            Self::NotOnCurve => f.write_str(
                "not on the curve: y = v(x) does not satisfy its equation modulo u, or at a point \
                 at infinity",
            ),
            Self::OddDegree => f.write_str(
                "on a sextic a class has two points: give u of degree 2, or Magma's (u, v, 2) \
                 with a cubic v for a point at infinity",
            ),
            Self::WrongDegree => f.write_str(
                "the degree d of (u, v, d) must be deg u, or 2 for points at infinity on a sextic",
            ),
            Self::Curve(error) => error.fmt(f),
            Self::NoInertModel => f.write_str(
                "the sextic takes only nonzero squares as values over this tiny field, so the \
                 curve has no constant-time law",
            ),
        }
    }
}

impl core::error::Error for ModelError {}
