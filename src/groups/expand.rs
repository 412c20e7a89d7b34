//! RFC 9380's `expand_message`: in any form by `hash2curve`, and the default one directly.
//!
//! A hash to the group chains 73 digests of inputs that differ only in their first 33 bytes. Padding
//! them once halves the time of the chain.

use core::num::NonZero;

use hash2curve::{ExpandMsg, Expander};
use sha2::block_api::compress256;
use sha2::digest::consts::U16;
use sha2::{Digest, Sha256};

use super::Error;

/// Fills the output, which has from 1 to 8,160 bytes, from a message in parts and a tag.
pub(super) type Expansion = fn(&[&[u8]], &[u8], &mut [u8]) -> Result<(), Error>;

/// SHA-256's first state: the fractional parts of the square roots of the first eight primes.
const INITIAL: [u32; 8] = {
    let (mut words, mut index) = ([2, 3, 5, 7, 11, 13, 17, 19], 0);
    while index < words.len() {
        words[index] = ((words[index] as u128) << 64).isqrt() as u32;
        index += 1;
    }
    words
};

/// The [`Expansion`] `E`.
#[inline(never)]
pub(super) fn using<E: ExpandMsg<U16>>(
    parts: &[&[u8]],
    tag: &[u8],
    output: &mut [u8],
) -> Result<(), Error> {
    if tag.is_empty() {
        return Err(Error::EmptyTag);
    }
    let (tag, length) = ([tag], NonZero::new(output.len() as u16).ok_or(Error::Expansion)?);
    let mut expander = E::expand_message(parts, &tag, length).map_err(|_| Error::Expansion)?;
    match expander.fill_bytes(output) {
        Ok(filled) if filled == output.len() => Ok(()),
        _ => Err(Error::Expansion),
    }
}

/// The [`Expansion`] `expand_message_xmd` with SHA-256. Only an empty tag fails.
#[inline(never)]
pub(super) fn standard(parts: &[&[u8]], tag: &[u8], output: &mut [u8]) -> Result<(), Error> {
    let shortened;
    let tag = match tag.len() {
        0 => return Err(Error::EmptyTag),
        1..=255 => tag,
        _ => {
            shortened = Sha256::new_with_prefix(b"H2C-OVERSIZE-DST-").chain_update(tag).finalize();
            &shortened[..]
        }
    };
    let (length, tag_length) = ((output.len() as u16).to_be_bytes(), [tag.len() as u8]);
    let mut hash = Sha256::new_with_prefix([0; 64]);
    parts.iter().chain(&[&length, &[0][..], tag, &tag_length]).for_each(|part| hash.update(part));
    let seed: [u8; 32] = hash.finalize().into();

    // A link is 32 chained bytes, a counter, the tag and its length, and then SHA-256's padding.
    let end = 32 + 1 + tag.len() + 1;
    let link = &mut [[0; 64]; 5][..(end + 9).div_ceil(64)];
    let bytes = link.as_flattened_mut();
    bytes[33..end - 1].copy_from_slice(tag);
    bytes[end - 1..=end].copy_from_slice(&[tag.len() as u8, 0x80]);
    let (_, bit_length) = bytes.split_at_mut(bytes.len() - 8);
    bit_length.copy_from_slice(&(8 * end as u64).to_be_bytes());

    let mut digest = [0; 32];
    for (counter, chunk) in (1..=u8::MAX).zip(output.chunks_mut(32)) {
        let chained: [u8; 32] = core::array::from_fn(|i| seed[i] ^ digest[i]);
        link[0][..32].copy_from_slice(&chained);
        link[0][32] = counter;
        let mut state = INITIAL;
        compress256(&mut state, link);
        digest.copy_from_slice(state.map(u32::to_be_bytes).as_flattened());
        chunk.copy_from_slice(&digest[..chunk.len()]);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_direct_expansion_is_that_of_hash2curve_at_every_length_of_tag() {
        let text: [u8; 300] = core::array::from_fn(|i| (7 * i) as u8);
        for length in 0..text.len() {
            let (tag, parts) = (&text[..length], [&text[length..], b"end"]);
            for size in [1, 48, 64, 2305, 8160] {
                let [mut ours, mut theirs] = [(); 2].map(|()| std::vec![0; size]);
                let expected = using::<hash2curve::ExpandMsgXmd<Sha256>>(&parts, tag, &mut theirs);
                assert_eq!((standard(&parts, tag, &mut ours), ours), (expected, theirs));
            }
        }
    }
}
