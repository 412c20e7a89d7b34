//! Factoring orders: hints, trial division, then elliptic curves.
//!
//! A prime here is a number that passes the Baillie–PSW test, like the modulus of a field.

mod ecm;

use alloc::vec;
use alloc::vec::Vec;

use crypto_primes::{Flavor, is_prime as passes_baillie_psw};

use super::error::Result;
use super::{Control, Frobenius, Integer, OrderError};

const TRIAL_LIMIT: u32 = 1 << 10;

/// A positive integer, as far as it was factored.
#[derive(Clone, Debug)]
pub(super) struct Factors {
    pub(super) value: Integer,
    /// Ascending, each with its full exponent.
    pub(super) primes: Vec<(Integer, u32)>,
    /// What is left: one, or a composite number.
    pub(super) rest: Integer,
}

impl Factors {
    /// The product of these powers of ascending primes.
    pub(super) fn from_primes(powers: impl IntoIterator<Item = (Integer, u32)>) -> Self {
        let primes: Vec<_> = powers.into_iter().filter(|(_, exponent)| *exponent > 0).collect();
        let value = primes.iter().map(|(prime, exponent)| prime.pow(*exponent)).product();
        Self { value, primes, rest: 1.into() }
    }

    /// Factors a positive `n`. Any number that shares a factor with it serves as a hint.
    pub(super) fn of(n: &Integer, hints: &[Integer], control: &Control<'_>) -> Result<Self> {
        let mut factors = Self { value: n.clone(), primes: Vec::new(), rest: n.clone() };
        for prime in small_primes(TRIAL_LIMIT) {
            factors.remove(&Integer::from(prime));
        }
        let mut pending = vec![factors.rest.clone()];
        while let Some(piece) = pending.pop() {
            let piece = piece.gcd(&factors.rest);
            if piece.is_one() {
                continue;
            }
            if is_prime(&piece) {
                factors.remove(&piece);
                continue;
            }
            let mut shared = hints.iter().map(|hint| hint.gcd(&piece));
            let easy = shared.find(|d| !d.is_one() && *d != piece).or_else(|| piece.exact_sqrt());
            let divisor = if easy.is_some() { easy } else { ecm::divisor(&piece, control)? };
            if let Some(divisor) = divisor {
                pending.extend([&piece / &divisor, divisor]);
            }
        }
        factors.primes.sort_unstable();
        Ok(factors)
    }

    /// Factors a number that may be the order of a Jacobian over `F_q`. That of a product of
    /// elliptic curves splits in two at once.
    pub(super) fn of_order(
        q: &Integer,
        n: &Integer,
        hints: &[Integer],
        control: &Control<'_>,
    ) -> Result<Self> {
        let polynomials = Frobenius::with_order(q, n);
        let halves = polynomials.iter().filter_map(Frobenius::elliptic_order);
        Self::of(n, &halves.chain(hints.iter().cloned()).collect::<Vec<_>>(), control)
    }

    fn remove(&mut self, prime: &Integer) {
        let mut exponent = 0;
        while prime.divides(&self.rest) {
            self.rest = &self.rest / prime;
            exponent += 1;
        }
        if exponent > 0 {
            self.primes.push((prime.clone(), exponent));
        }
    }

    pub(super) fn require_complete(&self) -> Result<()> {
        self.rest.is_one().then_some(()).ok_or_else(|| OrderError::Unfactored(self.rest.clone()))
    }
}

pub(super) fn is_prime(n: &Integer) -> bool {
    !n.is_negative() && passes_baillie_psw(Flavor::Any, n.magnitude())
}

/// The primes up to `limit`, by the sieve of Eratosthenes.
fn small_primes(limit: u32) -> Vec<u32> {
    let mut composite = vec![false; limit as usize + 1];
    let sieve = |&n: &u32| {
        let prime = !composite[n as usize];
        if prime {
            composite.iter_mut().step_by(n as usize).for_each(|multiple| *multiple = true);
        }
        prime
    };
    (2..=limit).filter(sieve).collect()
}
