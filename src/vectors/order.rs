//! Answers the cases that count.

use std::error::Error;
use std::prelude::rust_2024::*;

use serde_json::Value;

use super::answer::{Answer, VARTIME};
use super::case::OrderQuestion;
use super::error::{FileError, Result};
use crate::dynamic::Curve;
use crate::order::Control;

pub(super) fn answers(curve: &Curve, question: &OrderQuestion) -> Result<Vec<Answer>> {
    Ok(vec![Answer::new(VARTIME, answer(curve, question).map_err(FileError::new)?)])
}

fn answer(curve: &Curve, question: &OrderQuestion) -> std::result::Result<Value, Box<dyn Error>> {
    let group = || curve.class_group(&curve.frobenius()?.order(), &[], Control::default());
    Ok(match question {
        OrderQuestion::Frobenius => strings(curve.frobenius()?.coefficients()),
        OrderQuestion::FrobeniusMod(n) => strings(curve.counter().modulo(*n)?.coefficients()),
        OrderQuestion::ClassOrder(pair) => {
            let class = curve.class(pair)?;
            group()?.class_order(&class)?.to_string().into()
        }
        OrderQuestion::GroupStructure => {
            strings(group()?.structure()?.into_iter().map(|(order, _)| order))
        }
    })
}

fn strings(integers: impl IntoIterator<Item: ToString>) -> Value {
    integers.into_iter().map(|n| n.to_string()).collect()
}
