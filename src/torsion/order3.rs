//! Order 3 on a quintic, in characteristic above 3.
//!
//! `3D = 0` says that a function `y − s·G(x)`, with `G` a monic cubic, vanishes three times on `D`:
//! `G² − 2h·f = u³`, where `2h·s² = 1`. Then `v = s·G mod u`. Put `z = x − m` with `m = −u1/2`, so
//! that `u = z² − d` and `f = Σ Fi·zⁱ`. The coefficients of `z⁵, z⁴, z³` and `z` give
//!
//! ```text
//! G = z³ + h·z² + g·z + h·ḡ        3d = 2h·F4 − h² − 2g        g + ḡ = F3        g·ḡ = F1
//! ```
//!
//! Those of `z²` and `1` leave a quartic and a cubic in `h`: see [`conditions`]. Their resultant
//! lies in the ring `F[m][g]`, which is quadratic over `F[m]`, and its norm is a constant times
//! `ψ3(−2m)`. Nothing is divided or interpolated, so this holds over the smallest fields too.

use alloc::vec::Vec;
use core::{array, iter};

use super::system::{Equations, Step};
use crate::field::{Field, Ring};
use crate::poly::{Poly, PolyRing};

impl<F: Field> Equations<F> {
    pub(super) fn thirds(&self, known: &[F::Element]) -> Step<F> {
        let (ring, field) = (&self.ring, self.ring.field());
        let Some((m, known)) = known.split_first() else {
            return Step::Solve(self.centres_of_thirds());
        };
        let [f0, f1, f2, f3, f4] = self.taylor_at(m);
        match known {
            [] => Step::Solve(ring.poly([f1, field.neg(&f3), field.one()])),
            [g] => {
                let (quartic, cubic) = conditions(field, [f0, f2, f3, f4], g.clone());
                let quartic = ring.poly(quartic.into_iter().chain([field.one()]));
                Step::Solve(ring.gcd(&quartic, &ring.poly(cubic)))
            }
            [_, h] => self.scaling(h),
            [g, h, s, ..] => {
                let [f3, f4, g, h] = [f3, f4, g.clone(), h.clone()].map(|a| field.bind(a));
                let three_d = (f4.double() - &h) * &h - g.double();
                let u = ring.poly([(-three_d).get(), field.zero(), field.integer(3)]);
                let cubic = ring.poly([(&h * (f3 - &g)).get(), g.get(), h.get(), field.one()]);
                self.class(m, &ring.monic(&u), &ring.scale(&cubic, s))
            }
        }
    }

    /// A constant times `ψ3(−2m)`.
    pub(super) fn centres_of_thirds(&self) -> Poly<F> {
        let ring = &self.ring;
        let [f0, f1, f2, f3, f4] = self.taylor();
        let cover = DoubleCover::new(ring, f3.clone(), &f1);
        let taylor = [f0, f2, f3, f4].map(|a| [a, ring.zero()]);
        let (quartic, cubic) = conditions(&cover, taylor, [ring.zero(), ring.one()]);
        cover.norm(resultant(&cover, &quartic, cubic))
    }
}

/// The two conditions on `h`, constant terms first: a monic quartic, without its leading one, and
/// a cubic. With `P = 2ḡ·h² − 2F2·h + g²`, the coefficients of `z²` and `1` in `G² − 2h·f = u³` are
/// `P = 3d²` and `ḡ²·h² − 2F0·h = −d³`, and
///
/// ```text
/// quartic   = 9d² − 3P
/// h · cubic = 9(ḡ²·h² − 2F0·h) + 3d·P + 2g·quartic
/// ```
///
/// The factor `h` that comes out belongs to no class.
fn conditions<R: Ring>(
    ring: &R,
    taylor: [R::Element; 4],
    g: R::Element,
) -> ([R::Element; 4], [R::Element; 4]) {
    let [f0, f2, f3, f4] = &taylor.map(|a| ring.bind(a));
    let n = |n| ring.bind(ring.integer(n));
    let g = &ring.bind(g);
    let (g_bar, g_squared, f4_g) = (f3 - g, g.square(), f4 * g);
    let gap = g - &g_bar;
    let quartic =
        [g_squared, n(6) * f2 - n(8) * &f4_g, n(4) * (f4.square() + g) - n(6) * &g_bar, n(-4) * f4];
    let cubic = [
        g * (n(16) * f2 - n(14) * &f4_g) - n(18) * f0,
        &gap * (n(7) * g - n(9) * &g_bar) + n(4) * f4 * (f4_g.double() - f2),
        (f2 - (f4 * &gap + &f4_g).double()).double(),
        gap.double(),
    ];
    (quartic.map(|a| a.get()), cubic.map(|a| a.get()))
}

/// The resultant of a monic quartic and a cubic: the determinant of multiplication by the cubic
/// modulo the quartic, by Laplace's expansion along two rows.
pub(super) fn resultant<R: Ring>(
    ring: &R,
    quartic: &[R::Element; 4],
    cubic: [R::Element; 4],
) -> R::Element {
    let times_h = |row: &[R::Element; 4]| {
        let minus_top = ring.neg(&row[3]);
        array::from_fn(|i| match ring.mul(&minus_top, &quartic[i]) {
            product if i == 0 => product,
            product => ring.add(&product, &row[i - 1]),
        })
    };
    let second = times_h(&cubic);
    let third = times_h(&second);
    let fourth = times_h(&third);

    let minor = |upper: &[R::Element; 4], lower: &[R::Element; 4], i: usize, j: usize| {
        let negated = ring.neg(&upper[j]);
        ring.sum_of_products([(&upper[i], &lower[j]), (&negated, &lower[i])].iter().copied())
    };
    // The even permutations of the columns, up to swapping within both pairs.
    let columns =
        [[0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2], [1, 2, 0, 3], [1, 3, 2, 0], [2, 3, 0, 1]];
    let upper = columns.map(|[i, j, _, _]| minor(&cubic, &second, i, j));
    let lower = columns.map(|[_, _, i, j]| minor(&third, &fourth, i, j));
    ring.sum_of_products(iter::zip(&upper, &lower))
}

/// The ring `F[m][g]` with `g² = trace·g − norm`. The element `a + b·g` is `[a, b]`.
pub(super) struct DoubleCover<'a, F: Field> {
    ring: &'a PolyRing<F>,
    trace: Poly<F>,
    minus_norm: Poly<F>,
}

impl<'a, F: Field> DoubleCover<'a, F> {
    pub(super) fn new(ring: &'a PolyRing<F>, trace: Poly<F>, norm: &Poly<F>) -> Self {
        Self { ring, trace, minus_norm: ring.neg(norm) }
    }

    pub(super) fn norm(&self, element: [Poly<F>; 2]) -> Poly<F> {
        let [a, b] = element.map(|a| self.ring.bind(a));
        let [trace, minus_norm] =
            [&self.trace, &self.minus_norm].map(|a| self.ring.bind(a.clone()));
        (&a * (&a + trace * &b) - minus_norm * b.square()).get()
    }
}

impl<F: Field> Ring for DoubleCover<'_, F> {
    type Element = [Poly<F>; 2];

    fn zero(&self) -> Self::Element {
        [self.ring.zero(), self.ring.zero()]
    }

    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    fn integer(&self, n: i64) -> Self::Element {
        [self.ring.integer(n), self.ring.zero()]
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        [0, 1].map(|i| self.ring.add(&a[i], &b[i]))
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        [0, 1].map(|i| self.ring.sub(&a[i], &b[i]))
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.sum_of_products(iter::once((a, b)))
    }

    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)> + Clone,
    ) -> Self::Element {
        let (mut constant, mut linear, mut quadratic) = (Vec::new(), Vec::new(), Vec::new());
        for ([a0, a1], [b0, b1]) in terms {
            constant.push((a0, b0));
            linear.extend([(a0, b1), (a1, b0)]);
            quadratic.push((a1, b1));
        }
        let quadratic = self.ring.sum_of_products(quadratic.iter().copied());
        constant.push((&quadratic, &self.minus_norm));
        linear.push((&quadratic, &self.trace));
        [constant, linear].map(|terms| self.ring.sum_of_products(terms.iter().copied()))
    }
}
