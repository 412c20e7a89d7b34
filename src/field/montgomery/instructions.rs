//! Carries, and choices between secret words that the optimiser cannot turn into branches: flags
//! and conditional moves on x86-64, and masks behind a barrier elsewhere.

pub(super) use implementation::{
    add_carry, assign_if, in_pairs, in_register, opaque, sub_borrow, sub_mod,
};

#[cfg(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2",
    not(genus2_portable)
))]
#[allow(unsafe_code)]
mod implementation {
    use core::arch::asm;
    use core::arch::x86_64::{__m128i, _addcarry_u64, _subborrow_u64};

    use crypto_bigint::Word;

    /// The same word, of which the optimiser then knows nothing.
    #[inline(always)]
    pub(crate) fn opaque(mut word: Word) -> Word {
        // SAFETY: the template is a comment.
        unsafe {
            asm!("/* {} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags))
        };
        word
    }

    /// A hint to load a word on its own. A load that spans two recent stores waits for the cache.
    pub(crate) use opaque as in_register;

    /// The same words, with a hint to store them two at a time, as the compiler will copy them.
    #[inline(always)]
    pub(crate) fn in_pairs<const N: usize>(mut words: [Word; N]) -> [Word; N] {
        for pair in words.as_chunks_mut::<2>().0 {
            // SAFETY: the types have one size and take any bits, and the template is a comment.
            unsafe {
                let mut vector = core::mem::transmute::<[Word; 2], __m128i>(*pair);
                asm!("/* {} */", inout(xmm_reg) vector, options(pure, nomem, nostack, preserves_flags));
                *pair = core::mem::transmute::<__m128i, [Word; 2]>(vector);
            }
        }
        words
    }

    /// Copies `source` over `target` if `bit` is 1, and not if it is 0.
    #[inline(always)]
    pub(crate) fn assign_if<const N: usize>(bit: Word, target: &mut [Word; N], source: &[Word; N]) {
        let (pairs, last) = target.as_chunks_mut::<2>();
        for (target, source) in pairs.iter_mut().zip(source.as_chunks::<2>().0) {
            // SAFETY: baseline instructions that touch only the declared registers and the flags.
            unsafe {
                asm!(
                    "test {bit}, {bit}",
                    "cmovnz {0}, {2}",
                    "cmovnz {1}, {3}",
                    inout(reg) target[0],
                    inout(reg) target[1],
                    in(reg) source[0],
                    in(reg) source[1],
                    bit = in(reg_byte) bit as u8,
                    options(pure, nomem, nostack),
                );
            }
        }
        if let [target] = last {
            // SAFETY: as above.
            unsafe {
                asm!(
                    "test {bit}, {bit}",
                    "cmovnz {0}, {1}",
                    inout(reg) *target,
                    in(reg) source[N - 1],
                    bit = in(reg_byte) bit as u8,
                    options(pure, nomem, nostack),
                );
            }
        }
    }

    /// `a + b + carry`, and the carry out.
    #[inline(always)]
    #[allow(unused_unsafe, reason = "newer compilers know that this is safe")]
    pub(crate) fn add_carry(a: Word, b: Word, carry: Word) -> (Word, Word) {
        let mut sum = 0;
        // SAFETY: a baseline instruction.
        let carry = unsafe { _addcarry_u64(carry as u8, a, b, &mut sum) };
        (sum, carry.into())
    }

    /// `a − b − borrow`, and the borrow out.
    #[inline(always)]
    #[allow(unused_unsafe, reason = "newer compilers know that this is safe")]
    pub(crate) fn sub_borrow(a: Word, b: Word, borrow: Word) -> (Word, Word) {
        let mut difference = 0;
        // SAFETY: a baseline instruction.
        let borrow = unsafe { _subborrow_u64(borrow as u8, a, b, &mut difference) };
        (difference, borrow.into())
    }

    /// `a − b`, plus `p` if that is negative.
    #[inline(always)]
    pub(crate) fn sub_mod(mut a: Word, b: Word, p: Word) -> Word {
        let corrected = a.wrapping_add(p).wrapping_sub(b);
        // SAFETY: baseline instructions that touch only the declared registers and the flags.
        unsafe {
            asm!(
                "sub {a}, {b}",
                "cmovc {a}, {corrected}",
                a = inout(reg) a,
                b = in(reg) b,
                corrected = in(reg) corrected,
                options(pure, nomem, nostack),
            );
        }
        a
    }
}

#[cfg(not(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2",
    not(genus2_portable)
)))]
mod implementation {
    use crypto_bigint::Word;

    use crate::field::limbs::carry::mask;
    pub(crate) use crate::field::limbs::carry::{add_carry, sub_borrow};

    /// The same word, of which the optimiser then knows nothing.
    #[inline(always)]
    pub(crate) fn opaque(word: Word) -> Word {
        core::hint::black_box(word)
    }

    /// Hints on how to load and store, which only assembly can give.
    pub(crate) use core::convert::{identity as in_pairs, identity as in_register};

    /// Copies `source` over `target` if `bit` is 1, and not if it is 0.
    #[inline(always)]
    pub(crate) fn assign_if<const N: usize>(bit: Word, target: &mut [Word; N], source: &[Word; N]) {
        let mask = mask(bit);
        for i in 0..N {
            target[i] ^= mask & (target[i] ^ source[i]);
        }
    }

    /// `a − b`, plus `p` if that is negative.
    #[inline(always)]
    pub(crate) fn sub_mod(a: Word, b: Word, p: Word) -> Word {
        let (difference, borrow) = sub_borrow(a, b, 0);
        difference.wrapping_add(p & mask(borrow))
    }
}
