//! One module for each command: its arguments, its help and its work.

pub mod add;
mod complex;
pub mod divpoly;
pub mod info;
pub mod isogeny;
pub mod lift;
pub mod mul;
pub mod order;
pub mod random;
pub mod timing;
pub mod torsion;
pub mod vectors;
