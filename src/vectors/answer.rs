//! What a way of computing says to a case.
//!
//! Answers are compared as JSON in one spelling: reduced, trimmed and, for a set, sorted. An
//! integer is a string, and a count is a number.

use std::prelude::rust_2024::*;

use serde_json::Value;

/// The variable-time algorithms, and the complete law, over a run-time field.
pub(super) const VARTIME: &str = "generic vartime";
pub(super) const CONSTANT_TIME: &str = "generic constant-time";

/// The result of one way to compute a case.
pub(super) struct Answer {
    pub path: &'static str,
    pub value: Value,
}

impl Answer {
    pub fn new(path: &'static str, value: impl Into<Value>) -> Self {
        Self { path, value: value.into() }
    }
}

/// A set, in the one spelling.
pub(super) fn sorted(items: impl IntoIterator<Item: Into<Value>>) -> Value {
    let mut items: Vec<Value> = items.into_iter().map(Into::into).collect();
    items.sort_by_cached_key(Value::to_string);
    items.into()
}

pub(super) fn hex(bytes: &[u8]) -> Value {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>().into()
}
