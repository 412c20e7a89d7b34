//! What limb arithmetic needs of a register, so that one text serves eight lanes and four.

use core::ops::{Add, BitAnd, BitOr, Shl, Shr, Sub};

use super::words::Words;

/// 64-bit words in lanes. The methods are those of [`Words`].
pub(super) trait Register:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// As many of the first lanes as fit.
    fn fit(words: Words) -> Self;

    /// These lanes, and zeros after them.
    fn widen(self) -> Words;

    /// A register of the same kind with `word` in every lane.
    fn filled(self, word: u64) -> Self;

    fn opaque(self) -> Self;

    fn add_low(self, a: Self, b: Self) -> Self;

    fn add_high(self, a: Self, b: Self) -> Self;

    fn blend_bits(self, other: Self, mask: Self) -> Self;
}

impl Register for Words {
    #[inline(always)]
    fn fit(words: Words) -> Self {
        words
    }

    #[inline(always)]
    fn widen(self) -> Words {
        self
    }

    #[inline(always)]
    fn filled(self, word: u64) -> Self {
        self.cpu().splat(word)
    }

    #[inline(always)]
    fn opaque(self) -> Self {
        self.opaque()
    }

    #[inline(always)]
    fn add_low(self, a: Self, b: Self) -> Self {
        self.add_low(a, b)
    }

    #[inline(always)]
    fn add_high(self, a: Self, b: Self) -> Self {
        self.add_high(a, b)
    }

    #[inline(always)]
    fn blend_bits(self, other: Self, mask: Self) -> Self {
        self.blend_bits(other, mask)
    }
}
