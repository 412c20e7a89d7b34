//! Order 4 on a sextic: the 16 halves of a class `(w, 0)`, with `w = z² − δ` and `g = w·k`.
//!
//! A function `y − w·L`, with `L` linear, vanishes twice on a half: `k − w·L² = u²/κ`. So modulo
//! `w`, where `k ≡ A·z + B`, the form `u` is a multiple of a square root of `k`:
//!
//! ```text
//! N² = B² − δ·A²        ū = A·z + B + N  (or z, if that is zero)        ū² ≡ κ·k
//! ```
//!
//! Then `u = ū + t·w`, and `κ·L² = (κ·k − ū²)/w − 2t·ū − t²·w`. The right side is a square where
//! its discriminant vanishes, which is a quartic in `t` with leading coefficient `4δ`.

use crate::field::{Field, Ring};
use crate::poly::Poly;
use crate::torsion::system::{Equations, Step};

impl<F: Field> Equations<F> {
    /// The unknowns after `m` and `δ` are `N`, `t` and the leading coefficient of `L`.
    pub(in crate::torsion) fn halves_on_sextic(
        &self,
        m: &F::Element,
        delta: &F::Element,
        known: &[F::Element],
    ) -> Step<F> {
        let ring = &self.ring;
        let w = self.square_root(delta);
        let Some((norm, known)) = known.split_first() else {
            let k = ring.quotient(&ring.translate(&self.f, m), &w);
            let [b, a] =
                [0, 1].map(|i| ring.field().bind(ring.coefficient(&ring.reduce(&k, &w), i)));
            let delta = ring.field().bind(delta.clone());
            return Step::Solve(self.square_root(&(b.square() - delta * a.square()).get()));
        };
        let (u_bar, square) = self.pencil(m, &w, norm);
        let Some((t, known)) = known.split_first() else {
            return Step::Solve(self.discriminant(self.collect(&square)));
        };
        match self.linear_root(&self.combine(&square, t), known) {
            Ok(line) => self.pair(m, &ring.add(&u_bar, &ring.scale(&w, t)), &ring.mul(&w, &line)),
            Err(step) => step,
        }
    }

    /// `ū`, and `L²` as the coefficients of `1`, `t` and `t²`.
    fn pencil(&self, m: &F::Element, w: &Poly<F>, norm: &F::Element) -> (Poly<F>, [Poly<F>; 3]) {
        let ring = &self.ring;
        let k = ring.quotient(&ring.translate(&self.f, m), w);
        let residue = ring.reduce(&k, w);
        let u_bar = Some(ring.add(&residue, &ring.constant(norm.clone())));
        let u_bar = u_bar.filter(|u| !u.is_zero()).unwrap_or_else(|| ring.x());
        let u_squared = ring.square(&u_bar);
        let over_kappa = &ring.quotient(&residue, &ring.reduce(&u_squared, w));
        let constant = ring.quotient(&ring.sub(&k, &ring.mul(&u_squared, over_kappa)), w);
        let [linear, quadratic] =
            [&ring.double(&u_bar), w].map(|a| ring.neg(&ring.mul(a, over_kappa)));
        (u_bar, [constant, linear, quadratic])
    }

    /// A multiple of `∏ (U1 − ū1/t)` over the roots `t ≠ 0` of the quartic. Those are the halves
    /// with `deg u = 2`, and `U1` is the coefficient of `z` in the monic `u`.
    pub(in crate::torsion) fn quartic_on_sextic(
        &self,
        m: &F::Element,
        delta: &F::Element,
        norm: &F::Element,
    ) -> Poly<F> {
        let (ring, field) = (&self.ring, self.ring.field());
        let (u_bar, square) = self.pencil(m, &self.square_root(delta), norm);
        let quartic = self.discriminant(self.collect(&square));
        let (mut product, mut power) = (ring.zero(), field.one());
        for c in quartic.coefficients().iter().skip_while(|c| field.is_zero_vartime(c)) {
            product =
                ring.add(&ring.mul(&product, &ring.x()), &ring.constant(field.mul(c, &power)));
            power = field.mul(&power, &ring.coefficient(&u_bar, 1));
        }
        product
    }
}
