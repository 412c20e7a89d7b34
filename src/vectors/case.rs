//! The operations of the format, with their inputs.

use std::prelude::rust_2024::*;

use serde_json::Value;

use super::error::Result;
use super::json::{Json, Object};
use super::values::{Shape, Values};
use crate::dynamic::Element;
use crate::order::Integer;
use crate::text::{Pair, limits};

pub(super) struct Case<'a> {
    pub json: Json<'a>,
    pub op: String,
    pub note: Option<String>,
    pub question: Question,
    pub shape: Shape,
    /// The result that the file claims, in the spelling of answers.
    pub expected: Value,
}

pub(super) enum Question {
    Add(Pair<Element>, Pair<Element>),
    Mul(Integer, Pair<Element>),
    Valid(Pair<Element>),
    InSubgroup(Pair<Element>),
    Torsion(u32),
    TorsionCount(u32),
    DivisionPolynomial(u32),
    FactorDegrees(u32),
    Invariants(Invariants),
    Order(OrderQuestion),
    Isogenies(u32),
    ProductChain(Box<ProductChain>),
    /// The scalar and the point.
    KummerDh(Vec<u8>, Vec<u8>),
    Encode(Form, Pair<Element>),
    Decode(Form, Within, Vec<u8>),
    /// The message and the domain separation tag.
    HashToGroup(Vec<u8>, Vec<u8>),
    HashToScalar(Vec<u8>, Vec<u8>),
}

/// The operations that count. Each integer in their results is spelt as a string.
pub(super) enum OrderQuestion {
    Frobenius,
    FrobeniusMod(u32),
    ClassOrder(Pair<Element>),
    GroupStructure,
}

/// A point `[x, y]` on each of two elliptic curves.
pub(super) type ProductPoint = [[Element; 2]; 2];

/// A `(2^k, 2^k)`-isogeny from a product. Nothing has been checked but the shape.
pub(super) struct ProductChain {
    pub k: u32,
    /// The `f` of each `y² = f`, from the constant term up.
    pub curves: [Vec<Element>; 2],
    pub kernel: [ProductPoint; 2],
    /// Generators of order `2^(k+2)`, whose fourfold is the kernel.
    pub above: Option<[ProductPoint; 2]>,
}

#[derive(Clone, Copy)]
pub(super) enum Invariants {
    IgusaClebsch,
    Kohel,
    Absolute,
}

#[derive(Clone, Copy)]
pub(super) enum Form {
    Compressed,
    Uncompressed,
}

#[derive(Clone, Copy)]
pub(super) enum Within {
    Subgroup,
    Jacobian,
}

impl<'a> Case<'a> {
    pub fn read(json: Json<'a>, values: Values) -> Result<Self> {
        let case = json.object()?;
        let op = case.get("op")?.string()?;
        let (question, shape) = question(&op, &case, values)?;
        let expected = values.result(shape, case.get("result")?)?;
        Ok(Self { json, op, note: case.optional("note", Json::string)?, question, shape, expected })
    }
}

fn question(op: &str, case: &Object, values: Values) -> Result<(Question, Shape)> {
    use Question::*;

    let pair = |key| values.pair(case.get(key)?);
    let hex = |key| case.get(key)?.hex();
    let n = || case.get("n")?.count();
    let form = || {
        case.get("form")?
            .choice([("compressed", Form::Compressed), ("uncompressed", Form::Uncompressed)])
    };
    Ok(match op {
        "add" => (Add(pair("a")?, pair("b")?), Shape::Class),
        "mul" => (Mul(case.get("k")?.integer()?, pair("a")?), Shape::Class),
        "valid" => (Valid(pair("a")?), Shape::Boolean),
        "in_subgroup" => (InSubgroup(pair("a")?), Shape::Boolean),
        "torsion" => (Torsion(n()?), Shape::SetOfClasses),
        "torsion_count" => (TorsionCount(n()?), Shape::Count),
        "division_polynomial" => (DivisionPolynomial(n()?), Shape::Polynomial),
        "factor_degrees" => (FactorDegrees(n()?), Shape::Counts),
        "igusa_clebsch" => (Invariants(self::Invariants::IgusaClebsch), Shape::Elements),
        "kohel_invariants" => (Invariants(self::Invariants::Kohel), Shape::Elements),
        "absolute_invariants" => (Invariants(self::Invariants::Absolute), Shape::Elements),
        "frobenius" => (Order(OrderQuestion::Frobenius), Shape::Integers),
        "frobenius_mod" => (Order(OrderQuestion::FrobeniusMod(n()?)), Shape::Integers),
        "class_order" => (Order(OrderQuestion::ClassOrder(pair("a")?)), Shape::Integer),
        "group_structure" => (Order(OrderQuestion::GroupStructure), Shape::Integers),
        "isogenies" => (Isogenies(n()?), Shape::Lists),
        "product_chain" => {
            (ProductChain(Box::new(product_chain(case, values)?)), Shape::SetOfElements)
        }
        "kummer_dh" => (KummerDh(hex("k")?, hex("a")?), Shape::OrNull(&Shape::Bytes)),
        "encode" => (Encode(form()?, pair("a")?), Shape::Bytes),
        "decode" => {
            let groups = [("subgroup", Within::Subgroup), ("jacobian", Within::Jacobian)];
            (
                Decode(form()?, case.get("within")?.choice(groups)?, hex("a")?),
                Shape::OrNull(&Shape::Class),
            )
        }
        "hash_to_group" => (HashToGroup(hex("msg")?, hex("dst")?), Shape::Class),
        "hash_to_scalar" => (HashToScalar(hex("msg")?, hex("dst")?), Shape::Integer),
        _ => return Err(case.get("op")?.refuse("unknown operation")),
    })
}

fn product_chain(case: &Object, values: Values) -> Result<ProductChain> {
    let point = |json: Json| {
        let point = json.object()?.only(&["x", "y"])?;
        Ok([values.element(point.get("x")?)?, values.element(point.get("y")?)?])
    };
    let generators = |json: Json| json.two(|generator| generator.two(point));
    Ok(ProductChain {
        k: case.get("k")?.count()?,
        curves: case.get("curves")?.two(|f| values.polynomial(f, limits::DEGREE))?,
        kernel: generators(case.get("kernel")?)?,
        above: case.optional("above", generators)?,
    })
}
