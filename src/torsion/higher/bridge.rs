//! Takes a question to the [`Erased`] field, and brings its answer back.

use alloc::vec::Vec;

use super::erased::{Erased, equation_in};
use super::methods;
use crate::curve::PointPair;
use crate::field::Field;
use crate::model::{Class, Jacobian};
use crate::poly::{ExtensionField, Meter, Poly};
use crate::torsion::TorsionError;

/// A Jacobian, and its twin over the erased field.
pub(in super::super) struct Higher<'a, F: Field> {
    jacobian: &'a Jacobian<F>,
    twin: Jacobian<Erased<'a>>,
}

impl<'a, F: Field> Higher<'a, F> {
    pub(in super::super) fn new(jacobian: &'a Jacobian<F>) -> Self {
        let (field, erased) = (jacobian.field(), Erased::new(jacobian.field()));
        let twin = equation_in(jacobian.equation(), erased.clone(), |c| erased.enter(field, c));
        Self { jacobian, twin: Jacobian::new(twin) }
    }

    fn poly_back(&self, a: &Poly<Erased>) -> Poly<F> {
        let terms =
            a.coefficients().iter().map(|c| self.twin.field().leave(self.jacobian.field(), c));
        self.jacobian.equation().ring().poly(terms)
    }

    /// `ψn`, for an odd prime `n`.
    pub(in super::super) fn division_polynomial(
        &self,
        n: u32,
        meter: Meter,
    ) -> Result<Poly<F>, TorsionError> {
        Ok(self.poly_back(&methods::division_polynomial(self.twin.equation(), n, meter)?))
    }

    /// One class from each Galois orbit of odd prime order `n`, over its smallest field.
    pub(in super::super) fn orbits(
        &self,
        n: u32,
        meter: Meter,
    ) -> Result<Vec<Class<ExtensionField<F>>>, TorsionError> {
        let equation = self.jacobian.equation();
        let back = |class: &Class<ExtensionField<Erased>>| {
            let modulus = self.poly_back(class.jacobian().field().modulus());
            let field = ExtensionField::from_irreducible(equation.ring(), modulus);
            carry(class, &Jacobian::new(equation.over(&field)), |c| self.poly_back(c))
        };
        Ok(methods::orbits(&self.twin, n, meter)?.iter().map(back).collect())
    }

    /// The rational classes that `n = prime^exponent` kills, given those that `n/prime` kills.
    pub(in super::super) fn rational(
        &self,
        power: [u32; 2],
        below: &[(u32, Class<F>)],
        meter: Meter,
    ) -> Result<Vec<Class<F>>, TorsionError> {
        let (field, erased) = (self.jacobian.field(), self.twin.field());
        let below =
            below.iter().map(|(_, class)| carry(class, &self.twin, |c| erased.enter(field, c)));
        let group = methods::rational(&self.twin, power, below.collect(), meter)?;
        Ok(group
            .iter()
            .map(|class| carry(class, self.jacobian, |c| erased.leave(field, c)))
            .collect())
    }
}

/// A class on the image of its curve under an embedding of fields.
pub(in super::super) fn carry<F: Field, E: Field>(
    class: &Class<F>,
    image: &Jacobian<E>,
    embed: impl Fn(&F::Element) -> E::Element,
) -> Class<E> {
    let map = |a: &Poly<F>| image.equation().ring().poly(a.coefficients().iter().map(&embed));
    image.class_of_reduced(class.pair().map(|pair| PointPair { u: map(&pair.u), v: map(&pair.v) }))
}
