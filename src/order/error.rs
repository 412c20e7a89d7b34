//! Why a count, or a question about the group, has no answer.

use core::fmt;

use super::Integer;

pub(super) type Result<T> = core::result::Result<T, OrderError>;

/// Why a count, or a question about the group, has no answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum OrderError {
    /// The work would pass the [time limit](super::Control::with_time_limit).
    TooLong {
        /// The estimate.
        seconds: f64,
    },
    /// The work needs more than 2^62 sums, which no time limit allows.
    OutOfReach,
    /// The table of baby steps could not be allocated.
    OutOfMemory,
    /// The [observer](super::Control::with_observer) asked to stop.
    Cancelled,
    /// Frobenius cannot be computed modulo this number over this field.
    UnsupportedModulus(u32),
    /// A residue that was handed in is not that of the curve. This is its modulus.
    WrongResidue(u32),
    /// No Frobenius polynomial of the curve fits all the residues, and those that can be computed
    /// again are right.
    InconsistentResidues,
    /// The order that was handed in is not that of the Jacobian.
    WrongOrder,
    /// The answer depends on the primes of this composite number, which were not found.
    Unfactored(Integer),
    /// The target is not a multiple of the base.
    NoLogarithm,
    /// The search has tried so many curves that the field very likely has none of the kind.
    NoSuchCurve,
    /// A class belongs to another curve.
    CurveMismatch,
}

impl fmt::Display for OrderError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { seconds } => write!(f, "this would take {}", Roughly(*seconds)),
            Self::OutOfReach => f.write_str("this is out of reach: it needs over 2^62 sums"),
            Self::OutOfMemory => f.write_str("there is not enough memory for the baby steps"),
            Self::Cancelled => f.write_str("the computation was cancelled"),
            Self::UnsupportedModulus(n) => {
                write!(f, "Frobenius modulo {n} is not supported over a field of this size")
            }
            Self::WrongResidue(n) => write!(f, "the residue modulo {n} is wrong for this curve"),
            Self::InconsistentResidues => f.write_str("a residue is wrong for this curve"),
            Self::WrongOrder => f.write_str("the given order is not the order of the Jacobian"),
            Self::Unfactored(n) => write!(f, "could not factor {n}, on which the answer depends"),
            Self::NoLogarithm => f.write_str("the target is not a multiple of the base"),
            Self::NoSuchCurve => {
                f.write_str("no curve over this field was found with such an order")
            }
            Self::CurveMismatch => crate::Error::CurveMismatch.fmt(f),
        }
    }
}

impl core::error::Error for OrderError {}

/// An estimate in seconds, printed in a unit that suits it.
///
/// ```
/// assert_eq!(genus2::order::Roughly(10_000.0).to_string(), "about 3 hours");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Roughly(pub f64);

impl fmt::Display for Roughly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const YEAR: f64 = 31_557_600.0;
        const UNITS: [(f64, &str); 5] = [
            (YEAR, "years"),
            (86_400.0, "days"),
            (3600.0, "hours"),
            (60.0, "minutes"),
            (1.0, "seconds"),
        ];
        match UNITS.into_iter().find(|(unit, _)| self.0 >= 2.0 * unit) {
            _ if self.0 > 1e100 * YEAR => f.write_str("over 1e100 years"),
            _ if self.0 > 1e4 * YEAR => write!(f, "about {:.0e} years", self.0 / YEAR),
            Some((unit, name)) => write!(f, "about {:.0} {name}", self.0 / unit),
            None => f.write_str("a moment"),
        }
    }
}
