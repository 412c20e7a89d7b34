//! Curves and their classes.

use genus2::dynamic;
use genus2::order::Integer;
use pyo3::prelude::*;

use crate::error::{integer, mismatch, refused};

/// The JSON of a field, and the name of its generator.
type Definition = (String, Option<String>);

fn definition(field: &dynamic::Field) -> Definition {
    let notation = field.notation();
    (notation.definition().json.to_string(), notation.generator().map(Into::into))
}

#[pyfunction]
pub fn define_field(size: &str, modulus: Option<&str>) -> PyResult<Definition> {
    Ok(definition(&dynamic::Field::parse(size, modulus).map_err(refused)?))
}

/// An integer from its sign and its little-endian magnitude.
fn scalar(is_negative: bool, magnitude: &[u8]) -> Integer {
    let magnitude = Integer::from_le_bytes(magnitude);
    if is_negative { -magnitude } else { magnitude }
}

#[pyclass(frozen, eq, module = "genus2._native")]
#[derive(PartialEq)]
pub struct Curve(pub dynamic::Curve);

#[pymethods]
impl Curve {
    #[new]
    fn new(py: Python, text: &str, size: Option<&str>, modulus: Option<&str>) -> PyResult<Self> {
        py.detach(|| dynamic::Curve::parse(text, size, modulus).map(Self).map_err(refused))
    }

    fn field(&self) -> Definition {
        definition(self.0.field())
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn json(&self) -> String {
        self.0.show().json.to_string()
    }

    fn zero(&self) -> Class {
        Class(self.0.identity())
    }

    fn parse_class(&self, text: &str) -> PyResult<Class> {
        self.0.parse_class(text).map(Class).map_err(refused)
    }

    fn random(&self, py: Python, seed: &str) -> PyResult<Class> {
        py.detach(|| Ok(Class(self.0.random_from_seed(&integer(seed)?))))
    }
}

#[pyclass(frozen, eq, hash, module = "genus2._native")]
#[derive(PartialEq, Hash)]
pub struct Class(pub dynamic::Class);

#[pymethods]
impl Class {
    fn text(&self) -> String {
        self.0.to_string()
    }

    fn json(&self) -> String {
        self.0.show().json.to_string()
    }

    fn is_zero(&self) -> bool {
        self.0.is_identity()
    }

    fn add(&self, other: &Self) -> PyResult<Self> {
        self.0.checked_add(&other.0).map(Self).map_err(mismatch)
    }

    fn neg(&self) -> Self {
        Self(-&self.0)
    }

    fn mul(&self, py: Python, is_negative: bool, magnitude: &[u8]) -> Self {
        py.detach(|| Self(self.0.times(&scalar(is_negative, magnitude))))
    }
}
