//! Products of any number of limbs, whose running sum is in memory.

use crypto_bigint::Word;

use super::modulus::{Factors, Kernels, Modulus, Rows};
use super::sums::sub_assign;
use crate::field::limbs::carry::{add_carry, mul_add};

pub(super) const fn kernels<C: Rows>() -> Kernels {
    Kernels {
        mul: mul::<C>,
        square: square::<C>,
        dot: dot::<C>,
        accumulate: accumulate::<C>,
        reduce: reduce::<C>,
    }
}

/// [`Rows::row`] for a `sum` and an `a` of any one length.
#[inline(always)]
fn row<C: Rows>(sum: &mut [Word], a: &[Word], factor: Word, mut carry: Word) -> Word {
    let (mut sum, mut a) = (&mut sum[..a.len()], a);
    macro_rules! in_blocks_of {
        ($length:literal) => {
            let (sums, blocks);
            ((sums, sum), (blocks, a)) = (sum.as_chunks_mut::<$length>(), a.as_chunks());
            for (sum, block) in sums.iter_mut().zip(blocks) {
                carry = C::row(sum, block, factor, carry);
            }
        };
    }
    in_blocks_of!(4);
    in_blocks_of!(1);
    debug_assert!(sum.is_empty() && a.is_empty());
    carry
}

#[inline(never)]
fn accumulate<C: Rows>(sum: &mut [Word], a: &[Word], b: &[Word], n: usize) -> Word {
    let mut carry = 0;
    for (i, &factor) in a[..n].iter().enumerate() {
        let top = row::<C>(&mut sum[i..], &b[..n], factor, 0);
        (sum[n + i], carry) = add_carry(sum[n + i], top, carry);
    }
    carry
}

#[inline(never)]
fn reduce<C: Rows>(sum: &mut [Word], modulus: &Modulus) {
    let Modulus { limbs: n, ones, negated_inverse, ref p, .. } = *modulus;
    let mut carry = 0;
    for i in 0..n {
        // If p = (h + 1)·B^z − 1 with z > 0, then qp = (qh + q)·B^z − q.
        let multiplier = sum[i].wrapping_mul(negated_inverse);
        let lowest = if ones > 0 { multiplier } else { 0 };
        let top = row::<C>(&mut sum[i + ones..], &p[ones..n], multiplier, lowest);
        (sum[n + i], carry) = add_carry(sum[n + i], top, carry);
    }
    let (low, high) = sum[..2 * n].split_at_mut(n);
    sub_assign(high, carry, p, p);
    for (low, high) in low.iter_mut().zip(high) {
        *low = core::mem::take(high);
    }
}

fn mul<C: Rows>(out: &mut [Word], a: &[Word], b: &[Word], modulus: &Modulus) {
    accumulate::<C>(out, a, b, modulus.limbs);
    reduce::<C>(out, modulus);
}

fn dot<C: Rows>(out: &mut [Word], [[a, b], [c, d]]: &[Factors<'_>; 2], modulus: &Modulus) {
    let n = modulus.limbs;
    let carry = accumulate::<C>(out, a, b, n) + accumulate::<C>(out, c, d, n);
    if modulus.capacity < 2 {
        sub_assign(&mut out[n..2 * n], carry, &modulus.p, &modulus.p);
    }
    reduce::<C>(out, modulus);
}

fn square<C: Rows>(out: &mut [Word], a: &[Word], modulus: &Modulus) {
    let n = modulus.limbs;
    for i in 0..n - 1 {
        out[n + i] = row::<C>(&mut out[2 * i + 1..], &a[i + 1..n], a[i], 0);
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
    reduce::<C>(out, modulus);
}
