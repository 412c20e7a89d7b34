//! Other models of a genus-2 curve, and their maps to the canonical one. Public data only.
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

mod class;
mod point;

use alloc::vec::Vec;
use core::array;

pub use class::Mumford;
pub use point::ModelPoint;

use crate::curve::{Curve, Equation, ModelError, Transform};
use crate::field::Field;

/// An [`Equation`], an isomorphism to a canonical [`Curve`], and that curve.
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
        if equation.degree() == 5 {
            return Ok(Self::with_root(equation, None));
        }
        let (ring, g) = (equation.ring(), equation.completed());
        match ring.roots(g).into_iter().flatten().next() {
            Some(root) => Ok(Self::with_root(equation, Some(root))),
            None => {
                let degrees = ring.factor(g).into_iter().flatten().map(|factor| factor.poly.deg());
                Err(ModelError::NoRationalRoot { extension_degree: degrees.fold(6, usize::min) })
            }
        }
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
        let equation = &self.equation;
        let [f, h] = [equation.f(), equation.h()].map(|a| a.iter().map(&embed).collect::<Vec<_>>());
        Ok(Model {
            equation: Equation::new(extension.clone(), &f, &h)?,
            curve: Curve::new(extension.clone(), self.curve.coefficients().each_ref().map(&embed))?,
            to_canonical: self.to_canonical.map(&embed),
            from_canonical: self.from_canonical.map(&embed),
        })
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
