//! Answers the cases of isogenies between products.

use std::prelude::rust_2024::*;

use super::answer::Answer;
use super::case::ProductChain;
use super::error::{FileError, Result};
use crate::dynamic::Field;

pub(super) fn answers(_: &Field, _: &ProductChain) -> Result<Vec<Answer>> {
    Err(FileError::new("this version has no chains between products"))
}
