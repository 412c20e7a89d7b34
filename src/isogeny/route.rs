//! `(ℓᵏ, ℓᵏ)`-isogenies as `k` steps, which may pass through products.
//!
//! As in a [`Chain`](super::Chain), the generators wait on a stack while their multiples give the
//! first part of the route, so that it takes `O(k log k)` multiplications by `ℓ` and images.

use alloc::vec;
use alloc::vec::Vec;

use super::error::IsogenyError;
use super::isotropy::{check_degree, wrong_shape};
use super::plane::Plane;
use super::step::Isogeny;
use super::surface::{Surface, SurfacePoint};
use crate::field::{Field, limbs};

/// The `(2ᵏ, 2ᵏ)`- or `(3ᵏ, 3ᵏ)`-isogeny whose kernel two rational points generate, from any surface
/// to any other.
///
/// ```
/// use genus2::field::{Fp127, Ring};
/// use genus2::isogeny::{EllipticCurve, Product, ProductPoint, Route, Surface};
///
/// // On y² = x³ + x² + 2x + 1, the point (0, 1) has order 3.
/// let curve = EllipticCurve::new(Fp127, [1, 2, 1].map(|c| Fp127.integer(c)))?;
/// let surface = Surface::from(Product::Rational([curve.clone(), curve]));
/// let point = Some((Fp127.zero(), Fp127.one()));
/// let [p, q] = [[point, None], [None, point]].map(|pair| ProductPoint::Rational(pair).into());
///
/// let route = Route::generated_by(&surface, &p, &q, 3, 1)?;
/// assert!(route.image(&surface.add(&p, &q)?)?.is_identity());
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Route<F: Field> {
    /// Never empty.
    steps: Vec<Isogeny<F>>,
}

impl<F: Field> Route<F> {
    /// The isogeny with kernel `⟨p, q⟩`, for independent points of exact order `degreeᵏ` whose Weil
    /// pairing is one.
    ///
    /// # Errors
    ///
    /// Those of [`Plane::generated_by`].
    pub fn generated_by(
        domain: &Surface<F>,
        p: &SurfacePoint<F>,
        q: &SurfacePoint<F>,
        degree: u32,
        k: u32,
    ) -> Result<Self, IsogenyError> {
        check_degree(domain.field(), degree)?;
        domain.check(p)?;
        domain.check(q)?;
        if k == 0 || k > longest(domain.field()) {
            return Err(wrong_shape(degree));
        }

        let (mut surface, mut root) = (domain.clone(), None);
        let mut steps = Vec::new();
        // Pairs of generators, each with the logarithm of their order.
        let mut stack = vec![([p.clone(), q.clone()], k)];
        while let Some((mut pair, mut height)) = stack.pop() {
            while height > 1 {
                stack.push((pair.clone(), height));
                let first_part = height.div_ceil(3);
                for _ in first_part..height {
                    pair = pair.map(|point| surface.times(degree, &point));
                }
                height = first_part;
            }
            // The first kernel tests the shape, and each tests one more digit of the pairing.
            let step = Isogeny::with_root(
                Plane::generated_by(&surface, &pair[0], &pair[1], degree)?,
                root,
            );
            for (pair, height) in &mut stack {
                *pair = pair.each_ref().map(|point| step.map(point));
                *height -= 1;
            }
            (surface, root) = (step.codomain().clone(), step.root());
            steps.push(step);
        }
        Ok(Self { steps })
    }

    /// The `k` for which a point has the order `degreeᵏ`, if it is positive.
    ///
    /// # Errors
    ///
    /// Those of [`Plane::generated_by`].
    pub fn length(
        surface: &Surface<F>,
        point: &SurfacePoint<F>,
        degree: u32,
    ) -> Result<u32, IsogenyError> {
        check_degree(surface.field(), degree)?;
        surface.check(point)?;
        let mut multiple = point.clone();
        let is_killed = |_: &u32| {
            multiple = surface.times(degree, &multiple);
            multiple.is_identity()
        };
        (1..=longest(surface.field()))
            .find(is_killed)
            .filter(|_| !point.is_identity())
            .ok_or(wrong_shape(degree))
    }

    /// The `k` steps. Each starts from the codomain of the one before.
    pub fn steps(&self) -> &[Isogeny<F>] {
        &self.steps
    }

    /// Where the first step starts.
    pub fn domain(&self) -> &Surface<F> {
        self.steps[0].domain()
    }

    /// Where the last step arrives.
    pub fn codomain(&self) -> &Surface<F> {
        self.steps[self.steps.len() - 1].codomain()
    }

    /// The image of any point.
    ///
    /// # Errors
    ///
    /// Those of [`Surface::check`], for a point that is not on the domain.
    pub fn image(&self, point: &SurfacePoint<F>) -> Result<SurfacePoint<F>, IsogenyError> {
        self.domain().check(point)?;
        Ok(self.steps.iter().fold(point.clone(), |point, step| step.map(&point)))
    }

    /// The route back, such that the two compose to multiplication by `degreeᵏ`.
    #[must_use]
    pub fn dual(&self) -> Self {
        Self { steps: self.steps.iter().rev().map(Isogeny::dual).collect() }
    }
}

/// A bound on `k`: the kernel has at least `4ᵏ` points, and the whole group fewer than `16q²`.
fn longest<F: Field>(field: &F) -> u32 {
    (limbs::bits_vartime(field.characteristic().as_ref()) * field.degree() + 2) as u32
}
