//! What the complete law answers to a sum or a multiple.

use std::prelude::rust_2024::*;

use super::answer::{Answer, CONSTANT_TIME};
use super::case::Question;
use super::error::{FileError, Result};
use crate::curve::{Model, ModelError};
use crate::dynamic::{Curve, Element, FixedTask, convert};
use crate::field::FixedField;
use crate::text::Pair;

pub(super) type Law = Box<dyn Fn(&Question) -> Result<Option<Answer>>>;

/// None where the crate has no constant-time law.
pub(super) fn law(curve: &Curve) -> Option<Law> {
    curve.field().run_fixed(Build(curve.clone()))?
}

struct Build(Curve);

impl FixedTask for Build {
    type Output = Option<Law>;

    fn run<F: FixedField + 'static>(self, field: F) -> Option<Law> {
        let curve = self.0;
        let jacobian = curve.jacobian().base_change(&field, |c| convert(curve.field(), &field, c));
        let model = Model::new(jacobian.ok()?.equation().clone()).ok()?;
        Some(Box::new(move |question| {
            let result = compute(&curve, &model, question).map_err(FileError::new)?;
            Ok(result.map(|pair| Answer::new(CONSTANT_TIME, curve.notation().pair(&pair))))
        }))
    }
}

fn compute<F: FixedField>(
    curve: &Curve,
    model: &Model<F>,
    question: &Question,
) -> std::result::Result<Option<Pair<Element>>, ModelError> {
    let (law, field) = (model.curve(), model.curve().field());
    let read = |pair: &Pair<Element>| {
        let pair = pair.map(|c| convert(curve.field(), field, c));
        match pair.degree {
            Some(degree) => model.divisor_of_degree(&pair.u, &pair.v, degree),
            None => model.divisor(&pair.u, &pair.v),
        }
    };
    let result = match question {
        Question::Add(a, b) => law.add(&law.projective(&read(a)?)?, &law.projective(&read(b)?)?)?,
        Question::Mul(k, a) => {
            let base = if k.is_negative() { law.negate(&read(a)?)? } else { read(a)? };
            law.mul(&law.projective(&base)?, &k.to_le_bytes())?
        }
        _ => return Ok(None),
    };
    let pair = Pair::from(model.mumford(&law.normalize(&result)?)?);
    Ok(Some(pair.map(|c| convert(field, curve.field(), c))))
}
