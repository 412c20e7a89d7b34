//! The complete group law: one straight-line program for every pair of classes.
//!
//! Both operands are first brought to the same `z` and `w`. They are then affine pairs on an
//! isomorphic curve, the [`Frame`], and a sum is one of two things.
//!
//! 1. **Usually** there is a polynomial `ℓ = v₁ + s·u₁` through both supports. [`slope`] finds `s`
//!    as a fraction, and [`compose`] returns the rest of the intersection of `y = ℓ(x)` with the
//!    curve, negated. That covers degrees 2 + 2 and 2 + 1, shared points and equal inputs.
//! 2. **Otherwise** both inputs are points, or a point of one cancels its opposite in the other.
//!    At most one point is left on each side, and [`points`] adds them.
//!
//! Both are always computed, and masks pick the result. The only branches are on the curve's
//! equation, to skip the terms that it lacks. `docs/group-law.md` has the formulas and the counts.
//! This is the law of a quintic. That of a sextic without a root is in `inert.rs`.

mod chord;
mod complete;
mod compose;
mod constants;
mod frame;
#[cfg(feature = "alloc")]
pub(super) mod inert;
mod points;
mod slope;

pub(crate) use constants::Law;
