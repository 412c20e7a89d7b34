//! The instructions of `ifma/words.rs` and `ifma/narrow.rs`, on intervals.
//! Masks and lane numbers must be known.

use core::array::from_fn;
use core::ops::{Add, BitAnd, BitOr, Shl, Shr, Sub};

use crate::field::limbs::interval::Interval;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ifma;

#[derive(Clone, Copy)]
pub(super) struct Words(pub(super) [Interval; 8]);

impl Ifma {
    pub(super) fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    pub(super) fn words(self, words: [u64; 8]) -> Words {
        Words(words.map(|word| Interval::constant(word.cast_signed())))
    }

    pub(super) fn splat(self, word: u64) -> Words {
        self.words([word; 8])
    }

    pub(super) fn split(self, integers: [u128; 8]) -> [Words; 2] {
        [0, 64].map(|shift| self.words(integers.map(|integer| (integer >> shift) as u64)))
    }

    pub(super) fn expand(self, mask: u8) -> Words {
        self.words(from_fn(|i| u64::from(mask >> i & 1).wrapping_neg()))
    }
}

impl Words {
    fn known(self) -> [u64; 8] {
        self.0.map(|lane| lane.known().expect("the word is known"))
    }

    /// The product that the multiplier forms in lane `i`.
    fn product(a: Self, b: Self, i: usize) -> Interval {
        a.0[i].read(52) * b.0[i].read(52)
    }

    pub(super) fn cpu(self) -> Ifma {
        Ifma
    }

    pub(super) fn opaque(self) -> Self {
        self
    }

    pub(super) fn equal(self, other: Self) -> u8 {
        (0..8).map(|i| u8::from(self.known()[i] == other.known()[i]) << i).sum()
    }

    pub(super) fn join(low: Self, high: Self) -> [u128; 8] {
        from_fn(|i| u128::from(high.known()[i]) << 64 | u128::from(low.known()[i]))
    }

    pub(super) fn add_low(self, a: Self, b: Self) -> Self {
        Self(from_fn(|i| self.0[i] + Self::product(a, b, i).low_bits(52)))
    }

    pub(super) fn add_high(self, a: Self, b: Self) -> Self {
        Self(from_fn(|i| self.0[i] + Self::product(a, b, i).high_bits(52)))
    }

    pub(super) fn as_factor(self) -> Self {
        Self(self.0.map(|lane| lane.read(64).low_bits(52)))
    }

    pub(super) fn add_whole(self, a: Self, b: Self) -> Self {
        Self(from_fn(|i| self.0[i] + Self::product(a, b, i).read(52)))
    }

    pub(super) fn blend_bits(self, other: Self, mask: Self) -> Self {
        Self(from_fn(|i| match mask.known()[i] {
            0 => self.0[i],
            u64::MAX => other.0[i],
            _ => panic!("a mask takes a whole lane"),
        }))
    }

    pub(super) fn subtract_from(self, minuend: Self, mask: u8) -> Self {
        Self(from_fn(|i| if mask >> i & 1 == 1 { minuend.0[i] - self.0[i] } else { self.0[i] }))
    }

    pub(super) fn swap_neighbours(self) -> Self {
        Self(from_fn(|i| self.0[i ^ 1]))
    }

    pub(super) fn swap_pairs(self) -> Self {
        Self(from_fn(|i| self.0[i ^ 2]))
    }

    pub(super) fn permute(self, sources: Self) -> Self {
        Self(sources.known().map(|source| self.0[source as usize % 8]))
    }
}

macro_rules! lane_by_lane {
    ($($name:ident::$method:ident($other:ident: $right:ty, $i:ident => $operand:expr);)*) => {$(
        impl $name<$right> for Words {
            type Output = Self;

            fn $method(self, $other: $right) -> Self {
                Self(from_fn(|$i| self.0[$i].$method($operand)))
            }
        }
    )*};
}

lane_by_lane! {
    Add::add(other: Words, i => other.0[i]);
    Sub::sub(other: Words, i => other.0[i]);
    BitAnd::bitand(other: Words, i => other.0[i]);
    BitOr::bitor(other: Words, i => other.0[i]);
    Shl::shl(n: u32, i => n);
    Shr::shr(n: u32, i => n);
}
