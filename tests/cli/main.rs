//! The command line, run as a user runs it.
#![cfg(feature = "cli")]

mod arithmetic;
mod complex;
mod forms;
mod generate;
mod isogeny;
#[cfg(unix)]
mod manual;
mod order;
mod refusals;
mod run;
#[cfg(unix)]
mod streams;
mod timing;
mod torsion;
mod vectors;
