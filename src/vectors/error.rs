//! Why a file or a case could not be checked.

use std::fmt::{self, Display};
use std::prelude::rust_2024::*;

/// Why a file or a case was refused: the line or the key, and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileError(String);

impl FileError {
    pub(super) fn new(cause: impl Display) -> Self {
        Self(cause.to_string())
    }
}

impl Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for FileError {}

pub(super) type Result<T> = std::result::Result<T, FileError>;

/// Names the part of a file that an error is about.
pub(super) trait Place<T> {
    fn at(self, place: impl Display) -> Result<T>;
}

impl<T, E: Display> Place<T> for std::result::Result<T, E> {
    fn at(self, place: impl Display) -> Result<T> {
        self.map_err(|cause| FileError(format!("{place}: {cause}")))
    }
}
