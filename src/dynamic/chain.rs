//! Chains in the theta model, over a field chosen at run time.

use std::prelude::rust_2024::*;

use super::field::{Field, convert};
use super::fixed::FixedTask;
use crate::Divisor;
use crate::curve::Model;
use crate::field::FixedField;
use crate::isogeny::{Chain, IsogenyError};
use crate::theta::Hyperelliptic;
use crate::theta::public::{Quadratics, splittings};

/// [`Chain::via_theta`] for a [`Field`], whose elements have no fixed size: the result of
/// [`Chain::new`], found faster over `F_p` and `F_p²`.
///
/// # Errors
///
/// Those of [`Chain::new`].
pub fn chain_via_theta(
    domain: &Model<Field>,
    p: &Divisor<Field>,
    q: &Divisor<Field>,
    k: u32,
) -> Result<Chain<Field>, IsogenyError> {
    let task = Splittings { domain, generators: [p, q], k };
    let splittings = domain.curve().field().run_fixed(task).flatten();
    let chain = splittings.and_then(|splittings| Chain::along(domain, &splittings));
    chain.map_or_else(|| Chain::new(domain, p, q, k), Ok)
}

struct Splittings<'a> {
    domain: &'a Model<Field>,
    generators: [&'a Divisor<Field>; 2],
    k: u32,
}

impl FixedTask for Splittings<'_> {
    type Output = Option<Vec<Quadratics<Field>>>;

    fn run<F: FixedField>(self, fixed: F) -> Self::Output {
        let (curve, field) = (self.domain.curve(), self.domain.curve().field());
        self.generators.iter().try_for_each(|class| curve.check(&class.curve)).ok()?;
        let there = |a| convert(field, &fixed, a);
        let secret = Hyperelliptic::new(fixed.clone(), curve.coefficients().each_ref().map(there));
        let generators = self
            .generators
            .map(|class| (class.u().each_ref().map(there), class.v().each_ref().map(there)));
        let back =
            |quadratics: Quadratics<F>| quadratics.map(|g| g.map(|c| convert(&fixed, field, &c)));
        Some(
            splittings(secret.into_option()?, &generators, self.k)?.into_iter().map(back).collect(),
        )
    }
}
