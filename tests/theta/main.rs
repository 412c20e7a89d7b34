//! Chains in the theta model, against Richelot's formulas, known answers and a peer.
#![cfg(feature = "alloc")]

#[path = "../common/mod.rs"]
mod common;
mod elliptic;
mod instance;
mod isomorphism;
mod jacobians;
mod known_answers;
mod products;
mod quotients;
mod sqisign;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod stack;
#[path = "../isogeny/superspecial.rs"]
mod superspecial;

use genus2::crypto_bigint::U64;
use genus2::field::{PrimeField, QuadraticField, Ring};
use genus2::kummer::Backend;

type Small = PrimeField<{ U64::LIMBS }>;

fn small_field(p: u128) -> Small {
    PrimeField::new(U64::from_u64(p.try_into().unwrap())).unwrap()
}

/// `F_p²`, by the first irreducible `i² + c`.
fn quadratic_field(p: u128) -> QuadraticField<Small> {
    let base = small_field(p);
    (1..)
        .find_map(|c| QuadraticField::new(base.clone(), [base.integer(c), base.zero()]).ok())
        .unwrap()
}

/// The back ends that this CPU can run.
fn backends() -> impl Iterator<Item = Backend> {
    Backend::ALL.iter().copied().filter(|backend| backend.is_available())
}
