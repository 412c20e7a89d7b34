//! Any equation `y² + h(x)·y = f(x)` of genus 2.

use alloc::vec::Vec;
use core::slice;

use super::{Curve, Fingerprint, ModelError};
use crate::Error;
use crate::field::{Field, Ring};
use crate::poly::{ExtensionField, Meter, Poly, PolyRing};

/// A smooth equation `y² + h(x)·y = f(x)` of genus 2.
///
/// That is enough for [invariants](Self::invariants) and for walking the isogeny graph. To compute
/// with classes, turn it into a [`Jacobian`](crate::Jacobian).
///
/// ```
/// use genus2::curve::{Equation, ModelError};
/// use genus2::field::{Fp127, Ring};
///
/// // y² + (x³ + 1)·y = x² + x
/// let f = [0, 1, 1].map(|c| Fp127.integer(c));
/// let h = [1, 0, 0, 1].map(|c| Fp127.integer(c));
/// assert_eq!(Equation::new(Fp127, &f, &h)?.degree(), 6);
/// assert_eq!(Equation::new(Fp127, &f, &[]).unwrap_err(), ModelError::WrongGenus { degree: 2 });
/// # Ok::<(), ModelError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Equation<F: Field> {
    ring: PolyRing<F>,
    f: Poly<F>,
    h: Poly<F>,
    half_h: Poly<F>,
    completed: Poly<F>,
}

impl<F: Field> Equation<F> {
    /// The equation with these coefficients, constant terms first. An empty `h` is zero.
    ///
    /// # Errors
    ///
    /// [`ModelError::WrongGenus`], [`ModelError::Singular`], [`ModelError::NotMinimal`], or
    /// [`ModelError::Curve`] for a coefficient that is seen to be from another field.
    pub fn new(field: F, f: &[F::Element], h: &[F::Element]) -> Result<Self, ModelError> {
        let ring = PolyRing::new(field);
        let (f, h) = (ring.checked_poly(f)?, ring.checked_poly(h)?);
        let half_h = ring.scale(&h, &ring.one_half());
        let completed = ring.add(&f, &ring.square(&half_h));
        if !matches!(completed.deg(), 5 | 6) {
            return Err(ModelError::WrongGenus { degree: completed.deg() });
        }
        if h.deg() > 3 {
            return Err(ModelError::NotMinimal);
        }
        if ring.gcd(&completed, &ring.derivative(&completed)).deg() > 0 {
            return Err(ModelError::Singular);
        }
        Ok(Self { ring, f, h, half_h, completed })
    }

    /// `y² = f`, for an `f` that is known to be a squarefree quintic or sextic.
    pub(crate) fn new_unchecked(ring: &PolyRing<F>, f: Poly<F>) -> Self {
        Self { ring: ring.clone(), completed: f.clone(), f, h: ring.zero(), half_h: ring.zero() }
    }

    /// The field of definition.
    pub fn field(&self) -> &F {
        self.ring.field()
    }

    /// The coefficients of `f`, from the constant term to the leading one.
    pub fn f(&self) -> &[F::Element] {
        self.f.coefficients()
    }

    /// The coefficients of `h`, likewise. Zero has none.
    pub fn h(&self) -> &[F::Element] {
        self.h.coefficients()
    }

    /// The degree of `h² + 4f`: 5 if there is one point at infinity, and 6 if there are two.
    pub fn degree(&self) -> usize {
        self.completed.deg()
    }

    /// The same equation over a larger field, into which `embed` maps this one.
    pub(crate) fn base_change<E: Field>(
        &self,
        extension: &E,
        embed: impl Fn(&F::Element) -> E::Element,
    ) -> Result<Equation<E>, ModelError> {
        let [f, h] = [self.f(), self.h()].map(|a| a.iter().map(&embed).collect::<Vec<_>>());
        Equation::new(extension.clone(), &f, &h)
    }

    /// The same equation over an extension.
    pub(crate) fn over(&self, extension: &ExtensionField<F>) -> Equation<ExtensionField<F>> {
        let ring = PolyRing::new(extension.clone());
        let [f, h, half_h, completed] = [&self.f, &self.h, &self.half_h, &self.completed]
            .map(|a| ring.poly(a.coefficients().iter().map(|c| extension.embed(c))));
        Equation { ring, f, h, half_h, completed }
    }

    /// The smallest extension in which `g` has a root. Its generator is one.
    pub(crate) fn root_field(&self) -> ExtensionField<F> {
        let factors = self.ring.factor_product(slice::from_ref(&self.completed), Meter::SILENT);
        ExtensionField::from_irreducible(&self.ring, factors[0].poly.clone())
    }

    pub(crate) fn ring(&self) -> &PolyRing<F> {
        &self.ring
    }

    /// `g = f + h²/4`, with which the equation reads `(y + h/2)² = g`.
    pub(crate) fn completed(&self) -> &Poly<F> {
        &self.completed
    }

    pub(crate) fn half_h(&self) -> &Poly<F> {
        &self.half_h
    }
}

impl<F: Field> PolyRing<F> {
    /// The polynomial with these coefficients, unless one is seen to be from another field.
    pub(crate) fn checked_poly(&self, coefficients: &[F::Element]) -> Result<Poly<F>, Error> {
        let are_ours = coefficients.iter().all(|c| self.field().contains(c).into());
        are_ours.then(|| self.poly(coefficients.iter().cloned())).ok_or(Error::NotInField)
    }
}

impl<F: Field> From<&Curve<F>> for Equation<F> {
    fn from(curve: &Curve<F>) -> Self {
        Self::new_unchecked(&PolyRing::new(curve.field().clone()), curve.polynomial())
    }
}

/// The same coefficients over the same field. For isomorphism, compare [`Equation::invariants`].
impl<F: Field> PartialEq for Equation<F> {
    fn eq(&self, other: &Self) -> bool {
        let field_tag = |equation: &Self| {
            let field = equation.field();
            Fingerprint::new(field, &core::array::from_fn(|_| field.zero()))
        };
        self.f == other.f && self.h == other.h && field_tag(self) == field_tag(other)
    }
}

impl<F: Field> Eq for Equation<F> {}
