//! Files of known answers.

use genus2::vectors::{self, File};
use pyo3::prelude::*;

use crate::curve::Curve;
use crate::error::{integer, refused};
use crate::watch::{self, Progress};

/// Whether it is a success, the cases in all, passed and failed, and the report.
type Summary = (bool, usize, usize, Vec<usize>, String);

#[pyfunction]
pub fn check_vectors(py: Python, content: Vec<u8>, progress: Progress) -> PyResult<Summary> {
    watch::run(py, progress, move |watch| {
        let summary = File::parse(content).map_err(refused)?.check(&|done| watch.report(done));
        let failed = summary.failures.iter().map(|failure| failure.case).collect();
        Ok((summary.is_success(), summary.cases, summary.passed, failed, summary.to_string()))
    })
}

#[pyfunction]
pub fn generate_vectors(
    py: Python,
    curve: &Curve,
    seed: &str,
    progress: Progress,
) -> PyResult<String> {
    let (curve, seed) = (curve.0.clone(), integer(seed)?);
    watch::run(py, progress, move |watch| {
        vectors::generate(&curve, &seed, &|done| watch.report(done)).map_err(refused)
    })
}
