//! The prime field whose modulus is fixed at compile time.

use crypto_bigint::modular::{ConstMontyForm, ConstMontyParams};

use super::montgomery::Montgomery;
use super::prime::check_prime;
use super::residues::residue_field;
use super::sqrt::TwoAdic;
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
    /// It uses all the limbs, as `ConstMontyForm` does.
    residues: Montgomery<LIMBS>,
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
        let residues = Montgomery::new(&p, LIMBS);
        let ring = Self { residues, two_adic: TwoAdic::unset(ConstMontyForm::ONE) };
        Ok(Self { residues, two_adic: TwoAdic::new(&ring, &p) })
    }
}

residue_field!(
    impl[M: ConstMontyParams<LIMBS>, const LIMBS: usize] ConstPrimeField<M, LIMBS>,
    ConstMontyForm<M, LIMBS>,
    ConstMontyForm::from_montgomery,
    ConstMontyForm::as_montgomery
);
