//! Discrete logarithms in a group `(Z/ℓ)^r`, in about `ℓ^(r/2)` steps.

use alloc::vec::Vec;
use core::iter;

use super::{Axis, Babies, Grid, MOST_STEPS, Odometer, Stored, Table};
use crate::Class;
use crate::order::classes::{Shared, times};
use crate::order::error::Result;
use crate::order::{Control, Integer, OrderError};

/// The number of baby steps for a group of this size.
fn baby_steps(size: &Integer, control: &Control<'_>) -> u64 {
    let balanced = (size / 2).sqrt().to_u64().unwrap_or(u64::MAX);
    balanced.clamp(1, Table::capacity(control.memory()))
}

/// About the most steps that [`coordinates`] takes.
pub(in crate::order) fn coordinates_cost(
    prime: &Integer,
    rank: usize,
    control: &Control<'_>,
) -> f64 {
    let size = prime.pow(rank as u32);
    let babies = baby_steps(&size, control) as f64;
    babies + size.to_f64() / (2.0 * babies)
}

/// The `xᵢ` in `0..prime` with `Σ xᵢ·basisᵢ = target`, or `None` if it is proved that there are
/// none. The classes of `basis` are independent, and have this prime order.
pub(in crate::order) fn coordinates<F: Shared>(
    prime: &Integer,
    basis: &[Class<F>],
    target: &Class<F>,
    control: &Control<'_>,
) -> Result<Option<Vec<Integer>>> {
    if basis.is_empty() {
        return Ok(target.is_identity().then(Vec::new));
    }
    let cost = coordinates_cost(prime, basis.len(), control);
    if cost > MOST_STEPS / 4.0 {
        return Err(OrderError::OutOfReach);
    }
    // The baby steps take the first classes whole, and a stretch of the next.
    let (mut split, mut stretch) = (0, baby_steps(&prime.pow(basis.len() as u32), control));
    while let Some(length) = prime.to_u64().filter(|&length| length <= stretch) {
        (split, stretch) = (split + 1, stretch / length);
    }
    let stride = Integer::from(2 * stretch - 1);
    let axis = |step: Class<F>, length: &Integer| {
        length.to_u64().map(|length| Axis { step, length }).ok_or(OrderError::OutOfReach)
    };
    let whole = |class: &Class<F>| axis(class.clone(), prime);
    let baby_part = axis(basis[split].clone(), &stretch.into());
    let giant_part = axis(times(&basis[split], &stride), &prime.div_ceil(&stride));
    let babies = basis[..split].iter().map(whole).chain([baby_part]).collect::<Result<_>>()?;
    let giants = iter::once(giant_part).chain(basis[split + 1..].iter().map(whole));
    let giants = Grid::new(giants.collect::<Result<_>>()?, cost as u64 / 2);

    let odometer = Odometer::new(control, cost);
    let Stored::All(babies) = Babies::store(babies, &odometer)? else {
        unreachable!("the basis is independent");
    };
    let runs = giants.runs();
    let meeting =
        babies.meet(&giants, runs.len(), &|run| (-target, runs[run].clone()), &odometer)?;
    Ok(meeting.map(|(_, meeting)| {
        let (baby, giant) = (&meeting.baby, &meeting.giant);
        let shared = stride * giant[0] + baby[split];
        let [before, after] =
            [&baby[..split], &giant[1..]].map(|x| x.iter().map(|&x| Integer::from(x)));
        before.chain([shared]).chain(after).map(|x| x % prime).collect()
    }))
}
