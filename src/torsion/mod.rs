//! Classes of order up to 20, found by factoring division polynomials and dividing classes.
//!
//! **Public data only**: running time and memory access depend on the curve.
//!
//! The *division polynomial* `ψn` is the product of `T − u1` over the pairs `±D` of exact order `n`
//! over the algebraic closure that have `u = x² + u1·x + u0`. Its roots lift to classes, so over a
//! large field neither the order of the group nor any search is needed.
//! [`Jacobian::torsion`](crate::Jacobian::torsion) is the entry point for any curve, and
//! [`Torsion::new`] for a canonical one. `docs/torsion.md` and `docs/higher-torsion.md` have the methods.
//!
//! ```
//! use genus2::Curve;
//! use genus2::field::{Fp127, Ring};
//! use genus2::torsion::{Psi, Torsion};
//!
//! // y² = x⁵ − x
//! let curve = Curve::new(Fp127, [0, -1, 0, 0, 0].map(|n| Fp127.integer(n)))?;
//! let torsion = Torsion::new(&curve);
//! assert_eq!(torsion.rational(2)?.structure(), [2, 2, 2]);
//! assert_eq!(torsion.division_polynomial(Psi::Three)?.degree(), Some(40));
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

mod ambient;
mod cartier;
mod count;
mod division;
mod error;
mod finder;
mod geometric;
mod higher;
mod order2;
mod order3;
mod order4;
mod pairing;
pub mod paper;
mod primes;
mod rational;
mod sextic;
mod solver;
mod span;
mod support;
mod system;

pub use ambient::Ambient;
pub use division::Psi;
pub use error::TorsionError;
pub use finder::Torsion;
pub use geometric::{Geometric, MAX_GEOMETRIC_ORDER, Orbit};
pub use pairing::*;
pub use rational::{MAX_RATIONAL_ORDER, Subgroup};
pub use support::{Support, support};
pub(crate) use {
    count::{count_points, count_points_over_square},
    higher::{frobenius_modulo, has_frobenius_modulo},
};
