//! The rows of the named groups' protocol operations.

use std::hint::black_box;

use curve25519_dalek::traits::VartimeMultiscalarMul;
use curve25519_dalek::{EdwardsPoint, RistrettoPoint};
use genus2::groups::ff::Field;
use genus2::groups::group::{Group, GroupEncoding};
use genus2::groups::{generic128, jac1271};
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};
use sha2::{Digest, Sha512};

use crate::Harness;

const TERMS: usize = 1024;
const BATCH: usize = 64;

fn their_scalar(rng: &mut ChaCha8Rng) -> curve25519_dalek::Scalar {
    let mut bytes = [0; 64];
    rng.fill_bytes(&mut bytes);
    curve25519_dalek::Scalar::from_bytes_mod_order_wide(&bytes)
}

pub fn rows(harness: &Harness) {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    let scalars: Vec<_> = (0..TERMS).map(|_| jac1271::Scalar::random(&mut *rng)).collect();
    let points: Vec<_> = scalars.iter().rev().map(jac1271::Point::mul_base).collect();
    let their_scalars: Vec<_> = (0..TERMS).map(|_| their_scalar(rng)).collect();
    let their_points: Vec<_> = their_scalars.iter().rev().map(EdwardsPoint::mul_base).collect();
    let (k, their_k) = (&scalars[0], &their_scalars[0]);

    let encoded = points[0].to_bytes();
    let their_encoded = RistrettoPoint::mul_base(&their_scalars[1]).compress();
    harness.compare(
        "exchange",
        || (jac1271::Point::from_bytes(black_box(&encoded)).unwrap() * black_box(k)).to_bytes(),
        || (black_box(&their_encoded).decompress().unwrap() * black_box(their_k)).compress(),
    );

    // Fresh scalars, so that no branch predictor learns a variable-time routine's input.
    let (mut ours, mut theirs) = (scalars.chunks(2).cycle(), their_scalars.chunks(2).cycle());
    harness.compare(
        "mul_base",
        || ours.next().map(|k| jac1271::Point::mul_base(&k[0])),
        || theirs.next().map(|k| EdwardsPoint::mul_base(&k[0])),
    );
    harness.compare(
        "verify",
        || ours.next().map(|k| jac1271::Point::double_base_mul_vartime(&k[0], &k[1], &points[0])),
        || {
            theirs.next().map(|k| {
                EdwardsPoint::vartime_double_scalar_mul_basepoint(&k[0], &their_points[0], &k[1])
            })
        },
    );
    for (row, length) in [("msm4", 4), ("msm64", 64), ("msm", TERMS)] {
        let (mut ours, mut theirs) =
            (scalars.chunks(length).cycle(), their_scalars.chunks(length).cycle());
        harness.compare(
            row,
            || ours.next().map(|ks| jac1271::Point::multiscalar_mul_vartime(ks, &points[..length])),
            || {
                theirs
                    .next()
                    .map(|ks| EdwardsPoint::vartime_multiscalar_mul(ks, &their_points[..length]))
            },
        );
    }

    let message = b"correct horse battery staple";
    harness.compare(
        "hash",
        || jac1271::Point::hash_to_group(black_box(message), b"benchmark"),
        || RistrettoPoint::from_uniform_bytes(&Sha512::digest(black_box(message)).into()),
    );

    let (point, k) = (generic128::Point::random(rng), generic128::Scalar::random(rng));
    let (their_point, their_k) = (p256::ProjectivePoint::random(rng), p256::Scalar::random(rng));
    harness.compare(
        "generic128",
        || black_box(point) * black_box(k),
        || black_box(their_point) * black_box(their_k),
    );
    let (mut points, scalars) =
        ([point; BATCH], [(); BATCH].map(|()| generic128::Scalar::random(rng)));
    harness.compare(
        "generic128_batch",
        || generic128::Point::mul_batch(black_box(&mut points), black_box(&scalars)),
        || [(); BATCH].map(|()| black_box(their_point) * black_box(their_k)),
    );
}
