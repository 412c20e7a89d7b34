//! The library's errors, as exceptions.

use std::fmt::Display;

use genus2::order::{Integer, OrderError};
use pyo3::exceptions::PyValueError;
use pyo3::{PyErr, PyResult, create_exception};

create_exception!(genus2, Error, PyValueError, "An input was refused. The message says why.");
create_exception!(genus2, MismatchError, Error, "The operands belong to different curves.");
create_exception!(genus2, TooLongError, Error, "The work is estimated to pass its time limit.");

pub fn refused(cause: impl Display) -> PyErr {
    Error::new_err(cause.to_string())
}

pub fn mismatch(cause: impl Display) -> PyErr {
    MismatchError::new_err(cause.to_string())
}

pub fn of_order(error: OrderError) -> PyErr {
    match error {
        OrderError::TooLong { .. } => TooLongError::new_err(format!("{error}; raise time_limit")),
        OrderError::CurveMismatch => mismatch(error),
        _ => refused(error),
    }
}

pub fn integer(decimal: &str) -> PyResult<Integer> {
    decimal.parse().map_err(refused)
}
