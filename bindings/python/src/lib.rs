//! The native part of the Python package: handles on the library's `dynamic` types.
//!
//! Integers cross as decimal text, and coordinates as the JSON of the vector files. The classes in
//! `python/genus2` turn those into Python's values.

mod curve;
mod error;
mod groups;
mod isogeny;
mod order;
mod torsion;
mod vectors;
mod watch;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        curve::{Class, Curve, define_field},
        error::{Error, MismatchError, TooLongError},
        groups::{Point, diffie_hellman, group_order, hash_to_scalar, kummer_base_point},
        isogeny::{Isogeny, Surface, SurfacePoint},
        order::{class_order, frobenius, log, moduli, residue, search, structure},
        torsion::{division_factors, division_polynomial, torsion, weil_pairing},
        vectors::{check_vectors, generate_vectors},
    };
}
