//! The ladder, with a point in each register.
//!
//! For the Hadamard transform both points are narrowed into one register a limb. The shuffle that
//! widens them again also picks the point to double.

use super::limbs::{Limbs, each_limb, mask};
use super::words::{Avx2, Words};
use crate::kummer::backend::{butterfly_order, held, turns};
use crate::kummer::surface::{DUAL_IDENTITY_INVERSE, IDENTITY, IDENTITY_INVERSE, Point, integers};

/// Two points, in the order of [`Words::narrow`].
pub(super) struct Pair([Words; 5]);

impl Pair {
    /// `H(−a, b, c, d)` of two tight points, with the last coordinate negated. It has size 8.
    ///
    /// The first of each set of small constants is negative, and this restores its sign. The sign
    /// of the last coordinate is lost in the product of two transforms, which always follows.
    #[inline(always)]
    pub(super) fn hadamard(x: Limbs, y: Limbs) -> Self {
        let cpu = x.0[0].cpu();
        let first = cpu.halves([-1, 1, -1, 1, 1, -1, 1, -1]).opaque();
        let second = cpu.halves([1, -1, 1, -1, -1, 1, -1, 1]).opaque();
        Self(each_limb!(k => {
            let both = Words::narrow(x.0[k], y.0[k]);
            let both = both.swap_neighbours().add_halves(both.sign_halves(first));
            let four_p = cpu.splat((4 * mask(k)) * 0x1_0000_0001);
            both.swap_sides().add_halves(both.sign_halves(second).add_halves(four_p))
        }))
    }

    /// The first point if `which` is 0, and the second if it is 1.
    #[inline(always)]
    pub(super) fn point(&self, which: u8) -> Limbs {
        let cpu = self.0[0].cpu();
        let offset = cpu.splat(u64::from(which) << 1);
        let sources = cpu.halves([0, 0, 1, 0, 0, 0, 1, 0]).add_halves(offset).opaque();
        Limbs(each_limb!(k => self.0[k].permute_halves(sources).opaque()))
    }
}

/// What every step uses.
pub(super) struct Ladder<'a> {
    dual_factors: Words,
    factors: Words,
    inverse: &'a Limbs,
}

impl<'a> Ladder<'a> {
    #[inline(always)]
    pub(super) fn new(inverse: &'a Limbs) -> Self {
        let cpu = inverse.0[0].cpu();
        Self {
            dual_factors: cpu.words(DUAL_IDENTITY_INVERSE.map(i64::unsigned_abs)),
            factors: cpu.words(butterfly_order(IDENTITY_INVERSE.map(i64::unsigned_abs))),
            // Giving it an address aligns the frame, and with it every spilled register.
            inverse: core::hint::black_box(inverse),
        }
    }

    /// The next `[double, sum]`. It takes and gives tight limbs.
    #[inline(always)]
    pub(super) fn step(&self, [double, sum]: [Limbs; 2], turn: u8) -> [Limbs; 2] {
        let duals = Pair::hadamard(double, sum);
        let (doubled, other) = (duals.point(turn), duals.point(turn ^ 1));
        let scaled = doubled.mul_small(self.dual_factors);
        let roots = Pair::hadamard(doubled.mul(scaled), other.mul(scaled));
        let sum = roots.point(1).square().mul(*self.inverse);
        [roots.point(0).square().mul_small(self.factors), sum]
    }
}

pub(in crate::kummer::backend) fn ladder(
    cpu: Avx2,
    base: &Point,
    inverse: &Point,
    scalar: &[u8],
) -> [Point; 2] {
    cpu.run(
        #[inline(always)]
        || {
            let inverse = Limbs::pack(cpu, held(*inverse));
            let ladder = Ladder::new(&inverse);
            let identity = Limbs::pack(cpu, held(const { integers(IDENTITY) }));
            let mut points = [identity, Limbs::pack(cpu, held(*base))];
            for turn in turns(scalar) {
                points = ladder.step(points, turn);
            }
            [held(points[0].unpack()), held(points[1].unpack())]
        },
    )
}
