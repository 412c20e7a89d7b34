//! The subgroup of prime order and the whole Jacobian, as types.

use core::fmt::Debug;

/// Which classes a [`Point`](super::Point) may hold: [`Subgroup`] or [`WholeJacobian`]. The trait is sealed.
#[allow(private_bounds, reason = "the private supertrait seals this one")]
pub trait Extent: Membership + Copy + Debug + Send + Sync + 'static {}

pub(crate) trait Membership {
    /// Whether a class must pass the subgroup check to get in.
    const PRIME_ORDER: bool;
}

/// The classes that the prime `N` kills. This is the default [`Extent`].
#[derive(Clone, Copy, Debug)]
pub enum Subgroup {}

impl Extent for Subgroup {}

impl Membership for Subgroup {
    const PRIME_ORDER: bool = true;
}

/// Every class of the Jacobian: the [`Extent`] of a [`JacobianPoint`](super::JacobianPoint).
#[derive(Clone, Copy, Debug)]
pub enum WholeJacobian {}

impl Extent for WholeJacobian {}

impl Membership for WholeJacobian {
    const PRIME_ORDER: bool = false;
}
