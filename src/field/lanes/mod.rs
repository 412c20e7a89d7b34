//! AVX-512 IFMA arithmetic modulo any prime of up to 768 bits, on four elements of `F_p²` at once.
//!
//! Elements enter and leave through the [`Field`] trait, so any field of degree 1 or 2 has lanes,
//! and code on them is compiled once. `docs/fields.md` has the design and the bounds.

#[cfg(test)]
mod bounds;
mod limbs;
mod products;
mod ring;
#[cfg(test)]
mod tests;
mod words;

use core::array::from_fn;

use crypto_bigint::Limb;

pub(crate) use self::limbs::Packed;
use self::limbs::{LIMB_BITS, LIMB_MASK, MOST_LIMBS, Modulus};
pub(crate) use self::ring::Lanes;
use self::ring::{Digits, Extension};
use self::words::Cpu;
use super::Field;
use super::limbs::bits_vartime;

const MOST_BITS: usize = 768;

impl Lanes {
    /// The lanes of `field`, unless the CPU lacks IFMA, `p` is too large or the degree is above 2.
    pub(crate) fn new<F: Field>(field: &F) -> Option<Self> {
        let (cpu, p) = (Cpu::detect()?, field.characteristic());
        let bits = bits_vartime(p.as_ref());
        let limbs = products::limbs_for(bits).filter(|_| bits <= MOST_BITS)?;
        let extension = match (field.degree(), field.square(&field.basis(1))) {
            (1, _) => Extension::Trivial,
            (2, square) if square == field.integer(-1) => Extension::Gaussian,
            (2, square) => Extension::General(coordinates(field, [&square; 4])),
            _ => return None,
        };
        let exponent = Limb::from_u32((2 * LIMB_BITS * limbs) as u32);
        let radix = field.coordinate(&field.pow_vartime(&field.integer(2), &[exponent]), 0);
        let modulus = Modulus::new(cpu, digits(p.as_ref()), limbs);
        Some(Self::from_digits(modulus, digits(radix.as_ref()), extension))
    }

    /// Four elements of the field that these lanes were made for.
    pub(crate) fn pack<F: Field>(&self, field: &F, elements: &[F::Element; 4]) -> Packed {
        self.enter(&coordinates(field, elements.each_ref()))
    }

    /// The inverse of [`Lanes::pack`].
    pub(crate) fn unpack<F: Field>(&self, field: &F, packed: &Packed) -> [F::Element; 4] {
        let (digits, i) = (self.leave(packed), field.basis(1));
        let length = bits_vartime(field.characteristic().as_ref()).div_ceil(64);
        let coordinate =
            |lane: usize| field.reduce_le_bytes(bytes(&digits[lane])[..length].as_flattened());
        from_fn(|k| field.add(&coordinate(2 * k), &field.mul(&coordinate(2 * k + 1), &i)))
    }
}

fn coordinates<F: Field>(field: &F, elements: [&F::Element; 4]) -> Digits {
    from_fn(|lane| digits(field.coordinate(elements[lane / 2], lane % 2).as_ref()))
}

/// The lowest digits of an integer in radix `2^52`.
fn digits(integer: &[Limb]) -> [u64; MOST_LIMBS] {
    let mut words = [0u64; MOST_BITS / 64 + 1];
    for (word, limbs) in words.iter_mut().zip(integer.chunks(8 / Limb::BYTES)) {
        *word =
            limbs.iter().rfold(0, |word, &limb| word.unbounded_shl(Limb::BITS) | u64::from(limb));
    }
    from_fn(|k| {
        let (index, offset) = (k * LIMB_BITS / 64, k * LIMB_BITS % 64);
        (words[index] >> offset | words[index + 1] << 1 << (63 - offset)) & LIMB_MASK
    })
}

/// An integer below `2^768`, from its digits to little-endian words.
fn bytes(digits: &[u64; MOST_LIMBS]) -> [[u8; 8]; MOST_BITS / 64] {
    let mut words = [0u64; MOST_BITS / 64 + 1];
    for (k, digit) in digits.iter().enumerate() {
        let (index, offset) = (k * LIMB_BITS / 64, k * LIMB_BITS % 64);
        words[index] |= digit << offset;
        words[index + 1] |= digit >> 1 >> (63 - offset);
    }
    from_fn(|index| words[index].to_le_bytes())
}
