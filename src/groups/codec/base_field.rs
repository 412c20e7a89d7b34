//! What the formats need from a field: its elements as integers, and several roots at once.

use crypto_bigint::U128;
use subtle::Choice;

use crate::field::{Branchless, FixedField, Fp127, Fp127Element, Fp128, inverse_roots};

/// A prime field of at most 128 bits.
pub(crate) trait BaseField: FixedField<Integer = U128> + 'static {
    /// `1/√a` for each `a` that is a nonzero square, and any element for the others.
    fn inverse_roots<const N: usize>(&self, a: [Self::Element; N]) -> [Self::Element; N] {
        let zero = self.zero();
        a.map(|a| self.invert(&self.sqrt(&a).unwrap_or(zero)).unwrap_or(zero))
    }

    /// A root of a square `a`, whose [`Symbol::power`] is known.
    fn root(&self, a: &Self::Element, _power: &Self::Element) -> Self::Element {
        self.sqrt(a).unwrap_or(*a)
    }

    /// Whether `root` is `1/√a`, which shows that `a` is a nonzero square.
    #[inline]
    fn is_inverse_root(&self, a: &Self::Element, root: &Self::Element) -> Choice {
        self.ct_eq(&self.mul(a, &self.square(root)), &self.one())
    }

    /// `p`.
    #[inline(always)]
    fn modulus(&self) -> u128 {
        self.characteristic().into()
    }

    /// The bit length of `p`.
    #[inline(always)]
    fn width(&self) -> u32 {
        self.modulus().ilog2() + 1
    }

    /// The low [`width`](Self::width) bits of an integer.
    #[inline(always)]
    fn truncate(&self, integer: u128) -> u128 {
        integer & (u128::MAX >> (u128::BITS - self.width()))
    }

    /// The residue of an integer.
    #[inline]
    fn residue(&self, integer: u128) -> Self::Element {
        self.reduce_le_bytes(&integer.to_le_bytes())
    }

    /// The representative in `0..p`.
    #[inline]
    fn representative(&self, a: &Self::Element) -> u128 {
        self.coordinate(a, 0).into()
    }

    /// Whether that representative is odd.
    #[inline]
    fn is_odd(&self, a: &Self::Element) -> Choice {
        Choice::from(self.representative(a) as u8 & 1)
    }
}

/// One power gives the inverse root and the Legendre symbol, and a few run as fast as one.
impl BaseField for Fp127 {
    fn inverse_roots<const N: usize>(&self, a: [Fp127Element; N]) -> [Fp127Element; N] {
        inverse_roots(self, a)
    }

    fn root(&self, _: &Fp127Element, power: &Fp127Element) -> Fp127Element {
        *power
    }
}

impl<const C: u32> BaseField for Fp128<C> {}

/// What Euler's criterion finds for an element `a`.
#[derive(Clone, Copy)]
pub(super) struct Symbol<E, M> {
    pub(super) is_nonzero_square: M,
    /// `a^(2^(w−2))`, which modulo a Mersenne prime is a root of `±a`.
    pub(super) power: E,
}

/// Euler's criterion for `N` elements at once, which hides the latency of their squarings.
///
/// For `p` of `w` bits, `(p − 1)/2 = 2^(w−1) − s`. So a square has `a^(2^(w−1)) = a^s`. On the named
/// fields `s` is small, and the two powers need little more than their `w − 1` squarings.
#[inline(always)]
pub(super) fn symbols<F: BaseField, R: Branchless, const N: usize>(
    field: &F,
    ring: &R,
    a: &[R::Element; N],
) -> [Symbol<R::Element, R::Mask>; N] {
    let steps = field.width() - 1;
    let s = (1 << steps) - field.modulus() / 2;
    let (mut high, mut low) = (*a, [ring.one(); N]);
    let mut symbols = [Symbol { is_nonzero_square: ring.mask(false), power: ring.zero() }; N];
    let with_products = s.ilog2();
    for step in 0..=with_products {
        if step > 0 {
            square_each(ring, &mut high);
        }
        if s >> step & 1 == 1 {
            for (low, high) in low.iter_mut().zip(&high) {
                *low = ring.mul(low, high);
            }
        }
    }
    let rest = steps - 1 - with_products;
    if rest % 2 == 1 {
        square_each(ring, &mut high);
    }
    for _ in 0..rest / 2 {
        for high in &mut high {
            *high = ring.square_twice(high);
        }
    }
    for (i, symbol) in symbols.iter_mut().enumerate() {
        let are_equal = ring.zero_mask(&ring.sub(&ring.square(&high[i]), &low[i]));
        *symbol = Symbol { is_nonzero_square: are_equal & !ring.zero_mask(&a[i]), power: high[i] };
    }
    symbols
}

#[inline(always)]
fn square_each<R: Branchless, const N: usize>(ring: &R, elements: &mut [R::Element; N]) {
    for element in elements {
        *element = ring.square(element);
    }
}
