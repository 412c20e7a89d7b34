//! Square roots modulo any odd prime, by Tonelli and Shanks' method on a fixed schedule.
//!
//! Write `p − 1 = 2^s·t` with `t` odd. The guess `a^((t+1)/2)` squares to `a` times an error in
//! the subgroup of order `2^s`. Each round halves the bound on the error's order with a power of
//! that subgroup's generator. The cost, whatever `a` is, is one power and about `s²/32 + 16s`
//! squarings.

use crypto_bigint::Uint;
use subtle::CtOption;

use super::{FixedField, Ring};

/// Rounds that share their first squarings.
const BLOCK: u32 = 32;

/// What square roots need to know about a prime field.
#[derive(Clone, Copy, Debug)]
pub(super) struct TwoAdic<E, const LIMBS: usize> {
    /// `s`.
    pub(super) adicity: u32,
    /// `(t − 1)/2`.
    pub(super) exponent: Uint<LIMBS>,
    /// An element of order `2^s`.
    pub(super) generator: E,
}

impl<E: Copy, const LIMBS: usize> TwoAdic<E, LIMBS> {
    /// What a field holds while its ring operations, which do not read it, find the real value.
    pub(super) fn unset(one: E) -> Self {
        Self { adicity: 1, exponent: Uint::ZERO, generator: one }
    }

    /// Finds the generator from the least non-square of `ring`, the integers modulo the prime `p`.
    pub(super) fn new(ring: &impl Ring<Element = E>, p: &Uint<LIMBS>) -> Self
    where
        E: Eq,
    {
        let order = p.wrapping_sub(&Uint::ONE);
        let adicity = order.trailing_zeros_vartime();
        let odd_part = order.shr_vartime(adicity);
        let minus_one = ring.neg(&ring.one());
        let mut candidate = minus_one;
        let mut next = ring.one();
        while ring.pow_vartime(&candidate, order.shr_vartime(1).as_ref()) != minus_one {
            next = ring.add(&next, &ring.one());
            candidate = next;
        }
        Self {
            adicity,
            exponent: odd_part.shr_vartime(1),
            generator: ring.pow_vartime(&candidate, odd_part.as_ref()),
        }
    }

    pub(super) fn sqrt<F: FixedField<Element = E>>(&self, field: &F, a: &E) -> CtOption<E> {
        let root = if self.adicity == 1 {
            // The guess needs no correction. For p = c·2^e − 1 its exponent is mostly zeros.
            field.pow_vartime(a, self.exponent.wrapping_add(&Uint::ONE).as_ref())
        } else {
            self.corrected_guess(field, a)
        };
        CtOption::new(root, field.ct_eq(&field.square(&root), a))
    }

    fn corrected_guess<F: FixedField<Element = E>>(&self, field: &F, a: &E) -> E {
        let power = field.pow_vartime(a, self.exponent.as_ref());
        let mut root = field.mul(&power, a);
        let mut error = field.mul(&power, &root);
        let mut correction = self.generator;
        let square_times = |x, count| (0..count).fold(x, |x, _| field.square(&x));
        let mut rounds = self.adicity - 1;
        while rounds > 0 {
            // The next rounds all start with the same squarings, so do those once, on copies.
            let shared = rounds.saturating_sub(BLOCK);
            let mut errors = [error, square_times(error, shared)];
            let mut corrections = [correction, square_times(correction, shared)];
            for squarings in (0..rounds - shared).rev() {
                let settled = field.ct_eq(&square_times(errors[1], squarings), &field.one());
                let correct = |x: &E, factor: &E| field.select(&field.mul(x, factor), x, settled);
                root = correct(&root, &corrections[0]);
                corrections = corrections.map(|c| field.square(&c));
                errors = [0, 1].map(|i| correct(&errors[i], &corrections[i]));
            }
            (error, correction, rounds) = (errors[0], corrections[0], shared);
        }
        root
    }
}
