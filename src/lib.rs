//! Cryptography on Jacobians of genus-2 curves over finite fields: right on every input, and
//! constant-time.
//!
//! **The library is unaudited, and its groups are not post-quantum.**
//!
//! ```
//! use genus2::groups::group::Group;
//! use genus2::groups::jac1271::{Point, Scalar};
//!
//! let (a, b) = (Scalar::from(1234), Scalar::from(5678));
//! assert_eq!(Point::mul_base(&a) * b, Point::generator() * (a * b));
//! ```
//!
//! | To | Start at | Feature |
//! |---|---|---|
//! | run a protocol in a group of prime order | [`groups`] | |
//! | compute on any curve | `Jacobian` over a [`field`], and `SecretJacobian` for secrets | `alloc` |
//! | compute on a monic quintic without an allocator | [`Curve`] | |
//! | match SUPERCOP's `kummer`, or pick a CPU back end | [`kummer`] | |
//! | list torsion, or compute Weil pairings | `torsion` | `alloc` |
//! | count a group, or search for a curve | `order` | `alloc` |
//! | walk (2,2)- and (3,3)-isogenies | `isogeny` | `alloc` |
//! | run chains of isogenies in constant time | [`theta`] | |
//! | read and print as SageMath, Magma and PARI do | `text` | `text` |
//! | compute on a curve given at run time, without generics | `dynamic` | `dynamic` |
//! | check or write files of known answers | `vectors` | `vectors` |
//! | find periods and torsion over ℂ | `analytic` | `analytic` |
//! | test your own code for timing leaks | [`leak`] | `std` |
//!
//! A function that may leak its inputs has `vartime` in its name, or is in a module documented as
//! taking public data only. The crate is `no_std`, and its default features are `alloc` and
//! `precomputed-tables`. `--cfg genus2_portable` leaves out all vector and assembly code, and
//! forbids `unsafe`.
#![no_std]
#![cfg_attr(all(genus2_portable, not(genus2_taint)), forbid(unsafe_code))]
// Some private helpers serve only the optional parts. The full build still reports unused code.
#![cfg_attr(
    not(all(
        feature = "vectors",
        feature = "precomputed-tables",
        target_arch = "x86_64",
        target_feature = "sse2",
        not(genus2_portable)
    )),
    allow(dead_code, unused_imports)
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "analytic")]
pub mod analytic;
pub mod curve;
#[cfg(feature = "dynamic")]
pub mod dynamic;
mod error;
pub mod field;
pub mod groups;
#[cfg(feature = "alloc")]
pub mod isogeny;
pub mod jacobian;
pub mod kummer;
pub mod leak;
#[cfg(feature = "alloc")]
mod model;
#[cfg(feature = "alloc")]
pub mod order;
#[cfg(feature = "alloc")]
pub mod poly;
#[cfg(feature = "text")]
pub mod text;
pub mod theta;
#[cfg(feature = "alloc")]
pub mod torsion;
#[cfg(feature = "vectors")]
pub mod vectors;

pub use crypto_bigint;
pub use curve::Curve;
pub use error::Error;
pub use jacobian::{Divisor, Projective};
#[cfg(feature = "alloc")]
pub use model::{Class, Jacobian, SecretClass, SecretJacobian};
pub use {rand_core, subtle, zeroize};

/// Compiles and runs the README's code.
#[cfg(all(doctest, feature = "dynamic"))]
#[doc = include_str!("../README.md")]
struct Readme;
