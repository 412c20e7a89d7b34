//! Finite fields of odd characteristic, in constant time.
//!
//! A field is a value that holds its modulus, and its elements are bare limbs: write
//! `field.mul(&a, &b)`, or [bind](Ring::bind) them and use operators. Implement [`Ring`] and
//! [`Field`] to run every curve algorithm on arithmetic of your own.
//!
//! | Field | Modulus |
//! |---|---|
//! | [`Fp127`] | `2^127 − 1` |
//! | [`Fp128`] | a prime `2^128 − C` |
//! | [`PrimeField`] | any odd prime, given at run time |
//! | [`ConstPrimeField`] | any odd prime, fixed at compile time |
//! | [`QuadraticField`] | an irreducible quadratic over any of these |
//!
//! [`prime_field!`](crate::prime_field) declares the last two in one line.

mod branchless;
mod const_prime;
#[doc(hidden)]
pub mod declare;
mod fp127;
mod fp128;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
pub(crate) mod intrinsics;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
pub(crate) mod lanes;
pub(crate) mod limbs;
mod montgomery;
mod prime;
mod quadratic;
mod residues;
mod sqrt;
mod traits;
mod value;

pub(crate) use branchless::Branchless;
pub use const_prime::ConstPrimeField;
pub(crate) use fp127::inverse_roots;
pub use fp127::{Fp127, Fp127Element};
pub use fp128::{Fp128, Fp128Element};
pub use prime::{PrimeField, PrimeFieldElement};
pub use quadratic::QuadraticField;
pub use traits::{Field, FixedField, Ring, Value};
