//! The command line, run as a user runs it.
#![cfg(feature = "cli")]

mod arithmetic;
mod complex;
mod fields;
mod forms;
mod generate;
mod isogeny;
#[cfg(unix)]
mod manual;
mod order;
mod pasted;
#[cfg(unix)]
mod programs;
mod refusals;
mod run;
mod sextics;
#[cfg(unix)]
mod streams;
mod timing;
mod torsion;
mod vectors;
