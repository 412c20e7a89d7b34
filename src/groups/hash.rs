//! Hashing to scalars and to the group, by RFC 9380's `expand_message`: by default its `xmd` form
//! with SHA-256. Each function overwrites the stack that held the message's expansion.

use ff::PrimeField;
use hash2curve::ExpandMsg;
use sha2::digest::consts::U16;

use super::codec::UNIFORM_BYTES;
use super::expand::{self, Expansion};
use super::vector::in_lanes;
use super::{Error, Parameters, Point, Scalar, stack};
use crate::kummer::Engine;

/// The tag under which [`Point::from_uniform_bytes`] hashes.
const UNIFORM_TAG: &[u8] = b"genus2 uniform bytes";

impl<G: Parameters> Scalar<G> {
    /// Hashes a message to a scalar: `hash_to_field` of RFC 9380, with SHA-256.
    ///
    /// `tag` is the domain separation tag. Use another for each protocol, group and purpose. Only
    /// the lengths affect the running time.
    ///
    /// # Errors
    ///
    /// [`Error::EmptyTag`].
    ///
    /// ```
    /// use genus2::groups::jac1271::Scalar;
    ///
    /// let challenge = Scalar::hash_to_scalar(b"transcript", b"my protocol v1, challenge")?;
    /// assert_ne!(challenge, Scalar::hash_to_scalar(b"transcript", b"my protocol v1, nonce")?);
    /// # Ok::<(), genus2::groups::Error>(())
    /// ```
    pub fn hash_to_scalar(message: &[u8], tag: &[u8]) -> Result<Self, Error> {
        Self::hash_parts_to_scalar(&[message], tag)
    }

    /// [`hash_to_scalar`](Self::hash_to_scalar) of the parts joined, without joining them. Where
    /// one ends is not hashed: give each a fixed length, or put its length before it.
    ///
    /// # Errors
    ///
    /// [`Error::EmptyTag`].
    pub fn hash_parts_to_scalar(parts: &[&[u8]], tag: &[u8]) -> Result<Self, Error> {
        Self::hash_by(expand::standard, parts, tag)
    }

    /// The same by an expansion of your choice, as in [`Point::hash_to_group_using`].
    ///
    /// # Errors
    ///
    /// [`Error::EmptyTag`], or [`Error::Expansion`] if `E` fails.
    pub fn hash_to_scalar_using<E: ExpandMsg<U16>>(
        parts: &[&[u8]],
        tag: &[u8],
    ) -> Result<Self, Error> {
        Self::hash_by(expand::using::<E>, parts, tag)
    }

    fn hash_by(expand: Expansion, parts: &[&[u8]], tag: &[u8]) -> Result<Self, Error> {
        stack::SHALLOW.wiping(|| {
            let bytes = &mut [0; 64][..(Self::NUM_BITS + 128).div_ceil(8) as usize];
            expand(parts, tag, bytes)?;
            // The RFC reads them as a big-endian integer.
            bytes.reverse();
            Ok(Self::reduce_le_bytes(bytes))
        })
    }
}

impl<G: Parameters> Point<G> {
    /// Hashes a message to an element whose discrete logarithm nobody learns.
    ///
    /// `tag` is the domain separation tag of RFC 9380. Use another for each protocol, group and
    /// purpose. Only the lengths affect the running time. With the expansion as a random oracle,
    /// the result is within `2^−123` of uniform; `docs/encoding.md` has the map and the argument.
    ///
    /// # Errors
    ///
    /// [`Error::EmptyTag`].
    ///
    /// ```
    /// use genus2::groups::group::Group;
    /// use genus2::groups::bk128::Point;
    ///
    /// assert_eq!(Point::hash_to_group(b"bk128", b"genus2 generator")?, Point::generator());
    /// # Ok::<(), genus2::groups::Error>(())
    /// ```
    pub fn hash_to_group(message: &[u8], tag: &[u8]) -> Result<Self, Error> {
        Self::hash_parts_to_group(&[message], tag)
    }

    /// [`hash_to_group`](Self::hash_to_group) of the parts joined, without joining them. Where one
    /// ends is not hashed: give each a fixed length, or put its length before it.
    ///
    /// # Errors
    ///
    /// [`Error::EmptyTag`].
    ///
    /// ```
    /// use genus2::groups::jac1271::Point;
    ///
    /// let whole = Point::hash_to_group(b"salt and password", b"my protocol v1");
    /// assert_eq!(Point::hash_parts_to_group(&[b"salt and ", b"password"], b"my protocol v1"), whole);
    /// ```
    pub fn hash_parts_to_group(parts: &[&[u8]], tag: &[u8]) -> Result<Self, Error> {
        stack::HASH.wiping(|| Self::hash_unwiped(expand::standard, parts, tag))
    }

    /// The same by an expansion of your choice: [`hash2curve::ExpandMsgXmd`] of a hash of at least
    /// 32 bytes, or [`hash2curve::ExpandMsgXof`] of an extendable one.
    ///
    /// # Errors
    ///
    /// [`Error::EmptyTag`], or [`Error::Expansion`] if `E` fails.
    ///
    /// ```
    /// use genus2::groups::{hash2curve::ExpandMsgXmd, jac1271::Point};
    ///
    /// let point = Point::hash_to_group_using::<ExpandMsgXmd<sha2::Sha512>>(&[b"text"], b"tag")?;
    /// assert_ne!(point, Point::hash_to_group(b"text", b"tag")?);
    /// # Ok::<(), genus2::groups::Error>(())
    /// ```
    pub fn hash_to_group_using<E: ExpandMsg<U16>>(
        parts: &[&[u8]],
        tag: &[u8],
    ) -> Result<Self, Error> {
        stack::HASH.wiping(|| Self::hash_unwiped(expand::using::<E>, parts, tag))
    }

    /// The element that 64 uniform bytes select, in constant time. Nobody learns its logarithm.
    ///
    /// The map needs more bytes than these, so this is their hash under the tag
    /// `genus2 uniform bytes`.
    ///
    /// ```
    /// use genus2::groups::jac1271::Point;
    /// use sha2::{Digest, Sha512};
    ///
    /// let point = Point::from_uniform_bytes(&Sha512::digest(b"a transcript").into());
    /// assert_ne!(point, Point::from_uniform_bytes(&[0; 64]));
    /// ```
    pub fn from_uniform_bytes(bytes: &[u8; 64]) -> Self {
        // The standard expansion fails only on an empty tag.
        stack::HASH.wiping(|| {
            Self::hash_unwiped(expand::standard, &[bytes], UNIFORM_TAG).unwrap_or_default()
        })
    }

    fn hash_unwiped(expand: Expansion, parts: &[&[u8]], tag: &[u8]) -> Result<Self, Error> {
        let mut bytes = [0; UNIFORM_BYTES];
        expand(parts, tag, &mut bytes)?;
        Ok(Self::new_unchecked(
            in_lanes!(G, Engine::detect(), |lanes| G::MODEL.map_to_group(lanes, &bytes))
        ))
    }
}
