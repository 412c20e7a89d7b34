//! Arithmetic on secret `u128`s: the compiler's own where that has no branches, and elsewhere word
//! by word through [`carry`](super::carry). Shifts by constants and bitwise operators need no help.

#![allow(clippy::unnecessary_cast, reason = "a word has 32 or 64 bits")]

use crypto_bigint::Word;
use subtle::{Choice, ConditionallySelectable};

use super::carry::{HAS_FLAGS, add_carry, mul_add};

#[inline(always)]
const fn join(low: u64, high: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

/// `a + b + carry`, in one word or two, and the carry out.
#[inline]
const fn add_halves(a: u64, b: u64, carry: Word) -> (u64, Word) {
    let (low, carry) = add_carry(a as Word, b as Word, carry);
    if Word::BITS == 64 {
        return (low as u64, carry);
    }
    let (high, carry) = add_carry((a >> 32) as Word, (b >> 32) as Word, carry);
    ((high as u64) << 32 | low as u64, carry)
}

#[inline]
const fn add_by_words(a: u128, b: u128, carry: Word) -> (u128, u32) {
    let (low, carry) = add_halves(a as u64, b as u64, carry);
    let (high, carry) = add_halves((a >> 64) as u64, (b >> 64) as u64, carry);
    (join(low, high), carry as u32)
}

#[inline]
const fn sub_by_words(a: u128, b: u128) -> (u128, u32) {
    let (difference, carry) = add_by_words(a, !b, 1);
    (difference, carry ^ 1)
}

/// `a·b`, with words of 32 bits.
#[inline]
const fn mul_by_words(a: u64, b: u64) -> u128 {
    let [a0, a1, b0, b1] = [a as Word, (a >> 32) as Word, b as Word, (b >> 32) as Word];
    let (r0, carry) = mul_add(a0, b0, 0, 0);
    let (r1, r2) = mul_add(a0, b1, carry, 0);
    let (r1, carry) = mul_add(a1, b0, r1, 0);
    let (r2, r3) = mul_add(a1, b1, r2, carry);
    join((r1 as u64) << 32 | r0 as u64, (r3 as u64) << 32 | r2 as u64)
}

/// `a + b` modulo `2^128`, and the carry: 0 or 1.
#[inline(always)]
pub(crate) const fn overflowing_add(a: u128, b: u128) -> (u128, u32) {
    if HAS_FLAGS {
        let (sum, carry) = a.overflowing_add(b);
        (sum, carry as u32)
    } else {
        add_by_words(a, b, 0)
    }
}

/// `a − b` modulo `2^128`, and the borrow: 0 or 1.
#[inline(always)]
pub(crate) const fn overflowing_sub(a: u128, b: u128) -> (u128, u32) {
    if HAS_FLAGS {
        let (difference, borrow) = a.overflowing_sub(b);
        (difference, borrow as u32)
    } else {
        sub_by_words(a, b)
    }
}

/// `a + b`, which must be below `2^128`.
#[inline(always)]
pub(crate) const fn add(a: u128, b: u128) -> u128 {
    if HAS_FLAGS { a + b } else { add_by_words(a, b, 0).0 }
}

/// `a − b` modulo `2^128`.
#[inline(always)]
pub(crate) const fn wrapping_sub(a: u128, b: u128) -> u128 {
    if HAS_FLAGS { a.wrapping_sub(b) } else { sub_by_words(a, b).0 }
}

/// `a·b`.
#[inline(always)]
pub(crate) const fn mul(a: u64, b: u64) -> u128 {
    if Word::BITS == 64 { a as u128 * b as u128 } else { mul_by_words(a, b) }
}

/// `b` if `choice` is set, and `a` if not.
#[inline(always)]
pub(crate) fn select(a: u128, b: u128, choice: Choice) -> u128 {
    if HAS_FLAGS {
        u128::conditional_select(&a, &b, choice)
    } else {
        let mask = u64::from(u32::from(choice.unwrap_u8()).wrapping_neg());
        a ^ ((a ^ b) & join(mask << 32 | mask, mask << 32 | mask))
    }
}

#[test]
fn words_carry_as_whole_integers_do() {
    let edges = [0, 1, 1 << 31, 1 << 32, 1 << 63, 1 << 64, 1 << 96, 1 << 127, u128::MAX / 7];
    let edges = || edges.into_iter().flat_map(|x: u128| [x, !x, x.wrapping_neg()]);
    for (a, b) in edges().flat_map(|a| edges().map(move |b| (a, b))) {
        assert_eq!(add_by_words(a, b, 0), (a.wrapping_add(b), (a > !b).into()));
        assert_eq!(sub_by_words(a, b), (a.wrapping_sub(b), (a < b).into()));
        assert_eq!(mul(a as u64, b as u64), (a as u64 as u128) * (b as u64 as u128));
    }
}
