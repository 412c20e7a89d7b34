//! The quotient of a Jacobian by an isotropic plane of `J[3]`.
//!
//! The codomain's theta function pulls back to the one section `ϑ` of `3Θ` that the kernel fixes.
//! Take `y² = f` as a monic quintic, and write it in four ways as `Gᵢ² + λᵢ·Hᵢ³`, one for each line
//! of the kernel. At a root `e` of `f`, the gradient of `ϑ` is the linear form in `z`
//!
//! ```text
//! γ(e, z) = f′(e)/2 + (z − e)·n(e),      48n = Σ (6·Gᵢ·Gᵢ″ − 2·Gᵢ′² + 9·λᵢ·Hᵢ²·Hᵢ″),
//! ```
//!
//! whose root is the matching Weierstrass point of the codomain. Here `n = x³ + n₂x² + n₁x + n₀`.
//! Infinity is matched with `f₄ − 2n₂`, which a translation moves to zero. The image of `P − ∞` is
//! then given by
//!
//! ```text
//! U(x, z) = k·f(x) + z·(A(x) + z·B(x)),      A + z·B = γ(x, 0)·γ(x, z) mod f,
//! ```
//!
//! and the codomain is a product exactly if `k = 0`. The constant `k`, the codomain's sextic and
//! the data of the dual are short polynomials, found by undetermined coefficients. They divide by
//! 2 and 3 alone, so no kernel is special. `scripts/isogeny_formulas.gp` checks them.

use crate::curve::{Equation, Model, PointPair, Transform};
use crate::field::{Field, Ring, Value};
use crate::isogeny::cover::Cover;
use crate::isogeny::elliptic::EllipticCurve;
use crate::isogeny::isotropy::Third;
use crate::isogeny::linear::{first_relation, inverse, relation};
use crate::isogeny::quadratics::{substitute, wronskian};
use crate::poly::{Poly, PolyRing};

/// A kernel, in the coordinates above.
#[derive(Clone, Debug)]
pub(in crate::isogeny) struct Thirds<F: Field> {
    f: Poly<F>,
    n: Poly<F>,
    k: F::Element,
    /// `[A, B]`.
    products: [Poly<F>; 2],
    /// From these coordinates to those of the domain's equation. The codomain takes the same way.
    back: Transform<F>,
}

impl<F: Field> Thirds<F> {
    /// The kernel with these four lines. `root` is one of a sextic, and `None` on a quintic.
    pub(in crate::isogeny) fn new(
        equation: &Equation<F>,
        root: Option<F::Element>,
        lines: [&PointPair<F>; 4],
    ) -> Self {
        let (ring, field) = (equation.ring(), equation.field());
        let int = |n| field.bind(field.integer(n));
        let model = Model::with_root(equation.clone(), root);
        let ([inward, back], f) = (model.transforms(), model.curve().polynomial());
        let thirds = lines.map(|pair| {
            let Third { cubic, quadratic, lambda } = Third::new(equation, pair);
            let PointPair { u, v } = inward.pair(ring, &PointPair { u: quadratic, v: cubic });
            Third {
                cubic: v,
                quadratic: u,
                lambda: field.mul(&lambda, &field.square(&inward.scale)),
            }
        });
        let n = ring.monic(
            &thirds.iter().fold(ring.zero(), |sum, third| ring.add(&sum, &share(ring, third))),
        );

        let centre = field.sub(&ring.coefficient(&f, 4), &field.double(&ring.coefficient(&n, 2)));
        let [f, n, g, h] =
            [&f, &n, &thirds[0].cubic, &thirds[0].quadratic].map(|a| ring.translate(a, &centre));
        let rows = [[field.neg(&centre), field.one()], [field.one(), field.zero()]];
        let back = Transform { rows, scale: field.one() }.then(field, back);

        // ϑ vanishes on the kernel. That gives k from any class (u, v) in it.
        let u = ring.monic(&h);
        let ([_, f1, f2, f3, f4], [n0, n1], [u0, u1]) =
            (terms(ring, &f), terms(ring, &n), terms(ring, &u));
        let [_, v1] = terms(ring, &ring.reduce(&g, &u));
        let kummer = v1.square() + &u1 * (&u1 * (&u1 - f4) - &u0 + &f3) - f2;
        let hessian = u1 * (kummer + int(4) * n0) + &u0 * (&u0 + f3 - int(4) * n1);
        let k = (f1 + int(3) * hessian) * inverse(field, &int(8));
        Self::assemble(ring, f, n, k.get(), back)
    }

    fn assemble(
        ring: &PolyRing<F>,
        f: Poly<F>,
        n: Poly<F>,
        k: F::Element,
        back: Transform<F>,
    ) -> Self {
        let at_zero = gradient_at_zero(ring, &f, &n);
        let products = [&at_zero, &n].map(|factor| ring.reduce(&ring.mul(&at_zero, factor), &f));
        Self { f, n, k, products, back }
    }

    /// `k` times the codomain's sextic.
    fn scaled_sextic(&self, ring: &PolyRing<F>) -> Poly<F> {
        let field = ring.field();
        let int = |n| field.bind(field.integer(n));
        let (k, [f0], [n0, n1, n2]) =
            (&field.bind(self.k.clone()), terms(ring, &self.f), terms(ring, &self.n));
        let ([_, _, a2, _, a4], [_, b1, _, _, b4]) =
            (terms(ring, &self.products[0]), terms(ring, &self.products[1]));
        let coefficients = [
            int(0),
            int(-4) * k.square(),
            int(-18) * k * &n0,
            int(27) * b1 - int(9) * a2 - int(16) * k * &n1,
            (int(81) * f0 - int(108) * n0 * n1) * inverse(field, &int(8)) - k * n2,
            int(-3) * a4 - k.double(),
            -b4,
        ];
        ring.poly(coefficients.map(Value::get))
    }

    /// The codomain's sextic, unless it is a product.
    pub(super) fn sextic(&self, ring: &PolyRing<F>) -> Option<Poly<F>> {
        let field = ring.field();
        let factor = field.mul(&field.invert_vartime(&self.k)?, &field.square(&self.back.scale));
        Some(ring.scale(&self.back.form(ring, &self.scaled_sextic(ring), 6), &factor))
    }

    /// The root of the codomain's sextic that is zero here, unless it is at infinity.
    pub(super) fn root(&self, ring: &PolyRing<F>) -> Option<F::Element> {
        let (field, [constant, linear]) = (ring.field(), &self.back.rows[0]);
        Some(field.neg(&field.mul(constant, &field.invert_vartime(linear)?)))
    }

    /// The coefficients of `1`, `z` and `z²` in `U`.
    pub(super) fn form(&self, ring: &PolyRing<F>) -> [Poly<F>; 3] {
        let [a, b] = &self.products;
        let of_x = [&ring.scale(&self.f, &self.k), a, b].map(|form| self.back.form(ring, form, 5));
        let [z, one] = self.back.rows.clone().map(|row| ring.poly(row));
        let of_z = [ring.square(&one), ring.mul(&z, &one), ring.square(&z)];
        [0, 1, 2].map(|power| {
            let term = |i: usize| ring.scale(&of_x[i], &ring.coefficient(&of_z[i], power));
            ring.add(&ring.add(&term(0), &term(1)), &term(2))
        })
    }

    /// The kernel of the dual, if the codomain is a Jacobian. Its coordinate is `−4k/z`.
    pub(super) fn dual(&self, ring: &PolyRing<F>) -> Self {
        let field = ring.field();
        let int = |n| field.bind(field.integer(n));
        let (k, [_, n1, n2]) = (&field.bind(self.k.clone()), terms(ring, &self.n));
        let c = (int(-4) * k).get();
        // This change is its own inverse.
        let rows = [[c, field.zero()], [field.zero(), field.one()]];
        let change = Transform { rows, scale: field.one() };
        let f = ring.monic(&change.form(ring, &self.scaled_sextic(ring), 6));
        let half_f4 = field.mul(&ring.coefficient(&f, 4), &ring.one_half());
        let n =
            [(int(-16) * k.square() * n2).get(), (int(12) * k * n1).get(), half_f4, field.one()];
        let k = (int(144) * k.square() * k).get();
        Self::assemble(ring, f, ring.poly(n), k, change.then(field, &self.back))
    }

    /// For `k = 0`: the two covers of degree 3, each with the monic `line` of its differential, in
    /// the order of those lines.
    ///
    /// The gradients then have only two roots `z`: zero, and that of `A + z·B`. For either,
    /// `γ(x, z)²` is congruent modulo `f` to a sextic form, and the ratio is an abscissa whose
    /// differential vanishes at the other.
    pub(super) fn covers(&self, equation: &Equation<F>) -> [(Cover<F>, Poly<F>); 2] {
        let (ring, field) = (equation.ring(), equation.field());
        let second = first_relation(ring, &self.products).expect("A and B are proportional");
        let at_zero = gradient_at_zero(ring, &self.f, &self.n);
        let roots = [[field.one(), field.zero()], [0, 1].map(|i| ring.coefficient(&second, i))];
        let mut covers = [0, 1].map(|side| {
            let ([q, p], [other_q, other_p]) = (&roots[side], roots[1 - side].clone());
            let gradient = ring.add(&ring.scale(&at_zero, q), &ring.scale(&self.n, p));
            // At infinity, the gradient is −z/2.
            let top = ring.poly([field.zero(), field.square(&field.mul(p, &ring.one_half()))]);
            let square =
                ring.add(&ring.reduce(&ring.square(&gradient), &self.f), &ring.mul(&top, &self.f));
            let common = ring.gcd(&self.f, &gradient);
            let abscissa = [&square, &self.f]
                .map(|form| self.back.form(ring, &ring.quotient(form, &common), 3));
            let line =
                ring.monic(&self.back.form(ring, &ring.poly([field.neg(&other_p), other_q]), 1));
            (triple_cover(equation, abscissa, &line), line)
        });
        covers.sort_by(|a, b| ring.compare(&a.1, &b.1));
        covers
    }
}

/// The first coefficients of a polynomial.
fn terms<'a, F: Field, const N: usize>(ring: &'a PolyRing<F>, a: &Poly<F>) -> [Value<'a, F>; N] {
    core::array::from_fn(|i| ring.field().bind(ring.coefficient(a, i)))
}

/// `6·G·G″ − 2·G′² + 9·λ·H²·H″`.
fn share<F: Field>(ring: &PolyRing<F>, Third { cubic, quadratic, lambda }: &Third<F>) -> Poly<F> {
    let field = ring.field();
    let slope = ring.derivative(cubic);
    let bend = ring.scale(&ring.derivative(&slope), &field.integer(3));
    let weight = field.mul(&field.mul(lambda, &field.integer(18)), &ring.coefficient(quadratic, 2));
    let of_cubic = ring.double(&ring.sub(&ring.mul(cubic, &bend), &ring.square(&slope)));
    ring.add(&of_cubic, &ring.scale(&ring.square(quadratic), &weight))
}

/// `γ(x, 0)`.
fn gradient_at_zero<F: Field>(ring: &PolyRing<F>, f: &Poly<F>, n: &Poly<F>) -> Poly<F> {
    ring.sub(&ring.scale(&ring.derivative(f), &ring.one_half()), &ring.mul(&ring.x(), n))
}

/// The cover whose abscissa is an affine function of `N/D`, whose differential has this `line`, and
/// whose curve has `a₂ = 0`. Those conditions leave no choice.
fn triple_cover<F: Field>(
    equation: &Equation<F>,
    [n, d]: [Poly<F>; 2],
    line: &Poly<F>,
) -> Cover<F> {
    let (ring, field) = (equation.ring(), equation.field());
    let ordinate = ring.quotient(&wronskian(ring, &n, &d), line);
    let square = ring.mul(&ring.quotient(equation.completed(), &d), &ring.square(&ordinate));
    let monomial = |i| {
        substitute(ring, &ring.poly((0..4).map(|j| field.integer(i64::from(i == j)))), 3, [&n, &d])
    };
    let [c0, c1, c2, c3, last] =
        relation(ring, &[monomial(0), monomial(1), monomial(2), monomial(3), square])
            .expect("the square of the ordinate is a cubic in the abscissa");
    let unit = -inverse(field, &last);
    let [c0, c1, c2, c3] = [c0, c1, c2, c3].map(|c| c * &unit);

    let one = field.bind(field.one());
    let shift = &c2 * inverse(field, &field.bind(field.integer(3)));
    let cubic = ring.poly([c0 * c3.square(), c1 * &c3, c2, one.clone()].map(Value::get));
    let numerator = ring.add(&ring.scale(&n, c3.element()), &ring.scale(&d, shift.element()));
    Cover::new(EllipticCurve::of_cubic(ring, &cubic).moved(&one, &shift), 3, [numerator, d], line)
}
