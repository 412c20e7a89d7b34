//! A refusal, with the place that caused it.

use std::fmt;
use std::prelude::rust_2024::*;

use crate::curve::ModelError;

/// Characters shown on each side of the place.
const CONTEXT: usize = 36;

/// The kind of a [`TextError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is none of the forms that are read.
    Malformed,
    /// It exceeds one of the [`limits`](super::limits).
    Limit,
    /// It has two readings. The message shows both.
    Ambiguous,
    /// It may hold an element of an extension, and no modulus defines one.
    NeedsModulus,
    /// It names another field than the one that it is read over.
    OtherField,
    /// It is well formed, but is no curve of genus 2, or no class on the curve.
    Model(ModelError),
}

/// Why a text was refused. It prints as the cause and, if one place is at fault, an excerpt with
/// a caret.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextError {
    kind: ErrorKind,
    message: String,
}

impl TextError {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    /// What is wrong, for a program to act on.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Puts the refusal at a byte offset.
    pub(super) fn at(self, at: usize) -> Fault {
        Fault { at, cause: self }
    }
}

impl From<ModelError> for TextError {
    fn from(error: ModelError) -> Self {
        Self::new(ErrorKind::Model(error), error.to_string())
    }
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for TextError {}

pub(super) fn malformed(message: impl Into<String>) -> TextError {
    TextError::new(ErrorKind::Malformed, message)
}

pub(super) fn over_limit(message: String) -> TextError {
    TextError::new(ErrorKind::Limit, message)
}

pub(super) fn ambiguous_quotient() -> TextError {
    let message = "a/bc is ambiguous: write (a/b)*c or a/(b*c) with brackets";
    TextError::new(ErrorKind::Ambiguous, message)
}

/// A cause and a byte offset, before they are put together with the text.
#[derive(Debug)]
pub(super) struct Fault {
    at: usize,
    cause: TextError,
}

impl Fault {
    pub fn locate(self, source: &str) -> TextError {
        let (before, after) = source.split_at_checked(self.at).unwrap_or((source, ""));
        let line_start = before.rsplit('\n').next().unwrap_or_default();
        let column = line_start.chars().count() + 1;
        let place = if source.trim_end().contains('\n') {
            let line = before.matches('\n').count() + 1;
            format!("line {line}, column {column}")
        } else {
            format!("column {column}")
        };

        let lead: Vec<char> = line_start.chars().rev().take(CONTEXT).collect();
        let tail = after.chars().take_while(|&c| c != '\n').take(CONTEXT);
        let excerpt: String = lead.iter().rev().copied().chain(tail).map(printable).collect();
        let (cause, excerpt, indent) = (&self.cause, excerpt.trim_end(), " ".repeat(lead.len()));
        TextError::new(cause.kind, format!("{cause} (at {place})\n    {excerpt}\n    {indent}^"))
    }
}

fn printable(c: char) -> char {
    if c.is_control() { ' ' } else { c }
}
