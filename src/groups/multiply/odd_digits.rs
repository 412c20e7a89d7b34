//! A secret scalar in digits that are odd, and so never zero.
//!
//! An odd `k < 32^n` is `Σ (2wᵢ − 31)·32^i`, where the `wᵢ` are the `n` digits in base 32 of
//! `(k − 1)/2 + 32^n/2`: the standard regular recoding. So every term of the sum is an ordinary
//! class. Masks could handle a zero digit with the same instructions, but those would run on zeros,
//! and a CPU can take a measurably different time over many of them.

use crypto_bigint::U320;

use crate::jacobian::digits::{WIDTH, bits_from};

/// Digits in every scalar. They reach `2^260`, more than twice any group's order.
pub(super) const COUNT: usize = 52;

/// The `wᵢ`, packed.
pub(crate) struct OddDigits([u8; U320::BYTES]);

/// The digit `±(2·half + 1)`.
#[derive(Clone, Copy)]
pub(super) struct Digit {
    /// Below 16.
    pub(super) half: u64,
    /// One or zero.
    pub(super) negative: u8,
}

impl OddDigits {
    /// The digits of an odd integer below `32^COUNT`.
    pub(super) fn new(odd: &U320) -> Self {
        const TOP: U320 = U320::ONE.shl_vartime((COUNT * WIDTH - 1) as u32);
        Self((odd.shr_vartime(1) | TOP).to_le_bytes().into())
    }

    /// Up to eleven digits, from number `first` on. Those past the last mean nothing.
    #[inline(always)]
    pub(super) fn get<const N: usize>(&self, first: usize) -> [Digit; N] {
        let bits = bits_from(&self.0, first * WIDTH + 1);
        core::array::from_fn(|index| {
            let window = bits >> (index * WIDTH);
            let negative = !(window >> (WIDTH - 1)) & 1;
            let half = (window ^ negative.wrapping_neg()) & ((1 << (WIDTH - 1)) - 1);
            Digit { half, negative: negative as u8 }
        })
    }
}

#[cfg(test)]
mod tests {
    use rand_core::{Rng, SeedableRng};

    use super::*;
    use crate::groups::{bytes::read_integer, generic128::Scalar};

    #[test]
    fn the_digits_sum_to_the_scalar_made_odd() {
        let (order, mut rng) = (Scalar::ORDER, rand_chacha::ChaCha8Rng::seed_from_u64(9));
        let edges = [0, 1, 2].map(U320::from_u8).map(|k| [k, order - U320::ONE - k]);
        let random = (0..200).map(|_| {
            let mut bytes = [0; 32];
            rng.fill_bytes(&mut bytes);
            read_integer(&bytes)
        });
        for k in edges.into_iter().flatten().chain(random) {
            let digits = Scalar::from_integer(&k).odd_digits();
            let sum = (0..COUNT).rev().fold(U320::ZERO, |high, index| {
                let Digit { half, negative } = digits.get::<8>(index / 8 * 8)[index % 8];
                let (high, size) = (high << WIDTH, U320::from_u64(2 * half + 1));
                if negative == 1 { high - size } else { high + size }
            });
            assert_eq!(sum, if k.bit_vartime(0) { k } else { k + order });
        }
    }
}
