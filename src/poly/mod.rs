//! Polynomials in one variable over a finite field, their factors, and extension fields.
//!
//! **Public data only**: running time and memory access depend on every input.
//!
//! As with field elements, a [`Poly`] is bare data and the operations belong to its ring,
//! [`PolyRing`]. Roots and factors come back sorted by [`compare_elements`], so they do not depend
//! on the random choices that found them.
//!
//! Products, quotients, gcds, evaluation and interpolation take nearly linear time at large degrees,
//! for `p` of up to about 1,180 bits. Above that, products are Karatsuba's.
//!
//! ```
//! use genus2::field::{Fp127, Ring};
//! use genus2::poly::PolyRing;
//!
//! // x³ − 2x² + x − 2 = (x − 2)(x² + 1), and −1 is not a square modulo 2^127 − 1.
//! let ring = PolyRing::new(Fp127);
//! let cubic = ring.poly([-2, 1, -2, 1].map(|n| Fp127.integer(n)));
//! assert_eq!(ring.roots(&cubic)?, [Fp127.integer(2)]);
//! assert_eq!(ring.factor(&cubic)?[1].poly.degree(), Some(2));
//! # Ok::<(), genus2::poly::PolyError>(())
//! ```

mod convolution;
mod euclid;
mod extension;
mod factor;
mod factor_long;
mod frobenius;
mod half_gcd;
mod interpolation;
mod meter;
mod modulus;
mod ntt;
mod power_basis;
mod product;
mod reduction;
mod ring;
mod roots;
mod split_mix;
mod subfield;

use core::cmp::Ordering;
use core::fmt;

pub(crate) use convolution::word_at;
pub use extension::ExtensionField;
pub use factor::Factor;
pub(crate) use interpolation::Lagrange;
pub(crate) use meter::Meter;
pub(crate) use modulus::Modulus;
pub(crate) use power_basis::PowerBasis;
pub use ring::{Poly, PolyRing, Polynomial};
pub(crate) use split_mix::SplitMix;

use crate::field::Field;

/// Why an operation on polynomials has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PolyError {
    /// The zero polynomial has no list of roots or factors.
    ZeroPolynomial,
    /// The modulus of an extension field is constant or has a proper factor.
    NotIrreducible,
}

impl fmt::Display for PolyError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::ZeroPolynomial => "the zero polynomial has no list of roots or factors",
            Self::NotIrreducible => "the modulus of an extension field must be irreducible",
        })
    }
}

impl core::error::Error for PolyError {}

/// The canonical total order on a field: by coordinates over `F_p` as integers in `0..p`, the
/// last coordinate first. It does not depend on how the field stores its elements.
///
/// ```
/// use genus2::field::{Fp127, Ring};
///
/// assert!(genus2::poly::compare_elements(&Fp127, &Fp127.integer(-1), &Fp127.one()).is_gt());
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
pub fn compare_elements<F: Field>(field: &F, a: &F::Element, b: &F::Element) -> Ordering {
    let compare_coordinate = |index| {
        let (a, b) = (field.coordinate(a, index), field.coordinate(b, index));
        let [a, b] = [&a, &b].map(|n| n.as_ref().iter().rev().map(|limb| limb.0));
        a.cmp(b)
    };
    first_difference((0..field.degree()).rev().map(compare_coordinate))
}

/// The lexicographic combination of several comparisons.
fn first_difference(mut comparisons: impl Iterator<Item = Ordering>) -> Ordering {
    comparisons.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}
