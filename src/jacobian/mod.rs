//! Divisor classes and their group law. The operations are methods of [`Curve`](crate::Curve).
//!
//! A class is a Mumford pair `(u, v)`: `u` is monic, `deg v < deg u ≤ 2` and `u` divides `f − v²`.
//! Its support is the points `(x, v(x))` at the roots of `u`.
//!
//! | Form | Law | For |
//! |---|---|---|
//! | [`Projective`] | `add`, `double`, `mul`: complete, constant-time, inversion-free | secrets |
//! | [`Divisor`] | `add_vartime`, `mul_vartime`: branches on the case | public data |
//! | [`Divisor`] | `add_cantor_vartime`: the textbook algorithm | reference |

pub(crate) mod affine;
#[cfg(feature = "alloc")]
mod cantor;
mod coordinates;
pub(crate) mod digits;
mod divisor;
mod lanes;
mod law;
mod multiply;
mod normalize;
mod projective;
pub(crate) mod random;
#[cfg(all(test, feature = "alloc"))]
mod recorder;
mod vartime;

pub(crate) use coordinates::{Coordinates, CoordinatesOver, Mumford, MumfordOver};
pub use divisor::{Divisor, Points};
pub(crate) use lanes::{Lanes, Rows};
pub(crate) use law::Law;
#[cfg(feature = "alloc")]
pub(crate) use law::inert::InertLaw;
pub(crate) use multiply::CompleteLaw;
pub use projective::Projective;
