//! Three groups of prime order, behind the traits of the `ff` and `group` crates.
//!
//! | Group | Field | Order | Encoding | Multiplies by |
//! |---|---|---|---|---|
//! | [`jac1271`] | `2^127 − 1` | 250 bits | 32 bytes | the Kummer ladder |
//! | [`generic128`] | `2^128 − 173` | 257 bits | 33 bytes | the complete law |
//! | [`bk128`] | `2^128 − 24935` | 256 bits | 33 bytes | the complete law, with 4-way GLV |
//!
//! All three are the same types, [`Point`], [`AffinePoint`] and [`Scalar`], over different
//! [`Parameters`]. None needs an allocator, and everything without `vartime` in its name is
//! constant-time in both points and scalars.
//!
//! | For | Use |
//! |---|---|
//! | many secret multiples, or their sum | [`Point::mul_batch`], [`Point::multiscalar_mul`] |
//! | multiples of one base | [`Point::mul_base`], or a `BaseTable` with the feature `alloc` |
//! | verifying | [`Point::double_base_mul_vartime`], [`Point::multiscalar_mul_vartime`] |
//! | hashing | [`Point::hash_to_group`], [`Scalar::hash_to_scalar`], [`Point::from_uniform_bytes`] |
//! | shared inversions | [`Point::batch_to_bytes`], [`Scalar::batch_invert`] |
//!
//! A [`Point`] is always in the subgroup of prime order. It has exactly one compressed and one
//! uncompressed encoding, and decoding refuses every other string. `docs/encoding.md` specifies
//! both, and hashing.
//!
//! **On `bk128`, the `group` crate's `WnafBase` and `WnafScalar` give wrong answers.** [That
//! module](bk128) says why, and what to use.
//!
//! ```
//! use genus2::groups::group::{Group, GroupEncoding};
//! use genus2::groups::jac1271::{Point, Scalar};
//!
//! let (a, b) = (Scalar::from(1234), Scalar::from(5678));
//! let sent: [u8; 32] = Point::mul_by_generator(&a).to_bytes();
//! let received = Point::from_bytes(&sent).unwrap();
//! assert_eq!(received * b, Point::generator() * (a * b));
//! ```

mod affine;
mod batch;
mod bytes;
mod codec;
mod cofactor;
mod conversions;
mod encoding;
mod error;
mod expand;
mod extent;
mod hash;
mod multiply;
mod named;
mod operators;
mod parameters;
mod point;
mod product;
mod scalar;
#[cfg(feature = "serde")]
mod serde;
mod stack;
#[cfg(test)]
mod toy;
mod vector;

pub use affine::AffinePoint;
pub use bytes::Bytes;
pub use cofactor::JacobianPoint;
pub use error::Error;
pub use extent::{Extent, Subgroup, WholeJacobian};
#[cfg(feature = "alloc")]
pub use multiply::BaseTable;
pub use named::{Bk128, Generic128, Jac1271, bk128, generic128, jac1271};
pub use parameters::Parameters;
pub use point::Point;
pub use scalar::Scalar;
pub use {ff, group, hash2curve};
