//! Eight integers modulo `p = 2^128 − C`, for `C < 2^15`, as one [`Ring`].
//!
//! The limbs stand at bits 0, 43 and 86. They are *tight* when each is at most `2^36` above the
//! `2^43`, `2^43` and `2^42` of its width. Every operation takes and returns tight limbs, so no
//! chain of them can overflow.

use super::limbs::{Limbs, each_limb};
use super::ring::Packed;
use super::words::{Ifma, Words};
use crate::field::{Branchless, Fp128, Fp128Element, Ring};
use crate::kummer::vector::unrolled;

pub(super) const MASKS: [u64; 3] = [(1 << 43) - 1, (1 << 43) - 1, (1 << 42) - 1];

/// Products whose sum one reduction can take.
pub(super) const TERMS_PER_REDUCTION: usize = 16;

/// The ring. `C` is a value here, so that both named fields share the compiled formulas.
#[derive(Clone, Copy)]
pub(crate) struct Ifma128 {
    pub(super) cpu: Ifma,
    c: u64,
}

/// The five columns of a sum of products, cut at bit 52.
struct Columns {
    low: [Words; 5],
    high: [Words; 5],
}

impl Columns {
    #[inline(always)]
    fn new(Limbs([a0, a1, a2]): Limbs) -> Self {
        let zero = a0.cpu().splat(0);
        Self { low: [a0, a1, a2, zero, zero], high: [zero; 5] }
    }

    #[inline(always)]
    fn add(&mut self, column: usize, a: Words, b: Words) {
        self.low[column] = self.low[column].add_low(a, b);
        self.high[column] = self.high[column].add_high(a, b);
    }

    #[inline(always)]
    fn add_product(&mut self, a: Limbs, b: Limbs) {
        unrolled!(i in [2, 1, 0] => unrolled!(j in [2, 1, 0] => self.add(i + j, a.0[i], b.0[j])));
    }
}

impl Ifma128 {
    pub(crate) fn new<const C: u32>(cpu: Ifma) -> Self {
        const { assert!(C < 1 << 15) };
        Self { cpu, c: C.into() }
    }

    /// Splits any integers `low + 2^64·high`.
    #[inline(always)]
    pub(super) fn split(low: Words, high: Words) -> Packed {
        let limbs = [low, (low >> 43) | (high << 21), high >> 22];
        Packed(Limbs(each_limb!(k => limbs[k] & low.cpu().splat(MASKS[k]))))
    }

    /// The element in each lane, for this ring's own `C`.
    #[inline(always)]
    pub(super) fn join<const C: u32>(self, a: &Packed) -> [Fp128Element<C>; 8] {
        let [a0, a1, a2] = a.0.0;
        let below = Words::join(a0.add_whole(a2 >> 42, self.cpu.splat(self.c)), a1);
        let top = Words::join(self.cpu.splat(0), (a2 & self.cpu.splat(MASKS[2])) << 22);
        core::array::from_fn(|lane| {
            let (a0, a1) = (u128::from(below[lane] as u64), below[lane] >> 64);
            Fp128::UNCHECKED.add(&Fp128Element::new(a0 + (a1 << 43)), &Fp128Element::new(top[lane]))
        })
    }

    /// The limbs of `multiple·p`.
    #[inline(always)]
    fn modulus(self, multiple: u64) -> Limbs {
        let limbs = [MASKS[0] + 1 - self.c, MASKS[1], MASKS[2]];
        Limbs(each_limb!(k => self.cpu.splat(multiple * limbs[k])))
    }

    /// `a + 2^128·excess` in tight limbs.
    #[inline(always)]
    fn carry(self, Limbs(a): Limbs, excess: Words) -> Packed {
        let [low0, low1, low2] = each_limb!(k => a[k] & self.cpu.splat(MASKS[k]));
        let wrapped = low0.add_whole((a[2] >> 42) + excess, self.cpu.splat(self.c));
        Packed(Limbs([wrapped, low1 + (a[0] >> 43), low2 + (a[1] >> 43)]))
    }

    /// Since `2^129 = 2C`, each column from the fourth on is multiplied into the one three below.
    /// What it holds above the 52 bits that the multiplier reads moves up first.
    #[inline(always)]
    fn reduce(self, mut columns: Columns) -> Packed {
        let (low, high, zero) = (columns.low, columns.high, self.cpu.splat(0));
        let third = low[3] + (high[2] << 9);
        let fourth = low[4] + ((high[3] + (third >> 52)) << 9);
        let fifth = (high[4] + (fourth >> 52)) << 9;
        let upper = [third.as_factor(), fourth.as_factor(), fifth];
        columns.high[2] = zero;
        each_limb!(k => columns.add(k, upper[k], self.cpu.splat(2 * self.c)));
        let Columns { low, high } = columns;
        self.carry(Limbs([low[0], low[1] + (high[0] << 9), low[2] + (high[1] << 9)]), high[2] << 10)
    }
}

impl Ring for Ifma128 {
    type Element = Packed;

    #[inline(always)]
    fn zero(&self) -> Packed {
        self.cpu.zero()
    }

    #[inline(always)]
    fn one(&self) -> Packed {
        self.cpu.one()
    }

    #[inline(always)]
    fn add(&self, a: &Packed, b: &Packed) -> Packed {
        self.cpu.operation(
            #[inline(always)]
            || self.carry(a.0 + b.0, self.cpu.splat(0)),
        )
    }

    #[inline(always)]
    fn sub(&self, a: &Packed, b: &Packed) -> Packed {
        self.cpu.operation(
            #[inline(always)]
            || self.carry(a.0 + self.modulus(2) - b.0, self.cpu.splat(0)),
        )
    }

    #[inline(always)]
    fn mul(&self, a: &Packed, b: &Packed) -> Packed {
        self.cpu.operation(
            #[inline(always)]
            || {
                let mut columns = Columns::new(self.zero().0);
                columns.add_product(a.0, b.0);
                self.reduce(columns)
            },
        )
    }

    #[inline(always)]
    fn square(&self, a: &Packed) -> Packed {
        self.cpu.operation(
            #[inline(always)]
            || {
                let [a0, a1, a2] = a.0.0;
                let (twice_a1, twice_a2) = (a1 + a1, a2 + a2);
                let mut columns = Columns::new(self.zero().0);
                columns.add(4, a2, a2);
                columns.add(3, a1, twice_a2);
                columns.add(2, a1, a1);
                columns.add(2, a0, twice_a2);
                columns.add(1, a0, twice_a1);
                columns.add(0, a0, a0);
                self.reduce(columns)
            },
        )
    }

    #[inline(always)]
    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Packed, &'a Packed)> + Clone,
    ) -> Packed {
        self.cpu.operation(
            #[inline(always)]
            || {
                let mut columns = Columns::new(self.zero().0);
                for (index, (a, b)) in terms.enumerate() {
                    if (index + 1) % TERMS_PER_REDUCTION == 0 {
                        columns = Columns::new(self.reduce(columns).0);
                    }
                    columns.add_product(a.0, b.0);
                }
                self.reduce(columns)
            },
        )
    }
}

impl Branchless for Ifma128 {
    /// Bit `i` is the truth value of lane `i`.
    type Mask = u8;

    #[inline(always)]
    fn mask(&self, value: bool) -> u8 {
        self.cpu.mask(value)
    }

    /// Tight limbs spell an integer below `2p`, and spell `0` and `p` in one way each.
    #[inline(always)]
    fn zero_mask(&self, a: &Packed) -> u8 {
        a.is_zero_or(self.modulus(1))
    }

    #[inline(always)]
    fn blend(&self, a: &Packed, b: &Packed, mask: u8) -> Packed {
        self.cpu.blend(a, b, mask)
    }

    #[inline(always)]
    fn kernel<T>(&self, body: impl FnOnce() -> T) -> T {
        self.cpu.kernel(body)
    }
}
