//! The classes on which formulas for the generic case go wrong, and names for what goes wrong.
//!
//! `P`, `Q`, `S` and `T` are points with distinct `x`, `W` and `W'` are Weierstrass points, `I` is
//! a point at infinity of a sextic, and `D` has an irreducible `u`. A curve may lack some of them,
//! above all over a tiny field; the classes made from those are then left out.

mod labels;
mod quintic;
mod sextic;

pub(super) use labels::{TRIES, labels};
pub(super) use quintic::Quintic;
pub(super) use sextic::sextic_classes;
