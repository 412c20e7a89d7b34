//! A secret multiplication on a sextic without a root, against ours on a quintic over the same field.

use std::iter;

use genus2::crypto_bigint::U256;
use genus2::curve::{Equation, Model};
use genus2::field::{FixedField, Fp127, PrimeField};
use genus2::{Curve, Jacobian, SecretJacobian};
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use crate::harness::Harness;

pub fn rows(harness: &Harness) {
    row(harness, "sextic", Fp127, 32);
    let p255 = (U256::MAX >> 1) - U256::from_u8(18);
    row(harness, "sextic_255", PrimeField::new(p255).expect("2^255 − 19 is prime"), 64);
}

fn row<F: FixedField>(harness: &Harness, name: &str, field: F, scalar_bytes: usize) {
    if !harness.wants(name) {
        return;
    }
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    let sextic = iter::repeat_with(|| {
        Equation::new(field.clone(), &[(); 7].map(|()| field.random(rng)), &[])
    })
    .flatten()
    .find(|equation| Model::new(equation.clone()).is_err());
    let sextic = Jacobian::new(sextic.expect("the search is endless"));
    let quintic = Curve::new(field.clone(), [(); 5].map(|()| field.random(rng))).unwrap();

    let base = sextic.random(rng);
    let ours = SecretJacobian::new(&sextic).unwrap().class(&base).unwrap();
    let peer = quintic.projective(&quintic.random_vartime(rng)).unwrap();
    let mut scalar = vec![0; scalar_bytes];
    rng.fill_bytes(&mut scalar);
    assert_eq!(ours.mul(&scalar).reveal_vartime(), base.mul_vartime(&scalar));
    harness.compare(name, || ours.mul(&scalar), || quintic.mul(&peer, &scalar));
}
