//! The prime field whose modulus is given at run time.

use crypto_bigint::{Odd, Uint};
use crypto_primes::{Flavor, is_prime};
use subtle::{Choice, ConditionallySelectable, ConstantTimeLess, CtOption};
use zeroize::DefaultIsZeroes;

use super::{Field, Ring, montgomery::Montgomery, sqrt::TwoAdic};
use crate::Error;

/// Accepts an odd prime, by the Baillie–PSW test.
pub(super) fn check_prime<const LIMBS: usize>(p: &Uint<LIMBS>) -> Result<Odd<Uint<LIMBS>>, Error> {
    let odd = p.to_odd().into_option().ok_or(Error::EvenModulus)?;
    is_prime(Flavor::Any, p).then_some(odd).ok_or(Error::CompositeModulus)
}

/// The integers modulo an odd prime of at most `LIMBS` limbs, given at run time.
///
/// Above eight limbs, a product costs what the prime's own size requires, so one wide type
/// serves many primes.
///
/// ```
/// use genus2::crypto_bigint::U64;
/// use genus2::field::{Field, PrimeField, Ring};
///
/// let field = PrimeField::new(U64::from_u16(1009))?;
/// let inverse = field.invert(&field.integer(2)).unwrap();
/// assert_eq!(field.coordinate(&inverse, 0), U64::from_u16(505));
/// # Ok::<(), genus2::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PrimeField<const LIMBS: usize> {
    residues: Montgomery<LIMBS>,
    two_adic: TwoAdic<PrimeFieldElement<LIMBS>, LIMBS>,
}

/// An element of a [`PrimeField`], in Montgomery form. [`Field::coordinate`] gives its value.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub struct PrimeFieldElement<const LIMBS: usize>(Uint<LIMBS>);

impl<const LIMBS: usize> PartialEq for PrimeFieldElement<LIMBS> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let limbs = self.0.as_words().iter().zip(other.0.as_words());
        limbs.fold(0, |difference, (a, b)| difference | (a ^ b)) == 0
    }
}

impl<const LIMBS: usize> ConditionallySelectable for PrimeFieldElement<LIMBS> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        let (a, b) = (a.0.as_words(), b.0.as_words());
        Self(Uint::from_words(ConditionallySelectable::conditional_select(a, b, choice)))
    }
}

impl<const LIMBS: usize> DefaultIsZeroes for PrimeFieldElement<LIMBS> {}

impl<const LIMBS: usize> PrimeField<LIMBS> {
    /// The field with `p` elements.
    ///
    /// # Errors
    ///
    /// [`Error::EvenModulus`] or [`Error::CompositeModulus`].
    pub fn new(p: Uint<LIMBS>) -> Result<Self, Error> {
        let residues = Montgomery::new(check_prime(&p)?);
        let two_adic = TwoAdic::unset(PrimeFieldElement(residues.one));
        let mut field = Self { residues, two_adic };
        field.two_adic = TwoAdic::new(&field, &p);
        Ok(field)
    }

    /// The residue of any integer.
    pub fn element(&self, integer: &Uint<LIMBS>) -> PrimeFieldElement<LIMBS> {
        let reduced = integer.rem(self.residues.modulus.as_nz_ref());
        PrimeFieldElement(self.residues.enter(&reduced))
    }
}

impl<const LIMBS: usize> Ring for PrimeField<LIMBS> {
    type Element = PrimeFieldElement<LIMBS>;

    #[inline]
    fn zero(&self) -> Self::Element {
        PrimeFieldElement(Uint::ZERO)
    }

    #[inline]
    fn one(&self) -> Self::Element {
        PrimeFieldElement(self.residues.one)
    }

    #[inline]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        PrimeFieldElement(self.residues.add(&a.0, &b.0))
    }

    #[inline]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        PrimeFieldElement(self.residues.sub(&a.0, &b.0))
    }

    #[inline]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        PrimeFieldElement(self.residues.mul(&a.0, &b.0))
    }

    #[inline]
    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)> + Clone,
    ) -> Self::Element {
        PrimeFieldElement(self.residues.sum_of_products(terms.map(|(a, b)| (&a.0, &b.0))))
    }
}

impl<const LIMBS: usize> Field for PrimeField<LIMBS> {
    type Integer = Uint<LIMBS>;

    fn characteristic(&self) -> Uint<LIMBS> {
        self.residues.modulus.get()
    }

    fn coordinate(&self, a: &Self::Element, index: usize) -> Uint<LIMBS> {
        if index == 0 { self.residues.leave(&a.0) } else { Uint::ZERO }
    }

    fn contains(&self, a: &Self::Element) -> Choice {
        a.0.ct_lt(&self.residues.modulus)
    }

    #[inline]
    fn is_zero(&self, a: &Self::Element) -> Choice {
        a.0.is_zero().into()
    }

    #[inline]
    fn select(&self, a: &Self::Element, b: &Self::Element, choice: Choice) -> Self::Element {
        PrimeFieldElement::conditional_select(a, b, choice)
    }

    fn invert(&self, a: &Self::Element) -> CtOption<Self::Element> {
        let inverse = self.residues.leave(&a.0).invert_odd_mod(&self.residues.modulus);
        let inverse = self.residues.enter(&inverse.unwrap_or(Uint::ZERO));
        CtOption::new(PrimeFieldElement(inverse), !self.is_zero(a))
    }

    fn invert_vartime(&self, a: &Self::Element) -> Option<Self::Element> {
        let inverse = self.residues.leave(&a.0).invert_odd_mod_vartime(&self.residues.modulus);
        Some(PrimeFieldElement(self.residues.enter(&inverse.into_option()?)))
    }

    fn sqrt(&self, a: &Self::Element) -> CtOption<Self::Element> {
        self.two_adic.sqrt(self, a)
    }

    fn is_square(&self, a: &Self::Element) -> Choice {
        super::sqrt::euler_criterion(self, a, &self.characteristic())
    }
}
