//! Multiples of a fixed base: one table entry for each odd digit, and no doubling. With `N` lanes,
//! lane `j` takes the digits `j`, `j + N`, and so on.
//!
//! For the generator, entries are added by the chord alone, in runs of at most [`RUN`], and the
//! complete law adds the runs. `SECURITY.md` shows why no scalar should make a chord fail; if one
//! did, the caller would be told and start again. For any other base every sum is complete.

use core::ops::Range;

use subtle::{Choice, ConstantTimeEq};

use super::odd_digits::{COUNT, OddDigits};
use super::public::add_vartime;
use super::tables::{DIGITS, Table};
use crate::field::FixedField;
use crate::jacobian::{Coordinates, CoordinatesOver, Lanes, Law, Mumford, MumfordOver};
use crate::leak::declassify;

/// The most entries in a run. `SECURITY.md` needs a run to have far fewer than `p` values.
const RUN: usize = 13;

/// The secret multiple of the generator, unless a chord fails.
#[inline(never)]
pub(super) fn mul<F: FixedField, R: Lanes<F, N>, const N: usize>(
    law: &Law<'_, F>,
    lanes: &R,
    table: &Table,
    scalar: &OddDigits,
) -> Option<Coordinates<F::Element>> {
    let wide = lanes.spread(law);
    let mut failed = Choice::from(0);
    let runs = (0..COUNT).step_by(RUN * N).map(|start| {
        let digits = start..COUNT.min(start + RUN * N);
        let (sums, is_wrong) = run::<F, R, N, true>(&wide, table, scalar, digits);
        failed |= lanes.bits_of(is_wrong).ct_ne(&0);
        total(law, &wide, &sums)
    });
    let total = runs.reduce(|total, run| law.add(&total, &run));
    total.filter(|_| !declassify(failed))
}

/// A public multiple of the generator, unless a chord fails. It has one run in each lane.
#[inline(never)]
pub(super) fn mul_vartime<F: FixedField, R: Lanes<F, N>, const N: usize>(
    law: &Law<'_, F>,
    lanes: &R,
    table: &Table,
    scalar: &OddDigits,
) -> Option<Coordinates<F::Element>> {
    let wide = lanes.spread(law);
    let (mut sums, is_wrong) = run::<F, R, N, false>(&wide, table, scalar, 0..COUNT);
    // The last two sums are cheaper one at a time.
    for by in [4, 2].into_iter().filter(|&by| by < N) {
        let others = lanes.rotate_classes(&sums, by);
        add_vartime(&wide, &mut sums, &others);
    }
    let halves = lanes.scatter(&sums);
    let mut total = halves[0];
    if let Some(second) = halves.get(1) {
        add_vartime::<F, F, 1>(law, &mut total, second);
    }
    (lanes.bits_of(is_wrong) == 0).then_some(total)
}

/// The secret multiple of any base but the identity. Bit `j` of `points[i]` says whether entry `j`
/// of digit `i` is a single point.
#[inline(never)]
pub(super) fn mul_completely<F: FixedField, R: Lanes<F, N>, const N: usize>(
    law: &Law<'_, F>,
    lanes: &R,
    (table, points): (&Table, &[u16; COUNT]),
    scalar: &OddDigits,
) -> Coordinates<F::Element> {
    let wide = lanes.spread(law);
    let term = |first: usize| {
        let digits = scalar.get::<N>(first);
        let flags = |lane: usize| points.get(first + lane).map_or(0, |&flags| u64::from(flags));
        // Hiding the chosen bit keeps this from becoming a bit test, which Memcheck takes for a load.
        let flag = |lane: usize| flags(lane) & core::hint::black_box(1 << digits[lane].half);
        let is_point = lanes.mask_where(|lane| (flag(lane).wrapping_neg() >> 63) as u8);
        lanes.kernel(
            #[inline(always)]
            || Mumford { is_point, ..look_up(lanes, table, scalar, first, true) }.lift(lanes),
        )
    };
    let mut sums = term(0);
    for first in (N..COUNT).step_by(N) {
        sums = wide.add_mixed(&sums, &term(first).pair);
    }
    total(law, &wide, &sums)
}

/// One run in each lane, over these digits, and the lanes where a chord failed.
fn run<F: FixedField, R: Lanes<F, N>, const N: usize, const SECRET: bool>(
    law: &Law<'_, R>,
    table: &Table,
    scalar: &OddDigits,
    digits: Range<usize>,
) -> (CoordinatesOver<R>, R::Mask) {
    let lanes = law.ring;
    lanes.kernel(
        #[inline(always)]
        || {
            let mut sums = look_up(lanes, table, scalar, digits.start, SECRET).lift(lanes);
            let mut failed = lanes.mask(false);
            for first in (digits.start + N..digits.end).step_by(N) {
                let term = look_up(lanes, table, scalar, first, SECRET);
                failed = failed | law.try_add_mixed(&mut sums, &term);
            }
            (sums, failed)
        },
    )
}

/// The entries for the `N` digits from `first` on, and the identity past the last digit. For a
/// secret scalar it reads every multiple, whatever the digits are.
#[inline(always)]
fn look_up<F: FixedField, R: Lanes<F, N>, const N: usize>(
    lanes: &R,
    table: &Table,
    scalar: &OddDigits,
    first: usize,
    is_secret: bool,
) -> MumfordOver<R> {
    let (digits, round) = (scalar.get::<N>(first), &table[first / DIGITS].0);
    let column = first % DIGITS;
    let [u1, u0, v1, v0] = if is_secret {
        lanes.select_rows(round, column, digits.map(|digit| digit.half))
    } else {
        let mut wanted = [[0; DIGITS]; 8];
        for (column, digit) in (column..).zip(digits) {
            for (wanted, row) in wanted.iter_mut().zip(&round[digit.half as usize]) {
                wanted[column] = row[column];
            }
        }
        lanes.select_rows(&[wanted], column, [0; N])
    };
    let is_identity = lanes.mask_where(|lane| u8::from(first + lane >= COUNT));
    Mumford { u1, u0, v1, v0, is_point: lanes.mask(false), is_identity }
        .negate_if(lanes, lanes.mask_where(|lane| digits[lane].negative))
}

/// The sum of the lanes, by the complete law. After one fold the rest is cheaper one at a time.
fn total<F: FixedField, R: Lanes<F, N>, const N: usize>(
    law: &Law<'_, F>,
    wide: &Law<'_, R>,
    sums: &CoordinatesOver<R>,
) -> Coordinates<F::Element> {
    let lanes = wide.ring;
    if N == 1 {
        return lanes.scatter(sums)[0];
    }
    let halves = lanes.scatter(&wide.add(sums, &lanes.rotate_classes(sums, N / 2)));
    halves[1..N / 2].iter().fold(halves[0], |total, half| law.add(&total, half))
}
