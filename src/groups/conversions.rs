//! Scalars from integers and to bits, and scalars and points from slices.

use core::hash::{Hash, Hasher};

use ff::PrimeField;
use group::GroupEncoding;
use subtle::{Choice, ConditionallyNegatable, ConditionallySelectable, CtOption};
use zeroize::Zeroizing;

use super::bytes::ByteArray;
use super::{AffinePoint, Error, Extent, Parameters, Point, Scalar};
use crate::leak::declassify;

macro_rules! from_unsigned {
    ($($Integer:ty),*) => {$(
        impl<G: Parameters> From<$Integer> for Scalar<G> {
            fn from(n: $Integer) -> Self {
                Self::from_u128(n.into())
            }
        }
    )*};
}

macro_rules! from_signed {
    ($($Integer:ty),*) => {$(
        impl<G: Parameters> From<$Integer> for Scalar<G> {
            fn from(n: $Integer) -> Self {
                let mut scalar = Self::from(n.unsigned_abs());
                scalar.conditional_negate(Choice::from(u8::from(n < 0)));
                scalar
            }
        }
    )*};
}

from_unsigned!(bool, u8, u16, u32, u64, u128);
// Among several integer types, a literal without a suffix is an `i32`.
from_signed!(i32, i64);

/// Hashes the canonical bytes. A hash table's timing depends on its keys, so keep secrets out of one.
impl<G: Parameters> Hash for Scalar<G> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.to_repr().as_ref());
    }
}

#[cfg(feature = "bits")]
impl<G: Parameters> ff::PrimeFieldBits for Scalar<G> {
    type ReprBits = [u8; 33];

    fn to_le_bits(&self) -> ff::FieldBits<[u8; 33]> {
        super::bytes::write_integer::<super::Bytes<33>>(&self.to_integer()).0.into()
    }

    fn char_le_bits() -> ff::FieldBits<[u8; 33]> {
        super::bytes::write_integer::<super::Bytes<33>>(&Self::ORDER).0.into()
    }
}

/// Only the length and the verdict affect the running time.
fn decode<B: ByteArray, T: ConditionallySelectable + Default>(
    slice: &[u8],
    from_array: impl FnOnce(&B) -> CtOption<T>,
    refusal: Error,
) -> Result<T, Error> {
    let mut bytes = Zeroizing::new(B::default());
    let (expected, found) = (bytes.as_ref().len(), slice.len());
    if found != expected {
        return Err(Error::WrongLength { expected, found });
    }
    bytes.as_mut().copy_from_slice(slice);
    let value = from_array(&bytes);
    if declassify(value.is_some()) { Ok(value.unwrap_or_else(T::default)) } else { Err(refusal) }
}

/// Decodes the bytes of [`PrimeField::to_repr`], or fails with [`Error::WrongLength`] or
/// [`Error::InvalidScalar`]. Only the length and the verdict affect the running time.
impl<G: Parameters> TryFrom<&[u8]> for Scalar<G> {
    type Error = Error;

    fn try_from(bytes: &[u8]) -> Result<Self, Error> {
        decode(bytes, |bytes| Self::from_repr(*bytes), Error::InvalidScalar)
    }
}

/// The same as for a [`Point`].
impl<G: Parameters, X: Extent> TryFrom<&[u8]> for AffinePoint<G, X> {
    type Error = Error;

    fn try_from(bytes: &[u8]) -> Result<Self, Error> {
        decode(bytes, Self::from_bytes, Error::InvalidPoint)
    }
}

/// Decodes the compressed form, or fails with [`Error::WrongLength`] or [`Error::InvalidPoint`].
/// Only the length and the verdict affect the running time.
///
/// ```
/// use genus2::groups::group::{Group, GroupEncoding};
/// use genus2::groups::{Error, jac1271::Point};
///
/// let packet = [&b"key:"[..], &Point::generator().to_bytes()].concat();
/// assert_eq!(Point::try_from(&packet[4..]), Ok(Point::generator()));
/// assert_eq!(Point::try_from(&packet[..]), Err(Error::WrongLength { expected: 32, found: 36 }));
/// ```
impl<G: Parameters, X: Extent> TryFrom<&[u8]> for Point<G, X> {
    type Error = Error;

    fn try_from(bytes: &[u8]) -> Result<Self, Error> {
        AffinePoint::try_from(bytes).map(Self::from)
    }
}
