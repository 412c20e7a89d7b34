//! Reads the elements, classes and results in a case.

use std::prelude::rust_2024::*;

use serde_json::Value;

use super::answer::{hex, sorted};
use super::error::Result;
use super::json::Json;
use crate::dynamic::{Element, Field};
use crate::field::Field as _;
use crate::text::{Notation, Pair, Shown, limits};

/// The longest list in a case. `J[20]` has 160,000 classes.
const LIST: usize = 200_000;

/// What kind of value an operation has as its result.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    Boolean,
    Count,
    Counts,
    Integer,
    Integers,
    /// Of integers.
    Lists,
    Bytes,
    Elements,
    SetOfElements,
    Polynomial,
    Class,
    SetOfClasses,
    /// `null` claims a refusal.
    OrNull(&'static Shape),
}

#[derive(Clone, Copy)]
pub(super) struct Values<'a>(pub &'a Notation<Field>);

impl Values<'_> {
    /// An integer, or a list of coordinates.
    pub fn element(self, json: Json) -> Result<Element> {
        if !json.is_list() {
            return Ok(self.0.reduce(&json.integer()?));
        }
        let coordinates = json.list(limits::FIELD_DEGREE, Json::integer)?;
        self.0.from_coordinates(&coordinates).map_err(|cause| json.error(cause))
    }

    /// Coefficients from the constant term up, without zeros at the top.
    pub fn polynomial(self, json: Json, limit: usize) -> Result<Vec<Element>> {
        let mut polynomial = json.list(limit, |item| self.element(item))?;
        while polynomial.pop_if(|top| self.0.field().is_zero_vartime(top)).is_some() {}
        Ok(polynomial)
    }

    pub fn pair(self, json: Json) -> Result<Pair<Element>> {
        let class = json.object()?.only(&["u", "v", "d"])?;
        Ok(Pair {
            u: self.polynomial(class.get("u")?, limits::DEGREE)?,
            v: self.polynomial(class.get("v")?, limits::DEGREE)?,
            degree: class.optional("d", Json::count)?.map(|d| d as usize),
        })
    }

    /// A result, in the one spelling of [answers](super::answer).
    pub fn result(self, shape: Shape, json: Json) -> Result<Value> {
        let (notation, longest) = (self.0, LIST / self.0.field().degree().div_ceil(2));
        let each = |shape| json.list(longest, |item| self.result(shape, item));
        let elements =
            || json.list(longest, |item| Ok(notation.element(&self.element(item)?).json));
        Ok(match shape {
            Shape::Boolean => json.boolean()?.into(),
            Shape::Count => json.count()?.into(),
            Shape::Counts => each(Shape::Count)?.into(),
            Shape::Integer => Shown::integer(&json.integer()?).json,
            Shape::Integers => each(Shape::Integer)?.into(),
            Shape::Lists => each(Shape::Integers)?.into(),
            Shape::Bytes => hex(&json.hex()?),
            Shape::Elements => elements()?.into(),
            Shape::SetOfElements => sorted(elements()?),
            Shape::Polynomial => notation.elements(&self.polynomial(json, longest)?).into(),
            Shape::Class => notation.pair(&self.pair(json)?).json,
            Shape::SetOfClasses => sorted(each(Shape::Class)?),
            Shape::OrNull(shape) => {
                json.nullable().map(|json| self.result(*shape, json)).transpose()?.into()
            }
        })
    }
}
