//! How much stack the operations on secrets use, and that they leave no secret on it.
//!
//! `cargo test --release --test groups stack -- --nocapture` prints the published depths.

use std::hint::black_box;

use ff::{Field, PrimeField};
use genus2::groups::{Parameters, Point, Scalar};
use genus2::kummer::{BASE_POINT, Backend, diffie_hellman_with};
use group::{Group, GroupEncoding};

use crate::backends;
use crate::common::rng;
use crate::common::stack::{measure, wiped};

/// What key generation, exchange and signing may use without vector code.
const PORTABLE_LIMIT: usize = 8 << 10;

#[test]
fn the_scan_finds_a_secret_and_a_depth() {
    let careless = |secret: &u64| black_box(&[*secret; 1000]).len();
    let (depth, left) = measure(careless, [1, 2]);
    assert!((7900..8300).contains(&depth) && left >= 7900, "{depth}, {left}");
}

fn multiples_leave_nothing<G: Parameters>() {
    let rng = &mut rng(1);
    for backend in backends() {
        let name = |operation| format!("{} on {backend}, {operation}", G::NAME);
        let terms = [(); 2].map(|()| (Point::<G>::random(rng), Scalar::<G>::random(rng), backend));
        let single = wiped(&name("mul"), terms, |(p, k, backend)| p.mul_with(k, *backend));
        let base = wiped(&name("mul_base"), terms, |(_, k, b)| Point::mul_base_with(k, *b));
        assert!(backend != Backend::Portable || single.max(base) <= PORTABLE_LIMIT);

        #[cfg(feature = "alloc")]
        {
            let table = genus2::groups::BaseTable::new(&terms[0].0);
            let terms = terms.map(|(_, k, backend)| (&table, k, backend));
            wiped(&name("table"), terms, |(table, k, backend)| table.mul_with(k, *backend));
        }
        let many = terms.map(|(point, k, backend)| ([point; 12], [k; 12], backend));
        wiped(&name("sum of 1"), many, |(p, k, b)| {
            Point::multiscalar_mul_with(&k[..1], &p[..1], *b)
        });
        let (public, _) = measure(|(p, k, b)| Point::multiscalar_mul_vartime_with(k, p, *b), many);
        println!("stack {}: {public} bytes", name("public sum of 12"));
        wiped(&name("sum of 12"), many, |(p, k, b)| Point::multiscalar_mul_with(k, p, *b));
    }
}

fn hashes_and_encodings_leave_nothing<G: Parameters>() {
    let name = |operation| format!("{}, {operation}", G::NAME);
    let messages = [[1; 64], [2; 64]];
    wiped(&name("hash_to_group"), messages, |text| Point::<G>::hash_to_group(text, b"tag"));
    wiped(&name("from_uniform_bytes"), messages, Point::<G>::from_uniform_bytes);
    wiped(&name("hash_to_scalar"), messages, |text| Scalar::<G>::hash_to_scalar(text, b"tag"));
    wiped(&name("to_bytes"), messages.map(|text| Point::<G>::from_uniform_bytes(&text)), |point| {
        point.to_bytes()
    });
}

/// Whole protocol steps, with their own variables.
fn portable_protocols_fit_in_8_kb<G: Parameters>() {
    fn public_key<G: Parameters>(secret: &Scalar<G>) -> G::Repr {
        Point::mul_base_with(secret, Backend::Portable).unwrap().to_bytes()
    }
    let secret = Scalar::<G>::random(&mut rng(2));
    let inputs = [(secret, public_key(&secret)); 2];
    let (generation, _) = measure(|_| public_key(&Scalar::<G>::random(&mut rng(3))), inputs);
    let exchange = |(secret, public): &(_, _)| {
        let theirs = Point::<G>::from_bytes(public).unwrap();
        theirs.mul_with(secret, Backend::Portable).unwrap().to_bytes()
    };
    let signing = |(secret, public): &(Scalar<G>, G::Repr)| {
        let nonce = Scalar::<G>::hash_to_scalar(secret.to_repr().as_ref(), b"nonce").unwrap();
        let commitment = public_key(&nonce);
        let transcript = [commitment.as_ref(), public.as_ref(), b"message"];
        let challenge = Scalar::<G>::hash_parts_to_scalar(&transcript, b"challenge").unwrap();
        (commitment, (nonce + challenge * secret).to_repr())
    };
    let depths = [generation, measure(exchange, inputs).0, measure(signing, inputs).0];
    println!("stack {}, key generation, exchange and signing: {depths:?} bytes", G::NAME);
    assert!(depths.iter().all(|&depth| depth <= PORTABLE_LIMIT));
}

for_each_group!(
    multiples_leave_nothing,
    hashes_and_encodings_leave_nothing,
    portable_protocols_fit_in_8_kb,
);

#[test]
fn diffie_hellman_leaves_nothing() {
    for backend in backends() {
        let secrets = [([0x5a; 32], backend), ([0xc5; 32], backend)];
        let depth = wiped(&format!("diffie_hellman on {backend}"), secrets, |(k, backend)| {
            diffie_hellman_with(*backend, k, &BASE_POINT)
        });
        assert!(backend != Backend::Portable || depth <= PORTABLE_LIMIT);
    }
}
