//! The Jacobian of `y² = f(x)` over the complex numbers, in double precision.
//!
//! Over `ℂ` the Jacobian is a torus, `ℂ²` modulo the lattice of periods, and its points of order
//! `n` are plain to see: they are the `n`-th parts of periods. The Abel map takes a class to the
//! torus, and the Kleinian `℘` functions bring it back:
//!
//! ```text
//! u = x² − ℘11·x − ℘13,      v = −(℘111·x + ℘113)/2.
//! ```
//!
//! This route to the torsion uses neither the group law nor the division polynomials, so it
//! checks them. The notation is that of J. Bernatska, *Division polynomials in Mumford
//! coordinates*, section 2. Everything here takes public data only.
//!
//! Every computed number is an [`Approximate`], with an estimate of its error, and a class is
//! returned only if its coordinates are good to [`TOLERANCE`].
//!
//! ```
//! use genus2::analytic::RiemannSurface;
//!
//! let surface = RiemannSurface::new([1.0, 0.0, 0.0, 0.0, 0.0])?; // y² = x⁵ + 1
//! let classes = surface.torsion(3)?;
//! assert_eq!(classes.len(), 80);
//! assert!(classes.iter().all(|torsion| torsion.residual < 1e-12));
//! # Ok::<(), genus2::analytic::Error>(())
//! ```

mod approximate;
mod characteristic;
mod class;
mod error;
mod frame;
mod functions;
mod integral;
mod inversion;
mod matrix;
mod roots;
mod surface;
mod theta;
mod torsion;
mod torus;
mod wide;

pub use approximate::{Approximate, ComplexNumbers};
pub use characteristic::Characteristic;
pub use class::Class;
pub use error::Error;
pub use functions::Kleinian;
pub use num_complex::Complex64;
pub use surface::{Periods, RiemannSurface};
pub use torsion::TorsionClass;

/// The largest relative error that a returned class may have, and the largest residual.
pub const TOLERANCE: f64 = 1e-8;
