//! Sums and differences of residues. Those on arrays unroll; those on slices take any length.

use crypto_bigint::Word;

use super::instructions::{add_carry, assign_if, opaque, sub_borrow};

/// `a + b`, and the carry.
#[inline(always)]
pub(super) fn carrying_add<const N: usize>(
    a: &[Word; N],
    b: &[Word; N],
    carry: Word,
) -> ([Word; N], Word) {
    let (mut sum, mut carry) = ([0; N], carry);
    for i in 0..N {
        (sum[i], carry) = add_carry(a[i], b[i], carry);
    }
    (sum, carry)
}

/// `a − b`, and the borrow.
#[inline(always)]
fn borrowing_sub<const N: usize>(a: &[Word; N], b: &[Word; N]) -> ([Word; N], Word) {
    let (mut difference, mut borrow) = ([0; N], 0);
    for i in 0..N {
        (difference[i], borrow) = sub_borrow(a[i], b[i], borrow);
    }
    (difference, borrow)
}

/// `a + top·B^N`, less `p` unless that would be negative, in the same form.
#[inline(always)]
pub(super) fn subtract_once<const N: usize>(
    a: &[Word; N],
    top: Word,
    p: &[Word; N],
) -> ([Word; N], Word) {
    let (mut difference, borrow) = borrowing_sub(a, p);
    let (top, is_negative) = sub_borrow(top, 0, borrow);
    assign_if(is_negative, &mut difference, a);
    (difference, top.wrapping_add(is_negative))
}

/// `a + b mod p`.
#[inline(always)]
pub(super) fn add<const N: usize>(a: &[Word; N], b: &[Word; N], p: &[Word; N]) -> [Word; N] {
    let (sum, carry) = carrying_add(a, b, 0);
    subtract_once(&sum, carry, p).0
}

/// `a − b mod p`.
#[inline(always)]
pub(super) fn sub<const N: usize>(a: &[Word; N], b: &[Word; N], p: &[Word; N]) -> [Word; N] {
    let (mut difference, borrow) = borrowing_sub(a, b);
    let (corrected, _) = carrying_add(&difference, p, 0);
    assign_if(borrow, &mut difference, &corrected);
    difference
}

/// Adds `b & mask` to `a`, and returns the carry.
#[inline(always)]
fn add_masked(a: &mut [Word], b: &[Word], mask: Word) -> Word {
    let mut carry = 0;
    for (a, b) in a.iter_mut().zip(b) {
        (*a, carry) = add_carry(*a, b & mask, carry);
    }
    carry
}

/// Replaces `a` by `a + b mod p`, in the limbs of `a`.
#[inline(never)]
pub(super) fn add_assign(a: &mut [Word], b: &[Word], p: &[Word]) {
    let carry = add_masked(a, b, Word::MAX);
    sub_assign(a, carry, p, p);
}

/// Replaces `a` by `a + top·B^n − b`, plus `p` if that is negative. It must lie in `−p..p`.
#[inline(never)]
pub(super) fn sub_assign(a: &mut [Word], top: Word, b: &[Word], p: &[Word]) {
    let mut borrow = 0;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, borrow) = sub_borrow(*a, b, borrow);
    }
    add_masked(a, p, opaque(top.wrapping_sub(borrow)));
}
