//! Frobenius, the group and the search, against direct counts and known answers.
#![cfg(feature = "alloc")]

#[path = "../common/mod.rs"]
mod common;
mod counts;
mod group;
mod integers;
mod long_work;
mod residues;
mod search;

use genus2::Jacobian;
use genus2::crypto_bigint::U64;
use genus2::curve::Equation;
use genus2::field::{Field, PrimeField, Ring};
use genus2::order::{Counter, Frobenius, Integer};
use genus2::poly::{ExtensionField, PolyRing};
use rand_chacha::ChaCha8Rng;

type Word = PrimeField<{ U64::LIMBS }>;

fn word(p: u64) -> Word {
    PrimeField::new(U64::from_u64(p)).unwrap()
}

/// `F_(p^degree)`, with a seeded modulus.
fn extension(p: u64, degree: usize) -> ExtensionField<Word> {
    let (base, mut rng) = (word(p), common::rng(p));
    let ring = PolyRing::new(base.clone());
    loop {
        let modulus = ring.poly((0..degree).map(|_| base.random(&mut rng)).chain([base.one()]));
        if let Ok(field) = ExtensionField::new(base.clone(), &modulus) {
            return field;
        }
    }
}

/// The Jacobian of `y² = f`, if that has genus 2.
fn try_jacobian<F: Field>(field: &F, f: &[i64]) -> Option<Jacobian<F>> {
    let f: Vec<_> = f.iter().map(|&c| field.integer(c)).collect();
    Equation::new(field.clone(), &f, &[]).ok().map(Jacobian::new)
}

fn jacobian<F: Field>(field: &F, f: &[i64]) -> Jacobian<F> {
    try_jacobian(field, f).unwrap()
}

fn random_jacobian<F: Field>(field: &F, degree: usize, rng: &mut ChaCha8Rng) -> Jacobian<F> {
    loop {
        let f: Vec<_> = (0..=degree).map(|_| field.random(rng)).collect();
        if let Ok(equation) = Equation::new(field.clone(), &f, &[]) {
            return equation.into();
        }
    }
}

fn count<F: Field<Element: Send + Sync> + Send + Sync>(jacobian: &Jacobian<F>) -> Frobenius {
    Counter::new(jacobian).frobenius().unwrap()
}

fn integer(text: &str) -> Integer {
    text.parse().unwrap()
}
