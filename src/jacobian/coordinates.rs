//! The bare coordinates that the constant-time code computes with. They do not know their curve.
//!
//! Every class has the same shape, so that no code has to branch on its degree.

use subtle::Choice;
use zeroize::Zeroize;

use crate::field::{Branchless, FixedField};

/// The pair `u = x² + u1·x + u0`, `v = v1·x + v0`.
///
/// A single point `(x₀, y₀)` is padded with a factor `x`: it has `u1 = −x₀`, `v0 = y₀` and
/// `u0 = v1 = 0`. Where `is_identity` is set, every other field is arbitrary.
#[derive(Clone, Copy)]
pub struct Mumford<E, M = Choice> {
    pub(crate) u1: E,
    pub(crate) u0: E,
    pub(crate) v1: E,
    pub(crate) v0: E,
    pub(crate) is_point: M,
    pub(crate) is_identity: M,
}

/// Hisil and Costello's weighted coordinates. With the entries of `pair` they stand for
///
/// ```text
/// u = x² + (u1/z²)·x + u0/z⁴        v = (v1/(z³w))·x + v0/(z⁵w)
/// ```
///
/// `z` and `w` are nonzero, unless the class is the identity.
#[derive(Clone, Copy)]
pub struct Coordinates<E, M = Choice> {
    pub(crate) pair: Mumford<E, M>,
    pub(crate) z: E,
    pub(crate) w: E,
}

/// The [`Mumford`] pairs over a ring.
pub(crate) type MumfordOver<R> =
    Mumford<<R as crate::field::Ring>::Element, <R as Branchless>::Mask>;

/// The [`Coordinates`] over a ring.
pub(crate) type CoordinatesOver<R> =
    Coordinates<<R as crate::field::Ring>::Element, <R as Branchless>::Mask>;

impl<E: Copy, M: Copy> Mumford<E, M> {
    #[inline(always)]
    pub(crate) fn identity<R: Branchless<Element = E, Mask = M>>(ring: &R) -> Self {
        let zero = ring.zero();
        let (is_point, is_identity) = (ring.mask(false), ring.mask(true));
        Self { u1: zero, u0: zero, v1: zero, v0: zero, is_point, is_identity }
    }

    /// The same class with `z = w = 1`.
    #[inline(always)]
    pub(crate) fn lift<R: Branchless<Element = E, Mask = M>>(&self, ring: &R) -> Coordinates<E, M> {
        Coordinates { pair: *self, z: ring.one(), w: ring.one() }
    }

    #[inline(always)]
    pub(crate) fn negate<R: Branchless<Element = E, Mask = M>>(&self, ring: &R) -> Self {
        Self { v1: ring.neg(&self.v1), v0: ring.neg(&self.v0), ..*self }
    }

    /// This class, negated where `mask` is set.
    #[inline(always)]
    pub(crate) fn negate_if<R: Branchless<Element = E, Mask = M>>(
        &self,
        ring: &R,
        mask: M,
    ) -> Self {
        let negated = self.negate(ring);
        let v1 = ring.blend(&self.v1, &negated.v1, mask);
        Self { v1, v0: ring.blend(&self.v0, &negated.v0, mask), ..*self }
    }

    /// This class, but `other` where `mask` is set.
    #[inline(always)]
    pub(crate) fn unless<R: Branchless<Element = E, Mask = M>>(
        &self,
        ring: &R,
        mask: M,
        other: &Self,
    ) -> Self {
        Self {
            u1: ring.blend(&self.u1, &other.u1, mask),
            u0: ring.blend(&self.u0, &other.u0, mask),
            v1: ring.blend(&self.v1, &other.v1, mask),
            v0: ring.blend(&self.v0, &other.v0, mask),
            is_point: ring.blend_masks(self.is_point, other.is_point, mask),
            is_identity: ring.blend_masks(self.is_identity, other.is_identity, mask),
        }
    }

    /// The pair that stands for the same class once `z` and `w` are multiplied by these factors.
    #[inline(always)]
    pub(crate) fn rescale<R: Branchless<Element = E, Mask = M>>(
        &self,
        ring: &R,
        z: &E,
        w: &E,
    ) -> Self {
        let z2 = ring.square(z);
        let z3w = ring.mul(&z2, &ring.mul(z, w));
        Self {
            u1: ring.mul(&self.u1, &z2),
            u0: ring.mul(&self.u0, &ring.square(&z2)),
            v1: ring.mul(&self.v1, &z3w),
            v0: ring.mul(&self.v0, &ring.mul(&z3w, &z2)),
            ..*self
        }
    }
}

impl<E: Copy> Mumford<E> {
    /// Whether two pairs with the same `z` and `w` are the same class.
    pub(crate) fn ct_eq<F: FixedField<Element = E>>(&self, field: &F, other: &Self) -> Choice {
        let same_entries = field.ct_eq(&self.u1, &other.u1)
            & field.ct_eq(&self.u0, &other.u0)
            & field.ct_eq(&self.v1, &other.v1)
            & field.ct_eq(&self.v0, &other.v0)
            & !(self.is_point ^ other.is_point);
        !(self.is_identity ^ other.is_identity) & (self.is_identity | same_entries)
    }
}

impl<E: Copy, M: Copy> Coordinates<E, M> {
    #[inline(always)]
    pub(crate) fn identity<R: Branchless<Element = E, Mask = M>>(ring: &R) -> Self {
        Mumford::identity(ring).lift(ring)
    }

    #[inline(always)]
    pub(crate) fn negate<R: Branchless<Element = E, Mask = M>>(&self, ring: &R) -> Self {
        Self { w: ring.neg(&self.w), ..*self }
    }

    /// This class, but `other` where `mask` is set.
    #[inline(always)]
    pub(crate) fn unless<R: Branchless<Element = E, Mask = M>>(
        &self,
        ring: &R,
        mask: M,
        other: &Self,
    ) -> Self {
        Self {
            pair: self.pair.unless(ring, mask, &other.pair),
            z: ring.blend(&self.z, &other.z, mask),
            w: ring.blend(&self.w, &other.w, mask),
        }
    }

    /// This sum of `a` and `b`, but one operand where the other is the identity.
    #[inline(always)]
    pub(crate) fn or_identity<R: Branchless<Element = E, Mask = M>>(
        &self,
        ring: &R,
        a: &Self,
        b: &Self,
    ) -> Self {
        self.unless(ring, a.pair.is_identity, b).unless(ring, b.pair.is_identity, a)
    }
}

impl<E: Copy> Coordinates<E> {
    /// Whether both are the same class, by cross-multiplying.
    pub(crate) fn ct_eq<F: FixedField<Element = E>>(&self, field: &F, other: &Self) -> Choice {
        let ours = self.pair.rescale(field, &other.z, &other.w);
        ours.ct_eq(field, &other.pair.rescale(field, &self.z, &self.w))
    }
}

/// Leaves the identity.
impl<E: Zeroize> Zeroize for Mumford<E> {
    fn zeroize(&mut self) {
        (self.is_point, self.is_identity) = (Choice::from(0), Choice::from(1));
        for entry in [&mut self.u1, &mut self.u0, &mut self.v1, &mut self.v0] {
            entry.zeroize();
        }
        core::hint::black_box(self);
    }
}

/// Leaves the identity.
impl<E: Zeroize> Zeroize for Coordinates<E> {
    fn zeroize(&mut self) {
        self.pair.zeroize();
        self.z.zeroize();
        self.w.zeroize();
    }
}
