//! Eight ladders or four, one a lane. Nothing moves between lanes, and the work is bound by throughput.

use super::limbs::Limbs;
use super::narrow::Narrow;
use super::products::Multiplier;
use super::register::Register;
use super::ring::Packed;
use super::words::{Ifma, Words};
use crate::kummer::backend::SCALAR_BITS;
use crate::kummer::surface::{DUAL_IDENTITY_INVERSE, IDENTITY, IDENTITY_INVERSE, integer};
use crate::kummer::vector::unrolled;

/// `H` of four tight coordinates, of size at most 7. The first is negated if `first_negated`.
#[inline(always)]
pub(super) fn hadamard<W: Register>(
    [a, b, c, d]: [Limbs<W>; 4],
    first_negated: bool,
) -> [Limbs<W>; 4] {
    let a = if first_negated { Limbs::bias(a.word(4)) - a } else { Limbs::bias(a.word(3)) + a };
    let [a, b, c, d] = [a + b, c + d, a - b, c - d];
    [a + b, a - b, c + d, c - d]
}

/// Readable coordinates times the magnitudes of `factors`, of which only the first is negative.
#[inline(always)]
fn scale<W: Register>(point: [Limbs<W>; 4], factors: [i64; 4]) -> [Limbs<W>; 4] {
    unrolled!(i in [0, 1, 2, 3] => point[i].mul_small(point[i].word(factors[i].unsigned_abs())))
}

/// From `H(A)·H(B)` to `(A + B)·(A − B)`.
#[inline(always)]
fn finish<W: Register>(product: [Limbs<W>; 4]) -> [Limbs<W>; 4] {
    let roots = hadamard(scale(product, DUAL_IDENTITY_INVERSE), true);
    unrolled!(i in [0, 1, 2, 3] => roots[i].square_aligned().sum())
}

/// The next `[double, sum]`, where the lanes of `turn` double the sum. It takes and gives tight
/// limbs, and `double` has its first coordinate negated.
#[inline(always)]
pub(super) fn step<W: Register>(
    [double, sum]: [[Limbs<W>; 4]; 2],
    divisors: &[Multiplier<W>; 4],
    turn: W,
) -> [[Limbs<W>; 4]; 2] {
    let (a, b) = (hadamard(double, true), hadamard(sum, false));
    let squares = unrolled!(i in [0, 1, 2, 3] => a[i].blend(b[i], turn).square_aligned().sum());
    let products = finish(unrolled!(i in [0, 1, 2, 3] => a[i].mul_aligned(b[i]).sum()));
    let sum = unrolled!(i in [0, 1, 2, 3] => divisors[i].mul(products[i]).sum().carry_readable());
    [scale(finish(squares), IDENTITY_INVERSE), sum]
}

/// The negative of tight limbs.
#[inline(always)]
pub(super) fn negated<W: Register>(a: Limbs<W>) -> Limbs<W> {
    (Limbs::bias(a.word(2)) - a).carry()
}

/// The last `(double, sum)` of the ladder in each of as many lanes as there are scalars.
pub(in crate::kummer) fn ladders(
    cpu: Ifma,
    base: &[Packed; 4],
    inverse: &[Packed; 4],
    scalars: &[[u8; 32]],
) -> [[Packed; 4]; 2] {
    let mut words = [[0; 8]; 4];
    for (lane, scalar) in scalars.iter().enumerate() {
        for (word, bytes) in words.iter_mut().zip(scalar.as_chunks().0) {
            word[lane] = u64::from_le_bytes(*bytes);
        }
    }
    if scalars.len() <= 4 {
        climb::<Narrow>(cpu, base, inverse, &words)
    } else {
        climb::<Words>(cpu, base, inverse, &words)
    }
}

fn climb<W: Register>(
    cpu: Ifma,
    base: &[Packed; 4],
    inverse: &[Packed; 4],
    scalars: &[[u64; 8]; 4],
) -> [[Packed; 4]; 2] {
    cpu.run(
        #[inline(always)]
        || {
            let divisors =
                unrolled!(i in [0, 1, 2, 3] => Multiplier::new(Limbs::fit(inverse[i].0)));
            // Giving the table an address aligns the frame, and with it every spilled register.
            let divisors = core::hint::black_box(&divisors);

            let [a, b, c, d] = IDENTITY;
            let mut double = unrolled!(i in [0, 1, 2, 3] => {
                Limbs::<W>::fit(Limbs::splat(cpu, integer([-a, b, c, d][i]).to_u128()))
            });
            let mut sum = unrolled!(i in [0, 1, 2, 3] => Limbs::fit(base[i].0));
            let [zero, one] = [sum[0].word(0), sum[0].word(1)];
            let mut previous = zero;
            for index in (0..SCALAR_BITS).rev() {
                let bit = (W::fit(cpu.words(scalars[index / 64])) >> (index % 64) as u32) & one;
                let turn = zero - ((bit + previous) & one);
                previous = bit;
                [double, sum] = step([double, sum], divisors, turn.opaque());
            }
            double[0] = negated(double[0]);
            let double = unrolled!(i in [0, 1, 2, 3] => Packed(double[i].widen()));
            [double, unrolled!(i in [0, 1, 2, 3] => Packed(sum[i].widen()))]
        },
    )
}
