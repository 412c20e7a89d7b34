//! What the complete law answers to a sum or a multiple.

use std::prelude::rust_2024::*;

use super::answer::{Answer, CONSTANT_TIME};
use super::case::Question;
use super::error::{FileError, Result};
use crate::SecretJacobian;
use crate::curve::ModelError;
use crate::dynamic::{Curve, Element, FixedTask, convert};
use crate::field::FixedField;
use crate::text::Pair;

pub(super) type Law = Box<dyn Fn(&Question) -> Result<Option<Answer>>>;

/// None for a field of degree above 2, and for the few tiny sextics without an inert model.
pub(super) fn law(curve: &Curve) -> Option<Law> {
    curve.field().run_fixed(Build(curve.clone()))?
}

struct Build(Curve);

impl FixedTask for Build {
    type Output = Option<Law>;

    fn run<F: FixedField + 'static>(self, field: F) -> Option<Law> {
        let curve = self.0;
        let jacobian = curve.jacobian().base_change(&field, |c| convert(curve.field(), &field, c));
        let secret = SecretJacobian::new(&jacobian.ok()?).ok()?;
        Some(Box::new(move |question| {
            let result = compute(&curve, &secret, question).map_err(FileError::new)?;
            Ok(result.map(|pair| Answer::new(CONSTANT_TIME, curve.notation().pair(&pair))))
        }))
    }
}

fn compute<F: FixedField>(
    curve: &Curve,
    secret: &SecretJacobian<F>,
    question: &Question,
) -> std::result::Result<Option<Pair<Element>>, ModelError> {
    let field = secret.jacobian().field();
    let read = |pair: &Pair<Element>| {
        let class = pair.map(|c| convert(curve.field(), field, c)).class(secret.jacobian())?;
        Ok::<_, ModelError>(secret.class(&class)?)
    };
    let result = match question {
        Question::Add(a, b) => read(a)?.checked_add(&read(b)?)?,
        Question::Mul(k, a) if k.is_negative() => -read(a)?.mul(&k.to_le_bytes()),
        Question::Mul(k, a) => read(a)?.mul(&k.to_le_bytes()),
        _ => return Ok(None),
    };
    let pair = Pair::from(result.reveal_vartime().mumford());
    Ok(Some(pair.map(|c| convert(field, curve.field(), c))))
}
