//! Points of a Kummer surface with their derivatives, which remember what the surface forgets.
//!
//! The surface identifies `P` with `−P`, and is the same for every quadratic twist. So the chain
//! fixes two invariant vector fields `∂₁, ∂₂` on its domain, and carries derivatives along them.
//!
//! - At a point they change sign with the point. They vanish only if it has order at most 2.
//! - At the identity the coordinates are even in the flow, and read
//!   `n + t₁²·w₁₁ + t₁t₂·w₁₂ + t₂²·w₂₂ + …`. A twist by `d` would multiply the `w` by `d`.
//!
//! A quadratic map acts on both kinds in one way: by its differential at the first vector.

use core::array;

use super::algebra::{Values, bind};
use crate::field::{FixedField, Ring, Value};

/// Four projective coordinates.
pub(super) type Vector<F> = [<F as Ring>::Element; 4];

/// `[x, ∂₁x, ∂₂x]`.
pub(super) type PointJet<F> = [Vector<F>; 3];

/// `[n, w₁₁, w₁₂, w₂₂]`.
pub(super) type IdentityJet<F> = [Vector<F>; 4];

/// The image of a jet under a map whose coordinates are quadratic forms.
pub(super) fn map<'f, F: FixedField, const N: usize>(
    field: &'f F,
    jet: &[Vector<F>; N],
    quadrics: impl Fn(&Values<'f, F, 4>) -> Values<'f, F, 4>,
) -> [Vector<F>; N] {
    let x = bind(field, &jet[0]);
    let image = quadrics(&x);
    let mut images = [image.map(Value::get); N];
    for (slot, dx) in images.iter_mut().zip(jet).skip(1) {
        let dx = bind(field, dx);
        let (at_sum, at_dx) = (quadrics(&array::from_fn(|i| x[i] + dx[i])), quadrics(&dx));
        *slot = array::from_fn(|i| (at_sum[i] - image[i] - at_dx[i]).get());
    }
    images
}
