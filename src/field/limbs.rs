//! Little-endian integers as limbs: the bits of public ones, such as moduli and exponents, and in
//! [`carry`] and [`wide`] the sums of secret ones.

#[allow(dead_code, reason = "each target uses some of these")]
pub(crate) mod carry;
#[cfg(test)]
#[allow(dead_code, reason = "only the vector code has limb bounds")]
pub(crate) mod interval;
pub(crate) mod wide;

use crypto_bigint::Limb;

/// The position of the highest set bit, plus one.
pub(crate) fn bits_vartime(limbs: &[Limb]) -> usize {
    let top = limbs.iter().rposition(|limb| limb.0 != 0);
    top.map_or(0, |top| (top + 1) * Limb::BITS as usize - limbs[top].0.leading_zeros() as usize)
}

/// Bit `index`, which is clear past the end.
pub(crate) fn bit(limbs: &[Limb], index: usize) -> bool {
    let width = Limb::BITS as usize;
    let limb = limbs.get(index / width);
    limb.is_some_and(|limb| (limb.0 >> (index % width)) & 1 == 1)
}

/// The next digit of a sliding window that ends just below bit `end`, and its length: a single
/// zero bit, or an odd number of at most `width` bits.
pub(super) fn top_window(limbs: &[Limb], end: usize, width: usize) -> (usize, usize) {
    if !bit(limbs, end - 1) {
        return (0, 1);
    }
    let bits = (end.saturating_sub(width)..end).skip_while(|&index| !bit(limbs, index));
    bits.fold((0, 0), |(digit, length), index| {
        (digit | usize::from(bit(limbs, index)) << length, length + 1)
    })
}

/// The 128-bit digits of a little-endian integer, most significant first. Only the length of
/// `bytes` need be public.
pub(super) fn blocks_from_top(bytes: &[u8]) -> impl Iterator<Item = u128> {
    bytes.chunks(16).rev().map(|chunk| {
        let mut block = [0; 16];
        block[..chunk.len()].copy_from_slice(chunk);
        u128::from_le_bytes(block)
    })
}
