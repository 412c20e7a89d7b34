//! Group elements in affine Mumford form.

use core::fmt;
use core::iter::Sum;
use core::marker::PhantomData;

use group::CurveAffine;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use super::operators::{negation, operator, secret_value};
use super::parameters::Element;
use super::{Extent, Parameters, Point, Scalar, Subgroup};
use crate::jacobian::{Coordinates, Mumford};

/// A [`Point`] in affine form. It is cheaper to add, compare and encode, and costs an inversion to
/// make, which [`group::Curve::batch_normalize`] shares among many.
///
/// ```
/// use genus2::groups::group::{Curve, Group, GroupEncoding};
/// use genus2::groups::jac1271::{AffinePoint, Point};
///
/// let points = [Point::generator(), Point::generator().double()];
/// let mut affine = [AffinePoint::default(); 2];
/// Point::batch_normalize(&points, &mut affine);
/// assert_eq!(affine[1].to_bytes(), (points[0] + affine[0]).to_bytes());
/// ```
#[derive(Clone, Copy)]
pub struct AffinePoint<G: Parameters, X: Extent = Subgroup> {
    /// The entries of the identity are zero.
    pub(super) pair: Mumford<Element<G>>,
    extent: PhantomData<X>,
}

impl<G: Parameters, X: Extent> AffinePoint<G, X> {
    /// For a normalised pair that is known to be within `X`.
    #[inline(always)]
    pub(super) fn new_unchecked(pair: Mumford<Element<G>>) -> Self {
        Self { pair, extent: PhantomData }
    }
}

impl<G: Parameters, X: Extent> CurveAffine for AffinePoint<G, X> {
    type Curve = Point<G, X>;
    type Scalar = Scalar<G>;

    fn identity() -> Self {
        Self::new_unchecked(Mumford::identity(G::MODEL.field()))
    }

    fn generator() -> Self {
        Self::new_unchecked(G::generator())
    }

    fn is_identity(&self) -> Choice {
        self.pair.is_identity
    }

    fn to_curve(&self) -> Point<G, X> {
        Point::new_unchecked(self.pair.lift(G::MODEL.field()))
    }
}

impl<G: Parameters, X: Extent> group::Curve for Point<G, X> {
    type Affine = AffinePoint<G, X>;

    fn to_affine(&self) -> AffinePoint<G, X> {
        AffinePoint::new_unchecked(self.coordinates.normalize(G::MODEL.field()))
    }

    /// Converts all the points with one inversion.
    ///
    /// # Panics
    ///
    /// If the lengths differ, as the trait prescribes.
    fn batch_normalize(points: &[Self], affine: &mut [AffinePoint<G, X>]) {
        assert_eq!(points.len(), affine.len(), "the slices differ in length");
        Coordinates::normalize_each(
            G::MODEL.field(),
            points.iter().map(|point| &point.coordinates),
            affine,
            |output| &mut output.pair.u1,
            AffinePoint::new_unchecked,
        );
    }
}

impl<G: Parameters, X: Extent> From<&Point<G, X>> for AffinePoint<G, X> {
    fn from(point: &Point<G, X>) -> Self {
        group::Curve::to_affine(point)
    }
}

impl<G: Parameters, X: Extent> From<Point<G, X>> for AffinePoint<G, X> {
    fn from(point: Point<G, X>) -> Self {
        Self::from(&point)
    }
}

impl<G: Parameters, X: Extent> From<&AffinePoint<G, X>> for Point<G, X> {
    fn from(point: &AffinePoint<G, X>) -> Self {
        point.to_curve()
    }
}

impl<G: Parameters, X: Extent> From<AffinePoint<G, X>> for Point<G, X> {
    fn from(point: AffinePoint<G, X>) -> Self {
        point.to_curve()
    }
}

impl<G: Parameters, X: Extent> Sum<AffinePoint<G, X>> for Point<G, X> {
    fn sum<I: Iterator<Item = AffinePoint<G, X>>>(terms: I) -> Self {
        terms.fold(Self::default(), |sum, term| sum + term)
    }
}

impl<'a, G: Parameters, X: Extent> Sum<&'a AffinePoint<G, X>> for Point<G, X> {
    fn sum<I: Iterator<Item = &'a AffinePoint<G, X>>>(terms: I) -> Self {
        terms.copied().sum()
    }
}

impl<G: Parameters, X: Extent> Default for AffinePoint<G, X> {
    fn default() -> Self {
        Self::identity()
    }
}

impl<G: Parameters, X: Extent> ConstantTimeEq for AffinePoint<G, X> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.pair.ct_eq(G::MODEL.field(), &other.pair)
    }
}

impl<G: Parameters, X: Extent> ConditionallySelectable for AffinePoint<G, X> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::new_unchecked(a.pair.unless(G::MODEL.field(), choice, &b.pair))
    }
}

impl<G: Parameters, X: Extent> fmt::Debug for AffinePoint<G, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "AffinePoint<{}>(..)", G::NAME)
    }
}

operator!([G: Parameters, X: Extent] Add::add, AddAssign::add_assign,
|a: &Point<G, X>, b: &AffinePoint<G, X>| -> Point<G, X> {
    Point::new_unchecked(G::law().add_mixed(&a.coordinates, &b.pair))
});
operator!([G: Parameters, X: Extent] Sub::sub, SubAssign::sub_assign,
    |a: &Point<G, X>, b: &AffinePoint<G, X>| -> Point<G, X> { a + -b });
operator!([G: Parameters, X: Extent] Add::add,
    |a: &AffinePoint<G, X>, b: &Point<G, X>| -> Point<G, X> { b + a });
operator!([G: Parameters, X: Extent] Sub::sub,
    |a: &AffinePoint<G, X>, b: &Point<G, X>| -> Point<G, X> { -b + a });
operator!([G: Parameters, X: Extent] Add::add,
    |a: &AffinePoint<G, X>, b: &AffinePoint<G, X>| -> Point<G, X> { a.to_curve() + b });
operator!([G: Parameters, X: Extent] Sub::sub,
    |a: &AffinePoint<G, X>, b: &AffinePoint<G, X>| -> Point<G, X> { a.to_curve() - b });
negation!([G: Parameters, X: Extent]
    |a: &AffinePoint<G, X>| AffinePoint::new_unchecked(a.pair.negate(G::MODEL.field())));
secret_value!([G: Parameters, X: Extent] AffinePoint<G, X>);
