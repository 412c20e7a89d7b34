//! Carries and borrows that no target turns into branches.
//!
//! A compiler finds the carry out of a sum by comparing. Where the integers are wider than a
//! register and the CPU has no conditional move, that comparison becomes a branch. So code on
//! secrets never compares, or calls `overflowing_*` on, anything wider than a [`Word`], and takes
//! its carries from here. `.ci/codegen` checks the result on the targets that `SECURITY.md` lists.

use core::hint::black_box;

use crypto_bigint::{WideWord, Word};

/// Whether the CPU has a carry flag and conditional moves, and `u128` fits two of its registers.
/// The compiler's own carries are then free of branches, and the fastest.
pub(crate) const HAS_FLAGS: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

/// Whether comparing two words gives 0 or 1 without a branch. On the Cortex-M0 it does not, and the
/// optimiser makes such a comparison of any double-word sum whose low word goes unused.
const COMPARES_WORDS: bool = cfg!(any(
    target_arch = "x86",
    target_family = "wasm",
    target_arch = "riscv32",
    target_arch = "riscv64"
));

/// The carry out of a sum is the majority of the top bits of `a`, `b` and the carry into them.
/// The barrier keeps the next sum from branching on that sign bit.
#[inline(always)]
const fn add_by_majority(a: Word, b: Word, carry: Word) -> (Word, Word) {
    let sum = a.wrapping_add(b).wrapping_add(carry);
    (sum, black_box((a & b | (a | b) & !sum) >> (Word::BITS - 1)))
}

/// The low and the high word.
#[inline(always)]
const fn split(wide: WideWord) -> (Word, Word) {
    (wide as Word, (wide >> Word::BITS) as Word)
}

/// `a + b + carry`, and the carry out. Carries are 0 or 1.
#[inline(always)]
pub(crate) const fn add_carry(a: Word, b: Word, carry: Word) -> (Word, Word) {
    if HAS_FLAGS {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add((carry != 0) as Word);
        (sum, (first | second) as Word)
    } else if COMPARES_WORDS {
        split(a as WideWord + b as WideWord + carry as WideWord)
    } else {
        add_by_majority(a, b, carry)
    }
}

/// `a − b − borrow`, and the borrow out. Borrows are 0 or 1.
#[inline(always)]
pub(crate) const fn sub_borrow(a: Word, b: Word, borrow: Word) -> (Word, Word) {
    if HAS_FLAGS {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub((borrow != 0) as Word);
        (difference, (first | second) as Word)
    } else {
        let (difference, carry) = add_carry(a, !b, borrow ^ 1);
        (difference, carry ^ 1)
    }
}

/// The low and the high word of `a·b + c + d`, which cannot overflow.
#[inline(always)]
pub(crate) const fn mul_add(a: Word, b: Word, c: Word, d: Word) -> (Word, Word) {
    split(a as WideWord * b as WideWord + c as WideWord + d as WideWord)
}

/// All ones if `bit` is 1, and zero if it is 0. The barrier keeps its uses from becoming branches.
#[inline(always)]
pub(crate) const fn mask(bit: Word) -> Word {
    black_box(bit.wrapping_neg())
}

#[test]
fn the_majority_is_the_carry() {
    let edges = || [0, 1, 2, Word::MAX / 2, Word::MAX / 3].into_iter().flat_map(|x| [x, !x]);
    for (a, b) in edges().flat_map(|a| edges().map(move |b| (a, b))) {
        for carry in [0, 1] {
            assert_eq!(add_by_majority(a, b, carry), mul_add(a, 1, b, carry));
        }
    }
}
