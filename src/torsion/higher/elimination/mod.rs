//! The classes that an odd `n` kills, as the poles of one rational function.
//!
//! `n` kills `D = P₁ + P₂ − K` just when `n·P₁` and `n·P̄₂` are one class. So the pairs `±D` of torsion are
//! the double points of the curve of [`multiples`], which lies on a quartic surface `Q = 0`. The two
//! equations `a(x₁) = a(x₂)` and `b(x₁) = b(x₂)` have other solutions too, at which `c` differs.
//! There the divided difference `H` of `Q` in `c` vanishes. So with `s = x₁ + x₂`, `p = x₁·x₂`, and
//! `A` and `B` the two equations divided by `x₁ − x₂`, the residues of `H·dp/(A·B)` at the roots of
//! `A` sum to
//!
//! ```text
//! Σ weight(D)/(s − s(D)) + a cubic in s,        weight = −2·(x₁ − x₂)²·y₁·y₂/n²
//! ```
//!
//! over the `(n⁴ − 1)/2` pairs `±D`. Values at `n⁴` points determine this function. Its denominator
//! gives `s`, its residues give `y₁·y₂`, and those for `p·H` give `p`. No factor is parasitic.
//!
//! The identity is one of polynomials in the coefficients of the curve, so it holds on special curves
//! too. There a class drops out if its weight is zero, or cancels that of another with the same `u`.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
mod ifma;
mod multiples;
mod packed;
mod residue;
mod sampling;
mod symmetric;
mod word;

use alloc::vec::Vec;

pub(super) use multiples::{Multiples, multiples};
use residue::Integrand;
use symmetric::Symmetric;

use crate::curve::Equation;
use crate::field::{Field, Ring};
use crate::poly::{Lagrange, Meter, Poly};
use crate::torsion::count::elements;

/// The number of pairs `±D ≠ 0` that `n` kills, if it is odd and prime to the characteristic.
pub(super) const fn pairs(n: usize) -> usize {
    (n * n * n * n - 1) / 2
}

/// A size of field from which there are enough points to interpolate at.
pub(super) const fn least_size(n: usize) -> u64 {
    3 * pairs(n) as u64 + 64
}

/// The two sums of residues, over their common denominator.
pub(super) struct Poles<F: Field> {
    /// Monic and squarefree, with a root for each value of `s`.
    pub(super) denominator: Poly<F>,
    /// The numerator for the weights.
    pub(super) weights: Poly<F>,
    /// The numerator for the weights times `p`.
    pub(super) moments: Poly<F>,
}

/// The poles, or `None` if these coordinates are unlucky or the meter says to stop.
pub(super) fn poles<F: Field>(
    equation: &Equation<F>,
    curve: &Multiples<F>,
    n: usize,
    meter: Meter,
) -> Option<Poles<F>> {
    let (ring, field) = (equation.ring(), equation.field());
    let integrand = integrand(equation, curve, 2 * n * n)?;
    // A numerator exceeds the denominator by at most four degrees. The other points are a check.
    let count = 2 * pairs(n) + 8;
    let is_positive =
        |s: &F::Element| crate::poly::compare_elements(field, s, &field.neg(s)).is_lt();
    let mut abscissas = elements(field).take(4 * count).filter(is_positive);
    let (mut points, mut values) = (Vec::new(), Vec::new());
    while points.len() < count {
        let batch: Vec<_> = abscissas.by_ref().take((count - points.len()).div_ceil(2)).collect();
        let stretch = if points.is_empty() { meter.part(0, 7, 8) } else { meter.part(7, 7, 8) };
        let samples = sampling::sample(field, &integrand, &batch, stretch);
        for (s, both) in batch.iter().zip(samples) {
            for (s, [plain, moment, scale]) in [s.clone(), field.neg(s)].into_iter().zip(both) {
                if let Some(inverse) = field.invert_vartime(&scale) {
                    points.push(s);
                    values.push([plain, moment].map(|sum| field.mul(&sum, &inverse)));
                }
            }
        }
        if meter.is_stopped() || batch.is_empty() || points.is_empty() {
            return None;
        }
    }
    let lagrange = Lagrange::new(ring, &points)?;
    let [plain, moment] = [0, 1].map(|i| lagrange.through(values.iter().map(|value| &value[i])));
    let [weights, denominator] = ring.fraction(&plain, lagrange.product(), pairs(n));
    let moments = ring.reduce(&ring.mul(&moment, &denominator), lagrange.product());
    meter.finish();
    (weights.deg().max(moments.deg()) <= pairs(n) + 4).then_some(Poles {
        denominator,
        weights,
        moments,
    })
}

/// `[A, B, H]`, or `None` if `A` falls short of its degree in `p`.
fn integrand<F: Field>(
    equation: &Equation<F>,
    curve: &Multiples<F>,
    degree: usize,
) -> Option<Integrand<F::Element>> {
    let (ring, field) = (equation.ring(), equation.field());
    let [e, a, b, c] = &curve.clone().map(|a| ring.bind(a));
    let leading = |a: &Poly<F>| {
        let term = |a, i| field.bind(ring.coefficient(a, degree - i));
        (term(a, 0) * term(&curve[0], 1) - term(a, 1) * term(&curve[0], 0)).get()
    };
    let scalar = |c| ring.bind(ring.constant(c));
    let scale = &scalar(field.invert_vartime(&leading(&curve[1]))?);
    let first = a * scale;
    let second = b - &first * scalar(leading(&curve[2]));

    // H is the sum of Q(x₁)·R(x₂) + Q(x₂)·R(x₁) over three pairs of quadrics [Q, R].
    let g = |i| scalar(ring.coefficient(equation.completed(), i));
    let [g0, g2, g4, g6] = &[0, 2, 4, 6].map(g);
    let [h1, h3, h5] = &[1, 3, 5].map(|i| g(i) * scalar(ring.one_half()));
    let linear = (g0 * (h3 * h5 - g2 * g6) + g6 * h1.square()) * e
        + ((g0 * g6).double() - h1 * h5) * a
        + (g4 * h1 - g0 * h5) * b
        - g0 * g4 * c;
    let quadric = linear * e + (g0 * c - (h1 * b).double()).double() * c + (g2 * b - h3 * a) * b;
    let quadrics =
        [[quadric, e.square()], [c * e, a.square() + g0 * c * e], [b.square(), -(a * e)]];
    let x = &ring.bind(ring.x());
    let halves = quadrics.iter().flat_map(|[q, r]| [[q, r], [r, q]]);
    let halves: Vec<_> =
        halves.map(|[q, r]| [(x * scale * q).get(), r.element().clone()]).collect();

    let equation = |a| Symmetric::divided_difference(ring, &[[a, curve[0].clone()]], degree);
    let numerator = Symmetric::divided_difference(ring, &halves, 2 * degree + 1);
    Some([equation(first.get()), equation(second.get()), numerator])
}
