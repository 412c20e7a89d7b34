//! `(2, 2)`- and `(3, 3)`-isogenies between Jacobians and products of elliptic curves.
//!
//! **Public data only**: running time and memory access depend on the curve and on the classes.
//!
//! A [`Surface`] is the Jacobian of any curve, or a [`Product`]. Each isotropic [`Plane`] of its
//! 2- or 3-torsion is the kernel of an [`Isogeny`], and a [`Route`] joins several.
//! `docs/isogenies.md` is the manual.
//!
//! ```
//! use genus2::field::{PrimeField, Ring};
//! use genus2::isogeny::{Isogeny, Plane, Surface};
//! use genus2::{Jacobian, crypto_bigint::U64, curve::Equation};
//! # let mut rng = <rand_chacha::ChaCha8Rng as rand_core::SeedableRng>::seed_from_u64(0);
//!
//! // y² = x⁵ + 8x³ + 2x over F₇₃
//! let field = PrimeField::new(U64::from_u8(73))?;
//! let f = [0, 2, 0, 8, 0, 1].map(|c| field.integer(c));
//! let surface = Surface::from(Jacobian::new(Equation::new(field, &f, &[])?));
//!
//! let isogeny = Isogeny::new(&Plane::all(&surface, 3)?[0]);
//! let point = surface.random(&mut rng);
//! let there_and_back = isogeny.dual().image(&isogeny.image(&point)?)?;
//! assert_eq!(there_and_back, surface.mul_vartime(&point, &[3])?);
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```
//!
//! # Richelot isogenies between canonical curves
//!
//! Write the curve as `y² = c·G₁·G₂·G₃` with quadratics `Gᵢ`, one of them linear on a quintic. The
//! three classes `(Gᵢ, 0)` and the identity are a maximal isotropic subgroup of `J[2]`: a
//! [`Kernel`]. Let `δ` be the determinant of the coefficients of the `Gᵢ`, and
//! `Hᵢ = Gⱼ′·Gₖ − Gⱼ·Gₖ′` for each cyclic order `i, j, k`. The quotient by the kernel is the
//! Jacobian of `y² = (c/δ)·H₁·H₂·H₃`, or a product if `δ = 0`.
//!
//! A [`Richelot`] maps the classes of a canonical [`Curve`](crate::Curve), and a [`Chain`] joins
//! several.
//!
//! ```
//! use genus2::curve::{Equation, Model};
//! use genus2::field::{Fp127, Ring};
//! use genus2::isogeny::{Kernel, Richelot};
//!
//! // y² = x(x − 1)(x − 2)(x − 5)(x − 11)
//! let f = [0, 110, -197, 105, -19, 1].map(|c| Fp127.integer(c));
//! let model = Model::new(Equation::new(Fp127, &f, &[])?)?;
//! let kernels = Kernel::all(model.equation());
//! assert_eq!(kernels.len(), 15);
//!
//! let isogeny = Richelot::new(&model, &kernels[0])?;
//! # let mut rng = <rand_chacha::ChaCha8Rng as rand_core::SeedableRng>::seed_from_u64(0);
//! let class = model.curve().random_vartime(&mut rng);
//! let there_and_back = isogeny.dual()?.image(&isogeny.image(&class)?)?;
//! assert_eq!(there_and_back, model.curve().mul_vartime(&class, &[2])?);
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

mod chain;
mod codomain;
mod cover;
mod descent;
mod elliptic;
mod error;
mod halves;
mod image;
mod isotropy;
mod kernel;
mod lift;
mod linear;
mod maps;
mod plane;
mod product;
mod quadratics;
mod quotient;
mod residue;
mod richelot;
mod route;
mod search;
mod splitting;
mod step;
mod surface;
mod survey;

pub use chain::Chain;
pub use codomain::Codomain;
pub use elliptic::EllipticCurve;
pub use error::IsogenyError;
#[cfg(feature = "dynamic")]
pub(crate) use isotropy::check_degree;
pub use kernel::Kernel;
pub use plane::{Generators, Plane};
pub use product::{Product, ProductPoint};
pub use quotient::Quotient;
pub use richelot::Richelot;
pub use route::Route;
pub use splitting::Splitting;
pub use step::Isogeny;
pub use surface::{Surface, SurfacePoint};
