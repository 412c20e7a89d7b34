//! Gluing two elliptic curves along their `ℓ`-torsion into a Jacobian.
//!
//! The curve of genus 2 covers both, with differentials `ℓ·dz/w` and `ℓ·z·dz/w`. That fixes its
//! equation, and exchanging the elliptic curves replaces `z` by `1/z`. So it is enough to find the
//! abscissa `N/D` of the first cover.

use crate::Jacobian;
use crate::curve::{Equation, Transform};
use crate::field::{Field, Ring, Value};
use crate::isogeny::cover::Cover;
use crate::isogeny::elliptic::EllipticCurve;
use crate::isogeny::linear::{fraction, inverse, relation};
use crate::isogeny::quadratics::substitute;
use crate::poly::{Poly, PolyRing};

/// The differentials of the two curves of a product, as linear forms in a basis that Frobenius
/// fixes: `[1, z]` for rational curves, and `[z − t, z − t̄]` for conjugate ones.
pub(in crate::isogeny) type Frame<F> = [Poly<F>; 2];

/// A point of each curve, from a line of the kernel. Neither is at infinity.
pub(super) type Link<'a, F> = [&'a (<F as Ring>::Element, <F as Ring>::Element); 2];

/// The Jacobian and its two covers, for a kernel whose codomain is not a product.
pub(super) fn glue<F: Field>(
    curves: &[EllipticCurve<F>; 2],
    links: &[Link<'_, F>],
    frame: &Frame<F>,
) -> (Jacobian<F>, [Cover<F>; 2]) {
    let (ring, field, degree) = (curves[0].ring(), curves[0].field(), links.len() - 1);
    let [first, second] = match degree {
        2 => double_abscissas(curves, links),
        _ => triple_abscissas(curves, links),
    };
    let reversed =
        |form: Poly<F>| ring.poly((0..=degree).rev().map(|i| ring.coefficient(&form, i)));
    let sides = [(0, first, ring.one()), (1, second.map(reversed), ring.x())];

    // Substitute the frame's two forms for 1 and z.
    let rows = [&frame[1], &frame[0]].map(|line| [0, 1].map(|i| ring.coefficient(line, i)));
    let [[b, a], [d, c]] = rows.clone().map(|row| row.map(|entry| field.bind(entry)));
    let change = Transform { rows, scale: inverse(field, &(a * d - b * c)).get() };
    let covers = sides.map(|(side, abscissa, line)| {
        let line = ring.scale(&line, &field.integer(degree as i64));
        Cover::new(curves[side].clone(), degree, abscissa, &line).transformed(&change)
    });
    (Jacobian::new(Equation::new_unchecked(ring, covers[0].sextic())), covers)
}

/// The vectors `1`, `a`, `b` and `ab`, over the abscissas `(a, b)` of the links.
pub(super) fn monomials<F: Field>(ring: &PolyRing<F>, links: &[Link<'_, F>]) -> [Poly<F>; 4] {
    let field = ring.field();
    let rows = || {
        links.iter().map(|[(a, _), (b, _)]| [field.one(), a.clone(), b.clone(), field.mul(a, b)])
    };
    [0, 1, 2, 3].map(|i| ring.poly(rows().map(|row| row[i].clone())))
}

/// In degree 2, the roots `a` and `b` that the kernel links satisfy `(a − μ₁)(b − μ₂) = ρ`. The
/// abscissa is `μ₁ + cubic(μ₁)/(ρ·z²)`.
fn double_abscissas<F: Field>(
    curves: &[EllipticCurve<F>; 2],
    links: &[Link<'_, F>],
) -> [[Poly<F>; 2]; 2] {
    let (ring, field) = (curves[0].ring(), curves[0].field());
    let [constant, of_a, of_b, last] =
        relation(ring, &monomials(ring, links)).expect("no isomorphism links the roots");
    let unit = -inverse(field, &last);
    let centres = [of_b * &unit, of_a * &unit];
    let over_rho = inverse(field, &(&centres[0] * &centres[1] + constant * unit));
    [0, 1].map(|side| {
        let centre = centres[side].element();
        let residue = field.mul(&ring.evaluate(&curves[side].cubic(), centre), over_rho.element());
        [ring.poly([residue, field.zero(), centre.clone()]), ring.square(&ring.x())]
    })
}

/// In degree 3, the codomain's theta function pulls back to `y₁y₂ + α·x₁x₂ + β₂·x₁ + β₁·x₂ + …` on
/// curves with `a₂ = 0`. With the slopes `s` of the tangents at the links, `6α = Σ s₁s₂` and
/// `4β₁ = Σ y₁s₂`. Its gradients give the Weierstrass points: a root `e` of the first cubic gives
/// `z = cubic′(e)/(α·e + β₁)`, and these three are the roots of a form `Q`.
///
/// The other three are the poles of the abscissa. By Kuhn's normal form it is an affine function of
/// `(Q₂ − 3Q₃·z)/D`, and it takes each root of `Q` back to its `e`.
fn triple_abscissas<F: Field>(
    curves: &[EllipticCurve<F>; 2],
    links: &[Link<'_, F>],
) -> [[Poly<F>; 2]; 2] {
    let (ring, field) = (curves[0].ring(), curves[0].field());
    let zero = || field.bind(field.zero());
    let (mut alpha, mut beta) = (zero(), [zero(), zero()]);
    for link in links {
        let slopes =
            [0, 1].map(|i| curves[i].tangent(&link[i].0, &link[i].1).expect("the order is 3"));
        alpha = alpha + &slopes[0] * &slopes[1];
        beta = [0, 1].map(|i| &beta[i] + field.bind(link[i].1.clone()) * &slopes[1 - i]);
    }
    let alpha = alpha * fraction(field, 1, 6);

    // A cubic form at z(e), for all three e of one curve at once.
    let at_roots = |side: usize, form: &Poly<F>| {
        let (cubic, [_, _, a2]) = (curves[side].cubic(), curves[side].values());
        let constant = &beta[side] * fraction(field, 1, 4) + &alpha * a2 * fraction(field, 1, 3);
        let denominator = ring.poly([constant.get(), alpha.element().clone()]);
        ring.reduce(&substitute(ring, form, 3, [&ring.derivative(&cubic), &denominator]), &cubic)
    };
    let forms = [0, 1].map(|side| {
        let power =
            |i| at_roots(side, &ring.poly((0..4).map(|j| field.integer(i64::from(i == j)))));
        // The coefficients come from the top down, which makes them those of the form in 1/z.
        relation(ring, &[3, 2, 1, 0].map(power)).expect("three distinct roots, none of them zero")
    });
    [0, 1].map(|side| {
        let [q3, q2, ..] = forms[side].clone();
        let shape = ring.poly([q2, -(q3.double() + q3)].map(Value::get));
        let poles = ring.poly(forms[1 - side].clone().map(Value::get));
        let [n, d] = [&shape, &poles].map(|form| at_roots(side, form));
        let e_d = ring.reduce(&ring.mul(&d, &ring.x()), &curves[side].cubic());
        let [of_n, of_d, last] =
            relation(ring, &[n, d, e_d]).expect("the abscissa is not constant");
        let numerator =
            ring.add(&ring.scale(&shape, of_n.element()), &ring.scale(&poles, of_d.element()));
        [numerator, ring.scale(&poles, (-last).element())]
    })
}
