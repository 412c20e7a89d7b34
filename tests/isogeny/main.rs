//! The Weil pairing, Richelot isogenies and their chains.
#![cfg(feature = "alloc")]

mod bases;
mod chains;
#[path = "../common/mod.rs"]
mod common;
mod counting;
mod graph;
mod pairing;
mod planes;
mod richelot;
mod routes;
mod steps;
mod superspecial;
mod surfaces;

use genus2::field::{QuadraticField, Ring};

use common::{Small, small_field};

/// `F_p²`, by the first irreducible `i² + c`.
fn quadratic_field(p: u128) -> QuadraticField<Small> {
    let base = small_field(p);
    (1..)
        .find_map(|c| QuadraticField::new(base.clone(), [base.integer(c), base.zero()]).ok())
        .unwrap()
}
