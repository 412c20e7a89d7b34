//! Why a field or a curve was refused.

use std::fmt;
use std::prelude::rust_2024::*;

use crate::text::{TextError, limits};

/// One of the three things that define a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// The size of the field: a prime, or a power of one.
    Size,
    /// The polynomial that defines an extension.
    Modulus,
    /// The equation, or the name.
    Curve,
}

/// Why a field or a curve was refused. [`input`](Self::input) says what to correct.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A text could not be read.
    Text(Input, TextError),
    /// The size is even, or less than 3.
    NotOdd,
    /// The size is no power of a prime, or too high a one.
    Composite,
    /// The size has this many bits, and is no power of a prime within the limit.
    PrimeTooLarge(u32),
    /// The modulus has this degree, which is zero or above the limit.
    ModulusDegree(usize),
    /// The modulus does not give the size.
    DegreeMismatch {
        /// The degree of the modulus.
        modulus: usize,
        /// The `k` of the size `p^k`.
        size: usize,
    },
    /// The modulus has this factor.
    Reducible(String),
    /// The curve names no field, and none was given.
    NoField,
    /// The curve is written in the generator of an extension, and its modulus is not known.
    NoModulus,
    /// No curve has this name.
    UnknownName(String),
    /// A named curve was asked for in another characteristic than this, its own.
    OtherPrime(String),
}

impl Error {
    /// The input at fault.
    pub fn input(&self) -> Input {
        match self {
            Self::Text(input, _) => *input,
            Self::NotOdd | Self::Composite | Self::PrimeTooLarge(_) | Self::OtherPrime(_) => {
                Input::Size
            }
            Self::ModulusDegree(_)
            | Self::DegreeMismatch { .. }
            | Self::Reducible(_)
            | Self::NoModulus => Input::Modulus,
            Self::NoField | Self::UnknownName(_) => Input::Curve,
        }
    }
}

impl Input {
    /// Blames this input for a refused text.
    pub(super) fn refused(self) -> impl Fn(TextError) -> Error {
        move |error| Error::Text(self, error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (most_bits, most_degree) = (limits::PRIME_BITS, limits::FIELD_DEGREE);
        match self {
            Self::Text(_, error) => error.fmt(f),
            Self::NotOdd => {
                f.write_str("p must be an odd prime: characteristic 2 is not supported")
            }
            Self::Composite => write!(
                f,
                "p is composite: not a prime, nor a power of one up to the limit of p^{most_degree}"
            ),
            Self::PrimeTooLarge(bits) => {
                write!(f, "p has {bits} bits, above the limit of {most_bits}")
            }
            Self::ModulusDegree(degree) => write!(
                f,
                "the modulus has degree {degree}; it must be from 1 to the limit of {most_degree}"
            ),
            Self::DegreeMismatch { modulus, size } => {
                write!(f, "the modulus has degree {modulus}, and the field has p^{size} elements")
            }
            Self::Reducible(factor) => {
                write!(f, "the extension's modulus is reducible: it has the factor {factor}")
            }
            Self::NoField => f.write_str("this curve does not name its field, so it needs a prime"),
            Self::NoModulus => f.write_str(
                "the curve is written in the generator of an extension, and does not say its \
                 modulus; SageMath shows it by F.modulus(), and Magma by DefiningPolynomial(F)",
            ),
            Self::UnknownName(name) => {
                write!(
                    f,
                    "no curve is named `{name:.40}`; the names are jac1271, generic128, bk128"
                )
            }
            Self::OtherPrime(own) => write!(f, "this curve is defined over another prime, {own}"),
        }
    }
}

impl std::error::Error for Error {}
