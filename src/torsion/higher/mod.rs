//! Torsion of order 5 and above, and Frobenius modulo small numbers.
//!
//! Odd orders come from [`elimination`], or from [`cartier`] where the order is the characteristic.
//! Powers of two come from [`halving`], and the torsion over a [`small`] field from the group's order.

mod cartier;
mod chart;
mod elimination;
mod family;
#[allow(dead_code)]
mod frobenius;
mod halving;
mod locate;
mod questions;
mod small;
mod special;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

pub(crate) use frobenius::{frobenius_modulo, has_frobenius_modulo};

use super::TorsionError;
use super::count::{characteristic, size};
use crate::curve::Equation;
use crate::field::Field;
use crate::model::{Class, Jacobian};
use crate::poly::{ExtensionField, Meter, Poly, SplitMix};
use chart::Chart;
use halving::Halving;
use locate::ask;

/// How often random coordinates are drawn. Each draw fails with a small probability.
const ATTEMPTS: usize = 16;

/// The largest field whose points are counted for the sake of torsion.
const MOST_COUNTED: u64 = 1 << 26;

/// The first answer of `attempt`, which is given its number and most of the progress bar that is left.
fn attempts<T>(
    n: u32,
    mut meter: Meter,
    mut attempt: impl FnMut(usize, Meter) -> Option<T>,
) -> Result<T, TorsionError> {
    for index in 0..ATTEMPTS {
        let answer = attempt(index, meter.part(0, 31, 32));
        if meter.is_stopped() {
            return Err(TorsionError::Stopped);
        }
        if let Some(answer) = answer {
            return Ok(answer);
        }
        meter = meter.step(31, 32);
    }
    Err(TorsionError::Degenerate(n))
}

/// `ψn`, for an odd prime `n`.
pub(super) fn division_polynomial<F: Field>(
    equation: &Equation<F>,
    n: u32,
    meter: Meter,
) -> Result<Poly<F>, TorsionError> {
    ask(equation, n, &questions::DivisionPolynomial(equation.ring()), meter)?
        .ok_or(TorsionError::Degenerate(n))
}

/// One class from each Galois orbit of odd prime order `n`, over its smallest field.
pub(super) fn orbits<F: Field>(
    jacobian: &Jacobian<F>,
    n: u32,
    meter: Meter,
) -> Result<Vec<Class<ExtensionField<F>>>, TorsionError> {
    ask(jacobian.equation(), n, &questions::Orbits(jacobian, n), meter)
}

/// The rational classes that `n = prime^exponent` kills, given those that `n/prime` kills.
pub(super) fn rational<F: Field>(
    jacobian: &Jacobian<F>,
    [prime, exponent]: [u32; 2],
    below: Vec<Class<F>>,
    meter: Meter,
) -> Result<Vec<Class<F>>, TorsionError> {
    let n = prime.pow(exponent);
    // Without a class of order n/prime there is none of order n.
    if exponent > 1
        && below.iter().all(|class| (class * i64::from(n / prime / prime)).is_identity())
    {
        return Ok(below);
    }
    let is_wild = characteristic(jacobian.field()) == u64::from(prime);
    // Counting takes q steps, and elimination about n⁸ cheaper ones.
    let counted = match (is_wild, prime == 2) {
        (true, _) if exponent > 1 => MOST_COUNTED,
        (false, false) => (u64::from(n).pow(8) / 256).clamp(small::ALWAYS_COUNTED, MOST_COUNTED),
        _ => small::ALWAYS_COUNTED,
    };
    if size(jacobian.field()) <= counted
        && let Some(order) = small::group_order(jacobian)
    {
        return Ok(small::torsion(jacobian, order, prime.into(), exponent));
    }
    match prime {
        2 => Ok(halves(jacobian, &below, meter)),
        _ if is_wild && exponent > 1 => Err(TorsionError::UnsupportedField(n)),
        _ => ask(jacobian.equation(), n, &questions::Rational(jacobian, n), meter),
    }
}

/// Every rational half of the classes of a group, which must hold all those of order 2.
fn halves<F: Field>(jacobian: &Jacobian<F>, group: &[Class<F>], meter: Meter) -> Vec<Class<F>> {
    let (ring, mut rng) = (jacobian.equation().ring(), SplitMix::default());
    let Chart { equation, forward, back } =
        Chart::random(ring, jacobian.equation().completed(), &mut rng);
    let factors = ring.factor_product(&[equation.completed().clone()], Meter::SILENT);
    let moved = Jacobian::new(equation);
    let halving = Halving::new(&moved, factors.into_iter().map(|factor| factor.poly));
    let kernel: Vec<_> = group.iter().filter(|class| class.double().is_identity()).collect();
    let mut halves = Vec::new();
    for (index, class) in group.iter().enumerate() {
        if let Some(half) =
            halving.half(&moved.class_under(&forward, class), || moved.random(&mut rng))
        {
            let half = jacobian.class_under(&back, &half);
            halves.extend(kernel.iter().map(|&class| &half + class));
        }
        meter.step(index, group.len()).finish();
    }
    halves
}
