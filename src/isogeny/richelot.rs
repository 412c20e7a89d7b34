//! One `(2, 2)`-isogeny, as a map on classes.

use super::halves::Halves;
use super::image::QuinticMap;
use super::{Codomain, IsogenyError, Kernel, ProductPoint, codomain};
use crate::Divisor;
use crate::curve::{Model, PointPair, Transform};
use crate::field::Field;

/// The isogeny with a given [`Kernel`], between canonical curves. For any other curve, and for
/// products, see [`Isogeny`](super::Isogeny).
#[derive(Clone, Debug)]
pub struct Richelot<F: Field> {
    domain: Model<F>,
    kernel: Kernel<F>,
    codomain: Codomain<F>,
    /// The factor on `y` from Richelot's sextic to the codomain: one, except in a dual.
    scale: F::Element,
    /// Present exactly when the codomain is a [`Codomain::Jacobian`].
    correspondence: Option<QuinticMap<F>>,
    /// Present exactly when the codomain is a [`Codomain::Product`].
    halves: Option<Halves<F>>,
}

impl<F: Field> Richelot<F> {
    /// The isogeny from the Jacobian of `domain` to [`Kernel::codomain`].
    ///
    /// # Errors
    ///
    /// [`IsogenyError::Curve`] if the kernel belongs to another equation.
    pub fn new(domain: &Model<F>, kernel: &Kernel<F>) -> Result<Self, IsogenyError> {
        kernel.check(domain)?;
        Ok(Self::from_kernel(domain.clone(), kernel.clone()))
    }

    /// For a kernel that is known to belong to the domain.
    pub(super) fn from_kernel(domain: Model<F>, kernel: Kernel<F>) -> Self {
        let (codomain, one) = (kernel.codomain(), kernel.equation.field().one());
        Self::assemble(domain, kernel, codomain, one)
    }

    fn assemble(
        domain: Model<F>,
        kernel: Kernel<F>,
        codomain: Codomain<F>,
        scale: F::Element,
    ) -> Self {
        let correspondence = match &codomain {
            // Richelot's construction commutes with changes of coordinates, so the domain's change
            // can be undone on the far side.
            Codomain::Jacobian(target) => {
                let field = kernel.equation.field();
                let ([inward, undo], [outward, _]) = (domain.transforms(), target.transforms());
                let rescale = Transform::scaling(field, scale.clone());
                let outward = undo.then(field, &rescale).then(field, outward);
                Some(QuinticMap::new(&kernel, inward, &outward, target.curve()))
            }
            Codomain::Sextic(_) | Codomain::Product(_) => None,
        };
        let halves = codomain.equation().is_none().then(|| codomain::halves(&kernel)).flatten();
        Self { domain, kernel, codomain, scale, correspondence, halves }
    }

    /// Where the isogeny starts.
    pub fn domain(&self) -> &Model<F> {
        &self.domain
    }

    /// Its kernel.
    pub fn kernel(&self) -> &Kernel<F> {
        &self.kernel
    }

    /// Where it arrives.
    pub fn codomain(&self) -> &Codomain<F> {
        &self.codomain
    }

    /// The model of the codomain, or why there is none.
    pub(super) fn target(&self) -> Result<&Model<F>, IsogenyError> {
        match &self.codomain {
            Codomain::Jacobian(model) => Ok(model),
            Codomain::Sextic(_) => Err(IsogenyError::NoRationalRoot),
            Codomain::Product(_) => Err(IsogenyError::Split),
        }
    }

    /// The image of any class, on the curve of the [`Codomain::Jacobian`].
    ///
    /// # Errors
    ///
    /// [`IsogenyError::NoRationalRoot`] or [`IsogenyError::Split`] for the other codomains, and
    /// [`IsogenyError::Curve`] for a class of another curve.
    pub fn image(&self, class: &Divisor<F>) -> Result<Divisor<F>, IsogenyError> {
        self.domain.curve().check(&class.curve)?;
        match (&self.correspondence, &self.codomain) {
            (Some(correspondence), _) => Ok(correspondence.image(class)?),
            (None, Codomain::Product(_)) => Err(IsogenyError::Split),
            (None, _) => Err(IsogenyError::NoRationalRoot),
        }
    }

    /// The image of any class, on the two curves of the [`Codomain::Product`].
    ///
    /// # Errors
    ///
    /// [`IsogenyError::NotSplit`] for the other codomains, and [`IsogenyError::Curve`] for a class
    /// of another curve.
    ///
    /// ```
    /// # use genus2::{Curve, crypto_bigint::U64, field::{PrimeField, Ring}};
    /// # use genus2::{curve::{Equation, Model}, isogeny::{Codomain, Kernel, Richelot}};
    /// let field = PrimeField::new(U64::from_u16(1009))?;
    /// let f = [0, -1, 0, 0, 0].map(|c| field.integer(c)); // y² = x⁵ − x
    /// let curve = Curve::new(field.clone(), f)?;
    /// let model = Model::new(Equation::from(&curve))?;
    /// let kernels = Kernel::all(model.equation());
    /// let split = kernels.iter().find(|kernel| matches!(kernel.codomain(), Codomain::Product(_)));
    /// let isogeny = Richelot::new(&model, split.expect("this curve has extra involutions"))?;
    /// assert!(isogeny.image_on_product(&curve.identity()).is_ok());
    /// assert!(isogeny.image(&curve.identity()).is_err());
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    pub fn image_on_product(&self, class: &Divisor<F>) -> Result<ProductPoint<F>, IsogenyError> {
        self.domain.curve().check(&class.curve)?;
        let halves = self.halves.as_ref().ok_or(IsogenyError::NotSplit)?;
        let (ring, [_, from_canonical]) = (self.domain.equation().ring(), self.domain.transforms());
        Ok(halves.image(PointPair::of(ring, class).map(|pair| from_canonical.pair(ring, &pair))))
    }

    /// The isogeny back to this very domain, such that the two compose to doubling.
    ///
    /// # Errors
    ///
    /// [`IsogenyError::NoRationalRoot`] or [`IsogenyError::Split`] unless the codomain is a
    /// [`Codomain::Jacobian`]. For a sextic, [`Kernel::dual`] still gives the way back.
    pub fn dual(&self) -> Result<Self, IsogenyError> {
        let (target, ring) = (self.target()?, self.kernel.equation.ring());
        let splitting = self.kernel.splitting.dual(ring);
        let kernel = Kernel { equation: target.equation().clone(), splitting };
        // Richelot's construction, done twice, multiplies the sextic by 4.
        let field = ring.field();
        let scale = field.invert_vartime(&field.double(&self.scale)).expect("a scale is not zero");
        Ok(Self::assemble(target.clone(), kernel, Codomain::Jacobian(self.domain.clone()), scale))
    }
}
