//! Checks a file against every path of this crate.

use std::cell::LazyCell;
use std::prelude::rust_2024::*;

use super::case::Question;
use super::error::FileError;
use super::file::File;
use super::summary::{Response, Summary};
use super::{chain, constant_time, generic, isogeny, order, tuned};

impl File {
    /// Checks each case against this crate: on the generic paths, and for a named curve also on
    /// the tuned ones, with every back end that the CPU has. `progress` is told the fraction done.
    pub fn check(&self, progress: &dyn Fn(f64)) -> Summary {
        let law = LazyCell::new(|| self.curve().and_then(constant_time::law));
        Summary::of(self, progress, &mut |case| {
            let answers = match &case.question {
                Question::ProductChain(question) => chain::answers(self.field(), question)?,
                Question::Order(question) => order::answers(self.required_curve()?, question)?,
                Question::Isogenies(n) => isogeny::answers(self.required_curve()?, *n)?,
                question => {
                    let curve = self.required_curve()?;
                    let mut answers = Vec::from_iter(generic::answer(curve, question)?);
                    if matches!(question, Question::Add(..) | Question::Mul(..))
                        && let Some(law) = &*law
                    {
                        answers.extend(law(question)?);
                    }
                    answers.extend(tuned::answers(curve, question)?);
                    answers
                }
            };
            if answers.is_empty() {
                let cause =
                    format!("{} is not defined on this curve; it needs a \"name\"", case.op);
                return Err(FileError::new(cause));
            }
            Ok(Response::Answers(answers))
        })
    }
}
