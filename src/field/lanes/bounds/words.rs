//! The instructions of `lanes/words.rs`, on intervals of signed words.

use core::array::from_fn;
use core::ops::{Add, Sub};

use crate::field::limbs::interval::Interval;

#[derive(Clone, Copy)]
pub(super) struct Cpu;

#[derive(Clone, Copy)]
pub(super) struct Words(pub(super) [Interval; 8]);

impl Cpu {
    pub(super) fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    pub(super) fn words(self, words: [u64; 8]) -> Words {
        Words(words.map(|word| Interval::constant(word.cast_signed())))
    }

    pub(super) fn splat(self, word: u64) -> Words {
        self.words([word; 8])
    }
}

impl Words {
    /// Adds a half of the product. The multiplier is meant to drop all but 52 bits of an operand.
    #[inline(never)]
    fn add_half(self, a: Self, b: Self, half: fn(Interval, u32) -> Interval) -> Self {
        Self(from_fn(|i| self.0[i] + half(a.0[i].low_bits(52) * b.0[i].low_bits(52), 52)))
    }

    pub(super) fn add_low(self, a: Self, b: Self) -> Self {
        self.add_half(a, b, Interval::low_bits)
    }

    pub(super) fn add_high(self, a: Self, b: Self) -> Self {
        self.add_half(a, b, Interval::high_bits)
    }

    /// The only instruction that needs the whole of a word.
    #[inline(never)]
    pub(super) fn carry(self) -> Self {
        let word = Interval { low: i64::MIN.into(), high: i64::MAX.into() };
        assert!(self.0.iter().all(|&lane| word.contains(lane)), "overflow of a signed word");
        Self(self.0.map(|lane| lane.high_bits(52)))
    }

    pub(super) fn with(self, mask: u8, other: Self) -> Self {
        Self(from_fn(|i| if mask >> i & 1 == 1 { other.0[i] } else { self.0[i] }))
    }

    pub(super) fn permute(self, sources: [u64; 8]) -> Self {
        Self(sources.map(|source| self.0[source as usize]))
    }

    pub(super) fn opaque(self) -> Self {
        self
    }

    pub(super) fn blend_bits(self, other: Self, mask: Self) -> Self {
        Self(from_fn(|i| match mask.0[i].known() {
            Some(0) => self.0[i],
            Some(u64::MAX) => other.0[i],
            _ => panic!("a mask takes a whole lane"),
        }))
    }
}

impl Add for Words {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] + other.0[i]))
    }
}

impl Sub for Words {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] - other.0[i]))
    }
}
