//! The exact value of an expression such as `2^127 - 1`.

use crypto_bigint::{BoxedUint, Limb};
use crypto_primes::Flavor;
use std::format;

use super::error::{Fault, ambiguous_quotient, over_limit};
use super::integer::{bounded, cost, power, quotient};
use super::limits;
use super::tree::{Kind, Link, Node};
use crate::order::Integer;

/// What an evaluation has spent of [`limits::WORK`].
#[derive(Default)]
pub(super) struct Budget(usize);

impl Budget {
    pub fn spend(&mut self, node: &Node, cost: usize) -> Result<(), Fault> {
        self.0 += cost;
        if self.0 <= limits::WORK {
            return Ok(());
        }
        let limit = limits::WORK;
        let cause = format!("evaluating this takes more than the limit of {limit} products");
        Err(over_limit(cause).at(node.at))
    }
}

impl Node {
    pub(super) fn integer(&self, budget: &mut Budget) -> Result<Integer, Fault> {
        let value = match &self.kind {
            Kind::Integer(value) => value.clone(),
            Kind::Negative(inner) => -&inner.integer(budget)?,
            Kind::Sum(terms) => {
                let mut sum = Integer::from(0);
                for term in terms {
                    sum = &sum + &term.integer(budget)?;
                    budget.spend(term, 1)?;
                }
                bounded(sum).map_err(|cause| cause.at(self.at))?
            }
            Kind::Product(factors) => {
                let (mut product, mut previous) = (Integer::from(1), Link::Times);
                for (link, factor) in factors {
                    let value = factor.integer(budget)?;
                    let next = match (previous, link) {
                        (Link::Over, Link::Nothing) => Err(ambiguous_quotient()),
                        (_, Link::Over) => quotient(&product, &value),
                        _ => bounded(&product * &value),
                    };
                    product = next.map_err(|cause| cause.at(factor.at))?;
                    previous = *link;
                    budget.spend(factor, cost(&product))?;
                }
                product
            }
            Kind::Power(operands) => {
                let base = operands[0].integer(budget)?;
                let exponent = operands[1].integer(budget)?;
                budget.spend(self, exponent.bits() as usize)?;
                power(&base, &exponent).map_err(|cause| cause.at(self.at))?
            }
            Kind::Prime(search, argument) => {
                let start = argument.integer(budget)? + search.offset;
                self.prime(start, search.step, budget)?
            }
            Kind::Decimal(_) => {
                let cause = "expected an integer, without a decimal point or an `e`";
                return Err(self.fault(cause));
            }
            _ => return Err(self.fault("expected an integer")),
        };
        budget.spend(self, cost(&value))?;
        Ok(value)
    }

    /// The first prime from `candidate` on, in steps of 1 or −1.
    fn prime(
        &self,
        mut candidate: Integer,
        step: i64,
        budget: &mut Budget,
    ) -> Result<Integer, Fault> {
        let (two, limit) = (Integer::from(2), limits::PRIME_BITS);
        if candidate < two {
            return if step > 0 { Ok(two) } else { Err(self.fault("there is no prime below 2")) };
        }
        if candidate.bits() > limit {
            let cause = format!("primes are sought up to the limit of {limit} bits");
            return Err(over_limit(cause).at(self.at));
        }
        budget.spend(self, (candidate.bits() as usize / 64 + 4).pow(3))?;
        while !is_prime(&candidate) {
            candidate = candidate + step;
        }
        Ok(candidate)
    }
}

fn is_prime(n: &Integer) -> bool {
    let (bits, n) = (n.bits(), BoxedUint::from(n.limbs()));
    // Trial division saves most of the costly tests in a search for a large prime.
    let divides =
        |d| Limb::from_u32(d).to_nz().into_option().is_some_and(|d| n.rem_limb(d) == Limb::ZERO);
    !(2..bits).any(divides) && crypto_primes::is_prime(Flavor::Any, &n)
}
