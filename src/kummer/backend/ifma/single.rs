//! One ladder, with the four coordinates of both points in the eight lanes.
//!
//! A step is one chain of dependent operations, so its length in cycles is what counts. Alignment
//! and the small multiplication stand in for all carry passes but one. The points never change
//! places: the scalar's bit steers only selections that run beside the chain.

use super::limbs::{Limbs, each_limb};
use super::products::Multiplier;
use super::words::{Ifma, Words};
use crate::kummer::backend::{bits, butterfly_order};
use crate::kummer::surface::{DUAL_IDENTITY_INVERSE, IDENTITY, IDENTITY_INVERSE, Point, integers};

/// The lanes that subtract in each of the two butterflies of `H`.
pub(super) const PLAIN: [u8; 2] = [0xaa, 0xcc];

/// The same for `H(−a, b, c, d)`, whose last coordinate comes out negated. It is squared next.
pub(super) const FIRST_NEGATED: [u8; 2] = [0x99, 0x66];

/// Multiples of `p` that `PLAIN` spreads as `64·p` over every lane. No lane subtracts more than two
/// of its inputs, so those of size 27 come out with size at most 172.
pub(super) const PLAIN_BIAS: [i64; 8] = [64, 0, 0, 0, 64, 0, 0, 0];

/// Multiples of `p` that `FIRST_NEGATED` spreads as `(2, 4, 4, 2)·2^13·p`. Those lanes subtract 1,
/// 3, 3 and 1 of their inputs, which are below `2^55`.
pub(super) const FIRST_NEGATED_BIAS: [i64; 8] = {
    let unit = 1 << 13;
    [-2 * unit, unit, unit, -2 * unit, -2 * unit, unit, unit, -2 * unit]
};

#[inline(always)]
pub(super) fn bias(cpu: Ifma, multiples: [i64; 8]) -> Limbs {
    Limbs::bias(cpu.words(multiples.map(i64::cast_unsigned)))
}

/// Two butterflies on each half of the register.
#[inline(always)]
pub(super) fn hadamard(x: Limbs, [first, second]: [u8; 2]) -> Limbs {
    let x = each_limb!(k => x.0[k].swap_neighbours() + x.0[k].negate(first));
    Limbs(each_limb!(k => x[k].swap_pairs() + x[k].negate(second)))
}

/// A secret bit, in every bit of a register.
#[inline(always)]
fn spread(cpu: Ifma, bit: u8) -> Words {
    cpu.splat(u64::from(bit).wrapping_neg()).opaque()
}

/// The lane sources `if_zero`, moved to the other half of the register where `bit` is all ones.
#[inline(always)]
fn sources(if_zero: [u64; 8], bit: Words) -> Words {
    bit.cpu().words(if_zero) + (bit & bit.cpu().splat(4))
}

#[inline(always)]
fn pack(cpu: Ifma, low: Point, high: Point) -> Limbs {
    let ([a, b, c, d], [e, f, g, h]) = (butterfly_order(low), butterfly_order(high));
    Limbs::pack(cpu, &[a, b, c, d, e, f, g, h])
}

/// What every step uses.
pub(super) struct Ladder {
    /// The divisors of the two halves, for a bit of 0 and for a bit of 1.
    divisors: [Multiplier; 2],
    factors: Words,
    plain: [u8; 2],
    first_negated: [u8; 2],
    plain_bias: Limbs,
    negated_bias: Limbs,
}

impl Ladder {
    /// From `(1/O, 1/P)` and `(1/P, 1/O)`.
    #[inline(always)]
    pub(super) fn new(cpu: Ifma, if_zero: Limbs, if_one: Limbs) -> Self {
        let divisors = [Multiplier::new(if_zero), Multiplier::new(if_one)];
        let [a, b, c, d] = DUAL_IDENTITY_INVERSE.map(i64::unsigned_abs);
        let factors = cpu.words([a, b, c, d, a, b, c, d]).opaque();
        // Masks that the optimiser can see it rewrites, at an instruction more for each use.
        let [plain, first_negated] = core::hint::black_box([PLAIN, FIRST_NEGATED]);
        let (plain_bias, negated_bias) = (bias(cpu, PLAIN_BIAS), bias(cpu, FIRST_NEGATED_BIAS));
        Self { divisors, factors, plain, first_negated, plain_bias, negated_bias }
    }

    /// Two points as the ladder holds them: of size 27, plus the bias.
    #[inline(always)]
    pub(super) fn start(&self, points: Limbs) -> Limbs {
        points + self.plain_bias
    }

    /// Half `bit` is doubled, and the sum replaces the other.
    #[inline(always)]
    pub(super) fn step(&self, points: Limbs, bit: u8) -> Limbs {
        let cpu = points.cpu();
        let bit = spread(cpu, bit);
        let dual = hadamard(points, self.plain);
        let doubled = dual.permute(sources([0, 1, 2, 3, 0, 1, 2, 3], bit));
        let product = doubled.mul_add(dual.mul_small(self.factors), self.negated_bias);
        let roots = hadamard(product, self.first_negated).carry();
        let square = roots.square_aligned().sum_promptly(Limbs::splat(cpu, 0));
        self.divisors[0].blend(&self.divisors[1], bit).mul(square).sum_promptly(self.plain_bias)
    }
}

/// The double and the sum after a step with this bit, in tight limbs.
#[inline(always)]
pub(super) fn finish(points: Limbs, bit: u8) -> Limbs {
    points.permute(sources([0, 1, 2, 3, 4, 5, 6, 7], spread(points.cpu(), bit))).carry()
}

pub(in crate::kummer::backend) fn ladder(
    cpu: Ifma,
    base: &Point,
    inverse: &Point,
    scalar: &[u8],
) -> [Point; 2] {
    cpu.run(
        #[inline(always)]
        || {
            let identity_inverse = const { integers(IDENTITY_INVERSE) };
            let if_zero = pack(cpu, identity_inverse, *inverse);
            let ladder = Ladder::new(cpu, if_zero, pack(cpu, *inverse, identity_inverse));
            let mut points = ladder.start(pack(cpu, const { integers(IDENTITY) }, *base));
            for bit in bits(scalar) {
                points = ladder.step(points, bit);
            }
            let [a, b, c, d, e, f, g, h] = finish(points, scalar[0] & 1).unpack();
            [butterfly_order([a, b, c, d]), butterfly_order([e, f, g, h])]
        },
    )
}
