//! Classes in the coordinates of a model.

use alloc::vec;
use alloc::vec::Vec;

use super::Model;
use crate::curve::{ModelError, PointPair};
use crate::field::{Field, Ring};
use crate::poly::{Poly, PolyRing};
use crate::{Curve, Divisor, Error};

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

impl<F: Field> Model<F> {
    /// The class `(u, v)` of the equation, on the canonical curve. Its [degree](Mumford) is that of
    /// `u`, or 2 on a sextic if `v` has a term in `x²` or `x³`.
    ///
    /// # Errors
    ///
    /// Those of [`divisor_of_degree`](Self::divisor_of_degree).
    pub fn divisor(&self, u: &[F::Element], v: &[F::Element]) -> Result<Divisor<F>, ModelError> {
        let field = self.equation.field();
        let degree = |a: &[F::Element]| a.iter().rposition(|c| !field.is_zero_vartime(c));
        let reaches_infinity = self.equation.degree() == 6 && degree(v) >= Some(2);
        self.divisor_of_degree(u, v, if reaches_infinity { 2 } else { degree(u).unwrap_or(0) })
    }

    /// The class [`(u, v, d)`](Mumford) of the equation, on the canonical curve.
    ///
    /// # Errors
    ///
    /// [`ModelError::NotOnCurve`], [`ModelError::OddDegree`], [`ModelError::WrongDegree`], or
    /// [`ModelError::Curve`] if the pair is not monic or not reduced.
    pub fn divisor_of_degree(
        &self,
        u: &[F::Element],
        v: &[F::Element],
        degree: usize,
    ) -> Result<Divisor<F>, ModelError> {
        let (equation, ring) = (&self.equation, self.equation.ring());
        let [u, v] = [u, v].map(|coefficients| ring.poly(coefficients.iter().cloned()));
        if u.leading() != Some(&ring.field().one()) {
            return Err(Error::NotMonic.into());
        }
        if u.deg() > 2 {
            return Err(Error::NotReduced.into());
        }
        let is_sextic = equation.degree() == 6;
        if degree != u.deg() && !(is_sextic && degree == 2) {
            return Err(ModelError::WrongDegree);
        }
        if is_sextic && degree == 1 {
            return Err(ModelError::OddDegree);
        }
        let at_infinity = degree - u.deg();
        if v != reduce_ordinate(ring, &v, &u, at_infinity) {
            return Err(Error::NotReduced.into());
        }
        let w = ring.add(&v, equation.half_h());
        let excess = ring.sub(&ring.square(&w), equation.completed());
        if excess.deg() > 6 - at_infinity || !ring.reduce(&excess, &u).is_zero() {
            return Err(ModelError::NotOnCurve);
        }
        if degree == 0 {
            return Ok(self.curve.identity());
        }
        Ok(self.to_canonical.pair(ring, &PointPair { u, v: w }).class(ring, &self.curve))
    }

    /// A class of the canonical curve, in the coordinates of the equation.
    ///
    /// # Errors
    ///
    /// [`ModelError::Curve`] for a class of another curve.
    pub fn mumford(&self, class: &Divisor<F>) -> Result<Mumford<F>, ModelError> {
        self.curve.check(&class.curve)?;
        let ring = self.equation.ring();
        let Some(pair) = PointPair::of(ring, class) else {
            return Ok(Mumford { u: vec![ring.field().one()], v: Vec::new(), degree: 0 });
        };
        let pair = self.from_canonical.pair(ring, &pair);
        let u = ring.monic(&pair.u);
        let degree = if self.equation.degree() == 6 { 2 } else { u.deg() };
        let v = ring.sub(&pair.v, self.equation.half_h());
        let v = reduce_ordinate(ring, &v, &u, degree - u.deg());
        Ok(Mumford { u: u.into_coefficients(), v: v.into_coefficients(), degree })
    }
}

/// `v` modulo `u`, except for the top terms of a cubic, one for each point at infinity.
fn reduce_ordinate<F: Field>(
    ring: &PolyRing<F>,
    v: &Poly<F>,
    u: &Poly<F>,
    at_infinity: usize,
) -> Poly<F> {
    let kept = |i| if i + at_infinity < 4 { ring.field().zero() } else { ring.coefficient(v, i) };
    let top = ring.poly((0..4).map(kept));
    ring.add(&top, &ring.reduce(&ring.sub(v, &top), u))
}

impl<F: Field> PointPair<F> {
    /// The points of a class, with infinity as the second if it has one. The identity has none.
    pub(crate) fn of(ring: &PolyRing<F>, class: &Divisor<F>) -> Option<Self> {
        let pair = || Self { u: ring.poly(class.u().clone()), v: ring.poly(class.v().clone()) };
        (!class.is_identity()).then(pair)
    }

    /// The class of two points that are known to lie on this canonical curve.
    pub(crate) fn class(&self, ring: &PolyRing<F>, curve: &Curve<F>) -> Divisor<F> {
        let u = ring.monic(&self.u);
        let v = ring.reduce(&self.v, &u);
        curve.divisor_unchecked(
            [0, 1, 2].map(|i| ring.coefficient(&u, i)),
            [0, 1].map(|i| ring.coefficient(&v, i)),
            u.deg() as u8,
        )
    }
}
