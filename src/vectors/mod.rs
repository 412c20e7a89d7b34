//! Files of known answers, in the format `genus2-vectors/1` that `vectors/README.md` specifies.
//!
//! **Public data only.** A [`File`] checks its cases against this crate, against your own
//! [`Arithmetic`], or against a [`Program`] in any language. [`generate`] writes one for any curve.
//!
//! ```
//! use genus2::{dynamic::Curve, vectors};
//!
//! let curve = Curve::parse("y^2 = x^6 + x + 1", Some("7"), None)?;
//! let text = vectors::generate(&curve, &1.into(), &|_| ())?;
//! let summary = vectors::File::parse(text)?.check(&|_| ());
//! assert!(summary.is_success(), "{summary}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod arithmetic;
mod case;
mod chain;
mod check;
mod constant_time;
mod error;
mod exceptional;
mod file;
mod generate;
mod generic;
mod isogeny;
mod json;
mod order;
mod program;
mod summary;
mod tuned;
mod values;

pub use arithmetic::Arithmetic;
pub use error::FileError;
pub use file::File;
pub use generate::generate;
pub use program::Program;
pub use summary::{Failure, Summary};
