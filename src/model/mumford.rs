//! Reading and writing classes in the coordinates of an equation.

use alloc::vec;
use alloc::vec::Vec;

use crate::Error;
use crate::curve::{Equation, ModelError, PointPair, residue};
use crate::field::{Field, Ring};

/// A class in the coordinates of `y² + h·y = f`: Magma's triple `(u, v, d)`.
///
/// `u` is monic and divides `v² + h·v − f`. The divisor `D` has the points `(x, v(x))` at the roots
/// of `u`, and `d − deg u` more at infinity.
///
/// | Model | `d` | Class | `v` |
/// |---|---|---|---|
/// | quintic | `deg u` | `D − d·∞` | `deg v < deg u` |
/// | sextic | 0 | the identity, `(1, 0)` | 0 |
/// | sextic, `deg u = 2` | 2 | `D − ∞₊ − ∞₋`, as in SageMath | `deg v < 2` |
/// | sextic, `deg u = 1` | 2 | the same | `s·x³ + v₀` |
/// | sextic, `u = 1` | 2 | the same | `s·x³ + v₂·x²` |
///
/// In the last two rows, `s` is the value of `y/x³` at the point at infinity that `D` holds, and
/// `v² + h·v − f` has degree at most `4 + deg u`. So each class has exactly one triple.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mumford<F: Field> {
    /// The coefficients of `u`, from the constant term to the leading one.
    pub u: Vec<F::Element>,
    /// The coefficients of `v`, likewise. Zero has none.
    pub v: Vec<F::Element>,
    /// The degree `d` of the divisor.
    pub degree: usize,
}

impl<F: Field> PartialEq for Mumford<F> {
    fn eq(&self, other: &Self) -> bool {
        self.u == other.u && self.v == other.v && self.degree == other.degree
    }
}

impl<F: Field> Eq for Mumford<F> {}

impl<F: Field> Equation<F> {
    /// The degree of `(u, v)`: that of `u`, or 2 on a sextic if `v` has a term in `x²` or `x³`.
    pub(super) fn implied_degree(&self, u: &[F::Element], v: &[F::Element]) -> usize {
        let degree = |a: &[F::Element]| a.iter().rposition(|c| !self.field().is_zero_vartime(c));
        let reaches_infinity = self.degree() == 6 && degree(v) >= Some(2);
        if reaches_infinity { 2 } else { degree(u).unwrap_or(0) }
    }

    /// Checks a triple, and returns its points on `w² = g`. The identity has none.
    pub(super) fn read(
        &self,
        u: &[F::Element],
        v: &[F::Element],
        degree: usize,
    ) -> Result<Option<PointPair<F>>, ModelError> {
        let ring = self.ring();
        let (u, v) = (ring.checked_poly(u)?, ring.checked_poly(v)?);
        if u.leading() != Some(&ring.field().one()) {
            return Err(Error::NotMonic.into());
        }
        if u.deg() > 2 {
            return Err(Error::NotReduced.into());
        }
        let is_sextic = self.degree() == 6;
        if degree != u.deg() && !(is_sextic && degree == 2) {
            return Err(ModelError::WrongDegree);
        }
        if is_sextic && degree == 1 {
            return Err(ModelError::OddDegree);
        }
        let at_infinity = degree - u.deg();
        if v != residue(ring, &v, 3, &u, at_infinity) {
            return Err(Error::NotReduced.into());
        }
        let w = ring.add(&v, self.half_h());
        let excess = ring.sub(&ring.square(&w), self.completed());
        if !residue(ring, &excess, 6, &u, at_infinity).is_zero() {
            return Err(ModelError::NotOnCurve);
        }
        // On a quintic this leaves w = 0 at infinity, which pads a single point to a pair.
        let v = residue(ring, &w, 3, &u, at_infinity);
        Ok((degree > 0).then_some(PointPair { u, v }))
    }

    /// The triple of two points of `w² = g`, or of none.
    pub(super) fn write(&self, pair: Option<&PointPair<F>>) -> Mumford<F> {
        let ring = self.ring();
        let Some(pair) = pair else {
            return Mumford { u: vec![ring.field().one()], v: Vec::new(), degree: 0 };
        };
        let u = ring.monic(&pair.u);
        let degree = if self.degree() == 6 { 2 } else { u.deg() };
        let v = residue(ring, &ring.sub(&pair.v, self.half_h()), 3, &u, degree - u.deg());
        Mumford { u: u.into_coefficients(), v: v.into_coefficients(), degree }
    }
}
