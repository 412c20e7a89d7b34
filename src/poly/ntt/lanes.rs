//! What a transform asks of a CPU, and the portable answer.

use super::primes::Prime;

/// Arithmetic on `WIDTH` words at a time.
pub(super) trait Lanes: Copy {
    type Words: Copy;

    /// A power of two, at most 8.
    const WIDTH: usize;

    /// Runs `kernel` with the instructions enabled. Mark the closure `#[inline(always)]`.
    fn run<T>(self, kernel: impl FnOnce() -> T) -> T;

    fn splat(self, word: u64) -> Self::Words;

    /// The first `WIDTH` words.
    fn load(self, words: &[u64]) -> Self::Words;

    /// The first `period` words, repeated.
    fn cycle(self, words: &[u64], period: usize) -> Self::Words;

    fn store(self, value: Self::Words, words: &mut [u64]);

    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words;

    /// The difference, which wraps.
    fn sub(self, a: Self::Words, b: Self::Words) -> Self::Words;

    /// `a − bound`, or `a` if that is negative.
    fn lower(self, a: Self::Words, bound: Self::Words) -> Self::Words;

    /// [`Prime::mul_lazy`].
    fn mul(self, prime: &Prime, a: Self::Words, b: Self::Words) -> Self::Words;

    /// The words of both, taken in turn.
    fn zip(self, pair: [Self::Words; 2]) -> [Self::Words; 2];

    /// The inverse of [`zip`](Self::zip).
    fn unzip(self, pair: [Self::Words; 2]) -> [Self::Words; 2];
}

/// One word at a time.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Lanes for Portable {
    type Words = u64;

    const WIDTH: usize = 1;

    #[inline(always)]
    fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn cycle(self, words: &[u64], _: usize) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn store(self, value: u64, words: &mut [u64]) {
        words[0] = value;
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
    }

    #[inline(always)]
    fn lower(self, a: u64, bound: u64) -> u64 {
        a.min(a.wrapping_sub(bound))
    }

    #[inline(always)]
    fn mul(self, prime: &Prime, a: u64, b: u64) -> u64 {
        prime.mul_lazy(a, b)
    }

    #[inline(always)]
    fn zip(self, pair: [u64; 2]) -> [u64; 2] {
        pair
    }

    #[inline(always)]
    fn unzip(self, pair: [u64; 2]) -> [u64; 2] {
        pair
    }
}
