//! Eight 64-bit words in an AVX-512 register, behind a safe interface. Bit `i` of a `u8` mask
//! stands for lane `i`.
//!
//! An [`Ifma`] is made only after the CPU has been asked, and a [`Words`] only from an `Ifma` or
//! from other `Words`. Holding either proves that the instructions exist, which is the reason
//! for every `unsafe` block in this file.

#![allow(unsafe_code)]

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{Add, BitAnd, BitOr, Shl, Shr, Sub};

use crate::field::intrinsics::{capability, instructions, operators};
use crate::kummer::vector::unrolled;

capability! {
    /// Proof that the CPU has AVX-512 IFMA. It is also the ring of eight elements of `F_p`.
    Ifma, ["avx512f", "avx512vl", "avx512ifma"], __m512i, zmm_reg
}

impl Ifma {
    #[inline(always)]
    pub(super) fn splat(self, word: u64) -> Words {
        // SAFETY: `self` proves that the CPU has AVX-512F.
        Words(unsafe { _mm512_set1_epi64(word as i64) })
    }

    /// The low and the high words of eight integers.
    #[inline(always)]
    pub(super) fn split(self, integers: [u128; 8]) -> [Words; 2] {
        // SAFETY: both types are 128 bytes, and every bit pattern is valid in each.
        let [a, b] = unsafe { transmute::<[u128; 8], [__m512i; 2]>(integers) }.map(Words);
        [a.merge(b, [0, 2, 4, 6, 8, 10, 12, 14]), a.merge(b, [1, 3, 5, 7, 9, 11, 13, 15])]
    }

    /// All ones in the lanes of a secret `mask`, and zero in the rest.
    #[inline(always)]
    pub(super) fn expand(self, mask: u8) -> Words {
        // SAFETY: `self` proves that the CPU has AVX-512F.
        Words(unsafe { _mm512_maskz_set1_epi64(mask, -1) }).opaque()
    }
}

impl Words {
    /// The lanes in which the words are equal.
    ///
    /// The mask is hidden from the optimiser. It would fold a following `&` into the comparison,
    /// whose memory operand would then be read under a secret mask.
    #[inline(always)]
    pub(super) fn equal(self, other: Self) -> u8 {
        #[target_feature(enable = "avx512f")]
        #[inline]
        fn compare(a: __m512i, b: __m512i) -> u8 {
            let mut mask = u16::from(_mm512_cmpeq_epi64_mask(a, b));
            // SAFETY: the template is a comment.
            unsafe {
                asm!("/* {} */", inout(kreg) mask, options(pure, nomem, nostack, preserves_flags));
            }
            mask as u8
        }
        // SAFETY: `self` proves that the CPU has AVX-512F.
        unsafe { compare(self.0, other.0) }
    }

    #[inline(always)]
    pub(super) fn vector(self) -> __m512i {
        self.0
    }

    /// # Safety
    ///
    /// The CPU must have what an [`Ifma`] proves.
    #[inline(always)]
    pub(super) unsafe fn of_vector(vector: __m512i) -> Self {
        Self(vector)
    }

    /// The low 52 bits, for the multiplier alone. It reads no others, so they need not be cleared.
    #[inline(always)]
    pub(super) fn as_factor(self) -> Self {
        self
    }

    /// Word `j` of row `i` becomes word `i` of row `j`.
    #[inline(always)]
    pub(super) fn transpose(rows: [Self; 8]) -> [Self; 8] {
        let rows =
            Self::exchange(rows, 1, [[0, 8, 2, 10, 4, 12, 6, 14], [1, 9, 3, 11, 5, 13, 7, 15]]);
        let rows =
            Self::exchange(rows, 2, [[0, 1, 8, 9, 4, 5, 12, 13], [2, 3, 10, 11, 6, 7, 14, 15]]);
        Self::exchange(rows, 4, [[0, 1, 2, 3, 8, 9, 10, 11], [4, 5, 6, 7, 12, 13, 14, 15]])
    }

    /// Exchanges one bit of the row's number with that bit of the word's.
    #[inline(always)]
    fn exchange(rows: [Self; 8], bit: usize, sources: [[u64; 8]; 2]) -> [Self; 8] {
        unrolled!(i in [0, 1, 2, 3, 4, 5, 6, 7] => {
            rows[i & !bit].merge(rows[i | bit], sources[usize::from(i & bit != 0)])
        })
    }

    /// Adds `a·b`, which must be below `2^52`.
    #[inline(always)]
    pub(super) fn add_whole(self, a: Self, b: Self) -> Self {
        self.add_low(a, b)
    }

    instructions! {
        /// The words.
        pub(super) fn get(self) -> [u64; 8] {
            transmute::<__m512i, [u64; 8]>(self.0)
        }

        /// Eight integers from their low and high words.
        pub(super) fn join(low: Self, high: Self) -> [u128; 8] {
            let a = low.merge(high, [0, 8, 1, 9, 2, 10, 3, 11]);
            let b = low.merge(high, [4, 12, 5, 13, 6, 14, 7, 15]);
            transmute::<[__m512i; 2], [u128; 8]>([a.0, b.0])
        }

        /// Lane `i` takes lane `sources[i]` of the sixteen that `self` and `other` hold.
        fn merge(self, other: Self, sources: [u64; 8]) -> Self {
            Self(_mm512_permutex2var_epi64(self.0, self.cpu().words(sources).0, other.0))
        }

        /// Adds bits 0 to 51 of `a·b`. Only the low 52 bits of `a` and `b` are read.
        pub(super) fn add_low(self, a: Self, b: Self) -> Self {
            Self(_mm512_madd52lo_epu64(self.0, a.0, b.0))
        }

        /// Adds bits 52 to 103 of `a·b`. Only the low 52 bits of `a` and `b` are read.
        pub(super) fn add_high(self, a: Self, b: Self) -> Self {
            Self(_mm512_madd52hi_epu64(self.0, a.0, b.0))
        }

        /// The bits of `other` where `mask` has ones, and those of `self` elsewhere.
        pub(super) fn blend_bits(self, other: Self, mask: Self) -> Self {
            Self(_mm512_ternarylogic_epi64::<0xd8>(self.0, other.0, mask.0))
        }

        /// Lane `i` takes lane `sources[i] mod 8`, within the register.
        pub(super) fn permute(self, sources: Self) -> Self {
            Self(_mm512_permutexvar_epi64(sources.0, self.0))
        }
    }
}

operators! {
    Add<Words> { fn add(self, other: Self) -> Self { Self(_mm512_add_epi64(self.0, other.0)) } }
    Sub<Words> { fn sub(self, other: Self) -> Self { Self(_mm512_sub_epi64(self.0, other.0)) } }
    BitAnd<Words> { fn bitand(self, other: Self) -> Self { Self(_mm512_and_si512(self.0, other.0)) } }
    BitOr<Words> { fn bitor(self, other: Self) -> Self { Self(_mm512_or_si512(self.0, other.0)) } }
    Shl<u32> { fn shl(self, n: u32) -> Self { Self(_mm512_sllv_epi64(self.0, _mm512_set1_epi64(n.into()))) } }
    Shr<u32> { fn shr(self, n: u32) -> Self { Self(_mm512_srlv_epi64(self.0, _mm512_set1_epi64(n.into()))) } }
}
