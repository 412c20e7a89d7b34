//! Chains in the theta model, against `sqisign-verify` and against our own Richelot chain.

#[path = "../../tests/theta/sqisign.rs"]
mod sqisign;
#[path = "../../tests/isogeny/superspecial.rs"]
mod superspecial;

use std::hint::black_box;

use genus2::crypto_bigint::U256;
use genus2::isogeny::Chain;
use genus2::kummer::Backend;
use genus2::theta::{Hyperelliptic, ThetaChain};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

use crate::harness::Harness;

genus2::prime_field!(p326 = "3*2^324 - 1");
genus2::prime_field!(p251 = "5*2^248 - 1");

pub fn rows(harness: &Harness) {
    if harness.wants("chain") || harness.wants("chain_portable") {
        between_products(harness);
    }
    if harness.wants("chain_jacobian") {
        between_jacobians(harness);
    }
}

/// Both sides start from the points above the kernel, and end with two curves.
fn between_products(harness: &Harness) {
    let case = sqisign::input();
    let (peer, curves) = (sqisign::Peer::new(&case), sqisign::curves(&p326::fp2().unwrap(), &case));
    let (above, k) = (sqisign::generators(&curves, &case["above"]), case["k"].as_u64().unwrap());
    for (row, backend) in [("chain", Backend::detect()), ("chain_portable", Backend::Portable)] {
        let ours = || {
            let chain = ThetaChain::new(black_box(&curves), &above, k as u32).above(2);
            chain.with_backend(backend).unwrap().to_product(&[]).unwrap().0
        };
        assert!(peer.agrees(&ours()));
        harness.compare(row, ours, || black_box(&peer).codomain());
    }
}

/// Both sides start from a quintic and two classes, and end with a curve.
fn between_jacobians(harness: &Harness) {
    const STEPS: u32 = 100;
    let (field, rng) = (p251::fp2().unwrap(), &mut ChaCha8Rng::seed_from_u64(0));
    let model = superspecial::wander(&field, rng);
    let cofactor = U256::from_u8(5).shl_vartime(248 - STEPS).to_le_bytes();
    let [p, q] = superspecial::kernel(model.curve(), &cofactor, STEPS, rng);
    let ours = || {
        let curve = Hyperelliptic::from(black_box(&model).curve());
        let kernel = [p, q].map(|class| curve.class(class.u(), class.v()).unwrap());
        ThetaChain::new(&curve, &kernel, STEPS).to_jacobian(&[]).unwrap().0
    };
    let peer = || Chain::new(black_box(&model), &p, &q, STEPS).unwrap();
    assert_eq!(
        ours().to_jacobian_vartime().unwrap().equation().invariants().absolute(),
        peer().codomain().equation().unwrap().invariants().absolute()
    );
    harness.compare("chain_jacobian", ours, peer);
}
