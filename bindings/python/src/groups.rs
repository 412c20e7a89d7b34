//! The named groups, and the Kummer function.

use genus2::field::Field;
use genus2::groups::ff::PrimeField;
use genus2::groups::group::{Group, GroupEncoding};
use genus2::groups::{self, Bk128, Generic128, Jac1271, Parameters, Scalar};
use genus2::kummer;
use genus2::order::Integer;
use pyo3::prelude::*;

use crate::error::{mismatch, refused};

/// Evaluates an expression in which `G` is the group of this name.
macro_rules! named {
    ($name:expr, $body:expr) => {
        named!($name, $body, Jac1271 Generic128 Bk128)
    };
    ($name:expr, $body:expr, $($group:ident)*) => {
        match $name {
            $($group::NAME => {
                type G = $group;
                $body
            })*
            name => Err(refused(format!("no group is named `{name}`"))),
        }
    };
}

/// A point of any of the groups.
trait Member: std::any::Any + Send + Sync {
    fn bytes(&self) -> Vec<u8>;
    fn coordinates(&self) -> [Vec<String>; 2];
    fn add(&self, other: &Point) -> Option<Point>;
    fn mul(&self, scalar: &[u8]) -> Point;
}

impl<G: Parameters> Member for groups::Point<G> {
    fn bytes(&self) -> Vec<u8> {
        self.to_bytes().as_ref().into()
    }

    fn coordinates(&self) -> [Vec<String>; 2] {
        let (curve, class) = (G::curve(), self.to_divisor());
        let decimal = |c| Integer::from_limbs(curve.field().coordinate(c, 0).as_ref()).to_string();
        [&class.u()[..], class.v()].map(|list| list.iter().map(decimal).collect())
    }

    fn add(&self, other: &Point) -> Option<Point> {
        let other: &dyn std::any::Any = &*other.0;
        Some(Point(Box::new(*self + *other.downcast_ref::<Self>()?)))
    }

    fn mul(&self, scalar: &[u8]) -> Point {
        Point(Box::new(*self * Scalar::<G>::reduce_le_bytes(scalar)))
    }
}

#[pyclass(frozen, module = "genus2._native")]
pub struct Point(Box<dyn Member>);

#[pymethods]
impl Point {
    #[staticmethod]
    fn generator(group: &str) -> PyResult<Self> {
        named!(group, Ok(Self(Box::new(groups::Point::<G>::generator()))))
    }

    #[staticmethod]
    fn decode(group: &str, bytes: &[u8]) -> PyResult<Self> {
        named!(group, Ok(Self(Box::new(groups::Point::<G>::try_from(bytes).map_err(refused)?))))
    }

    #[staticmethod]
    fn hash(group: &str, message: &[u8], tag: &[u8]) -> PyResult<Self> {
        named!(
            group,
            Ok(Self(Box::new(groups::Point::<G>::hash_to_group(message, tag).map_err(refused)?)))
        )
    }

    fn encode(&self) -> Vec<u8> {
        self.0.bytes()
    }

    fn coordinates(&self) -> [Vec<String>; 2] {
        self.0.coordinates()
    }

    fn add(&self, other: &Self) -> PyResult<Self> {
        self.0.add(other).ok_or_else(|| mismatch("the points belong to different groups"))
    }

    fn mul(&self, scalar: &[u8]) -> Self {
        self.0.mul(scalar)
    }
}

#[pyfunction]
pub fn group_order(group: &str) -> PyResult<String> {
    let group = group.parse::<genus2::dynamic::Curve>().map_err(refused)?.group();
    Ok(group.ok_or_else(|| refused("this curve is no named group"))?.order().to_string())
}

#[pyfunction]
pub fn hash_to_scalar(group: &str, message: &[u8], tag: &[u8]) -> PyResult<Vec<u8>> {
    named!(group, {
        let scalar = Scalar::<G>::hash_to_scalar(message, tag).map_err(refused)?;
        Ok(AsRef::<[u8]>::as_ref(&scalar.to_repr()).into())
    })
}

#[pyfunction]
pub fn kummer_base_point() -> Vec<u8> {
    kummer::BASE_POINT.into()
}

#[pyfunction]
pub fn diffie_hellman(scalar: &[u8], point: &[u8]) -> PyResult<Vec<u8>> {
    let scalar = scalar.try_into().map_err(|_| refused("the scalar must have 32 bytes"))?;
    let point = point.try_into().map_err(|_| refused("the point must have 48 bytes"))?;
    kummer::diffie_hellman(scalar, point).map(Into::into).map_err(refused)
}
