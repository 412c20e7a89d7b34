//! Operators for ring elements, so that formulas read as they do on paper.

use core::fmt;
use core::ops::{Add, Mul, Neg, Sub};

use super::{Branchless, Ring, Value};

impl<R: Ring> Value<'_, R> {
    /// The bare element.
    #[inline(always)]
    pub fn get(self) -> R::Element {
        self.element
    }

    /// The bare element, by reference.
    #[inline(always)]
    pub fn element(&self) -> &R::Element {
        &self.element
    }

    /// The square.
    #[inline(always)]
    #[must_use]
    pub fn square(&self) -> Self {
        self.ring.bind(self.ring.square(&self.element))
    }

    /// The double.
    #[inline(always)]
    #[must_use]
    pub fn double(&self) -> Self {
        self.ring.bind(self.ring.double(&self.element))
    }

    /// `a·b + c·d`, with one reduction where the ring can share it.
    #[inline(always)]
    pub(crate) fn dot([a, b]: [Self; 2], [c, d]: [Self; 2]) -> Self {
        let terms = [(&a.element, &b.element), (&c.element, &d.element)];
        a.ring.bind(a.ring.sum_of_products(terms.iter().copied()))
    }
}

#[allow(private_bounds, reason = "these methods are private too")]
impl<R: Branchless> Value<'_, R> {
    /// Where this is zero.
    #[inline(always)]
    pub(crate) fn zero_mask(self) -> R::Mask {
        self.ring.zero_mask(&self.element)
    }

    /// This value, but `other` where `mask` is set.
    #[inline(always)]
    pub(crate) fn unless(self, mask: R::Mask, other: Self) -> Self {
        let blended = self.ring.blend(&self.element, &other.element, mask);
        self.ring.bind(blended)
    }
}

impl<R: Ring> Clone for Value<'_, R> {
    #[inline(always)]
    fn clone(&self) -> Self {
        self.ring.bind(self.element.clone())
    }
}

impl<R: Ring<Element: Copy>> Copy for Value<'_, R> {}

impl<R: Ring<Element: fmt::Debug>> fmt::Debug for Value<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.element.fmt(f)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        operators!(@one $operator $method, Value<'r, R>, Value<'r, R>);
        operators!(@one $operator $method, Value<'r, R>, &Value<'r, R>);
        operators!(@one $operator $method, &Value<'r, R>, Value<'r, R>);
        operators!(@one $operator $method, &Value<'r, R>, &Value<'r, R>);
    )*};
    (@one $operator:ident $method:ident, $left:ty, $right:ty) => {
        impl<'r, R: Ring> $operator<$right> for $left {
            type Output = Value<'r, R>;

            #[inline(always)]
            fn $method(self, other: $right) -> Value<'r, R> {
                self.ring.bind(self.ring.$method(&self.element, &other.element))
            }
        }
    };
}

operators!(Add add, Sub sub, Mul mul);

impl<'r, R: Ring> Neg for &Value<'r, R> {
    type Output = Value<'r, R>;

    #[inline(always)]
    fn neg(self) -> Value<'r, R> {
        self.ring.bind(self.ring.neg(&self.element))
    }
}

impl<R: Ring> Neg for Value<'_, R> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        -&self
    }
}
