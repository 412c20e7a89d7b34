//! Classes in the coordinates of any equation `y² + h·y = f`.
//!
//! Completing the square gives `w² = g`, with `w = y + h/2` and `g = f + h²/4`. Read `g` as a
//! binary form of degree 6, so that infinity is a place like any other, and a quintic is a sextic
//! with a root there. A class other than the identity is then `P + Q − K` for exactly one pair of
//! points, where `K` is the sum of the two points above any `x`. Everything here computes with
//! those pairs, and takes public data only, except for [`SecretClass`].

mod canonical;
mod class;
mod jacobian;
mod law;
mod multiple;
mod mumford;
mod operators;
mod point;
mod random;
mod secret;
mod secret_class;
mod usual;

pub use canonical::Model;
pub use class::Class;
pub use jacobian::Jacobian;
pub use mumford::Mumford;
pub use point::ModelPoint;
pub use secret::SecretJacobian;
pub use secret_class::SecretClass;
