//! What the named groups refuse.

use core::fmt;

use crate::kummer;

/// Why an operation of a named group was refused.
///
/// ```
/// use genus2::groups::{Error, jac1271::Point};
///
/// assert_eq!(Point::hash_to_group(b"message", b""), Err(Error::EmptyTag));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A class of another curve, or slices of different lengths.
    Arithmetic(crate::Error),
    /// A back end was asked for that this CPU cannot run.
    Backend(kummer::Error),
    /// The class is on the Jacobian, but outside the subgroup of prime order.
    NotInSubgroup,
    /// The domain separation tag is empty, which RFC 9380 forbids.
    EmptyTag,
    /// The chosen hash function cannot expand a message with this tag to the length needed.
    Expansion,
    /// A slice is not as long as the encoding.
    WrongLength {
        /// The length of the encoding.
        expected: usize,
        /// The length of the slice.
        found: usize,
    },
    /// The bytes are not the encoding of an element of the group.
    InvalidPoint,
    /// The bytes are not an integer below the order of the group.
    InvalidScalar,
}

impl Error {
    /// Refuses slices of different lengths.
    pub(super) fn unless_equal(length: usize, other: usize) -> Result<(), Self> {
        if length == other { Ok(()) } else { Err(crate::Error::LengthMismatch.into()) }
    }
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        Self::Arithmetic(error)
    }
}

impl From<kummer::Error> for Error {
    fn from(error: kummer::Error) -> Self {
        Self::Backend(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Arithmetic(error) => error.fmt(f),
            Self::Backend(error) => error.fmt(f),
            Self::NotInSubgroup => f.write_str("the class is not in the subgroup of prime order"),
            Self::EmptyTag => f.write_str("the domain separation tag is empty"),
            Self::Expansion => f.write_str("the hash function cannot expand the message"),
            Self::WrongLength { expected, found } => {
                write!(f, "the encoding has {expected} bytes, not {found}")
            }
            Self::InvalidPoint => f.write_str("not the encoding of an element of the group"),
            Self::InvalidScalar => f.write_str("the scalar is not below the order"),
        }
    }
}

impl core::error::Error for Error {}
