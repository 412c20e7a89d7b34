//! From the theta model to a product of elliptic curves and its points.
//!
//! Take coordinates `z` in which the kernel of the dual step is the four unit vectors, the identity
//! first. For a product, the theta model is the quadric `P¹ × P¹`:
//!
//! ```text
//! a₁(z₀z₁ + z₂z₃) + a₂(z₀z₂ + z₁z₃) + a₃(z₀z₃ + z₁z₂) = 0.
//! ```
//!
//! The identity's jet spans its tangent plane `A = a₁z₁ + a₂z₂ + a₃z₃`, which gives the `aᵢ`. With
//! `B` the tangent plane at the second unit vector, the equation is `A·B = C·C′` for two forms in `z₂`
//! and `z₃`. They take one square root, and are conjugate if the curves are. The abscissas of the two
//! curves are multiples of `C/A = B/C′` and `C′/A = B/C`, and the ordinates are half their derivatives.

use subtle::Choice;

use super::algebra::{
    Values, all_zero, any_zero, bind, cross, dot, hadamard, integers, inverse, square_root, unless,
};
use super::jet::{IdentityJet, PointJet, Vector};
use super::{Elliptic, EllipticPoint};
use crate::field::{FixedField, Value};

/// The two curves that a Kummer surface belongs to.
pub(super) struct Splitting<'f, F: FixedField> {
    field: &'f F,
    /// The inverses of the identity's coordinates.
    scale: Values<'f, F, 4>,
    factors: [Factor<'f, F>; 2],
}

/// One of the curves, `y² = x(x − e₂)(x − e₃)`.
struct Factor<'f, F: FixedField> {
    /// Two fractions of linear forms for `x`. The first is `0/0` where the other curve's point is
    /// the identity.
    abscissas: [[Values<'f, F, 4>; 2]; 2],
    /// Whether `∂₁` does not move this curve, so that `∂₂` must serve.
    second_flow: Choice,
    roots: Values<'f, F, 2>,
}

impl<'f, F: FixedField> Splitting<'f, F> {
    /// The product, and whether the surface is one with both curves over the field.
    pub(super) fn new(field: &'f F, identity: &IdentityJet<F>) -> (Self, Choice) {
        let null = bind(field, &identity[0]);
        let scale = null.map(|c| inverse(field, c));
        let [z, w11, w12, w22] = identity.each_ref().map(|y| nodal(field, &scale, y));

        let [r, s, t] = [w11, w12, w22].map(|[_, z1, z2, z3]| [z1, z2, z3]);
        let normals = [cross(&r, &t), cross(&s, &t)];
        let normal = normals.iter().fold(cross(&r, &s), |a, b| unless(a, all_zero(&a), *b));
        // The identity has a zero coordinate only just after a gluing, on a Jacobian.
        let is_product = dot(&r, &normals[1]).zero_mask() & !any_zero(&null);

        let ([a1, a2, a3], [zero]) = (normal, integers(field, [0]));
        let (middle, outer) = (a1.square() - a2.square() - a3.square(), (a2 * a3).double());
        let (radical, is_rational) = square_root(field, middle.square() - outer.square());
        let [c, other] = [radical, -radical].map(|root| [zero, zero, outer, -(middle + root)]);
        let (a, b) = ([zero, a1, a2, a3], [a1, zero, a3, a2].map(|a| a * outer.double()));

        let [over_b, over_a2, over_a3] = [dot(&b, &z), a2, a3].map(|a| inverse(field, a));
        let factors = [(c, other), (other, c)].map(|(c, other)| {
            // This multiple starts as 1/t² along the flow, which makes the cubic monic.
            let second_flow = dot(&other, &w11).zero_mask();
            let multiple = dot(&other, &unless(w11, second_flow, w22)) * over_b;
            let [c, b] = [c, b].map(|form| form.map(|entry| entry * multiple));
            let roots = [c[2] * over_a2, c[3] * over_a3];
            Factor { abscissas: [[c, a], [b, other]], second_flow, roots }
        });
        (Self { field, scale, factors }, is_product & is_rational)
    }

    pub(super) fn curves(&self) -> [Elliptic<F>; 2] {
        self.factors.each_ref().map(|&Factor { roots: [e2, e3], .. }| Elliptic {
            field: self.field.clone(),
            coefficients: [self.field.zero(), (e2 * e3).get(), (-e2 - e3).get()],
        })
    }

    pub(super) fn point(&self, point: &PointJet<F>) -> [EllipticPoint<F>; 2] {
        let [z, d1, d2] = point.each_ref().map(|y| nodal(self.field, &self.scale, y));
        self.factors.each_ref().map(|factor| {
            let dz = unless(d1, factor.second_flow, d2);
            let [usual, other] = factor.abscissas.each_ref().map(|[above, below]| {
                [dot(above, &z), dot(below, &z), dot(above, &dz), dot(below, &dz)]
            });
            let [above, below, d_above, d_below] = unless(usual, all_zero(&usual[..2]), other);
            let (speed, scale) = (d_above * below - above * d_below, below.double().double());
            let finite = [above * scale, speed * scale, below.double()];
            let point = unless(finite, below.zero_mask(), integers(self.field, [1, 1, 0]));
            EllipticPoint(point.map(Value::get))
        })
    }
}

/// The coordinates `z`, given the inverses of the identity's theta coordinates.
pub(super) fn nodal<'f, F: FixedField>(
    field: &'f F,
    scale: &Values<'f, F, 4>,
    y: &Vector<F>,
) -> Values<'f, F, 4> {
    bind(field, &hadamard(field, &core::array::from_fn(|i| field.mul(scale[i].element(), &y[i]))))
}
