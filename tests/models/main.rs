//! The other models of a curve, and its invariants.
#![cfg(feature = "alloc")]

#[path = "../common/mod.rs"]
mod common;
mod invariants;
mod maps;
mod refusals;
#[cfg(feature = "vectors")]
mod vectors;

use genus2::curve::{Equation, ModelError};
use genus2::field::{Field, QuadraticField, Ring};

use common::{Small, small_field};

fn integers<F: Field>(field: &F, list: &[i64]) -> Vec<F::Element> {
    list.iter().map(|&c| field.integer(c)).collect()
}

fn equation(p: u128, f: &[i64], h: &[i64]) -> Result<Equation<Small>, ModelError> {
    let field = small_field(p);
    Equation::new(field.clone(), &integers(&field, f), &integers(&field, h))
}

fn f9() -> QuadraticField<Small> {
    let base = small_field(3);
    QuadraticField::new(base.clone(), [base.one(), base.zero()]).unwrap()
}
