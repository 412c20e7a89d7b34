//! Answers the cases that count.

use std::prelude::rust_2024::*;

use super::answer::Answer;
use super::case::OrderQuestion;
use super::error::{FileError, Result};
use crate::dynamic::Curve;

pub(super) fn answers(_: &Curve, _: &OrderQuestion) -> Result<Vec<Answer>> {
    Err(FileError::new("this version does not count"))
}
