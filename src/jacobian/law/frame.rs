//! The isomorphic curve on which weighted coordinates are affine.
//!
//! The map `(x, y) ↦ (z²x, z⁵wy)` takes `y² = f(x)` to `y² = w²·F(x)`, where `F` is the monic
//! quintic with `Fᵢ = fᵢ·z^(10−2i)`. The law divides by nothing: it moves each denominator into
//! `z` or `w`, which is a change of frame.

use super::constants::Law;
use crate::field::{Branchless, Value};
use crate::jacobian::coordinates::{Coordinates, CoordinatesOver, Mumford, MumfordOver};

/// A multiple of one of the curve's coefficients, or `None` if that coefficient is zero.
pub(super) struct Term<'r, R: Branchless>(Option<Value<'r, R>>);

impl<'r, R: Branchless> Term<'r, R> {
    #[inline(always)]
    pub(super) fn times(&self, factor: Value<'r, R>) -> Self {
        let Some(term) = self.0 else { return Self(None) };
        Self(Some(term * factor))
    }

    #[inline(always)]
    fn double(&self) -> Self {
        let Some(term) = self.0 else { return Self(None) };
        Self(Some(term.double()))
    }

    /// `value + self`.
    #[inline(always)]
    pub(super) fn plus(&self, value: Value<'r, R>) -> Value<'r, R> {
        let Some(term) = self.0 else { return value };
        value + term
    }

    /// `value − self`.
    #[inline(always)]
    pub(super) fn taken_from(&self, value: Value<'r, R>) -> Value<'r, R> {
        let Some(term) = self.0 else { return value };
        value - term
    }
}

/// The curve `y² = w²·F(x)`.
pub(super) struct Frame<'r, R: Branchless> {
    pub(super) ring: &'r R,
    pub(super) z: Value<'r, R>,
    pub(super) w: Value<'r, R>,
    /// `w²`.
    pub(super) twist: Value<'r, R>,
    pub(super) f4: Term<'r, R>,
    pub(super) f3: Term<'r, R>,
    pub(super) f2: Term<'r, R>,
    /// Only [`Self::derivative`] reads `F₁`, so it scales `f₁` itself, with `z⁴`.
    unscaled_f1: Term<'r, R>,
    z4: Value<'r, R>,
}

impl<'r, R: Branchless> Frame<'r, R> {
    #[inline(always)]
    pub(super) fn new(law: &Law<'r, R>, z: Value<'r, R>, w: Value<'r, R>) -> Self {
        Self::with_twist(law, z, w, w.square())
    }

    #[inline(always)]
    pub(super) fn with_twist(
        law: &Law<'r, R>,
        z: Value<'r, R>,
        w: Value<'r, R>,
        twist: Value<'r, R>,
    ) -> Self {
        let ring = law.ring;
        let term = |i: usize| Term(law.terms[i - 1].map(|c| ring.bind(c)));
        // On `y² = x⁵ + f₀` no term reads a power of `z`.
        let (z2, z4) = if law.terms.iter().any(Option::is_some) {
            let z2 = z.square();
            (z2, z2.square())
        } else {
            (z, z)
        };
        let (f4, f3, f2) = (term(4).times(z2), term(3).times(z4), term(2).times(z2).times(z4));
        Self { ring, z, w, twist, f4, f3, f2, unscaled_f1: term(1), z4 }
    }

    #[inline(always)]
    pub(super) fn zero(&self) -> Value<'r, R> {
        self.ring.bind(self.ring.zero())
    }

    #[inline(always)]
    pub(super) fn one(&self) -> Value<'r, R> {
        self.ring.bind(self.ring.one())
    }

    /// `w²·F′(x)`.
    #[inline(always)]
    pub(super) fn derivative(&self, x: Value<'r, R>) -> Value<'r, R> {
        let horner = self.f4.plus(x).double().double() + x;
        let horner = self.f3.double().plus(self.f3.plus(horner * x));
        let horner = self.f2.double().plus(horner * x);
        self.unscaled_f1.times(self.z4).times(self.z4).plus(horner * x) * self.twist
    }
}

/// Two classes with the same `z` and `w`.
pub(super) struct Operands<R: Branchless> {
    pub(super) a: MumfordOver<R>,
    pub(super) b: MumfordOver<R>,
    pub(super) z: R::Element,
    pub(super) w: R::Element,
}

impl<R: Branchless> Operands<R> {
    pub(super) fn align(ring: &R, a: &CoordinatesOver<R>, b: &CoordinatesOver<R>) -> Self {
        ring.kernel(
            #[inline(always)]
            || Self {
                a: a.pair.rescale(ring, &b.z, &b.w),
                b: b.pair.rescale(ring, &a.z, &a.w),
                z: ring.mul(&a.z, &b.z),
                w: ring.mul(&a.w, &b.w),
            },
        )
    }

    #[inline(always)]
    pub(super) fn align_mixed(ring: &R, a: &CoordinatesOver<R>, b: &MumfordOver<R>) -> Self {
        Self { a: a.pair, b: b.rescale(ring, &a.z, &a.w), z: a.z, w: a.w }
    }
}

/// An affine Mumford pair on a frame.
pub(super) struct Pair<'r, R: Branchless> {
    pub(super) u1: Value<'r, R>,
    pub(super) u0: Value<'r, R>,
    pub(super) v1: Value<'r, R>,
    pub(super) v0: Value<'r, R>,
}

impl<'r, R: Branchless> Pair<'r, R> {
    #[inline(always)]
    pub(super) fn bind(ring: &'r R, pair: &MumfordOver<R>) -> Self {
        let (u1, u0) = (ring.bind(pair.u1), ring.bind(pair.u0));
        Self { u1, u0, v1: ring.bind(pair.v1), v0: ring.bind(pair.v0) }
    }

    #[inline(always)]
    pub(super) fn unless(&self, mask: R::Mask, other: &Self) -> Self {
        Self {
            u1: self.u1.unless(mask, other.u1),
            u0: self.u0.unless(mask, other.u0),
            v1: self.v1.unless(mask, other.v1),
            v0: self.v0.unless(mask, other.v0),
        }
    }
}

/// Assembles a result.
#[inline(always)]
pub(super) fn class<R: Branchless>(
    pair: Pair<'_, R>,
    [z, w]: [Value<'_, R>; 2],
    is_point: R::Mask,
    is_identity: R::Mask,
) -> CoordinatesOver<R> {
    let (u1, u0, v1, v0) = (pair.u1.get(), pair.u0.get(), pair.v1.get(), pair.v0.get());
    let pair = Mumford { u1, u0, v1, v0, is_point, is_identity };
    Coordinates { pair, z: z.get(), w: w.get() }
}
