//! Polynomials, factoring and extension fields, against their definitions.
#![cfg(feature = "alloc")]

mod arithmetic;
#[path = "../common/mod.rs"]
mod common;
mod extension;
mod factoring;
mod long;

use genus2::field::Field;
use genus2::poly::{ExtensionField, Poly, PolyRing};
use rand_chacha::ChaCha8Rng;

use common::Small;

/// Tiny primes, one with `p − 1 = 2^16`, and one of two limbs.
const PRIMES: [u128; 6] = [3, 5, 7, 13, 65537, (1 << 127) - 1];

fn prime_rings() -> impl Iterator<Item = PolyRing<Small>> {
    PRIMES.into_iter().map(|p| PolyRing::new(common::small_field(p)))
}

/// A random polynomial of degree below `len`.
fn random_poly<F: Field>(ring: &PolyRing<F>, len: usize, rng: &mut ChaCha8Rng) -> Poly<F> {
    ring.poly((0..len).map(|_| ring.field().random(rng)))
}

fn random_irreducible<F: Field>(
    ring: &PolyRing<F>,
    degree: usize,
    rng: &mut ChaCha8Rng,
) -> Poly<F> {
    let mut candidates = std::iter::repeat_with(|| ring.monic(&random_poly(ring, degree + 1, rng)));
    candidates.find(|a| a.degree() == Some(degree) && ring.is_irreducible(a)).unwrap()
}

fn random_extension<F: Field>(base: &F, degree: usize, rng: &mut ChaCha8Rng) -> ExtensionField<F> {
    let modulus = random_irreducible(&PolyRing::new(base.clone()), degree, rng);
    ExtensionField::new(base.clone(), &modulus).unwrap()
}
