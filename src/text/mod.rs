//! Reads numbers, curves and classes as people paste them from SageMath, Magma, PARI, the LMFDB
//! and papers, and prints them. `docs/command-line.md` lists the forms.
//!
//! **Public data only**: running time depends on every input.
//!
//! A [`Notation`] reads and prints over one field, and [`read_integer`] needs none. Every step is
//! bounded by [`limits`], and each refusal names its cause and place. To take the field from
//! text too, use the module `dynamic`.
//!
//! ```
//! use genus2::{Jacobian, field::Fp127, text::Notation};
//!
//! let notation = Notation::new(Fp127).unwrap();
//! let jacobian = Jacobian::new(notation.read_curve("y² = x⁵ + 1")?);
//! let point = notation.read_class(&jacobian, "(0 : 1 : 1)")?;
//! assert_eq!(notation.class(&point.double()).text, "(x^2, 1)");
//! # Ok::<(), genus2::text::TextError>(())
//! ```

// Text is cut into tokens, parsed into a tree whose nodes remember their place, and then
// evaluated: exactly, as an integer, or as polynomials over some coefficients.
mod class;
mod coefficients;
#[cfg(feature = "analytic")]
mod complex;
mod curve;
mod encoding;
mod error;
mod exact;
mod frame;
mod integer;
pub mod limits;
mod notation;
mod parser;
mod polynomial;
mod product;
mod read;
mod shown;
mod syntax;
mod token;
mod tree;

#[cfg(feature = "analytic")]
pub use complex::read_complex_curve;
pub use encoding::decode;
pub(crate) use encoding::decode_around_legacy_bytes;
pub use error::{ErrorKind, TextError};
pub(crate) use integer::from_literal;
pub use notation::{Notation, Pair};
pub use shown::Shown;
pub(crate) use shown::join;
pub(crate) use syntax::Syntax;
pub use syntax::read_integer;
