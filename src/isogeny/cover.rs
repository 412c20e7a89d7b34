//! A genus-2 curve as a cover of degree `ℓ` of an elliptic curve.
//!
//! The map is `(X, Y) = (N/D, y·R/D²)`, for forms `N` and `D` of degree `ℓ` and `R` of degree
//! `2ℓ − 3`. It pulls `dX/Y` back to `line·dx/y`, where `line = (N′D − ND′)/R` is linear. An isogeny
//! to a product pushes a class forward along two covers, and its dual pulls two points back.

use super::elliptic::{EllipticCurve, Point};
use super::linear::{first_relation, inverse, relation};
use super::quadratics::{roots, substitute, wronskian};
use super::residue::Modulus;
use crate::curve::{PointPair, Transform};
use crate::field::{Field, Ring, Value};
use crate::poly::Poly;

#[derive(Clone, Debug)]
pub(super) struct Cover<F: Field> {
    pub(super) curve: EllipticCurve<F>,
    /// `ℓ`.
    pub(super) degree: usize,
    /// `N`.
    pub(super) numerator: Poly<F>,
    /// `D`.
    pub(super) denominator: Poly<F>,
    /// `R`.
    pub(super) ordinate: Poly<F>,
}

impl<F: Field> Cover<F> {
    /// The cover of `curve` with the abscissa `N/D` that pulls `dX/Y` back to `line·dx/y`.
    pub(super) fn new(
        curve: EllipticCurve<F>,
        degree: usize,
        [numerator, denominator]: [Poly<F>; 2],
        line: &Poly<F>,
    ) -> Self {
        let ring = curve.ring();
        let ordinate = ring.quotient(&wronskian(ring, &numerator, &denominator), line);
        Self { curve, degree, numerator, denominator, ordinate }
    }

    /// The `g` of the covering curve `y² = g`: it is `D⁴·cubic(N/D)/R²`.
    pub(super) fn sextic(&self) -> Poly<F> {
        let ring = self.curve.ring();
        let rows = [&self.numerator, &self.denominator];
        let cubic = substitute(ring, &self.curve.cubic(), 3, rows);
        ring.quotient(&ring.mul(&cubic, &self.denominator), &ring.square(&self.ordinate))
    }

    /// The same cover, after a change of coordinates on the genus-2 curve.
    pub(super) fn transformed(self, change: &Transform<F>) -> Self {
        let (ring, field) = (self.curve.ring(), self.curve.field());
        let [numerator, denominator] =
            [&self.numerator, &self.denominator].map(|form| change.form(ring, form, self.degree));
        let undo = inverse(field, &field.bind(change.scale.clone())).get();
        let ordinate = ring.scale(&change.form(ring, &self.ordinate, 2 * self.degree - 3), &undo);
        Self { numerator, denominator, ordinate, ..self }
    }

    /// The same cover over a larger field.
    pub(super) fn map<E: Field>(
        &self,
        field: &E,
        embed: impl Fn(&F::Element) -> E::Element,
    ) -> Cover<E> {
        let curve = self.curve.map(field, |c| Some(embed(c))).expect("every element has an image");
        let [numerator, denominator, ordinate] =
            [&self.numerator, &self.denominator, &self.ordinate]
                .map(|form| curve.ring().poly(form.coefficients().iter().map(&embed)));
        Cover { curve, degree: self.degree, numerator, denominator, ordinate }
    }

    /// The sum of the images of two points, in every case.
    pub(super) fn push(&self, pair: &PointPair<F>) -> Point<F> {
        let (ring, field) = (self.curve.ring(), self.curve.field());
        let infinity = || [field.one(), field.zero()];
        let abscissas =
            if pair.u.deg() == 0 { Some([infinity(), infinity()]) } else { roots(ring, &pair.u) };
        if let Some(abscissas) = abscissas {
            let [p, q] = abscissas.map(|[x, z]| self.image(&pair.v, &x, field.is_zero_vartime(&z)));
            return self.curve.add(&p, &q);
        }

        // The two points are conjugate, so the residues modulo u form a field.
        let modulus = Modulus::new(field, &ring.monic(&pair.u))?;
        let [n, d, r, v] = [&self.numerator, &self.denominator, &self.ordinate, &pair.v]
            .map(|form| modulus.residue(field, form));
        let (reciprocal, norm) =
            modulus.divide(&[field.one(), field.zero()].map(|c| field.bind(c)), &d);
        let unit = field.bind(field.invert_vartime(norm.element())?);
        let reciprocal = reciprocal.map(|c| c * &unit);
        let [x0, x1] = modulus.mul(&n, &reciprocal);
        let [y0, y1] = modulus.mul(&modulus.mul(&v, &r), &modulus.mul(&reciprocal, &reciprocal));
        // The line through the two images passes through (x₀, y₀).
        let slope = match field.invert_vartime(x1.element()) {
            Some(inverse) => y1 * field.bind(inverse),
            None if field.is_zero_vartime(y1.element()) => {
                self.curve.tangent(x0.element(), y0.element())?
            }
            None => return None,
        };
        self.curve.sum_on_line(&slope, [&x0, &y0], &(x0.double() - x1 * &modulus.u1))
    }

    /// The image of the point with the ordinate `v`, above `x` or at infinity.
    fn image(&self, v: &Poly<F>, x: &F::Element, is_infinite: bool) -> Point<F> {
        let (ring, field) = (self.curve.ring(), self.curve.field());
        let value = |form: &Poly<F>, degree| {
            field.bind(if is_infinite {
                ring.coefficient(form, degree)
            } else {
                ring.evaluate(form, x)
            })
        };
        let unit =
            field.bind(field.invert_vartime(value(&self.denominator, self.degree).element())?);
        let y = value(v, 3) * value(&self.ordinate, 2 * self.degree - 3) * unit.square();
        Some(((value(&self.numerator, self.degree) * unit).get(), y.get()))
    }

    /// The fibre of `(x, y)` less that of infinity, on the curve of this `sextic`. In degree 3, a
    /// few special points get `None`.
    pub(super) fn pull(
        &self,
        sextic: &Poly<F>,
        x: &F::Element,
        y: &F::Element,
    ) -> Option<PointPair<F>> {
        let (ring, field, d, r) =
            (self.curve.ring(), self.curve.field(), &self.denominator, &self.ordinate);
        let fibre = ring.sub(&self.numerator, &ring.scale(d, x));
        let y_d = ring.scale(d, y);
        if self.degree == 2 {
            // D is a constant times R², and the fibre of infinity is the canonical class.
            return Some(PointPair { u: fibre, v: ring.quotient(&ring.mul(&y_d, d), r) });
        }

        // For linear l and m, the function l·y − m·D vanishes on the fibre of infinity. Where it
        // vanishes on ours too, its last two zeros are the opposite of the answer.
        let times_x = |form: &Poly<F>| ring.mul(form, &ring.x());
        let vectors =
            [fibre.clone(), times_x(&fibre), r.clone(), times_x(r), y_d.clone(), times_x(&y_d)];
        let found = first_relation(ring, &vectors).filter(|found| found.deg() >= 4)?;
        let [minus_m, l] =
            [2, 4].map(|i| ring.poly([i, i + 1].map(|j| ring.coefficient(&found, j))));
        if field.is_zero_vartime(y) {
            return None;
        }
        let l_v = ring.mul(&minus_m, d);
        let norm = ring.sub(&ring.mul(&ring.square(&l), sextic), &ring.square(&l_v));
        let u = ring.quotient(&norm, &ring.mul(d, &fibre));

        // Divide by l modulo u, with a multiple of u that has no root in common with l.
        let multiple = if l.deg() == 1 { u.clone() } else { times_x(&times_x(&u)) };
        let powers =
            [l.clone(), times_x(&l), times_x(&times_x(&l)), times_x(&times_x(&times_x(&l)))];
        let [p0, p1, p2, p3] = powers;
        let [v0, v1, v2, v3, _, last] = relation(ring, &[p0, p1, p2, p3, multiple, l_v])?;
        let unit = -inverse(field, &last);
        Some(PointPair { u, v: ring.poly([v0, v1, v2, v3].map(|c| c * &unit).map(Value::get)) })
    }
}
