//! The usual sum of two affine pairs, in steps between which a caller inverts: one sum at a time
//! in `vartime.rs`, or many that share the inversion. `law/slope.rs` explains the slope.
//!
//! The steps serve vector lanes too, so they are inlined and hold no closure.

use crate::field::{Ring, Value};

/// A polynomial `c[0] + c[1]·x`.
pub(crate) type Linear<'a, R> = [Value<'a, R>; 2];

/// The low coefficients of `u`, and `v`.
pub(crate) struct Pair<'a, R: Ring> {
    pub(crate) u: Linear<'a, R>,
    pub(crate) v: Linear<'a, R>,
}

/// `numerator/denominator`.
pub(crate) struct Slope<'a, R: Ring> {
    pub(crate) numerator: Linear<'a, R>,
    pub(crate) denominator: Value<'a, R>,
}

#[inline(always)]
pub(crate) fn plus<'a, R: Ring>(a: &Linear<'a, R>, b: &Linear<'a, R>) -> Linear<'a, R> {
    [&a[0] + &b[0], &a[1] + &b[1]]
}

#[inline(always)]
pub(crate) fn minus<'a, R: Ring>(a: &Linear<'a, R>, b: &Linear<'a, R>) -> Linear<'a, R> {
    [&a[0] - &b[0], &a[1] - &b[1]]
}

/// The curve `y² = x⁵ + f₄x⁴ + f₃x³ + f₂x² + …`. A sum does not read the last two terms.
pub(crate) struct Affine<'a, R: Ring> {
    pub(crate) ring: &'a R,
    /// `[f₂, f₃, f₄]`.
    pub(crate) terms: [Value<'a, R>; 3],
}

impl<'a, R: Ring> Affine<'a, R> {
    /// `Σ aᵢ·bᵢ`, with one reduction where the ring can share it.
    #[inline(always)]
    fn dot<const N: usize>(&self, terms: [(&R::Element, &R::Element); N]) -> Value<'a, R> {
        self.ring.bind(self.ring.sum_of_products(terms.into_iter()))
    }

    /// `k = (f − v²)/u`, without its leading one.
    #[inline(always)]
    pub(crate) fn cofactor(&self, Pair { u: [u0, u1], v }: &Pair<'a, R>) -> [Value<'a, R>; 3] {
        let [f2, f3, f4] = &self.terms;
        let k2 = f4 - u1;
        let k1 = f3 - u0 - u1 * &k2;
        let (v1, u1, u0) = (v[1].element(), u1.element(), u0.element());
        [f2 - self.dot([(v1, v1), (u1, k1.element()), (u0, k2.element())]), k1, k2]
    }

    /// The same modulo `u`: the numerator of the tangent.
    #[inline(always)]
    pub(crate) fn cofactor_modulo(
        &self,
        a: &Pair<'a, R>,
        [u0, u1]: &Linear<'a, R>,
    ) -> Linear<'a, R> {
        let [k0, k1, k2] = self.cofactor(a);
        let quotient = k2 - u1;
        [k0 - u0 * &quotient, k1 - u0 - u1 * quotient]
    }

    /// `n/d` modulo the monic quadratic `u`. The denominator is zero if `d` and `u` share a root.
    #[inline(always)]
    pub(crate) fn divide(
        &self,
        [n0, n1]: &Linear<'a, R>,
        [d0, d1]: &Linear<'a, R>,
        [u0, u1]: &Linear<'a, R>,
    ) -> Slope<'a, R> {
        let (diagonal, corner, minus_d1) = (d0 - u1 * d1, u0 * d1, -d1);
        let (diagonal, corner, n0, n1) =
            (diagonal.element(), corner.element(), n0.element(), n1.element());
        let linear = self.dot([(n1, d0.element()), (n0, minus_d1.element())]);
        Slope {
            numerator: [self.dot([(n0, diagonal), (n1, corner)]), linear],
            denominator: self.dot([(d0.element(), diagonal), (d1.element(), corner)]),
        }
    }

    /// `u1` of both operands, less `f₄`.
    #[inline(always)]
    pub(crate) fn trace(&self, a: &Linear<'a, R>, b: &Linear<'a, R>) -> Value<'a, R> {
        &a[1] + &b[1] - &self.terms[2]
    }

    /// The sum of `a` and the class above `u` along the slope `(s0 + s1·x)/r`, given `1/(r·s1)`.
    #[inline(always)]
    pub(crate) fn compose(
        &self,
        a: &Pair<'a, R>,
        u: &Linear<'a, R>,
        Slope { numerator: [s0, s1], denominator: r }: &Slope<'a, R>,
        inverse: &Value<'a, R>,
    ) -> Pair<'a, R> {
        // The slope is leading·(x + shift).
        let over_s1 = inverse * r;
        let (leading, over_leading, shift) = (inverse * s1.square(), r * &over_s1, s0 * over_s1);
        let ([gap0, gap1], over_square) = (minus(&a.u, u), over_leading.square());
        let (twice_shift, twice_v1) = (shift.double(), a.v[1].double());
        let u0 = gap0
            + self.dot([
                (shift.element(), shift.element()),
                (gap1.element(), (&twice_shift - &u[1]).element()),
                (over_leading.element(), twice_v1.element()),
                (over_square.element(), self.trace(&a.u, u).element()),
            ]);
        let u = [u0, twice_shift + gap1 - over_square];

        // Modulo the new `u`, that of `a` is −(d0 + d1·x).
        let [d0, d1] = minus(&u, &a.u);
        let constant =
            self.dot([(shift.element(), d0.element()), ((-&d1).element(), u[0].element())]);
        let linear = d0 + d1 * (shift - &u[1]);
        Pair { u, v: minus(&[constant * &leading, linear * leading], &a.v) }
    }
}
