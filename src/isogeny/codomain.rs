//! The quotient of a Jacobian by a kernel.

use alloc::vec::Vec;

use super::halves::Halves;
use super::quadratics::{brackets, descend, richelot_sextic, roots};
use super::{IsogenyError, Kernel, Product, Splitting};
use crate::curve::{Equation, Model};
use crate::field::Field;
use crate::poly::{Poly, PolyRing};

/// Where an isogeny arrives.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "the largest variant is the usual one")]
pub enum Codomain<F: Field> {
    /// The Jacobian of a quintic, or of a sextic with a rational root. Images lie on this model's
    /// curve, which need not be the one that [`Model::new`] would choose for the equation.
    Jacobian(Model<F>),
    /// The Jacobian of a sextic without a rational root. It has no canonical curve, so
    /// it takes an [`Isogeny`](super::Isogeny) to map classes to it.
    Sextic(Equation<F>),
    /// A product of two elliptic curves.
    Product(Product<F>),
}

impl<F: Field> Codomain<F> {
    /// The equation of the curve, unless this is a product.
    pub fn equation(&self) -> Option<&Equation<F>> {
        match self {
            Self::Jacobian(model) => Some(model.equation()),
            Self::Sextic(equation) => Some(equation),
            Self::Product(_) => None,
        }
    }
}

impl<F: Field> Kernel<F> {
    /// The quotient of the Jacobian by this kernel, with the twist that makes it isogenous over
    /// the field.
    pub fn codomain(&self) -> Codomain<F> {
        of(self)
    }

    /// The kernel of the dual isogeny, on the equation of the codomain.
    ///
    /// # Errors
    ///
    /// [`IsogenyError::Split`] if the codomain is a product.
    pub fn dual(&self) -> Result<Self, IsogenyError> {
        let equation = equation(self).0.ok_or(IsogenyError::Split)?;
        Ok(Self { equation, splitting: self.splitting.dual(self.equation.ring()) })
    }

    /// The kernels of the codomain that meet the [dual](Self::dual) in the identity alone: the
    /// steps that extend this one to a `(4, 4)`-isogeny. There are eight if all are rational, and
    /// none from a product.
    pub fn continuations(&self) -> Vec<Self> {
        let Ok(dual) = self.dual() else {
            return Vec::new();
        };
        // Frobenius permutes the common factors, so a single one is rational.
        let ring = dual.equation.ring();
        let behind = dual.splitting.rational_factors(ring);
        let mut kernels = Self::all(&dual.equation);
        kernels.retain(|next| {
            next.splitting != dual.splitting
                && !next.splitting.rational_factors(ring).iter().any(|g| behind.contains(g))
        });
        kernels
    }
}

fn of<F: Field>(kernel: &Kernel<F>) -> Codomain<F> {
    let ring = kernel.equation.ring();
    let (equation, rational_factors) = equation(kernel);
    let Some(equation) = equation else {
        return Codomain::Product(Halves::new(&kernel.equation, &rational_factors[0]).product());
    };
    // Conjugate factors are coprime, so a rational root can only be that of a rational one.
    let root = match equation.degree() {
        5 => Some(None),
        _ => rational_factors.iter().find_map(|h| roots(ring, h)).map(|[[x, _], _]| Some(x)),
    };
    match root {
        Some(root) => Codomain::Jacobian(Model::with_root(equation, root)),
        None => Codomain::Sextic(equation),
    }
}

/// The maps to the two elliptic curves, if the codomain is a product.
pub(super) fn halves<F: Field>(kernel: &Kernel<F>) -> Option<Halves<F>> {
    let (equation, rational_factors) = equation(kernel);
    equation.is_none().then(|| Halves::new(&kernel.equation, &rational_factors[0]))
}

/// The equation `y² = (c/δ)·H₁·H₂·H₃`, or none if `δ = 0`, and those `Hᵢ` that are rational up to
/// a constant. If `δ = 0` they are proportional, so all are.
fn equation<F: Field>(kernel: &Kernel<F>) -> (Option<Equation<F>>, Vec<Poly<F>>) {
    let (ring, g) = (kernel.equation.ring(), kernel.equation.completed());
    let (sextic, rational_factors) = match &kernel.splitting {
        Splitting::Rational(factors) => {
            let h = brackets(ring, factors);
            (richelot_sextic(ring, factors, &h), Vec::from(h))
        }
        Splitting::Conjugate { field, factors } => {
            let above = PolyRing::new(field.clone());
            let h = brackets(&above, factors);
            let sextic = richelot_sextic(&above, factors, &h).map(|sextic| {
                descend(ring, field, &sextic).expect("it is symmetric in the conjugate factors")
            });
            (sextic, h.iter().filter_map(|h| descend(ring, field, &above.monic(h))).collect())
        }
    };
    let twisted = sextic.map(|sextic| ring.scale(&sextic, &ring.coefficient(g, g.deg())));
    (twisted.map(|f| Equation::new_unchecked(ring, f)), rational_factors)
}
