//! The count of one curve over the field that it is given in: residues, steps and proof.

use alloc::vec::Vec;
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::classes::Shared;
use super::cost::{self, Plan};
use super::error::Result;
use super::frobenius::{characteristic, field_size};
use super::proof::Proof;
use super::residue::Congruence;
use super::{Control, Event, Frobenius, Integer, OrderError, Residue, Stage};
use super::{cartier, direct, guess, steps};
use crate::Jacobian;
use crate::poly::SplitMix;
use crate::torsion::{self, TorsionError};

/// A curve that can be counted, whatever the type of its field.
pub(super) trait Count: Send + Sync {
    /// The degree of the field over `F_p`.
    fn degree(&self) -> usize;

    /// The size of the field.
    fn field_size(&self) -> Integer;

    /// The time for a residue, or `None` if there is no method for it.
    fn residue_cost(&self, n: u32, control: &Control<'_>) -> Option<f64>;

    fn residue(&self, n: u32, control: &Control<'_>) -> Result<Residue>;

    /// What is left to do after these residues. That is nothing if a guess fits.
    fn plan(&self, given: &[Residue], control: &Control<'_>) -> Plan;

    fn frobenius(&self, given: &[Residue], control: &Control<'_>) -> Result<Frobenius>;
}

impl<F: Shared> Count for Jacobian<F> {
    fn degree(&self) -> usize {
        self.field().degree()
    }

    fn field_size(&self) -> Integer {
        field_size(self.field())
    }

    fn residue_cost(&self, n: u32, control: &Control<'_>) -> Option<f64> {
        cost::residue(self.field(), n, control)
    }

    fn residue(&self, n: u32, control: &Control<'_>) -> Result<Residue> {
        self.residue_cost(n, control).ok_or(OrderError::UnsupportedModulus(n))?;
        control.progress(Stage::Residue(n), 0.0)?;
        if characteristic(self.field()) == n.into() {
            return Ok(cartier::residue(self.equation(), n));
        }
        let proceed = |fraction| control.progress(Stage::Residue(n), fraction).is_ok();
        match torsion::frobenius_modulo(self, n, &proceed) {
            Ok([s1, s2]) => Ok(Residue::of(
                &Frobenius { q: self.field_size(), s1: s1.into(), s2: s2.into() },
                n,
            )),
            Err(TorsionError::Stopped) => Err(OrderError::Cancelled),
            Err(_) => Err(OrderError::UnsupportedModulus(n)),
        }
    }

    fn plan(&self, given: &[Residue], control: &Control<'_>) -> Plan {
        if guess::annihilator(&self.random(&mut SplitMix(0))).is_some() {
            return Plan::default();
        }
        let known =
            Congruence::of(&self.field_size(), given).map_or(1.into(), |known| known.modulus);
        Plan::new(self.field(), &known, control)
    }

    fn frobenius(&self, given: &[Residue], control: &Control<'_>) -> Result<Frobenius> {
        if let Some(frobenius) = direct::count(self.equation()) {
            return Ok(frobenius);
        }
        let q = self.field_size();
        if let Some(residue) =
            given.iter().find(|residue| residue.check(&residue.lift(&q)).is_err())
        {
            return Err(OrderError::WrongResidue(residue.modulus()));
        }
        let congruence = |residues: &[Residue]| {
            Congruence::of(&q, residues).ok_or_else(|| blame(self, given, control))
        };
        let plan = Plan::new(self.field(), &congruence(given)?.modulus, control);
        let bar = Bar::new(&plan, control);
        let observer = |event: Event<'_>| bar.observe(event);
        let control = &control.with_observer(&observer);

        let mut known = None;
        Proof::new(self, control).finish(&mut |class| {
            if let Some(order) = guess::annihilator(class) {
                return Ok(order);
            }
            let known = match &mut known {
                Some(known) => known,
                None => {
                    known.insert(congruence(&[given, &follow(self, &plan, control)?].concat())?)
                }
            };
            steps::annihilator(class, known, control)?.ok_or_else(|| blame(self, given, control))
        })
    }
}

/// Computes the residues of a plan side by side, and reports each. One that the curve does not
/// allow is left to the steps.
fn follow(curve: &dyn Count, plan: &Plan, control: &Control<'_>) -> Result<Vec<Residue>> {
    control.admit(plan.seconds())?;
    let residues = control.map_until(plan.residues.len(), &|index| {
        let outcome = match curve.residue(plan.residues[index].0, control) {
            Ok(residue) => control.report(Event::Residue(&residue)).map(|()| Some(residue)),
            Err(OrderError::UnsupportedModulus(_)) => Ok(None),
            Err(error) => Err(error),
        };
        let last = outcome.is_err();
        (outcome, last)
    });
    residues.into_iter().filter_map(Result::transpose).collect()
}

/// Finds which residue is wrong, by computing them again, the quickest first.
fn blame(curve: &dyn Count, given: &[Residue], control: &Control<'_>) -> OrderError {
    let cost = |residue: &Residue| curve.residue_cost(residue.modulus(), control).unwrap_or(0.0);
    let mut suspects = given.to_vec();
    suspects.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
    let mut unchecked = Vec::new();
    for (index, suspect) in suspects.iter().enumerate() {
        let n = suspect.modulus();
        match curve.residue(n, control) {
            Ok(residue) if residue.coefficients() == suspect.coefficients() => {}
            Ok(_) => return OrderError::WrongResidue(n),
            Err(OrderError::UnsupportedModulus(_)) => unchecked.push(index),
            Err(error) => return error,
        }
    }
    match unchecked[..] {
        [index] => OrderError::WrongResidue(suspects[index].modulus()),
        _ => OrderError::InconsistentResidues,
    }
}

/// Turns the progress of each stage of a plan into that of the whole.
struct Bar<'a> {
    control: &'a Control<'a>,
    /// Each stage, its share of the time, and the bits of the `f32` fraction of it that is done.
    stages: Vec<(Stage, f64, AtomicU32)>,
}

impl<'a> Bar<'a> {
    fn new(plan: &Plan, control: &'a Control<'a>) -> Self {
        let residues = plan.residues.iter().map(|&(n, seconds)| (Stage::Residue(n), seconds));
        let stages = residues.chain([(Stage::Steps, plan.steps)]);
        let share =
            |seconds: f64| if plan.seconds().is_normal() { seconds / plan.seconds() } else { 0.0 };
        let stages = stages.map(|(stage, seconds)| (stage, share(seconds), AtomicU32::new(0)));
        Self { control, stages: stages.collect() }
    }

    fn observe(&self, event: Event<'_>) -> ControlFlow<()> {
        let Event::Progress(current, fraction) = event else {
            return self.control.notify(event);
        };
        let mut total = 0.0;
        for (stage, share, done) in &self.stages {
            // The bits of positive floats are ordered as their values are.
            if *stage == current {
                done.fetch_max((fraction as f32).to_bits(), Relaxed);
            }
            total += share * f64::from(f32::from_bits(done.load(Relaxed)));
        }
        self.control.notify(Event::Progress(current, total.min(1.0)))
    }
}
