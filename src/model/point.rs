//! Points in the coordinates of a model.

use alloc::vec::Vec;

use super::canonical::Model;
use crate::Error;
use crate::curve::{Equation, ModelError, Transform};
use crate::field::Field;
use crate::poly::{Poly, compare_elements};

/// A point of the smooth curve of an [`Equation`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ModelPoint<E> {
    /// A solution of the equation.
    Affine {
        /// The abscissa.
        x: E,
        /// The ordinate.
        y: E,
    },
    /// A point at infinity. A quintic has one, and a sextic has two or none over the field.
    Infinity {
        /// The value of `y/x³`, which solves `s² + h₃·s = f₆`. On a canonical curve it is zero.
        slope: E,
    },
}

/// A point of `w² = g`. At infinity it has no `x`, and `w` stands for `w/x³`.
#[derive(Clone)]
pub(super) struct Place<E> {
    pub(super) x: Option<E>,
    pub(super) w: E,
}

impl<F: Field> Equation<F> {
    /// The points with this `x`, or for `None` those at infinity: none, one or two, sorted by `y`.
    ///
    /// # Errors
    ///
    /// [`ModelError::Curve`] for an `x` that is seen to be from another field.
    ///
    /// ```
    /// use genus2::curve::{Equation, ModelPoint};
    /// use genus2::field::{Fp127, Ring};
    ///
    /// // y² + y = 2x⁵
    /// let f = [0, 0, 0, 0, 0, 2].map(|c| Fp127.integer(c));
    /// let equation = Equation::new(Fp127, &f, &[Fp127.one()])?;
    /// let x = Fp127.one();
    /// let points = [1, -2].map(|y| ModelPoint::Affine { x, y: Fp127.integer(y) });
    /// assert_eq!(equation.points_above(Some(&x))?, points);
    /// assert_eq!(equation.points_above(None)?.len(), 1);
    /// # Ok::<(), genus2::curve::ModelError>(())
    /// ```
    pub fn points_above(
        &self,
        x: Option<&F::Element>,
    ) -> Result<Vec<ModelPoint<F::Element>>, ModelError> {
        let field = self.field();
        if x.is_some_and(|x| !bool::from(field.contains(x))) {
            return Err(Error::NotInField.into());
        }
        let Some(w) = field.sqrt(&self.value(self.completed(), 6, x)).into_option() else {
            return Ok(Vec::new());
        };
        let half_h = self.value(self.half_h(), 3, x);
        let mut ordinates = Vec::from([field.neg(&w), w].map(|w| field.sub(&w, &half_h)));
        ordinates.sort_by(|a, b| compare_elements(field, a, b));
        ordinates.dedup();
        let point = |y| match x {
            Some(x) => ModelPoint::Affine { x: x.clone(), y },
            None => ModelPoint::Infinity { slope: y },
        };
        Ok(ordinates.into_iter().map(point).collect())
    }

    /// The value of a form of the given degree at `x`, or at infinity.
    pub(super) fn value(
        &self,
        form: &Poly<F>,
        degree: usize,
        x: Option<&F::Element>,
    ) -> F::Element {
        match x {
            Some(x) => self.ring().evaluate(form, x),
            None => self.ring().coefficient(form, degree),
        }
    }

    /// Checks a point, and moves it to `w² = g`.
    pub(super) fn place(
        &self,
        point: &ModelPoint<F::Element>,
    ) -> Result<Place<F::Element>, ModelError> {
        let field = self.field();
        let (x, y) = match point {
            ModelPoint::Affine { x, y } => (Some(x), y),
            ModelPoint::Infinity { slope } => (None, slope),
        };
        if !x.into_iter().chain([y]).all(|c| field.contains(c).into()) {
            return Err(Error::NotInField.into());
        }
        let w = field.add(y, &self.value(self.half_h(), 3, x));
        if field.square(&w) != self.value(self.completed(), 6, x) {
            return Err(ModelError::NotOnCurve);
        }
        Ok(Place { x: x.cloned(), w })
    }
}

impl<F: Field> Model<F> {
    /// The image on the canonical curve of a point of the equation.
    ///
    /// # Errors
    ///
    /// [`ModelError::NotOnCurve`] if the point does not satisfy the equation.
    ///
    /// ```
    /// use genus2::curve::{Equation, Model, ModelPoint};
    /// use genus2::field::{Fp127, Ring};
    ///
    /// // y² + y = 2x⁵
    /// let f = [0, 0, 0, 0, 0, 2].map(|c| Fp127.integer(c));
    /// let model = Model::new(Equation::new(Fp127, &f, &[Fp127.one()])?)?;
    /// let point = ModelPoint::Affine { x: Fp127.one(), y: Fp127.one() };
    /// assert_eq!(model.point_from_canonical(&model.point_to_canonical(&point)?)?, point);
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    pub fn point_to_canonical(
        &self,
        point: &ModelPoint<F::Element>,
    ) -> Result<ModelPoint<F::Element>, ModelError> {
        carry(point, self.equation(), self.transforms(), &Equation::from(self.curve()))
    }

    /// The point of the equation that a point of the canonical curve comes from.
    ///
    /// # Errors
    ///
    /// [`ModelError::NotOnCurve`] if the point is not on the canonical curve.
    pub fn point_from_canonical(
        &self,
        point: &ModelPoint<F::Element>,
    ) -> Result<ModelPoint<F::Element>, ModelError> {
        let [to, from] = self.transforms();
        carry(point, &Equation::from(self.curve()), [from, to], self.equation())
    }
}

/// Checks a point of `source`, and maps it to `target` by an isomorphism given with its inverse.
fn carry<F: Field>(
    point: &ModelPoint<F::Element>,
    source: &Equation<F>,
    [map, inverse]: [&Transform<F>; 2],
    target: &Equation<F>,
) -> Result<ModelPoint<F::Element>, ModelError> {
    let (ring, field) = (source.ring(), source.field());
    let Place { x, w } = source.place(point)?;
    let abscissa = x.map_or([field.one(), field.zero()], |x| [x, field.one()]);
    let [x, z] = inverse.old_abscissa(field, &abscissa);
    let w = field.mul(&w, &map.scale);
    let rescaled = |unit: &F::Element| field.mul(&field.mul(&w, unit), &field.square(unit));
    Ok(match field.invert_vartime(&z) {
        Some(unit) => {
            let x = field.mul(&x, &unit);
            let y = field.sub(&rescaled(&unit), &ring.evaluate(target.half_h(), &x));
            ModelPoint::Affine { x, y }
        }
        None => {
            let unit = field.invert_vartime(&x).ok_or(ModelError::Singular)?;
            let slope = field.sub(&rescaled(&unit), &ring.coefficient(target.half_h(), 3));
            ModelPoint::Infinity { slope }
        }
    })
}
