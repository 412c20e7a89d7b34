//! Torsion, division polynomials and the Weil pairing.

use genus2::dynamic;
use genus2::torsion::{PairingError, Psi};
use pyo3::prelude::*;

use crate::curve::{Class, Curve};
use crate::error::{integer, mismatch, refused};
use crate::watch::{self, Progress};

/// The classes, their orders, a basis and the invariant factors.
type Subgroup = (Vec<Class>, Vec<u32>, Vec<Class>, Vec<u32>);

#[pyfunction]
pub fn torsion(py: Python, curve: &Curve, n: u32, progress: Progress) -> PyResult<Subgroup> {
    let curve = curve.0.clone();
    watch::run(py, progress, move |watch| {
        let group = curve.torsion_with_progress(n, &|done| watch.report(done)).map_err(refused)?;
        let own = |classes: &[dynamic::Class]| classes.iter().cloned().map(Class).collect();
        Ok((
            own(group.classes()),
            group.orders().into(),
            own(group.basis()),
            group.structure().into(),
        ))
    })
}

/// Its text, its JSON, and the model that it belongs to.
#[pyfunction]
pub fn division_polynomial(
    py: Python,
    curve: &Curve,
    n: u32,
    progress: Progress,
) -> PyResult<(String, String, Curve)> {
    let (curve, psi) = (curve.0.clone(), Psi::of_order(n).map_err(refused)?);
    watch::run(py, progress, move |watch| {
        let found = curve.division_polynomial(psi, &|done| watch.report(done)).map_err(refused)?;
        let shown = found.show();
        Ok((shown.text, shown.json.to_string(), Curve(found.model().clone())))
    })
}

/// The JSON of each irreducible factor, with its multiplicity.
#[pyfunction]
pub fn division_factors(
    py: Python,
    curve: &Curve,
    n: u32,
    progress: Progress,
) -> PyResult<Vec<(String, usize)>> {
    let (curve, psi) = (curve.0.clone(), Psi::of_order(n).map_err(refused)?);
    watch::run(py, progress, move |watch| {
        let factors = curve.division_factors(psi, &|done| watch.report(done)).map_err(refused)?;
        let json = |coefficients| curve.notation().polynomial(coefficients).json.to_string();
        Ok(factors.iter().map(|f| (json(f.poly.coefficients()), f.multiplicity)).collect())
    })
}

#[pyfunction]
pub fn weil_pairing(py: Python, p: &Class, q: &Class, n: &str) -> PyResult<String> {
    let (p, q, n) = (p.0.clone(), q.0.clone(), integer(n)?);
    watch::run(py, None, move |_| match p.weil_pairing(&q, &n) {
        Ok(value) => Ok(p.curve().notation().element(&value).json.to_string()),
        Err(error @ PairingError::Curve(_)) => Err(mismatch(error)),
        Err(error) => Err(refused(error)),
    })
}
