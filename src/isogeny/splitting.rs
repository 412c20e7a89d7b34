//! Three quadratics whose product is a curve's sextic.

use alloc::vec::Vec;

use super::quadratics::{brackets, descend, normalized};
use crate::field::Field;
use crate::poly::{ExtensionField, Poly, PolyRing};

/// The factors `G₁, G₂, G₃` of `h² + 4f` that make a [`Kernel`](super::Kernel), monic and sorted. They are
/// quadratic, but on a quintic the first is linear.
#[derive(Clone, Debug)]
pub enum Splitting<F: Field> {
    /// All three are rational, and so is every class of the kernel.
    Rational([Poly<F>; 3]),
    /// Two or all three are conjugate: the kernel is rational as a subgroup only.
    Conjugate {
        /// The extension of degree 2 or 3 over which they are defined.
        field: ExtensionField<F>,
        /// The factors.
        factors: [Poly<ExtensionField<F>>; 3],
    },
}

impl<F: Field> PartialEq for Splitting<F> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => a == b,
            (Self::Conjugate { field, factors }, Self::Conjugate { field: f, factors: g }) => {
                field.modulus() == f.modulus() && factors == g
            }
            _ => false,
        }
    }
}

impl<F: Field> Eq for Splitting<F> {}

impl<F: Field> Splitting<F> {
    /// The factors that are defined over the base.
    pub(super) fn rational_factors(&self, ring: &PolyRing<F>) -> Vec<Poly<F>> {
        match self {
            Self::Rational(factors) => factors.to_vec(),
            Self::Conjugate { field, factors } => {
                factors.iter().filter_map(|factor| descend(ring, field, factor)).collect()
            }
        }
    }

    /// The splitting `H₁, H₂, H₃` of the codomain.
    pub(super) fn dual(&self, ring: &PolyRing<F>) -> Self {
        match self {
            Self::Rational(factors) => Self::Rational(normalized(ring, &brackets(ring, factors))),
            Self::Conjugate { field, factors } => {
                let ring = PolyRing::new(field.clone());
                let factors = normalized(&ring, &brackets(&ring, factors));
                Self::Conjugate { field: field.clone(), factors }
            }
        }
    }
}
