//! Constant-time `(2ᵏ, 2ᵏ)`-isogenies in the theta model, without an allocator.
//!
//! A [`ThetaChain`] starts from a product of two [`Elliptic`] curves or from the Jacobian of a
//! [`Hyperelliptic`] curve, and arrives at either. Only `k`, the field and the number of points are
//! public: the curves, the kernel and the points are secrets, and `Debug` hides them.
//!
//! The codomain comes with the twist that makes it isogenous over the field, and images come with
//! their signs, so they respect sums. No torsion is needed beyond the kernel. A kernel that the
//! chain cannot take gives none, and never a wrong codomain. For public data, `isogeny::Quotient`
//! then answers by a slower route. `docs/theta.md` is the manual.
//!
//! ```
//! use genus2::crypto_bigint::U64;
//! use genus2::field::{PrimeField, Ring};
//! use genus2::theta::{Elliptic, ThetaChain};
//!
//! // Glue y² = x(x − 1)(x − 3) and y² = x(x − 1)(x − 7) along their points of order 2.
//! let field = PrimeField::new(U64::from_u16(1009))?;
//! let n = |n| field.integer(n);
//! let curves = [3, 7].map(|r| Elliptic::new(field.clone(), [n(0), n(r), n(-1 - r)]).unwrap());
//! let above = |x| curves.each_ref().map(|curve| curve.lift(&n(x)).unwrap());
//! let kernel = [above(0), above(1)];
//!
//! let (jacobian, [image]) = ThetaChain::new(&curves, &kernel, 1).to_jacobian(&[above(0)]).unwrap();
//! assert!(bool::from(jacobian.is_identity(&image)));
//! // These generators do not have order 4.
//! assert!(bool::from(ThetaChain::new(&curves, &kernel, 2).to_jacobian(&[]).is_none()));
//! # Ok::<(), genus2::Error>(())
//! ```

mod algebra;
mod chain;
mod convert;
mod domain;
mod elliptic;
mod embed;
mod generic;
mod gluing;
mod hyperelliptic;
mod jet;
mod kummer;
mod last;
mod montgomery;
mod pairing;
#[cfg(feature = "alloc")]
pub(crate) mod public;
mod quad;
mod quadrics;
mod secret;
mod sextic;
mod splitting;
mod strategy;

pub use chain::ThetaChain;
pub use domain::Domain;
pub use elliptic::{Elliptic, EllipticPoint};
pub use hyperelliptic::{Hyperelliptic, HyperellipticClass};
pub use kummer::{Kummer, KummerPoint};
pub use montgomery::Montgomery;
