//! Trying again where a method needs random coordinates to be lucky.

use crate::poly::Meter;
use crate::torsion::TorsionError;

/// How often random coordinates are drawn. Each draw fails with a small probability.
const ATTEMPTS: usize = 24;

/// The first answer of `attempt`, which is given its number and most of the progress bar that is left.
pub(super) fn attempts<T>(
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
