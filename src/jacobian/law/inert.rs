//! The complete law on a sextic `y² = c·f(x)`, where `f` is monic and has no root, and `c` is not
//! a square. Such a model is called *inert*.
//!
//! Its points at infinity are conjugate, so every class but the identity has `deg u = 2`, and the
//! leading coefficient of `ℓ² − c·f` is never zero. That leaves fewer cases than on a quintic: the
//! same [`slope`] gives the sum, or one point cancels and [`points`] adds the other two, or both
//! cancel. A doubling cannot cancel one point alone, since that would be a root of `f`.
//!
//! The weights differ from the quintic's. A frame is `(x, y) ↦ (zx, z³wy)`, so that
//!
//! ```text
//! u = x² + (u1/z)·x + u0/z²        v = (v1/(z²w))·x + v0/(z³w)
//! ```

use super::frame::{Pair, class};
use super::points::{self, Point, Root};
use super::slope::{self, Slope};
use crate::field::{Branchless, FixedField, Value};
use crate::jacobian::coordinates::{Coordinates, Mumford};
use crate::jacobian::multiply::CompleteLaw;

/// The group law of one inert sextic.
#[derive(Clone)]
pub(crate) struct InertLaw<F: FixedField> {
    pub(crate) field: F,
    /// `c`.
    pub(crate) leading: F::Element,
    /// `f₁ … f₅`. The law does not read `f₀`.
    pub(crate) terms: [F::Element; 5],
}

/// The curve `y² = twist·F(x)`, with `Fᵢ = fᵢ·z^(6−i)` and `twist = c·w²`.
struct Frame<'r, F: FixedField> {
    law: &'r InertLaw<F>,
    z: Value<'r, F>,
    w: Value<'r, F>,
    twist: Value<'r, F>,
}

impl<'r, F: FixedField> Frame<'r, F> {
    #[inline(always)]
    fn new(law: &'r InertLaw<F>, z: F::Element, w: F::Element) -> Self {
        let [z, w, c] = [z, w, law.leading].map(|a| law.field.bind(a));
        Self { law, z, w, twist: c * w.square() }
    }

    #[inline(always)]
    fn term(&self, index: usize) -> Value<'r, F> {
        self.law.field.bind(self.law.terms[index - 1])
    }

    /// Divides `F` by `u₁` and then by `u₂`. Returns `m` of the quotient `x² + m1·x + m0`, and
    /// `k = (twist·F − v₁²)/u₁` modulo `u₂`. Both have their linear term first.
    #[inline(always)]
    fn cofactor(&self, a: &Pair<'r, F>, b: &Pair<'r, F>) -> [[Value<'r, F>; 2]; 2] {
        let z2 = self.z.square();
        let k3 = self.term(5) * self.z - a.u1;
        let k2 = Value::dot([self.term(4), z2], [-a.u1, k3]) - a.u0;
        let k1 = self.term(3) * self.z * z2 - Value::dot([a.u1, k2], [a.u0, k3]);
        let k0 = self.term(2) * z2.square() - Value::dot([a.u1, k1], [a.u0, k2]);
        let m1 = k3 - b.u1;
        let m0 = k2 - b.u0 - b.u1 * m1;
        let linear = self.twist * (k1 - Value::dot([b.u1, m0], [b.u0, m1]));
        [[m1, m0], [linear, Value::dot([self.twist, k0 - b.u0 * m0], [-a.v1, a.v1])]]
    }

    /// `twist·F′(x)`.
    #[inline(always)]
    fn derivative(&self, x: Value<'r, F>) -> Value<'r, F> {
        let [f1, f2, f3, f4, f5] = [1, 2, 3, 4, 5].map(|i| self.term(i));
        let (mut horner, mut power) = ((x.double() + x).double(), self.z);
        horner = horner + (f5.double().double() + f5) * power;
        for term in [f4.double().double(), f3.double() + f3, f2.double(), f1] {
            power = power * self.z;
            horner = Value::dot([horner, x], [term, power]);
        }
        horner * self.twist
    }

    /// `u₃ = monic((ℓ² − twist·F)/(u₁u₂))` and `v₃ = −ℓ mod u₃`, for `u₂ = u₁` without a `b`.
    /// Requires a nonzero denominator.
    #[inline(always)]
    fn compose(
        &self,
        a: &Pair<'r, F>,
        b: Option<&Pair<'r, F>>,
        [m1, m0]: [Value<'r, F>; 2],
        &Slope { s1, s0, denominator: r }: &Slope<'r, F>,
    ) -> Coordinates<F::Element> {
        // r² times the quotient is q2·x² + q1·x + q0.
        let (s1_squared, cross, rho) = (s1.square(), (s0 * s1).double(), r.square() * self.twist);
        let (v1, v0) = (r * a.v1, r * a.v0);
        let q2 = s1_squared - rho;
        let mut q1 = cross - rho * m1;
        let mut q0 = s0.square() + Value::dot([s1.double(), v1], [-rho, m0]);
        if let Some(b) = b {
            let gap = a.u1 - b.u1;
            let shift = gap * s1_squared;
            q1 = q1 + shift;
            q0 = q0 + Value::dot([gap, cross], [a.u0 - b.u0, s1_squared]) - b.u1 * shift;
        }

        // Modulo u₃, u₁ is (d1·x + d0)/q2. Multiplying z by q2 makes u₃ monic.
        let (d1, d0, u0) = (a.u1 * q2 - q1, a.u0 * q2 - q0, q0 * q2);
        let top = -(s1 * d1);
        let v1 = Value::dot([q2, Value::dot([s1, d0], [s0, d1]) + q2 * v1], [top, q1]);
        let v0 = Value::dot([q2.square(), Value::dot([s0, d0], [q2, v0])], [top, u0]);
        // The sign of w turns ℓ into −ℓ.
        let (pair, no) = (Pair { u1: q1, u0, v1, v0 }, self.law.field.mask(false));
        class(pair, [self.z * q2, -(r * self.w)], no, no)
    }
}

impl<F: FixedField> InertLaw<F> {
    /// The sum of two classes in one frame, if neither is the identity.
    fn sum(
        &self,
        [a, b]: [&Mumford<F::Element>; 2],
        [z, w]: [F::Element; 2],
    ) -> Coordinates<F::Element> {
        let (field, frame) = (&self.field, Frame::new(self, z, w));
        let (a, b) = (Pair::bind(field, a), Pair::bind(field, b));
        let [quotient, k] = frame.cofactor(&a, &b);
        let slope = slope::through(field, &a, &b, k, field.mask(false));
        let usual = frame.compose(&a, Some(&b), quotient, &slope);

        // The frame in which the points that are left are affine.
        let root = Root::shared(&a, &b);
        let frame = Frame { z: frame.z * root.g1, ..frame };
        let [p, q] = [&a, &b].map(|pair| {
            let (x, y) = root.remove_from(pair);
            Point { x, y: y * root.g1.square() }
        });
        let mut special = points::join(field, [frame.z, frame.w], &p, &q, frame.derivative(p.x));
        special.pair.is_identity |= root.g1.zero_mask();
        usual.unless(field, slope.denominator.zero_mask(), &special)
    }
}

impl<F: FixedField> CompleteLaw<F> for InertLaw<F> {
    fn field(&self) -> &F {
        &self.field
    }

    fn add(
        &self,
        a: &Coordinates<F::Element>,
        b: &Coordinates<F::Element>,
    ) -> Coordinates<F::Element> {
        let field = &self.field;
        let pairs = [self.rescale(&a.pair, &b.z, &b.w), self.rescale(&b.pair, &a.z, &a.w)];
        let sum = self.sum(pairs.each_ref(), [field.mul(&a.z, &b.z), field.mul(&a.w, &b.w)]);
        sum.or_identity(field, a, b)
    }

    fn add_mixed(
        &self,
        a: &Coordinates<F::Element>,
        b: &Mumford<F::Element>,
    ) -> Coordinates<F::Element> {
        let sum = self.sum([&a.pair, &self.rescale(b, &a.z, &a.w)], [a.z, a.w]);
        sum.or_identity(&self.field, a, &b.lift(&self.field))
    }

    #[inline(never)]
    fn double(&self, a: &Coordinates<F::Element>) -> Coordinates<F::Element> {
        let (frame, pair) = (Frame::new(self, a.z, a.w), Pair::bind(&self.field, &a.pair));
        let [quotient, k] = frame.cofactor(&pair, &pair);
        let slope = slope::doubling(&pair, k);
        let mut double = frame.compose(&pair, None, quotient, &slope);
        double.pair.is_identity = slope.denominator.zero_mask() | a.pair.is_identity;
        double
    }

    fn rescale(
        &self,
        pair: &Mumford<F::Element>,
        z: &F::Element,
        w: &F::Element,
    ) -> Mumford<F::Element> {
        let field = &self.field;
        let z2 = field.square(z);
        let z2w = field.mul(&z2, w);
        Mumford {
            u1: field.mul(&pair.u1, z),
            u0: field.mul(&pair.u0, &z2),
            v1: field.mul(&pair.v1, &z2w),
            v0: field.mul(&pair.v0, &field.mul(&z2w, z)),
            ..*pair
        }
    }

    fn in_quintic_weights(&self, class: &Coordinates<F::Element>) -> Coordinates<F::Element> {
        let (field, pair) = (&self.field, &class.pair);
        let z2 = field.square(&class.z);
        let [u1, v1] = [&pair.u1, &pair.v1].map(|a| field.mul(a, &class.z));
        let [u0, v0] = [&pair.u0, &pair.v0].map(|a| field.mul(a, &z2));
        Coordinates { pair: Mumford { u1, u0, v1, v0, ..*pair }, ..*class }
    }
}
