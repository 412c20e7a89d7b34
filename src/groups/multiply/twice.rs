//! Two independent computations, operation by operation.
//!
//! A vector product is longer than a CPU looks ahead, so a formula whose products depend on each
//! other leaves the multipliers idle. A second copy of it fills the waits.

use crate::field::Ring;

/// Pairs of elements of a ring.
pub(super) struct Twice<'a, R>(pub(super) &'a R);

impl<R: Ring> Ring for Twice<'_, R> {
    type Element = [R::Element; 2];

    #[inline(always)]
    fn zero(&self) -> Self::Element {
        [self.0.zero(), self.0.zero()]
    }

    #[inline(always)]
    fn one(&self) -> Self::Element {
        [self.0.one(), self.0.one()]
    }

    #[inline(always)]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        [self.0.add(&a[0], &b[0]), self.0.add(&a[1], &b[1])]
    }

    #[inline(always)]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        [self.0.sub(&a[0], &b[0]), self.0.sub(&a[1], &b[1])]
    }

    #[inline(always)]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        [self.0.mul(&a[0], &b[0]), self.0.mul(&a[1], &b[1])]
    }

    #[inline(always)]
    fn square(&self, a: &Self::Element) -> Self::Element {
        [self.0.square(&a[0]), self.0.square(&a[1])]
    }

    #[inline(always)]
    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)> + Clone,
    ) -> Self::Element {
        [
            self.0.sum_of_products(terms.clone().map(|(a, b)| (&a[0], &b[0]))),
            self.0.sum_of_products(terms.map(|(a, b)| (&a[1], &b[1]))),
        ]
    }
}
