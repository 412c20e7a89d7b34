//! The ways between the subgroup of prime order and the whole Jacobian.

use group::Group;
use group::cofactor::{CofactorCurve, CofactorGroup};
use group::prime::{PrimeCurve, PrimeGroup};
use subtle::{Choice, CtOption};

use super::operators::operator;
use super::{Parameters, Point, WholeJacobian};

/// Any class of the Jacobian. Protocols want [`Point`] instead.
///
/// It has the operations and encodings of a [`Point`], and decoding skips the subgroup check. A
/// scalar acts as its representative in `0..N`, so outside the subgroup `p * (a + b)` may differ
/// from `p * a + p * b` by a class of order 2. [`CofactorGroup::clear_cofactor`] multiplies by
/// [`Parameters::COFACTOR`].
///
/// ```
/// use genus2::groups::group::{Group, cofactor::CofactorGroup};
/// use genus2::groups::jac1271::{JacobianPoint, Point, Scalar};
///
/// let class = JacobianPoint::from(Point::generator());
/// assert_eq!(class.into_subgroup().unwrap(), Point::generator());
/// assert_eq!(class.clear_cofactor(), Point::generator() * Scalar::from(16));
/// ```
pub type JacobianPoint<G> = Point<G, WholeJacobian>;

impl<G: Parameters> From<Point<G>> for JacobianPoint<G> {
    fn from(point: Point<G>) -> Self {
        Self::new_unchecked(point.coordinates)
    }
}

impl<G: Parameters> PrimeGroup for Point<G> {}

impl<G: Parameters> PrimeCurve for Point<G> {}

/// The group is its own subgroup of prime order, with cofactor 1.
impl<G: Parameters> CofactorGroup for Point<G> {
    type Subgroup = Self;

    fn clear_cofactor(&self) -> Self {
        *self
    }

    fn into_subgroup(self) -> CtOption<Self> {
        CtOption::new(self, Choice::from(1))
    }

    fn is_torsion_free(&self) -> Choice {
        Choice::from(1)
    }
}

impl<G: Parameters> CofactorCurve for Point<G> {}

impl<G: Parameters> CofactorGroup for JacobianPoint<G> {
    type Subgroup = Point<G>;

    fn clear_cofactor(&self) -> Point<G> {
        let cleared = (0..G::COFACTOR.ilog2()).fold(*self, |class, _| class.double());
        Point::new_unchecked(cleared.coordinates)
    }

    fn into_subgroup(self) -> CtOption<Point<G>> {
        CtOption::new(Point::new_unchecked(self.coordinates), self.is_torsion_free())
    }

    fn is_torsion_free(&self) -> Choice {
        G::MODEL.in_subgroup(&self.coordinates)
    }
}

impl<G: Parameters> CofactorCurve for JacobianPoint<G> {}

operator!([G: Parameters] Add::add, AddAssign::add_assign,
    |a: &JacobianPoint<G>, b: &Point<G>| -> JacobianPoint<G> { a + JacobianPoint::from(*b) });
operator!([G: Parameters] Sub::sub, SubAssign::sub_assign,
    |a: &JacobianPoint<G>, b: &Point<G>| -> JacobianPoint<G> { a - JacobianPoint::from(*b) });
