//! The torsion that is defined over the field of the curve.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::ambient::Ambient;
use super::error::TorsionError;
use super::finder::Torsion;
use super::higher::Higher;
use super::primes::prime_factors;
use super::solver::{Solution, Solver};
use super::span::choose_basis;
use crate::field::Field;
use crate::poly::Meter;
use crate::{Class, Curve};

/// The highest `n` for which [`Torsion::rational`] lists `J[n]`.
pub const MAX_RATIONAL_ORDER: u32 = 20;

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
    /// [`TorsionError::UnsupportedOrder`] unless `n` is from 2 to [`MAX_RATIONAL_ORDER`].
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
        if !(2..=MAX_RATIONAL_ORDER).contains(&n) {
            return Err(TorsionError::UnsupportedOrder(n));
        }
        let mut classes = self.solver.rational(n)?;
        classes.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| compare_classes(&a.1, &b.1)));

        let results = |classes: &[(u32, Class<F>)]| {
            classes.iter().map(|(order, class)| (*order, self.result(class))).unzip()
        };
        let (structure, basis) = results(&choose_basis(&classes));
        let (orders, divisors) = results(&classes);
        self.solver.finish()?;
        Ok(Subgroup { divisors, orders, basis, structure })
    }
}

impl<F: Field> Solver<'_, F> {
    /// The rational classes that `n` kills, with their exact orders.
    fn rational(&self, n: u32) -> Result<Vec<(u32, Class<F>)>, TorsionError> {
        let (primes, mut done) = (prime_factors(n.into()), 0);
        let mut group = Vec::new();
        for &prime in &primes {
            // The largest prime takes nearly all the time.
            let start = core::mem::replace(&mut done, (prime * prime) as usize);
            let meter = self.meter.part(start, done, primes[primes.len() - 1].pow(2) as usize);
            let exponent = (1..).take_while(|&k| u64::from(n) % prime.pow(k) == 0).count();
            let part = self.primary([prime as u32, exponent as u32], meter)?;
            let sums =
                group.iter().flat_map(|(m, a)| part.iter().map(move |(n, b)| (m * n, a + b)));
            group = if start == 0 { part } else { sums.collect() };
        }
        Ok(group)
    }

    /// The same for a power of a prime, which is reached one factor at a time.
    fn primary(
        &self,
        [prime, exponent]: [u32; 2],
        meter: Meter,
    ) -> Result<Vec<(u32, Class<F>)>, TorsionError> {
        let n = prime.pow(exponent);
        if n <= 4 {
            return Ok(self.solutions(n, meter));
        }
        let below = match exponent {
            1 => Vec::new(),
            _ => self.primary([prime, exponent - 1], meter.step(0, 8))?,
        };
        let group =
            Higher::new(&self.jacobian).rational([prime, exponent], &below, meter.part(1, 8, 8))?;
        let order = |class: &Class<F>| {
            let mut divisors = (0..exponent).map(|k| prime.pow(k));
            divisors.find(|&d| (class * i64::from(d)).is_identity()).unwrap_or(n)
        };
        Ok(group.into_iter().map(|class| (order(&class), class)).collect())
    }

    /// The same for 2, 3 and 4, which have triangular systems.
    fn solutions(&self, n: u32, meter: Meter) -> Vec<(u32, Class<F>)> {
        let mut classes = vec![(1, self.jacobian.identity())];
        let mut keep = |order, solutions: &[Solution<F>]| {
            let class = |(_, pair): &Solution<F>| (order, self.jacobian.class_of_pair(Some(pair)));
            classes.extend(solutions.iter().map(class));
        };
        if n == 3 {
            for (&family, meter) in self.equations.trisections().iter().zip([meter, Meter::SILENT])
            {
                keep(3, &self.solve(family, &[], meter));
            }
            return classes;
        }
        let halvings = self.equations.halvings();
        for (index, &(family, halves)) in halvings.iter().enumerate() {
            let (meter, stages) = (meter.step(index, halvings.len()), n as usize - 1);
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
