//! The division polynomials in one variable, and their factors.
//!
//! `ψ4` is the product of 15 octics, one above each class of order 2, and the octics are conjugate
//! as those classes are. The product over one Galois orbit is a piece of `ψ4` with coefficients in
//! the field of the curve. The pieces have degree at most 48 on a quintic, and are
//! factored one by one.

use alloc::vec;
use alloc::vec::Vec;

use super::ambient::Ambient;
use super::error::TorsionError;
use super::finder::Torsion;
use super::higher::Higher;
use super::solver::{Branch, Solver};
use super::system::{Family, Step};
use crate::curve::PointPair;
use crate::field::{Field, Ring};
use crate::poly::{ExtensionField, Factor, Meter, Poly, PolyRing};

/// A division polynomial: the monic product of `T − u1(D)` over a set of pairs `±D` of classes over
/// the algebraic closure.
///
/// It can have repeated roots, since several pairs can share `u1`. A root in the field need not
/// belong to a class over the field: it may come from the quadratic twist.
///
/// Only classes with `deg u = 2` count. So the degree is lower than stated on the few curves where
/// such a class has a point at infinity, and in characteristic `n` it is at most `(n² − 1)/2`. On a
/// sextic, every class of order 4 doubles to a pair of points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Psi {
    /// `ψ3`, of degree 40: the classes of order 3.
    Three,
    /// `ψ4`, of degree 120: the classes of exact order 4.
    Four,
    /// The part of `ψ4` of degree 80: the classes that double to a pair of points.
    FourAbovePairs,
    /// The part of `ψ4` of degree 40: the classes that double to a single point.
    FourAbovePoints,
    /// `ψ5`, of degree 312.
    Five,
    /// `ψ7`, of degree 1,200.
    Seven,
    /// `ψ11`, of degree 7,320.
    Eleven,
    /// `ψ13`, of degree 14,280.
    Thirteen,
    /// `ψ17`, of degree 41,760.
    Seventeen,
    /// `ψ19`, of degree 65,160.
    Nineteen,
}

impl Psi {
    /// `ψn`.
    ///
    /// # Errors
    ///
    /// [`TorsionError::NoDivisionPolynomial`] unless `n` is 4 or an odd prime up to 19.
    pub fn of_order(n: u32) -> Result<Self, TorsionError> {
        use Psi::*;
        let whole = [Three, Four, Five, Seven, Eleven, Thirteen, Seventeen, Nineteen];
        whole.into_iter().find(|psi| psi.order() == n).ok_or(TorsionError::NoDivisionPolynomial(n))
    }

    /// The exact order of the classes.
    pub fn order(self) -> u32 {
        match self {
            Self::Three => 3,
            Self::Four | Self::FourAbovePairs | Self::FourAbovePoints => 4,
            Self::Five => 5,
            Self::Seven => 7,
            Self::Eleven => 11,
            Self::Thirteen => 13,
            Self::Seventeen => 17,
            Self::Nineteen => 19,
        }
    }
}

impl<F: Field, C: Ambient<Field = F>> Torsion<'_, F, C> {
    /// A division polynomial of the curve's [model](Self::model).
    ///
    /// # Errors
    ///
    /// [`TorsionError::Stopped`], if it was [told to](Self::with_stop).
    pub fn division_polynomial(&self, psi: Psi) -> Result<Poly<F>, TorsionError> {
        let ring = &self.solver.equations.ring;
        let pieces = self.solver.pieces(psi, self.solver.meter)?;
        let product = pieces.iter().fold(ring.one(), |product, piece| ring.mul(&product, piece));
        self.solver.finish()?;
        Ok(product)
    }

    /// The irreducible factors of a division polynomial, as [`PolyRing::factor`] would list them.
    /// For `ψ4` this is much faster.
    ///
    /// # Errors
    ///
    /// [`TorsionError::Stopped`], if it was [told to](Self::with_stop).
    ///
    /// ```
    /// # use genus2::{Curve, crypto_bigint::U64, field::{PrimeField, Ring}};
    /// # use genus2::torsion::{Psi, Torsion};
    /// let field = PrimeField::new(U64::from_u16(1009))?;
    /// let f = [652, 348, 758, 334, 265].map(|c| field.integer(c)); // f0 … f4
    /// let curve = Curve::new(field.clone(), f)?;
    /// let factors = Torsion::new(&curve).factor(Psi::Three)?;
    /// // The curve has the class (x² + 588x + 790, 387x + 536), of order 3.
    /// let linear = [-588, 1].map(|c| field.integer(c));
    /// assert!(factors.iter().any(|factor| factor.poly.coefficients() == linear));
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    pub fn factor(&self, psi: Psi) -> Result<Vec<Factor<F>>, TorsionError> {
        let share = if psi.order() <= 4 { 1 } else { 4 };
        let pieces = self.solver.pieces(psi, self.solver.meter.part(0, share, 16))?;
        let factors =
            self.model().ring().factor_product(&pieces, self.solver.meter.part(share, 16, 16));
        self.solver.finish()?;
        Ok(factors)
    }
}

impl<F: Field> Solver<'_, F> {
    /// Monic polynomials whose product is `psi`.
    fn pieces(&self, psi: Psi, meter: Meter) -> Result<Vec<Poly<F>>, TorsionError> {
        let doubles: &[Family] = match (psi, self.equations.is_sextic()) {
            (Psi::Three, _) => return Ok(vec![self.psi3()]),
            (Psi::Four, false) => &[Family::Points, Family::Pairs],
            (Psi::Four | Psi::FourAbovePairs, _) => &[Family::Pairs],
            (Psi::FourAbovePoints, false) => &[Family::Points],
            (Psi::FourAbovePoints, true) => &[],
            _ => {
                return Ok(vec![
                    Higher::new(&self.jacobian).division_polynomial(psi.order(), meter)?,
                ]);
            }
        };
        let orbits = (doubles.iter().enumerate())
            .flat_map(|(index, &family)| self.branches(family, meter.step(index, doubles.len())));
        Ok(orbits.flat_map(|(double, _)| self.pieces_above(&double)).collect())
    }

    fn psi3(&self) -> Poly<F> {
        let (ring, field) = (&self.equations.ring, self.jacobian.field());
        let centres = match self.equations.trisections()[0] {
            Family::Thirds => self.equations.centres_of_thirds(),
            Family::ThirdsOnSextic => self.equations.centres_on_sextic(),
            _ => return self.psi3_from_orbits(),
        };
        // Substitute m = −T/2.
        let (ratio, mut power) = (field.neg(&ring.one_half()), field.one());
        let terms = centres.into_coefficients().into_iter().map(|c| {
            let term = field.mul(&c, &power);
            power = field.mul(&power, &ratio);
            term
        });
        ring.monic(&ring.poly(terms))
    }

    /// `ψ3` by its definition. The product over all the classes is its square.
    fn psi3_from_orbits(&self) -> Poly<F> {
        let ring = &self.equations.ring;
        let piece = |(Branch { field, .. }, pair): (Branch<F>, PointPair<_>)| {
            let over = PolyRing::new(field.clone());
            let u1 = over.coefficient(&over.monic(&pair.u), 1);
            (pair.u.deg() == 2).then(|| self.norm(&field, over.poly([field.neg(&u1), field.one()])))
        };
        let leaves = self.branches(Family::ThirdsByCartier, Meter::SILENT);
        let pieces: Vec<_> = leaves.into_iter().filter_map(piece).collect();
        ring.factor_product(&pieces, Meter::SILENT).iter().fold(ring.one(), |product, factor| {
            (0..factor.multiplicity / 2)
                .fold(product, |product, _| ring.mul(&product, &factor.poly))
        })
    }

    /// The product of the octics above an orbit of classes of order 2, in one or two pieces.
    fn pieces_above(&self, Branch { field, known }: &Branch<F>) -> Vec<Poly<F>> {
        // The octics and quartics are in U1 = u1 + 2·centre.
        let piece = |field: &ExtensionField<F>, poly, centre| {
            let ring = PolyRing::new(field.clone());
            self.norm(field, ring.translate(&ring.monic(&poly), &field.double(&centre)))
        };
        let (equations, centre) = (self.equations_over(field), &known[0]);
        if !equations.is_sextic() {
            let octic = match known.get(1) {
                None => equations.octic_above_point(centre),
                Some(delta) => equations.octic_above_pair(centre, delta),
            };
            return vec![piece(field, octic, centre.clone())];
        }
        let Step::Solve(quadratic) = equations.step(Family::HalvesOnSextic, known) else {
            unreachable!("a half has unknowns of its own");
        };
        let factors = equations.ring.factor_product(&[quadratic], Meter::SILENT);
        let above = |factor: &Factor<_>| {
            let (field, known) = field.adjoin(&factor.poly, known);
            let quartic =
                self.equations_over(&field).quartic_on_sextic(&known[0], &known[1], &known[2]);
            piece(&field, quartic, known[0].clone())
        };
        factors.iter().map(above).collect()
    }

    /// The product of the conjugates of a polynomial.
    fn norm(&self, field: &ExtensionField<F>, mut poly: Poly<ExtensionField<F>>) -> Poly<F> {
        let (ring, base) = (PolyRing::new(field.clone()), &self.equations.ring);
        let mut norm = poly.clone();
        for _ in 1..field.relative_degree() {
            poly = ring.poly(poly.coefficients().iter().map(|c| field.conjugate(c)));
            norm = ring.mul(&norm, &poly);
        }
        base.poly(norm.coefficients().iter().map(|c| base.coefficient(c, 0)))
    }
}
