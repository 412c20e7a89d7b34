//! Four coordinates over `F_p` or over lanes of it, so that one text serves a point and a batch.

use core::ops::Mul;

use crate::field::{Branchless, Fp127, Fp127Element, Value};

/// Builds an array from an expression in its index. Unlike `array::from_fn` it leaves no closure,
/// which the compiler might build without the CPU features of a back end.
macro_rules! unrolled {
    ($index:ident in [$($value:literal),*] => $entry:expr) => {
        [$({ let $index: usize = $value; $entry }),*]
    };
}
pub(super) use unrolled;

/// `F_p` for `p = 2^127 − 1`, once or in several lanes.
pub(crate) trait Mersenne: Branchless {
    /// `value` in every lane.
    fn constant(&self, value: Fp127Element) -> Self::Element;
}

impl Mersenne for Fp127 {
    #[inline(always)]
    fn constant(&self, value: Fp127Element) -> Fp127Element {
        value
    }
}

/// Four coordinates. Products are taken coordinate by coordinate.
pub(super) struct Vector<'r, R: Mersenne>(pub(super) [Value<'r, R>; 4]);

impl<R: Mersenne> Clone for Vector<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: Mersenne> Copy for Vector<'_, R> {}

impl<'r, R: Mersenne> Vector<'r, R> {
    #[inline(always)]
    pub(super) fn new(ring: &'r R, coordinates: [R::Element; 4]) -> Self {
        Self(unrolled!(i in [0, 1, 2, 3] => ring.bind(coordinates[i])))
    }

    #[inline(always)]
    pub(super) fn constant(ring: &'r R, point: &[Fp127Element; 4]) -> Self {
        Self::new(ring, unrolled!(i in [0, 1, 2, 3] => ring.constant(point[i])))
    }

    #[inline(always)]
    pub(super) fn get(self) -> [R::Element; 4] {
        unrolled!(i in [0, 1, 2, 3] => self.0[i].get())
    }

    #[inline(always)]
    pub(super) fn square(self) -> Self {
        Self(unrolled!(i in [0, 1, 2, 3] => self.0[i].square()))
    }

    /// `H(a, b, c, d) = (a+b+c+d, a+b−c−d, a−b+c−d, a−b−c+d)`. Applied twice it multiplies by 4.
    #[inline(always)]
    pub(super) fn hadamard(self) -> Self {
        let [a, b, c, d] = self.0;
        let [a, b, c, d] = [a + b, c + d, a - b, c - d];
        Self([a + b, a - b, c + d, c - d])
    }

    /// `(bcd, acd, abd, abc)`: the inverse of each coordinate, up to a common factor.
    #[inline(always)]
    pub(super) fn projective_inverse(self) -> Self {
        let [a, b, c, d] = self.0;
        let (ab, cd) = (a * b, c * d);
        Self([b * cd, a * cd, ab * d, ab * c])
    }

    /// Where some coordinate is zero.
    #[inline(always)]
    pub(super) fn any_zero(self) -> R::Mask {
        let [a, b, c, d] = self.0;
        a.zero_mask() | b.zero_mask() | c.zero_mask() | d.zero_mask()
    }

    /// This vector, but `other` where `mask` is set.
    #[inline(always)]
    pub(super) fn unless(self, mask: R::Mask, other: Self) -> Self {
        Self(unrolled!(i in [0, 1, 2, 3] => self.0[i].unless(mask, other.0[i])))
    }
}

impl<R: Mersenne> Mul for Vector<'_, R> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self(unrolled!(i in [0, 1, 2, 3] => self.0[i] * other.0[i]))
    }
}

/// `Σ aᵢ·bᵢ`, with one reduction where the ring can share it.
#[inline(always)]
pub(super) fn dot<'r, R: Mersenne, const N: usize>(
    ring: &'r R,
    a: [Value<'r, R>; N],
    b: [Value<'r, R>; N],
) -> Value<'r, R> {
    ring.bind(ring.sum_of_products(a.iter().zip(&b).map(|(a, b)| (a.element(), b.element()))))
}
