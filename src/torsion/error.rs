//! Why torsion was not listed.

use core::fmt;

/// Why a question about torsion was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TorsionError {
    /// Torsion is listed for the orders 2 to 20, and over the algebraic closure for 2 to 7.
    UnsupportedOrder(u32),
    /// There are division polynomials for 4 and the odd primes up to 19 only.
    NoDivisionPolynomial(u32),
    /// Never returned: order 3 is answered in characteristic 3.
    CharacteristicThree,
    /// The curve refused a class, such as one that belongs to another curve.
    Curve(crate::Error),
    /// There is no method for this order over this field.
    UnsupportedField(u32),
    /// The caller asked the computation to stop.
    Stopped,
    /// Many random choices of coordinates all failed the check that no class of this order is
    /// missing. No curve is known to cause this.
    Degenerate(u32),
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
                write!(
                    formatter,
                    "torsion is listed for the orders 2 to 20, or 2 to 7 over the algebraic closure, not {n}"
                )
            }
            Self::NoDivisionPolynomial(n) => {
                write!(
                    formatter,
                    "there are division polynomials for the orders 3, 4, 5, 7, 11, 13, 17 and 19, not {n}"
                )
            }
            Self::CharacteristicThree => formatter.write_str("order 3 in characteristic 3"),
            Self::UnsupportedField(n) => write!(
                formatter,
                "there is no method for the order {n} over a field of this size and characteristic"
            ),
            Self::Stopped => formatter.write_str("the computation was stopped"),
            Self::Degenerate(n) => write!(
                formatter,
                "no coordinates were found that separate the classes of order {n}"
            ),
            Self::Curve(error) => error.fmt(formatter),
        }
    }
}

impl core::error::Error for TorsionError {}
