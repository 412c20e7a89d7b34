//! A whole chain: the first step, the generic steps and the last.

use core::fmt;
use core::marker::PhantomData;

use subtle::{Choice, CtOption};

use super::convert::{OnJacobian, OnProduct};
use super::domain::{Domain, FirstStep};
use super::generic::{Observer, QUADS, Walk};
use super::jet::IdentityJet;
use super::kummer::{Kummer, KummerPoint, is_product};
use super::last::LastStep;
use super::quad::{Portable, Quad};
use super::secret::Room;
use super::strategy::{DEPTH, MOST_STEPS, heights};
use crate::field::FixedField;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
use crate::field::lanes::Lanes;
use crate::kummer::{Backend, Error};
use crate::leak::Stack;

/// The `(2ᵏ, 2ᵏ)`-isogeny with a given kernel. The [module](super) has an example.
///
/// This only borrows its inputs. Each `to_…` method walks the whole chain, maps the points that it
/// is given, and wipes the stack that it used. It gives none, in the same time, unless:
///
/// - the generators and the points lie on the domain;
/// - the generators are independent, of exact order `2ᵏ`, and isotropic, with `1 ≤ k ≤ 4096`;
/// - every surface between the two ends is a Jacobian, and a product does not go straight to a
///   product;
/// - the domain's points of order 2 are all rational;
/// - the codomain is of the kind asked for.
pub struct ThetaChain<'a, F: FixedField, D: Domain<F>> {
    pub(super) domain: &'a D,
    generators: &'a [D::Point; 2],
    k: u32,
    above: u32,
    backend: Backend,
    field: PhantomData<F>,
}

impl<'a, F: FixedField, D: Domain<F>> ThetaChain<'a, F, D> {
    /// The isogeny whose kernel these two points generate. Two elliptic curves must share a field.
    pub fn new(domain: &'a D, generators: &'a [D::Point; 2], k: u32) -> Self {
        Self { domain, generators, k, above: 0, backend: Backend::detect(), field: PhantomData }
    }

    /// Says that the points given lie above the kernel: their multiples by `2ⁿ` generate it. Other
    /// implementations ask for such points with `n = 2`. Here the result is the same without them.
    #[must_use]
    pub fn above(self, n: u32) -> Self {
        Self { above: n, ..self }
    }

    /// Names the back end, in place of [`Backend::detect`]. [`Backend::Ifma`] has vector lanes for
    /// `F_p` and `F_p²` up to 768 bits. Everything else runs on the field's own arithmetic.
    ///
    /// # Errors
    ///
    /// [`Error::Unavailable`] if this CPU cannot run it.
    pub fn with_backend(self, backend: Backend) -> Result<Self, Error> {
        backend
            .is_available()
            .then_some(Self { backend, ..self })
            .ok_or(Error::Unavailable(backend))
    }

    /// The codomain as two elliptic curves over the field, and the images of some points.
    pub fn to_product<const N: usize>(&self, points: &[D::Point; N]) -> CtOption<OnProduct<F, N>> {
        self.finish(points, Kummer::split)
    }

    /// The codomain as a Jacobian, and the images of some points.
    pub fn to_jacobian<const N: usize>(
        &self,
        points: &[D::Point; N],
    ) -> CtOption<OnJacobian<F, N>> {
        self.finish(points, Kummer::recover)
    }

    /// The codomain in the theta model, whichever kind it is, and the images of some points.
    pub fn to_kummer<const N: usize>(
        &self,
        points: &[D::Point; N],
    ) -> CtOption<(Kummer<F>, [KummerPoint<F>; N])> {
        self.finish(points, |surface, images, valid| {
            CtOption::new((surface.clone(), *images), valid)
        })
    }

    fn finish<const N: usize, T>(
        &self,
        points: &[D::Point; N],
        convert: impl FnOnce(&Kummer<F>, &[KummerPoint<F>; N], Choice) -> T,
    ) -> T {
        // The images, their copies, and the results before they are moved out.
        Stack::holding::<([[KummerPoint<F>; 4]; N], [Kummer<F>; 8])>().wiping(|| {
            let mut images = [KummerPoint::empty(self.domain.base_field()); N];
            let (surface, valid) = self.run(points, &mut images, None);
            convert(&surface, &images, valid)
        })
    }

    /// The codomain, and whether it is right. `images` must be as long as `points`.
    pub(super) fn run(
        &self,
        points: &[D::Point],
        images: &mut [KummerPoint<F>],
        observer: Observer<'_, F>,
    ) -> (Kummer<F>, Choice) {
        let field = self.domain.base_field();
        if self.k == 0 || self.k.max(self.above) > MOST_STEPS {
            let identity = [[field.zero(); 4]; 4];
            return (Kummer { field: field.clone(), identity }, Choice::from(0));
        }
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
        if let Some(lanes) = (self.backend == Backend::Ifma).then(|| Lanes::new(field)).flatten() {
            return self.run_on(&lanes, points, images, observer);
        }
        self.run_on(&Portable(field), points, images, observer)
    }

    fn run_on<Q: Quad<F>>(
        &self,
        quad: &Q,
        points: &[D::Point],
        images: &mut [KummerPoint<F>],
        observer: Observer<'_, F>,
    ) -> (Kummer<F>, Choice) {
        Stack::holding::<([Q::Element; QUADS], [Room<F>; 2])>().wiping(|| {
            let (identity, valid) = self.steps(quad, points, images, observer);
            (Kummer { field: self.domain.base_field().clone(), identity }, valid)
        })
    }

    fn steps<Q: Quad<F>>(
        &self,
        quad: &Q,
        points: &[D::Point],
        images: &mut [KummerPoint<F>],
        mut observer: Observer<'_, F>,
    ) -> (IdentityJet<F>, Choice) {
        let (domain, field) = (self.domain, self.domain.base_field());
        let inputs = self.generators.iter().chain(points);
        let mut valid = inputs.fold(Choice::from(1), |all, point| all & domain.holds(point));

        // A pair of height h has order 2^(h + 2) here, for the first step and the last.
        let (mut pair, mut order) = (*self.generators, self.k + self.above);
        let mut multiples = [None; DEPTH];
        for (slot, height) in multiples.iter_mut().zip(heights(self.k.saturating_sub(2))) {
            let lower = self.k.min(height + 2);
            if order > lower {
                (pair, order) = (domain.double_pair(quad, &pair, order - lower), lower);
            }
            *slot = Some((pair, height));
        }
        let first_kernel = domain.double_pair(quad, &pair, order - 1);
        let (first, is_kernel) = domain.first_step(&first_kernel);
        valid &= is_kernel;
        for (image, point) in images.iter_mut().zip(points) {
            image.0 = first.image(point);
        }
        let identity = first.identity();
        observer.iter_mut().for_each(|observer| observer(&identity));
        if self.k == 1 {
            let leaves_product = field.is_zero(&identity[0][3]);
            return (identity, valid & !(leaves_product & is_product(field, &identity)));
        }
        valid &= !is_product(field, &identity);

        let mut walk = Walk::new(field, quad, &identity);
        for (pair, height) in multiples.iter().flatten() {
            walk.keep(&pair.each_ref().map(|point| first.position(point)), *height);
        }
        let (kernel, identity, is_chain) = walk.run(images, &mut observer);

        let (last, is_isotropic) = LastStep::new(field, &identity[0], &kernel);
        images.iter_mut().for_each(|image| image.0 = last.map(&image.0));
        let identity = last.map(&identity);
        observer.iter_mut().for_each(|observer| observer(&identity));
        (identity, valid & is_chain & is_isotropic)
    }
}

impl<F: FixedField, D: Domain<F>> fmt::Debug for ThetaChain<'_, F, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut public = f.debug_struct("ThetaChain");
        public.field("k", &self.k).field("backend", &self.backend).finish_non_exhaustive()
    }
}
