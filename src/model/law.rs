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
use crate::field::{Field, Ring, Value};
use crate::poly::Poly;

impl<F: Field> Equation<F> {
    /// The sum of two reduced pairs, reduced.
    pub(super) fn sum(&self, a: &PointPair<F>, b: &PointPair<F>) -> Option<PointPair<F>> {
        self.usual_sum(a, b).or_else(|| self.general_sum(a, b))
    }

    /// The sum by explicit formulas and one inversion, or `None` if they do not apply. They need
    /// all six points to be affine, and either the chord or the tangent to give the slope.
    fn usual_sum(&self, a: &PointPair<F>, b: &PointPair<F>) -> Option<PointPair<F>> {
        if a.u.deg() < 2 || b.u.deg() < 2 {
            return None;
        }
        let (ring, field) = (self.ring(), self.field());
        let term = |poly, index| field.bind(ring.coefficient(poly, index));
        let [[a0, a1], [v0, v1], [b0, b1], [w0, w1]] =
            &[&a.u, &a.v, &b.u, &b.v].map(|poly| [term(poly, 0), term(poly, 1)]);
        let g = |index| term(self.completed(), index);
        let (gap0, gap1) = (a0 - b0, a1 - b1);

        // k = g6·x⁴ + k3·x³ + k2·x² + …, and its quotient by u₂ is g6·x² + m1·x + m0.
        let g6 = &g(6);
        let k3 = g(5) - a1 * g6;
        let k2 = g(4) - a1 * &k3 - a0 * g6;
        let m1 = &k3 - b1 * g6;
        let m0 = &k2 - b1 * &m1 - b0 * g6;

        // The slope is (n1·x + n0)/(c1·x + c0) = (s1·x + s0)/r.
        let [c0, c1, n0, n1] = if a.u == b.u {
            let k1 = g(3) - a1 * &k2 - a0 * k3;
            let k0 = g(2) - a1 * &k1 - a0 * k2 - v1.square();
            [v0 + w0, v1 + w1, k0 - b0 * &m0, k1 - b1 * &m0 - b0 * &m1]
        } else {
            [gap0.clone(), gap1.clone(), w0 - v0, w1 - v1]
        };
        let (diagonal, corner) = (&c0 - b1 * &c1, b0 * &c1);
        let r = &c0 * &diagonal + &c1 * &corner;
        let (s1, s0) = (&n1 * c0 - &n0 * c1, n0 * diagonal + n1 * corner);

        let r_squared = r.square();
        let leading = s1.square() - &r_squared * g6;
        let inverse = field.bind(field.invert_vartime((&r * &leading).element())?);
        let (over_r, over_leading) = (&inverse * leading, inverse * r * r_squared);
        let (s1, s0) = (s1 * &over_r, s0 * over_r);

        let (s1_squared, cross) = (s1.square(), (&s0 * &s1).double());
        let shift = &gap1 * &s1_squared;
        let u0 = s0.square() + (&s1 * v1).double() + gap1 * &cross + gap0 * s1_squared
            - b1 * &shift
            - m0;
        let (u1, u0) = ((cross + shift - m1) * &over_leading, u0 * over_leading);

        // −ℓ = s·(u₃ − u₁) − v₁ modulo u₃.
        let (d0, d1) = (&u0 - a0, &u1 - a1);
        let top = &s1 * &d1;
        let v = [&s0 * &d0 - &top * &u0 - v0, s1 * d0 + s0 * d1 - top * &u1 - v1];
        let u = ring.poly([u0.get(), u1.get(), field.one()]);
        Some(PointPair { u, v: ring.poly(v.map(Value::get)) })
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
