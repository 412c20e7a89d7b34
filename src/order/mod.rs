//! Frobenius, group orders and structure. Public data only.

#[allow(dead_code)]
mod integer;

pub use integer::{Integer, ParseError};
