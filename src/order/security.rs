//! How hard logarithms are in a subgroup of prime order.

use core::f64::consts::PI;

use super::error::Result;
use super::factor::Factors;
use super::{Control, Integer};

/// The least `k` for which `prime` divides `q^k − 1`. There is none if it divides `q`.
pub(super) fn embedding_degree(
    q: &Integer,
    prime: &Integer,
    control: &Control<'_>,
) -> Result<Option<Integer>> {
    if prime.divides(q) {
        return Ok(None);
    }
    let units = Factors::of(&(prime - 1), &[], control)?;
    units.require_complete()?;
    let mut degree = units.value;
    for (factor, _) in &units.primes {
        while factor.divides(&degree) && power(q, &(&degree / factor), prime).is_one() {
            degree = degree / factor;
        }
    }
    Ok(Some(degree))
}

fn power(base: &Integer, exponent: &Integer, modulus: &Integer) -> Integer {
    (0..exponent.bits()).rev().fold(1.into(), |power: Integer, bit| {
        let square = &power * &power;
        (if exponent.magnitude().bit_vartime(bit) { square * base } else { square }) % modulus
    })
}

/// `log2 √(π·prime/4)`: the sums that Pollard's rho method takes with the negation map.
pub(super) fn rho_bits(prime: &Integer) -> f64 {
    log2(PI / 4.0 * prime.to_f64()) / 2.0
}

/// The logarithm of a finite number from one on, to 30 bits. `core` has none.
fn log2(mut value: f64) -> f64 {
    let mut log = 0.0;
    for place in 0..30 {
        while value >= 2.0 && value.is_finite() {
            (value, log) = (value / 2.0, log + 1.0 / f64::from(1 << place));
        }
        value *= value;
    }
    log
}
