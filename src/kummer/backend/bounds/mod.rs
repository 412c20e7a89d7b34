//! A proof of the vector back ends' limb bounds, for all inputs.
//!
//! A back end keeps its instructions in `words.rs`. Here its other files are compiled a second
//! time, beside a `words.rs` whose lanes are [intervals](crate::field::limbs::interval). The tests
//! run one step of a ladder on everything that its invariant allows, for both values of the
//! scalar's bit. No instruction may drop a bit that is not meant to go, and the step must end
//! within the invariant. By induction the same holds for every point and scalar.
//!
//! Whole ladders on known values show that the intervals model the instructions faithfully.
//! Nothing here needs the CPU to have them.
#![allow(clippy::duplicate_mod, reason = "the proof is about the very files that ship")]
#![allow(dead_code, reason = "only what has bounds is run")]

mod avx2;
mod ifma;

use core::array::from_fn;

use rand_core::Rng;

use super::portable;
use crate::field::limbs::interval::Interval;
use crate::field::{Field, Fp127, Fp127Element};
use crate::kummer::surface::Point;
use crate::kummer::tests::rng;

#[track_caller]
fn assert_within(found: &[Interval], bounds: &[Interval]) {
    assert_eq!(found.len(), bounds.len());
    for (found, bound) in found.iter().zip(bounds) {
        assert!(bound.contains(*found), "out of bounds: {found:x?} is not in {bound:x?}");
    }
}

/// Checks that `ladder` agrees with the portable one, up to a factor on each point.
fn assert_faithful(ladder: impl Fn(&Point, &Point, &[u8; 32]) -> [Point; 2]) {
    let mut rng = rng(1);
    let [base, inverse] = from_fn(|_| from_fn(|_| Fp127.random(&mut rng)));
    let scalar = from_fn(|_| rng.next_u32() as u8);
    let affine = |point: Point| -> [Fp127Element; 4] {
        point.map(|coordinate| coordinate.times(Fp127.invert(&point[0]).unwrap()))
    };
    let expected = portable::ladder(&base, &inverse, &scalar);
    assert_eq!(ladder(&base, &inverse, &scalar).map(affine), expected.map(affine));
}
