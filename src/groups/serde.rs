//! Points and scalars as their canonical bytes: hexadecimal in human-readable formats.

use ff::PrimeField;
use group::GroupEncoding;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serdect::array::{deserialize_hex_or_bin, serialize_hex_lower_or_bin};
use zeroize::Zeroizing;

use super::bytes::ByteArray;
use super::{AffinePoint, Extent, Parameters, Point, Scalar};

fn read<'de, D: Deserializer<'de>, B: ByteArray, T>(deserializer: D) -> Result<T, D::Error>
where
    T: for<'a> TryFrom<&'a [u8], Error = super::Error>,
{
    let mut bytes = Zeroizing::new(B::default());
    let length = deserialize_hex_or_bin(bytes.as_mut(), deserializer)?.len();
    // `serdect` lets short hexadecimal through.
    if length != bytes.as_ref().len() {
        return Err(D::Error::invalid_length(length, &"the full length of the encoding"));
    }
    T::try_from(bytes.as_ref()).map_err(D::Error::custom)
}

impl<G: Parameters> Serialize for Scalar<G> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_hex_lower_or_bin(&*Zeroizing::new(self.to_repr()), serializer)
    }
}

impl<'de, G: Parameters> Deserialize<'de> for Scalar<G> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read::<D, G::ScalarRepr, Self>(deserializer)
    }
}

impl<G: Parameters, X: Extent> Serialize for AffinePoint<G, X> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_hex_lower_or_bin(&*Zeroizing::new(self.to_bytes()), serializer)
    }
}

impl<'de, G: Parameters, X: Extent> Deserialize<'de> for AffinePoint<G, X> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read::<D, G::Repr, Self>(deserializer)
    }
}

impl<G: Parameters, X: Extent> Serialize for Point<G, X> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        AffinePoint::from(self).serialize(serializer)
    }
}

impl<'de, G: Parameters, X: Extent> Deserialize<'de> for Point<G, X> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        AffinePoint::deserialize(deserializer).map(Self::from)
    }
}
