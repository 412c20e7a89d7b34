//! Products of `N ≤ 8` limbs, whose running sum stays in registers.
//!
//! `W` is the number of top limbs of `p` that a reduction multiplies by. If `W < N`, the limbs
//! below those are all ones and `3p < R`, as with most primes `c·2^e − 1`.

use crypto_bigint::Word;

use super::modulus::{Factors, Kernels, Modulus, Rows};
use super::sums::{carrying_add, subtract_once};
use crate::field::limbs::carry::{add_carry, mul_add};

pub(super) const fn kernels<C: Rows, const N: usize, const W: usize>() -> Kernels {
    Kernels {
        mul: mul::<C, N, W>,
        square: square::<C, N, W>,
        dot: dot::<C, N, W>,
        accumulate: accumulate::<C, N>,
        reduce: reduce::<C, N, W>,
    }
}

const TOO_FEW: &str = "kernels get the limbs that they were picked for";

#[inline(always)]
fn first<const N: usize>(limbs: &[Word]) -> &[Word; N] {
    limbs.first_chunk().expect(TOO_FEW)
}

#[inline(always)]
fn first_mut<const N: usize>(limbs: &mut [Word]) -> &mut [Word; N] {
    limbs.first_chunk_mut().expect(TOO_FEW)
}

/// Drops the lowest limb, and appends `top`.
#[inline(always)]
fn shift<const N: usize>(sum: &mut [Word; N], top: Word) {
    // From the top down, since a forward copy would be compiled as a move in memory.
    let mut above = top;
    for i in (0..N).rev() {
        (sum[i], above) = (above, sum[i]);
    }
}

/// Adds the multiple of `p` that makes `sum` divisible by `B`, and returns the limb that does not
/// fit. The lowest limb is left for [`shift`] to drop.
#[inline(always)]
fn cancel<C: Rows, const N: usize, const W: usize>(sum: &mut [Word; N], modulus: &Modulus) -> Word {
    let (p, lowest) = (first::<N>(&modulus.p), sum[0]);
    if W == N {
        C::row(sum, p, lowest.wrapping_mul(modulus.negated_inverse), 0)
    } else {
        // With p = (h + 1)·B^z − 1 the multiplier is the lowest limb q, and qp = (qh + q)·B^z − q.
        C::row::<W>(first_mut(&mut sum[N - W..]), first(&p[N - W..]), lowest, lowest)
    }
}

/// `Σ ab/R` for one or two terms, with a step of the reduction after each limb of `a`.
/// Between steps the sum is below `(TERMS + 1)·p`.
#[inline(always)]
fn interleaved<C: Rows, const N: usize, const W: usize, const TERMS: usize>(
    terms: [[&[Word; N]; 2]; TERMS],
    modulus: &Modulus,
) -> [Word; N] {
    let (p, mut sum, mut overflow) = (first(&modulus.p), [0; N], 0);
    for i in 0..N {
        let (mut top, mut carries) = (overflow, 0);
        for row in 0..TERMS + 1 {
            let high = match terms.get(row) {
                Some([a, b]) => C::row(&mut sum, b, a[i], 0),
                None => cancel::<C, N, W>(&mut sum, modulus),
            };
            let carry;
            (top, carry) = add_carry(top, high, 0);
            carries += carry;
        }
        shift(&mut sum, top);
        overflow = if W < N { 0 } else { carries };
    }
    if W == N && TERMS > 1 && TERMS > modulus.capacity {
        (sum, overflow) = subtract_once(&sum, overflow, p);
    }
    subtract_once(&sum, overflow, p).0
}

fn mul<C: Rows, const N: usize, const W: usize>(
    out: &mut [Word],
    a: &[Word],
    b: &[Word],
    modulus: &Modulus,
) {
    let out = first_mut(out);
    *out = interleaved::<C, N, W, 1>([[first(a), first(b)]], modulus);
}

fn dot<C: Rows, const N: usize, const W: usize>(
    out: &mut [Word],
    [[a, b], [c, d]]: &[Factors<'_>; 2],
    modulus: &Modulus,
) {
    let out = first_mut(out);
    *out = interleaved::<C, N, W, 2>([[first(a), first(b)], [first(c), first(d)]], modulus);
}

fn square<C: Rows, const N: usize, const W: usize>(
    out: &mut [Word],
    a: &[Word],
    modulus: &Modulus,
) {
    let (out, a) = (first_mut(out), first::<N>(a));
    let mut halves = [[0; N]; 2];
    let wide = halves.as_flattened_mut();
    // The products of two different limbs: each limb times the `length` limbs above it.
    macro_rules! rows {
        ($($length:literal)*) => {$(
            if const { $length < N } {
                let i = N - 1 - $length;
                let window = first_mut::<$length>(&mut wide[2 * i + 1..]);
                wide[N + i] = C::row(window, first(&a[i + 1..]), a[i], 0);
            }
        )*};
    }
    rows!(7 6 5 4 3 2 1);
    let mut diagonal = [[0; N]; 2];
    let squares = diagonal.as_flattened_mut();
    for i in 0..N {
        (squares[2 * i], squares[2 * i + 1]) = mul_add(a[i], a[i], 0, 0);
    }
    let doubled = add_wide(&halves, &halves).0;
    *out = divide::<C, N, W>(&add_wide(&doubled, &diagonal).0, modulus);
}

#[inline(always)]
fn add_wide<const N: usize>(a: &[[Word; N]; 2], b: &[[Word; N]; 2]) -> ([[Word; N]; 2], Word) {
    let (low, carry) = carrying_add(&a[0], &b[0], 0);
    let (high, carry) = carrying_add(&a[1], &b[1], carry);
    ([low, high], carry)
}

/// `(low + high·R)/R`, for `high < p`.
#[inline(always)]
fn divide<C: Rows, const N: usize, const W: usize>(
    [low, high]: &[[Word; N]; 2],
    modulus: &Modulus,
) -> [Word; N] {
    let mut quotient = *low;
    for _ in 0..N {
        let top = cancel::<C, N, W>(&mut quotient, modulus);
        shift(&mut quotient, top);
    }
    let (sum, carry) = carrying_add(&quotient, high, 0);
    subtract_once(&sum, if W < N { 0 } else { carry }, first(&modulus.p)).0
}

fn accumulate<C: Rows, const N: usize>(sum: &mut [Word], a: &[Word], b: &[Word], _: usize) -> Word {
    let (low, high) = sum.split_at_mut(N);
    let (low, high) = (first_mut::<N>(low), first_mut::<N>(high));
    let (a, b, mut window) = (first::<N>(a), first(b), *low);
    for i in 0..N {
        let top = C::row(&mut window, b, a[i], 0);
        low[i] = window[0];
        shift(&mut window, top);
    }
    let carry;
    (*high, carry) = carrying_add(high, &window, 0);
    carry
}

fn reduce<C: Rows, const N: usize, const W: usize>(sum: &mut [Word], modulus: &Modulus) {
    let (low, high) = sum.split_at_mut(N);
    let (low, high) = (first_mut(low), first_mut(high));
    (*low, *high) = (divide::<C, N, W>(&[*low, *high], modulus), [0; N]);
}
