//! Theta series with characteristics, and their derivatives.
//!
//! In the coordinates `u`, a term of `θ[ε](ω⁻¹u)` is a constant times `exp(k·u)`. A derivative of
//! the series is therefore a moment of the frequencies `k`, weighted by the terms.

use alloc::vec::Vec;
use core::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::characteristic::Characteristic;
use super::matrix::{self, Matrix, Vector};
use super::torus::Torus;

/// How far the sum runs from its largest term, in each index. For a reduced `τ` the terms left
/// out are smaller by `exp(−π·(3/4)·(√3/2)·5.5²)`, or `10⁻²⁶`.
const REACH: i32 = 5;

/// The index `n + ε′` and the logarithm of each term of `θ[ε](v; τ)` that matters.
pub(super) fn exponents(
    tau: Matrix,
    characteristic: Characteristic,
    v: Vector,
) -> impl Iterator<Item = (Vector, Complex64)> {
    let peak = Characteristic::of(tau, v).epsilon_prime;
    let middle = [0, 1].map(|k| {
        let offset = characteristic.epsilon_prime[k].fract();
        offset - (peak[k] + offset).round()
    });
    let argument = [0, 1].map(|k| v[k] + characteristic.epsilon[k]);
    let steps = (-REACH..=REACH).flat_map(|i| (-REACH..=REACH).map(move |j| [i, j]));
    steps.map(move |step| {
        let n = [0, 1].map(|k| Complex64::from(middle[k] + f64::from(step[k])));
        let form = matrix::dot(n, matrix::apply(tau, n)) + 2.0 * matrix::dot(n, argument);
        (n, Complex64::new(0.0, PI) * form)
    })
}

/// The frequencies and the terms of a theta series at one point.
pub(super) struct Series(Vec<(Vector, Complex64)>);

impl Series {
    /// The series at `v = ω⁻¹u`, which should lie near the origin.
    pub fn new(torus: &Torus, characteristic: Characteristic, v: Vector) -> Self {
        let dual = matrix::transpose(torus.normalizer);
        let frequency = |n| matrix::apply(dual, n).map(|k| Complex64::new(0.0, TAU) * k);
        let terms = exponents(torus.tau, characteristic, v);
        Self(terms.map(|(n, log)| (frequency(n), log.exp())).collect())
    }

    pub fn moment(&self, monomial: impl Fn(Vector) -> Complex64) -> Complex64 {
        self.0.iter().map(|(k, term)| monomial(*k) * term).sum()
    }

    pub fn value(&self) -> Complex64 {
        self.moment(|_| Complex64::ONE)
    }

    /// The derivatives by `u1` and `u3`.
    pub fn gradient(&self) -> Vector {
        [0, 1].map(|i| self.moment(|k| k[i]))
    }
}
