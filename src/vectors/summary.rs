//! Compares answers with the claims of a file, and counts.

use std::fmt;
use std::prelude::rust_2024::*;

use serde_json::Value;

use super::answer::Answer;
use super::case::Case;
use super::error::{FileError, Place, Result};
use super::file::File;
use crate::kummer::Backend;
use crate::text::limits;

/// Characters of a wrong answer that a message shows.
const ANSWER_WIDTH: usize = 400;

/// What came of checking one file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    /// How many cases the file has.
    pub cases: usize,
    /// How many got the right answer on every path.
    pub passed: usize,
    /// How many have an operation that the implementation does not offer.
    pub skipped: usize,
    /// The cases that got a wrong answer, or none.
    pub failures: Vec<Failure>,
    /// Why cases could not be checked.
    pub errors: Vec<FileError>,
    /// Whether some case ran on the [back ends](Backend) of this CPU.
    pub used_backends: bool,
}

/// A case with a wrong answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    /// Its place in the file, from 1.
    pub case: usize,
    /// Its operation.
    pub op: String,
    /// What the file says is special about it.
    pub note: Option<String>,
    /// The ways of computing it that went wrong.
    pub paths: Vec<&'static str>,
    /// The result in the file.
    pub expected: Value,
    /// The result of the first of those ways, or `{"error": …}` if it gave none.
    pub computed: Value,
}

/// What an implementation does with a case.
pub(super) enum Response {
    /// One for each of its paths. Without any, the case is skipped.
    Answers(Vec<Answer>),
    /// It takes no more cases.
    GaveUp,
}

impl Summary {
    /// Whether some case passed, none failed, and all that were not skipped could be checked.
    pub fn is_success(&self) -> bool {
        self.passed > 0 && self.passed + self.skipped == self.cases
    }

    pub(super) fn of(
        file: &File,
        progress: &dyn Fn(f64),
        respond: &mut dyn FnMut(&Case) -> Result<Response>,
    ) -> Self {
        let mut summary = Self { cases: file.cases().len(), ..Self::default() };
        for (case, number) in file.cases().zip(1..) {
            match case
                .and_then(|case| Ok((respond(&case)?, case)))
                .at(format_args!("case {number}"))
            {
                Ok((Response::Answers(answers), case)) => summary.compare(number, case, answers),
                Ok((Response::GaveUp, _)) => break,
                Err(error) => summary.errors.push(error),
            }
            if summary.errors.len() == limits::REFUSED_CASES {
                let cause = "too many cases are refused; the rest is not checked";
                summary.errors.push(FileError::new(cause));
                break;
            }
            progress(number as f64 / summary.cases as f64);
        }
        summary
    }

    fn compare(&mut self, number: usize, case: Case, mut answers: Vec<Answer>) {
        if answers.is_empty() {
            self.skipped += 1;
            return;
        }
        self.used_backends |= answers.iter().any(|answer| answer.path == Backend::detect().name());
        answers.retain(|answer| answer.value != case.expected);
        let paths = answers.iter().map(|answer| answer.path).collect();
        let Case { op, note, expected, .. } = case;
        match answers.into_iter().next() {
            None => self.passed += 1,
            Some(Answer { value: computed, .. }) => {
                self.failures.push(Failure { case: number, op, note, paths, expected, computed });
            }
        }
    }
}

/// Each failure and error, and then the count.
impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.failures.iter().try_for_each(|failure| writeln!(f, "{failure}"))?;
        self.errors.iter().try_for_each(|error| writeln!(f, "{error}"))?;
        write!(f, "{} of {} cases pass", self.passed, self.cases)?;
        if self.skipped > 0 { write!(f, ", {} skipped", self.skipped) } else { Ok(()) }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let note = self.note.as_ref().map_or(String::new(), |note| format!(", {note:?}"));
        writeln!(f, "case {} ({}{note}) on {}", self.case, self.op, self.paths.join(", "))?;
        writeln!(f, "    the file says {:.ANSWER_WIDTH$}", self.expected.to_string())?;
        match self.computed["error"].as_str() {
            Some(cause) => write!(f, "    there is no answer: {cause}"),
            None => write!(f, "    the answer is {:.ANSWER_WIDTH$}", self.computed.to_string()),
        }
    }
}
