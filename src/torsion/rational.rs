//! The torsion that is defined over the field of the curve.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::ambient::Ambient;
use super::error::TorsionError;
use super::finder::Torsion;
use super::solver::{Solution, Solver, check_order};
use crate::field::Field;
use crate::poly::Meter;
use crate::{Class, Curve};

/// `J[n](F)`: all the classes over the field of the curve that `n` kills.
#[derive(Clone, Debug)]
pub struct Subgroup<F: Field, C: Ambient<Field = F> = Curve<F>> {
    divisors: Vec<C::Class>,
    orders: Vec<u32>,
    basis: Vec<C::Class>,
    structure: Vec<u32>,
}

impl<F: Field, C: Ambient<Field = F>> Subgroup<F, C> {
    /// Every class, sorted by exact order, then by `u`, then by `v`, as
    /// [`PolyRing::compare`](crate::poly::PolyRing::compare) sorts those polynomials on the
    /// [model](Torsion::model). The identity comes first.
    pub fn divisors(&self) -> &[C::Class] {
        &self.divisors
    }

    /// The exact order of each of the [`divisors`](Self::divisors).
    pub fn orders(&self) -> &[u32] {
        &self.orders
    }

    /// The invariant factors, ascending: `[2, 4]` is `Z/2 × Z/4`, and the trivial group has none.
    pub fn structure(&self) -> &[u32] {
        &self.structure
    }

    /// Independent generators, whose orders are the [`structure`](Self::structure). Each is the first
    /// of the [`divisors`](Self::divisors) that will do, with those of higher order chosen first.
    pub fn basis(&self) -> &[C::Class] {
        &self.basis
    }
}

impl<F: Field, C: Ambient<Field = F>> Torsion<'_, F, C> {
    /// All the classes over the field of the curve that `n` kills.
    ///
    /// # Errors
    ///
    /// [`TorsionError::UnsupportedOrder`] unless `n` is 2, 3 or 4.
    ///
    /// ```
    /// # use genus2::{Curve, crypto_bigint::U64, field::{PrimeField, Ring}};
    /// # use genus2::torsion::Torsion;
    /// let field = PrimeField::new(U64::from_u16(1009))?;
    /// let f = [652, 348, 758, 334, 265].map(|c| field.integer(c)); // f0 … f4
    /// let curve = Curve::new(field.clone(), f)?;
    /// let group = Torsion::new(&curve).rational(4)?;
    /// assert_eq!(group.structure(), [2, 2, 4]);
    /// assert_eq!(group.divisors().len(), 16);
    /// assert_eq!(group.orders().iter().filter(|&&order| order == 4).count(), 8);
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    pub fn rational(&self, n: u32) -> Result<Subgroup<F, C>, TorsionError> {
        check_order(n)?;
        let mut classes = self.solver.rational(n);
        classes.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| compare_classes(&a.1, &b.1)));

        let results = |classes: &[(u32, Class<F>)]| {
            classes.iter().map(|(order, class)| (*order, self.result(class))).unzip()
        };
        let (structure, basis) = results(&choose_basis(&classes));
        let (orders, divisors) = results(&classes);
        self.solver.meter.finish();
        Ok(Subgroup { divisors, orders, basis, structure })
    }
}

impl<F: Field> Solver<'_, F> {
    /// The rational classes that `n` kills, with their exact orders.
    fn rational(&self, n: u32) -> Vec<(u32, Class<F>)> {
        let mut classes = vec![(1, self.jacobian.identity())];
        let mut keep = |order, solutions: &[Solution<F>]| {
            let class = |(_, pair): &Solution<F>| (order, self.jacobian.class_of_pair(Some(pair)));
            classes.extend(solutions.iter().map(class));
        };
        if n == 3 {
            for (&family, meter) in
                self.equations.trisections().iter().zip([self.meter, Meter::SILENT])
            {
                keep(3, &self.solve(family, &[], meter));
            }
            return classes;
        }
        let halvings = self.equations.halvings();
        for (index, &(family, halves)) in halvings.iter().enumerate() {
            let (meter, stages) = (self.meter.step(index, halvings.len()), n as usize - 1);
            let doubles = self.solve(family, &[], meter.step(0, stages));
            keep(2, &doubles);
            // The double of a rational class is rational.
            for (index, (known, _)) in doubles.iter().enumerate().filter(|_| n == 4) {
                let meter = meter.part(1, stages, stages).step(index, doubles.len());
                keep(4, &self.solve(halves, known, meter));
            }
        }
        classes
    }
}

/// Orders the classes of one Jacobian by `u`, then by `v`.
pub(super) fn compare_classes<F: Field>(a: &Class<F>, b: &Class<F>) -> Ordering {
    let ring = a.jacobian().equation().ring();
    let [a, b] = [a, b].map(|class| {
        let triple = class.mumford();
        [triple.u, triple.v].map(|coefficients| ring.poly(coefficients))
    });
    ring.compare(&a[0], &b[0]).then_with(|| ring.compare(&a[1], &b[1]))
}

/// A basis, by ascending order, of the group whose sorted classes and their orders are given.
///
/// Classes are independent exactly when their multiples of prime order are. Taking the highest
/// order first makes a maximal independent set generate.
fn choose_basis<F: Field>(classes: &[(u32, Class<F>)]) -> Vec<(u32, Class<F>)> {
    let mut basis = Vec::new();
    let (mut span, mut generated) = (vec![classes[0].1.clone()], 1);
    let by_falling_order = classes[1..].chunk_by(|a, b| a.0 == b.0).rev().flatten();
    for (order, class) in by_falling_order {
        let (prime, multiple) = match order {
            4 => (2, class.double()),
            _ => (*order as usize, class.clone()),
        };
        if span.contains(&multiple) {
            continue;
        }
        basis.push((*order, class.clone()));
        generated *= *order as usize;
        if generated == classes.len() {
            break;
        }
        for index in 0..span.len() * (prime - 1) {
            span.push(&span[index] + &multiple);
        }
    }
    basis.sort_by_key(|(order, _)| *order);
    basis
}
