//! Integers modulo the prime order `N`, in Montgomery form.
//!
//! The order of `generic128` has 257 bits, so all three groups use 320-bit integers and share one
//! implementation.

use core::fmt;

use crypto_bigint::U320;
use crypto_bigint::modular::ConstMontyForm;
use ff::{Field, FromUniformBytes, PrimeField};
use rand_core::TryRng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, ConstantTimeLess, CtOption};
use zeroize::Zeroizing;

use super::Parameters;
use super::bytes::{read_integer, write_integer};
use super::operators::{fold, negation, operator, secret_value};
use super::parameters::Internals;

type Residue<G> = ConstMontyForm<<G as Internals>::Order, { U320::LIMBS }>;

/// An integer modulo the order `N` of the group `G`.
///
/// Its interface is that of [`ff::Field`] and [`ff::PrimeField`], with little-endian bytes as the
/// representation. Everything without `vartime` in its name is constant-time, and `Debug` does not
/// show the value. A scalar is `Copy` and so is not wiped when dropped: keep a long-lived secret
/// in [`zeroize::Zeroizing`].
///
/// `From` takes the unsigned integers, `i32` and `i64`; give a literal of `2^31` or more its suffix.
/// `TryFrom` decodes a slice. With the feature `bits` it implements `ff::PrimeFieldBits`.
///
/// **Do not use `group::WnafScalar` on `bk128`**: [that module](super::bk128) says why.
///
/// ```
/// use genus2::groups::ff::{Field, PrimeField};
/// use genus2::groups::jac1271::Scalar;
///
/// let half = Scalar::from(2).invert().unwrap();
/// assert_eq!(half + half, Scalar::ONE);
/// assert_eq!(Scalar::from_repr(half.to_repr()).unwrap(), half);
/// assert_eq!(format!("{half:?}"), "Scalar<jac1271>(..)");
/// ```
#[derive(Clone, Copy, Default)]
pub struct Scalar<G: Parameters>(Residue<G>);

impl<G: Parameters> Scalar<G> {
    /// The order `N`.
    pub(crate) const ORDER: U320 = *Residue::<G>::MODULUS.as_ref();

    /// The image of any 320-bit integer.
    pub(crate) const fn from_integer(integer: &U320) -> Self {
        Self(Residue::<G>::new(integer))
    }

    /// The representative in `0..N`.
    pub(crate) const fn to_integer(self) -> U320 {
        self.0.retrieve()
    }

    /// The integer below `2N` with this residue and the given parity.
    pub(crate) fn to_integer_with_parity(self, is_odd: Choice) -> U320 {
        // N is odd, so adding it changes the parity and nothing else.
        let low = Zeroizing::new(self.to_integer());
        let differs = is_odd ^ Choice::from(low.is_odd());
        U320::conditional_select(&low, &low.wrapping_add(&Self::ORDER), differs)
    }

    /// Reduces a little-endian integer of any length. Only the length is public.
    ///
    /// From 49 or more uniform bytes, the result is within `2^−128` of uniform.
    ///
    /// ```
    /// use genus2::groups::bk128::Scalar;
    ///
    /// assert_eq!(Scalar::reduce_le_bytes(&[1, 2]), Scalar::from(513));
    /// ```
    pub fn reduce_le_bytes(bytes: &[u8]) -> Self {
        // In Montgomery form, the radix 2^320 is written as its own square.
        let radix = const { Self::from_integer(Residue::<G>::ONE.as_montgomery()) };
        let mut digits =
            bytes.chunks(U320::BYTES).rev().map(|digit| Self::from_integer(&read_integer(digit)));
        let top = digits.next().unwrap_or_default();
        digits.fold(top, |high, digit| high * radix + digit)
    }
}

impl<G: Parameters> Field for Scalar<G> {
    const ZERO: Self = Self(Residue::<G>::ZERO);
    const ONE: Self = Self(Residue::<G>::ONE);

    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let mut bytes = Zeroizing::new([0; 64]);
        rng.try_fill_bytes(&mut *bytes)?;
        Ok(Self::from_uniform_bytes(&bytes))
    }

    fn square(&self) -> Self {
        Self(self.0.square())
    }

    fn double(&self) -> Self {
        Self(self.0.double())
    }

    fn invert(&self) -> CtOption<Self> {
        CtOption::from(self.0.invert()).map(Self)
    }

    fn sqrt(&self) -> CtOption<Self> {
        // N = 2^S·t + 1 with t odd, and Tonelli–Shanks starts from the power (t − 1)/2.
        let bytes = Self::ORDER.shr_vartime(Self::S + 1).to_le_bytes();
        let (words, _) = bytes.as_slice().as_chunks();
        let exponent: [u64; 4] = core::array::from_fn(|i| u64::from_le_bytes(words[i]));
        ff::helpers::sqrt_tonelli_shanks(self, exponent)
    }

    // `ff::helpers::sqrt_ratio_generic` asserts on its operands, which is a branch on them.
    fn sqrt_ratio(num: &Self, div: &Self) -> (Choice, Self) {
        let ratio = num * div.invert().unwrap_or(Self::ZERO);
        let root = ratio.sqrt();
        let other_root = (ratio * Self::ROOT_OF_UNITY).sqrt().unwrap_or(Self::ZERO);
        let is_defined = num.is_zero() | !div.is_zero();
        (root.is_some() & is_defined, root.unwrap_or(other_root))
    }
}

impl<G: Parameters> PrimeField for Scalar<G> {
    type Repr = G::ScalarRepr;

    const MODULUS: &'static str = G::ORDER_HEX;
    const NUM_BITS: u32 = Self::ORDER.bit_width();
    const CAPACITY: u32 = Self::NUM_BITS - 1;
    const TWO_INV: Self = Self(Residue::<G>::ONE.div_by_2());
    const MULTIPLICATIVE_GENERATOR: Self = Self::from_integer(&U320::from_u8(G::PRIMITIVE_ROOT));
    const S: u32 = Self::ORDER.wrapping_sub(&U320::ONE).trailing_zeros();
    const ROOT_OF_UNITY: Self = Self::from_integer(&G::ROOT_OF_UNITY);
    const ROOT_OF_UNITY_INV: Self = {
        let exponent = U320::from_u32((1 << Self::S) - 1);
        Self(Self::ROOT_OF_UNITY.0.pow_vartime(&exponent))
    };
    const DELTA: Self = Self(Self::MULTIPLICATIVE_GENERATOR.0.square_repeat_vartime(Self::S));

    fn from_repr(repr: Self::Repr) -> CtOption<Self> {
        let integer = read_integer(repr.as_ref());
        CtOption::new(Self::from_integer(&integer), integer.ct_lt(&Self::ORDER))
    }

    fn to_repr(&self) -> Self::Repr {
        write_integer(&self.to_integer())
    }

    fn from_u128(n: u128) -> Self {
        Self::from_integer(&U320::from_u128(n))
    }

    fn is_odd(&self) -> Choice {
        Choice::from(self.to_repr().as_ref()[0] & 1)
    }
}

impl<G: Parameters> FromUniformBytes<64> for Scalar<G> {
    fn from_uniform_bytes(bytes: &[u8; 64]) -> Self {
        Self::reduce_le_bytes(bytes)
    }
}

impl<G: Parameters> ConstantTimeEq for Scalar<G> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<G: Parameters> ConditionallySelectable for Scalar<G> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(ConditionallySelectable::conditional_select(&a.0, &b.0, choice))
    }
}

impl<G: Parameters> fmt::Debug for Scalar<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Scalar<{}>(..)", G::NAME)
    }
}

operator!([G: Parameters] Add::add, AddAssign::add_assign,
    |a: &Scalar<G>, b: &Scalar<G>| -> Scalar<G> { Scalar(a.0 + b.0) });
operator!([G: Parameters] Sub::sub, SubAssign::sub_assign,
    |a: &Scalar<G>, b: &Scalar<G>| -> Scalar<G> { Scalar(a.0 - b.0) });
operator!([G: Parameters] Mul::mul, MulAssign::mul_assign,
    |a: &Scalar<G>, b: &Scalar<G>| -> Scalar<G> { Scalar(a.0 * b.0) });
negation!([G: Parameters] |a: &Scalar<G>| Scalar(-a.0));
fold!([G: Parameters] Sum::sum for Scalar<G>, Self::ZERO, Add::add);
fold!([G: Parameters] Product::product for Scalar<G>, Self::ONE, Mul::mul);
secret_value!([G: Parameters] Scalar<G>);
