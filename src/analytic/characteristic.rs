//! Theta characteristics.

use num_complex::Complex64;

use super::matrix::{self, Matrix, Vector};

/// A real characteristic `[ε]`. It stands for the point `ω·ε + ω′·ε′` of the Jacobian.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Characteristic {
    /// `ε`, the multiples of the `a`-periods.
    pub epsilon: [f64; 2],
    /// `ε′`, the multiples of the `b`-periods.
    pub epsilon_prime: [f64; 2],
}

impl Characteristic {
    /// The characteristic of the point `v = ε + τ·ε′`.
    pub(super) fn of(tau: Matrix, v: Vector) -> Self {
        let imaginary = |z: Complex64| Complex64::from(z.im);
        let inverse = matrix::inverse(tau.map(|row| row.map(imaginary)));
        let epsilon_prime = matrix::apply(inverse, v.map(imaginary));
        let shift = matrix::apply(tau, epsilon_prime);
        Self {
            epsilon: [0, 1].map(|k| (v[k] - shift[k]).re),
            epsilon_prime: epsilon_prime.map(|z| z.re),
        }
    }

    pub(super) fn map(self, entry: impl Fn(f64) -> f64) -> Self {
        Self { epsilon: self.epsilon.map(&entry), epsilon_prime: self.epsilon_prime.map(&entry) }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            epsilon: [0, 1].map(|k| self.epsilon[k] + other.epsilon[k]),
            epsilon_prime: [0, 1].map(|k| self.epsilon_prime[k] + other.epsilon_prime[k]),
        }
    }

    /// Whether a half-integral characteristic is odd.
    pub(super) fn is_odd(self) -> bool {
        let product = |k: usize| self.epsilon[k] * self.epsilon_prime[k];
        (4.0 * (product(0) + product(1))).rem_euclid(2.0) == 1.0
    }
}
