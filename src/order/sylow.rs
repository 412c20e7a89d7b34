//! Subgroups with a basis, which grow one class at a time.

use alloc::vec::Vec;

use super::classes::{Shared, times};
use super::error::Result;
use super::factor::Factors;
use super::{Control, Integer, steps};
use crate::Class;

/// The multiples `x, ℓ·x, ℓ²·x, …` of a class of order `ℓ^k`, without the identity. It has `k`
/// rungs, and the last has order `ℓ`.
type Ladder<F> = Vec<Class<F>>;

/// A subgroup whose order is a power of a prime `ℓ`.
pub(super) struct Sylow<F: Shared> {
    prime: Integer,
    /// The last rungs are independent, and so the first ones are.
    basis: Vec<Ladder<F>>,
}

impl<F: Shared> Sylow<F> {
    /// The trivial subgroup.
    pub(super) fn new(prime: &Integer) -> Self {
        Self { prime: prime.clone(), basis: Vec::new() }
    }

    pub(super) fn prime(&self) -> &Integer {
        &self.prime
    }

    /// The exponent of `ℓ` in the order of the subgroup.
    pub(super) fn exponent(&self) -> u32 {
        self.basis.iter().map(|ladder| ladder.len() as u32).sum()
    }

    pub(super) fn order(&self) -> Integer {
        self.prime.pow(self.exponent())
    }

    /// Independent generators with their orders, the highest first.
    pub(super) fn generators(&self) -> Vec<(Integer, Class<F>)> {
        let generator =
            |ladder: &Ladder<F>| (self.prime.pow(ladder.len() as u32), ladder[0].clone());
        let mut generators: Vec<_> = self.basis.iter().map(generator).collect();
        generators.sort_by(|a, b| b.0.cmp(&a.0));
        generators
    }

    /// About the steps of one logarithm in the subgroup.
    pub(super) fn cost(&self, control: &Control<'_>) -> f64 {
        steps::coordinates_cost(&self.prime, self.basis.len(), control)
    }

    /// Adds a class, whose order must be a power of `ℓ`.
    pub(super) fn insert(&mut self, class: Class<F>, control: &Control<'_>) -> Result<()> {
        let mut new = ladder(class, &self.prime);
        while let Some(last) = new.last() {
            let socle: Vec<_> = self.basis.iter().filter_map(|old| old.last().cloned()).collect();
            let Some(digits) = steps::coordinates(&self.prime, &socle, last, control)? else {
                self.basis.push(new);
                break;
            };
            let involved = self.basis.iter_mut().zip(digits).filter(|(_, x)| !x.is_zero());
            let mut involved: Vec<_> = involved.collect();
            involved.sort_by_key(|(old, _)| old.len());
            if involved[0].0.len() < new.len() {
                // The new class takes the place of one of lower order, which is then inserted.
                core::mem::swap(involved[0].0, &mut new);
            } else {
                // Taking the relation off the first rung lowers its order.
                let terms = involved.iter().map(|(old, x)| times(&old[old.len() - new.len()], x));
                new = ladder(terms.fold(new[0].clone(), |rest, term| rest - term), &self.prime);
            }
        }
        Ok(())
    }
}

/// The ladder of a class whose order is a power of `prime`.
pub(super) fn ladder<F: Shared>(mut class: Class<F>, prime: &Integer) -> Ladder<F> {
    let mut rungs = Vec::new();
    while !class.is_identity() {
        let next = times(&class, prime);
        rungs.push(core::mem::replace(&mut class, next));
    }
    rungs
}

/// A multiple of `class` that generates the part of its span at one prime of `multiple`, which
/// must kill the class.
pub(super) fn component<F: Shared>(
    class: &Class<F>,
    multiple: &Factors,
    (prime, exponent): &(Integer, u32),
) -> Class<F> {
    times(class, &(&multiple.value / prime.pow(*exponent)))
}
