//! The AVX2 back end on intervals.

#[path = "../../avx2/ladder.rs"]
mod ladder;
#[path = "../../avx2/limbs.rs"]
mod limbs;
mod words;

use core::array::from_fn;

use self::ladder::Ladder;
use self::limbs::{Limbs, POSITIONS, mask};
use self::words::{Avx2, Words};
use super::{assert_faithful, assert_within};
use crate::field::limbs::interval::Interval;

/// The largest tight limb `k`.
fn tight(k: usize) -> u64 {
    mask(k) + 1 + (1 << 17)
}

/// All limbs of this size.
fn size(size: u64) -> Limbs {
    Limbs(from_fn(|k| Words::Whole([Interval::new(0, size * tight(k)); 4])))
}

fn ladder_keeps(bound: u64) {
    let lanes = |limbs: Limbs| limbs.0.map(Words::whole);
    for turn in [0, 1] {
        for next in Ladder::new(&size(1)).step([size(bound); 2], turn) {
            assert_within(lanes(next).as_flattened(), lanes(size(bound)).as_flattened());
        }
    }
}

#[test]
fn a_step_keeps_size_1_which_unpacks_within_128_bits() {
    ladder_keeps(1);
    let largest = (0..5).try_fold(0u128, |sum, k| {
        sum.checked_add(u128::from(tight(k)).checked_mul(1 << POSITIONS[k])?)
    });
    assert!(largest.is_some());
}

#[test]
#[should_panic(expected = "overflow")]
fn a_step_cannot_take_size_2() {
    ladder_keeps(2);
}

#[test]
fn the_model_computes_the_ladder() {
    assert_faithful(|base, inverse, scalar| ladder::ladder(Avx2, base, inverse, scalar));
}
