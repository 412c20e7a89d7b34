//! Walks in the isogeny graph of a surface chosen at run time.
//!
//! ```
//! use genus2::dynamic::{Curve, isogeny::Explorer};
//!
//! let curve = Curve::parse("y^2 = x^5 + 8x^3 + 2x", Some("73"), None)?;
//! let explorer = Explorer::new(curve.jacobian().clone().into(), 3)?;
//! assert_eq!(explorer.neighbours(&|_| ()).len(), 40);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod explorer;
mod graph;
mod quotient;
mod walk;

pub use error::WalkError;
pub use explorer::{Explorer, Step};
pub use graph::Graph;
pub use quotient::Quotient;
