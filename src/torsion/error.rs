//! Why torsion was not listed.

use core::fmt;

/// Why a question about torsion was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TorsionError {
    /// Torsion is listed for the orders 2, 3 and 4 only.
    UnsupportedOrder(u32),
    /// There are division polynomials for the orders 3 and 4 only.
    NoDivisionPolynomial(u32),
    /// Never returned: order 3 is answered in characteristic 3.
    CharacteristicThree,
    /// The curve refused a class, such as one that belongs to another curve.
    Curve(crate::Error),
}

impl From<crate::Error> for TorsionError {
    fn from(error: crate::Error) -> Self {
        Self::Curve(error)
    }
}

impl fmt::Display for TorsionError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnsupportedOrder(n) => {
                write!(formatter, "torsion is listed for the orders 2, 3 and 4, not {n}")
            }
            Self::NoDivisionPolynomial(n) => {
                write!(formatter, "there are division polynomials for the orders 3 and 4, not {n}")
            }
            Self::CharacteristicThree => formatter.write_str("order 3 in characteristic 3"),
            Self::Curve(error) => error.fmt(formatter),
        }
    }
}

impl core::error::Error for TorsionError {}
