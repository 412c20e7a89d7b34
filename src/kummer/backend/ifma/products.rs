//! Products of [`Limbs`], in the several forms that their bounds allow.
//!
//! With limbs at bits 0, 43 and 85, and `2^127 = 1`,
//!
//! ```text
//! a·b = (a0·b0 + 2·a1·b2 + 2·a2·b1) + (a0·b1 + a1·b0 + a2·b2)·2^43 + (a0·b2 + 2·a1·b1 + a2·b0)·2^85.
//! ```
//!
//! IFMA cuts a product at bit 52. If the operands of a column of width `w` are first shifted up by
//! `52 − w` bits between them, the cut falls on the limb boundary: the low halves, shifted back,
//! stay in the column, and the high halves are the carry into the next. Such an *aligned* product
//! needs no carry pass.

use super::limbs::{Limbs, WIDTHS, below, each_limb};
use super::register::Register;
use super::words::Words;

impl<W: Register> Limbs<W> {
    /// The square of limbs of size at most 7. Its limbs have sizes at most 150, 297 and 248.
    #[inline(always)]
    pub(super) fn square_aligned(self) -> Aligned<W, 2> {
        let [a0, a1, a2] = self.0;
        let (a0_3, a0_6, a1_5, a1_6, a2_5) = (a0 << 3, a0 << 6, a1 << 5, a1 << 6, a2 << 5);
        Aligned([
            [(a0_3, a0_6), (a0_6, a1_5), (a0_6, a2_5)],
            [(a1_6, a2_5), (a2_5, a2_5), (a1_5, a1_6)],
        ])
    }

    /// The product of limbs of size at most 7. It is readable.
    #[inline(always)]
    pub(super) fn mul_aligned(self, other: Self) -> Aligned<W, 3> {
        let [a0, a1, a2] = self.0;
        let (a0_4, a0_5, a1_5, a1_6, a2_5) = (a0 << 4, a0 << 5, a1 << 5, a1 << 6, a2 << 5);
        let [b0, b1, b2] = each_limb!(k => other.0[k] << 5);
        Aligned([
            [(a0_4, b0), (a1_5, b0), (a2_5, b0)],
            [(a2_5, b1), (a0_5, b1), (a1_6, b1)],
            [(a1_5, b2), (a2_5, b2), (a0_5, b2)],
        ])
    }

    /// Readable limbs times factors below `2^12`. The product is tight.
    #[inline(always)]
    pub(super) fn mul_small(self, factors: W) -> Self {
        let zero = self.word(0);
        let low = Self(each_limb!(k => zero.add_low(self.0[k], factors))).truncate().0;
        let shifted = each_limb!(k => factors << (52 - WIDTHS[k]));
        Self(each_limb!(k => low[k].add_high(self.0[below(k)], shifted[below(k)])))
    }
}

/// The columns of a sum of products, cut at bit 52.
pub(super) struct Columns {
    low: [Words; 3],
    high: [Words; 3],
}

impl Columns {
    #[inline(always)]
    pub(super) fn new(start: Limbs) -> Self {
        Self { low: start.0, high: [start.word(0); 3] }
    }

    /// Adds one product to each column.
    #[inline(always)]
    pub(super) fn add(&mut self, terms: [(Words, Words); 3]) {
        self.low = each_limb!(k => self.low[k].add_low(terms[k].0, terms[k].1));
        self.high = each_limb!(k => self.high[k].add_high(terms[k].0, terms[k].1));
    }

    #[inline(always)]
    pub(super) fn add_product(&mut self, Limbs([a0, a1, a2]): Limbs, Limbs([b0, b1, b2]): Limbs) {
        let (twice_a1, twice_a2) = (a1 + a1, a2 + a2);
        self.add([(a0, b0), (a1, b0), (a2, b0)]);
        self.add([(twice_a2, b1), (a0, b1), (twice_a1, b1)]);
        self.add([(twice_a1, b2), (a2, b2), (a0, b2)]);
    }

    /// Moves each high half, which must be below `2^42`, into the next column, and carries.
    #[inline(always)]
    pub(super) fn reduce(&self) -> Limbs {
        let shift = each_limb!(k => self.low[0].cpu().splat(1 << (52 - WIDTHS[k])));
        Limbs(each_limb!(k => self.low[k].add_whole(self.high[below(k)], shift[below(k)]))).carry()
    }
}

/// The terms of an aligned product: `N ≤ 3` times, a pair of operands for each column.
pub(super) struct Aligned<W, const N: usize>([[(W, W); 3]; N]);

impl<W: Register, const N: usize> Aligned<W, N> {
    /// The product, in the fewest instructions: the high halves wait for the low ones.
    #[inline(always)]
    pub(super) fn sum(self) -> Limbs<W> {
        self.add_high(self.low())
    }

    /// The product, in the fewest cycles: the halves are summed side by side.
    #[inline(always)]
    pub(super) fn sum_promptly(self) -> Limbs<W> {
        self.low() + self.add_high(self.zero())
    }

    #[inline(always)]
    fn zero(&self) -> Limbs<W> {
        Limbs([self.0[0][0].0.filled(0); 3])
    }

    #[inline(always)]
    fn low(&self) -> Limbs<W> {
        let Limbs(mut sum) = self.zero();
        each_limb!(n => if let Some(terms) = self.0.get(n) {
            sum = each_limb!(k => sum[k].add_low(terms[k].0, terms[k].1));
        });
        Limbs(each_limb!(k => sum[k] >> (52 - WIDTHS[k])))
    }

    #[inline(always)]
    fn add_high(&self, Limbs(mut sum): Limbs<W>) -> Limbs<W> {
        each_limb!(n => if let Some(terms) = self.0.get(n) {
            sum = each_limb!(k => sum[k].add_high(terms[below(k)].0, terms[below(k)].1));
        });
        Limbs(sum)
    }
}

/// A factor `d` that is used many times: `d`, `2^43·d` and `2^85·d`, reduced and aligned.
#[derive(Clone, Copy)]
pub(super) struct Multiplier<W>([[W; 3]; 3]);

impl<W: Register> Multiplier<W> {
    /// From tight limbs. Modulo `p`, a power of two acts by rotating the 127 bits.
    #[inline(always)]
    pub(super) fn new(factor: Limbs<W>) -> Self {
        let [d0, d1, d2] = factor.settle().0;
        let rotations = [
            Limbs([d0, d1, d2]),
            Limbs([(d1 >> 41) | (d2 << 1), d0, (d0 >> 42) | (d1 << 1)]).truncate(),
            Limbs([(d0 >> 42) | (d1 << 1), d2, d0]).truncate(),
        ];
        Self(each_limb!(j => each_limb!(k => rotations[j].0[k] << (52 - WIDTHS[k]))))
    }

    /// `a·d`. No limb of it exceeds `a0 + a1 + a2` by more than size 3. So it is readable when `a`
    /// is an aligned square.
    #[inline(always)]
    pub(super) fn mul(&self, a: Limbs<W>) -> Aligned<W, 3> {
        Aligned(each_limb!(j => each_limb!(k => (a.0[j], self.0[j][k]))))
    }
}
