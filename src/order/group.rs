//! What follows from the order: the structure, the orders of classes, and logarithms.

use alloc::vec::Vec;
use core::slice;

use super::classes::{kills, times, twist};
use super::factor::Factors;
use super::frobenius::field_size;
use super::proof::Proof;
use super::sylow::{Sylow, component, ladder};
use super::{Control, Frobenius, Integer, OrderError, Stage, cost, direct, steps};
use crate::field::Field;
use crate::poly::SplitMix;
use crate::{Class, Jacobian};

/// Random classes on each side that a given order has to kill.
const TRIALS: usize = 20;

/// The group of classes of a Jacobian whose order is known, from a [count](super::Counter) or from
/// elsewhere.
///
/// Class orders, logarithms and the structure are each proved by themselves, so even a wrong order
/// that passed the check could not make them wrong.
///
/// ```
/// use genus2::field::{PrimeField, Ring};
/// use genus2::order::{Control, Group};
/// use genus2::{Curve, Jacobian, crypto_bigint::U64};
///
/// let field = PrimeField::new(U64::from_u8(37))?;
/// let list = |list: &[i64]| list.iter().map(|&c| field.integer(c)).collect::<Vec<_>>();
/// let f = [0, 33, 15, 13, 12].map(|c| field.integer(c));
/// let jacobian = Jacobian::from(Curve::new(field.clone(), f)?);
/// let group = Group::new(&jacobian, &1904.into(), &[], Control::default())?;
///
/// let base = jacobian.class(&list(&[27, 1]), &list(&[18]))?;
/// assert_eq!(group.class_order(&base)?, 238.into());
/// assert_eq!(group.log(&base, &(&base * 100))?, 100.into());
/// assert_eq!(group.structure()?.last().unwrap().order, 238.into());
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Group<'a, F: Field> {
    jacobian: Jacobian<F>,
    order: Factors,
    /// The polynomials with this order that passed the check.
    candidates: Vec<Frobenius>,
    control: Control<'a>,
}

/// A cyclic factor of a [`Group`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cyclic<F: Field> {
    /// An invariant factor of the group.
    pub order: Integer,
    /// A class of that order.
    pub generator: Class<F>,
}

impl<'a, F: Field<Element: Send + Sync> + Send + Sync> Group<'a, F> {
    /// Checks an order and factors it as far as it can. The check is that it lies within Weil's
    /// bounds and kills 20 random classes, and that an order of the twist which goes with it does
    /// too. [`prove`](Self::prove) goes further.
    ///
    /// Orders of up to 180 bits are always factored. For a larger one with two primes of over 20
    /// digits, give known divisors as `hints`.
    ///
    /// # Errors
    ///
    /// [`OrderError::WrongOrder`] or [`OrderError::Cancelled`].
    pub fn new(
        jacobian: &Jacobian<F>,
        order: &Integer,
        hints: &[Integer],
        control: Control<'a>,
    ) -> Result<Self, OrderError> {
        let q = field_size(jacobian.field());
        let mut candidates = Frobenius::with_order(&q, order);
        if let Some(counted) = direct::count(jacobian.equation()) {
            candidates.retain(|candidate| *candidate == counted);
        }
        let (twist, mut rng) = (twist(jacobian), SplitMix(2));
        for _ in 0..TRIALS {
            control.progress(Stage::Subgroups, 0.0)?;
            let class = twist.random(&mut rng);
            candidates.retain(|candidate| kills(&candidate.twist_order(), &class));
            if candidates.is_empty() || !kills(order, &jacobian.random(&mut rng)) {
                return Err(OrderError::WrongOrder);
            }
        }
        let order = Factors::of_order(&q, order, hints, &control)?;
        Ok(Self { jacobian: jacobian.clone(), order, candidates, control })
    }

    /// The order.
    pub fn order(&self) -> &Integer {
        &self.order.value
    }

    /// The Frobenius polynomial. It is proved if the order is right.
    ///
    /// # Errors
    ///
    /// Those of [`prove`](Self::prove), but only where the twist's group has a small exponent.
    pub fn frobenius(&self) -> Result<Frobenius, OrderError> {
        let proof = Proof::new(&self.jacobian, &self.control).assuming(self.candidates.clone());
        proof.finish(&mut |_| Err(OrderError::WrongOrder))
    }

    /// The Frobenius polynomial, with a proof that does not take the order for granted. It gives
    /// up on a step that is estimated at more seconds than this, whatever the time limit is.
    ///
    /// # Errors
    ///
    /// [`OrderError::WrongOrder`]. The proof needs subgroups of known size, so it can fail with
    /// [`OrderError::Unfactored`], or with [`OrderError::TooLong`] or [`OrderError::OutOfReach`]
    /// if the square of a large prime divides the order. Also [`OrderError::Cancelled`].
    pub fn prove(&self, seconds: f64) -> Result<Frobenius, OrderError> {
        let control = self.control.with_time_limit(seconds);
        let proof = Proof::new(&self.jacobian, &control).with_multiple(self.order.clone());
        let frobenius = match direct::count(self.jacobian.equation()) {
            Some(frobenius) => frobenius,
            None => proof.finish(&mut |_| Err(OrderError::WrongOrder))?,
        };
        (frobenius.order() == *self.order()).then_some(frobenius).ok_or(OrderError::WrongOrder)
    }

    /// The primes of the order of a class, each with its exponent.
    fn factored_order(&self, class: &Class<F>) -> Result<Factors, OrderError> {
        self.jacobian.check(class).map_err(|_| OrderError::CurveMismatch)?;
        if !kills(self.order(), class) {
            return Err(OrderError::WrongOrder);
        }
        if !kills(&(self.order() / &self.order.rest), class) {
            self.order.require_complete()?;
        }
        let exponent = |power @ (prime, _): &(Integer, u32)| {
            (prime.clone(), ladder(component(class, &self.order, power), prime).len() as u32)
        };
        Ok(Factors::from_primes(self.order.primes.iter().map(exponent)))
    }

    /// The order of a class.
    ///
    /// # Errors
    ///
    /// [`OrderError::CurveMismatch`], [`OrderError::Unfactored`] or [`OrderError::WrongOrder`].
    pub fn class_order(&self, class: &Class<F>) -> Result<Integer, OrderError> {
        Ok(self.factored_order(class)?.value)
    }

    /// The least `n ≥ 0` with `n·base = target`, by Pohlig and Hellman's method. It takes about
    /// `√ℓ` sums for each prime `ℓ` of the order of `base`.
    ///
    /// # Errors
    ///
    /// [`OrderError::NoLogarithm`], those of [`class_order`](Self::class_order),
    /// [`OrderError::TooLong`] or [`OrderError::OutOfReach`] for a large prime,
    /// [`OrderError::OutOfMemory`] or [`OrderError::Cancelled`].
    pub fn log(&self, base: &Class<F>, target: &Class<F>) -> Result<Integer, OrderError> {
        self.jacobian.check(target).map_err(|_| OrderError::CurveMismatch)?;
        let order = self.factored_order(base)?;
        if !kills(&order.value, target) {
            return Err(OrderError::NoLogarithm);
        }
        let cost = |(prime, exponent): &(Integer, u32)| {
            f64::from(*exponent) * steps::coordinates_cost(prime, 1, &self.control)
        };
        self.admit(order.primes.iter().map(cost).sum())?;

        // `log` is right modulo `known`, and each digit multiplies that by a prime.
        let (mut log, mut known) = (Integer::from(0), Integer::from(1));
        for (prime, exponent) in &order.primes {
            let generator = times(base, &(&order.value / prime));
            for _ in 0..*exponent {
                let rest = times(&(target - times(base, &log)), &(&order.value / &known / prime));
                // If the target has a part outside the span of the base, any prime may show it.
                let digits = match kills(prime, &rest) {
                    true => steps::coordinates(
                        prime,
                        slice::from_ref(&generator),
                        &rest,
                        &self.control,
                    )?,
                    false => None,
                };
                log = log + &known * &digits.ok_or(OrderError::NoLogarithm)?[0];
                known = known * prime;
            }
        }
        Ok(log)
    }

    /// The group as a direct sum of at most four cyclic groups. Each order is above one and
    /// divides the next.
    ///
    /// # Errors
    ///
    /// Those of [`prove`](Self::prove), and [`OrderError::OutOfMemory`].
    pub fn structure(&self) -> Result<Vec<Cyclic<F>>, OrderError> {
        self.order.require_complete()?;
        let mut factors: Vec<Cyclic<F>> = Vec::new();
        for power in &self.order.primes {
            for (index, (order, generator)) in
                self.sylow(power)?.generators().into_iter().enumerate()
            {
                match factors.get_mut(index) {
                    Some(factor) => {
                        factor.order = &factor.order * order;
                        factor.generator += generator;
                    }
                    None => factors.push(Cyclic { order, generator }),
                }
            }
        }
        factors.reverse();
        Ok(factors)
    }

    /// A subgroup whose order is this power of a prime.
    fn sylow(&self, power @ (prime, exponent): &(Integer, u32)) -> Result<Sylow<F>, OrderError> {
        // A random class lies outside a proper subgroup at least every other time.
        const DRAWS: usize = 200;
        let (mut sylow, mut rng) = (Sylow::new(prime), SplitMix(3));
        for _ in 0..DRAWS {
            let class = self.jacobian.random(&mut rng);
            if !kills(self.order(), &class) {
                break;
            }
            self.admit(sylow.cost(&self.control))?;
            sylow.insert(component(&class, &self.order, power), &self.control)?;
            if sylow.exponent() == *exponent {
                return Ok(sylow);
            }
        }
        Err(OrderError::WrongOrder)
    }

    fn admit(&self, steps: f64) -> Result<(), OrderError> {
        self.control.admit(cost::steps(self.jacobian.field(), steps, &self.control))
    }
}
