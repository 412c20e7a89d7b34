//! A seeded search for a curve whose order is a prime times a given cofactor.

use alloc::vec::Vec;
use core::f64::consts::LN_2;
use core::iter;
use core::ops::{ControlFlow, Range};
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use sha2::{Digest, Sha256};

use super::control::open_ended;
use super::cost::{self, Plan};
use super::factor::is_prime;
use super::frobenius::{characteristic, field_size, order_bounds};
use super::{Control, Counter, Event, Frobenius, Integer, OrderError, Residue, Stage, security};
use crate::field::Field;
use crate::{Curve, Jacobian};

/// A search through the curves `y² = x⁵ + f4·x⁴ + … + f0` that a seed gives.
///
/// The curves are numbered, and the result is the first that fits, whatever the threads and
/// limits. To spread a search over several machines, give each some indices to
/// [`examine`](Self::examine), and keep the least that succeeds.
///
/// ```
/// use genus2::order::Search;
/// use genus2::{crypto_bigint::U64, field::PrimeField};
///
/// let search = Search::new(PrimeField::new(U64::from_u16(1009))?, b"example").with_cofactor(4);
/// let found = search.run()?;
/// assert_eq!(found.frobenius.order(), &found.prime * 4);
/// assert_eq!(search.curve(found.index), Some(found.curve));
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search<'a, F: Field> {
    field: F,
    seed: Vec<u8>,
    cofactor: u64,
    twist: bool,
    start: u64,
    control: Control<'a>,
}

/// The result of a [`Search`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Found<F: Field> {
    /// The number of the curve in the seed's sequence.
    pub index: u64,
    /// The curve.
    pub curve: Curve<F>,
    /// Its Frobenius polynomial, which gives its order and its twist's.
    pub frobenius: Frobenius,
    /// The order over the cofactor.
    pub prime: Integer,
    /// The least `k` for which `prime` divides `q^k − 1`. A pairing moves logarithms to `F_(q^k)`,
    /// so it should be large. It is `None` if `prime` is the characteristic, which makes them easy.
    pub embedding_degree: Option<Integer>,
    /// The cost of Pollard's rho method in the subgroup of order `prime`, as `log2 √(π·prime/4)`.
    pub rho_bits: f64,
}

impl<'a, F: Field<Element: Send + Sync> + Send + Sync> Search<'a, F> {
    /// A search for a prime order, under the default [`Control`].
    pub fn new(field: F, seed: &[u8]) -> Self {
        Self {
            field,
            seed: seed.into(),
            cofactor: 1,
            twist: false,
            start: 0,
            control: Control::default(),
        }
    }

    /// Asks for an order that is this number times a prime.
    #[must_use]
    pub fn with_cofactor(self, cofactor: u64) -> Self {
        Self { cofactor, ..self }
    }

    /// Whether the twist must have a prime order too, apart from the factor that it cannot avoid.
    /// The two orders differ by a multiple of `2·(q + 1)`, so that factor is the gcd of this number
    /// and the cofactor.
    #[must_use]
    pub fn with_prime_twist(self, twist: bool) -> Self {
        Self { twist, ..self }
    }

    /// Skips the curves before this index, to resume from an [`Event::Searched`].
    #[must_use]
    pub fn starting_at(self, start: u64) -> Self {
        Self { start, ..self }
    }

    /// Works within these limits, and reports to this observer.
    #[must_use]
    pub fn with_control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    /// The curve with this index, unless it is singular. `docs/order.md` gives the derivation.
    pub fn curve(&self, index: u64) -> Option<Curve<F>> {
        let field = &self.field;
        let blocks = u64::from(characteristic(field).bits() + 128).div_ceil(256);
        let coordinate = |term: u64, place: u64| {
            let block = |block| {
                let hash = Sha256::new_with_prefix("genus2 search").chain_update(&self.seed);
                hash.chain_update([index, term, place, block].map(u64::to_le_bytes).as_flattened())
                    .finalize()
            };
            field.reduce_le_bytes(&(0..blocks).flat_map(block).collect::<Vec<u8>>())
        };
        let coefficient = |term| {
            let parts = (0..field.degree())
                .map(|i| field.mul(&coordinate(term, i as u64), &field.basis(i)));
            parts.fold(field.zero(), |sum, part| field.add(&sum, &part))
        };
        Curve::new(field.clone(), [0, 1, 2, 3, 4].map(coefficient)).ok()
    }

    /// The curve with this index, if it fits. It is dropped at the first residue that shows a
    /// factor too many or too few.
    ///
    /// # Errors
    ///
    /// Those of [`Counter::frobenius`].
    pub fn examine(&self, index: u64) -> Result<Option<Found<F>>, OrderError> {
        self.examine_under(index, &self.screens(&self.control), self.control)
    }

    /// About how many seconds [`run`](Self::run) takes on average.
    pub fn estimate(&self) -> f64 {
        let control = self.worker();
        let (mut seconds, mut survivors) = (0.0, self.expected_curves());
        for (n, cost) in self.screens(&control) {
            seconds += survivors * cost;
            let coprime = 1.0 - 1.0 / f64::from(n);
            survivors *= match (n, self.cofactor.is_multiple_of(n.into())) {
                _ if !is_prime(&n.into()) => 1.0,
                // Only an irreducible quintic gives an odd order.
                (2, false) => 0.2,
                (_, true) => 1.0 - coprime,
                (_, false) if self.twist => coprime * coprime,
                (_, false) => coprime,
            };
        }
        seconds += survivors * Plan::new(&self.field, &1.into(), &control).steps;
        seconds / self.control.threads() as f64
    }

    /// The first curve that fits.
    ///
    /// # Errors
    ///
    /// [`OrderError::NoSuchCurve`] after 40 times the expected number of curves, and those of
    /// [`Counter::frobenius`].
    pub fn run(&self) -> Result<Found<F>, OrderError> {
        let [_, greatest] = order_bounds(&field_size(&self.field));
        if self.cofactor == 0 || greatest / 2 < self.cofactor.into() {
            return Err(OrderError::NoSuchCurve);
        }
        self.control.admit(self.estimate())?;
        let (end, batch) = ((40.0 * self.expected_curves()) as u64, 64 * self.control.threads());
        for first in (self.start..end.max(2000)).step_by(batch) {
            if let Some(found) = self.first_of(first..first.saturating_add(batch as u64))? {
                return Ok(found);
            }
        }
        Err(OrderError::NoSuchCurve)
    }

    /// Examines some curves side by side. One that fits cancels those after it.
    fn first_of(&self, indices: Range<u64>) -> Result<Option<Found<F>>, OrderError> {
        let (worker, expected) = (self.worker(), self.expected_curves());
        let (screens, best) = (self.screens(&worker), AtomicUsize::new(usize::MAX));
        let dropped: Vec<_> = indices.clone().map(|_| AtomicBool::new(false)).collect();
        self.control.find(dropped.len(), &|offset| {
            let index = indices.start + offset as u64;
            let progress =
                Event::Progress(Stage::Search, open_ended((index - self.start) as f64 / expected));
            let observer = |_: Event<'_>| match best.load(Relaxed) < offset {
                true => ControlFlow::Break(()),
                false => self.control.notify(progress),
            };
            let found = self.examine_under(index, &screens, worker.with_observer(&observer))?;
            if found.is_some() {
                best.fetch_min(offset, Relaxed);
            } else {
                dropped[offset].store(true, Relaxed);
                let done = dropped.iter().take_while(|flag| flag.load(Relaxed)).count();
                self.control.report(Event::Searched(indices.start + done as u64))?;
            }
            Ok(found)
        })
    }

    /// The share of the threads and the memory for one curve.
    fn worker(&self) -> Control<'a> {
        let memory = self.control.memory() / self.control.threads();
        self.control.with_threads(1).with_memory(memory).with_time_limit(f64::INFINITY)
    }

    /// A random quintic has a prime order about once in `3·ln N` tries, and then its twist has one
    /// once in `0.6·ln N`.
    fn expected_curves(&self) -> f64 {
        let log_order = 2.0 * LN_2 * f64::from(field_size(&self.field).bits());
        let twist = if self.twist { 0.6 * log_order } else { 1.0 };
        let cofactor =
            self.cofactor as f64 / if self.cofactor.is_multiple_of(2) { 2.0 } else { 1.0 };
        3.0 * log_order * twist * cofactor
    }

    /// The moduli of a count, after 2 and 3, each with its time.
    fn screens(&self, control: &Control<'_>) -> Vec<(u32, f64)> {
        let mut screens = Plan::new(&self.field, &1.into(), control).residues;
        screens.retain(|&(n, _)| n > 3);
        let first = [2, 3].map(|n| Some((n, cost::residue(&self.field, n, control)?)));
        first.into_iter().flatten().chain(screens).collect()
    }

    fn examine_under(
        &self,
        index: u64,
        screens: &[(u32, f64)],
        control: Control<'_>,
    ) -> Result<Option<Found<F>>, OrderError> {
        let Some(curve) = self.curve(index).filter(|_| self.cofactor > 0) else {
            return Ok(None);
        };
        let mut counter = Counter::new(&Jacobian::from(curve.clone())).with_control(control);
        for &(n, _) in screens {
            match counter.residue(n) {
                Ok(residue) if self.rules_out(&residue) => return Ok(None),
                Ok(residue) => counter = counter.with_residues([residue]),
                Err(OrderError::UnsupportedModulus(_)) => {}
                Err(error) => return Err(error),
            }
        }
        let frobenius = counter.frobenius()?;
        let fits = |(order, cofactor): (Integer, Integer)| {
            cofactor.divides(&order) && is_prime(&(order / cofactor))
        };
        if !self.demands(&frobenius).all(fits) {
            return Ok(None);
        }
        let prime = frobenius.order() / Integer::from(self.cofactor);
        let embedding_degree =
            security::embedding_degree(frobenius.field_size(), &prime, &control)?;
        let rho_bits = security::rho_bits(&prime);
        Ok(Some(Found { index, curve, frobenius, prime, embedding_degree, rho_bits }))
    }

    /// Each order that matters, with the cofactor that it must have.
    fn demands(&self, frobenius: &Frobenius) -> impl Iterator<Item = (Integer, Integer)> {
        let cofactor = Integer::from(self.cofactor);
        let shared = cofactor.gcd(&((frobenius.field_size() + 1) * 2));
        iter::once((frobenius.order(), cofactor))
            .chain(self.twist.then(|| (frobenius.twist_order(), shared)))
    }

    /// Whether a residue proves that a curve does not fit.
    fn rules_out(&self, residue: &Residue) -> bool {
        let (q, n) = (field_size(&self.field), Integer::from(residue.modulus()));
        let [least, _] = order_bounds(&q);
        // The prime must be too large to divide the modulus.
        let decisive = !residue.subfield && least > &n * Integer::from(self.cofactor);
        decisive
            && self
                .demands(&residue.lift(&q))
                .any(|(order, cofactor)| order.gcd(&n) != cofactor.gcd(&n))
    }
}
