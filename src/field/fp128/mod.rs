//! Arithmetic modulo a prime `p = 2^128 − C`, with `C < 2^32`.
//!
//! Since `2^128 ≡ C`, a product is reduced by folding its high half down twice. A value `x < 2p`
//! is at least `p` exactly when `x + C` carries, so the last step adds `C` and takes it back if
//! there was no carry. **Bound:** an element is always below `p`.
//!
//! Where carries go [word by word](wide) the operations are long, and are not forced inline.

#[cfg_attr(
    all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)),
    allow(dead_code, reason = "for constants and tests")
)]
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
mod x86_64;

use core::fmt;

use crypto_bigint::U128;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use zeroize::DefaultIsZeroes;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable))))]
use self::portable as backend;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
use self::x86_64 as backend;
use super::limbs::{self, wide};
use super::{Field, Ring, prime::check_prime, sqrt::TwoAdic};
use crate::Error;

/// The field of `2^128 − C` elements.
///
/// ```
/// use genus2::{Error, field::{Fp128, Fp128Element, Ring}};
///
/// let field = Fp128::<173>::new()?;
/// assert_eq!(field.square(&Fp128Element::new(1 << 64)).to_u128(), 173);
/// assert_eq!(Fp128::<1>::new(), Err(Error::CompositeModulus));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fp128<const C: u32>(());

/// An element of [`Fp128`].
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Fp128Element<const C: u32>(u128);

/// `a·b + c + d` as its low and high word. It cannot overflow.
#[inline(always)]
const fn mac(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let sum = wide::add(wide::add(wide::mul(a, b), c as u128), d as u128);
    (sum as u64, (sum >> 64) as u64)
}

#[inline(always)]
const fn join(low: u64, high: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

/// The low and high half of `a·b`.
#[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), inline(always))]
const fn widening_mul(a: u128, b: u128) -> (u128, u128) {
    let (a0, a1, b0, b1) = (a as u64, (a >> 64) as u64, b as u64, (b >> 64) as u64);
    let (r0, carry) = mac(a0, b0, 0, 0);
    let (r1, r2) = mac(a0, b1, carry, 0);
    let (r1, carry) = mac(a1, b0, r1, 0);
    let (r2, r3) = mac(a1, b1, r2, carry);
    (join(r0, r1), join(r2, r3))
}

impl<const C: u32> Fp128<C> {
    const P: u128 = (C as u128).wrapping_neg();

    /// For the named groups, whose moduli a test proves prime.
    pub(crate) const UNCHECKED: Self = Self(());

    const TWO_ADIC: TwoAdic<Fp128Element<C>, { U128::LIMBS }> = {
        let order = Self::P.wrapping_sub(1);
        let adicity = order.trailing_zeros();
        // The bound only ends the search for a composite modulus, which `new` refuses.
        let mut candidate = 2;
        while candidate < 200 && Self::const_pow(candidate, order >> 1) == 1 {
            candidate += 1;
        }
        TwoAdic {
            adicity,
            exponent: U128::from_u128(order >> adicity >> 1),
            generator: Fp128Element(Self::const_pow(candidate, order >> adicity)),
        }
    };

    /// The field, if `2^128 − C` is an odd prime.
    ///
    /// # Errors
    ///
    /// [`Error::EvenModulus`] or [`Error::CompositeModulus`].
    pub fn new() -> Result<Self, Error> {
        check_prime(&U128::from_u128(Self::P)).map(|_| Self(()))
    }

    /// Folds `low + 2^128·high + 2^256·excess` to `x` and `y`, where `x + y − C` is congruent to it
    /// and below `2p`. Requires `(excess + 1)·C² + C < 2^64`.
    #[inline(always)]
    const fn fold((low, high): (u128, u128), excess: u64) -> (u128, u128) {
        let c = C as u64;
        let (x0, carry) = mac(high as u64, c, low as u64, 0);
        let (x1, top) = mac((high >> 64) as u64, c, (low >> 64) as u64, carry);
        (join(x0, x1), ((top + excess * c + 1) * c) as u128)
    }

    #[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), inline(always))]
    fn reduce(product: (u128, u128), excess: u64) -> Fp128Element<C> {
        let (x, y) = Self::fold(product, excess);
        Fp128Element(backend::add_offset(x, y, C))
    }

    const fn const_pow(base: u128, exponent: u128) -> u128 {
        let mut power = Fp128Element::<C>(1);
        let mut bit = u128::BITS;
        while bit > 0 {
            bit -= 1;
            power = power.times(power);
            if (exponent >> bit) & 1 == 1 {
                power = power.times(Fp128Element(base));
            }
        }
        power.0
    }
}

impl<const C: u32> Fp128Element<C> {
    /// The residue of any 128-bit integer.
    #[inline(always)]
    pub const fn new(value: u128) -> Self {
        Self(portable::add_offset(value, C as u128, C))
    }

    /// The residue as an integer below `2^128 − C`.
    #[inline(always)]
    pub const fn to_u128(self) -> u128 {
        self.0
    }

    /// The product, for constants.
    pub(crate) const fn times(self, other: Self) -> Self {
        let (x, y) = Fp128::<C>::fold(widening_mul(self.0, other.0), 0);
        Self(portable::add_offset(x, y, C))
    }
}

impl<const C: u32> ConditionallySelectable for Fp128Element<C> {
    #[inline(always)]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(wide::select(a.0, b.0, choice))
    }
}

impl<const C: u32> DefaultIsZeroes for Fp128Element<C> {}

impl<const C: u32> fmt::Debug for Fp128Element<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<const C: u32> Ring for Fp128<C> {
    type Element = Fp128Element<C>;

    #[inline(always)]
    fn zero(&self) -> Self::Element {
        Fp128Element(0)
    }

    #[inline(always)]
    fn one(&self) -> Self::Element {
        Fp128Element(1)
    }

    #[inline(always)]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Fp128Element(backend::add_offset(a.0, wide::add(b.0, C.into()), C))
    }

    #[inline(always)]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Fp128Element(backend::sub(a.0, b.0, C))
    }

    #[inline(always)]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Self::reduce(widening_mul(a.0, b.0), 0)
    }

    /// Two products at a time share a reduction, if `C` leaves room for their carry.
    #[inline(always)]
    fn sum_of_products<'a>(
        &self,
        mut terms: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)> + Clone,
    ) -> Self::Element {
        let mut total = None;
        while let Some((a, b)) = terms.next() {
            let (mut sum, mut excess) = (widening_mul(a.0, b.0), 0);
            if C < 1 << 31
                && let Some((c, d)) = terms.next()
            {
                let (low, high) = widening_mul(c.0, d.0);
                let (low, carry) = wide::overflowing_add(low, sum.0);
                // The high half of a product is at most 2^128 − 2.
                (sum.1, excess) = wide::overflowing_add(sum.1, wide::add(high, carry.into()));
                sum.0 = low;
            }
            let part = Self::reduce(sum, excess.into());
            total = Some(total.map_or(part, |total| self.add(&total, &part)));
        }
        total.unwrap_or_default()
    }
}

impl<const C: u32> Field for Fp128<C> {
    type Integer = U128;

    fn characteristic(&self) -> U128 {
        U128::from_u128(Self::P)
    }

    fn coordinate(&self, a: &Self::Element, index: usize) -> U128 {
        U128::from_u128(if index == 0 { a.0 } else { 0 })
    }

    #[inline(always)]
    fn is_zero(&self, a: &Self::Element) -> Choice {
        (a.0 as u64 | (a.0 >> 64) as u64).ct_eq(&0)
    }

    #[inline(always)]
    fn select(&self, a: &Self::Element, b: &Self::Element, choice: Choice) -> Self::Element {
        Fp128Element::conditional_select(a, b, choice)
    }

    fn invert(&self, a: &Self::Element) -> CtOption<Self::Element> {
        let inverse = self.pow_vartime(a, U128::from_u128(Self::P - 2).as_ref());
        CtOption::new(inverse, !self.is_zero(a))
    }

    fn sqrt(&self, a: &Self::Element) -> CtOption<Self::Element> {
        Self::TWO_ADIC.sqrt(self, a)
    }

    fn reduce_le_bytes(&self, bytes: &[u8]) -> Self::Element {
        limbs::blocks_from_top(bytes)
            .fold(self.zero(), |high, block| Self::reduce((block, high.0), 0))
    }
}

#[cfg(test)]
mod tests {
    use super::{backend, portable};

    #[test]
    fn the_back_end_equals_the_portable_steps_at_every_carry() {
        for c in [1, 173, 24935, u32::MAX] {
            let edges = [0, 1, c.into(), (1 << 64) - 1, 1 << 64, 1 << 127];
            let edges = || edges.into_iter().flat_map(|x: u128| [x, !x, x.wrapping_neg()]);
            for (x, y) in edges().flat_map(|x| edges().map(move |y| (x, y))) {
                assert_eq!(backend::add_offset(x, y, c), portable::add_offset(x, y, c));
                assert_eq!(backend::sub(x, y, c), portable::sub(x, y, c));
            }
        }
    }
}
