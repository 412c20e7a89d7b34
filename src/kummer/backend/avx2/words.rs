//! An AVX2 register, as four 64-bit words or eight 32-bit halves, behind a safe interface.
//!
//! An [`Avx2`] is made only after the CPU has been asked, and a [`Words`] only from an `Avx2` or
//! from other `Words`. Holding either proves that the instructions exist, which is the reason
//! for every `unsafe` block in this file.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{Add, BitAnd, Mul, Shr};

use crate::field::intrinsics::{capability, instructions, operators};

capability! {
    /// Proof that the CPU has AVX2.
    Avx2, ["avx2"], __m256i, ymm_reg
}

impl Avx2 {
    #[inline(always)]
    pub(super) fn splat(self, word: u64) -> Words {
        self.words([word, word, word, word])
    }

    #[inline(always)]
    pub(super) fn halves(self, halves: [i32; 8]) -> Words {
        // SAFETY: both types are 32 bytes, and every bit pattern is valid in each.
        Words(unsafe { transmute::<[i32; 8], __m256i>(halves) })
    }
}

impl Words {
    instructions! {
        pub(super) fn to_array(self) -> [u64; 4] {
            transmute::<__m256i, [u64; 4]>(self.0)
        }

        /// The low halves of the words of `a` and `b`, as `a0 a1 b0 b1 a2 a3 b2 b3`.
        pub(super) fn narrow(a: Self, b: Self) -> Self {
            let (a, b) = (_mm256_castsi256_ps(a.0), _mm256_castsi256_ps(b.0));
            Self(_mm256_castps_si256(_mm256_shuffle_ps::<0x88>(a, b)))
        }

        /// Half `i` takes half `sources[i] mod 4` of the same 128 bits, within the register.
        pub(super) fn permute_halves(self, sources: Self) -> Self {
            Self(_mm256_castps_si256(_mm256_permutevar_ps(_mm256_castsi256_ps(self.0), sources.0)))
        }

        /// Half `i` takes half `i ^ 1`.
        pub(super) fn swap_neighbours(self) -> Self {
            Self(_mm256_shuffle_epi32::<0xb1>(self.0))
        }

        /// Half `i` takes half `i ^ 4`.
        pub(super) fn swap_sides(self) -> Self {
            Self(_mm256_permute4x64_epi64::<0x4e>(self.0))
        }

        /// Adds half by half, wrapping.
        pub(super) fn add_halves(self, other: Self) -> Self {
            Self(_mm256_add_epi32(self.0, other.0))
        }

        /// Multiplies each half by a sign, `1` or `−1`.
        pub(super) fn sign_halves(self, signs: Self) -> Self {
            Self(_mm256_sign_epi32(self.0, signs.0))
        }
    }
}

// `*` multiplies the low halves of words, and ignores the high ones.
operators! {
    Add<Words> { fn add(self, other: Self) -> Self { Self(_mm256_add_epi64(self.0, other.0)) } }
    Mul<Words> { fn mul(self, other: Self) -> Self { Self(_mm256_mul_epu32(self.0, other.0)) } }
    BitAnd<Words> { fn bitand(self, other: Self) -> Self { Self(_mm256_and_si256(self.0, other.0)) } }
    Shr<u32> { fn shr(self, n: u32) -> Self { Self(_mm256_srlv_epi64(self.0, _mm256_set1_epi64x(n.into()))) } }
}
