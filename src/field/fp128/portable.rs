//! The two carry-dependent steps modulo `2^128 − c`, for any CPU.

use core::hint::black_box;

use crate::field::limbs::wide;

/// `c` if `bit` is 1, and zero if it is 0. The barrier keeps the mask from becoming a branch.
#[inline(always)]
const fn masked(c: u32, bit: u32) -> u128 {
    (black_box(bit.wrapping_neg()) & c) as u128
}

/// `x + y` modulo `2^128`, less `c` unless the sum carries.
#[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), inline(always))]
pub(super) const fn add_offset(x: u128, y: u128, c: u32) -> u128 {
    let (sum, carry) = wide::overflowing_add(x, y);
    wide::wrapping_sub(sum, masked(c, carry ^ 1))
}

/// `x − y` modulo `2^128`, less `c` if the difference borrows.
#[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), inline(always))]
pub(super) const fn sub(x: u128, y: u128, c: u32) -> u128 {
    let (difference, borrow) = wide::overflowing_sub(x, y);
    wide::wrapping_sub(difference, masked(c, borrow))
}
