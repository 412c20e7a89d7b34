//! Eight 64-bit words in an AVX-512 register, behind a safe interface. Bit `i` of a `u8` mask
//! stands for lane `i`.
//!
//! A [`Cpu`] is made only after the CPU has been asked, and a [`Words`] only from a `Cpu` or from
//! other `Words`. Holding either proves that the instructions exist, which is the reason for the
//! `unsafe` blocks that the macros make.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{Add, Sub};

use zeroize::Zeroize;

use crate::field::intrinsics::{capability, instructions, operators};

capability! {
    /// Proof that the CPU has AVX-512 IFMA.
    Cpu, ["avx512f", "avx512ifma"], __m512i, zmm_reg
}

impl Cpu {
    #[inline(always)]
    pub(super) fn splat(self, word: u64) -> Words {
        // SAFETY: `self` proves that the CPU has AVX-512F.
        Words(unsafe { _mm512_set1_epi64(word as i64) })
    }
}

impl Words {
    instructions! {
        /// The word in each lane.
        pub(super) fn get(self) -> [u64; 8] {
            transmute::<__m512i, [u64; 8]>(self.0)
        }

        /// Adds bits 0 to 51 of `a·b`. Only the low 52 bits of `a` and `b` are read.
        pub(super) fn add_low(self, a: Self, b: Self) -> Self {
            Self(_mm512_madd52lo_epu64(self.0, a.0, b.0))
        }

        /// Adds bits 52 to 103 of `a·b`. Only the low 52 bits of `a` and `b` are read.
        pub(super) fn add_high(self, a: Self, b: Self) -> Self {
            Self(_mm512_madd52hi_epu64(self.0, a.0, b.0))
        }

        /// What lies above the low 52 bits of a signed word.
        pub(super) fn carry(self) -> Self {
            Self(_mm512_srai_epi64::<52>(self.0))
        }

        /// The words of `other` in the lanes of a public `mask`, and those of `self` elsewhere.
        pub(super) fn with(self, mask: u8, other: Self) -> Self {
            Self(_mm512_mask_blend_epi64(mask, self.0, other.0))
        }

        /// The bits of `other` where a secret `mask` has ones, and those of `self` elsewhere.
        pub(super) fn blend_bits(self, other: Self, mask: Self) -> Self {
            Self(_mm512_ternarylogic_epi64::<0xd8>(self.0, other.0, mask.0))
        }

        /// Lane `i` takes lane `sources[i]`.
        pub(super) fn permute(self, sources: [u64; 8]) -> Self {
            Self(_mm512_permutexvar_epi64(self.cpu().words(sources).0, self.0))
        }
    }
}

operators! {
    Add<Words> { fn add(self, other: Self) -> Self { Self(_mm512_add_epi64(self.0, other.0)) } }
    Sub<Words> { fn sub(self, other: Self) -> Self { Self(_mm512_sub_epi64(self.0, other.0)) } }
}

impl Zeroize for Words {
    #[inline]
    fn zeroize(&mut self) {
        // SAFETY: zeros are a valid vector, and the pointer comes from a reference.
        unsafe { (&raw mut self.0).write_volatile(transmute::<[u64; 8], __m512i>([0; 8])) }
    }
}
