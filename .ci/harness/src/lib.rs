//! Checks compiled code for branches and addresses that depend on a secret. Run it by `.ci/taint`.
//!
//! A check is a function and a few secrets for it. One of two tools watches the function run:
//! Valgrind's Memcheck if the program is under it, and otherwise the single-stepper in `trace`.
//! Every run starts with controls, which leak on purpose and must be caught.
//!
//! `SECURITY.md` shows how to check a field of your own with [`run`] and [`check_field`].

mod controls;
mod field;
mod suite;
mod taint;
mod trace;

pub use field::{check_field, check_sextics};
pub use suite::{Suite, Tool, run};
