//! The two kinds of curve whose torsion can be listed.

use core::array;
use core::fmt::Debug;

use crate::curve::PointPair;
use crate::field::Field;
use crate::poly::ExtensionField;
use crate::{Class, Curve, Divisor, Error, Jacobian};

/// What torsion classes belong to: a [`Curve`] with its [`Divisor`]s, or a [`Jacobian`] with its
/// [`Class`]es. The types of this module serve both. The trait is sealed.
pub trait Ambient: Clone + Debug + sealed::Sealed {
    /// The field of definition.
    type Field: Field;
    /// A class.
    type Class: Clone + Debug + Eq;
    /// The same kind of curve over an extension.
    type Extended: Ambient<Field = ExtensionField<Self::Field>>;

    /// The curve of a Jacobian that is known to have this kind of equation.
    #[doc(hidden)]
    fn from_jacobian(jacobian: &Jacobian<Self::Field>) -> Self;

    #[doc(hidden)]
    fn to_jacobian(&self) -> Jacobian<Self::Field>;

    /// A class that is known to lie on [`to_jacobian`](Self::to_jacobian).
    #[doc(hidden)]
    fn import(&self, class: Class<Self::Field>) -> Self::Class;

    /// The inverse of [`import`](Self::import), given the result of `to_jacobian`.
    #[doc(hidden)]
    fn export(
        &self,
        jacobian: &Jacobian<Self::Field>,
        class: &Self::Class,
    ) -> Result<Class<Self::Field>, Error>;
}

mod sealed {
    pub trait Sealed {}
}

impl<F: Field> sealed::Sealed for Curve<F> {}
impl<F: Field> sealed::Sealed for Jacobian<F> {}

impl<F: Field> Ambient for Curve<F> {
    type Field = F;
    type Class = Divisor<F>;
    type Extended = Curve<ExtensionField<F>>;

    fn from_jacobian(jacobian: &Jacobian<F>) -> Self {
        let (ring, f) = (jacobian.equation().ring(), jacobian.equation().completed());
        Self::new_unchecked(jacobian.field().clone(), array::from_fn(|i| ring.coefficient(f, i)))
    }

    fn to_jacobian(&self) -> Jacobian<F> {
        Jacobian::new(self.into())
    }

    fn import(&self, class: Class<F>) -> Divisor<F> {
        let ring = class.jacobian().equation().ring();
        class.pair().map_or_else(|| self.identity(), |pair| pair.class(ring, self))
    }

    fn export(&self, jacobian: &Jacobian<F>, class: &Divisor<F>) -> Result<Class<F>, Error> {
        self.check(&class.curve)?;
        Ok(jacobian.class_of_reduced(PointPair::of(jacobian.equation().ring(), class)))
    }
}

impl<F: Field> Ambient for Jacobian<F> {
    type Field = F;
    type Class = Class<F>;
    type Extended = Jacobian<ExtensionField<F>>;

    fn from_jacobian(jacobian: &Self) -> Self {
        jacobian.clone()
    }

    fn to_jacobian(&self) -> Self {
        self.clone()
    }

    fn import(&self, class: Class<F>) -> Class<F> {
        class
    }

    fn export(&self, _: &Self, class: &Class<F>) -> Result<Class<F>, Error> {
        self.check(class).map(|()| class.clone())
    }
}
