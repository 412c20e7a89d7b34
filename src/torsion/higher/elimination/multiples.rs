//! The multiple `n·P` of a variable point `P = (x, y)`, for odd `n`, as a curve in space.
//!
//! A divisor class of degree 3 has two independent functions. Their norms and mixed norm are cubics
//! with `V² − U·W = g`. The matrix `M` of `V(x)V(x′) − (U(x)W(x′) + W(x)U(x′))/2` does not depend on
//! the choice of functions. The sums of its antidiagonals are the coefficients of `g`, which leaves
//! three free entries, `a = M₀₂`, `b = M₀₃` and `c = M₁₃`. They are Baker's coordinates on the quartic
//! surface `det M = 0`, and they determine the class up to the hyperelliptic involution.

use alloc::vec;
use alloc::vec::Vec;

use crate::curve::Equation;
use crate::field::{Field, Ring};
use crate::poly::{Lagrange, Poly, SplitMix};
use crate::torsion::count::elements;

/// `[e, a, b, c]`: polynomials in `x` of degree `2n²`, which are `e` times `1, a, b, c` at `n·P`.
pub(in super::super) type Multiples<F> = [Poly<F>; 4];

/// Interpolates the curve. It is `None` if the field has too few points, or by bad luck.
pub(in super::super) fn multiples<F: Field>(
    equation: &Equation<F>,
    n: usize,
    rng: &mut SplitMix,
) -> Option<Multiples<F>> {
    let (ring, field, degree) = (equation.ring(), equation.field(), 2 * n * n);
    let count = 2 * degree + 2;
    let samples = (elements(field).take(4 * count))
        .filter_map(|x| multiple_at(equation, n, &x).map(|value| (x, value)));
    let (points, values): (Vec<_>, Vec<_>) = samples.take(count).unzip();
    let lagrange = Lagrange::new(ring, &points).filter(|_| points.len() == count)?;
    let [a, b, c] = [0, 1, 2].map(|i| lagrange.through(values.iter().map(|value| &value[i])));

    // A random combination has the whole common denominator.
    let weights = [(); 3].map(|()| ring.constant(field.random(rng)));
    let mixed = ring.sum_of_products([&a, &b, &c].into_iter().zip(&weights));
    let [_, e] = ring.fraction(&mixed, lagrange.product(), degree);
    let curve = [ring.one(), a, b, c].map(|a| ring.reduce(&ring.mul(&a, &e), lagrange.product()));
    (curve.iter().map(Poly::<F>::deg).max() == Some(degree)).then_some(curve)
}

/// `[a, b, c]` at `n·P`, for a point with this `x`, or `None` where they are not finite.
fn multiple_at<F: Field>(
    equation: &Equation<F>,
    n: usize,
    x: &F::Element,
) -> Option<[F::Element; 3]> {
    let (ring, field) = (equation.ring(), equation.field());
    let half = field.bind(ring.one_half());
    // Move the point to (0, 1), on a twist, and expand y there.
    let moved = ring.translate(equation.completed(), x);
    let twist = field.bind(ring.coefficient(&moved, 0));
    let g = ring.scale(&moved, &field.invert_vartime(twist.element())?);
    let mut y = vec![field.one()];
    for k in 1..n {
        let known = field.sum_of_products(y[1..].iter().zip(y[1..].iter().rev()));
        y.push(field.mul(&field.sub(&ring.coefficient(&g, k), &known), half.element()));
    }

    // Two successive Padé approximants give functions A − B·y with n zeros there, and three more.
    let (y, order, top) = (ring.poly(y), ring.monomial(n), (n + 3) / 2);
    let steps = ring.euclid_matrix(&order, &y, n - top);
    let (a, [[_, b0], [_, b1]]) = (ring.apply(&steps, &order, &y), steps);
    if a[0].deg() != top {
        return None;
    }
    let b = [b0, b1];
    let [u, v, w] = [[0, 0], [0, 1], [1, 1]].map(|[i, j]| {
        let norm = ring.sub(&ring.mul(&a[i], &a[j]), &ring.mul(&ring.mul(&b[i], &b[j]), &g));
        let cubic = ring.poly(norm.into_coefficients().into_iter().skip(n));
        let cubic = ring.translate(&cubic, &field.neg(x));
        [0, 1, 2, 3].map(|i| field.bind(ring.coefficient(&cubic, i)))
    });
    let entry = |[i, j]: [usize; 2]| &v[i] * &v[j] - (&u[i] * &w[j] + &w[i] * &u[j]) * &half;
    Some([[0, 2], [0, 3], [1, 3]].map(|place| (entry(place) * &twist).get()))
}
