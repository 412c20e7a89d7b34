//! Checks a file against a program in any language.

mod process;

use std::prelude::rust_2024::*;
use std::time::Duration;

use serde_json::{Map, Value, json};

use self::process::{Breakdown, Process};
use super::answer::Answer;
use super::case::Case;
use super::error::{FileError, Result};
use super::file::File;
use super::json::Json;
use super::summary::{Response, Summary};

/// How often in a row a program may die or print nonsense before it gets no more cases.
const RESTARTS: usize = 5;

/// A program that reads a case as a line of JSON, and prints its result as another.
///
/// The line is the case without `result` and `note`, and with the file's `field` and `curve`. The
/// reply is `{"result": …}` or the bare result, or `{"skip": true}` for an operation that the
/// program does not offer. One process serves case after case and file after file.
///
/// A case fails if the program dies, prints anything else or takes too long. The program is then
/// ended, and started again for the next case. It gets no more cases after it has hung, or broken
/// down five times in a row.
///
/// ```
/// # #[cfg(unix)] {
/// use genus2::vectors::{File, Program};
///
/// let mut program = Program::new("while read case; do echo true; done", std::time::Duration::from_secs(20));
/// let file = r#"{"format": "genus2-vectors/1", "field": {"p": 7}, "curve": {"f": [1, 0, 0, 0, 0, 1]},
///     "cases": [{"op": "valid", "a": {"u": [0, 1], "v": [1]}, "result": true}]}"#;
/// assert!(program.check(&File::parse(file)?, &|_| ()).is_success());
/// # }
/// # Ok::<(), genus2::vectors::FileError>(())
/// ```
#[derive(Debug)]
pub struct Program {
    command: String,
    timeout: Duration,
    process: Option<Process>,
    breakdowns: usize,
}

impl Program {
    /// A command for the system's shell, which may take this long over each case.
    /// It starts with the first case, and is ended when this value is dropped.
    pub fn new(command: &str, timeout: Duration) -> Self {
        Self { command: command.into(), timeout, process: None, breakdowns: 0 }
    }

    /// Whether it has hung, or broken down too often, and gets no more cases.
    pub fn has_given_up(&self) -> bool {
        self.breakdowns >= RESTARTS
    }

    /// Feeds it each case of a file. `progress` is told the fraction done.
    pub fn check(&mut self, file: &File, progress: &dyn Fn(f64)) -> Summary {
        Summary::of(file, progress, &mut |case| {
            if self.has_given_up() {
                return Ok(Response::GaveUp);
            }
            let value = match self.ask(file, case, question(file, case)?) {
                Ok(value) => {
                    self.breakdowns = 0;
                    value
                }
                Err(breakdown) => {
                    let has_hung = matches!(breakdown, Breakdown::Hung(_));
                    self.breakdowns += if has_hung { RESTARTS } else { 1 };
                    let last_words = self.process.take().map(Process::end).unwrap_or_default();
                    Some(json!({"error": format!("{breakdown}{last_words}")}))
                }
            };
            Ok(Response::Answers(Vec::from_iter(
                value.map(|value| Answer::new("the given program", value)),
            )))
        })
    }

    /// None if the program skips the case.
    fn ask(
        &mut self,
        file: &File,
        case: &Case,
        question: String,
    ) -> std::result::Result<Option<Value>, Breakdown> {
        let process = match &mut self.process {
            Some(process) => process,
            none => none.insert(Process::start(&self.command).map_err(Breakdown::NotStarted)?),
        };
        let line = process.exchange(question, self.timeout)?;
        reply(file, case, &line).map_err(|cause| Breakdown::Nonsense(line, cause.to_string()))
    }
}

fn question(file: &File, case: &Case) -> Result<String> {
    let mut line = Map::from_iter([("field".into(), file.values().0.definition().json)]);
    line.extend(file.curve().map(|curve| ("curve".into(), curve.show().json)));
    let inputs: Map<String, Value> =
        serde_json::from_str(case.json.text()).map_err(FileError::new)?;
    let is_input = |key: &str| !["result", "note", "field", "curve"].contains(&key);
    line.extend(inputs.into_iter().filter(|(key, _)| is_input(key)));
    Ok(format!("{}\n", Value::Object(line)))
}

fn reply(file: &File, case: &Case, line: &str) -> Result<Option<Value>> {
    if line.trim().is_empty() {
        return Err(FileError::new("the line is empty"));
    }
    let mut json = Json::parse(line)?;
    if let Ok(object) = json.object() {
        if object.optional("skip", Json::boolean)? == Some(true) {
            return Ok(None);
        }
        json = object.get("result").unwrap_or(json);
    }
    file.values().result(case.shape, json).map(Some)
}
