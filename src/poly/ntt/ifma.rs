//! Eight words at a time, with the 52-bit products of AVX-512 IFMA.
#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::lanes::Lanes;
use super::primes::Prime;

cpufeatures::new!(cpuid, "avx512f", "avx512ifma");

/// The proof that this CPU has the instructions.
#[derive(Clone, Copy)]
pub(super) struct Ifma(());

impl Ifma {
    pub(super) fn detect() -> Option<Self> {
        cpuid::get().then_some(Self(()))
    }

    #[inline(always)]
    fn permute(self, [a, b]: [__m512i; 2], places: [u64; 8]) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { _mm512_permutex2var_epi64(a, self.load(&places), b) }
    }
}

impl Lanes for Ifma {
    type Words = __m512i;

    const WIDTH: usize = 8;

    #[inline(always)]
    fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f", enable = "avx512ifma")]
        fn with_features<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { with_features(kernel) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instruction, and the slice has eight words.
        unsafe { _mm512_loadu_si512(words[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn cycle(self, words: &[u64], period: usize) -> __m512i {
        let (places, last) = (self.load(&[0, 1, 2, 3, 4, 5, 6, 7]), self.splat(period as u64 - 1));
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_permutexvar_epi64(_mm512_and_si512(places, last), self.load(words)) }
    }

    #[inline(always)]
    fn store(self, value: __m512i, words: &mut [u64]) {
        // SAFETY: `self` proves that the CPU has the instruction, and the slice has eight words.
        unsafe { _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), value) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { _mm512_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { _mm512_sub_epi64(a, b) }
    }

    #[inline(always)]
    fn lower(self, a: __m512i, bound: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { _mm512_min_epu64(a, self.sub(a, bound)) }
    }

    #[inline(always)]
    fn mul(self, prime: &Prime, a: __m512i, b: __m512i) -> __m512i {
        let (zero, p, inverse) = (self.splat(0), self.splat(prime.p), self.splat(prime.inverse));
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let multiple = _mm512_madd52lo_epu64(zero, _mm512_madd52lo_epu64(zero, a, b), inverse);
            self.sub(_mm512_madd52hi_epu64(p, a, b), _mm512_madd52hi_epu64(zero, multiple, p))
        }
    }

    #[inline(always)]
    fn zip(self, pair: [__m512i; 2]) -> [__m512i; 2] {
        let low = self.permute(pair, [0, 8, 1, 9, 2, 10, 3, 11]);
        [low, self.permute(pair, [4, 12, 5, 13, 6, 14, 7, 15])]
    }

    #[inline(always)]
    fn unzip(self, pair: [__m512i; 2]) -> [__m512i; 2] {
        let even = self.permute(pair, [0, 2, 4, 6, 8, 10, 12, 14]);
        [even, self.permute(pair, [1, 3, 5, 7, 9, 11, 13, 15])]
    }
}
