//! Choices between secret words that the optimiser cannot turn into branches: conditional moves on
//! x86-64, and masks behind a barrier elsewhere.

pub(super) use implementation::{assign_if, in_register, opaque, sub_mod};

#[cfg(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    target_feature = "sse2",
    not(genus2_portable)
))]
#[allow(unsafe_code)]
mod implementation {
    use core::arch::asm;

    use crypto_bigint::Word;

    /// The same word, of which the optimiser then knows nothing.
    #[inline(always)]
    pub(crate) fn opaque(mut word: Word) -> Word {
        // SAFETY: the template is a comment.
        unsafe {
            asm!("/* {:r} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags))
        };
        word
    }

    pub(crate) use opaque as in_register;

    /// Copies `source` over `target` if `bit` is 1, and not if it is 0.
    #[inline(always)]
    pub(crate) fn assign_if<const N: usize>(bit: Word, target: &mut [Word; N], source: &[Word; N]) {
        for i in 0..N {
            // SAFETY: baseline instructions that touch only the declared registers and the flags.
            unsafe {
                asm!(
                    "test {bit}, {bit}",
                    "cmovnz {target:r}, {source:r}",
                    bit = in(reg_byte) bit as u8,
                    target = inout(reg) target[i],
                    source = in(reg) source[i],
                    options(pure, nomem, nostack),
                );
            }
        }
    }

    /// `a − b`, plus `p` if that is negative.
    #[inline(always)]
    pub(crate) fn sub_mod(mut a: Word, b: Word, p: Word) -> Word {
        let corrected = a.wrapping_add(p).wrapping_sub(b);
        // SAFETY: baseline instructions that touch only the declared registers and the flags.
        unsafe {
            asm!(
                "sub {a:r}, {b:r}",
                "cmovc {a:r}, {corrected:r}",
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

    use crate::field::limbs::carry::{mask, sub_borrow};

    /// The same word, of which the optimiser then knows nothing.
    #[inline(always)]
    pub(crate) fn opaque(word: Word) -> Word {
        core::hint::black_box(word)
    }

    /// A hint that a word be loaded on its own, which only assembly can give.
    pub(crate) use core::convert::identity as in_register;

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
