//! Genus-2 curves. The Jacobian's arithmetic runs on the canonical form, [`Curve`].
//!
//! A curve's equation is public: nothing in this module hides it.

mod canonical;
#[cfg(feature = "alloc")]
mod equation;
#[cfg(feature = "alloc")]
mod error;
mod fingerprint;
#[cfg(feature = "alloc")]
mod invariants;
pub(crate) mod named;
pub(crate) mod quintic;
#[cfg(feature = "alloc")]
mod transform;

pub use canonical::Curve;
pub(crate) use fingerprint::Fingerprint;
#[cfg(feature = "alloc")]
pub(crate) use transform::{PointPair, Transform, residue};
#[cfg(feature = "alloc")]
pub use {equation::Equation, error::ModelError, invariants::*};

// The public paths of types that are built above this module. Nothing here uses them.
#[cfg(feature = "alloc")]
pub use crate::model::{Model, ModelPoint, Mumford};
