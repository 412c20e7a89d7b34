//! Whatever was written against the released version keeps working.
//!
//! `api.rs` uses every public item with its released type, so this crate stops compiling if one is
//! gone or changed. `program.rs` does the same for the flags and JSON keys of the command line.
// These are all the released features. The compiler warns of one that is gone.
#![cfg(all(feature = "alloc", feature = "std", feature = "precomputed-tables"))]
#![cfg(all(feature = "serde", feature = "analytic", feature = "cli"))]

#[allow(unused, clippy::all, reason = "it is generated, and only has to compile")]
#[rustfmt::skip]
mod api;
#[allow(dead_code, reason = "it only has to compile")]
mod implementors;
mod program;
