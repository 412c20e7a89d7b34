//! The instructions of `avx2/words.rs`, on intervals. Signs and lane numbers must be known.

use core::array::from_fn;
use core::ops::{Add, BitAnd, Mul, Shr};

use crate::field::limbs::interval::Interval;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2;

/// A register, as the last instruction saw it.
#[derive(Clone, Copy)]
pub(super) enum Words {
    Whole([Interval; 4]),
    Halves([Interval; 8]),
}

impl Avx2 {
    pub(super) fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    pub(super) fn words(self, words: [u64; 4]) -> Words {
        Words::Whole(words.map(|word| Interval::new(word, word)))
    }

    pub(super) fn splat(self, word: u64) -> Words {
        self.words([word; 4])
    }

    pub(super) fn halves(self, halves: [i32; 8]) -> Words {
        Words::Halves(halves.map(|half| Interval::constant(half.into())))
    }
}

impl Words {
    pub(super) fn whole(self) -> [Interval; 4] {
        match self {
            Self::Whole(words) => words,
            Self::Halves(_) => panic!("halves are never read as whole words"),
        }
    }

    /// A word must fit its low half, unless it is a known pattern of two.
    fn halves(self) -> [Interval; 8] {
        match self {
            Self::Halves(halves) => halves,
            Self::Whole(words) => from_fn(|i| match words[i / 2].known() {
                Some(word) => Interval::constant((word >> (32 * (i % 2))) as u32 as i64),
                None if i % 2 == 0 => words[i / 2].read(32),
                None => Interval::constant(0),
            }),
        }
    }

    fn known_halves(self) -> [i32; 8] {
        self.halves().map(|half| half.known().expect("the half is known") as i32)
    }

    pub(super) fn cpu(self) -> Avx2 {
        Avx2
    }

    pub(super) fn opaque(self) -> Self {
        self
    }

    pub(super) fn to_array(self) -> [u64; 4] {
        self.whole().map(|word| word.known().expect("the word is known"))
    }

    pub(super) fn narrow(a: Self, b: Self) -> Self {
        let words = [a.whole(), b.whole()];
        Self::Halves(from_fn(|i| words[i / 2 % 2][i / 4 * 2 + i % 2].read(32)))
    }

    pub(super) fn permute_halves(self, sources: Self) -> Self {
        Self::Halves(from_fn(|i| self.halves()[i & 4 | sources.known_halves()[i] as usize & 3]))
    }

    pub(super) fn swap_neighbours(self) -> Self {
        Self::Halves(from_fn(|i| self.halves()[i ^ 1]))
    }

    pub(super) fn swap_sides(self) -> Self {
        Self::Halves(from_fn(|i| self.halves()[i ^ 4]))
    }

    pub(super) fn add_halves(self, other: Self) -> Self {
        let (a, b) = (self.halves(), other.halves());
        Self::Halves(from_fn(|i| a[i] + b[i]))
    }

    pub(super) fn sign_halves(self, signs: Self) -> Self {
        Self::Halves(from_fn(|i| match signs.known_halves()[i] {
            1 => self.halves()[i],
            -1 => -self.halves()[i],
            _ => panic!("a sign is 1 or -1"),
        }))
    }
}

impl Add for Words {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::Whole(from_fn(|i| self.whole()[i] + other.whole()[i]))
    }
}

impl Mul for Words {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (a, b) = (self.halves(), other.halves());
        Self::Whole(from_fn(|i| a[2 * i].read(32) * b[2 * i].read(32)))
    }
}

impl BitAnd for Words {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self::Whole(from_fn(|i| self.whole()[i] & other.whole()[i]))
    }
}

impl Shr<u32> for Words {
    type Output = Self;

    fn shr(self, n: u32) -> Self {
        Self::Whole(self.whole().map(|word| word >> n))
    }
}
