//! The encoding traits of `group`, over the formats in [`codec`](super::codec).
//!
//! The `unchecked` methods check all the same, so that no string yields an invalid point.

use group::{GroupEncoding, UncompressedEncoding};
use subtle::CtOption;

use super::bytes::{read_integer, write_integer};
use super::{AffinePoint, Bytes, Extent, Parameters, Point, stack};

/// The canonical compressed form: 32 bytes on `jac1271` and 33 on the others, all zero for the
/// identity. Both directions are constant-time, and `from_bytes_unchecked` is `from_bytes`.
impl<G: Parameters, X: Extent> GroupEncoding for AffinePoint<G, X> {
    type Repr = G::Repr;

    fn from_bytes(bytes: &G::Repr) -> CtOption<Self> {
        let (pair, is_valid) = G::MODEL.decompress(&read_integer(bytes.as_ref()), X::PRIME_ORDER);
        CtOption::new(Self::new_unchecked(pair), is_valid)
    }

    fn from_bytes_unchecked(bytes: &G::Repr) -> CtOption<Self> {
        Self::from_bytes(bytes)
    }

    fn to_bytes(&self) -> G::Repr {
        write_integer(&G::MODEL.compress(&self.pair))
    }
}

/// The canonical uncompressed form: `u1`, `u0`, `v1` and `v0` for a class of degree 2. Both
/// directions are constant-time, and `from_uncompressed_unchecked` is `from_uncompressed`.
impl<G: Parameters, X: Extent> UncompressedEncoding for AffinePoint<G, X> {
    type Uncompressed = Bytes<64>;

    fn from_uncompressed(bytes: &Bytes<64>) -> CtOption<Self> {
        let (words, _) = bytes.as_chunks();
        let words = core::array::from_fn(|index| u128::from_le_bytes(words[index]));
        let (pair, is_valid) = G::MODEL.read_words(&words, X::PRIME_ORDER);
        CtOption::new(Self::new_unchecked(pair), is_valid)
    }

    fn from_uncompressed_unchecked(bytes: &Bytes<64>) -> CtOption<Self> {
        Self::from_uncompressed(bytes)
    }

    fn to_uncompressed(&self) -> Bytes<64> {
        let mut bytes = Bytes::default();
        bytes.copy_from_slice(G::MODEL.words(&self.pair).map(u128::to_le_bytes).as_flattened());
        bytes
    }
}

/// The same bytes as for an [`AffinePoint`].
impl<G: Parameters, X: Extent> GroupEncoding for Point<G, X> {
    type Repr = G::Repr;

    fn from_bytes(bytes: &G::Repr) -> CtOption<Self> {
        AffinePoint::from_bytes(bytes).map(Self::from)
    }

    fn from_bytes_unchecked(bytes: &G::Repr) -> CtOption<Self> {
        Self::from_bytes(bytes)
    }

    fn to_bytes(&self) -> G::Repr {
        stack::SHALLOW.wiping(|| AffinePoint::from(self).to_bytes())
    }
}

/// The same bytes as for an [`AffinePoint`].
impl<G: Parameters, X: Extent> UncompressedEncoding for Point<G, X> {
    type Uncompressed = Bytes<64>;

    fn from_uncompressed(bytes: &Bytes<64>) -> CtOption<Self> {
        AffinePoint::from_uncompressed(bytes).map(Self::from)
    }

    fn from_uncompressed_unchecked(bytes: &Bytes<64>) -> CtOption<Self> {
        Self::from_uncompressed(bytes)
    }

    fn to_uncompressed(&self) -> Bytes<64> {
        stack::SHALLOW.wiping(|| AffinePoint::from(self).to_uncompressed())
    }
}
