//! Chains of dependent operations in `F_p` and `F_p²`, against the `fp2` crate.

use std::hint::black_box;

use fp2::traits::Fq as _;
use genus2::crypto_bigint::U256;
use genus2::field::{Field, FixedField, PrimeField, QuadraticField, Ring};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

use crate::harness::Harness;

genus2::prime_field!(p254 = "2^128 * 3^76 * 35 - 1");

#[allow(
    clippy::all,
    clippy::undocumented_unsafe_blocks,
    unexpected_cfgs,
    unsafe_code,
    missing_docs
)]
mod peer {
    const MODULUS: [u64; 4] = [u64::MAX, u64::MAX, 0xb52f_88a2_bbb6_38f2, 0x300c_8825_22d1_c193];
    fp2::define_fp2_from_modulus!(typename = Fp2, base_typename = Fp, modulus = MODULUS,);
}

pub fn rows(harness: &Harness) {
    let fixed = p254::fp2().unwrap();
    let base = PrimeField::new(fixed.characteristic()).unwrap();
    let run_time = QuadraticField::new(base.clone(), [base.one(), base.zero()]).unwrap();
    compare(harness, "field", &fixed);
    compare(harness, "runtime", black_box(&run_time));
}

/// `length` steps, each on the result of the last.
fn chain<T: Copy>(length: usize, start: &T, step: impl Fn(&T) -> T) -> T {
    let mut x = *black_box(start);
    for _ in 0..length {
        x = step(&x);
    }
    x
}

fn compare<F: FixedField<Integer = U256>>(
    harness: &Harness,
    prefix: &str,
    field: &QuadraticField<F>,
) {
    let base = field.base();
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    let [x, y] = [(); 2].map(|()| field.random(rng));
    let convert = |a: &F::Element| peer::Fp::decode_reduce(&base.coordinate(a, 0).to_le_bytes());
    let convert2 = |a: &[F::Element; 2]| peer::Fp2::new(&convert(&a[0]), &convert(&a[1]));
    let ([a, b], [peer_a, peer_b]) = (x, x.each_ref().map(convert));
    let [peer_x, peer_y] = [&x, &y].map(convert2);

    macro_rules! row {
        ($name:literal, $convert:ident, $ours:expr, $peer:expr) => {
            assert_ne!($convert(&$ours).equals(&$peer), 0, "{} differs from the peer", $name);
            harness.compare(&format!("{prefix}_{}", $name), || $ours, || $peer);
        };
    }
    row!(
        "mul",
        convert,
        chain(1000, &a, |a| base.mul(a, &b)),
        chain(1000, &peer_a, |a| a * peer_b)
    );
    row!(
        "mul2",
        convert2,
        chain(1000, &x, |x| field.mul(x, &y)),
        chain(1000, &peer_x, |x| x * peer_y)
    );
    row!(
        "square2",
        convert2,
        chain(1000, &x, |x| field.square(x)),
        chain(1000, &peer_x, |x| x.square())
    );
    row!(
        "invert",
        convert,
        chain(10, &a, |a| base.add(&base.invert(a).unwrap_or(b), &b)),
        chain(10, &peer_a, |a| a.invert() + peer_b)
    );
    let signed = |a: &F::Element| base.select(&base.neg(a), a, base.is_square(a));
    row!(
        "legendre",
        convert,
        chain(10, &a, |a| base.add(&signed(a), &b)),
        chain(10, &peer_a, |a| peer::Fp::select(a, &-a, (a.legendre() >> 1) as u32) + peer_b)
    );
}
