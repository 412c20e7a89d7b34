//! `(2ᵏ, 2ᵏ)`-isogenies on public data: in the theta model where that applies, and else by a route.

use alloc::vec::Vec;

use super::elliptic::EllipticCurve;
use super::error::IsogenyError;
use super::product::{Product, ProductPoint};
use super::route::Route;
use super::surface::{Surface, SurfacePoint};
use crate::curve::Model;
use crate::field::FixedField;
use crate::theta::public::Arrival;
use crate::theta::{Domain, Elliptic, Hyperelliptic, ThetaChain};

/// The quotient of any surface by any kernel of shape `(2ᵏ, 2ᵏ)`, with the images of some points.
///
/// It tries a [`ThetaChain`] first. If that fails, a [`Route`] answers, or names what is wrong with
/// the kernel. The two give isomorphic codomains with corresponding images, in different coordinates.
///
/// ```
/// use genus2::field::{Fp127, Ring};
/// use genus2::isogeny::{EllipticCurve, Product, ProductPoint, Quotient, Surface};
///
/// let n = |n| Fp127.integer(n);
/// let curve = |r: i64| EllipticCurve::new(Fp127, [n(0), n(r), n(-1 - r)]); // x(x − 1)(x − r)
/// let [p, q] = [0, 1].map(|x| ProductPoint::Rational([Some((n(x), n(0))); 2]).into());
///
/// // Two different curves glue to a Jacobian. Two copies of one give a product, by the slow route.
/// for (r, glues) in [(7, true), (3, false)] {
///     let domain = Surface::from(Product::Rational([curve(3)?, curve(r)?]));
///     let quotient = Quotient::new(&domain, &p, &q, 1, &[p.clone()])?;
///     assert_eq!(quotient.codomain().jacobian().is_some(), glues);
///     assert_eq!(quotient.route().is_none(), glues);
///     assert!(quotient.images()[0].is_identity());
/// }
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quotient<F: FixedField> {
    codomain: Surface<F>,
    images: Vec<SurfacePoint<F>>,
    route: Option<Route<F>>,
}

impl<F: FixedField> Quotient<F> {
    /// The quotient by `⟨p, q⟩`, for independent points of exact order `2ᵏ` whose Weil pairing is one.
    ///
    /// # Errors
    ///
    /// Those of [`Route::generated_by`] and [`Route::image`].
    pub fn new(
        domain: &Surface<F>,
        p: &SurfacePoint<F>,
        q: &SurfacePoint<F>,
        k: u32,
        points: &[SurfacePoint<F>],
    ) -> Result<Self, IsogenyError> {
        let inputs: Vec<_> = [p, q].into_iter().chain(points).collect();
        inputs.iter().try_for_each(|point| domain.check(point))?;
        if let Some(arrival) = in_theta_model(domain, &inputs, k) {
            return Self::of_arrival(arrival);
        }
        let route = Route::generated_by(domain, p, q, 2, k)?;
        let images = points.iter().map(|point| route.image(point)).collect::<Result<_, _>>()?;
        Ok(Self { codomain: route.codomain().clone(), images, route: Some(route) })
    }

    fn of_arrival(arrival: Arrival<F>) -> Result<Self, IsogenyError> {
        let (codomain, images) = match arrival {
            Arrival::Jacobian(jacobian, classes) => {
                (jacobian.into(), classes.into_iter().map(Into::into).collect())
            }
            Arrival::Product(curves, points) => {
                let affine = |point: &[_; 2]| {
                    ProductPoint::Rational([0, 1].map(|n| curves[n].affine(&point[n]).into()))
                        .into()
                };
                let factors = [(&curves[0]).try_into()?, (&curves[1]).try_into()?];
                (Product::Rational(factors).into(), points.iter().map(affine).collect())
            }
        };
        Ok(Self { codomain, images, route: None })
    }

    /// Where the isogeny arrives.
    pub fn codomain(&self) -> &Surface<F> {
        &self.codomain
    }

    /// The images of the points, in their order.
    pub fn images(&self) -> &[SurfacePoint<F>] {
        &self.images
    }

    /// The slow route, if it had to be taken.
    pub fn route(&self) -> Option<&Route<F>> {
        self.route.as_ref()
    }
}

/// The fast chain, for two generators followed by the points to map, all known to lie on the domain.
fn in_theta_model<F: FixedField>(
    domain: &Surface<F>,
    inputs: &[&SurfacePoint<F>],
    k: u32,
) -> Option<Arrival<F>> {
    fn run<F: FixedField, D: Domain<F>>(
        domain: &D,
        inputs: impl Iterator<Item = Option<D::Point>>,
        k: u32,
    ) -> Option<Arrival<F>> {
        let inputs = inputs.collect::<Option<Vec<_>>>()?;
        let (generators, points) = inputs.split_first_chunk()?;
        ThetaChain::new(domain, generators, k).arrive_vartime(points)
    }

    match domain {
        Surface::Jacobian(jacobian) => {
            let model = Model::if_rooted(jacobian.equation())?;
            let curve = Hyperelliptic::from(model.curve());
            let classes = inputs.iter().map(|point| {
                let divisor = model.divisor_of_pair(point.class()?.pair());
                curve.class(divisor.u(), divisor.v()).into()
            });
            run(&curve, classes, k)
        }
        Surface::Product(Product::Rational(factors)) => {
            let curves = factors.each_ref().map(Elliptic::from);
            let points = inputs.iter().map(|point| {
                let SurfacePoint::Product(ProductPoint::Rational(point)) = point else {
                    return None;
                };
                let [p, q] = [0, 1].map(|n| match &point[n] {
                    Some((x, y)) => curves[n].point(x, y).into(),
                    None => Some(curves[n].identity()),
                });
                Some([p?, q?])
            });
            run(&curves, points, k)
        }
        Surface::Product(Product::Conjugate(_)) => None,
    }
}

impl<F: FixedField> From<&EllipticCurve<F>> for Elliptic<F> {
    fn from(curve: &EllipticCurve<F>) -> Self {
        Self::new_unchecked(curve.field().clone(), *curve.coefficients())
    }
}

/// Makes a curve public. Fails only for one that has been wiped.
impl<F: FixedField> TryFrom<&Elliptic<F>> for EllipticCurve<F> {
    type Error = crate::Error;

    fn try_from(curve: &Elliptic<F>) -> Result<Self, crate::Error> {
        Self::new(curve.field().clone(), *curve.coefficients())
    }
}
