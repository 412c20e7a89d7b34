//! Arithmetic modulo the Mersenne prime `p = 2^127 − 1`.
//!
//! Since `2^127 ≡ 1`, reducing is adding the high bits to the low ones, with no comparison.
//! **Bound:** an element is an integer in `0..=p`, so zero has two forms, `0` and `p`.
//!
//! Where carries go [word by word](wide) the operations are long, and are not forced inline.

use core::fmt;

use crypto_bigint::U128;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use zeroize::DefaultIsZeroes;

use super::limbs::{self, wide};
use super::{Field, Ring};

const P: u128 = (1 << 127) - 1;

/// The field of `2^127 − 1` elements.
///
/// ```
/// use genus2::field::{Fp127, Fp127Element, Ring};
///
/// let a = Fp127Element::new(1 << 126);
/// assert_eq!(Fp127.double(&a).to_u128(), 1);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fp127;

/// An element of [`Fp127`].
#[derive(Clone, Copy, Default)]
pub struct Fp127Element(u128);

/// Takes `0..=2p` into `0..=p`.
#[inline(always)]
const fn fold(x: u128) -> Fp127Element {
    Fp127Element(wide::add(x & P, x >> 127))
}

#[inline(always)]
const fn halves(x: u128) -> (u64, u64) {
    (x as u64, (x >> 64) as u64)
}

/// The low and high half of `low + 2^64·middle + 2^128·high`, the columns of a product of two
/// elements. The top words of both are below `2^63`, so no sum here overflows.
#[inline(always)]
const fn join(low: u128, middle: u128, high: u128) -> (u128, u128) {
    let middle = wide::add(middle, low >> 64);
    (middle << 64 | low as u64 as u128, wide::add(high, middle >> 64))
}

#[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), inline(always))]
const fn widening_mul(a: Fp127Element, b: Fp127Element) -> (u128, u128) {
    let ((a0, a1), (b0, b1)) = (halves(a.0), halves(b.0));
    join(wide::mul(a0, b0), wide::add(wide::mul(a0, b1), wide::mul(a1, b0)), wide::mul(a1, b1))
}

/// Reduces a product of two elements.
#[inline(always)]
const fn reduce((low, high): (u128, u128)) -> Fp127Element {
    fold(wide::add(low & P, high << 1 | low >> 127))
}

#[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), inline(always))]
const fn square(a: Fp127Element) -> Fp127Element {
    let (a0, a1) = halves(a.0);
    reduce(join(wide::mul(a0, a0), wide::mul(a0, a1 << 1), wide::mul(a1, a1)))
}

/// `a·b + c·d`. The sum is below `2^255`, so its high half is below `2^127`.
#[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), inline(always))]
const fn dot([a, b]: [Fp127Element; 2], [c, d]: [Fp127Element; 2]) -> Fp127Element {
    let (first, second) = (widening_mul(a, b), widening_mul(c, d));
    let (low, carry) = wide::overflowing_add(first.0, second.0);
    let high = wide::add(wide::add(first.1, second.1), carry as u128);
    let (sum, carry) = wide::overflowing_add(low, high << 1);
    fold(wide::add(fold(sum).0, (carry as u128) << 1))
}

impl Fp127Element {
    /// The residue of any 128-bit integer.
    #[inline(always)]
    pub const fn new(value: u128) -> Self {
        fold(fold(value).0)
    }

    /// The residue as an integer below `2^127 − 1`.
    #[inline(always)]
    pub const fn to_u128(self) -> u128 {
        wide::add(self.0, wide::add(self.0, 1) >> 127) & P
    }

    // The ring operations as `const fn`, for tables computed at compile time.

    #[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), inline(always))]
    pub(crate) const fn plus(self, other: Self) -> Self {
        fold(wide::add(self.0, other.0))
    }

    #[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), inline(always))]
    pub(crate) const fn minus(self, other: Self) -> Self {
        let difference = wide::wrapping_sub(self.0, other.0);
        Self(wide::wrapping_sub(difference, difference >> 127) & P)
    }

    #[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), inline(always))]
    pub(crate) const fn times(self, other: Self) -> Self {
        reduce(widening_mul(self, other))
    }
}

impl PartialEq for Fp127Element {
    fn eq(&self, other: &Self) -> bool {
        self.to_u128() == other.to_u128()
    }
}

impl Eq for Fp127Element {}

impl ConditionallySelectable for Fp127Element {
    #[inline(always)]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(wide::select(a.0, b.0, choice))
    }
}

impl DefaultIsZeroes for Fp127Element {}

impl fmt::Debug for Fp127Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_u128().fmt(f)
    }
}

impl Ring for Fp127 {
    type Element = Fp127Element;

    #[inline(always)]
    fn zero(&self) -> Fp127Element {
        Fp127Element(0)
    }

    #[inline(always)]
    fn one(&self) -> Fp127Element {
        Fp127Element(1)
    }

    #[inline(always)]
    fn add(&self, a: &Fp127Element, b: &Fp127Element) -> Fp127Element {
        a.plus(*b)
    }

    #[inline(always)]
    fn sub(&self, a: &Fp127Element, b: &Fp127Element) -> Fp127Element {
        a.minus(*b)
    }

    #[inline(always)]
    fn neg(&self, a: &Fp127Element) -> Fp127Element {
        Fp127Element(a.0 ^ P)
    }

    #[inline(always)]
    fn mul(&self, a: &Fp127Element, b: &Fp127Element) -> Fp127Element {
        a.times(*b)
    }

    #[inline(always)]
    fn square(&self, a: &Fp127Element) -> Fp127Element {
        square(*a)
    }

    /// Two products at a time share a reduction.
    #[inline(always)]
    fn sum_of_products<'a>(
        &self,
        mut terms: impl Iterator<Item = (&'a Fp127Element, &'a Fp127Element)> + Clone,
    ) -> Fp127Element {
        let mut total = None;
        while let Some((a, b)) = terms.next() {
            let part = match terms.next() {
                Some((c, d)) => dot([*a, *b], [*c, *d]),
                None => a.times(*b),
            };
            total = Some(total.map_or(part, |total| part.plus(total)));
        }
        total.unwrap_or_default()
    }
}

impl Field for Fp127 {
    type Integer = U128;

    fn characteristic(&self) -> U128 {
        U128::from_u128(P)
    }

    fn coordinate(&self, a: &Fp127Element, index: usize) -> U128 {
        U128::from_u128(if index == 0 { a.to_u128() } else { 0 })
    }

    #[inline(always)]
    fn is_zero(&self, a: &Fp127Element) -> Choice {
        let (low, high) = halves(a.to_u128());
        (low | high).ct_eq(&0)
    }

    #[inline(always)]
    fn select(&self, a: &Fp127Element, b: &Fp127Element, choice: Choice) -> Fp127Element {
        Fp127Element::conditional_select(a, b, choice)
    }

    fn invert(&self, a: &Fp127Element) -> CtOption<Fp127Element> {
        let [power] = inverse_roots(self, [*a]);
        let inverse = self.square(&self.square(&power)).times(*a);
        CtOption::new(inverse, !self.is_zero(a))
    }

    fn sqrt(&self, a: &Fp127Element) -> CtOption<Fp127Element> {
        let [power] = inverse_roots(self, [*a]);
        let root = power.times(*a);
        CtOption::new(root, self.ct_eq(&self.square(&root), a))
    }

    fn reduce_le_bytes(&self, bytes: &[u8]) -> Fp127Element {
        limbs::blocks_from_top(bytes)
            .fold(self.zero(), |high, block| self.double(&high).plus(Fp127Element::new(block)))
    }
}

/// `a^((p−3)/4) = a^(2^125 − 1)` for `N` elements of a ring modulo `p`, interleaved to hide latency.
///
/// For a nonzero square this is `1/√a`. In general, with `r` the result, `a·r` is a root of
/// `±a`, `a·r²` is the Legendre symbol and `a·r⁴` is the inverse.
#[inline(always)]
pub(crate) fn inverse_roots<R: Ring<Element: Copy>, const N: usize>(
    ring: &R,
    a: [R::Element; N],
) -> [R::Element; N] {
    // Entry `i` of `runs` is `a^(2^n − 1)` for n = 1, 2, 4, 5, 10, 20, 25, 50, 100, 125.
    // A step names an earlier entry to append to the last one, and its `n`.
    const STEPS: [(usize, u32); 9] =
        [(0, 1), (1, 2), (0, 1), (3, 5), (4, 10), (3, 5), (6, 25), (7, 50), (6, 25)];
    let mut runs = [a; STEPS.len() + 1];
    let mut power = a;
    for (step, &(earlier, length)) in STEPS.iter().enumerate() {
        for _ in 0..length {
            for x in &mut power {
                *x = ring.square(x);
            }
        }
        for (x, run) in power.iter_mut().zip(&runs[earlier]) {
            *x = ring.mul(x, run);
        }
        runs[step + 1] = power;
    }
    power
}
