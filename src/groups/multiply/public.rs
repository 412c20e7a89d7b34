//! Sums of public classes, which try the chord before the complete law.

use crate::field::FixedField;
use crate::jacobian::{CoordinatesOver, Lanes, Law, MumfordOver};

/// Adds `term` to `sum` in every lane.
pub(super) fn add_vartime<F: FixedField, R: Lanes<F, N>, const N: usize>(
    law: &Law<'_, R>,
    sum: &mut CoordinatesOver<R>,
    term: &CoordinatesOver<R>,
) {
    let before = *sum;
    if law.ring.bits_of(law.try_add(sum, term)) != 0 {
        *sum = law.add(&before, term);
    }
}

/// The same for an affine term.
pub(super) fn add_mixed_vartime<F: FixedField, R: Lanes<F, N>, const N: usize>(
    law: &Law<'_, R>,
    sum: &mut CoordinatesOver<R>,
    term: &MumfordOver<R>,
) {
    let before = *sum;
    if law.ring.bits_of(law.try_add_mixed(sum, term)) != 0 {
        *sum = law.add_mixed(&before, term);
    }
}
