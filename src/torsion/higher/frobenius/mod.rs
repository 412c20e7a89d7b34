//! The Frobenius polynomial `T⁴ − s₁·T³ + s₂·T² − q·s₁·T + q²` modulo a small number.

mod even;
mod odd;
mod probe;

use core::cell::Cell;

use crypto_bigint::{Limb, U64};

use super::attempts::attempts;
use super::elimination::least_size;
use super::erased::{Erased, equation_in};
use crate::curve::Equation;
use crate::field::{Field, PrimeField};
use crate::model::Jacobian;
use crate::poly::{Meter, SplitMix, word_at};
use crate::torsion::TorsionError;
use crate::torsion::count::{characteristic, size};

/// Whether [`frobenius_modulo`] has a method for `n`.
pub(crate) const fn has_frobenius_modulo(n: u32) -> bool {
    matches!(n, 2 | 4 | 8 | 16 | 32 | 64 | 128 | 3 | 9 | 5 | 7 | 11 | 13 | 17 | 19 | 23 | 29 | 31)
}

/// `[s₁, s₂]` modulo `n`, proved. `proceed` hears the fraction done, and stops the work by refusing.
///
/// The characteristic must not divide `n`, and the field needs about `3n⁴/2` elements if `n` is odd.
pub(crate) fn frobenius_modulo<F: Field>(
    jacobian: &Jacobian<F>,
    n: u32,
    proceed: &dyn Fn(f64) -> bool,
) -> Result<[u32; 2], TorsionError> {
    let (equation, field) = (jacobian.equation(), jacobian.field());
    if !has_frobenius_modulo(n) {
        return Err(TorsionError::UnsupportedOrder(n));
    }
    let least = least_size(if n.is_power_of_two() { 3 } else { n as usize });
    if size(field) < least || field.is_zero_vartime(&field.integer(n.into())) {
        return Err(TorsionError::UnsupportedField(n));
    }
    let modulus = u128::from(n);
    let p = (field.characteristic().as_ref().iter())
        .rfold(0, |high, limb| (high << Limb::BITS | u128::from(limb.0)) % modulus);
    let q = (0..field.degree()).fold(1, |q, _| q * p % modulus) as i32;

    let stopped = Cell::new(false);
    let (report, stop) = (|done| stopped.set(stopped.get() || !proceed(done)), || stopped.get());
    let meter = Meter::SILENT.with_report(&report).with_stop(&stop);
    // One-word primes, at which whole counts are in reach, get code of their own.
    let word = Some(characteristic(field)).filter(|&p| field.degree() == 1 && p < u64::MAX);
    let pair = match word.and_then(|p| PrimeField::new(U64::from_u64(p)).ok()) {
        Some(word) => {
            let enter =
                |c: &_| word.element(&U64::from_u64(word_at(field.coordinate(c, 0).as_ref(), 0)));
            residues(&equation_in(equation, word.clone(), enter), n, q, meter)?
        }
        None => {
            let erased = Erased::new(field);
            erased_residues(
                &equation_in(equation, erased.clone(), |c| erased.enter(field, c)),
                n,
                q,
                meter,
            )?
        }
    };
    Ok(pair.map(|s| s.rem_euclid(n as i32) as u32))
}

fn erased_residues(
    equation: &Equation<Erased>,
    n: u32,
    q: i32,
    meter: Meter,
) -> Result<[i32; 2], TorsionError> {
    residues(equation, n, q, meter)
}

fn residues<F: Field>(
    equation: &Equation<F>,
    n: u32,
    q: i32,
    meter: Meter,
) -> Result<[i32; 2], TorsionError> {
    let mut rng = SplitMix::default();
    attempts(n, meter, |_, meter| match n.is_power_of_two() {
        true => even::attempt(equation, n.ilog2(), &mut rng, meter),
        false => odd::attempt(equation, [n as i32, q], &mut rng, meter),
    })
}
