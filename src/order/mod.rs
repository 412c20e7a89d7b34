//! The Frobenius polynomial of a Jacobian, its order and structure, logarithms, and a search for
//! curves of prime order.
//!
//! **Public data only**: running time and memory access depend on every input.
//!
//! | To | Use |
//! |---|---|
//! | count the classes, or find Frobenius modulo a small number | [`Counter`] |
//! | find the structure, the order of a class or a logarithm; check an order | [`Group`] |
//! | find a curve of prime order | [`Search`] |
//! | follow, limit or cancel any of these | [`Control`] |
//!
//! Every answer is proved, on every curve and field. A count finds `χ` modulo small numbers from
//! the torsion, and the rest by baby and giant steps. It then rules out every other polynomial
//! with subgroups of the Jacobian and of its twist. `docs/order.md` explains the method.
//!
//! ```
//! use genus2::groups::{Jac1271, Parameters};
//! use genus2::order::{Control, Counter, Group};
//!
//! let jacobian = Jac1271::curve().into();
//! let order = Counter::new(&jacobian).frobenius()?.order();
//! let structure = Group::new(&jacobian, &order, &[], Control::default())?.structure()?;
//! let orders: Vec<_> = structure.into_iter().map(|factor| factor.order).collect();
//! assert_eq!(orders, [2.into(), 2.into(), 2.into(), order / 8]);
//! # Ok::<(), genus2::order::OrderError>(())
//! ```

mod cartier;
mod classes;
mod control;
mod cost;
mod count;
mod counter;
mod direct;
mod error;
mod factor;
mod frobenius;
mod group;
mod guess;
mod integer;
mod proof;
mod residue;
mod search;
mod security;
mod steps;
mod subfield;
mod sylow;

pub use control::{Control, Event, Stage};
pub use counter::Counter;
pub use error::{OrderError, Roughly};
pub use frobenius::Frobenius;
pub use group::{Cyclic, Group};
pub use integer::{Integer, ParseError};
pub use residue::Residue;
pub use search::{Found, Search};
