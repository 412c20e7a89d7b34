//! The modules `text`, `dynamic` and `vectors`, as a Rust user calls them.
#![cfg(feature = "vectors")]

#[path = "../common/mod.rs"]
mod common;

mod classes;
mod fields;
mod limits;
mod round_trip;
