//! Fields, curves and the group laws.
#![cfg(feature = "alloc")]

mod classes;
#[path = "../common/mod.rs"]
mod common;
#[path = "../common/counting.rs"]
mod counting;
mod counts;
mod fields;
#[cfg(feature = "vectors")]
mod known_answers;
mod laws;
