//! Order 4 on a quintic: the 16 halves of a class `(w, 0)` of order 2.
//!
//! `2D = (w, 0)` says that some function vanishes twice on `D` and once on the roots of `w`. Centre
//! `z` on those roots, and write `u = z² + U1·z + U0` and `f = w·k`.
//!
//! **Above a point**, `w = z`. The function is `y − z·(a·z + b)`, and `k = z·(a·z + b)² + u²`:
//!
//! ```text
//! U0² = F1        a² = F4 − 2U1        b² = F2 − 2U1·U0        2ab = F3 − U1² − 2U0
//! ```
//!
//! So `U1` is a root of the quartic `(2ab)² − 4a²b²`, whose product over both signs of `U0` is an octic.
//!
//! **Above a pair**, `w = z² − δ`. The function is `y − s·w·(z + t)`, and `w·(z + t)² − 2h·k = u²`
//! with `2h·s² = 1`. Let `k = z³ + k2·z² + k1·z + k0 ≡ A·z + B (mod w)`. Then
//!
//! ```text
//! t = U1 + h        2U0 = h² + 2(U1 − k2)·h − δ        (2U0)² + 4δ·t² + 8k0·h = 0
//! U1² − S·U1 + A = 0,   where   h² + 2(S − k2)·h + δ = 0
//! ```
//!
//! Eliminating `h` and `U1` leaves a quartic in `S`, and `S = U1 + A/U1` turns it into an octic.
//!
//! So in both cases the octic is solved by a quartic and a quadratic.

use super::system::{Equations, Step};
use crate::field::{Field, Ring};
use crate::poly::Poly;

impl<F: Field> Equations<F> {
    pub(super) fn halves_of_point(&self, e: &F::Element, known: &[F::Element]) -> Step<F> {
        let (ring, field) = (&self.ring, self.ring.field());
        let [_, f1, f2, f3, f4] = self.taylor_at(e);
        let bind = |a: &F::Element| field.bind(a.clone());
        match known {
            [] => Step::Solve(self.square_root(&f1)),
            [u0] => {
                let [even, odd] = self.quartic_above_point([f1, f2, f3, f4]);
                Step::Solve(ring.add(&even, &ring.scale(&odd, u0)))
            }
            [_, u1] => Step::Solve(self.square_root(&field.sub(&f4, &field.double(u1)))),
            [u0, u1, a] => {
                let [f2, f3, u0, u1] = [&f2, &f3, u0, u1].map(bind);
                let linear = ring.poly([(u1.square() + u0.double() - f3).get(), field.double(a)]);
                let quadratic = self.square_root(&(f2 - (u1 * u0).double()).get());
                Step::Solve(ring.gcd(&quadratic, &linear))
            }
            [u0, u1, a, b, ..] => {
                let u = ring.poly([u0.clone(), u1.clone(), field.one()]);
                self.class(e, &u, &ring.poly([field.zero(), b.clone(), a.clone()]))
            }
        }
    }

    /// The quartic in `U1` as `even + U0·odd`, from `F1, …, F4`.
    fn quartic_above_point(&self, taylor: [F::Element; 4]) -> [Poly<F>; 2] {
        let ring = &self.ring;
        let [f1, f2, f3, f4] = taylor.map(|c| ring.bind(ring.constant(c)));
        let [u1, four] = [ring.x(), ring.integer(4)].map(|a| ring.bind(a));
        let (a_squared, rest) = (f4 - u1.double(), f3 - u1.square());
        let even = rest.square() + &four * (f1 - f2 * &a_squared);
        let odd = four * (u1.double() * a_squared - rest);
        [even.get(), odd.get()]
    }

    /// The octic whose roots are the `U1` of the halves of `(x − e, 0)`.
    pub(super) fn octic_above_point(&self, e: &F::Element) -> Poly<F> {
        let ring = &self.ring;
        let [_, f1, f2, f3, f4] = self.taylor_at(e);
        let [even, odd] = self.quartic_above_point([f1.clone(), f2, f3, f4]);
        ring.sub(&ring.square(&even), &ring.scale(&ring.square(&odd), &f1))
    }

    pub(super) fn halves_of_pair(
        &self,
        m: &F::Element,
        delta: &F::Element,
        known: &[F::Element],
    ) -> Step<F> {
        let (ring, field) = (&self.ring, self.ring.field());
        let k = self.cofactor(m, delta);
        let Some((sum, known)) = known.split_first() else {
            return Step::Solve(self.quartic_above_pair(delta, &k));
        };
        let Some((h, known)) = known.split_first() else {
            let middle = field.double(&field.sub(sum, &k[2]));
            return Step::Solve(ring.poly([delta.clone(), middle, field.one()]));
        };

        // As polynomials in U1.
        let constant = |c: &F::Element| ring.bind(ring.constant(c.clone()));
        let ([k0, k1, k2], u1) = (k.each_ref().map(constant), &ring.bind(ring.x()));
        let (h_term, delta_term) = (&constant(h), &constant(delta));
        let t = u1 + h_term;
        let twice_u0 = h_term * (h_term + (u1 - k2).double()) - delta_term;
        match known {
            [] => {
                let rest = delta_term * t.square() + (k0 * h_term).double();
                let first = twice_u0.square() + rest.double().double();
                let second = u1 * (u1 - constant(sum)) + k1 + delta_term;
                Step::Solve(ring.gcd(first.element(), second.element()))
            }
            [_] => self.scaling(h),
            [u1, s, ..] => {
                let [t, twice_u0] = [t, twice_u0].map(|a| ring.evaluate(a.element(), u1));
                let u0 = field.mul(&twice_u0, &ring.one_half());
                let line = ring.poly([field.mul(s, &t), s.clone()]);
                let v = ring.mul(&self.square_root(delta), &line);
                self.class(m, &ring.poly([u0, u1.clone(), field.one()]), &v)
            }
        }
    }

    /// `k0, k1, k2`.
    fn cofactor(&self, m: &F::Element, delta: &F::Element) -> [F::Element; 3] {
        let ring = &self.ring;
        let k = ring.quotient(&ring.translate(&self.f, m), &self.square_root(delta));
        [0, 1, 2].map(|i| ring.coefficient(&k, i))
    }

    /// `δ·S²·(S² − 4A) + 4(A·(S − k2) + B)² − 4B·S²·(S − k2)`.
    fn quartic_above_pair(&self, delta: &F::Element, k: &[F::Element; 3]) -> Poly<F> {
        let ring = &self.ring;
        let [k0, k1, k2, delta] =
            &[&k[0], &k[1], &k[2], delta].map(|c| ring.bind(ring.constant(c.clone())));
        let [sum, four] = &[ring.x(), ring.integer(4)].map(|a| ring.bind(a));
        let (a, b, excess) = (&(k1 + delta), &(k0 + k2 * delta), &(sum - k2));
        let cofactor = delta * (sum.square() - four * a) - four * b * excess;
        (sum.square() * cofactor + four * (a * excess + b).square()).get()
    }

    /// `δ` times the octic whose roots are the `U1` of the halves of `((x − m)² − δ, 0)`:
    /// `U1⁴` times the quartic at `S = (U1² + A)/U1`.
    pub(super) fn octic_above_pair(&self, m: &F::Element, delta: &F::Element) -> Poly<F> {
        let (ring, field) = (&self.ring, self.ring.field());
        let k = self.cofactor(m, delta);
        let numerator = ring.poly([field.add(&k[1], delta), field.zero(), field.one()]);
        let (mut octic, mut power) = (ring.zero(), ring.one());
        for c in self.quartic_above_pair(delta, &k).coefficients().iter().rev() {
            octic = ring.add(&ring.mul(&octic, &numerator), &ring.scale(&power, c));
            power = ring.mul(&power, &ring.x());
        }
        octic
    }
}
