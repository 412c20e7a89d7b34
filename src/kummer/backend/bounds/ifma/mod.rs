//! The IFMA back end on intervals: both ladders, and the ring in which all other formulas run.

#[path = "../../ifma/batch.rs"]
mod batch;
#[path = "../../ifma/limbs.rs"]
mod limbs;
#[path = "../../ifma/products.rs"]
mod products;
#[path = "../../ifma/register.rs"]
mod register;
#[path = "../../ifma/ring.rs"]
mod ring;
#[path = "../../ifma/ring128.rs"]
mod ring128;
#[path = "../../ifma/single.rs"]
mod single;
mod words;

/// No narrow instruction crosses between the halves of a register, so the wide model serves.
mod narrow {
    pub(super) type Narrow = super::words::Words;
}

use core::array::from_fn;
use core::iter::repeat_n;

use self::limbs::{Limbs, mask};
use self::products::{Columns, Multiplier};
use self::ring::{Packed, TERMS_PER_REDUCTION};
use self::words::{Ifma, Words};
use super::{assert_faithful, assert_within};
use crate::field::limbs::interval::Interval;
use crate::field::{Branchless, Ring};

/// The largest tight limb `k`.
fn tight(k: usize) -> u64 {
    mask(k) + 1 + (1 << 22)
}

fn limbs(limb: impl Fn(usize) -> Interval) -> Limbs {
    Limbs(from_fn(|k| Words([limb(k); 8])))
}

/// All limbs of this size.
fn size(size: u64) -> Limbs {
    limbs(|k| Interval::new(0, size * tight(k)))
}

/// All limbs within their widths.
fn settled() -> Limbs {
    limbs(|k| Interval::new(0, mask(k)))
}

/// All tight limbs, in 27 parts: each limb is below, at or above its mask. Within a part it is
/// known where carries stop.
fn tight_parts() -> impl Iterator<Item = Limbs> {
    let parts = |k| [(0, mask(k) - 1), (mask(k), mask(k)), (mask(k) + 1, tight(k))];
    (0..27).map(move |case| {
        limbs(|k| {
            let (low, high) = parts(k)[case / [1, 3, 9][k] % 3];
            Interval::new(low, high)
        })
    })
}

#[track_caller]
fn within(found: Limbs, bounds: Limbs) {
    let lanes = |limbs: Limbs| limbs.0.map(|words| words.0);
    assert_within(lanes(found).as_flattened(), lanes(bounds).as_flattened());
}

/// The single ladder holds points of this size.
fn single_ladder_keeps(bound: u64) {
    let ladder = single::Ladder::new(Ifma, settled());
    for turn in [0, 1] {
        ladder.step([size(bound); 2], turn).into_iter().for_each(|next| within(next, size(bound)));
    }
}

/// The batch holds points of this size.
fn batch_keeps(bound: u64) {
    let invariant = [[size(bound); 4]; 2];
    for inverse in tight_parts() {
        for turn in [0, u64::MAX] {
            let next = batch::step(invariant, &[Multiplier::new(inverse); 4], Ifma.splat(turn));
            next.as_flattened().iter().for_each(|&coordinate| within(coordinate, size(bound)));
        }
    }
    within(batch::negated(size(bound)), size(1));
}

#[test]
fn a_step_of_the_single_ladder_keeps_size_1() {
    single_ladder_keeps(1);
}

#[test]
#[should_panic(expected = "overflow")]
fn the_single_ladder_cannot_take_size_2() {
    single_ladder_keeps(2);
}

#[test]
fn a_step_of_the_batch_keeps_size_1() {
    batch_keeps(1);
}

#[test]
#[should_panic(expected = "overflow")]
fn the_batch_cannot_take_size_2() {
    batch_keeps(2);
}

#[test]
fn packing_and_settling_leave_limbs_within_their_widths() {
    let [low, high] = [u64::MAX, u64::MAX >> 1].map(|top| Words([Interval::new(0, top); 8]));
    within(Limbs::from_halves(low, high), settled());
    tight_parts().for_each(|part| within(part.settle(), settled()));
}

/// So no formula that is written over the ring can overflow. A long sum repeats its second run of
/// terms, which starts from tight limbs.
#[test]
fn every_operation_of_the_ring_keeps_size_1() {
    let a = &Packed(size(1));
    for result in [Ifma.add(a, a), Ifma.sub(a, a), Ifma.neg(a), Ifma.mul(a, a), Ifma.square(a)] {
        within(result.0, size(1));
    }
    within(Ifma.square_twice(a).0, size(1));
    for count in 0..=2 * TERMS_PER_REDUCTION {
        within(Ifma.sum_of_products(repeat_n((a, a), count)).0, size(1));
    }
    sum_before_one_reduction(TERMS_PER_REDUCTION);
}

fn sum_before_one_reduction(count: usize) {
    let mut columns = Columns::new(size(1));
    (0..count).for_each(|_| columns.add_product(size(1), size(1)));
    within(columns.reduce(), size(1));
}

#[test]
#[should_panic(expected = "overflow")]
fn one_reduction_cannot_take_ten_times_the_terms() {
    sum_before_one_reduction(10 * TERMS_PER_REDUCTION);
}

/// The ring modulo `2^128 − C` takes limbs `slack` above their widths to tight ones.
fn ring128_tightens<const C: u32>(slack: u64) {
    let above = |slack: u64| limbs(|k| Interval::new(0, ring128::MASKS[k] + 1 + slack));
    let (ring, a, tight) =
        (ring128::Ifma128::new::<C>(Ifma), &Packed(above(slack)), above(1 << 36));
    for result in [ring.add(a, a), ring.sub(a, a), ring.neg(a), ring.mul(a, a), ring.square(a)] {
        within(result.0, tight);
    }
    for count in 0..=2 * ring128::TERMS_PER_REDUCTION {
        within(ring.sum_of_products(repeat_n((a, a), count)).0, tight);
    }
    let word = Words([Interval::new(0, u64::MAX); 8]);
    within(ring128::Ifma128::split(word, word).0, tight);
}

#[test]
fn every_operation_of_the_128_bit_ring_keeps_tight_limbs() {
    ring128_tightens::<173>(1 << 36);
    ring128_tightens::<24935>(1 << 36);
}

#[test]
#[should_panic(expected = "overflow")]
fn the_128_bit_ring_cannot_take_limbs_twice_as_large() {
    ring128_tightens::<24935>(1 << 43);
}

#[test]
fn the_model_computes_both_ladders() {
    assert_faithful(|base, inverse, scalar| single::ladder(Ifma, base, inverse, scalar));
    assert_faithful(|base, inverse, scalar| {
        let [base, inverse] =
            [base, inverse].map(|point| point.map(|x| Packed(Limbs::pack(Ifma, &[x; 8]))));
        let ends = batch::ladders(Ifma, &base, &inverse, &[*scalar; 8]);
        ends.map(|point| point.map(|lanes| lanes.0.unpack()[0]))
    });
}
