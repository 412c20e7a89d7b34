//! How the time and memory of torsion grow with the prime: `cargo bench --bench torsion [-- BITS…]`.
//!
//! Each prime is the largest of its size, and each figure is the mean over the same number of
//! seeded random curves. The memory is the peak resident size of the process so far.
//!
//! With `-- orders [N…]` it times `J[n]` on one curve of 127 bits instead, for each order given.

use std::hint::black_box;
use std::time::Instant;

use crypto_primes::{Flavor, is_prime};
use genus2::Curve;
use genus2::crypto_bigint::{U128, U256, U2048, Uint};
use genus2::field::{Field, PrimeField};
use genus2::torsion::{Psi, Torsion};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

const CURVES: u32 = 3;

fn main() {
    if std::env::args().any(|argument| argument == "orders") {
        return higher_orders(std::env::args().filter_map(|n| n.parse().ok()).collect());
    }
    let mut sizes: Vec<u32> = std::env::args().filter_map(|bits| bits.parse().ok()).collect();
    if sizes.is_empty() {
        sizes = vec![127, 255, 521, 1270];
    }
    println!(" bits    J[2] ms    J[3] ms    J[4] ms  factor ψ3 ms  factor ψ4 ms  peak MB");
    for bits in sizes {
        match bits {
            3..=128 => measure::<{ U128::LIMBS }>(bits),
            129..=256 => measure::<{ U256::LIMBS }>(bits),
            257..=2048 => measure::<{ U2048::LIMBS }>(bits),
            _ => println!("{bits:5}  skipped: sizes run from 3 to 2048 bits"),
        }
    }
}

fn higher_orders(mut orders: Vec<u32>) {
    if orders.is_empty() {
        orders = vec![5, 7, 11, 13];
    }
    let field = PrimeField::new(U128::MAX >> 1).expect("2^127 − 1 is prime");
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let f = [(); 5].map(|()| field.random(&mut rng));
    let curve = Curve::new(field, f).expect("a random quintic is squarefree");
    println!("    n     J[n] s  peak MB");
    for n in orders {
        let start = Instant::now();
        match Torsion::new(&curve).rational(n) {
            Ok(_) => println!("{n:5} {:10.3} {:>8}", start.elapsed().as_secs_f64(), peak()),
            Err(error) => println!("{n:5}  skipped: {error}"),
        }
    }
}

fn measure<const LIMBS: usize>(bits: u32) {
    let mut p = Uint::<LIMBS>::MAX >> (Uint::<LIMBS>::BITS - bits);
    while !is_prime(Flavor::Any, &p) {
        p -= Uint::from_u8(2);
    }
    let field = PrimeField::new(p).expect("p is an odd prime");
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let curves: Vec<_> = std::iter::repeat_with(|| [(); 5].map(|()| field.random(&mut rng)))
        .filter_map(|f| Curve::new(field.clone(), f).ok())
        .take(CURVES as usize)
        .collect();
    let milliseconds = |work: &dyn Fn(Torsion<_>) -> usize| {
        let start = Instant::now();
        for curve in &curves {
            black_box(work(Torsion::new(curve)));
        }
        (start.elapsed() / CURVES).as_secs_f64() * 1e3
    };
    let [j2, j3, j4] = [2, 3, 4].map(|n| milliseconds(&|t| t.rational(n).unwrap().orders().len()));
    let [psi3, psi4] =
        [Psi::Three, Psi::Four].map(|psi| milliseconds(&|t| t.factor(psi).unwrap().len()));
    let peak = peak();
    println!("{bits:5} {j2:10.2} {j3:10.2} {j4:10.2} {psi3:13.2} {psi4:13.2} {peak:>8}");
}

fn peak() -> String {
    peak_megabytes().map_or("unknown".into(), |size| format!("{size:.1}"))
}

/// Known on Linux only.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kibibytes: f64 = line.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}
