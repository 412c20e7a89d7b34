//! Order 3 on a sextic, in characteristic above 3: the cubics `G` for which `G² − g = λ·u³`.
//!
//! If `deg u = 2`, centre `z` on its roots and put `t = z²`. With `G = z·A(t) + B(t)` and
//! `g = z·O(t) + E(t)`, the identity says that `2AB = O` and that `t·A² + B² − E` is a cube. So a
//! factorisation `2·A₀·B₀ = O` gives `A = α·A₀` and `B = B₀/α`, and the cube fixes `K = α²`.
//! If `O = 0`, then `G` is even or odd, and the class comes from an elliptic quotient.
//!
//! If `deg u < 2`, then `G` agrees with `√g` at infinity in all but its constant term.

use crate::field::{Field, Ring};
use crate::poly::Poly;
use crate::torsion::system::{Equations, Step};

impl<F: Field> Equations<F> {
    /// The unknowns are `m`, a root `γ` of `γ² − F3·γ + F1·F5` that picks `A₀`, then `K` and `α`.
    pub(in crate::torsion) fn thirds_on_sextic(&self, known: &[F::Element]) -> Step<F> {
        let (ring, field) = (&self.ring, self.ring.field());
        let Some((m, known)) = known.split_first() else {
            return Step::Solve(self.centres_on_sextic());
        };
        let [f0, f1, f2, f3, f4, f5, f6] = self.taylor_at(m);
        let (odd, even) = (ring.poly([&f1, &f3, &f5].map(Clone::clone)), [f0, f2, f4, f6]);
        if odd.is_zero() {
            return self.thirds_of_quotient(m, even, known);
        }
        let Some((gamma, known)) = known.split_first() else {
            return Step::Solve(ring.poly([field.mul(&f1, &f5), field.neg(&f3), field.one()]));
        };
        // The two are proportional, and one is not zero.
        let factors = [[gamma.clone(), f5], [f1, field.sub(&f3, gamma)]].map(|a| ring.poly(a));
        let a = &factors[usize::from(factors[0].is_zero())];
        let b = &ring.quotient(&odd, &ring.double(a));
        let cube =
            [ring.square(b), ring.neg(&ring.poly(even)), ring.mul(&ring.x(), &ring.square(a))];
        match known {
            [] => Step::Solve(self.where_cube(&cube)),
            [k] if field.is_zero_vartime(k) || self.combine(&cube, k).deg() < 3 => {
                self.no_solution()
            }
            [k] => Step::Solve(self.square_root(k)),
            [_, alpha, ..] => {
                let (a, b) =
                    (ring.scale(a, alpha), ring.quotient(b, &ring.constant(alpha.clone())));
                self.third(m, &self.interleave(&b, &a))
            }
        }
    }

    /// For `g = E(z²)`. An even `G = B(z²)` has `B² = E − F6·(t − d)³`, and `z ↦ 1/z` makes an odd
    /// one even. The unknowns are 0 for even or 1 for odd, `d`, and the leading coefficient of `B`.
    fn thirds_of_quotient(
        &self,
        m: &F::Element,
        mut even: [F::Element; 4],
        known: &[F::Element],
    ) -> Step<F> {
        let (ring, field) = (&self.ring, self.ring.field());
        let Some((parity, known)) = known.split_first() else {
            return Step::Solve(ring.poly([0, -1, 1].map(|c| field.integer(c))));
        };
        let is_odd = !field.is_zero_vartime(parity);
        if is_odd {
            even.reverse();
        }
        let [low @ .., top] = even;
        let term = |c: [i64; 3]| ring.poly(c.map(|c| field.mul(&top, &field.integer(c))));
        let square = [ring.poly(low), term([0, 0, 3]), term([0, -3, 0]), term([1, 0, 0])];
        let Some((d, known)) = known.split_first() else {
            return Step::Solve(self.discriminant(self.collect(&square)));
        };
        if is_odd && field.is_zero_vartime(d) {
            return self.no_solution();
        }
        match self.linear_root(&self.combine(&square, d), known) {
            Ok(line) if is_odd => {
                let reversed = ring.poly([1, 0].map(|i| ring.coefficient(&line, i)));
                self.third(m, &self.interleave(&ring.zero(), &reversed))
            }
            Ok(line) => self.third(m, &self.interleave(&line, &ring.zero())),
            Err(step) => step,
        }
    }

    /// The classes with a point at infinity. The unknowns are `s = √g6` and `c` in `G = s·K + c`.
    pub(in crate::torsion) fn thirds_at_infinity(&self, known: &[F::Element]) -> Step<F> {
        let ring = &self.ring;
        let Some((s, known)) = known.split_first() else {
            return Step::Solve(self.square_root(&ring.coefficient(&self.f, 6)));
        };
        let (root, rest) = self.root_at_infinity();
        let root = ring.scale(&root, s);
        match known {
            [] => Step::Solve(self.where_cube(&[ring.neg(&rest), ring.double(&root), ring.one()])),
            [c, ..] => {
                self.third(&ring.field().zero(), &ring.add(&root, &ring.constant(c.clone())))
            }
        }
    }

    /// The monic cubic `K` for which `R = g − g6·K²` has degree at most 2, and `R`.
    pub(super) fn root_at_infinity(&self) -> (Poly<F>, Poly<F>) {
        let ring = &self.ring;
        let monic = ring.monic(&self.f);
        // Each of Newton's steps doubles the number of correct terms.
        let newton =
            |k: Poly<F>| ring.scale(&ring.add(&ring.quotient(&monic, &k), &k), &ring.one_half());
        let root = newton(newton(ring.mul(&ring.x(), &ring.square(&ring.x()))));
        let rest =
            ring.sub(&self.f, &ring.scale(&ring.square(&root), &ring.coefficient(&self.f, 6)));
        (root, rest)
    }

    /// The polynomial in `T` that vanishes where the cubic form `Σ formsᵢ·Tⁱ` is a multiple of a
    /// cube: the gcd of the coefficients of its Hessian.
    fn where_cube(&self, forms: &[Poly<F>]) -> Poly<F> {
        let ring = &self.ring;
        let [c0, c1, c2, c3] = &self.collect(forms).map(|c| ring.bind(c));
        let [three, nine] = &[3, 9].map(|n| ring.bind(ring.integer(n)));
        let hessian = [
            c2.square() - three * c1 * c3,
            c1 * c2 - nine * c0 * c3,
            c1.square() - three * c0 * c2,
        ];
        hessian.iter().fold(ring.zero(), |gcd, c| ring.gcd(&gcd, c.element()))
    }

    /// `even(z²) + z·odd(z²)`, for linear parts.
    fn interleave(&self, even: &Poly<F>, odd: &Poly<F>) -> Poly<F> {
        self.ring.poly((0..4).map(|i| self.ring.coefficient([even, odd][i % 2], i / 2)))
    }

    /// The class of a cubic `G` in `z`, for which `G² − g` is known to be a multiple of a cube.
    fn third(&self, m: &F::Element, cubic: &Poly<F>) -> Step<F> {
        let ring = &self.ring;
        let cube = ring.monic(&ring.sub(&ring.square(cubic), &ring.translate(&self.f, m)));
        let top = (0..cube.deg() / 3).fold(ring.one(), |power, _| ring.mul(&power, &ring.x()));
        let newton = |u: Poly<F>| {
            let sum = ring.add(&ring.double(&u), &ring.quotient(&cube, &ring.square(&u)));
            ring.monic(&sum)
        };
        self.pair(m, &newton(newton(top)), cubic)
    }
}
