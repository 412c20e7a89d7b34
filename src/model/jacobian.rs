//! The Jacobian of any equation.

use alloc::sync::Arc;

use super::canonical::Model;
use crate::curve::{Curve, Equation, ModelError};
use crate::field::Field;

/// The Jacobian of any genus-2 curve `y² + h·y = f`, in the coordinates of that equation.
///
/// The curve needs no root and no rational point. Clones share the equation, and each
/// [`Class`](crate::Class) holds one. Everything here takes **public data only**; for secrets,
/// there is [`SecretJacobian`](crate::SecretJacobian).
///
/// ```
/// use genus2::crypto_bigint::U64;
/// use genus2::curve::Equation;
/// use genus2::field::{PrimeField, Ring};
/// use genus2::Jacobian;
///
/// // y² = x⁶ + x² + 1 has no root modulo 163.
/// let field = PrimeField::new(U64::from_u8(163))?;
/// let poly = |list: &[i64]| list.iter().map(|&c| field.integer(c)).collect::<Vec<_>>();
/// let jacobian = Jacobian::new(Equation::new(field.clone(), &poly(&[1, 0, 1, 0, 0, 0, 1]), &[])?);
///
/// let a = jacobian.class(&poly(&[0, 0, 1]), &poly(&[1]))?;
/// assert_eq!(&a + &a, jacobian.class(&poly(&[122, 0, 1]), &poly(&[60]))?);
/// assert!((35343 * &a).is_identity());
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Jacobian<F: Field>(Arc<Equation<F>>);

impl<F: Field> Jacobian<F> {
    /// The Jacobian of an equation. This computes nothing.
    pub fn new(equation: Equation<F>) -> Self {
        Self(Arc::new(equation))
    }

    /// The equation, in whose coordinates classes are read and written.
    pub fn equation(&self) -> &Equation<F> {
        &self.0
    }

    /// The field of definition.
    pub fn field(&self) -> &F {
        self.0.field()
    }

    /// The same Jacobian over a larger field, into which `embed` maps this one.
    ///
    /// # Errors
    ///
    /// Those of [`Equation::new`], which can arise only if `embed` is not a homomorphism.
    pub fn base_change<E: Field>(
        &self,
        extension: &E,
        embed: impl Fn(&F::Element) -> E::Element,
    ) -> Result<Jacobian<E>, ModelError> {
        self.0.base_change(extension, embed).map(Jacobian::new)
    }
}

impl<F: Field> From<Equation<F>> for Jacobian<F> {
    fn from(equation: Equation<F>) -> Self {
        Self::new(equation)
    }
}

impl<F: Field> From<Curve<F>> for Jacobian<F> {
    fn from(curve: Curve<F>) -> Self {
        Self::new(Equation::from(&curve))
    }
}

impl<F: Field> From<Model<F>> for Jacobian<F> {
    fn from(model: Model<F>) -> Self {
        Self::new(model.equation().clone())
    }
}

/// The same equation over the same field.
impl<F: Field> PartialEq for Jacobian<F> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl<F: Field> Eq for Jacobian<F> {}
