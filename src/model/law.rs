//! The group law for public data, on any equation over any field.
//!
//! For two pairs `(u₁, v₁)` and `(u₂, v₂)` of binary forms, let `k = (g − v₁²)/u₁`. The cubic
//! `ℓ = v₁ + s·u₁` meets the curve in all four points if the linear form `s` has
//!
//! ```text
//! s·u₁ ≡ v₂ − v₁        s·(v₁ + v₂) ≡ k        (mod u₂)
//! ```
//!
//! The sum is then `u₃ = (ℓ² − g)/(u₁u₂)` with `v₃ = −ℓ`. There is exactly one such `s`, unless
//! `u₁`, `u₂` and `v₁ + v₂` share a root. There a point meets its opposite, and the sum is what
//! is left. No case singles out infinity, so the curve needs no special model.

use alloc::vec::Vec;

use super::point::Place;
use crate::curve::{Equation, PointPair, residue};
use crate::field::{Field, Ring};
use crate::poly::Poly;

impl<F: Field> Equation<F> {
    /// The sum of two reduced pairs, reduced.
    pub(super) fn sum(&self, a: &PointPair<F>, b: &PointPair<F>) -> Option<PointPair<F>> {
        self.usual_sum(a, b).or_else(|| self.general_sum(a, b))
    }

    /// The sum in every case.
    fn general_sum(&self, a: &PointPair<F>, b: &PointPair<F>) -> Option<PointPair<F>> {
        let ring = self.ring();
        let v_sum = ring.add(&a.v, &b.v);
        let Some(slope) = self.slope(a, b, &v_sum) else {
            // The roots that u₁, u₂ and v₁ + v₂ share.
            let affine = ring.gcd(&ring.gcd(&a.u, &b.u), &v_sum);
            let of_v = v_sum.degree().map_or(2, |degree| 3 - degree);
            if affine.deg() + of_v.min(2 - a.u.deg().max(b.u.deg())) == 2 {
                return None;
            }
            let [p, q] = [a, b].map(|pair| {
                let x = ring.monic(&ring.quotient(&pair.u, &affine));
                let x = (x.deg() == 1).then(|| self.field().neg(&ring.coefficient(&x, 0)));
                Place { w: self.value(&pair.v, 3, x.as_ref()), x }
            });
            return self.join(p, q);
        };
        let cubic = ring.add(&a.v, &ring.mul(&slope, &a.u));
        let excess = ring.sub(&ring.square(&cubic), self.completed());
        let u = ring.quotient(&excess, &ring.mul(&a.u, &b.u));
        Some(PointPair { u, v: ring.neg(&cubic) }.reduced(ring))
    }

    /// Solves the two congruences, which are linear equations in the coefficients of `s`.
    fn slope(&self, a: &PointPair<F>, b: &PointPair<F>, v_sum: &Poly<F>) -> Option<Poly<F>> {
        let (ring, field) = (self.ring(), self.field());
        let k = ring.quotient(&ring.sub(self.completed(), &ring.square(&a.v)), &a.u);
        let mut rows = Vec::new();
        for (factor, target, degree) in [(&a.u, &ring.sub(&b.v, &a.v), 3), (v_sum, &k, 4)] {
            let columns = [factor, &ring.mul(factor, &ring.x()), target]
                .map(|form| residue(ring, form, degree, &b.u, 2 - b.u.deg()));
            let row = |i| columns.each_ref().map(|column| field.bind(ring.coefficient(column, i)));
            rows.extend((0..=degree).map(row));
        }
        let [a0, a1, a2] =
            rows.iter().find(|row| row[..2].iter().any(|c| !field.is_zero_vartime(c.element())))?;
        rows.iter().find_map(|[b0, b1, b2]| {
            let determinant = (a0 * b1 - a1 * b0).get();
            let inverse = field.bind(field.invert_vartime(&determinant)?);
            Some(ring.poly([a2 * b1 - a1 * b2, a0 * b2 - a2 * b0].map(|s| (s * &inverse).get())))
        })
    }

    /// The reduced pair of two points, on their chord or tangent. Opposite points have none.
    pub(super) fn join(&self, p: Place<F::Element>, q: Place<F::Element>) -> Option<PointPair<F>> {
        let (ring, field, g) = (self.ring(), self.field(), self.completed());
        let divide = |a: &F::Element, b: &F::Element| Some(field.mul(a, &field.invert_vartime(b)?));
        let vertical = |x: &F::Element| ring.poly([field.neg(x), field.one()]);
        let (zero, w_sum) = (|| field.zero(), field.add(&p.w, &q.w));
        let (p, q) = if p.x.is_some() { (p, q) } else { (q, p) };
        Some(match (&p.x, &q.x) {
            (Some(x), Some(other)) => {
                let chord = divide(&field.sub(&q.w, &p.w), &field.sub(other, x));
                let slope =
                    chord.or_else(|| divide(&ring.evaluate(&ring.derivative(g), x), &w_sum))?;
                let v = ring.poly([field.sub(&p.w, &field.mul(&slope, x)), slope]);
                PointPair { u: ring.mul(&vertical(x), &vertical(other)), v }
            }
            (Some(x), None) => {
                let v0 = field.sub(&p.w, &field.mul(&field.mul(&q.w, x), &field.square(x)));
                PointPair { u: vertical(x), v: ring.poly([v0, zero(), zero(), q.w]) }
            }
            (None, _) => {
                let slope = divide(&ring.coefficient(g, 5), &w_sum)?;
                PointPair { u: ring.one(), v: ring.poly([zero(), zero(), slope, p.w]) }
            }
        })
    }
}
