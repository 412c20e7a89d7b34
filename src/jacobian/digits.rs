//! Booth's signed digits of a little-endian scalar, without a branch or an index on its value.
//!
//! A window whose top bit is set counts that bit negatively, and the next window adds it back. So
//! `scalar = Σ digitᵢ·2^(width·i)` over `length/width + 1` digits of size at most `2^(width−1)`, and
//! each digit depends only on its window and the bit below.

/// Bits in a window of the constant-time multiplications. Their digits lie in `−16..=16`.
pub(crate) const WIDTH: usize = 5;

/// At least 56 bits of the scalar, from the one below bit `start`. It is zero past both its ends.
#[inline(always)]
pub(crate) fn bits_from(scalar: &[u8], start: usize) -> u64 {
    // Positions count from a zero byte below the scalar.
    let position = start + 7;
    let rest = |offset: usize| scalar.get((position / 8 + offset).checked_sub(1)?..);
    let bytes = rest(0).and_then(|rest| rest.first_chunk().copied()).unwrap_or_else(|| {
        core::array::from_fn(|offset| rest(offset).and_then(<[u8]>::first).copied().unwrap_or(0))
    });
    u64::from_le_bytes(bytes) >> (position % 8)
}

/// The magnitude and the sign bit of digit `index` of a scalar. Requires `width < 32`.
#[inline(always)]
pub(crate) fn signed_digit(scalar: &[u8], index: usize, width: usize) -> (u32, u8) {
    let bits = bits_from(scalar, index * width);
    let negative = (bits >> width) & 1;
    let folded = (bits ^ negative.wrapping_neg()) & ((1 << width) - 1);
    ((folded.wrapping_add(1) >> 1) as u32, negative as u8)
}
