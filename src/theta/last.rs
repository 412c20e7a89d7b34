//! The last step, from its kernel alone and without a square root.
//!
//! Let `y = ρ·θ`, with `θ` the dual theta coordinates. There are no points of order 4 left to give
//! the constants `ρ`, and the field need not hold them. But the codomain's coordinates are
//!
//! ```text
//! Σ θᵢ²,    θ₀θ₁ + θ₂θ₃,    θ₀θ₂ + θ₁θ₃,    θ₀θ₃ + θ₁θ₂,
//! ```
//!
//! and up to a constant each, these need only `r₁ = ρ₀ρ₁/ρ₂ρ₃`, `r₂ = ρ₀ρ₂/ρ₁ρ₃` and
//! `r₃ = ρ₀ρ₃/ρ₁ρ₂`. The kernel gives those, since in `θ` its points are permutations of the identity.

use subtle::Choice;

use super::algebra::{Values, bind, dot, inverse};
use super::jet::{self, Vector};
use crate::field::FixedField;

pub(super) struct LastStep<'f, F: FixedField> {
    field: &'f F,
    ratios: Values<'f, F, 3>,
}

impl<'f, F: FixedField> LastStep<'f, F> {
    /// The step with these generators, and whether they are isotropic. Just after a gluing, the
    /// last coordinate of the identity is zero, so no ratio reads it or its permutations.
    pub(super) fn new(
        field: &'f F,
        identity: &Vector<F>,
        kernel: &[Vector<F>; 2],
    ) -> (Self, Choice) {
        let (n, [p, q]) = (bind(field, identity), kernel.each_ref().map(|t| bind(field, t)));
        let fractions =
            [[q[0] * n[1], q[3] * n[2]], [p[0] * n[2], p[3] * n[1]], [p[3] * n[0], p[1] * n[2]]];
        let ratios = fractions.map(|[above, below]| above * inverse(field, below));
        // The second generator gives r₃ too, with the sign of the pairing.
        let is_isotropic = (ratios[2] * q[2] * n[1] - q[3] * n[0]).zero_mask();
        (Self { field, ratios }, is_isotropic)
    }

    pub(super) fn map<const N: usize>(&self, jet: &[Vector<F>; N]) -> [Vector<F>; N] {
        let [r1, r2, r3] = self.ratios;
        let weights = [r2 * r3, r1 * r3, r1 * r2];
        jet::map(self.field, jet, |&[a, b, c, d]| {
            let squares = a.square() + dot(&weights, &[b, c, d].map(|y| y.square()));
            [squares, a * b + r1 * c * d, a * c + r2 * b * d, a * d + r3 * b * c]
        })
    }
}
