//! The prime field whose modulus is given at run time.

use crypto_bigint::{Limb, Odd, Uint};
use crypto_primes::{Flavor, is_prime};
use subtle::{Choice, ConditionallySelectable};
use zeroize::DefaultIsZeroes;

use super::montgomery::Montgomery;
use super::residues::residue_field;
use super::sqrt::TwoAdic;
use crate::Error;

/// Accepts an odd prime, by the Baillie–PSW test.
pub(super) fn check_prime<const LIMBS: usize>(p: &Uint<LIMBS>) -> Result<Odd<Uint<LIMBS>>, Error> {
    let odd = p.to_odd().into_option().ok_or(Error::EvenModulus)?;
    is_prime(Flavor::Any, p).then_some(odd).ok_or(Error::CompositeModulus)
}

/// The integers modulo an odd prime of at most `LIMBS` limbs, given at run time.
///
/// A product or an inverse costs what the prime's own size requires, so one wide type serves many
/// primes. A type of one limb is the fastest for the primes that fit it.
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

/// An element of a [`PrimeField`], in Montgomery form. [`Field::coordinate`](super::Field::coordinate) gives its value.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub struct PrimeFieldElement<const LIMBS: usize>(Uint<LIMBS>);

impl<const LIMBS: usize> PrimeFieldElement<LIMBS> {
    #[inline(always)]
    fn residue(&self) -> &Uint<LIMBS> {
        &self.0
    }
}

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
        let residues =
            Montgomery::new(&check_prime(&p)?, p.bit_width_vartime().div_ceil(Limb::BITS) as usize);
        let two_adic = TwoAdic::unset(PrimeFieldElement(residues.one));
        let mut field = Self { residues, two_adic };
        field.two_adic = TwoAdic::new(&field, &p);
        Ok(field)
    }

    /// The residue of any integer.
    pub fn element(&self, integer: &Uint<LIMBS>) -> PrimeFieldElement<LIMBS> {
        let bytes = integer.to_words().map(|limb| limb.to_le_bytes());
        PrimeFieldElement(self.residues.reduce_le_bytes(bytes.as_flattened()))
    }
}

residue_field!(
    impl[const LIMBS: usize] PrimeField<LIMBS>,
    PrimeFieldElement<LIMBS>,
    PrimeFieldElement,
    PrimeFieldElement::residue
);
