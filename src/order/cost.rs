//! Estimates of running time, in seconds, and the choice of moduli that they lead to.
//!
//! The constants are fitted to the timings of `benches/order.rs`. They steer the work and the
//! warnings, and no answer depends on them.

use alloc::vec::Vec;

use super::frobenius::{characteristic, field_size};

use super::{Control, Integer, cartier, steps};
use crate::field::Field;
use crate::torsion;

/// One baby or giant step over a prime field of one word, on one core, with a table too large for
/// the cache.
const STEP: f64 = 80e-9;

/// Each modulus, and the time for its residue over a prime of 61 bits, on one core.
const RESIDUES: [(u32, f64); 18] = [
    (2, 0.001),
    (4, 0.003),
    (8, 0.008),
    (16, 0.025),
    (32, 0.08),
    (64, 0.3),
    (128, 1.1),
    (3, 0.003),
    (9, 3.3),
    (5, 0.08),
    (7, 0.63),
    (11, 9.7),
    (13, 27.0),
    (17, 140.0),
    (19, 280.0),
    (23, 900.0),
    (29, 3600.0),
    (31, 5500.0),
];

/// The cost of arithmetic in a field, where that in a prime field of one word is one.
fn weight<F: Field>(field: &F) -> f64 {
    let degree = field.degree() as f64;
    let words = f64::from(characteristic(field).bits().div_ceil(64)) * degree;
    if words == 1.0 { 1.0 } else { 2.0 * degree + words * words / 4.0 }
}

/// The time for this many baby and giant steps.
pub(super) fn steps<F: Field>(field: &F, count: f64, control: &Control<'_>) -> f64 {
    count * STEP * weight(field) / control.threads() as f64
}

/// The time for the residue modulo `n`, or `None` if there is no method for it.
pub(super) fn residue<F: Field>(field: &F, n: u32, control: &Control<'_>) -> Option<f64> {
    let (p, q) = (characteristic(field), field_size(field));
    if p == n.into() && n <= cartier::LARGEST_CHARACTERISTIC {
        return Some(f64::from(n * n.isqrt()) * 3e-7 * weight(field));
    }
    let (_, seconds) = RESIDUES.into_iter().find(|&(modulus, _)| modulus == n)?;
    let has_room = q >= Integer::from(if n.is_power_of_two() { 3 } else { n }).pow(4) * 3 / 2 + 64;
    let usable = has_room && torsion::has_frobenius_modulo(n) && !p.divides(&n.into());
    // The powers of x grow with the bits of q, and the rest of the work does not.
    let scale = (0.3 + 0.7 * f64::from(q.bits()) / 61.0) * weight(field) / control.threads() as f64;
    usable.then_some(seconds * scale)
}

/// The residues to compute before the baby and giant steps.
#[derive(Clone, Debug, Default)]
pub(super) struct Plan {
    /// Each modulus with its time, the quickest first.
    pub(super) residues: Vec<(u32, f64)>,
    /// The time for the steps after them.
    pub(super) steps: f64,
}

impl Plan {
    /// Given `χ` modulo `known`, adds the residue that saves the most for its cost, for as long as
    /// one pays for itself.
    pub(super) fn new<F: Field>(field: &F, known: &Integer, control: &Control<'_>) -> Self {
        let q = field_size(field);
        let time = |modulus: &Integer| {
            steps(field, steps::annihilator_cost(&q, modulus, control), control)
        };
        let p = characteristic(field).to_u64().and_then(|p| u32::try_from(p).ok());
        let moduli = RESIDUES.iter().map(|&(n, _)| n).chain(p);
        let offers: Vec<_> =
            moduli.filter_map(|n| Some((n, residue(field, n, control)?))).collect();

        let (mut plan, mut modulus) =
            (Self { residues: Vec::new(), steps: time(known) }, known.clone());
        loop {
            let with = |n: u32| &modulus / modulus.gcd(&n.into()) * i64::from(n);
            let returns = offers.iter().map(|&(n, seconds)| {
                // A higher power of a prime replaces the lower one.
                let replaced =
                    plan.residues.iter().filter(|(old, _)| n % old == 0).map(|old| old.1);
                ((plan.steps - time(&with(n)) + replaced.sum::<f64>()) / seconds, n, seconds)
            });
            let gains = returns.filter(|&(ratio, n, _)| ratio > 1.0 && with(n) != modulus);
            let Some((_, n, seconds)) = gains.max_by(|a, b| a.0.total_cmp(&b.0)) else {
                plan.residues.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));
                return plan;
            };
            modulus = with(n);
            plan.residues.retain(|(old, _)| n % old != 0);
            plan.residues.push((n, seconds));
            plan.steps = time(&modulus);
        }
    }

    pub(super) fn seconds(&self) -> f64 {
        self.residues.iter().map(|(_, seconds)| seconds).sum::<f64>() + self.steps
    }
}
