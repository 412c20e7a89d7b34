//! Chains between products, against `vectors/product` and against `sqisign-verify`.

use genus2::crypto_bigint::U448;
use genus2::field::{PrimeField, QuadraticField, Ring};
use genus2::theta::{Elliptic, ThetaChain};
use serde_json::Value;

use crate::backends;
use crate::sqisign::{self, Peer, element};

type Fp2 = QuadraticField<PrimeField<{ U448::LIMBS }>>;

fn field(json: &Value) -> Fp2 {
    let p = U448::from_str_radix_vartime(json["field"]["p"].as_str().unwrap(), 10).unwrap();
    let base = PrimeField::new(p).unwrap();
    QuadraticField::new(base.clone(), [base.one(), base.zero()]).unwrap()
}

/// The codomain on each back end, with and without the points above the kernel.
fn codomains(field: &Fp2, case: &Value) -> Vec<[Elliptic<Fp2>; 2]> {
    let (curves, k) = (sqisign::curves(field, case), case["k"].as_u64().unwrap() as u32);
    let mut codomains = Vec::new();
    for (key, above) in [("kernel", 0), ("above", 2)] {
        for backend in backends().filter(|_| !case[key].is_null()) {
            let generators = sqisign::generators(&curves, &case[key]);
            let chain = ThetaChain::new(&curves, &generators, k).above(above);
            codomains.push(chain.with_backend(backend).unwrap().to_product(&[]).unwrap().0);
        }
    }
    assert!(!codomains.is_empty());
    codomains
}

#[test]
fn every_vector_passes_on_every_back_end() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/vectors/product"));
    for path in folder.unwrap().map(|entry| entry.unwrap().path()) {
        let file: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        let field = field(&file);
        for case in file["cases"].as_array().unwrap() {
            let [a, b] = [0, 1].map(|i| element(&field, &case["result"][i]));
            for codomain in codomains(&field, case) {
                let invariants = codomain.map(|curve| curve.j_invariant());
                assert!([[a, b], [b, a]].contains(&invariants), "{path:?}");
            }
        }
    }
}

#[test]
fn the_benchmark_arrives_where_sqisign_does() {
    let case = sqisign::input();
    let (field, peer) = (field(&case), Peer::new(&case));
    assert!(codomains(&field, &case).iter().all(|codomain| peer.agrees(codomain)));
    assert!(!peer.agrees(&sqisign::curves(&field, &case)));
}
