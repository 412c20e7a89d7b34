//! Isogenies, and the surfaces that they join.

use genus2::dynamic::{self, Element, Field};
use genus2::isogeny::{self, IsogenyError, Plane, Product, ProductPoint, Route};
use genus2::poly::Poly;
use genus2::text::Shown;
use pyo3::prelude::*;

use crate::curve::{Class, Curve};
use crate::error::{mismatch, refused};
use crate::watch::{self, Progress};

fn of_isogeny(error: IsogenyError) -> PyErr {
    match error {
        IsogenyError::NotOnSurface | IsogenyError::Curve(_) => mismatch(error),
        _ => refused(error),
    }
}

/// A Jacobian, or a product of elliptic curves.
#[pyclass(frozen, module = "genus2._native")]
pub struct Surface(isogeny::Surface<Field>);

impl Surface {
    fn list<'a>(&self, elements: impl IntoIterator<Item = &'a Element>) -> Shown {
        let notation = self.0.field().notation();
        Shown::list(elements.into_iter().map(|a| notation.element(a)).collect())
    }

    /// Elements of the quadratic extension, each as its two coordinates.
    fn pairs<'a>(&self, elements: impl IntoIterator<Item = &'a Poly<Field>>) -> Shown {
        let notation = self.0.field().notation();
        Shown::list(elements.into_iter().map(|a| notation.extended(2, a)).collect())
    }
}

#[pymethods]
impl Surface {
    #[new]
    fn new(curve: &Curve) -> Self {
        Self(curve.0.jacobian().clone().into())
    }

    fn curve(&self) -> Option<Curve> {
        self.0.jacobian().map(|jacobian| Curve(jacobian.clone().into()))
    }

    fn invariants(&self) -> String {
        self.list(&self.0.invariants()).json.to_string()
    }

    /// The JSON of a product's two cubics, and of the modulus of their field if they are conjugate.
    fn factors(&self) -> Option<(String, Option<String>)> {
        let isogeny::Surface::Product(product) = &self.0 else { return None };
        let (cubics, modulus) = match product {
            Product::Rational(curves) => {
                (curves.each_ref().map(|e| self.list(e.coefficients())), None)
            }
            Product::Conjugate(curves) => (
                curves.each_ref().map(|e| self.pairs(e.coefficients())),
                Some(self.list(curves[0].field().modulus().coefficients()).json.to_string()),
            ),
        };
        Some((Shown::list(cubics.into()).json.to_string(), modulus))
    }

    /// The JSON of `[x, y]` on each curve of a product, or none for infinity.
    fn coordinates(&self, point: &SurfacePoint) -> Option<[Option<String>; 2]> {
        let isogeny::SurfacePoint::Product(point) = &point.0 else { return None };
        let points = match point {
            ProductPoint::Rational(p) => {
                p.each_ref().map(|p| p.as_ref().map(|(x, y)| self.list([x, y])))
            }
            ProductPoint::Conjugate(p) => {
                p.each_ref().map(|p| p.as_ref().map(|(x, y)| self.pairs([x, y])))
            }
        };
        Some(points.map(|point| point.map(|shown| shown.json.to_string())))
    }

    fn add(&self, p: &SurfacePoint, q: &SurfacePoint) -> PyResult<SurfacePoint> {
        self.0.add(&p.0, &q.0).map(SurfacePoint).map_err(of_isogeny)
    }

    fn mul(
        &self,
        point: &SurfacePoint,
        is_negative: bool,
        magnitude: &[u8],
    ) -> PyResult<SurfacePoint> {
        let multiple = self.0.mul_vartime(&point.0, magnitude);
        let multiple =
            if is_negative { multiple.and_then(|m| self.0.negate(&m)) } else { multiple };
        multiple.map(SurfacePoint).map_err(of_isogeny)
    }

    fn isogenies(&self, py: Python, degree: u32, progress: Progress) -> PyResult<Vec<Isogeny>> {
        let surface = self.0.clone();
        watch::run(py, progress, move |watch| {
            let planes = Plane::all(&surface, degree).map_err(of_isogeny)?;
            let isogeny = |(index, plane)| {
                watch.report(index as f64 / planes.len() as f64);
                Isogeny(vec![isogeny::Isogeny::new(plane)])
            };
            Ok(planes.iter().enumerate().map(isogeny).collect())
        })
    }

    fn quotient(
        &self,
        py: Python,
        p: &SurfacePoint,
        q: &SurfacePoint,
        degree: u32,
    ) -> PyResult<Isogeny> {
        let (surface, p, q) = (self.0.clone(), p.0.clone(), q.0.clone());
        watch::run(py, None, move |_| {
            let k = Route::length(&surface, &p, degree).map_err(of_isogeny)?;
            let route = Route::generated_by(&surface, &p, &q, degree, k).map_err(of_isogeny)?;
            Ok(Isogeny(route.steps().into()))
        })
    }
}

#[pyclass(frozen, module = "genus2._native")]
pub struct SurfacePoint(isogeny::SurfacePoint<Field>);

#[pymethods]
impl SurfacePoint {
    #[new]
    fn new(class: &Class) -> Self {
        Self(class.0.generic().clone().into())
    }

    fn to_class(&self) -> Option<Class> {
        self.0.class().map(|class| Class(dynamic::Class::from(class.clone())))
    }
}

/// One or more steps.
#[pyclass(frozen, module = "genus2._native")]
pub struct Isogeny(Vec<isogeny::Isogeny<Field>>);

#[pymethods]
impl Isogeny {
    fn degrees(&self) -> Vec<u32> {
        self.0.iter().map(isogeny::Isogeny::degree).collect()
    }

    fn codomain(&self) -> Surface {
        Surface(self.0[self.0.len() - 1].codomain().clone())
    }

    fn image(&self, py: Python, point: &SurfacePoint) -> PyResult<SurfacePoint> {
        let image = || self.0.iter().try_fold(point.0.clone(), |point, step| step.image(&point));
        py.detach(image).map(SurfacePoint).map_err(of_isogeny)
    }

    fn dual(&self, py: Python) -> Self {
        py.detach(|| Self(self.0.iter().rev().map(isogeny::Isogeny::dual).collect()))
    }
}
