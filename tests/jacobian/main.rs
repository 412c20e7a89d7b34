//! The Jacobian of any equation, sextics without a root included.
#![cfg(feature = "alloc")]

mod classes;
#[path = "../common/mod.rs"]
mod common;
#[path = "../common/counting.rs"]
mod counting;
mod reference;
mod secret;
mod torsion;

use genus2::Jacobian;
use genus2::crypto_bigint::U64;
use genus2::curve::{Equation, Model};
use genus2::field::{Field, PrimeField};
use rand_chacha::ChaCha8Rng;

type Word = PrimeField<{ U64::LIMBS }>;

fn field(p: u64) -> Word {
    PrimeField::new(U64::from_u64(p)).unwrap()
}

fn integers<F: Field>(field: &F, list: &[i64]) -> Vec<F::Element> {
    list.iter().map(|&c| field.integer(c)).collect()
}

fn jacobian(p: u64, f: &[i64], h: &[i64]) -> Jacobian<Word> {
    let field = field(p);
    Equation::new(field.clone(), &integers(&field, f), &integers(&field, h)).unwrap().into()
}

/// A quintic or a sextic, with `h`.
fn random_jacobian<F: Field>(field: &F, rng: &mut ChaCha8Rng) -> Jacobian<F> {
    loop {
        let (f, h) = ([(); 7].map(|()| field.random(rng)), [(); 4].map(|()| field.random(rng)));
        if let Ok(equation) = Equation::new(field.clone(), &f, &h) {
            return equation.into();
        }
    }
}

fn has_root<F: Field>(jacobian: &Jacobian<F>) -> bool {
    Model::new(jacobian.equation().clone()).is_ok()
}

fn random_rootless<F: Field>(field: &F, rng: &mut ChaCha8Rng) -> Jacobian<F> {
    std::iter::repeat_with(|| random_jacobian(field, rng)).find(|j| !has_root(j)).unwrap()
}

/// Seeded curves over F₃ to F₁₃: as many without a root as of any kind.
fn small_jacobians() -> Vec<Jacobian<Word>> {
    let mut rng = common::rng(11);
    let mut all = Vec::new();
    for (p, count) in [(3, 40), (5, 24), (7, 10), (11, 3), (13, 2)] {
        for _ in 0..count {
            all.extend([
                random_rootless(&field(p), &mut rng),
                random_jacobian(&field(p), &mut rng),
            ]);
        }
    }
    all
}
