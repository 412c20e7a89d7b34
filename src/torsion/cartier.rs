//! Order 3 in characteristic 3, where there are at most 8 such classes.
//!
//! The identity is still `G² − g = λ·u³` for a cubic `G`, on a quintic or a sextic. Here a form is
//! a cube when it has no terms in `x`, `x²`, `x⁴` and `x⁵`. That gives `G0` and `G3`, and leaves
//! `G′·dx/y` as a differential that the Cartier operator fixes:
//!
//! ```text
//! G1³ = g2·G1 − g1·G2        G2³ = g4·G2 − g5·G1        (G1, G2) ≠ (0, 0)
//! ```

use super::system::{Equations, Step};
use crate::field::{Field, Ring};

impl<F: Field> Equations<F> {
    /// The unknowns are `G1` and `G2`.
    pub(super) fn thirds_by_cartier(&self, known: &[F::Element]) -> Step<F> {
        let (ring, field) = (&self.ring, self.ring.field());
        let constant = |c: F::Element| ring.bind(ring.constant(c));
        let [g1, g2, g4, g5] = &[1, 2, 4, 5].map(|i| constant(ring.coefficient(&self.f, i)));
        let unknown = &ring.bind(ring.x());
        match known {
            [] => {
                // With g1·G2 from the first equation, the second is this one.
                let scaled = unknown * (g2 - unknown.square());
                let rest = g1.square() * (g4 * &scaled - g5 * g1 * unknown);
                Step::Solve((scaled.square() * scaled - rest).get())
            }
            [first] => {
                let first = &constant(first.clone());
                let linear = first * (first.square() - g2) + g1 * unknown;
                let cubic = unknown * (unknown.square() - g4) + g5 * first;
                let mut common = ring.gcd(linear.element(), cubic.element());
                while first.element().is_zero() && ring.reduce(&common, &ring.x()).is_zero() {
                    common = ring.quotient(&common, &ring.x());
                }
                Step::Solve(common)
            }
            [first, second, ..] => {
                let [first, second] = &[first, second].map(|c| constant(c.clone()));
                let (low, high, divisor) = match first.element().is_zero() {
                    false => (g1, &(g4 - second.square()), first.double()),
                    true => (g2, g5, second.double()),
                };
                let [low, high] =
                    [low, high].map(|c| ring.bind(ring.quotient(c.element(), divisor.element())));
                let cubic = (low + unknown * (first + unknown * (second + unknown * high))).get();
                let cube = ring.sub(&ring.square(&cubic), &self.f);
                let cube_root = |c| (1..field.degree()).fold(c, |c, _| field.frobenius(&c));
                let u = ring.poly([0, 3, 6].map(|i| cube_root(ring.coefficient(&cube, i))));
                self.pair(&field.zero(), &u, &cubic)
            }
        }
    }
}
