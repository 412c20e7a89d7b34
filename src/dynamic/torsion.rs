//! Torsion, division polynomials and pairings on a curve chosen at run time.

use std::prelude::rust_2024::*;
use std::{fmt, iter};

use super::class::Class;
use super::curve::Curve;
use super::element::Element;
use super::field::Field;
use crate::field::Ring;
use crate::order::Integer;
use crate::poly::{Factor, Poly};
use crate::text::Shown;
use crate::torsion::{PairingError, Psi, TorsionError};

/// `J[n](F)`: all the rational classes that `n` kills. It prints one class a line.
#[derive(Clone, Debug)]
pub struct Subgroup {
    classes: Vec<Class>,
    orders: Vec<u32>,
    basis: Vec<Class>,
    structure: Vec<u32>,
}

impl Subgroup {
    /// Every class, in a fixed order that starts with the identity.
    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    /// The exact order of each of the [`classes`](Self::classes).
    pub fn orders(&self) -> &[u32] {
        &self.orders
    }

    /// The invariant factors, ascending: `[2, 4]` is `Z/2 × Z/4`, and the trivial group has none.
    pub fn structure(&self) -> &[u32] {
        &self.structure
    }

    /// Independent generators, whose orders are the [`structure`](Self::structure).
    pub fn basis(&self) -> &[Class] {
        &self.basis
    }
}

impl fmt::Display for Subgroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&crate::text::join(&self.classes, "\n"))
    }
}

/// A [division polynomial](Psi), with the model whose `u1` it describes. It prints in `T`.
#[derive(Clone, Debug)]
pub struct DivisionPolynomial {
    polynomial: Poly<Field>,
    model: Curve,
}

impl DivisionPolynomial {
    /// The coefficients, from the constant term up.
    pub fn coefficients(&self) -> &[Element] {
        self.polynomial.coefficients()
    }

    /// The curve itself, except for a sextic with a root: then it is the canonical model.
    pub fn model(&self) -> &Curve {
        &self.model
    }

    /// Its spellings in SageMath and in JSON.
    pub fn show(&self) -> Shown {
        let notation = self.model.notation();
        Shown::polynomial(notation.elements(self.coefficients()), &notation.free_name("T"))
    }
}

impl fmt::Display for DivisionPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.show().fmt(f)
    }
}

impl Curve {
    /// The rational classes that `n` kills.
    ///
    /// # Errors
    ///
    /// Those of [`Torsion::rational`](crate::torsion::Torsion::rational).
    pub fn torsion(&self, n: u32) -> Result<Subgroup, TorsionError> {
        self.torsion_with_progress(n, &|_| ())
    }

    /// The same, while `progress` is told the fraction done.
    ///
    /// # Errors
    ///
    /// Those of [`torsion`](Self::torsion).
    pub fn torsion_with_progress(
        &self,
        n: u32,
        progress: &dyn Fn(f64),
    ) -> Result<Subgroup, TorsionError> {
        let group = self.jacobian().torsion().with_progress(progress).rational(n)?;
        let own = |classes: &[crate::Class<Field>]| {
            classes.iter().map(|class| self.own(class.clone())).collect()
        };
        Ok(Subgroup {
            classes: own(group.divisors()),
            orders: group.orders().into(),
            basis: own(group.basis()),
            structure: group.structure().into(),
        })
    }

    /// A division polynomial. `progress` is told the fraction done.
    ///
    /// # Errors
    ///
    /// Those of [`Torsion::division_polynomial`](crate::torsion::Torsion::division_polynomial).
    ///
    /// ```
    /// use genus2::{dynamic::Curve, torsion::Psi};
    ///
    /// let curve = Curve::parse("y^2 = x^6 + x + 1", Some("1009"), None)?;
    /// let psi = curve.division_polynomial(Psi::of_order(3)?, &|_| ())?;
    /// assert!(psi.to_string().starts_with("T^40 + "));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn division_polynomial(
        &self,
        psi: Psi,
        progress: &dyn Fn(f64),
    ) -> Result<DivisionPolynomial, TorsionError> {
        let torsion = self.jacobian().torsion().with_progress(progress);
        let polynomial = self.in_typed_quintic(torsion.division_polynomial(psi)?);
        let is_typed = self.equation().degree() == 5 || torsion.model() == self.equation();
        let model = if is_typed { self.clone() } else { torsion.model().clone().into() };
        Ok(DivisionPolynomial { polynomial, model })
    }

    /// The irreducible factors of that polynomial, in ascending degree.
    ///
    /// # Errors
    ///
    /// Those of [`division_polynomial`](Self::division_polynomial).
    pub fn division_factors(
        &self,
        psi: Psi,
        progress: &dyn Fn(f64),
    ) -> Result<Vec<Factor<Field>>, TorsionError> {
        let factors = self.jacobian().torsion().with_progress(progress).factor(psi)?;
        let moved =
            |factor: Factor<Field>| Factor { poly: self.in_typed_quintic(factor.poly), ..factor };
        Ok(factors.into_iter().map(moved).collect())
    }

    /// The canonical curve of a quintic `c·x⁵ + …` has the abscissa `c·x`, which scales `u1` by `c`.
    fn in_typed_quintic(&self, polynomial: Poly<Field>) -> Poly<Field> {
        let (equation, field) = (self.equation(), self.field());
        if equation.degree() == 6 {
            return polynomial;
        }
        let (ring, c) = (equation.ring(), &equation.completed().coefficients()[5]);
        let powers = iter::successors(Some(field.one()), |power| Some(field.mul(power, c)));
        let scaled =
            polynomial.coefficients().iter().zip(powers).map(|(a, power)| field.mul(a, &power));
        ring.monic(&ring.poly(scaled))
    }
}

impl Class {
    /// The Weil pairing `eₙ(self, other)`. The sign of `n` is ignored.
    ///
    /// # Errors
    ///
    /// Those of [`weil_pairing`](crate::torsion::weil_pairing).
    pub fn weil_pairing(&self, other: &Self, n: &Integer) -> Result<Element, PairingError> {
        self.curve().jacobian().weil_pairing(self.generic(), other.generic(), &n.to_le_bytes())
    }
}
