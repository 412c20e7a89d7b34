//! The usual sum by explicit formulas, as fractions. All six points must be affine, and either the
//! chord or the tangent must give the slope. `law.rs` has the notation.

use crate::curve::{Equation, PointPair};
use crate::field::{Field, Value};
use crate::jacobian::affine::Pair;

/// A sum before its divisions: the slope is `s/r`, and the new `u` is `x² + u/leading`.
pub(super) struct Fractions<'a, F: Field> {
    pub(super) s: [Value<'a, F>; 2],
    pub(super) r: Value<'a, F>,
    pub(super) u: [Value<'a, F>; 2],
    pub(super) leading: Value<'a, F>,
}

impl<'a, F: Field> Fractions<'a, F> {
    /// `a + b` on the curve with the coefficients `g2` to `g6`, or `2a` without `b`. Where the
    /// formulas do not apply, `r` or `leading` is zero.
    pub(super) fn new(
        [g2, g3, g4, g5, g6]: &[Value<'a, F>; 5],
        a: &Pair<'a, F>,
        b: Option<&Pair<'a, F>>,
    ) -> Self {
        let Pair { u: [a0, a1], v: [v0, v1] } = a;
        let Pair { u: [b0, b1], v: [w0, w1] } = b.unwrap_or(a);
        let gap = b.map(|_| [a0 - b0, a1 - b1]);

        // k = g6·x⁴ + k3·x³ + k2·x² + …, and its quotient by u₂ is g6·x² + m1·x + m0.
        let k3 = g5 - a1 * g6;
        let k2 = g4 - a1 * &k3 - a0 * g6;
        let m1 = &k3 - b1 * g6;
        let m0 = &k2 - b1 * &m1 - b0 * g6;

        // The slope is (n1·x + n0)/(c1·x + c0) = (s1·x + s0)/r.
        let [c0, c1, n0, n1] = if let Some([gap0, gap1]) = &gap {
            [gap0.clone(), gap1.clone(), w0 - v0, w1 - v1]
        } else {
            let k1 = g3 - a1 * &k2 - a0 * k3;
            let k0 = g2 - a1 * &k1 - a0 * k2 - v1.square();
            [v0.double(), v1.double(), k0 - b0 * &m0, k1 - b1 * &m0 - b0 * &m1]
        };
        let (diagonal, corner) = (&c0 - b1 * &c1, b0 * &c1);
        let r = &c0 * &diagonal + &c1 * &corner;
        let (s1, s0) = (&n1 * c0 - &n0 * c1, n0 * diagonal + n1 * corner);

        let (r_squared, s1_squared, cross) = (r.square(), s1.square(), (&s0 * &s1).double());
        let mut u0 = s0.square() + (&s1 * v1 * &r).double() - m0 * &r_squared;
        let mut u1 = &cross - m1 * &r_squared;
        if let Some([gap0, gap1]) = gap {
            let shift = &gap1 * &s1_squared;
            u0 = u0 + gap1 * cross + gap0 * &s1_squared - b1 * &shift;
            u1 = u1 + shift;
        }
        Self { s: [s0, s1], r, u: [u0, u1], leading: s1_squared - r_squared * g6 }
    }
}

impl<F: Field> Equation<F> {
    /// The coefficients `g2` to `g6`. A sum does not read the other two.
    pub(super) fn upper_terms(&self) -> [Value<'_, F>; 5] {
        [2, 3, 4, 5, 6].map(|i| self.field().bind(self.ring().coefficient(self.completed(), i)))
    }

    /// The coefficients of a reduced pair, if both its points are affine.
    pub(super) fn affine(&self, PointPair { u, v }: &PointPair<F>) -> Option<Pair<'_, F>> {
        let terms = |poly| [0, 1].map(|i| self.field().bind(self.ring().coefficient(poly, i)));
        (u.deg() == 2).then(|| Pair { u: terms(u), v: terms(v) })
    }

    /// The converse of [`affine`](Self::affine).
    pub(super) fn pair_of(&self, Pair { u: [u0, u1], v }: Pair<'_, F>) -> PointPair<F> {
        let u = self.ring().poly([u0.get(), u1.get(), self.field().one()]);
        PointPair { u, v: self.ring().poly(v.map(Value::get)) }
    }

    /// The sum with one inversion, or `None` if the formulas do not apply.
    pub(super) fn usual_sum(&self, a: &PointPair<F>, b: &PointPair<F>) -> Option<PointPair<F>> {
        let (field, is_double) = (self.field(), a.u == b.u && a.v == b.v);
        let (a, b) = (self.affine(a)?, if is_double { None } else { Some(self.affine(b)?) });
        let Fractions { s, r, u, leading } = Fractions::new(&self.upper_terms(), &a, b.as_ref());
        let inverse = field.bind(field.invert_vartime((&r * &leading).element())?);
        let (over_r, over_leading) = (&inverse * leading, inverse * r);
        let ([s0, s1], [u0, u1]) = (s.map(|c| c * &over_r), u.map(|c| c * &over_leading));

        // −ℓ = s·(u₃ − u₁) − v₁ modulo u₃.
        let (d0, d1) = (&u0 - &a.u[0], &u1 - &a.u[1]);
        let top = &s1 * &d1;
        let v = [&s0 * &d0 - &top * &u0 - &a.v[0], s1 * d0 + s0 * d1 - top * &u1 - &a.v[1]];
        Some(self.pair_of(Pair { u: [u0, u1], v }))
    }
}
