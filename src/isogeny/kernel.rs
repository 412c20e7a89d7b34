//! Kernels of Richelot isogenies, as splittings of the curve's sextic.

use alloc::vec::Vec;

use super::quadratics::normalized;
use super::{IsogenyError, Splitting, search};
use crate::curve::{Equation, Model, PointPair};
use crate::field::{Field, Ring};
use crate::{Divisor, Error};

/// A maximal isotropic subgroup of `J[2]` that is rational as a subgroup: the kernel of a Richelot
/// isogeny defined over the field. It belongs to one [`Equation`], which need not have a root.
///
/// ```
/// use genus2::curve::Equation;
/// use genus2::field::{Fp127, Ring};
/// use genus2::isogeny::Kernel;
///
/// // y² = x(x − 1)(x − 2)(x − 5)(x − 11). One step on, the way back is among the kernels.
/// let equation = Equation::new(Fp127, &[0, 110, -197, 105, -19, 1].map(|c| Fp127.integer(c)), &[])?;
/// let back = Kernel::all(&equation)[0].dual()?;
/// assert!(Kernel::all(back.equation()).contains(&back));
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Kernel<F: Field> {
    pub(super) equation: Equation<F>,
    pub(super) splitting: Splitting<F>,
}

impl<F: Field> Kernel<F> {
    /// Every kernel of the curve, in a fixed order in which those with rational classes come first.
    /// There are at most 15.
    pub fn all(equation: &Equation<F>) -> Vec<Self> {
        let splittings = search::splittings(equation.ring(), equation.completed()).into_iter();
        splittings.map(|splitting| Self { equation: equation.clone(), splitting }).collect()
    }

    /// The kernel that two classes of order 2 generate.
    ///
    /// # Errors
    ///
    /// [`IsogenyError::WrongShape`], [`IsogenyError::NotIsotropic`], or [`IsogenyError::Curve`] for
    /// a class of another curve.
    pub fn generated_by(
        model: &Model<F>,
        p: &Divisor<F>,
        q: &Divisor<F>,
    ) -> Result<Self, IsogenyError> {
        let (ring, curve) = (model.equation().ring(), model.curve());
        let form = |class: &Divisor<F>| {
            curve.check(&class.curve)?;
            let pair = PointPair::of(ring, class).filter(|pair| pair.v.is_zero() && p != q);
            pair.map(|pair| pair.u).ok_or(IsogenyError::WrongShape)
        };
        let (first, second) = (form(p)?, form(q)?);
        // Two distinct classes pair to one exactly when they share no Weierstrass point.
        let quartic = ring.mul(&first, &second);
        let division = ring.div_rem(&curve.polynomial(), &quartic);
        let (third, _) = division
            .filter(|(_, remainder)| remainder.is_zero() && quartic.deg() > 2)
            .ok_or(IsogenyError::NotIsotropic)?;
        let [_, from_canonical] = model.transforms();
        let factors = [first, second, third].map(|g| from_canonical.form(ring, &g, 2));
        let splitting = Splitting::Rational(normalized(ring, &factors));
        Ok(Self { equation: model.equation().clone(), splitting })
    }

    /// The equation of the domain.
    pub fn equation(&self) -> &Equation<F> {
        &self.equation
    }

    /// The three quadratics. The roots of each are the support of a class of the kernel.
    pub fn splitting(&self) -> &Splitting<F> {
        &self.splitting
    }

    /// The rational classes of order 2 in the kernel: three, or one if the others are conjugate.
    ///
    /// # Errors
    ///
    /// [`IsogenyError::Curve`] if `model` has another equation.
    pub fn classes(&self, model: &Model<F>) -> Result<Vec<Divisor<F>>, IsogenyError> {
        self.check(model)?;
        let (ring, [to_canonical, _]) = (self.equation.ring(), model.transforms());
        let class = |u| to_canonical.pair(ring, &PointPair { u, v: ring.zero() });
        let factors = self.splitting.rational_factors(ring).into_iter();
        Ok(factors.map(|u| class(u).class(ring, model.curve())).collect())
    }

    pub(super) fn check(&self, model: &Model<F>) -> Result<(), Error> {
        (self.equation == *model.equation()).then_some(()).ok_or(Error::CurveMismatch)
    }
}

impl<F: Field> PartialEq for Kernel<F> {
    fn eq(&self, other: &Self) -> bool {
        self.splitting == other.splitting && self.equation == other.equation
    }
}

impl<F: Field> Eq for Kernel<F> {}
