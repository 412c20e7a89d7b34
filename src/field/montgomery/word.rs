//! Residues modulo a prime of one limb: a few instructions each, which are inlined.

use crypto_bigint::Word;

use super::instructions::{add_carry, sub_mod};
use crate::field::limbs::carry::mul_add;

/// A modulus of one limb.
#[derive(Clone, Copy)]
pub(super) struct OneWord {
    pub(super) p: Word,
    /// `1/p mod B`.
    pub(super) inverse: Word,
    /// `B² mod p`.
    pub(super) radix: Word,
    /// How many products sum to less than `pB`.
    pub(super) capacity: usize,
}

impl OneWord {
    #[inline(always)]
    pub(super) fn add(self, a: Word, b: Word) -> Word {
        sub_mod(a, self.p.wrapping_sub(b), self.p)
    }

    #[inline(always)]
    pub(super) fn sub(self, a: Word, b: Word) -> Word {
        sub_mod(a, b, self.p)
    }

    #[inline(always)]
    pub(super) fn mul(self, a: Word, b: Word) -> Word {
        self.reduce(mul_add(a, b, 0, 0))
    }

    /// `(low + high·B)/B`, for `high < p`. It subtracts the multiple of `p` that ends in `low`.
    #[inline(always)]
    fn reduce(self, (low, high): (Word, Word)) -> Word {
        let (_, multiple) = mul_add(low.wrapping_mul(self.inverse), self.p, 0, 0);
        sub_mod(high, multiple, self.p)
    }

    /// `Σ ab/B`, summed in three limbs.
    #[inline(always)]
    pub(super) fn sum_of_products(self, terms: impl Iterator<Item = (Word, Word)>) -> Word {
        let (mut low, mut high, mut top, mut count): (_, _, Word, usize) = (0, 0, 0, 0);
        for (a, b) in terms {
            let (product, mut carry) = (mul_add(a, b, 0, 0), 0);
            (low, carry) = add_carry(low, product.0, carry);
            (high, carry) = add_carry(high, product.1, carry);
            (top, count) = (top.wrapping_add(carry), count.wrapping_add(1));
        }
        if count > self.capacity {
            // Replace the upper limbs, `u·B`, by `(u/B mod p)·(B² mod p)`.
            (low, high) = mul_add(self.reduce((high, top)), self.radix, low, 0);
        }
        self.reduce((low, high))
    }

    /// The inverse of a public residue, or zero if it has none, by Euclid's algorithm.
    pub(super) fn invert_vartime(self, a: Word) -> Word {
        // `cofactor·a = ±remainder`, with signs that alternate.
        let (mut remainders, mut cofactors, mut is_negative) = ([self.p, a], [0, 1], false);
        while remainders[1] > 1 {
            let quotient = remainders[0] / remainders[1];
            remainders = [remainders[1], remainders[0] % remainders[1]];
            cofactors = [cofactors[1], cofactors[0] + quotient * cofactors[1]];
            is_negative = !is_negative;
        }
        let inverse = if is_negative { self.p - cofactors[1] } else { cofactors[1] };
        // That is 1/(xB), and x's inverse is stored as B/x.
        self.mul(self.mul(inverse * remainders[1], self.radix), self.radix)
    }
}
