//! Eight ladders, one a lane. Nothing moves between lanes, and the work is bound by throughput.

use super::limbs::{Limbs, each_limb};
use super::products::Multiplier;
use super::ring::Packed;
use super::words::{Ifma, Words};
use crate::kummer::backend::SCALAR_BITS;
use crate::kummer::surface::{DUAL_IDENTITY_INVERSE, IDENTITY, IDENTITY_INVERSE, integer};
use crate::kummer::vector::unrolled;

/// `H` of four tight coordinates, of size at most 7. The first is negated if `first_negated`.
#[inline(always)]
pub(super) fn hadamard([a, b, c, d]: [Limbs; 4], first_negated: bool) -> [Limbs; 4] {
    let a = if first_negated {
        Limbs::bias(a.cpu().splat(4)) - a
    } else {
        Limbs::bias(a.cpu().splat(3)) + a
    };
    let [a, b, c, d] = [a + b, c + d, a - b, c - d];
    [a + b, a - b, c + d, c - d]
}

/// Readable coordinates times the magnitudes of `factors`, of which only the first is negative.
#[inline(always)]
fn scale(point: [Limbs; 4], factors: [i64; 4]) -> [Limbs; 4] {
    let cpu = point[0].cpu();
    unrolled!(i in [0, 1, 2, 3] => point[i].mul_small(cpu.splat(factors[i].unsigned_abs())))
}

/// From `H(A)·H(B)` to `(A + B)·(A − B)`.
#[inline(always)]
fn finish(product: [Limbs; 4]) -> [Limbs; 4] {
    let roots = hadamard(scale(product, DUAL_IDENTITY_INVERSE), true);
    unrolled!(i in [0, 1, 2, 3] => roots[i].square_aligned().sum())
}

/// The next `[double, sum]`, where the lanes of `turn` double the sum. It takes and gives tight
/// limbs, and `double` has its first coordinate negated.
#[inline(always)]
pub(super) fn step(
    [double, sum]: [[Limbs; 4]; 2],
    divisors: &[Multiplier; 4],
    turn: Words,
) -> [[Limbs; 4]; 2] {
    let (a, b) = (hadamard(double, true), hadamard(sum, false));
    let squares = unrolled!(i in [0, 1, 2, 3] => {
        Limbs(each_limb!(k => a[i].0[k].blend_bits(b[i].0[k], turn))).square_aligned().sum()
    });
    let products = finish(unrolled!(i in [0, 1, 2, 3] => a[i].mul_aligned(b[i]).sum()));
    let sum = unrolled!(i in [0, 1, 2, 3] => divisors[i].mul(products[i]).sum().carry_readable());
    [scale(finish(squares), IDENTITY_INVERSE), sum]
}

/// The negative of tight limbs.
#[inline(always)]
pub(super) fn negated(a: Limbs) -> Limbs {
    (Limbs::bias(a.cpu().splat(2)) - a).carry()
}

/// The last `(double, sum)` of the ladder in each lane.
pub(in crate::kummer) fn ladders(
    cpu: Ifma,
    base: &[Packed; 4],
    inverse: &[Packed; 4],
    scalars: &[[u8; 32]; 8],
) -> [[Packed; 4]; 2] {
    cpu.run(
        #[inline(always)]
        || {
            let mut words = [[0; 8]; 4];
            for (lane, scalar) in scalars.iter().enumerate() {
                for (word, bytes) in words.iter_mut().zip(scalar.as_chunks().0) {
                    word[lane] = u64::from_le_bytes(*bytes);
                }
            }
            let divisors = unrolled!(i in [0, 1, 2, 3] => Multiplier::new(inverse[i].0));
            // Giving the table an address aligns the frame, and with it every spilled register.
            let divisors = core::hint::black_box(&divisors);

            let [a, b, c, d] = IDENTITY;
            let mut double = unrolled!(i in [0, 1, 2, 3] => Limbs::splat(cpu, integer([-a, b, c, d][i]).to_u128()));
            let mut sum = unrolled!(i in [0, 1, 2, 3] => base[i].0);
            let mut previous = cpu.splat(0);
            for index in (0..SCALAR_BITS).rev() {
                let bit = (cpu.words(words[index / 64]) >> (index % 64) as u32) & cpu.splat(1);
                let turn = cpu.expand(!bit.equal(previous));
                previous = bit;
                [double, sum] = step([double, sum], divisors, turn);
            }
            double[0] = negated(double[0]);
            [unrolled!(i in [0, 1, 2, 3] => Packed(double[i])), unrolled!(i in [0, 1, 2, 3] => Packed(sum[i]))]
        },
    )
}
