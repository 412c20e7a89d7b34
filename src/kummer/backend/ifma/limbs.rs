//! Four or eight integers modulo `p = 2^127 − 1`, each as three limbs of 43, 42 and 42 bits.
//!
//! The limbs stand at bits 0, 43 and 85, and a carry out of the last re-enters the first.
//!
//! # Bounds
//!
//! Limbs have *size* `s` when each is at most `s·(2^w + 2^22)`, `w` being its width. Size 1 is
//! called *tight*. Limbs are *readable* when each is below `2^52`.

use core::ops::{Add, Sub};

use super::register::Register;
use super::words::{Ifma, Words};
use crate::field::Fp127Element;
use crate::kummer::vector::unrolled;

pub(super) const WIDTHS: [u32; 3] = [43, 42, 42];
pub(super) const POSITIONS: [u32; 3] = [0, 43, 85];

/// Builds `[_; 3]` from an expression in the limb index.
macro_rules! each_limb {
    ($k:ident => $limb:expr) => {
        $crate::kummer::vector::unrolled!($k in [0, 1, 2] => $limb)
    };
}
pub(super) use each_limb;

/// The limb that carries into limb `k`.
#[inline(always)]
pub(super) const fn below(k: usize) -> usize {
    (k + 2) % 3
}

/// Limb `k` of `p`: all ones.
#[inline(always)]
pub(super) const fn mask(k: usize) -> u64 {
    (1 << WIDTHS[k]) - 1
}

/// An element of `F_p` in each lane.
#[derive(Clone, Copy)]
pub(super) struct Limbs<W = Words>(pub(super) [W; 3]);

impl Limbs {
    /// Splits eight elements. No limb exceeds its width.
    #[inline(always)]
    pub(super) fn pack(cpu: Ifma, elements: &[Fp127Element; 8]) -> Self {
        let [low, high] =
            cpu.split(unrolled!(lane in [0, 1, 2, 3, 4, 5, 6, 7] => elements[lane].to_u128()));
        Self::from_halves(low, high)
    }

    /// Splits the integers `low + 2^64·high`, each below `2^127`.
    #[inline(always)]
    pub(super) fn from_halves(low: Words, high: Words) -> Self {
        Self([low, (low >> 43) | (high << 21), high >> 21]).truncate()
    }

    /// An integer below `2^127` in every lane.
    #[inline(always)]
    pub(super) fn splat(cpu: Ifma, value: u128) -> Self {
        Self(each_limb!(k => cpu.splat((value >> POSITIONS[k]) as u64 & mask(k))))
    }

    /// Joins tight limbs.
    #[inline(always)]
    pub(super) fn unpack(self) -> [Fp127Element; 8] {
        let [a0, a1, a2] = self.settle().0;
        let values = Words::join(a0 | (a1 << 43), (a1 >> 21) | (a2 << 21));
        // The top bit is zero. Saying so spares a reduction.
        unrolled!(lane in [0, 1, 2, 3, 4, 5, 6, 7] => Fp127Element::new(values[lane] & (u128::MAX >> 1)))
    }

    /// Lane `i` takes lane `sources[i] mod 8`.
    #[inline(always)]
    pub(super) fn permute(self, sources: Words) -> Self {
        Self(each_limb!(k => self.0[k].permute(sources)))
    }
}

impl<W: Register> Limbs<W> {
    /// As many of the first lanes as fit.
    #[inline(always)]
    pub(super) fn fit(limbs: Limbs) -> Self {
        Self(each_limb!(k => W::fit(limbs.0[k])))
    }

    /// These lanes, and zeros after them.
    #[inline(always)]
    pub(super) fn widen(self) -> Limbs {
        Limbs(each_limb!(k => self.0[k].widen()))
    }

    /// `multiples·p`, to be added so that a difference has no negative limb.
    #[inline(always)]
    pub(super) fn bias(multiples: W) -> Self {
        Self(each_limb!(k => (multiples << WIDTHS[k]) - multiples))
    }

    /// `word` in every lane of a register like these.
    #[inline(always)]
    pub(super) fn word(self, word: u64) -> W {
        self.0[0].filled(word)
    }

    /// `other` where `mask` has ones, and `self` elsewhere.
    #[inline(always)]
    pub(super) fn blend(self, other: Self, mask: W) -> Self {
        Self(each_limb!(k => self.0[k].blend_bits(other.0[k], mask)))
    }

    #[inline(always)]
    pub(super) fn truncate(self) -> Self {
        Self(each_limb!(k => self.0[k] & self.word(mask(k))))
    }

    /// Any limbs to tight ones.
    #[inline(always)]
    pub(super) fn carry(self) -> Self {
        self.truncate() + Self(each_limb!(k => self.0[below(k)] >> WIDTHS[below(k)]))
    }

    /// Readable limbs to tight ones, in fewer instructions than [`Self::carry`] but more cycles.
    #[inline(always)]
    pub(super) fn carry_readable(self) -> Self {
        let low = self.truncate().0;
        let shift = each_limb!(k => self.word(1 << (52 - WIDTHS[k])).opaque());
        Self(each_limb!(k => low[k].add_high(self.0[below(k)], shift[below(k)])))
    }

    /// Tight limbs to limbs within their widths.
    ///
    /// A limb that overflows is left small, and stops the next carry that reaches it. So a carry
    /// moves on at most twice.
    #[inline(always)]
    pub(super) fn settle(self) -> Self {
        self.carry().carry().carry()
    }
}

impl<W: Register> Add for Limbs<W> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(each_limb!(k => self.0[k] + other.0[k]))
    }
}

impl<W: Register> Sub for Limbs<W> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(each_limb!(k => self.0[k] - other.0[k]))
    }
}
