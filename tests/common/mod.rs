//! What the test crates share: seeded randomness, whole small groups and the known answers.
#![allow(dead_code, reason = "each test crate uses a part")]

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
pub mod stack;
#[cfg(feature = "vectors")]
pub mod vectors;

use genus2::crypto_bigint::U128;
use genus2::field::{Field, PrimeField, Ring};
use genus2::{Curve, Divisor};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

/// The run-time field of up to 128 bits.
pub type Small = PrimeField<{ U128::LIMBS }>;

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// A runner for `cases` property-test cases, the same on every run.
pub fn runner(cases: u32) -> proptest::test_runner::TestRunner {
    use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

/// The bytes of a JSON string of hex digits.
pub fn hex(json: &serde_json::Value) -> Vec<u8> {
    let text = json.as_str().unwrap();
    (0..text.len()).step_by(2).map(|i| u8::from_str_radix(&text[i..i + 2], 16).unwrap()).collect()
}

pub fn small_field(p: u128) -> Small {
    PrimeField::new(U128::from_u128(p)).unwrap()
}

pub fn random_curve<F: Field>(field: &F, rng: &mut ChaCha8Rng) -> Curve<F> {
    loop {
        if let Ok(curve) = Curve::new(field.clone(), [(); 5].map(|()| field.random(rng))) {
            return curve;
        }
    }
}

/// Every element of a tiny field.
pub fn all_elements<F: Field>(field: &F) -> Vec<F::Element> {
    let p = field.characteristic().as_ref()[0].0 as i64;
    (0..field.degree()).fold(vec![field.zero()], |lower, index| {
        let multiples = (0..p).map(|n| field.mul(&field.integer(n), &field.basis(index)));
        multiples.flat_map(|m| lower.iter().map(move |l| Ring::add(field, l, &m))).collect()
    })
}

/// Every class over a tiny field, found by trying every pair `(u, v)`: `q⁴` steps.
pub fn all_classes<F: Field>(curve: &Curve<F>) -> Vec<Divisor<F>> {
    let field = curve.field();
    let elements = all_elements(field);
    let pairs: Vec<[_; 2]> = elements
        .iter()
        .flat_map(|a| elements.iter().map(move |b| [a.clone(), b.clone()]))
        .collect();
    let mut classes = vec![curve.identity()];
    classes.extend(pairs.iter().filter_map(|[x, y]| curve.point(x, y).ok()));
    for [u0, u1] in &pairs {
        let u = [u0.clone(), u1.clone(), field.one()];
        classes.extend(pairs.iter().filter_map(|v| curve.divisor(&u, v).ok()));
    }
    classes
}
