//! Group elements in the inversion-free coordinates of the complete law.

use core::fmt;
use core::marker::PhantomData;

use group::Group;
use rand_core::TryRng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use zeroize::Zeroizing;

use super::bytes::read_integer;
use super::operators::{fold, negation, operator, secret_value};
use super::parameters::Class;
use super::{Error, Extent, Parameters, Scalar, Subgroup};
use crate::Divisor;
use crate::leak::declassify;

/// An element of the group `G`: a divisor class in the subgroup of prime order.
///
/// No constructor yields a class outside the subgroup; for those, see
/// [`JacobianPoint`](super::JacobianPoint). Most of the interface is in the traits [`Group`],
/// [`group::GroupEncoding`] and [`group::Curve`]. `+`, `-` and `*` by a [`Scalar`] apply to values
/// and references, and like `==` they are constant-time and right for all operands.
///
/// `Default` is the identity, which is also what zeroizing leaves. A point may be a shared secret,
/// so `Debug` does not show it: print its bytes or its [`Divisor`].
///
/// ```
/// use genus2::groups::generic128::{Point, Scalar};
/// use genus2::groups::group::Group;
///
/// let g = Point::generator();
/// assert_eq!(g * Scalar::from(3), g.double() + g);
/// assert_eq!([g, -g].iter().sum::<Point>(), Point::identity());
/// ```
#[derive(Clone, Copy)]
pub struct Point<G: Parameters, X: Extent = Subgroup> {
    pub(super) coordinates: Class<G>,
    extent: PhantomData<X>,
}

impl<G: Parameters, X: Extent> Point<G, X> {
    /// For a class that is known to be within `X`.
    #[inline(always)]
    pub(super) fn new_unchecked(coordinates: Class<G>) -> Self {
        Self { coordinates, extent: PhantomData }
    }

    /// The point for a class of [`Parameters::curve`]. Only the verdict affects the running time.
    ///
    /// # Errors
    ///
    /// [`Error::NotInSubgroup`], unless this is a [`JacobianPoint`](super::JacobianPoint), and
    /// [`crate::Error::CurveMismatch`] for a class of another curve.
    ///
    /// ```
    /// use genus2::groups::group::Group;
    /// use genus2::groups::{Jac1271, Parameters, jac1271::Point};
    ///
    /// let class = Jac1271::curve().negate(&Point::generator().to_divisor())?;
    /// assert_eq!(Point::from_divisor(&class)?, -Point::generator());
    /// # Ok::<(), genus2::groups::Error>(())
    /// ```
    pub fn from_divisor(class: &Divisor<G::Field>) -> Result<Self, Error> {
        G::curve().check(&class.curve)?;
        let field = G::MODEL.field();
        let coordinates = class.pair(field).lift(field);
        if X::PRIME_ORDER && !declassify(G::MODEL.in_subgroup(&coordinates)) {
            return Err(Error::NotInSubgroup);
        }
        Ok(Self::new_unchecked(coordinates))
    }

    /// The Mumford form, as a class of [`Parameters::curve`].
    pub fn to_divisor(&self) -> Divisor<G::Field> {
        G::curve().divisor_from_pair(&self.coordinates.normalize(G::MODEL.field()))
    }
}

impl<G: Parameters, X: Extent> Group for Point<G, X> {
    type Scalar = Scalar<G>;

    /// A uniform element other than the identity, whose logarithm nobody learns.
    ///
    /// It decodes random strings until one is valid, four on average. The running time shows how
    /// many were refused, which is independent of the result.
    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let mut bytes = Zeroizing::new(G::Repr::default());
        loop {
            rng.try_fill_bytes(bytes.as_mut())?;
            let (pair, is_valid) = G::MODEL.sample(&read_integer(bytes.as_ref()));
            let mut class = pair.lift(G::MODEL.field());
            if X::PRIME_ORDER {
                class = G::MODEL.onto_subgroup(&class);
            }
            if declassify(is_valid & !class.pair.is_identity) {
                return Ok(Self::new_unchecked(class));
            }
        }
    }

    fn identity() -> Self {
        Self::new_unchecked(Class::<G>::identity(G::MODEL.field()))
    }

    fn generator() -> Self {
        Self::new_unchecked(G::generator().lift(G::MODEL.field()))
    }

    fn is_identity(&self) -> Choice {
        self.coordinates.pair.is_identity
    }

    fn double(&self) -> Self {
        Self::new_unchecked(G::law().double(&self.coordinates))
    }

    fn mul_by_generator(scalar: &Scalar<G>) -> Self {
        Self::mul_base_in_any_extent(scalar)
    }
}

impl<G: Parameters, X: Extent> Default for Point<G, X> {
    fn default() -> Self {
        Self::identity()
    }
}

impl<G: Parameters, X: Extent> ConstantTimeEq for Point<G, X> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.coordinates.ct_eq(G::MODEL.field(), &other.coordinates)
    }
}

impl<G: Parameters, X: Extent> ConditionallySelectable for Point<G, X> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::new_unchecked(a.coordinates.unless(G::MODEL.field(), choice, &b.coordinates))
    }
}

impl<G: Parameters, X: Extent> fmt::Debug for Point<G, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Point<{}>(..)", G::NAME)
    }
}

operator!([G: Parameters, X: Extent] Add::add, AddAssign::add_assign,
|a: &Point<G, X>, b: &Point<G, X>| -> Point<G, X> {
    Point::new_unchecked(G::law().add(&a.coordinates, &b.coordinates))
});
operator!([G: Parameters, X: Extent] Sub::sub, SubAssign::sub_assign,
    |a: &Point<G, X>, b: &Point<G, X>| -> Point<G, X> { a + -b });
negation!([G: Parameters, X: Extent]
    |a: &Point<G, X>| Point::new_unchecked(a.coordinates.negate(G::MODEL.field())));
fold!([G: Parameters, X: Extent] Sum::sum for Point<G, X>, Self::identity(), Add::add);
secret_value!([G: Parameters, X: Extent] Point<G, X>);
