//! What tells one named group from another.

use core::fmt::Debug;

use crypto_bigint::U320;
use crypto_bigint::modular::ConstMontyParams;

use super::bytes::ByteArray;
use super::codec::{BaseField, Model};
use super::multiply::FastPaths;
use super::vector::Vectorised;
use crate::Curve;
use crate::field::{FixedField, Ring};
use crate::jacobian::{Coordinates, Law};
use crate::kummer::Engine;

/// One of the named groups: [`Jac1271`](super::Jac1271), [`Generic128`](super::Generic128) or
/// [`Bk128`](super::Bk128). The trait is sealed.
///
/// ```
/// use genus2::groups::group::Group;
/// use genus2::groups::{Bk128, Parameters, Point};
///
/// fn doubles_agree<G: Parameters>() -> Result<bool, genus2::Error> {
///     let (point, curve) = (Point::<G>::generator(), G::curve());
///     let class = point.to_divisor();
///     Ok(curve.add_vartime(&class, &class)? == point.double().to_divisor())
/// }
/// assert_eq!(doubles_agree::<Bk128>(), Ok(true));
/// ```
#[allow(private_bounds, reason = "the private supertrait seals this one")]
pub trait Parameters:
    Internals<Base = <Self as Parameters>::Field> + FastPaths + Debug + Default + Eq + Send + Sync
{
    /// The field that the curve is defined over.
    type Field: FixedField<Element: Send + Sync> + BaseField + Vectorised;

    /// The bytes of a compressed class.
    type Repr: ByteArray;

    /// The bytes of a scalar.
    type ScalarRepr: ByteArray;

    /// The group's name, as the command line and the vector files spell it.
    const NAME: &'static str;

    /// The order of the Jacobian over the prime order `N` of the group.
    const COFACTOR: u64;

    /// The curve, for the arithmetic that works on any curve.
    fn curve() -> Curve<Self::Field> {
        Self::MODEL.curve.curve()
    }
}

/// An element of the field of `G`.
pub(crate) type Element<G> = <<G as Internals>::Base as Ring>::Element;

/// Any class of the Jacobian of `G`.
pub(crate) type Class<G> = Coordinates<Element<G>>;

/// The constants and choices of a group that are not part of the interface.
pub(crate) trait Internals: Copy + 'static {
    /// The same type as [`Parameters::Field`].
    type Base: BaseField + Vectorised;

    /// The prime order `N`.
    type Order: ConstMontyParams<{ U320::LIMBS }>;

    const MODEL: &'static Model<Self::Base>;

    /// `[u1, u0, v1, v0]`.
    const GENERATOR: [Element<Self>; 4];

    /// `N`, as `ff` prints it.
    const ORDER_HEX: &'static str;

    /// The least primitive root modulo `N`.
    const PRIMITIVE_ROOT: u8;

    /// The primitive root to the power of the odd part of `N − 1`.
    const ROOT_OF_UNITY: U320;

    /// The complete group law.
    #[inline(always)]
    fn law() -> Law<'static, Self::Base> {
        Self::MODEL.curve.law()
    }

    /// `k·base` in constant time, for any class and any `k` below the exponent of the Jacobian.
    fn mul(engine: Engine, base: &Class<Self>, k: &U320) -> Class<Self>;

    /// The same for at most [`BATCH`](super::product::BATCH) classes, in place.
    fn mul_batch(engine: Engine, bases: &mut [Class<Self>], ks: &[U320]);
}
