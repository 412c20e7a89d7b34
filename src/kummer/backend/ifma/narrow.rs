//! Four 64-bit words in the low half of an AVX-512 register. Where a CPU splits its 512-bit
//! instructions in two, these cost half as much.
//!
//! They are made only from eight [words](super::words), which prove that the instructions exist.
//! That is the reason for every `unsafe` block in this file.

#![allow(unsafe_code)]

use core::arch::asm;
use core::arch::x86_64::*;
use core::ops::{Add, BitAnd, BitOr, Shl, Shr, Sub};

use super::register::Register;
use super::words;
use crate::field::intrinsics::{instructions, operators};

pub(super) type Narrow = Words;

#[derive(Clone, Copy)]
pub(super) struct Words(__m256i);

impl Words {
    instructions! {
        /// `minuend − self` in the lanes of `mask`, and `self` in the rest.
        pub(super) fn subtract_from(self, minuend: Self, mask: u8) -> Self {
            Self(_mm256_mask_sub_epi64(self.0, mask, minuend.0, self.0))
        }

        /// Lane `i` takes lane `i ^ 1`.
        pub(super) fn swap_neighbours(self) -> Self {
            Self(_mm256_shuffle_epi32::<0x4e>(self.0))
        }

        /// Lane `i` takes lane `i ^ 2`.
        pub(super) fn swap_pairs(self) -> Self {
            Self(_mm256_permute4x64_epi64::<0x4e>(self.0))
        }
    }
}

impl Register for Words {
    instructions! {
        fn fit(words: words::Words) -> Self {
            Self(_mm512_castsi512_si256(words.vector()))
        }

        fn widen(self) -> words::Words {
            words::Words::of_vector(_mm512_zextsi256_si512(self.0))
        }

        fn filled(self, word: u64) -> Self {
            Self(_mm256_set1_epi64x(word as i64))
        }

        fn opaque(self) -> Self {
            Self(barrier(self.0))
        }

        fn add_low(self, a: Self, b: Self) -> Self {
            Self(_mm256_madd52lo_epu64(self.0, a.0, b.0))
        }

        fn add_high(self, a: Self, b: Self) -> Self {
            Self(_mm256_madd52hi_epu64(self.0, a.0, b.0))
        }

        fn blend_bits(self, other: Self, mask: Self) -> Self {
            Self(_mm256_ternarylogic_epi64::<0xd8>(self.0, other.0, mask.0))
        }
    }
}

#[target_feature(enable = "avx512f", enable = "avx512vl")]
#[inline]
fn barrier(mut words: __m256i) -> __m256i {
    // SAFETY: the template is a comment.
    unsafe {
        asm!("/* {} */", inout(ymm_reg) words, options(pure, nomem, nostack, preserves_flags));
    }
    words
}

operators! {
    Add<Words> { fn add(self, other: Self) -> Self { Self(_mm256_add_epi64(self.0, other.0)) } }
    Sub<Words> { fn sub(self, other: Self) -> Self { Self(_mm256_sub_epi64(self.0, other.0)) } }
    BitAnd<Words> { fn bitand(self, other: Self) -> Self { Self(_mm256_and_si256(self.0, other.0)) } }
    BitOr<Words> { fn bitor(self, other: Self) -> Self { Self(_mm256_or_si256(self.0, other.0)) } }
    Shl<u32> { fn shl(self, n: u32) -> Self { Self(_mm256_sllv_epi64(self.0, _mm256_set1_epi64x(n.into()))) } }
    Shr<u32> { fn shr(self, n: u32) -> Self { Self(_mm256_srlv_epi64(self.0, _mm256_set1_epi64x(n.into()))) } }
}
