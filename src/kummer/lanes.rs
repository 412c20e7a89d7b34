//! Up to eight multiplications at once, the projection and the lift included.

use super::backend::ifma::{Ifma, ladders};
use super::lift::Base;
use crate::field::{Branchless, Fp127Element};
use crate::jacobian::{Coordinates, Lanes};

const LANES: usize = 8;

/// With fewer lanes than this in use, single ladders are faster.
const FEWEST_LANES: usize = 3;

/// Multiplies all the points but a short remainder, and returns how many that is.
pub(super) fn mul_batch(
    cpu: Ifma,
    points: &mut [Coordinates<Fp127Element>],
    scalars: &[[u8; 32]],
) -> usize {
    let mut done = 0;
    while points.len() - done >= FEWEST_LANES {
        // Four narrow lanes and a single ladder are faster than five wide lanes.
        let end = done
            + match points.len() - done {
                5 => 4,
                left => left.min(LANES),
            };
        mul_chunk(cpu, &mut points[done..end], &scalars[done..end]);
        done = end;
    }
    done
}

#[inline(never)]
fn mul_chunk(cpu: Ifma, points: &mut [Coordinates<Fp127Element>], scalars: &[[u8; 32]]) {
    let bases = cpu.gather(points);
    let is_odd = cpu.mask_where(|lane| scalars.get(lane).map_or(0, |scalar| scalar[0] & 1));
    let multiples = cpu.kernel(
        #[inline(always)]
        || {
            let (base, point) = Base::project(&cpu, &bases);
            let ends = ladders(cpu, &point.get(), &point.projective_inverse().get(), scalars);
            base.lift(ends, is_odd)
        },
    );
    points.copy_from_slice(&cpu.scatter(&multiples)[..points.len()]);
}
