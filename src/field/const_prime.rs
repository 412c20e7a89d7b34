//! The prime field whose modulus is fixed at compile time.

use crypto_bigint::Uint;
use crypto_bigint::modular::{ConstMontyForm, ConstMontyParams};
use subtle::{Choice, ConditionallySelectable, ConstantTimeLess, CtOption};

use super::prime::check_prime;
use super::sqrt::{TwoAdic, euler_criterion};
use super::{Field, Ring};
use crate::Error;

/// The integers modulo an odd prime declared with `crypto_bigint::const_monty_params!`.
///
/// ```
/// use genus2::crypto_bigint::{U64, const_monty_params};
/// use genus2::field::{ConstPrimeField, Field, Ring};
///
/// const_monty_params!(Goldilocks, U64, "ffffffff00000001");
/// let field = ConstPrimeField::<Goldilocks, { U64::LIMBS }>::new()?;
/// let root = field.sqrt(&field.integer(-1)).unwrap();
/// assert_eq!(field.square(&root), field.integer(-1));
/// # Ok::<(), genus2::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ConstPrimeField<M: ConstMontyParams<LIMBS>, const LIMBS: usize> {
    two_adic: TwoAdic<ConstMontyForm<M, LIMBS>, LIMBS>,
}

impl<M: ConstMontyParams<LIMBS>, const LIMBS: usize> ConstPrimeField<M, LIMBS> {
    /// The field, if the modulus is prime.
    ///
    /// # Errors
    ///
    /// [`Error::CompositeModulus`].
    pub fn new() -> Result<Self, Error> {
        let p = check_prime(M::PARAMS.modulus())?;
        let ring = Self { two_adic: TwoAdic::unset(ConstMontyForm::ONE) };
        Ok(Self { two_adic: TwoAdic::new(&ring, &p) })
    }
}

impl<M: ConstMontyParams<LIMBS>, const LIMBS: usize> Ring for ConstPrimeField<M, LIMBS> {
    type Element = ConstMontyForm<M, LIMBS>;

    #[inline]
    fn zero(&self) -> Self::Element {
        ConstMontyForm::ZERO
    }

    #[inline]
    fn one(&self) -> Self::Element {
        ConstMontyForm::ONE
    }

    #[inline]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a + b
    }

    #[inline]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a - b
    }

    #[inline]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a * b
    }
}

impl<M: ConstMontyParams<LIMBS>, const LIMBS: usize> Field for ConstPrimeField<M, LIMBS> {
    type Integer = Uint<LIMBS>;

    fn characteristic(&self) -> Uint<LIMBS> {
        M::PARAMS.modulus().get()
    }

    fn coordinate(&self, a: &Self::Element, index: usize) -> Uint<LIMBS> {
        if index == 0 { a.retrieve() } else { Uint::ZERO }
    }

    fn contains(&self, a: &Self::Element) -> Choice {
        a.as_montgomery().ct_lt(M::PARAMS.modulus())
    }

    #[inline]
    fn is_zero(&self, a: &Self::Element) -> Choice {
        a.as_montgomery().is_zero().into()
    }

    #[inline]
    fn select(&self, a: &Self::Element, b: &Self::Element, choice: Choice) -> Self::Element {
        ConstMontyForm::conditional_select(a, b, choice)
    }

    fn invert(&self, a: &Self::Element) -> CtOption<Self::Element> {
        CtOption::new(a.invert().unwrap_or(self.zero()), !self.is_zero(a))
    }

    fn invert_vartime(&self, a: &Self::Element) -> Option<Self::Element> {
        a.invert_vartime().into_option()
    }

    fn sqrt(&self, a: &Self::Element) -> CtOption<Self::Element> {
        self.two_adic.sqrt(self, a)
    }

    fn is_square(&self, a: &Self::Element) -> Choice {
        euler_criterion(self, a, &self.characteristic())
    }
}
