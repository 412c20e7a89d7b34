//! What can be wrong with a field, a curve or a class.

use core::fmt;

/// Why a field, curve or class was refused.
///
/// ```
/// use genus2::{Error, crypto_bigint::U64, field::PrimeField};
///
/// assert_eq!(PrimeField::new(U64::from_u8(15)).unwrap_err(), Error::CompositeModulus);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The modulus is even. Characteristic 2 is not supported.
    EvenModulus,
    /// The modulus is odd but not a prime.
    CompositeModulus,
    /// The polynomial that should define an extension field has a factor.
    ReducibleModulus,
    /// `f` has a repeated root, so `y² = f(x)` does not have genus 2.
    SingularCurve,
    /// `u` is zero, or its leading coefficient is not one.
    NotMonic,
    /// The pair does not satisfy `deg v < deg u ≤ 2`.
    NotReduced,
    /// `u` does not divide `f − v²`, or a point does not satisfy `y² = f(x)`.
    NotOnCurve,
    /// The class belongs to another curve, or to the same equation over another field.
    CurveMismatch,
    /// Two slices that must be equally long are not.
    LengthMismatch,
    /// An element was made by another field of the same type, and fails
    /// [`Field::contains`](crate::field::Field::contains). Not every such element can be detected.
    NotInField,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::EvenModulus => "the modulus is even, and it must be an odd prime",
            Self::CompositeModulus => "the modulus is not prime",
            Self::ReducibleModulus => "the extension's modulus is reducible",
            Self::SingularCurve => "the curve is singular: f has a repeated root",
            Self::NotMonic => "u is not monic",
            Self::NotReduced => "the pair (u, v) is not reduced: it needs deg v < deg u <= 2",
            Self::NotOnCurve => "not on the curve: u does not divide f - v^2",
            Self::CurveMismatch => "the class belongs to a different curve",
            Self::LengthMismatch => "the slices differ in length",
            Self::NotInField => "an element belongs to a different field",
        })
    }
}

impl core::error::Error for Error {}
