//! A proof of the lanes' limb bounds for all residues: their files, compiled a second time beside a
//! `words.rs` of [intervals](crate::field::limbs::interval). It needs no IFMA.
//!
//! Each end of each interval is monotonic in the limbs of `p`, so the moduli here have those limbs
//! at their extremes. That values stay below `R` is a relation between limbs, which intervals do not
//! see: `docs/fields.md` shows it, and `lanes/tests.rs` runs its extremes.
#![allow(clippy::duplicate_mod, reason = "the proof is about the very files that ship")]
#![allow(dead_code, reason = "only what has bounds is run")]

#[path = "../limbs.rs"]
mod limbs;
#[path = "../products.rs"]
mod products;
mod words;

use core::array::from_fn;

use self::limbs::{LARGEST_SIZE, LIMB_MASK, Modulus, PRODUCT_SIZE, Packed};
use self::words::{Cpu, Words};
use crate::field::limbs::interval::Interval;

/// For each count of limbs, the least modulus, and the largest for each way to reduce.
fn moduli() -> impl Iterator<Item = Modulus> {
    products::COUNTS.iter().flat_map(|&limbs| {
        let largest = move |ones| {
            from_fn(|k| if k < limbs { LIMB_MASK - 2 * u64::from(k == ones) } else { 0 })
        };
        let least = from_fn(|k| u64::from(k == 0));
        [least, largest(0), largest(limbs / 2), largest(limbs - 1)]
            .map(|p| Modulus::new(Cpu, p, limbs))
    })
}

/// All residues of this size, if a size of 1 allows limbs of `2^bits`.
fn of_size(modulus: &Modulus, size: usize, bits: u32) -> Packed {
    let limbs = from_fn(|k| {
        let (size, p) = (size as i128, i128::from(modulus.multiples[1][k]));
        Words([Interval { low: -size << bits, high: size * ((1 << bits) + p) }; 8])
    });
    Packed { limbs, size }
}

/// Runs every operation on all the sizes that the ring hands it.
fn sizes_hold(bits: u32) {
    for modulus in moduli() {
        let of_size = |size| of_size(&modulus, size, bits);
        let holds = |found: Packed| {
            for (found, bound) in found.limbs.iter().zip(of_size(found.size).limbs) {
                let is_within = found.0.iter().all(|&lane| bound.0[0].contains(lane));
                assert!(is_within, "out of bounds: {:x?}", found.0);
            }
        };
        let [largest, shifted] = [0, PRODUCT_SIZE].map(|more| of_size(LARGEST_SIZE + more).limbs);
        holds(modulus.single(&largest, Some(&largest)));
        holds(modulus.single(&largest, None));
        holds(modulus.double(&largest, &largest, None));
        holds(modulus.double(&largest, &largest, Some(&shifted)));
        for a in (0..=LARGEST_SIZE).map(of_size) {
            for b in (0..=LARGEST_SIZE - a.size).map(of_size) {
                holds(modulus.add(&a, &b));
                holds(modulus.sub(&a, &b));
                holds(modulus.blend(&a, &b, [0, u64::MAX, 0, 0, 0, 0, 0, 0]));
            }
            holds(modulus.permute(&a, [7, 6, 5, 4, 3, 2, 1, 0], 0b0111_1111));
            if 4 * a.size <= LARGEST_SIZE {
                holds(modulus.hadamard(&a));
            }
        }
    }
}

#[test]
fn every_operation_keeps_its_limbs_within_their_size() {
    sizes_hold(58);
}

#[test]
#[should_panic(expected = "overflow")]
fn limbs_cannot_be_twice_as_large() {
    sizes_hold(59);
}

#[test]
#[should_panic(expected = "out of bounds")]
fn products_do_not_fit_half_the_bound() {
    sizes_hold(57);
}
