//! Products of any number of limbs, whose running sum is in memory.

use crypto_bigint::Word;

use super::instructions::add_carry;
use super::rows::{Rows, Shape};
use super::sums::sub_assign;
use crate::field::limbs::carry::mul_add;

/// The kernels for `n` limbs. Each works on a sum of at least `2n`, which it takes first.
pub(super) struct Long {
    /// Adds `ab`, and returns the carry.
    pub(super) accumulate: fn(&mut [Word], &[Word], &[Word], &Shape) -> Word,
    /// Replaces zeros by `a²`.
    pub(super) square: fn(&mut [Word], &[Word], &Shape),
    /// Divides a sum below `pR` by `R`, modulo `p`.
    pub(super) reduce: fn(&mut [Word], &[Word], &Shape),
}

impl Long {
    pub(super) const fn new<C: Rows>() -> Self {
        Self { accumulate: accumulate::<C>, square: square::<C>, reduce: reduce::<C> }
    }
}

fn accumulate<C: Rows>(sum: &mut [Word], a: &[Word], b: &[Word], shape: &Shape) -> Word {
    let (n, mut carry) = (shape.limbs, 0);
    for (i, &factor) in a[..n].iter().enumerate() {
        let top = C::long_row(&mut sum[i..], &b[..n], factor, 0);
        (sum[n + i], carry) = add_carry(sum[n + i], top, carry);
    }
    carry
}

fn reduce<C: Rows>(sum: &mut [Word], p: &[Word], shape: &Shape) {
    let Shape { limbs: n, ones, negated_inverse, .. } = *shape;
    let mut carry = 0;
    for i in 0..n {
        // If p = (h + 1)·B^z − 1 with z > 0, then qp = (qh + q)·B^z − q.
        let multiplier = sum[i].wrapping_mul(negated_inverse);
        let lowest = if ones > 0 { multiplier } else { 0 };
        let top = C::long_row(&mut sum[i + ones..], &p[ones..n], multiplier, lowest);
        (sum[n + i], carry) = add_carry(sum[n + i], top, carry);
    }
    let (low, high) = sum[..2 * n].split_at_mut(n);
    sub_assign(high, carry, p, p);
    for (low, high) in low.iter_mut().zip(high) {
        *low = core::mem::take(high);
    }
}

fn square<C: Rows>(out: &mut [Word], a: &[Word], shape: &Shape) {
    let n = shape.limbs;
    for i in 0..n - 1 {
        out[n + i] = C::long_row(&mut out[2 * i + 1..], &a[i + 1..n], a[i], 0);
    }
    // Double those products of two different limbs, and add the squares.
    let (mut shifted_out, mut carry) = (0, 0);
    for (pair, &limb) in out.as_chunks_mut::<2>().0.iter_mut().zip(&a[..n]) {
        let (low, high) = mul_add(limb, limb, 0, 0);
        let doubled = [pair[0] << 1 | shifted_out, pair[1] << 1 | pair[0] >> (Word::BITS - 1)];
        shifted_out = pair[1] >> (Word::BITS - 1);
        (pair[0], carry) = add_carry(doubled[0], low, carry);
        (pair[1], carry) = add_carry(doubled[1], high, carry);
    }
}
