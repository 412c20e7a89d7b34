//! What tells one named group from another.

use core::fmt::Debug;

use crypto_bigint::U320;
use crypto_bigint::modular::ConstMontyParams;
use subtle::Choice;

use super::bytes::ByteArray;
use super::codec::{BaseField, Model};
use super::multiply::tables::Table;
use super::vector::Vectorised;
use crate::Curve;
use crate::field::{FixedField, Ring};
use crate::jacobian::{Coordinates, Law, Mumford};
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

    fn generator() -> Mumford<Element<Self>> {
        let ([u1, u0, v1, v0], no) = (Self::GENERATOR, Choice::from(0));
        Mumford { u1, u0, v1, v0, is_point: no, is_identity: no }
    }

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

/// What the multiplications in `multiply` need to know of a group.
pub(crate) trait FastPaths: Internals {
    /// Multiples of the generator, with the feature `precomputed-tables`.
    const TABLE: Option<&'static Table> = None;

    /// Whether one multiplication runs on the Kummer surface.
    const HAS_LADDER: bool = false;

    /// The length from which Pippenger's method beats separate multiplications, by measurement.
    fn many_terms(engine: Engine) -> usize;

    /// [`Internals::mul`] for public inputs.
    fn mul_vartime(engine: Engine, base: &Class<Self>, k: &U320) -> Class<Self> {
        Self::mul(engine, base, k)
    }

    /// `2^bits·class`, for `bits ≤ 250`.
    fn shift(_: Engine, class: &Class<Self>, bits: usize) -> Class<Self> {
        let law = Self::law();
        (0..bits).fold(*class, |class, _| law.double(&class))
    }
}
