//! The back ends of the ladder, and the one place where a call picks among them.
//!
//! With products taken coordinate by coordinate, points of the fast surface satisfy
//!
//! ```text
//! (A + B)·(A − B) = H(H(A)·H(B)/H(O))².
//! ```
//!
//! A step of the ladder holds `[m]P` and `[m+1]P`. It applies this to the two, and divides by
//! their difference `P`; and to one of them with itself, and divides by `O`. The result is left as
//! `(double, sum)`, so the point to double next is the sum just when the scalar's bit changes.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
mod avx2;
#[cfg(all(test, target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
mod bounds;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
pub(crate) mod ifma;
mod name;
mod portable;

use core::str::FromStr;

pub use self::name::Backend;
use super::Error;
use super::surface::Point;

/// The ladder reads at most this many low bits of a scalar.
pub(super) const SCALAR_BITS: usize = 251;

impl Backend {
    /// The fastest back end that this CPU can run.
    pub fn detect() -> Self {
        let fastest = Self::ALL.iter().rfind(|backend| backend.is_available());
        *fastest.unwrap_or(&Self::Portable)
    }

    /// Whether this CPU can run the back end.
    pub fn is_available(self) -> bool {
        Engine::new(self).is_ok()
    }
}

impl FromStr for Backend {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|backend| backend.name() == name);
        found.copied().ok_or(Error::UnknownBackend)
    }
}

/// A back end, with the proof that this CPU can run it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Engine {
    Portable,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    Avx2(avx2::Avx2),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    Ifma(ifma::Ifma),
}

impl Engine {
    pub(crate) fn new(backend: Backend) -> Result<Self, Error> {
        let engine = match backend {
            Backend::Portable => Some(Self::Portable),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
            Backend::Avx2 => avx2::Avx2::detect().map(Self::Avx2),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
            Backend::Ifma => ifma::Ifma::detect().map(Self::Ifma),
            #[cfg(not(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(genus2_portable)
            )))]
            Backend::Avx2 | Backend::Ifma => None,
        };
        engine.ok_or(Error::Unavailable(backend))
    }

    pub(crate) fn detect() -> Self {
        Self::new(Backend::detect()).unwrap_or(Self::Portable)
    }

    /// Whether it runs eight independent computations side by side.
    pub(crate) fn has_lanes(self) -> bool {
        match self {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
            Self::Ifma(_) => true,
            _ => false,
        }
    }

    /// The last `(double, sum)` of the ladder: `[k]P` and `[k+1]P` for an even `k`, and the other
    /// way round for an odd one. `inverse` is `1/base`, up to a factor.
    pub(super) fn ladder(self, base: &Point, inverse: &Point, scalar: &[u8]) -> [Point; 2] {
        match self {
            Self::Portable => portable::ladder(base, inverse, scalar),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
            Self::Avx2(cpu) => avx2::ladder(cpu, base, inverse, scalar),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
            Self::Ifma(cpu) => ifma::ladder(cpu, base, inverse, scalar),
        }
    }
}

/// For each step, 1 if it doubles the last sum and 0 if it doubles the last double.
#[inline(always)]
fn turns(scalar: &[u8]) -> impl Iterator<Item = u8> {
    let mut previous = 0;
    let indices = (0..SCALAR_BITS.min(8 * scalar.len())).rev();
    let bits = indices.map(|index| (scalar[index / 8] >> (index % 8)) & 1);
    bits.map(move |bit| bit ^ core::mem::replace(&mut previous, bit))
}

/// Exchanges the middle coordinates. Two butterflies across four lanes compute `H` with this
/// exchange applied, so the vector ladders keep points in this order and their transforms in the
/// natural one.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
#[inline(always)]
fn butterfly_order<T>([a, b, c, d]: [T; 4]) -> [T; 4] {
    [a, c, b, d]
}

/// Takes a point to the form in which a single vector ladder holds it, and back: in that order,
/// with the first coordinate negated.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
#[inline(always)]
fn held([a, b, c, d]: Point) -> Point {
    use crate::field::{Fp127, Ring};

    butterfly_order([Fp127.neg(&a), b, c, d])
}
