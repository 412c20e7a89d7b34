//! The map from an equation with a rational Weierstrass point to the canonical curve.
//!
//! Completing the square turns `y² + h·y = f` into `w² = g`, with `w = y + h/2` and
//! `g = f + h²/4`. One substitution then makes `g` a monic quintic:
//!
//! | `g` | `x` | `w` |
//! |---|---|---|
//! | a quintic with leading coefficient `c` | `X/c` | `Y/c²` |
//! | a sextic with least root `e`, and `c = g′(e)` | `e + c/X` | `c·Y/X³` |
//!
//! Bernatska (*Division polynomials in Mumford coordinates*, appendix A) also shifts `X` by
//! `g″(e)/10` to clear the term in `X⁴`. [`Curve`] allows that term, so the shift is left out, and
//! the map exists in every odd characteristic.

use core::array;

use super::mumford::Mumford;
use crate::curve::{Curve, Equation, ModelError, PointPair, Transform};
use crate::field::Field;
use crate::jacobian::Divisor;
use crate::poly::PolyRing;

/// An [`Equation`], an isomorphism to a canonical [`Curve`], and that curve.
///
/// A [`Jacobian`](crate::Jacobian) serves every equation, and is simpler to use.
///
/// Classes live on the curve, which computes with them. The model reads and writes them in the
/// coordinates of the equation; [`Mumford`] says what those mean. An equation that is already
/// canonical gets the identity map. Everything here takes public data only.
///
/// ```
/// use genus2::curve::{Equation, Model};
/// use genus2::field::{Fp127, Ring};
///
/// // Twice the point (0, 1) on y² = 1 − x⁶.
/// let integers = |list: &[i64]| list.iter().map(|&c| Fp127.integer(c)).collect::<Vec<_>>();
/// let model = Model::new(Equation::new(Fp127, &integers(&[1, 0, 0, 0, 0, 0, -1]), &[])?)?;
/// let class = model.divisor(&integers(&[0, 0, 1]), &integers(&[1]))?;
/// let opposite = model.curve().negate(&class)?;
/// assert_eq!(model.mumford(&opposite)?.v, integers(&[-1]));
/// # Ok::<(), genus2::curve::ModelError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Model<F: Field> {
    equation: Equation<F>,
    curve: Curve<F>,
    to_canonical: Transform<F>,
    from_canonical: Transform<F>,
}

impl<F: Field> Model<F> {
    /// Finds the canonical curve of an equation. On a sextic, the root that goes to infinity is
    /// the least in the order of [`compare_elements`](crate::poly::compare_elements).
    ///
    /// # Errors
    ///
    /// [`ModelError::NoRationalRoot`] for a sextic with no root in the field.
    pub fn new(equation: Equation<F>) -> Result<Self, ModelError> {
        Self::if_rooted(&equation).ok_or_else(|| ModelError::NoRationalRoot {
            extension_degree: equation.root_field().relative_degree(),
        })
    }

    /// The model of [`new`](Self::new), if there is one.
    pub(crate) fn if_rooted(equation: &Equation<F>) -> Option<Self> {
        let root = match equation.degree() {
            5 => None,
            _ => Some(equation.ring().roots(equation.completed()).ok()?.into_iter().next()?),
        };
        Some(Self::with_root(equation.clone(), root))
    }

    /// The model that sends this root of a sextic to infinity. A quintic takes `None`.
    pub(crate) fn with_root(equation: Equation<F>, root: Option<F::Element>) -> Self {
        let (ring, field, g) = (equation.ring(), equation.field(), equation.completed());
        let (zero, one) = (|| field.zero(), || field.one());
        let c = match &root {
            Some(e) => ring.evaluate(&ring.derivative(g), e),
            None => ring.coefficient(g, 5),
        };
        let inverse = field.invert_vartime(&c).expect("g is squarefree, so c is not zero");
        let (forward, backward) = match root {
            Some(e) => {
                let shift = field.neg(&field.mul(&e, &inverse));
                ([[c.clone(), e], [zero(), one()]], [[one(), zero()], [shift, inverse.clone()]])
            }
            None => (
                [[zero(), one()], [c.clone(), zero()]],
                [[zero(), one()], [inverse.clone(), zero()]],
            ),
        };
        let to_canonical = Transform { rows: forward, scale: inverse };
        let from_canonical = Transform { rows: backward, scale: c };
        let quintic =
            ring.scale(&to_canonical.form(ring, g, 6), &field.square(&to_canonical.scale));
        let coefficients = array::from_fn(|i| ring.coefficient(&quintic, i));
        let curve = Curve::new_unchecked(field.clone(), coefficients);
        Self { equation, curve, to_canonical, from_canonical }
    }

    /// The equation whose coordinates this model reads and writes.
    pub fn equation(&self) -> &Equation<F> {
        &self.equation
    }

    /// The canonical curve, on which the classes live.
    pub fn curve(&self) -> &Curve<F> {
        &self.curve
    }

    /// Whether the equation is that of the canonical curve, so that both maps are the identity.
    pub fn is_canonical(&self) -> bool {
        let equation = &self.equation;
        equation.h().is_empty() && equation.f()[5..] == [equation.field().one()]
    }

    /// The same equation and the same isomorphism over a larger field, into which `embed` maps
    /// this one. [`Model::new`] over that field could choose another root.
    ///
    /// # Errors
    ///
    /// Those of [`Equation::new`], which can arise only if `embed` is not a homomorphism.
    pub fn base_change<E: Field>(
        &self,
        extension: &E,
        embed: impl Fn(&F::Element) -> E::Element,
    ) -> Result<Model<E>, ModelError> {
        Ok(Model {
            equation: self.equation.base_change(extension, &embed)?,
            curve: Curve::new(extension.clone(), self.curve.coefficients().each_ref().map(&embed))?,
            to_canonical: self.to_canonical.map(&embed),
            from_canonical: self.from_canonical.map(&embed),
        })
    }

    /// The class `(u, v)` of the equation, on the canonical curve. Its [degree](Mumford) is that of
    /// `u`, or 2 on a sextic if `v` has a term in `x²` or `x³`.
    ///
    /// # Errors
    ///
    /// Those of [`divisor_of_degree`](Self::divisor_of_degree).
    pub fn divisor(&self, u: &[F::Element], v: &[F::Element]) -> Result<Divisor<F>, ModelError> {
        self.divisor_of_degree(u, v, self.equation.implied_degree(u, v))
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
        Ok(self.divisor_of_pair(self.equation.read(u, v, degree)?.as_ref()))
    }

    /// A class of the canonical curve, in the coordinates of the equation.
    ///
    /// # Errors
    ///
    /// [`ModelError::Curve`] for a class of another curve.
    pub fn mumford(&self, class: &Divisor<F>) -> Result<Mumford<F>, ModelError> {
        Ok(self.equation.write(self.pair_of_divisor(class)?.as_ref()))
    }

    /// The class on the canonical curve of two points of `w² = g`, or of none.
    pub(crate) fn divisor_of_pair(&self, pair: Option<&PointPair<F>>) -> Divisor<F> {
        let ring = self.equation.ring();
        match pair {
            Some(pair) => self.to_canonical.pair(ring, pair).class(ring, &self.curve),
            None => self.curve.identity(),
        }
    }

    /// The points on `w² = g` of a class of the canonical curve.
    pub(crate) fn pair_of_divisor(
        &self,
        class: &Divisor<F>,
    ) -> Result<Option<PointPair<F>>, crate::Error> {
        self.curve.check(&class.curve)?;
        let ring = self.equation.ring();
        Ok(PointPair::of(ring, class).map(|pair| self.from_canonical.pair(ring, &pair)))
    }

    /// The isomorphism from `w² = g` to the canonical curve, and its inverse.
    pub(crate) fn transforms(&self) -> [&Transform<F>; 2] {
        [&self.to_canonical, &self.from_canonical]
    }
}

impl<F: Field> From<Curve<F>> for Model<F> {
    fn from(curve: Curve<F>) -> Self {
        let identity = Transform::scaling(curve.field(), curve.field().one());
        let equation = Equation::from(&curve);
        Self { equation, curve, to_canonical: identity.clone(), from_canonical: identity }
    }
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
