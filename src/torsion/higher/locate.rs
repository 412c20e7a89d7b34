//! Finds the form `u` of every class that an odd `n` kills, with the proof that none is missing.
//!
//! The methods need a field with enough points, and coordinates in which no two forms share `u1`.
//! Both are chosen here, and chosen again until the classes found number `n⁴ − 1`.

use alloc::vec::Vec;

use super::attempts::attempts;
use super::cartier::of_characteristic_order;
use super::chart::Chart;
use super::elimination::{Poles, least_size, multiples, pairs, poles};
use super::erased::Erased;
use super::family::Family;
use super::home::Home;
use super::special::special;
use crate::curve::Equation;
use crate::field::{Field, Ring};
use crate::poly::{ExtensionField, Meter, SplitMix};
use crate::torsion::TorsionError;
use crate::torsion::count::{characteristic, size};

/// A question that the forms answer, over whichever field they were found.
pub(super) trait Question {
    type Answer;

    /// Whether the forms that are not over the field may be left out.
    const ONLY_RATIONAL: bool = false;

    /// The sixteenths of the progress bar that answering takes.
    const SHARE: usize;

    fn answer<'h>(
        &self,
        home: &Home<'h>,
        families: &[Family<Erased<'h>>],
        meter: Meter,
    ) -> Self::Answer;
}

/// Answers a question on the classes that `n` kills, for an odd `n` that is the characteristic or
/// is prime to it.
pub(super) fn ask<Q: Question>(
    equation: &Equation<Erased>,
    n: u32,
    question: &Q,
    meter: Meter,
) -> Result<Q::Answer, TorsionError> {
    let (field, mut rng, order) = (equation.field(), SplitMix::default(), n as usize);
    let meters = [meter.part(0, 16 - Q::SHARE, 16), meter.part(16 - Q::SHARE, 16, 16)];
    attempts(n, meters[0], |attempt, search| {
        // The field grows with each failure but the first. At the square of the least size, forms
        // seldom share u1 even if they are all rational.
        let least = match characteristic(field) == u64::from(n) {
            true => u64::from(n * n),
            false => {
                least_size(order) * least_size(order).min(1 << (2 * attempt.saturating_sub(1)))
            }
        };
        let degree = (1..).find(|&degree| size(field).saturating_pow(degree) >= least)?;
        let extension = (degree > 1)
            .then(|| ExtensionField::random(equation.ring(), degree as usize, &mut rng));
        let home = Home::new(field, extension.as_ref());
        let families = families(&home, equation, order, Q::ONLY_RATIONAL, &mut rng, search)?;
        Some(question.answer(&home, &families, meters[1]))
    })
}

fn families<'a>(
    home: &Home<'a>,
    equation: &Equation<Erased>,
    n: usize,
    only_rational: bool,
    rng: &mut SplitMix,
    meter: Meter,
) -> Option<Vec<Family<Erased<'a>>>> {
    let g = home.ring.poly(equation.completed().coefficients().iter().map(|c| home.lift(c)));
    let chart = Chart::random(&home.ring, &g, rng);
    let mut families = match characteristic(equation.field()) == n as u64 {
        true => of_characteristic_order(&chart.equation, n, only_rational)?,
        false => of_coprime_order(&chart.equation, n, rng, meter)?,
    };
    for family in &mut families {
        family.form = chart.form_back(&family.form);
    }
    Some(families)
}

fn of_coprime_order<F: Field>(
    equation: &Equation<F>,
    n: usize,
    rng: &mut SplitMix,
    meter: Meter,
) -> Option<Vec<Family<F>>> {
    let (ring, curve) = (equation.ring(), multiples(equation, n, rng)?);
    let Poles { denominator, weights, moments } = poles(equation, &curve, n, meter)?;
    let mut families = Vec::new();
    if denominator.deg() < pairs(n) {
        families = special(equation, &curve)?;
    }
    let form = [moments, ring.neg(&ring.mul(&weights, &ring.x())), weights];
    families.insert(0, Family { modulus: denominator, form, pairs: 1 });
    let found: usize = families.iter().map(|family| family.pairs * family.modulus.deg()).sum();
    (found == pairs(n)).then_some(families)
}
