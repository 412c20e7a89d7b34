//! The Frobenius polynomial `T⁴ − s₁·T³ + s₂·T² − q·s₁·T + q²` modulo a small number.

mod even;
mod odd;
mod probe;

use core::cell::Cell;

use super::attempts::attempts;
use super::elimination::least_size;
use crate::field::Field;
use crate::model::Jacobian;
use crate::poly::{Meter, SplitMix};
use crate::torsion::TorsionError;
use crate::torsion::count::size;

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
        .rfold(0, |high, limb| (high << crypto_bigint::Limb::BITS | u128::from(limb.0)) % modulus);
    let q = (0..field.degree()).fold(1, |q, _| q * p % modulus) as i32;

    let stopped = Cell::new(false);
    let (report, stop) = (|done| stopped.set(stopped.get() || !proceed(done)), || stopped.get());
    let (meter, mut rng) =
        (Meter::SILENT.with_report(&report).with_stop(&stop), SplitMix::default());
    let pair = attempts(n, meter, |_, meter| match n.is_power_of_two() {
        true => even::attempt(equation, n.ilog2(), &mut rng, meter),
        false => odd::attempt(equation, [n as i32, q], &mut rng, meter),
    })?;
    Ok(pair.map(|s| s.rem_euclid(n as i32) as u32))
}
