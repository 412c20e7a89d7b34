//! A surface in the theta model, and its points.

use subtle::Choice;
use zeroize::Zeroize;

use super::algebra::{bind, is_regular};
use super::jet::{IdentityJet, PointJet};
use super::secret::hidden;
use crate::field::FixedField;

/// A Jacobian or a product of elliptic curves in the theta model, before it is known which.
///
/// Its coordinates are the theta functions of level 2, each times a constant, so that they are
/// defined over the field even where the functions are not. A kernel of shape `(2, 2)` acts on them
/// by signs: after a chain, that of the dual of the last step.
///
/// ```
/// use genus2::field::{Fp127, Ring};
/// use genus2::theta::{Hyperelliptic, ThetaChain};
///
/// // y² = x(x² − 1)(x² − 4), with the kernel of x² − 1 and x² − 4
/// let n = |n| Fp127.integer(n);
/// let curve = Hyperelliptic::new(Fp127, [0, 4, 0, -5, 0].map(n)).unwrap();
/// let kernel = [-1, -4].map(|c| curve.class(&[c, 0, 1].map(n), &[n(0); 2]).unwrap());
/// let (surface, images) = ThetaChain::new(&curve, &kernel, 1).to_kummer(&kernel).unwrap();
/// assert!(!bool::from(surface.is_product()));
/// let (codomain, [image, _]) = surface.to_jacobian(&images).unwrap();
/// assert!(bool::from(codomain.is_identity(&image)));
/// ```
#[derive(Clone)]
pub struct Kummer<F: FixedField> {
    pub(super) field: F,
    pub(super) identity: IdentityJet<F>,
}

/// A point of a [`Kummer`] surface, with the derivatives that tell it from its negative.
#[derive(Clone)]
pub struct KummerPoint<F: FixedField>(pub(super) PointJet<F>);

impl<F: FixedField> Kummer<F> {
    /// The projective coordinates of the identity.
    pub fn null_point(&self) -> &[F::Element; 4] {
        &self.identity[0]
    }

    /// Whether this is a product of elliptic curves, which may be conjugate.
    pub fn is_product(&self) -> Choice {
        is_product(&self.field, &self.identity)
    }
}

/// A product maps to a smooth quadric, where the jet lies in a plane. The Kummer surface of a
/// Jacobian has a node at the identity, whose tangents span the space.
pub(super) fn is_product<F: FixedField>(field: &F, identity: &IdentityJet<F>) -> Choice {
    !is_regular(identity.each_ref().map(|vector| bind(field, vector)))
}

impl<F: FixedField> KummerPoint<F> {
    /// A place for an image to be written to.
    pub(super) fn empty(field: &F) -> Self {
        Self([[field.zero(); 4]; 3])
    }

    /// The projective coordinates, which the point shares with its negative.
    pub fn coordinates(&self) -> &[F::Element; 4] {
        &self.0[0]
    }
}

hidden!(Kummer, KummerPoint);

impl<F: FixedField> Copy for KummerPoint<F> {}

impl<F: FixedField> Zeroize for Kummer<F> {
    fn zeroize(&mut self) {
        self.identity.zeroize();
    }
}

impl<F: FixedField> Zeroize for KummerPoint<F> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}
