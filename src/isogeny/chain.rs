//! `(2ᵏ, 2ᵏ)`-isogenies as `k` Richelot steps.
//!
//! Each step needs the multiples of order 2 of the generators. Doubling down to them afresh would
//! cost `k²` operations in all. Instead, the generators wait on a stack while their multiples
//! give the first third of the chain, and each step maps that stack. A chain of length `k` then
//! costs two shorter ones and `O(k)` more, which is `O(k log k)`. A third is close to the best
//! split, because an image costs about three doublings.

use alloc::vec;
use alloc::vec::Vec;

use super::quadratics::normalized;
use super::{Codomain, IsogenyError, Kernel, ProductPoint, Richelot, Splitting};
use crate::Divisor;
use crate::curve::Model;
use crate::field::{Field, FixedField, Ring, limbs};
use crate::theta::Hyperelliptic;
use crate::theta::public::{Quadratics, splittings};

/// The `(2ᵏ, 2ᵏ)`-isogeny whose kernel two rational classes generate. For a `(4, 4)`-isogeny, take
/// `k = 2` and a pair from
/// [`maximal_isotropic_subgroups`](crate::torsion::maximal_isotropic_subgroups).
///
/// ```
/// use genus2::crypto_bigint::U64;
/// use genus2::field::{PrimeField, QuadraticField, Ring};
/// use genus2::{Curve, curve::Model, isogeny::Chain, torsion::maximal_isotropic_subgroups};
///
/// // All of J[4] is rational on y² = x⁵ − x over F₂₃².
/// let base = PrimeField::new(U64::from_u8(23))?;
/// let field = QuadraticField::new(base.clone(), [base.one(), base.zero()])?;
/// let curve = Curve::new(field.clone(), [0, -1, 0, 0, 0].map(|c| field.integer(c)))?;
/// let model = Model::from(curve.clone());
/// for [p, q] in maximal_isotropic_subgroups(&curve, 4)? {
///     if let Ok(chain) = Chain::new(&model, &p, &q, 2) {
///         assert!(chain.codomain().equation().is_none() || chain.image(&p)?.is_identity());
///     }
/// }
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chain<F: Field> {
    /// Never empty.
    steps: Vec<Richelot<F>>,
}

impl<F: Field> Chain<F> {
    /// The isogeny with kernel `⟨p, q⟩`, for independent classes of exact order `2ᵏ` whose Weil
    /// pairing is one.
    ///
    /// # Errors
    ///
    /// [`IsogenyError::WrongShape`] or [`IsogenyError::NotIsotropic`] for other classes, and
    /// [`IsogenyError::SplitsEarly`] if a step before the last arrives at a product.
    pub fn new(
        domain: &Model<F>,
        p: &Divisor<F>,
        q: &Divisor<F>,
        k: u32,
    ) -> Result<Self, IsogenyError> {
        // The kernel has 4ᵏ classes, and the whole group fewer than 16q².
        let field = domain.curve().field();
        let field_bits = limbs::bits_vartime(field.characteristic().as_ref()) * field.degree();
        if k == 0 || k as usize > field_bits + 2 {
            return Err(IsogenyError::WrongShape);
        }

        let mut model = domain.clone();
        let mut steps = Vec::new();
        // Pairs of generators, each with the logarithm of their order.
        let mut stack = vec![([p.clone(), q.clone()], k)];
        while let Some((mut pair, mut height)) = stack.pop() {
            while height > 1 {
                stack.push((pair.clone(), height));
                let first_part = height.div_ceil(3);
                for _ in first_part..height {
                    for class in &mut pair {
                        *class = model.curve().add_vartime(class, class)?;
                    }
                }
                height = first_part;
            }
            // The first kernel tests the shape, and each tests one more bit of the pairing.
            let kernel = Kernel::generated_by(&model, &pair[0], &pair[1])?;
            let step = Richelot::from_kernel(model.clone(), kernel);
            if !stack.is_empty() {
                if let Codomain::Product(_) = step.codomain() {
                    return Err(IsogenyError::SplitsEarly { steps: steps.len() as u32 + 1 });
                }
                // The next kernel is rational and dual to the way back, so all of J[2] is rational
                // and this codomain has a model.
                model = Model::from(step.target()?.curve().clone());
            }
            for (pair, height) in &mut stack {
                *pair = [step.image(&pair[0])?, step.image(&pair[1])?];
                *height -= 1;
            }
            steps.push(step);
        }
        Ok(Self { steps })
    }

    /// The same chain as [`Self::new`], with the same errors, found faster. A
    /// [`ThetaChain`](crate::theta::ThetaChain) names each kernel, so that no class need be mapped.
    /// Where it does not apply, this is [`Self::new`].
    ///
    /// # Errors
    ///
    /// Those of [`Self::new`].
    pub fn via_theta(
        domain: &Model<F>,
        p: &Divisor<F>,
        q: &Divisor<F>,
        k: u32,
    ) -> Result<Self, IsogenyError>
    where
        F: FixedField,
    {
        let curve = domain.curve();
        let belong = [p, q].iter().all(|class| curve.check(&class.curve).is_ok());
        let generators = [p, q].map(|class| (*class.u(), *class.v()));
        let found =
            belong.then(|| splittings(Hyperelliptic::from(curve), &generators, k)).flatten();
        let chain = found.and_then(|splittings| Self::along(domain, &splittings));
        chain.map_or_else(|| Self::new(domain, p, q, k), Ok)
    }

    /// The chain whose kernels have these quadratics, all written in the abscissa of the domain's
    /// canonical curve, as Richelot's formulas leave them. None if one does not fit its curve.
    pub(crate) fn along(domain: &Model<F>, splittings: &[Quadratics<F>]) -> Option<Self> {
        let (ring, field) = (domain.equation().ring(), domain.curve().field());
        let (mut model, mut change) = (domain.clone(), domain.transforms()[1].clone());
        let mut steps: Vec<Richelot<F>> = Vec::new();
        for quadratics in splittings {
            if let Some(target) = steps.last().map(Richelot::target).transpose().ok()? {
                change = change.then(field, target.transforms()[0]);
                model = Model::from(target.curve().clone());
            }
            let forms = quadratics.clone().map(|g| change.form(ring, &ring.poly(g), 2));
            let (factors, equation) = (normalized(ring, &forms), model.equation().clone());
            let sextic = ring.mul(&ring.mul(&factors[0], &factors[1]), &factors[2]);
            let fits = sextic == ring.monic(equation.completed());
            debug_assert!(fits, "the theta chain and Richelot's share their abscissas");
            fits.then_some(())?;
            let kernel = Kernel { equation, splitting: Splitting::Rational(factors) };
            steps.push(Richelot::from_kernel(model.clone(), kernel));
        }
        (!steps.is_empty()).then_some(Self { steps })
    }

    /// The `k` steps. Each after the first starts from the canonical curve of the codomain before.
    pub fn steps(&self) -> &[Richelot<F>] {
        &self.steps
    }

    /// Where the last step arrives.
    pub fn codomain(&self) -> &Codomain<F> {
        self.last().codomain()
    }

    /// The image of any class.
    ///
    /// # Errors
    ///
    /// Those of [`Richelot::image`].
    pub fn image(&self, class: &Divisor<F>) -> Result<Divisor<F>, IsogenyError> {
        self.last().image(&self.before_last(class)?)
    }

    /// The image of any class, for a chain that ends at a product.
    ///
    /// # Errors
    ///
    /// Those of [`Richelot::image_on_product`].
    pub fn image_on_product(&self, class: &Divisor<F>) -> Result<ProductPoint<F>, IsogenyError> {
        self.last().image_on_product(&self.before_last(class)?)
    }

    fn last(&self) -> &Richelot<F> {
        &self.steps[self.steps.len() - 1]
    }

    fn before_last(&self, class: &Divisor<F>) -> Result<Divisor<F>, IsogenyError> {
        let earlier = &self.steps[..self.steps.len() - 1];
        earlier.iter().try_fold(class.clone(), |class, step| step.image(&class))
    }
}
