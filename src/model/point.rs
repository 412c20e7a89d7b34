//! Points in the coordinates of a model.

use super::Model;
use crate::curve::{Equation, ModelError, Transform};
use crate::field::Field;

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
        let maps = [&self.to_canonical, &self.from_canonical];
        carry(point, &self.equation, maps, &Equation::from(&self.curve))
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
        let maps = [&self.from_canonical, &self.to_canonical];
        carry(point, &Equation::from(&self.curve), maps, &self.equation)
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
    let (abscissa, w, g) = match point {
        ModelPoint::Affine { x, y } => (
            [x.clone(), field.one()],
            field.add(y, &ring.evaluate(source.half_h(), x)),
            ring.evaluate(source.completed(), x),
        ),
        ModelPoint::Infinity { slope } => (
            [field.one(), field.zero()],
            field.add(slope, &ring.coefficient(source.half_h(), 3)),
            ring.coefficient(source.completed(), 6),
        ),
    };
    if field.square(&w) != g {
        return Err(ModelError::NotOnCurve);
    }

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
