//! Frobenius, the structure of the group, and the search for curves.

use genus2::Jacobian;
use genus2::dynamic::{self, ClassGroup};
use genus2::order::{Frobenius, OrderError, Residue, Search};
use pyo3::prelude::*;

use crate::curve::{Class, Curve};
use crate::error::{integer, of_order, refused};
use crate::watch::{self, Progress};

fn coefficients(frobenius: &Frobenius) -> [String; 5] {
    frobenius.coefficients().map(|c| c.to_string())
}

#[pyfunction]
pub fn frobenius(
    py: Python,
    curve: &Curve,
    residues: Vec<(u32, [u32; 5])>,
    seconds: f64,
    progress: Progress,
) -> PyResult<[String; 5]> {
    let check = |(n, list)| {
        Residue::new(n, list).ok_or_else(|| refused(format!("{list:?} is no residue modulo {n}")))
    };
    let (curve, residues) =
        (curve.0.clone(), residues.into_iter().map(check).collect::<PyResult<Vec<_>>>()?);
    watch::run(py, progress, move |watch| {
        let found = watch.control(seconds, |control| {
            curve.counter().with_control(control).with_residues(residues).frobenius()
        });
        found.map(|frobenius| coefficients(&frobenius)).map_err(of_order)
    })
}

#[pyfunction]
pub fn moduli(py: Python, curve: &Curve) -> Vec<u32> {
    py.detach(|| curve.0.counter().moduli())
}

#[pyfunction]
pub fn residue(
    py: Python,
    curve: &Curve,
    n: u32,
    seconds: f64,
    progress: Progress,
) -> PyResult<[u32; 5]> {
    let curve = curve.0.clone();
    watch::run(py, progress, move |watch| {
        let found =
            watch.control(seconds, |control| curve.counter().with_control(control).modulo(n));
        found.map(|residue| residue.coefficients()).map_err(of_order)
    })
}

/// Asks a question of the group, after a check of its order.
fn in_group<T: Send + 'static>(
    py: Python,
    curve: &dynamic::Curve,
    (order, seconds): (String, f64),
    progress: Progress,
    question: impl FnOnce(&ClassGroup) -> Result<T, OrderError> + Send + 'static,
) -> PyResult<T> {
    let (curve, order) = (curve.clone(), integer(&order)?);
    watch::run(py, progress, move |watch| {
        let answer =
            watch.control(seconds, |control| question(&curve.class_group(&order, &[], control)?));
        answer.map_err(of_order)
    })
}

#[pyfunction]
pub fn structure(
    py: Python,
    curve: &Curve,
    known: (String, f64),
    progress: Progress,
) -> PyResult<Vec<(String, Class)>> {
    let factors = in_group(py, &curve.0, known, progress, |group| group.structure())?;
    Ok(factors.into_iter().map(|(order, class)| (order.to_string(), Class(class))).collect())
}

#[pyfunction]
pub fn class_order(
    py: Python,
    class: &Class,
    known: (String, f64),
    progress: Progress,
) -> PyResult<String> {
    let (curve, class) = (class.0.curve(), class.0.clone());
    Ok(in_group(py, curve, known, progress, move |group| group.class_order(&class))?.to_string())
}

#[pyfunction]
pub fn log(
    py: Python,
    base: &Class,
    target: &Class,
    known: (String, f64),
    progress: Progress,
) -> PyResult<String> {
    let (curve, base, target) = (target.0.curve(), base.0.clone(), target.0.clone());
    Ok(in_group(py, curve, known, progress, move |group| group.log(&base, &target))?.to_string())
}

/// The index, the curve, its Frobenius polynomial, the embedding degree and the bits of rho.
type Found = (u64, Curve, [String; 5], Option<String>, f64);

/// The first curve of a seed that will do, or the one with this index if that will.
#[pyfunction]
pub fn search(
    py: Python,
    field: (String, Option<String>),
    wanted: (String, u64, bool),
    index: Option<u64>,
    seconds: f64,
    progress: Progress,
) -> PyResult<Option<Found>> {
    let ((size, modulus), (seed, cofactor, twist)) = (field, wanted);
    watch::run(py, progress, move |watch| {
        let field = dynamic::Field::parse(&size, modulus.as_deref()).map_err(refused)?;
        let found = watch.control(seconds, |control| {
            let search = Search::new(field, seed.as_bytes()).with_control(control);
            let search = search.with_cofactor(cofactor).with_prime_twist(twist);
            index.map_or_else(|| search.run().map(Some), |index| search.examine(index))
        });
        Ok(found.map_err(of_order)?.map(|found| {
            let curve = Curve(Jacobian::from(found.curve).into());
            let degree = found.embedding_degree.map(|degree| degree.to_string());
            (found.index, curve, coefficients(&found.frobenius), degree, found.rho_bits)
        }))
    })
}
