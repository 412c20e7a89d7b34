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

/// What a sum needs of its second operand, beyond the slope.
pub(crate) struct Second<'a, R: Ring> {
    /// The first `u1` less the second.
    pub(crate) gap: Value<'a, R>,
    /// The [`diagonal`] of the first `u` less the second.
    pub(crate) diagonal: Value<'a, R>,
    /// Both `u1` less `f₄`.
    pub(crate) trace: Value<'a, R>,
}

/// `d0 − u1·d1`: an entry of the matrix of multiplication by `d` modulo `u`.
#[inline(always)]
pub(crate) fn diagonal<'a, R: Ring>([d0, d1]: &Linear<'a, R>, u: &Linear<'a, R>) -> Value<'a, R> {
    d0 - &u[1] * d1
}

#[inline(always)]
pub(crate) fn plus<'a, R: Ring>(a: &Linear<'a, R>, b: &Linear<'a, R>) -> Linear<'a, R> {
    [&a[0] + &b[0], &a[1] + &b[1]]
}

#[inline(always)]
pub(crate) fn minus<'a, R: Ring>(a: &Linear<'a, R>, b: &Linear<'a, R>) -> Linear<'a, R> {
    [&a[0] - &b[0], &a[1] - &b[1]]
}

/// `Σ aᵢ·bᵢ`, with one reduction where the ring can share it.
#[inline(always)]
fn dot<'a, R: Ring, const N: usize>(
    ring: &'a R,
    terms: [(&R::Element, &R::Element); N],
) -> Value<'a, R> {
    ring.bind(ring.sum_of_products(terms.into_iter()))
}

/// The curve `y² = x⁵ + f₄x⁴ + f₃x³ + f₂x² + …`. A sum does not read the last two terms.
pub(crate) struct Affine<'a, R: Ring> {
    pub(crate) ring: &'a R,
    pub(crate) f2: Value<'a, R>,
    pub(crate) f3: Value<'a, R>,
    /// `None` for zero.
    pub(crate) f4: Option<Value<'a, R>>,
}

impl<'a, R: Ring> Affine<'a, R> {
    /// `k = (f − v²)/u`, without its leading one.
    #[inline(always)]
    pub(crate) fn cofactor(&self, Pair { u: [u0, u1], v }: &Pair<'a, R>) -> [Value<'a, R>; 3] {
        let k2 = if let Some(f4) = &self.f4 { f4 - u1 } else { -u1 };
        let k1 = &self.f3 - u0 - u1 * &k2;
        let (v1, u1, u0) = (v[1].element(), u1.element(), u0.element());
        [&self.f2 - dot(self.ring, [(v1, v1), (u1, k1.element()), (u0, k2.element())]), k1, k2]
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

    /// `n/d` modulo the monic quadratic `u`, given `d`'s [`diagonal`]. The denominator is zero if
    /// `d` and `u` share a root.
    #[inline(always)]
    pub(crate) fn divide(
        &self,
        [n0, n1]: &Linear<'a, R>,
        ([d0, d1], diagonal): (&Linear<'a, R>, &Value<'a, R>),
        u: &Linear<'a, R>,
    ) -> Slope<'a, R> {
        let (corner, minus_d1) = (&u[0] * d1, -d1);
        let (diagonal, corner) = (diagonal.element(), corner.element());
        let (n0, n1, d0, d1) = (n0.element(), n1.element(), d0.element(), d1.element());
        let linear = dot(self.ring, [(n1, d0), (n0, minus_d1.element())]);
        Slope {
            numerator: [dot(self.ring, [(n0, diagonal), (n1, corner)]), linear],
            denominator: dot(self.ring, [(d0, diagonal), (d1, corner)]),
        }
    }

    /// The class above `u` as a second operand, where that of the first is `u + gap`.
    #[inline(always)]
    pub(crate) fn second(
        &self,
        first: &Pair<'a, R>,
        u: &Linear<'a, R>,
        gap: &Linear<'a, R>,
    ) -> Second<'a, R> {
        let both = &first.u[1] + &u[1];
        let trace = if let Some(f4) = &self.f4 { both - f4 } else { both };
        Second { gap: gap[1].clone(), diagonal: diagonal(gap, u), trace }
    }
}

/// The sum along the slope `(s0 + s1·x)/r`, given `1/(r·s1)`.
#[inline(always)]
pub(crate) fn compose<'a, R: Ring>(
    ring: &'a R,
    a: &Pair<'a, R>,
    Second { gap, diagonal, trace }: &Second<'a, R>,
    Slope { numerator: [s0, s1], denominator: r }: &Slope<'a, R>,
    inverse: &Value<'a, R>,
) -> Pair<'a, R> {
    // The slope is leading·(x + shift).
    let over_s1 = inverse * r;
    let (leading, over_leading, shift) = (inverse * s1.square(), r * &over_s1, s0 * over_s1);
    let (over_square, shifted) = (over_leading.square(), &shift + gap);
    let products = dot(
        ring,
        [
            (shift.element(), (&shifted + gap).element()),
            (over_leading.element(), a.v[1].double().element()),
            (over_square.element(), trace.element()),
        ],
    );
    let (u0, excess) = (products + diagonal, shifted - over_square);
    let u1 = &excess + &shift;

    // Modulo the new `u`, that of `a` is d1·x − d0.
    let (d0, d1) = (&u0 - &a.u[0], &a.u[1] - &u1);
    let constant = dot(ring, [(shift.element(), d0.element()), (d1.element(), u0.element())]);
    let linear = d0 + d1 * excess;
    Pair { u: [u0, u1], v: minus(&[constant * &leading, linear * leading], &a.v) }
}
