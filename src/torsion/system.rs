//! Torsion as triangular systems of equations.
//!
//! Each family of classes is cut out by a chain of polynomials in one unknown each, whose
//! coefficients depend on the unknowns before it. Solutions and classes correspond one to one, and
//! a solution generates the same field as its class. So taking roots at each step lists the
//! rational classes, and adjoining a root of each irreducible factor lists the Galois orbits.
//! Repeated roots and classes that share coordinates need no cases of their own.

use core::array;

use crate::curve::{Equation, PointPair};
use crate::field::{Field, Ring};
use crate::poly::{Meter, Poly, PolyRing};

/// A family of torsion classes, with its unknowns in the order they are solved for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    /// The 5 classes `(x − e, 0)` of order 2: `e`.
    Points,
    /// The 10 classes `((x − m)² − δ, 0)` of order 2, or a sextic's 15: `m, δ`.
    Pairs,
    /// The 80 classes of order 3 on a quintic: `m, g, h, s`.
    Thirds,
    /// The 16 halves of one of the `Points`: `e`, then `U0, U1, a, b`.
    HalvesOfPoint,
    /// The 16 halves of one of the `Pairs`: `m, δ`, then `S, h, U1, s`.
    HalvesOfPair,
    /// The classes of order 3 on a sextic that have `deg u = 2`.
    ThirdsOnSextic,
    /// The others, of which a general sextic has none.
    ThirdsAtInfinity,
    /// The 16 halves of one of the `Pairs` on a sextic: `m, δ`, then `N, t, L`.
    HalvesOnSextic,
    /// The classes of order 3 in characteristic 3: `G1, G2`.
    ThirdsByCartier,
}

/// What follows from the unknowns found so far.
pub(super) enum Step<F: Field> {
    /// The next unknown is a root of this nonzero polynomial.
    Solve(Poly<F>),
    /// The solution is complete.
    Class(PointPair<F>),
}

/// The equations of one curve over one field.
pub(super) struct Equations<F: Field> {
    pub(super) ring: PolyRing<F>,
    pub(super) f: Poly<F>,
}

impl<F: Field> Equations<F> {
    /// For a monic quintic or any sextic.
    pub(super) fn new(equation: &Equation<F>) -> Self {
        Self { ring: equation.ring().clone(), f: equation.completed().clone() }
    }

    pub(super) fn is_sextic(&self) -> bool {
        self.f.deg() == 6
    }

    /// The families of order 2, each with that of its halves.
    pub(super) fn halvings(&self) -> &'static [(Family, Family)] {
        match self.is_sextic() {
            true => &[(Family::Pairs, Family::HalvesOnSextic)],
            false => {
                &[(Family::Points, Family::HalvesOfPoint), (Family::Pairs, Family::HalvesOfPair)]
            }
        }
    }

    /// The families of order 3. The first takes nearly all the time.
    pub(super) fn trisections(&self) -> &'static [Family] {
        match self.is_sextic() {
            _ if self.ring.integer(3).is_zero() => &[Family::ThirdsByCartier],
            true => &[Family::ThirdsOnSextic, Family::ThirdsAtInfinity],
            false => &[Family::Thirds],
        }
    }

    /// The step after the unknowns in `known`.
    pub(super) fn step(&self, family: Family, known: &[F::Element]) -> Step<F> {
        match family {
            Family::Points => self.points(known),
            Family::Pairs => self.pairs(known),
            Family::Thirds => self.thirds(known),
            Family::HalvesOfPoint => self.halves_of_point(&known[0], &known[1..]),
            Family::HalvesOfPair => self.halves_of_pair(&known[0], &known[1], &known[2..]),
            Family::ThirdsOnSextic => self.thirds_on_sextic(known),
            Family::ThirdsAtInfinity => self.thirds_at_infinity(known),
            Family::HalvesOnSextic => self.halves_on_sextic(&known[0], &known[1], &known[2..]),
            Family::ThirdsByCartier => self.thirds_by_cartier(known),
        }
    }

    /// `F0, F1, …` as polynomials in `m`, where `f(m + z) = Σ Fi·zⁱ`.
    pub(super) fn taylor<const N: usize>(&self) -> [Poly<F>; N] {
        let field = self.ring.field();
        array::from_fn(|i| {
            let mut binomial = 1;
            self.ring.poly(self.f.coefficients().iter().skip(i).zip(1..).map(|(c, j)| {
                let term = field.mul(c, &field.integer(binomial));
                binomial = binomial * (i as i64 + j) / j;
                term
            }))
        })
    }

    /// `F0, F1, …` at one `m`.
    pub(super) fn taylor_at<const N: usize>(&self, m: &F::Element) -> [F::Element; N] {
        let moved = self.ring.translate(&self.f, m);
        array::from_fn(|i| self.ring.coefficient(&moved, i))
    }

    /// The class `(u, v mod u)`, for polynomials in `z = x − centre`.
    pub(super) fn class(&self, centre: &F::Element, u: &Poly<F>, v: &Poly<F>) -> Step<F> {
        self.pair(centre, u, &self.ring.reduce(v, u))
    }

    /// The class of a quadratic form `u` and a cubic form `v` in `z = x − centre`.
    pub(super) fn pair(&self, centre: &F::Element, u: &Poly<F>, v: &Poly<F>) -> Step<F> {
        let [u, v] = [u, v].map(|a| self.ring.translate(a, &self.ring.field().neg(centre)));
        Step::Class(PointPair { u, v })
    }

    /// The step after unknowns that belong to no class.
    pub(super) fn no_solution(&self) -> Step<F> {
        Step::Solve(self.ring.one())
    }

    /// The polynomial whose roots are the square roots of `square`.
    pub(super) fn square_root(&self, square: &F::Element) -> Poly<F> {
        let field = self.ring.field();
        self.ring.poly([field.neg(square), field.zero(), field.one()])
    }

    /// The step that finds `s = 1/√(2h)`. It has no solution for `h = 0`, which gives no class.
    pub(super) fn scaling(&self, h: &F::Element) -> Step<F> {
        let field = self.ring.field();
        Step::Solve(self.ring.poly([field.integer(-1), field.zero(), field.double(h)]))
    }
}

/// Shares a stretch of the progress bar between solving an equation and what follows.
pub(super) fn share(meter: Meter, degree: usize) -> [Meter; 2] {
    let (own, total) = (degree, degree + 8);
    [meter.part(0, own, total), meter.part(own, total, total)]
}
