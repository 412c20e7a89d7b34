//! What a chain needs of the surface that it starts from.

use subtle::Choice;

use super::jet::{IdentityJet, PointJet, Vector};
use super::quad::Quad;
use crate::field::FixedField;

/// Where a [`ThetaChain`](super::ThetaChain) can start, with points of type `P`. This trait is
/// sealed.
///
/// | Domain | Point |
/// |---|---|
/// | `[`[`Elliptic`](super::Elliptic)`; 2]` | `[`[`EllipticPoint`](super::EllipticPoint)`; 2]` |
/// | [`Hyperelliptic`](super::Hyperelliptic) | [`HyperellipticClass`](super::HyperellipticClass) |
pub trait Domain<F: FixedField>: Start<F> {}

impl<F: FixedField, D: Start<F>> Domain<F> for D {}

/// The private side of [`Domain`].
pub trait Start<F: FixedField> {
    /// A point of the surface.
    type Point: Copy;

    /// The field of definition.
    fn base_field(&self) -> &F;

    /// Whether a point lies on this surface.
    fn holds(&self, point: &Self::Point) -> Choice;

    /// Two points, each doubled so many times.
    fn double_pair<Q: Quad<F>>(
        &self,
        quad: &Q,
        pair: &[Self::Point; 2],
        times: u32,
    ) -> [Self::Point; 2];

    /// The `(2, 2)`-isogeny with these generators, and whether they are a kernel that it can take.
    fn first_step(&self, kernel: &[Self::Point; 2]) -> (impl FirstStep<F, Self::Point>, Choice);
}

/// A `(2, 2)`-isogeny into the theta model.
///
/// Its coordinates are the dual theta coordinates of the codomain, each times an unknown constant.
/// They are in the order in which a half of the first generator exchanges 0 with 1 and 2 with 3,
/// and a half of the second 0 with 2 and 1 with 3. Only the last may vanish at the identity.
pub trait FirstStep<F: FixedField, P> {
    /// The image of a point, up to sign.
    fn position(&self, point: &P) -> Vector<F>;

    /// The image of a point.
    fn image(&self, point: &P) -> PointJet<F>;

    /// The image of a neighbourhood of the identity.
    fn identity(&self) -> IdentityJet<F>;
}
