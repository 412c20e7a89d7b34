//! The multiples `d·32^i·B` of a base, for odd `d` from 1 to 31, and those of the generators.
//!
//! Each takes eight 64-bit words: `u1, u0, v1, v0`, low half first. Eight values of `i` are looked
//! up at once, so a file in `tables/` is a little-endian array indexed by
//! `[i / 8][d / 2][word][i % 8]`, with zeros past a scalar's last digit. Every entry of those has
//! degree 2, and a test recomputes every byte.

use super::odd_digits::COUNT;
use crate::groups::codec::BaseField;
use crate::jacobian::digits::WIDTH;
use crate::jacobian::{Coordinates, Lanes, Law, Rows};

/// Digits in a round.
pub(super) const DIGITS: usize = 8;
pub(super) const ROUNDS: usize = 7;
const MULTIPLES: usize = 1 << (WIDTH - 1);

/// For each multiple and each of its words, a cache line with that word for every digit of a round.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Round(pub(super) [Rows; MULTIPLES]);

impl Round {
    pub(super) const EMPTY: Self = Self([[[0; DIGITS]; 8]; MULTIPLES]);
}

/// [`ROUNDS`] rounds.
pub(crate) type Table = [Round];

/// Writes the table of a base of prime order above 31, in constant time. Returns, for each digit,
/// which of its entries are single points.
pub(super) fn fill<F: BaseField>(
    law: &Law<'_, F>,
    base: &Coordinates<F::Element>,
    table: &mut Table,
) -> [u16; COUNT] {
    let (field, mut power, mut points) = (law.ring, *base, [0; COUNT]);
    for (digit, points) in points.iter_mut().enumerate() {
        let (mut odd, step) = ([power; MULTIPLES], law.double(&power));
        for half in 1..MULTIPLES {
            odd[half] = law.add(&odd[half - 1], &step);
        }
        power = law.add(&odd[MULTIPLES - 1], &power);
        field.make_affine(field, &mut odd, &mut [power.z; MULTIPLES]);
        for (half, Coordinates { pair, .. }) in odd.iter().enumerate() {
            let entry = [pair.u1, pair.u0, pair.v1, pair.v0];
            set(table, digit, half, entry.map(|c| field.representative(&c)));
            *points |= u16::from(pair.is_point.unwrap_u8()) << half;
        }
    }
    points
}

/// Writes `[u1, u0, v1, v0]` as the entry for the digit `2·half + 1` in place `digit`.
pub(super) fn set(table: &mut Table, digit: usize, half: usize, entry: [u128; 4]) {
    let (rows, _) = table[digit / DIGITS].0[half].as_chunks_mut();
    for ([low, high], integer) in rows.iter_mut().zip(entry) {
        (low[digit % DIGITS], high[digit % DIGITS]) = (integer as u64, (integer >> 64) as u64);
    }
}

#[cfg(feature = "precomputed-tables")]
const fn read(file: &[u8; size_of::<[Round; ROUNDS]>()]) -> [Round; ROUNDS] {
    let (mut rounds, (bytes, _)) = ([Round::EMPTY; ROUNDS], file.as_chunks());
    let mut index = 0;
    while index < bytes.len() {
        let words =
            rounds[index / (MULTIPLES * 8 * DIGITS)].0.as_flattened_mut().as_flattened_mut();
        words[index % words.len()] = u64::from_le_bytes(bytes[index]);
        index += 1;
    }
    rounds
}

#[cfg(feature = "precomputed-tables")]
pub(super) static JAC1271: [Round; ROUNDS] = read(include_bytes!("tables/jac1271.bin"));
#[cfg(feature = "precomputed-tables")]
pub(super) static GENERIC128: [Round; ROUNDS] = read(include_bytes!("tables/generic128.bin"));
#[cfg(feature = "precomputed-tables")]
pub(super) static BK128: [Round; ROUNDS] = read(include_bytes!("tables/bk128.bin"));
