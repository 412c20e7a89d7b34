//! Small tools on classes that the counts and the group share.

use super::Integer;
use crate::curve::Equation;
use crate::field::{Field, Ring};
use crate::poly::SplitMix;
use crate::{Class, Jacobian};

/// A field that threads can share.
pub(super) trait Shared: Field<Element: Send + Sync> + Send + Sync {}

impl<F: Field<Element: Send + Sync> + Send + Sync> Shared for F {}

/// `n·class`.
pub(super) fn times<F: Field>(class: &Class<F>, n: &Integer) -> Class<F> {
    let product = class.mul_vartime(&n.to_le_bytes());
    if n.is_negative() { -product } else { product }
}

/// Whether `n·class` is the identity.
pub(super) fn kills<F: Field>(n: &Integer, class: &Class<F>) -> bool {
    times(class, n).is_identity()
}

/// The quadratic twist `w² = d·g`, for a non-square `d`.
pub(super) fn twist<F: Field>(jacobian: &Jacobian<F>) -> Jacobian<F> {
    let (equation, field, mut rng) = (jacobian.equation(), jacobian.field(), SplitMix(0));
    let d = loop {
        let d = field.random(&mut rng);
        if !bool::from(field.is_square(&d)) {
            break d;
        }
    };
    let ring = equation.ring();
    Jacobian::new(Equation::new_unchecked(ring, ring.mul(equation.completed(), &ring.constant(d))))
}
