//! The byte arrays that encodings live in, and the integers that they stand for.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crypto_bigint::U320;
use subtle::{Choice, ConstantTimeEq};
use zeroize::{Zeroize, Zeroizing};

/// An array of `N` bytes, for the encodings that are too long for `[u8; N]` to implement
/// [`Default`].
///
/// It may hold a secret scalar, so `Debug` shows only the length. `==` is not constant-time, and
/// [`ct_eq`](ConstantTimeEq::ct_eq) is.
///
/// ```
/// use genus2::groups::Bytes;
///
/// let bytes = Bytes::<33>::try_from(&[7; 33][..]).unwrap();
/// assert_eq!(bytes.0, [7; 33]);
/// assert!(Bytes::<33>::try_from(&[7; 32][..]).is_err());
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bytes<const N: usize>(pub [u8; N]);

impl<const N: usize> Default for Bytes<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> fmt::Debug for Bytes<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Bytes<{N}>(..)")
    }
}

impl<const N: usize> Deref for Bytes<N> {
    type Target = [u8; N];

    fn deref(&self) -> &[u8; N] {
        &self.0
    }
}

impl<const N: usize> DerefMut for Bytes<N> {
    fn deref_mut(&mut self) -> &mut [u8; N] {
        &mut self.0
    }
}

impl<const N: usize> AsRef<[u8]> for Bytes<N> {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl<const N: usize> AsMut<[u8]> for Bytes<N> {
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

impl<const N: usize> From<[u8; N]> for Bytes<N> {
    fn from(bytes: [u8; N]) -> Self {
        Self(bytes)
    }
}

impl<const N: usize> From<Bytes<N>> for [u8; N] {
    fn from(bytes: Bytes<N>) -> Self {
        bytes.0
    }
}

impl<const N: usize> TryFrom<&[u8]> for Bytes<N> {
    type Error = core::array::TryFromSliceError;

    fn try_from(bytes: &[u8]) -> Result<Self, Self::Error> {
        bytes.try_into().map(Self)
    }
}

impl<const N: usize> ConstantTimeEq for Bytes<N> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<const N: usize> Zeroize for Bytes<N> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

/// The type of an encoding: `[u8; 32]` or `Bytes<33>`.
pub trait ByteArray:
    Copy + fmt::Debug + Default + Eq + Send + Sync + AsRef<[u8]> + AsMut<[u8]> + Zeroize + 'static
{
}

impl ByteArray for [u8; 32] {}
impl ByteArray for Bytes<33> {}

/// A little-endian integer of at most 40 bytes.
#[inline]
pub(crate) fn read_integer(bytes: &[u8]) -> U320 {
    let mut padded = Zeroizing::new([0; U320::BYTES]);
    padded[..bytes.len()].copy_from_slice(bytes);
    U320::from_le_slice(&*padded)
}

/// The little-endian bytes of an integer that fits them.
#[inline]
pub(crate) fn write_integer<B: ByteArray>(integer: &U320) -> B {
    let mut bytes = B::default();
    let length = bytes.as_ref().len();
    bytes.as_mut().copy_from_slice(&integer.to_le_bytes().as_slice()[..length]);
    bytes
}
