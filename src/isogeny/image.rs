//! The image of a class under a Richelot isogeny, in every case and without leaving the field.
//!
//! Write the canonical quintic as `G·(a² − d·b²)`, with `G` linear. That covers rational factors
//! `a ± b` and conjugate ones `a ± b√d` alike. With the brackets `â = [a, G]` and `b̂ = [b, G]`,
//! Richelot's correspondence sends a point `(x, y)` to the two points `(z, w)` with
//!
//! ```text
//! b(x)·â(z) = a(x)·b̂(z),      w = t·(x − z)·â(z)/a(x) = t·(x − z)·b̂(z)/b(x),      t = y/G(x).
//! ```
//!
//! For a class `(u, v)`, read `x` and `y = v(x)` modulo `u`. The first equation is then
//! `U₀(z) + x·U₁(z) = 0`, and its norm is the quartic of all four image points. Likewise
//! `t·(x − z) = m₀(z) + x·m₁(z)`, and by Cramer's rule the cubic through the four points is
//!
//! ```text
//! w = (m₀·U₁ − m₁·U₀)/D,      D = a₀b₁ − a₁b₀,
//! ```
//!
//! where `a₀ + a₁x` and `b₀ + b₁x` are the residues of `a` and `b`. One reduction gives the image.
//! Only two things can go wrong:
//!
//! - `G` divides `u`. The root of `G` maps to the identity, which leaves one point.
//! - `D = 0`. Both points then map to the same two abscissas. At the root of `m₁` the ordinates
//!   agree and at the other they are opposite, so the image is twice one point.
//!
//! All of this holds for forms in `z`, so the codomain is put in canonical coordinates beforehand.

use super::linear::inverse;
use super::quadratics::{bracket, coefficients};
use super::residue::{Modulus, Residue, sum_of_four};
use super::{Kernel, Splitting};
use crate::curve::{PointPair, Transform};
use crate::field::{Field, Ring, Value};
use crate::poly::{Poly, PolyRing};
use crate::{Curve, Divisor, Error};

/// A Richelot isogeny between two canonical curves.
#[derive(Clone, Debug)]
pub(super) struct QuinticMap<F: Field> {
    ring: PolyRing<F>,
    /// `G`.
    linear: Poly<F>,
    /// `[a, b]`.
    pencil: [Poly<F>; 2],
    /// `[â, b̂]` in the codomain's coordinates, times the factor by which those scale `w`.
    brackets: [Poly<F>; 2],
    /// The linear forms `z` and `1` in the codomain's coordinates.
    line: [Poly<F>; 2],
    codomain: Curve<F>,
}

impl<F: Field> QuinticMap<F> {
    /// `inward` takes the kernel's equation to a canonical curve, and `outward` takes Richelot's
    /// sextic for that canonical curve to `codomain`.
    pub(super) fn new(
        kernel: &Kernel<F>,
        inward: &Transform<F>,
        outward: &Transform<F>,
        codomain: &Curve<F>,
    ) -> Self {
        let (ring, field) = (kernel.equation.ring(), kernel.equation.field());
        let moved = |form: &Poly<F>| inward.form(ring, form, 2);
        let (linear, pencil) = match &kernel.splitting {
            Splitting::Rational(factors) => {
                let mut factors = factors.each_ref().map(moved);
                factors.sort_by_key(Poly::<F>::deg);
                let [linear, first, second] = factors;
                let half = ring.one_half();
                let pencil = [ring.add(&first, &second), ring.sub(&first, &second)];
                (linear, pencil.map(|form| ring.scale(&form, &half)))
            }
            // The rational root makes this a quadratic extension, whose generator is some √d.
            Splitting::Conjugate { factors, .. } => {
                let mut parts = factors.each_ref().map(|factor| {
                    let part =
                        |i| factor.coefficients().iter().map(move |c| ring.coefficient(c, i));
                    [0, 1].map(|i| moved(&ring.poly(part(i))))
                });
                parts.sort_by_key(|[_, irrational]| !irrational.is_zero());
                let [[linear, _], pencil, _] = parts;
                (linear, pencil)
            }
        };
        let g = kernel.equation.completed();
        let constant = field.mul(&ring.coefficient(g, g.deg()), &field.square(&inward.scale));
        let linear = ring.scale(&linear, &constant);
        let brackets = pencil.each_ref().map(|form| {
            ring.scale(&outward.form(ring, &bracket(ring, form, &linear), 2), &outward.scale)
        });
        let line = outward.rows.clone().map(|row| ring.poly(row));
        Self { ring: ring.clone(), linear, pencil, brackets, line, codomain: codomain.clone() }
    }

    /// The image of a class that is known to lie on the domain.
    pub(super) fn image(&self, class: &Divisor<F>) -> Result<Divisor<F>, Error> {
        let (ring, field) = (&self.ring, self.ring.field());
        let [u0, u1, _] = class.u().clone().map(|c| field.bind(c));
        let v = class.v().clone().map(|c| field.bind(c));
        match class.degree() {
            0 => return Ok(self.codomain.identity()),
            1 => return Ok(self.point(&-u0, &v[0])),
            _ => {}
        }

        let modulus = Modulus { u0, u1 };
        let [g0, g1, _] = coefficients(ring, &self.linear);
        let (t, norm) = modulus.divide(&v, &[g0.clone(), g1.clone()]);
        if field.is_zero_vartime(norm.element()) {
            let x = g0 * inverse(field, &g1) - modulus.u1;
            return Ok(self.point(&x, &(&v[1] * &x + &v[0])));
        }
        let [a, b] = self.pencil.each_ref().map(|form| modulus.reduce(coefficients(ring, form)));
        let determinant = &a[0] * &b[1] - &a[1] * &b[0];
        if field.is_zero_vartime(determinant.element()) {
            let half = self.common_point(&modulus, &t, &norm, [a, b]);
            return self.codomain.add_vartime(&half, &half);
        }

        let [m0, m1] = self.slopes(&modulus, &t).map(|form| ring.bind(form));
        let [low, high] = [0, 1].map(|i| ring.bind(self.abscissas(&a[i], &b[i])));
        let quartic = modulus.norm(ring, low.element(), high.element());
        let (cubic, f) = ((m0 * high - m1 * low).get(), self.codomain.polynomial());
        Ok(sum_of_four(ring, &f, &quartic, &cubic, &(determinant * norm))
            .class(ring, &self.codomain))
    }

    /// `p·forms[0] − q·forms[1]`.
    fn combine(&self, p: &Value<'_, F>, q: &Value<'_, F>, forms: [&Poly<F>; 2]) -> Poly<F> {
        let ring = &self.ring;
        ring.sub(&ring.scale(forms[0], p.element()), &ring.scale(forms[1], q.element()))
    }

    /// `b·â − a·b̂`.
    fn abscissas(&self, a: &Value<'_, F>, b: &Value<'_, F>) -> Poly<F> {
        self.combine(b, a, self.brackets.each_ref())
    }

    /// `t·(x − z)`, from `t` and `t·x`.
    fn slope(&self, t: &Value<'_, F>, t_times_x: &Value<'_, F>) -> Poly<F> {
        let [z, one] = &self.line;
        self.combine(t_times_x, t, [one, z])
    }

    /// `[m₀, m₁]`.
    fn slopes<'a>(&self, modulus: &Modulus<'a, F>, t: &Residue<'a, F>) -> [Poly<F>; 2] {
        let shifted = modulus.times_x(t);
        [0, 1].map(|i| self.slope(&t[i], &shifted[i]))
    }

    /// The image of a rational point.
    fn point(&self, x: &Value<'_, F>, y: &Value<'_, F>) -> Divisor<F> {
        let (ring, field) = (&self.ring, self.ring.field());
        let at_x = |form: &Poly<F>| field.bind(ring.evaluate(form, x.element()));
        let g = at_x(&self.linear);
        if field.is_zero_vartime(g.element()) {
            return self.codomain.identity();
        }
        let pencil = self.pencil.each_ref().map(at_x);
        let side = usize::from(field.is_zero_vartime(pencil[0].element()));
        let t = inverse(field, &(g * &pencil[side])) * y;
        let v = ring.mul(&self.brackets[side], &self.slope(&t, &(&t * x)));
        PointPair { u: self.abscissas(&pencil[0], &pencil[1]), v }.class(ring, &self.codomain)
    }

    /// For `D = 0`: the class of the point that both points of the class map to. `t` is still to be
    /// divided by `norm`.
    fn common_point<'a>(
        &'a self,
        modulus: &Modulus<'a, F>,
        t: &Residue<'a, F>,
        norm: &Value<'a, F>,
        pencil: [Residue<'a, F>; 2],
    ) -> Divisor<F> {
        let (ring, field) = (&self.ring, self.ring.field());
        let is_zero = |r: &Residue<'a, F>| r.iter().all(|c| field.is_zero_vartime(c.element()));
        if is_zero(t) {
            return self.codomain.identity();
        }
        // a and b are proportional and have no common root, so each is zero or a unit.
        let side = usize::from(is_zero(&pencil[0]));
        let (t, divisor_norm) = modulus.divide(t, &pencil[side]);
        let unit = inverse(field, &(divisor_norm * norm));
        let [m0, m1] = self.slopes(modulus, &t.map(|c| c * &unit));
        PointPair { u: m1, v: ring.mul(&self.brackets[side], &m0) }.class(ring, &self.codomain)
    }
}
