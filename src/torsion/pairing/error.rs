//! Why a pairing was not computed.

use core::fmt;

use crate::torsion::error::TorsionError;

/// Why a pairing, a basis or coordinates could not be computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PairingError {
    /// The characteristic divides `n`, as it does if `n` is zero.
    NotCoprime,
    /// `n` does not kill the class.
    NotTorsion,
    /// The classes do not generate all `n⁴` classes of `J[n]`.
    NotFull,
    /// The torsion could not be listed.
    Torsion(TorsionError),
    /// A class belongs to another curve.
    Curve(crate::Error),
}

impl From<crate::Error> for PairingError {
    fn from(error: crate::Error) -> Self {
        Self::Curve(error)
    }
}

impl From<TorsionError> for PairingError {
    fn from(error: TorsionError) -> Self {
        Self::Torsion(error)
    }
}

impl fmt::Display for PairingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotCoprime => f.write_str("the Weil pairing needs n prime to the characteristic"),
            Self::NotTorsion => f.write_str("n does not kill the class, so it is not in J[n]"),
            Self::NotFull => f.write_str("the classes do not generate all n^4 classes of J[n]"),
            Self::Torsion(error) => error.fmt(f),
            Self::Curve(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for PairingError {}
