//! From multiples of the orders of some classes to the one possible `χ`.
//!
//! A number that kills random classes is only likely to be the order, and on a curve whose group
//! has a small exponent it often is not. So nothing here rests on chance, or on how a multiple was
//! found. A polynomial within Weil's bounds is ruled out only when its order fails to kill a class,
//! or is no multiple of the size of a subgroup, on the Jacobian or on its twist. The proof ends
//! when one polynomial is left. Chance decides only how soon.

use alloc::vec::Vec;
use core::iter;

use super::classes::{Shared, kills, twist};
use super::error::Result;
use super::factor::Factors;
use super::frobenius::{field_size, order_bounds};
use super::sylow::{Sylow, component};
use super::{Control, Frobenius, Integer, OrderError, Stage, cost};
use crate::poly::SplitMix;
use crate::{Class, Jacobian};

/// The polynomials are listed once a subgroup leaves no more orders than this.
const MOST_ORDERS: i64 = 16;

/// Rounds without gain before costlier logarithms are allowed.
const PATIENCE: u32 = 6;

/// Rounds without gain before an unfactored number is blamed.
const ENDURANCE: u32 = 40;

/// Finds a positive multiple of the order of a class.
pub(super) type Annihilator<'a, F> = dyn FnMut(&Class<F>) -> Result<Integer> + 'a;

/// The Jacobian or its twist, and a subgroup of it.
struct Side<F: Shared> {
    jacobian: Jacobian<F>,
    /// Reads this side's order off a polynomial.
    order: fn(&Frobenius) -> Integer,
    /// The last multiple that was factored.
    multiple: Factors,
    parts: Vec<Sylow<F>>,
}

impl<F: Shared> Side<F> {
    fn new(jacobian: Jacobian<F>, order: fn(&Frobenius) -> Integer) -> Self {
        Self { jacobian, order, multiple: Factors::from_primes([]), parts: Vec::new() }
    }

    fn size(&self) -> Integer {
        self.parts.iter().map(Sylow::order).product()
    }

    fn factor(&mut self, multiple: &Integer, control: &Control<'_>) -> Result<()> {
        if self.multiple.value != *multiple {
            let known: Vec<_> =
                self.multiple.primes.iter().map(|(prime, _)| prime.clone()).collect();
            let q = field_size(self.jacobian.field());
            self.multiple = Factors::of_order(&q, multiple, &known, control)?;
        }
        Ok(())
    }

    /// Adds a class that `self.multiple` kills, at each prime where a logarithm is within the
    /// budget. Returns the least cost that was not.
    fn absorb(&mut self, class: &Class<F>, budget: f64, control: &Control<'_>) -> Result<f64> {
        let [_, greatest] = order_bounds(&field_size(self.jacobian.field()));
        let mut deferred = f64::INFINITY;
        for power @ (prime, _) in &self.multiple.primes {
            if self.size() * prime > greatest {
                continue;
            }
            let known = self.parts.iter().position(|part| part.prime() == prime);
            let index = known.unwrap_or_else(|| {
                self.parts.push(Sylow::new(prime));
                self.parts.len() - 1
            });
            match self.parts[index].cost(control) {
                cost if cost > budget => deferred = deferred.min(cost),
                _ => self.parts[index].insert(component(class, &self.multiple, power), control)?,
            }
        }
        Ok(deferred)
    }
}

/// The polynomials that are not ruled out, and the subgroups that rule out the others.
pub(super) struct Proof<'a, F: Shared> {
    sides: [Side<F>; 2],
    /// `None` while they are too many to list.
    candidates: Option<Vec<Frobenius>>,
    rng: SplitMix,
    control: &'a Control<'a>,
}

impl<'a, F: Shared> Proof<'a, F> {
    /// Starts from all polynomials within Weil's bounds. The field must be too large for a
    /// [direct count](super::direct).
    pub(super) fn new(jacobian: &Jacobian<F>, control: &'a Control<'a>) -> Self {
        let ours = Side::new(jacobian.clone(), Frobenius::order);
        let sides = [ours, Side::new(twist(jacobian), Frobenius::twist_order)];
        Self { sides, candidates: None, rng: SplitMix(1), control }
    }

    /// Takes a number to try first as a multiple of the orders of classes.
    pub(super) fn with_multiple(mut self, multiple: Factors) -> Self {
        self.sides[0].multiple = multiple;
        self
    }

    /// Takes for granted that `χ` is one of these.
    pub(super) fn assuming(self, candidates: Vec<Frobenius>) -> Self {
        Self { candidates: Some(candidates), ..self }
    }

    /// Rules out all polynomials but one. Only a wrong assumption leaves none.
    pub(super) fn finish(mut self, annihilator: &mut Annihilator<'_, F>) -> Result<Frobenius> {
        let (mut budget, mut idle) = (4096.0, 0);
        loop {
            match self.candidates.as_deref() {
                Some([]) => return Err(OrderError::WrongOrder),
                Some([frobenius]) => return Ok(frobenius.clone()),
                _ => {}
            }
            let before = self.state();
            let deferred =
                self.round(0, budget, annihilator)?.min(self.round(1, budget, annihilator)?);
            idle = if self.state() == before { idle + 1 } else { 0 };
            if idle >= PATIENCE && deferred.is_finite() {
                let field = self.sides[0].jacobian.field();
                self.control.admit(cost::steps(field, deferred, self.control))?;
                (budget, idle) = (deferred, 0);
            } else if idle >= ENDURANCE {
                self.sides.iter().try_for_each(|side| side.multiple.require_complete())?;
            }
            self.control.progress(Stage::Subgroups, 0.0)?;
        }
    }

    fn state(&self) -> ([Integer; 2], Option<usize>) {
        (self.sides.each_ref().map(Side::size), self.candidates.as_ref().map(Vec::len))
    }

    /// Learns from one random class of one side. Returns the least cost that was put off.
    fn round(
        &mut self,
        index: usize,
        budget: f64,
        annihilator: &mut Annihilator<'_, F>,
    ) -> Result<f64> {
        let side = &mut self.sides[index];
        let class = side.jacobian.random(&mut self.rng);
        let multiple = match &mut self.candidates {
            None if index == 1 => return Ok(f64::INFINITY),
            None if kills(&side.multiple.value, &class) => side.multiple.value.clone(),
            None => {
                let (old, new) = (&side.multiple.value, annihilator(&class)?);
                old / old.gcd(&new) * new
            }
            Some(candidates) => {
                candidates.retain(|candidate| kills(&(side.order)(candidate), &class));
                let orders: Vec<_> = candidates.iter().map(side.order).collect();
                if orders.windows(2).all(|pair| pair[0] == pair[1]) {
                    return Ok(f64::INFINITY);
                }
                orders.iter().fold(0.into(), |common, order| order.gcd(&common))
            }
        };
        side.factor(&multiple, self.control)?;
        let deferred = side.absorb(&class, budget, self.control)?;
        let size = side.size();
        match &mut self.candidates {
            Some(candidates) => {
                candidates.retain(|candidate| size.divides(&(side.order)(candidate)))
            }
            None => self.candidates = list(&field_size(side.jacobian.field()), &size),
        }
        Ok(deferred)
    }
}

/// The polynomials whose order is a multiple of `size`, if they are few.
fn list(q: &Integer, size: &Integer) -> Option<Vec<Frobenius>> {
    let [least, greatest] = order_bounds(q);
    (&greatest - &least < size * MOST_ORDERS).then(|| {
        let multiples = iter::successors(Some(least.div_ceil(size) * size), |n| Some(n + size));
        let orders = multiples.take_while(|order| *order <= greatest);
        orders.flat_map(|order| Frobenius::with_order(q, &order)).collect()
    })
}
