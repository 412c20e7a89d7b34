//! The division polynomial `ψ3` of a sextic, in characteristic above 3.
//!
//! Write `G = G3·(z³ + (H/φ²)·z² + (γ/φ)·z + H·γ̄/φ³)`, with `φ = F5`. The odd part of
//! `G² − g = λ·u³` gives `G3² = φ³/2H`, `γ + γ̄ = F3` and `γ·γ̄ = F1·φ`. Up to powers of `φ`, the
//! even part has the coefficients
//!
//! ```text
//! c3 = φ³ − 2F6·H                      c2 = 2φ³γ − 2φF4·H + H²
//! c1 = φ³γ² − 2φ²F2·H + 2γ̄·H²          c0 = −2φ³F0·H + γ̄²·H²
//! ```
//!
//! It is a cube where `c2² = 3·c1·c3` and `c1·c2 = 9·c0·c3`. As on a quintic, those become a monic
//! quartic and a cubic in `H`. The norm of their resultant is a constant times
//! `φ³¹·R′(m)·ψ3(−2m)`, where `R` is what is left of `g` beside a square.
//!
//! If `R` is constant, twice a point at infinity has order 3, and everything vanishes. Replacing
//! `g` by `g + ε·x` then makes the norm `ε²·φ³¹·ψ3(−2m)`, to lowest order.

use core::array;

use crate::field::{Field, Ring, Value};
use crate::poly::Poly;
use crate::torsion::order3::{DoubleCover, resultant};
use crate::torsion::system::Equations;

/// The power of `φ` in the norm.
const SPURIOUS: usize = 31;

/// More than the degree of the norm in `m`, so that `m` to this power can stand for `ε`.
const STRIDE: usize = SPURIOUS + 1 + 40 + 1;

impl<F: Field> Equations<F> {
    /// A constant times `ψ3(−2m)`.
    pub(in crate::torsion) fn centres_on_sextic(&self) -> Poly<F> {
        let ring = &self.ring;
        let power = |base: &Poly<F>, n| (0..n).fold(ring.one(), |power, _| ring.mul(&power, base));
        let mut taylor = self.taylor::<7>();
        let spurious = power(&taylor[5], SPURIOUS);
        let slope = ring.derivative(&self.root_at_infinity().1);
        if !slope.is_zero() {
            return ring.quotient(&self.eliminate(taylor), &ring.mul(&spurious, &slope));
        }
        for (i, term) in taylor[..2].iter_mut().enumerate() {
            *term = ring.add(term, &power(&ring.x(), STRIDE + 1 - i));
        }
        let norm = self.eliminate(taylor).into_coefficients();
        ring.quotient(&ring.poly(norm.into_iter().skip(2 * STRIDE).take(STRIDE)), &spurious)
    }

    /// The norm of the resultant, from `F0, …, F6`.
    fn eliminate(&self, taylor: [Poly<F>; 7]) -> Poly<F> {
        let ring = &self.ring;
        let cover = DoubleCover::new(ring, taylor[3].clone(), &ring.mul(&taylor[1], &taylor[5]));
        let [f0, _, f2, f3, f4, phi, f6] = &taylor.map(|a| cover.bind([a, ring.zero()]));
        let n = |n| cover.bind(cover.integer(n));
        let gamma = &cover.bind([ring.zero(), ring.one()]);
        let (gamma_bar, phi_cubed) = (&(f3 - gamma), &(phi * phi.square()));

        let c3 = [phi_cubed.clone(), -f6.double(), n(0)];
        let c2 = [(phi_cubed * gamma).double(), -(phi * f4).double(), n(1)];
        let c1 = [phi_cubed * gamma.square(), -(phi.square() * f2).double(), gamma_bar.double()];
        let c0 = [n(0), -(phi_cubed * f0).double(), gamma_bar.square()];
        let term = |a: &[Value<'_, _>; 3], b: &[Value<'_, _>; 3], k: usize| {
            let indices = k.saturating_sub(2)..=k.min(2);
            cover.bind(cover.sum_of_products(indices.map(|i| (a[i].element(), b[k - i].element()))))
        };
        let quartic: [_; 5] = array::from_fn(|k| term(&c2, &c2, k) - n(3) * term(&c1, &c3, k));
        // This combination vanishes at H = 0, which belongs to no class.
        let cubic = [1, 2, 3, 4].map(|k| {
            (n(9) * term(&c0, &c3, k) - term(&c1, &c2, k) + gamma.double() * &quartic[k]).get()
        });
        let [quartic @ .., _] = quartic.map(Value::get);
        cover.norm(resultant(&cover, &quartic, cubic))
    }
}
