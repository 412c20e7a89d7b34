//! The first step from a product: two elliptic curves glued along their points of order 2.
//!
//! On `y² = (x − e₁)(x − e₂)(x − e₃)`, let `qᵢ = (x − eᵢ)² − (eᵢ − eⱼ)(eᵢ − eₖ)`, which vanishes at
//! the halves of `(eᵢ, 0)`. Up to constants, `q₁, q₂, q₃` and `y` are the four theta functions of the
//! doubled point. Their products with those of the other curve are the codomain's coordinates.
//!
//! The last, `y·y′`, is odd on each curve. It is the coordinate that the Kummer lines lose, and
//! reading it off the ordinates makes the gluing right on every point, with no translate to add.

use core::array;

use subtle::Choice;

use super::algebra::{Values, any_zero, bind, integers, inverse, unless};
use super::domain::{FirstStep, Start};
use super::elliptic::double;
use super::jet::{IdentityJet, PointJet, Vector};
use super::quad::Quad;
use super::{Elliptic, EllipticPoint};
use crate::field::FixedField;

/// A point of a product.
pub(super) type Couple<F> = [EllipticPoint<F>; 2];

impl<F: FixedField> Start<F> for [Elliptic<F>; 2] {
    type Point = Couple<F>;

    fn base_field(&self) -> &F {
        &self[0].field
    }

    fn holds(&self, [first, second]: &Couple<F>) -> Choice {
        // The second curve is read in the field of the first, so that it cannot bring another.
        let curve = Elliptic { field: self[0].field.clone(), coefficients: self[1].coefficients };
        self[0].contains(first) & self[1].contains(second) & curve.contains(second)
    }

    /// The four elliptic points are the four coordinates.
    fn double_pair<Q: Quad<F>>(
        &self,
        quad: &Q,
        pair: &[Couple<F>; 2],
        times: u32,
    ) -> [Couple<F>; 2] {
        let field = self.base_field();
        let [a4, a2] = [1, 2]
            .map(|i| quad.pack(field, &[0, 1, 0, 1].map(|curve| self[curve].coefficients[i])));
        let points =
            [0, 1, 2].map(|i| quad.pack(field, &array::from_fn(|n| pair[n / 2][n % 2].0[i])));
        let [x, y, z] = double(quad, [&a4, &a2], &points, times).map(|c| quad.unpack(field, &c));
        [[0, 1], [2, 3]].map(|couple| couple.map(|n| EllipticPoint([x[n], y[n], z[n]])))
    }

    fn first_step(&self, kernel: &[Couple<F>; 2]) -> (impl FirstStep<F, Couple<F>>, Choice) {
        let (factors, valid) = factors(self, kernel);
        (Gluing(factors), valid)
    }
}

/// The two curves with their roots in matching order, and whether the generators have order 2 and
/// differ on each curve. They are then isotropic.
pub(super) fn factors<'a, F: FixedField>(
    curves: &'a [Elliptic<F>; 2],
    kernel: &[Couple<F>; 2],
) -> ([Factor<'a, F>; 2], Choice) {
    let (field, mut valid) = (curves.base_field(), Choice::from(1));
    let factors = [0, 1].map(|n| {
        let [e1, e2] = kernel.map(|generator| {
            let [x, y, z] = bind(field, &generator[n].0);
            valid &= y.zero_mask();
            x * inverse(field, z.square())
        });
        let e3 = -(field.bind(curves[n].coefficients[2]) + e1 + e2);
        let slopes = [[e3, e1, e2], [e2, e3, e1], [e1, e2, e3]].map(|[a, b, c]| (a - b) * (a - c));
        valid &= !any_zero(&slopes);
        Factor { curve: &curves[n], roots: [e3, e2, e1], slopes }
    });
    (factors, valid)
}

struct Gluing<'a, F: FixedField>([Factor<'a, F>; 2]);

/// One of the two curves.
pub(super) struct Factor<'a, F: FixedField> {
    curve: &'a Elliptic<F>,
    /// `[e₃, e₂, e₁]`, where `e₁` and `e₂` belong to the generators.
    pub(super) roots: Values<'a, F, 3>,
    /// The derivative of the cubic at each.
    pub(super) slopes: Values<'a, F, 3>,
}

impl<'a, F: FixedField> Factor<'a, F> {
    /// `[q₃, q₂, q₁, y]`, times `Z⁴`.
    fn thetas(&self, point: &EllipticPoint<F>) -> Values<'a, F, 4> {
        let [x, y, z] = bind(&self.curve.field, &point.0);
        let (z2, z4) = (z.square(), z.square().square());
        let [q3, q2, q1] =
            [0, 1, 2].map(|i| (x - self.roots[i] * z2).square() - self.slopes[i] * z4);
        [q3, q2, q1, y * z]
    }

    /// The theta functions and their derivatives, along the flow in which `x` has the speed `2y`.
    fn jet(&self, point: &EllipticPoint<F>) -> [Values<'a, F, 4>; 2] {
        let field = &self.curve.field;
        let [x, y, z] = bind(field, &point.0);
        let z2 = z.square();
        let [d3, d2, d1] = self.roots.map(|root| (y * (x - root * z2)).double().double());
        let velocity = [d3, d2, d1, z * self.curve.derivative(x, z2)];
        let position = self.thetas(point).map(|theta| theta * z);
        [(position, [1, 1, 1, 0]), (velocity, [0, 0, 0, -1])]
            .map(|(usual, at_identity)| unless(usual, z.zero_mask(), integers(field, at_identity)))
    }
}

impl<F: FixedField> FirstStep<F, Couple<F>> for Gluing<'_, F> {
    fn position(&self, point: &Couple<F>) -> Vector<F> {
        glue(self.0[0].thetas(&point[0]), self.0[1].thetas(&point[1]))
    }

    fn image(&self, point: &Couple<F>) -> PointJet<F> {
        let [[a, da], [b, db]] = [0, 1].map(|n| self.0[n].jet(&point[n]));
        [glue(a, b), glue(da, b), glue(a, db)]
    }

    /// There `x = 1/t²` to first order, so `qᵢ/x² = 1 − 2eᵢt²` and `y/x² = −t`.
    fn identity(&self) -> IdentityJet<F> {
        let field = &self.0[0].curve.field;
        let (zero, one) = (field.zero(), field.one());
        let [w11, w22] = self.0.each_ref().map(|factor| {
            let [a, b, c] = factor.roots.map(|root| (-root.double()).get());
            [a, b, c, zero]
        });
        [[one, one, one, zero], w11, [zero, zero, zero, one], w22]
    }
}

fn glue<'a, F: FixedField>(a: Values<'a, F, 4>, b: Values<'a, F, 4>) -> Vector<F> {
    array::from_fn(|i| (a[i] * b[i]).get())
}
