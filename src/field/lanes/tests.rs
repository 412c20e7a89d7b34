//! The lanes against the scalar fields, for each count of limbs and each way to reduce.

use std::println;
use std::vec::Vec;

use crypto_bigint::{U768, U832};
use crypto_primes::{Flavor, is_prime};
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::limbs::{HEADROOM, LARGEST_SIZE};
use super::products::COUNTS;
use super::*;
use crate::field::{Branchless, PrimeField, QuadraticField, Ring};

/// The largest prime `c·2^zeros − 1` below `2^bits`, with `c` odd.
fn prime_field(bits: usize, zeros: usize) -> PrimeField<{ U768::LIMBS }> {
    let step = U768::ONE.shl_vartime(zeros as u32);
    let mut p = U768::MAX.shr_vartime((MOST_BITS - bits) as u32) - step;
    while !is_prime(Flavor::Any, &p) {
        p = p - step - step;
    }
    PrimeField::new(p).unwrap()
}

/// The same residues as large as a size of 8 lets them be: in `7p..8p`, and `8p` for zero.
fn largest<F: Field>(lanes: &Lanes, field: &F, elements: &[F::Element; 4]) -> Packed {
    let modulus = &lanes.modulus;
    let scale = field.pow_vartime(&field.integer(2), &[Limb((LIMB_BITS * modulus.limbs) as u64)]);
    let negated = elements.each_ref().map(|a| field.neg(&field.mul(a, &scale)));
    let digits = coordinates(field, negated.each_ref());
    let limbs = from_fn(|k| modulus.cpu.words(from_fn(|lane| digits[lane][k])));
    lanes.neg(&Packed { limbs, size: LARGEST_SIZE })
}

/// Runs a random program on both sides. It starts from the largest residues.
fn agrees_with<F: Field>(field: &F, rng: &mut ChaCha8Rng) {
    let lanes = Lanes::new(field).unwrap();
    let exponent = Limb((LIMB_BITS * lanes.modulus.limbs) as u64);
    let least = field.invert_vartime(&field.pow_vartime(&field.integer(2), &[exponent])).unwrap();
    let (i, minus) = (field.basis(1), field.neg(&least));
    let edges =
        [field.zero(), field.add(&least, &field.mul(&minus, &i)), field.mul(&least, &i), minus];
    let random = from_fn(|_| field.random(rng));
    let mut values = Vec::from([
        (largest(&lanes, field, &edges), edges),
        (lanes.pack(field, &random), random),
        (lanes.one(), from_fn(|_| field.one())),
    ]);
    for step in 0..120 {
        let mut pick = || if step < 8 { 0 } else { rng.next_u32() as usize % values.len() };
        let ((a, x), (b, y)) = (&values[pick()], &values[pick()]);
        let (mask, sources) = (rng.next_u32() as u8, from_fn(|_| rng.next_u32() as usize % 4));
        let signed = |k: usize, j: usize| {
            if (k & j).count_ones() == 1 { field.neg(&x[j]) } else { x[j].clone() }
        };
        let hadamard = |k| (0..4).fold(field.zero(), |sum, j| field.add(&sum, &signed(k, j)));
        let (packed, expected) = match step % 8 {
            0 => (lanes.mul(a, b), from_fn(|k| field.mul(&x[k], &y[k]))),
            1 => (lanes.square(a), from_fn(|k| field.square(&x[k]))),
            2 => (lanes.add(a, b), from_fn(|k| field.add(&x[k], &y[k]))),
            3 => (lanes.sub(a, b), from_fn(|k| field.sub(&x[k], &y[k]))),
            4 => (lanes.neg(a), from_fn(|k| field.neg(&x[k]))),
            5 => (lanes.hadamard(a), from_fn(hadamard)),
            6 => (lanes.permute(a, sources), sources.map(|k| x[k].clone())),
            _ => (
                lanes.blend(a, b, mask),
                from_fn(|k| [x, y][usize::from(mask >> k & 1)][k].clone()),
            ),
        };
        assert!(packed.size <= LARGEST_SIZE);
        assert_eq!(lanes.unpack(field, &packed), expected, "step {step} in {field:?}");
        let zeros = (0..4).map(|k| u8::from(expected[k] == field.zero()) << k).sum::<u8>();
        assert_eq!(lanes.zero_mask(&packed) & 15, zeros);
        values.push((packed, expected));
    }
}

#[test]
fn lanes_agree_with_the_scalar_fields() {
    if Cpu::detect().is_none() {
        return println!("skipped: the lanes of any prime, which need IFMA");
    }
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    let mut shapes = Vec::from([(3, 2), (5, 1), (53, 2), (97, 2)]);
    for &limbs in COUNTS {
        let bits = (LIMB_BITS * limbs - HEADROOM).min(MOST_BITS);
        shapes
            .extend([2, limbs / 2 * LIMB_BITS, (limbs - 1) * LIMB_BITS].map(|zeros| (bits, zeros)));
    }
    for (bits, zeros) in shapes {
        let base = prime_field(bits, zeros);
        agrees_with(&base, rng);
        if let Ok(gaussian) = QuadraticField::new(base.clone(), [base.one(), base.zero()]) {
            agrees_with(&gaussian, rng);
        }
        let mut random = || QuadraticField::new(base.clone(), from_fn(|_| base.random(rng))).ok();
        agrees_with(&(0..).find_map(|_| random()).unwrap(), rng);
    }
}

#[test]
fn larger_fields_have_no_lanes() {
    let p769 = (0..)
        .map(|k| U832::ONE.shl_vartime(768) + U832::from_u32(k))
        .find(|p| is_prime(Flavor::Any, p));
    assert!(Lanes::new(&PrimeField::new(p769.unwrap()).unwrap()).is_none());
    let base = prime_field(3, 2);
    let quadratic = QuadraticField::new(base.clone(), [base.one(), base.zero()]).unwrap();
    let modulus = [quadratic.add(&quadratic.one(), &quadratic.basis(1)), quadratic.zero()];
    assert!(Lanes::new(&QuadraticField::new(quadratic, modulus).unwrap()).is_none());
}
