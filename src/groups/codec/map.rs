//! From uniform bytes to a nearly uniform element, in constant time.
//!
//! About half of all `x` lie under a point of the curve. The map tests a fixed number of them, keeps
//! the first four that do, and adds those points. Two would reach only the classes whose `u` splits;
//! four are within about `8/p` of uniform on the Jacobian, by Weil's bound on character sums.

use core::array::from_fn;

use crypto_bigint::{Limb, U128};
use subtle::{Choice, ConstantTimeEq};

use super::base_field::are_nonzero_squares;
use super::{BaseField, Model};
use crate::curve::quintic::evaluate;
use crate::jacobian::{Coordinates, Lanes};

const POINTS: usize = 4;

/// Enough that fewer than [`POINTS`] are good with probability below `2^−125`.
const CANDIDATES: usize = 144;

/// Vectors of candidates that are tested together, to hide the latency of their squarings.
const TOGETHER: usize = 3;

/// One byte of signs, and 16 for each candidate.
pub(crate) const UNIFORM_BYTES: usize = 1 + 16 * CANDIDATES;

impl<F: BaseField> Model<F> {
    /// The element of the subgroup that these bytes select.
    #[inline(never)]
    pub(crate) fn map_to_group<R: Lanes<F, N>, const N: usize>(
        &self,
        lanes: &R,
        [signs, candidates @ ..]: &[u8; UNIFORM_BYTES],
    ) -> Coordinates<F::Element> {
        let (field, law) = (self.field(), self.curve.law());
        let (xs, is_missing) = self.first_good(lanes, candidates.as_chunks().0);
        let ys = field.roots(xs.map(|x| evaluate(field, &self.curve.f, &x)));

        let zero = field.bind(field.zero());
        let point = |index: usize| {
            let y = field.bind(ys[index]);
            let y = y.unless(field.is_odd(y.element()) ^ Choice::from(signs >> index & 1), -y);
            self.assemble(
                [zero, -field.bind(xs[index]), zero, y],
                Choice::from(1),
                is_missing[index],
            )
        };
        let sum = (1..POINTS).fold(point(0).lift(field), |sum, i| law.add_mixed(&sum, &point(i)));
        self.onto_subgroup(&sum)
    }

    /// The first candidates `x` for which `f(x)` is a nonzero square, and the places that stay empty.
    fn first_good<R: Lanes<F, N>, const N: usize>(
        &self,
        lanes: &R,
        candidates: &[[u8; 16]],
    ) -> ([F::Element; POINTS], [Choice; POINTS]) {
        const { assert!(CANDIDATES.is_multiple_of(TOGETHER * N)) };
        let (field, f) = (self.field(), self.curve.f.map(|c| lanes.broadcast(c)));
        let is_below_p = |integer: u128| {
            U128::from_u128(integer).borrowing_sub(&field.characteristic(), Limb::ZERO).1.0 as u8
                & 1
        };
        let mut is_vacant = [Choice::from(1); POINTS];
        let kept = lanes.kernel(
            #[inline(always)]
            || {
                let mut kept = [lanes.zero(); POINTS];
                for batch in candidates.as_chunks::<N>().0.as_chunks::<TOGETHER>().0 {
                    let (mut xs, mut values) = ([lanes.zero(); TOGETHER], [lanes.zero(); TOGETHER]);
                    let mut in_range = [lanes.mask(false); TOGETHER];
                    for (i, vector) in batch.iter().enumerate() {
                        let integers = from_fn(|j| field.truncate(u128::from_le_bytes(vector[j])));
                        in_range[i] = lanes.mask_where(|lane| is_below_p(integers[lane]));
                        xs[i] = lanes.residues(&integers);
                        values[i] = evaluate(lanes, &f, &xs[i]);
                    }
                    let squares = are_nonzero_squares(field, lanes, &values);
                    for i in 0..TOGETHER {
                        // Each vacant place in turn takes the first good lane that is left.
                        let mut good = lanes.bits_of(squares[i] & in_range[i]);
                        for (place, is_vacant) in kept.iter_mut().zip(&mut is_vacant) {
                            let taken =
                                good & good.wrapping_neg() & is_vacant.unwrap_u8().wrapping_neg();
                            *place = lanes.blend(place, &xs[i], lanes.mask_of(taken));
                            *is_vacant &= taken.ct_eq(&0);
                            good ^= taken;
                        }
                    }
                }
                let mut unpacked = [[field.zero(); N]; POINTS];
                for (unpacked, place) in unpacked.iter_mut().zip(&kept) {
                    *unpacked = lanes.unpack(place);
                }
                unpacked
            },
        );
        // All lanes of a place but one are zero.
        (
            kept.map(|place| place.iter().fold(field.zero(), |x, lane| field.add(&x, lane))),
            is_vacant,
        )
    }
}
