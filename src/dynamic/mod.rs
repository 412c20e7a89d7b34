//! A field, a curve and its classes chosen at run time, behind types without generics.
//!
//! **Public data only**: running time and memory access depend on every input.
//!
//! ```
//! let curve = genus2::dynamic::Curve::parse("y^2 = x^5 - x", Some("2^127 - 1"), None)?;
//! let torsion = curve.torsion(2)?;
//! println!("{torsion}");
//! # assert_eq!(torsion.structure(), [2, 2, 2]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Field`] is one type for every `F_q`, and implements the trait [`Field`](crate::field::Field).
//! So whatever else the crate does on public data runs on [`Curve::jacobian`], and is compiled
//! once. Constant-time code needs elements of a fixed size, and gets them by [`Field::run_fixed`].

mod chain;
mod checkpoint;
mod class;
mod curve;
mod define;
mod element;
mod error;
mod field;
mod fixed;
pub mod isogeny;
mod named;
mod operations;
mod order;
mod torsion;

pub use chain::chain_via_theta;
pub use checkpoint::{Checkpoint, CheckpointError};
pub use class::Class;
#[cfg(feature = "vectors")]
pub(crate) use class::seeded;
pub use curve::Curve;
pub use element::Element;
pub use error::{Error, Input};
pub use field::{Field, convert};
pub use fixed::FixedTask;
pub use named::NamedGroup;
#[cfg(feature = "vectors")]
pub(crate) use named::{read_point, write_point};
pub use order::ClassGroup;
pub use torsion::{DivisionPolynomial, Subgroup};
