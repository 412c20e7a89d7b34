//! What can be wrong with a kernel, or with a question about an isogeny.

use core::fmt;

/// Why an isogeny could not be built or applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IsogenyError {
    /// The two classes do not generate a group `Z/2ᵏ × Z/2ᵏ` for the stated positive `k`.
    WrongShape,
    /// The Weil pairing of the two generators is not one.
    NotIsotropic,
    /// The codomain is a sextic without a rational root, which has no [`Model`](crate::curve::Model).
    NoRationalRoot,
    /// The codomain is a product of elliptic curves, where a Jacobian is needed.
    Split,
    /// The codomain is a Jacobian, where a product of elliptic curves is needed.
    NotSplit,
    /// A chain reaches a product of elliptic curves before its last step.
    SplitsEarly {
        /// The number of steps that lead to the product.
        steps: u32,
    },
    /// The two points do not generate a group `Z/3ᵏ × Z/3ᵏ` for the stated positive `k`.
    WrongShapeInDegree3,
    /// The degree of a step is neither 2 nor 3.
    UnsupportedDegree,
    /// A `(3, 3)`-isogeny was asked for in characteristic 3.
    Characteristic3,
    /// The two curves of a product have different fields, or are not the conjugates that it claims.
    MalformedProduct,
    /// A point does not lie on the surface.
    NotOnSurface,
    /// A class or a kernel belongs to another curve.
    Curve(crate::Error),
}

impl From<crate::Error> for IsogenyError {
    fn from(error: crate::Error) -> Self {
        Self::Curve(error)
    }
}

impl fmt::Display for IsogenyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongShape => f.write_str(
                "the generators must be independent and both of exact order 2^k, with k at least 1",
            ),
            Self::NotIsotropic => {
                f.write_str("the kernel is not isotropic: its generators' Weil pairing is not 1")
            }
            Self::NoRationalRoot => f.write_str(
                "the codomain is a sextic without a rational root, so classes cannot be mapped to \
                 a canonical curve: an Isogeny maps them to the sextic",
            ),
            Self::Split => f.write_str("the codomain is a product of elliptic curves"),
            Self::NotSplit => f.write_str("the codomain is not a product of elliptic curves"),
            Self::SplitsEarly { steps } => write!(
                f,
                "the chain reaches a product of elliptic curves at step {steps}, before its end: \
                 a Route passes through products"
            ),
            Self::WrongShapeInDegree3 => f.write_str(
                "the generators must be independent and both of exact order 3^k, with k at least 1",
            ),
            Self::UnsupportedDegree => f.write_str("the degree of a step must be 2 or 3"),
            Self::Characteristic3 => f.write_str(
                "(3,3)-isogenies are not supported in characteristic 3, where they are inseparable",
            ),
            Self::MalformedProduct => f.write_str(
                "a product needs two curves over one field, or two conjugate curves over its \
                 quadratic extension",
            ),
            Self::NotOnSurface => f.write_str("the point does not lie on this surface"),
            Self::Curve(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for IsogenyError {}
