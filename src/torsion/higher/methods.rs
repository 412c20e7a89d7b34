//! The choice of a method for each question. Nothing here is generic, so all of it is compiled once.

use alloc::vec::Vec;

use super::chart::Chart;
use super::erased::Erased;
use super::halving::Halving;
use super::locate::ask;
use super::{questions, small};
use crate::curve::Equation;
use crate::field::Field;
use crate::model::{Class, Jacobian};
use crate::poly::{ExtensionField, Meter, Poly, SplitMix};
use crate::torsion::TorsionError;
use crate::torsion::count::{characteristic, size};

/// The largest field whose points are counted for the sake of torsion.
const MOST_COUNTED: u64 = 1 << 26;

/// `ψn`, for an odd prime `n`.
pub(super) fn division_polynomial(
    equation: &Equation<Erased>,
    n: u32,
    meter: Meter,
) -> Result<Poly<Erased<'static>>, TorsionError> {
    ask(equation, n, &questions::DivisionPolynomial(equation.ring()), meter)?
        .ok_or(TorsionError::Degenerate(n))
}

/// One class from each Galois orbit of odd prime order `n`, over its smallest field.
pub(super) fn orbits<'a>(
    jacobian: &Jacobian<Erased<'a>>,
    n: u32,
    meter: Meter,
) -> Result<Vec<Class<ExtensionField<Erased<'a>>>>, TorsionError> {
    ask(jacobian.equation(), n, &questions::Orbits(jacobian, n), meter)
}

/// The rational classes that `n = prime^exponent` kills, given those that `n/prime` kills.
pub(super) fn rational<'a>(
    jacobian: &Jacobian<Erased<'a>>,
    [prime, exponent]: [u32; 2],
    below: Vec<Class<Erased<'a>>>,
    meter: Meter,
) -> Result<Vec<Class<Erased<'a>>>, TorsionError> {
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
pub(super) fn halves<F: Field>(
    jacobian: &Jacobian<F>,
    group: &[Class<F>],
    meter: Meter,
) -> Vec<Class<F>> {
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
