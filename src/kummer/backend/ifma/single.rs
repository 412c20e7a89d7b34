//! One ladder, with a point's four coordinates in the four lanes of a narrow register.
//!
//! The double and the sum have registers of their own. So the double is found by squarings and
//! small factors alone, and each of the two chains of dependent instructions fills the waits of the
//! other. Both points are held with their first coordinates negated.

use super::limbs::{Limbs, each_limb};
use super::narrow::Narrow;
use super::products::Multiplier;
use super::register::Register;
use super::words::Ifma;
use crate::kummer::backend::{butterfly_order, held, turns};
use crate::kummer::surface::{DUAL_IDENTITY_INVERSE, IDENTITY, IDENTITY_INVERSE, Point, integers};

/// What every step uses.
pub(super) struct Ladder {
    /// `1/P`.
    divisor: Multiplier<Narrow>,
    /// The magnitudes of `1/H(O)` and `1/O`. Only the first of each is negative.
    dual_factors: Narrow,
    factors: Narrow,
    /// The lanes that subtract in each of the two butterflies.
    subtracting: [u8; 2],
    bias: Limbs<Narrow>,
}

impl Ladder {
    #[inline(always)]
    pub(super) fn new(cpu: Ifma, inverse: Limbs<Narrow>) -> Self {
        let [a, b, c, d] = DUAL_IDENTITY_INVERSE.map(i64::unsigned_abs);
        let [e, f, g, h] = butterfly_order(IDENTITY_INVERSE.map(i64::unsigned_abs));
        Self {
            divisor: Multiplier::new(inverse),
            dual_factors: Narrow::fit(cpu.words([a, b, c, d, a, b, c, d])).opaque(),
            factors: Narrow::fit(cpu.words([e, f, g, h, e, f, g, h])).opaque(),
            // Masks that the optimiser can see it rewrites, at an instruction more for each use.
            subtracting: core::hint::black_box([0x99, 0x66]),
            bias: Limbs::bias(inverse.word(3)),
        }
    }

    /// `H(−a, b, c, d)` of tight limbs, with the last coordinate negated. It has size 7.
    ///
    /// That sign is lost in the product of two transforms, which always follows.
    #[inline(always)]
    pub(super) fn hadamard(&self, Limbs(x): Limbs<Narrow>) -> Limbs<Narrow> {
        let ([first, second], bias) = (self.subtracting, self.bias.0);
        let x = each_limb!(k => x[k].swap_neighbours() + x[k].subtract_from(bias[k], first));
        Limbs(each_limb!(k => x[k].swap_pairs() + x[k].subtract_from(bias[k], second)))
    }

    /// The next `[double, sum]`, doubling the sum if `turn` is one. It takes and gives tight limbs.
    ///
    /// The sum's chain is the longer, so its products are summed for speed, and the double's for
    /// the fewest instructions.
    #[inline(always)]
    pub(super) fn step(&self, [double, sum]: [Limbs<Narrow>; 2], turn: u8) -> [Limbs<Narrow>; 2] {
        let turn = double.word(u64::from(turn).wrapping_neg()).opaque();
        let (a, b) = (self.hadamard(double), self.hadamard(sum));
        let sum = a.mul_aligned(b).sum_promptly();
        let double = a.blend(b, turn).square_aligned().sum();
        let sum = self.hadamard(sum.mul_small(self.dual_factors));
        let double = self.hadamard(double.mul_small(self.dual_factors));
        let (sum, double) = (sum.square_aligned().sum_promptly(), double.square_aligned().sum());
        let sum = self.divisor.mul(sum).sum_promptly().carry();
        [double.mul_small(self.factors), sum]
    }
}

#[inline(always)]
fn pack(cpu: Ifma, point: Point) -> Limbs<Narrow> {
    let [a, b, c, d] = held(point);
    Limbs::fit(Limbs::pack(cpu, &[a, b, c, d, a, b, c, d]))
}

#[inline(always)]
fn unpack(point: Limbs<Narrow>) -> Point {
    let [a, b, c, d, ..] = point.widen().unpack();
    held([a, b, c, d])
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
            let ladder = Ladder::new(cpu, pack(cpu, *inverse));
            let mut points = [pack(cpu, const { integers(IDENTITY) }), pack(cpu, *base)];
            for turn in turns(scalar) {
                points = ladder.step(points, turn);
            }
            [unpack(points[0]), unpack(points[1])]
        },
    )
}
