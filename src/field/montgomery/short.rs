//! Products of `N ≤ 8` limbs, whose running sum stays in registers.
//!
//! `W` is the number of top limbs of `p` that a reduction multiplies by. If `W < N`, the limbs
//! below those are all ones and `3p < R`, as with most primes `c·2^e − 1`.

use crypto_bigint::Word;

use super::instructions::add_carry;
use super::rows::{Rows, Shape};
use super::sums::{carrying_add, subtract_once};
use crate::field::limbs::carry::mul_add;

type Limbs<const N: usize> = [Word; N];

/// An integer of `2N` limbs, its low half first.
type Wide<const N: usize> = [Limbs<N>; 2];

/// The kernels for `N` limbs. Those that reduce take `p` and its shape last.
#[allow(clippy::type_complexity, reason = "a list of operands")]
pub(super) struct Short<const N: usize> {
    /// `ab/R`. Here `a` may be any integer below `R`.
    pub(super) mul: fn(&Limbs<N>, &Limbs<N>, &Limbs<N>, &Shape) -> Limbs<N>,
    /// `a²/R`.
    pub(super) square: fn(&Limbs<N>, &Limbs<N>, &Shape) -> Limbs<N>,
    /// `(ab + cd)/R`.
    pub(super) dot: fn(&[[&Limbs<N>; 2]; 2], &Limbs<N>, &Shape) -> Limbs<N>,
    /// Adds `ab` to a sum, and returns the carry.
    pub(super) accumulate: fn(&mut Wide<N>, &Limbs<N>, &Limbs<N>) -> Word,
    /// Divides a sum below `pR` by `R`.
    pub(super) reduce: fn(&Wide<N>, &Limbs<N>, &Shape) -> Limbs<N>,
}

impl<const N: usize> Short<N> {
    pub(super) const fn new<C: Rows, const W: usize>() -> Self {
        Self {
            mul: |a, b, p, shape| interleaved::<C, N, W, 1>(&[[a, b]], p, shape),
            square: square::<C, N, W>,
            dot: interleaved::<C, N, W, 2>,
            accumulate: accumulate::<C, N>,
            reduce: reduce::<C, N, W>,
        }
    }
}

/// The lowest `N` limbs. The lengths are constants, so no check is left at run time.
#[inline(always)]
pub(super) fn first<const N: usize>(limbs: &[Word]) -> &Limbs<N> {
    limbs.first_chunk().expect("there are enough limbs")
}

#[inline(always)]
fn first_mut<const N: usize>(limbs: &mut [Word]) -> &mut Limbs<N> {
    limbs.first_chunk_mut().expect("there are enough limbs")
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
/// fit, plus `high`. The lowest limb is left for [`shift`] to drop.
#[inline(always)]
fn cancel<C: Rows, const N: usize, const W: usize>(
    sum: &mut Limbs<N>,
    high: Word,
    p: &Limbs<N>,
    shape: &Shape,
) -> Word {
    let lowest = sum[0];
    if const { W == N } {
        C::row(sum, p, lowest.wrapping_mul(shape.negated_inverse), 0, high)
    } else {
        // With p = (h + 1)·B^z − 1 the multiplier is the lowest limb q, and qp = (qh + q)·B^z − q.
        C::row::<W>(first_mut(&mut sum[N - W..]), first(&p[N - W..]), lowest, lowest, high)
    }
}

/// `Σ ab/R` for one or two terms, with a step of the reduction after each limb of `a`.
/// Between steps the sum is below `(TERMS + 1)·p`, so if `W < N` it needs no `overflow`.
#[inline(always)]
fn interleaved<C: Rows, const N: usize, const W: usize, const TERMS: usize>(
    terms: &[[&Limbs<N>; 2]; TERMS],
    p: &Limbs<N>,
    shape: &Shape,
) -> Limbs<N> {
    let ([a, b], [c, d]) = (terms[0], terms[TERMS - 1]);
    let (mut sum, mut top) = C::first_row(b, a[0]);
    let mut overflow = 0;
    for i in 0..N {
        if const { W < N } {
            if const { TERMS > 1 } {
                top = C::row(&mut sum, d, c[i], 0, top);
            }
            top = cancel::<C, N, W>(&mut sum, top, p, shape);
        } else {
            let high = if const { TERMS > 1 } { C::row(&mut sum, d, c[i], 0, 0) } else { 0 };
            let (partial, first_carry) = add_carry(top, high, 0);
            let (partial, second_carry) = add_carry(partial, overflow, 0);
            (top, overflow) = add_carry(partial, cancel::<C, N, W>(&mut sum, 0, p, shape), 0);
            overflow = overflow.wrapping_add(first_carry).wrapping_add(second_carry);
        }
        shift(&mut sum, top);
        if i + 1 < N {
            top = C::row(&mut sum, b, a[i + 1], 0, 0);
        }
    }
    if const { W == N && TERMS > 1 } && TERMS > shape.capacity {
        (sum, overflow) = subtract_once(&sum, overflow, p);
    }
    subtract_once(&sum, overflow, p).0
}

fn square<C: Rows, const N: usize, const W: usize>(
    a: &Limbs<N>,
    p: &Limbs<N>,
    shape: &Shape,
) -> Limbs<N> {
    let mut halves = [[0; N]; 2];
    let wide = halves.as_flattened_mut();
    // The products of two different limbs: each limb times the `length` limbs above it.
    macro_rules! rows {
        ($($length:literal)*) => {$(
            if const { $length < N } {
                let i = N - 1 - $length;
                let window = first_mut::<$length>(&mut wide[2 * i + 1..]);
                wide[N + i] = C::row(window, first(&a[i + 1..]), a[i], 0, 0);
            }
        )*};
    }
    rows!(7 6 5 4 3 2 1);
    let mut diagonal = [[0; N]; 2];
    let squares = diagonal.as_flattened_mut();
    for i in 0..N {
        (squares[2 * i], squares[2 * i + 1]) = mul_add(a[i], a[i], 0, 0);
    }
    let doubled = add_wide(&halves, &halves);
    reduce::<C, N, W>(&add_wide(&doubled, &diagonal), p, shape)
}

#[inline(always)]
fn add_wide<const N: usize>(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
    let (low, carry) = carrying_add(&a[0], &b[0], 0);
    [low, carrying_add(&a[1], &b[1], carry).0]
}

#[inline(always)]
fn reduce<C: Rows, const N: usize, const W: usize>(
    [low, high]: &Wide<N>,
    p: &Limbs<N>,
    shape: &Shape,
) -> Limbs<N> {
    let mut quotient = *low;
    for _ in 0..N {
        let top = cancel::<C, N, W>(&mut quotient, 0, p, shape);
        shift(&mut quotient, top);
    }
    let (sum, carry) = carrying_add(&quotient, high, 0);
    subtract_once(&sum, if W < N { 0 } else { carry }, p).0
}

#[inline(always)]
pub(super) fn accumulate<C: Rows, const N: usize>(
    [low, high]: &mut Wide<N>,
    a: &Limbs<N>,
    b: &Limbs<N>,
) -> Word {
    let mut window = *low;
    for i in 0..N {
        let top = C::row(&mut window, b, a[i], 0, 0);
        low[i] = window[0];
        shift(&mut window, top);
    }
    let carry;
    (*high, carry) = carrying_add(high, &window, 0);
    carry
}
