//! The first step from a Jacobian: four quadrics in the Cassels–Flynn coordinates.
//!
//! A class has the Kummer coordinates `(u₀, u₁, u₂, κ)`. Each way to write the sextic as a product
//! `g·h` of cubics gives an even theta function. At the doubled class it is, up to a constant,
//!
//! ```text
//! (κ + (g₁h₃ + g₃h₁)·u₀ − (g₀h₃ + g₃h₀)·u₁ + (g₀h₂ + g₂h₀)·u₂)² + uᵀ·adj(B)·u,
//! ```
//!
//! where `B` is Bézout's matrix of `g` and `h`. The kernel splits the sextic into three quadratics,
//! and in four of the ten products each cubic has one root of each. Those are the codomain's
//! coordinates. They are rational if the roots are.

use core::array;

use subtle::Choice;

use super::algebra::{Values, all_zero, bind, cross, dot, factor, integers, product, unless};
use super::domain::{FirstStep, Start};
use super::jet::{self, IdentityJet, PointJet, Vector};
use super::quad::Quad;
use super::{Hyperelliptic, HyperellipticClass};
use crate::field::{FixedField, Value};
use crate::jacobian::{Coordinates, Law, Mumford};

impl<F: FixedField> Start<F> for Hyperelliptic<F> {
    type Point = HyperellipticClass<F>;

    fn base_field(&self) -> &F {
        &self.field
    }

    fn holds(&self, class: &Self::Point) -> Choice {
        self.is_quintic() & self.contains(class)
    }

    fn double_pair<Q: Quad<F>>(
        &self,
        _: &Q,
        pair: &[Self::Point; 2],
        times: u32,
    ) -> [Self::Point; 2] {
        let law = Law::of_secret_curve(&self.field, self.quintic());
        let multiples =
            pair.map(|class| (0..times).fold(self.raise(&class), |a, _| law.double(&a)));
        let mut affine = [multiples[0].pair; 2];
        Coordinates::batch_normalize(&self.field, &multiples, &mut affine);
        affine.map(|pair| self.lower(&pair))
    }

    fn first_step(&self, kernel: &[Self::Point; 2]) -> (impl FirstStep<F, Self::Point>, Choice) {
        let (field, (classes, mut valid)) = (&self.field, self.kernel_classes(kernel));
        // One of the three is linear, and needs no root: two factorisations serve all.
        let [p, q, sum] = classes.map(|class| bind(field, &class.u));
        let linear = [p, q].map(|u| u[2].zero_mask());
        let [first, second] = [(p, linear[0]), (q, linear[1])].map(|(u, is_linear)| {
            let (factors, splits) = factor(field, &unless(u, is_linear, sum));
            valid &= splits;
            factors
        });
        let [u0, u1, _] = unless(unless(sum, linear[0], p), linear[1], q);
        let third = [integers(field, [1, 0]), [u0, u1]];
        let pick = |a: [_; 2], choice, b: [_; 2]| [0, 1].map(|i| unless(a[i], choice, b[i]));
        let (a, b) = (pick(first, linear[0], third), pick(second, linear[1], third));
        let c = pick(pick(third, linear[0], first), linear[1], second);
        let quadrics = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(i, j)| {
            let g = product(field, &[&a[i], &b[j], &c[0]]);
            Quadric::new(g, product(field, &[&a[1 - i], &b[1 - j], &c[1]]))
        });
        (Quadrics { curve: self, quadrics }, valid)
    }
}

impl<F: FixedField> Hyperelliptic<F> {
    /// Two classes and their sum, and whether they are the kernel of a `(2, 2)`-isogeny: that is,
    /// whether their `u` multiply to `f`.
    pub(super) fn kernel_classes(
        &self,
        [p, q]: &[HyperellipticClass<F>; 2],
    ) -> ([HyperellipticClass<F>; 3], Choice) {
        let (field, law) = (&self.field, Law::of_secret_curve(&self.field, self.quintic()));
        let classes =
            [*p, *q, self.lower(&law.add(&self.raise(p), &self.raise(q)).normalize(field))];
        let quadratics = classes.map(|class| bind(field, &class.u));
        let sextic: Values<'_, F, 7> = product(field, &quadratics.each_ref().map(|g| &g[..]));
        (classes, all_zero(&array::from_fn::<_, 7, _>(|i| sextic[i] - field.bind(self.f[i]))))
    }

    /// A class in the coordinates of the group law.
    fn raise(&self, class: &HyperellipticClass<F>) -> Coordinates<F::Element> {
        let ([u0, u1, u2], [v0, v1, ..]) = (bind(&self.field, &class.u), class.v);
        let (is_identity, zero) = (all_zero(&[u1, u2]), self.field.bind(self.field.zero()));
        let is_point = u2.zero_mask() & !is_identity;
        let [u1, u0] = [u1.unless(is_point, u0), u0.unless(u2.zero_mask(), zero)].map(Value::get);
        Mumford { u1, u0, v1, v0, is_point, is_identity }.lift(&self.field)
    }

    /// The class of a normalised pair of the group law.
    fn lower(&self, pair: &Mumford<F::Element>) -> HyperellipticClass<F> {
        let field = &self.field;
        let [u1, u0, v1, v0] = bind(field, &[pair.u1, pair.u0, pair.v1, pair.v0]);
        let [zero, one] = integers(field, [0, 1]);
        let u = unless([u0, u1, one], pair.is_point, [u1, one, zero]);
        let u = unless(u, pair.is_identity, [one, zero, zero]);
        let v = [v0, v1.unless(pair.is_point, zero), zero, zero];
        HyperellipticClass { u: u.map(Value::get), v: v.map(Value::get) }
    }

    /// The Kummer coordinates of a class with their derivatives. Along `∂₁` and `∂₂`, each point
    /// `(x, y)` of the class has the speeds `y/(x − x′)` and `x′·y/(x − x′)`, where `x′` is the
    /// abscissa of the other.
    pub(super) fn kummer_jet(&self, class: &HyperellipticClass<F>) -> PointJet<F> {
        let field = &self.field;
        let ([u0, u1, u2], [v0, v1, ..]) = (bind(field, &class.u), bind(field, &class.v));
        let ([_, _, f2, f3, f4, ..], [zero, one]) = (bind(field, &self.f), integers(field, [0, 1]));
        let excess = u1 * (u1 - f4);
        let kappa = v1.square() - f2 + u1 * (f3 + excess - u0);
        let skew = u1 * v0 - u0 * v1;
        let speed = v1 * (kappa + (u0 * (f4 - u1)).double()) + v0 * (f3 + excess.double() - u0);

        let pair = [[u0, u1, one, kappa], [-v0, -v1, zero, skew], [skew, v0, zero, speed]];
        let point =
            [[u0, one, zero, -u0.square()], [zero, zero, zero, -v0], [v0, zero, zero, -u0 * v0]];
        let identity = [[zero, zero, zero, one], [zero; 4], [zero; 4]];
        array::from_fn(|i| {
            let vector = unless(pair[i], u2.zero_mask(), point[i]);
            unless(vector, all_zero(&[u1, u2]), identity[i]).map(Value::get)
        })
    }
}

/// The identity in Cassels–Flynn coordinates: near it, `4u/κ = (t₁ + t₂·x)²`.
pub(super) fn identity_jet<F: FixedField>(field: &F) -> IdentityJet<F> {
    [[0, 0, 0, 4], [1, 0, 0, 0], [0, 2, 0, 0], [0, 0, 1, 0]].map(|v| v.map(|n| field.integer(n)))
}

/// The theta function of one product `g·h`.
struct Quadric<'a, F: FixedField> {
    linear: Values<'a, F, 3>,
    adjugate: [Values<'a, F, 3>; 3],
}

impl<'a, F: FixedField> Quadric<'a, F> {
    fn new(g: Values<'a, F, 4>, h: Values<'a, F, 4>) -> Self {
        let plus = |i: usize, j: usize| g[i] * h[j] + g[j] * h[i];
        let [m01, m02, m03, m12, m13, m23] = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]
            .map(|(i, j)| g[i] * h[j] - g[j] * h[i]);
        let bezout = [[m01, m02, m03], [m02, m03 + m12, m13], [m03, m13, m23]];
        let adjugate = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| cross(&bezout[i], &bezout[j]));
        Self { linear: [plus(1, 3), -plus(0, 3), plus(0, 2)], adjugate }
    }

    fn at(&self, &[u0, u1, u2, kappa]: &Values<'a, F, 4>) -> Value<'a, F> {
        let u = &[u0, u1, u2];
        (kappa + dot(&self.linear, u)).square() + dot(u, &self.adjugate.map(|row| dot(&row, u)))
    }
}

struct Quadrics<'a, F: FixedField> {
    curve: &'a Hyperelliptic<F>,
    quadrics: [Quadric<'a, F>; 4],
}

impl<F: FixedField> Quadrics<'_, F> {
    fn map<const N: usize>(&self, jet: &[Vector<F>; N]) -> [Vector<F>; N] {
        jet::map(&self.curve.field, jet, |x| self.quadrics.each_ref().map(|quadric| quadric.at(x)))
    }
}

impl<F: FixedField> FirstStep<F, HyperellipticClass<F>> for Quadrics<'_, F> {
    fn position(&self, class: &HyperellipticClass<F>) -> Vector<F> {
        self.map(&[self.curve.kummer_jet(class)[0]])[0]
    }

    fn image(&self, class: &HyperellipticClass<F>) -> PointJet<F> {
        self.map(&self.curve.kummer_jet(class))
    }

    fn identity(&self) -> IdentityJet<F> {
        self.map(&identity_jet(&self.curve.field))
    }
}
