//! From uniform bytes to a nearly uniform element, in constant time.
//!
//! About half of all `x` lie under a point of the curve. The map tests a fixed number of them, keeps
//! the first four that do, and adds those points. Two would reach only the classes whose `u` splits;
//! four are within about `8/p` of uniform on the Jacobian, by Weil's bound on character sums.

use core::array::from_fn;

use crypto_bigint::{Limb, U128};
use subtle::{Choice, ConstantTimeEq};

use super::base_field::symbols;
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
        let (kept, is_missing) = self.first_good(lanes, candidates.as_chunks().0);

        let zero = field.bind(field.zero());
        let point = |index: usize| {
            let [x, power] = kept[index];
            let y = field.bind(field.root(&evaluate(field, &self.curve.f, &x), &power));
            let y = y.unless(field.is_odd(y.element()) ^ Choice::from(signs >> index & 1), -y);
            self.assemble([zero, -field.bind(x), zero, y], Choice::from(1), is_missing[index])
        };
        let sum = (1..POINTS).fold(point(0).lift(field), |sum, i| law.add_mixed(&sum, &point(i)));
        self.onto_subgroup(&sum)
    }

    /// The first candidates `x` for which `f(x)` is a nonzero square, each with the power that showed
    /// it, and the places that stay empty.
    fn first_good<R: Lanes<F, N>, const N: usize>(
        &self,
        lanes: &R,
        candidates: &[[u8; 16]],
    ) -> ([[F::Element; 2]; POINTS], [Choice; POINTS]) {
        const { assert!(CANDIDATES.is_multiple_of(TOGETHER * N)) };
        let (field, f) = (self.field(), self.curve.f.map(|c| lanes.broadcast(c)));
        let (p, low_bits) = (field.characteristic(), field.truncate(u128::MAX));
        let is_below_p =
            |integer| U128::from_u128(integer).borrowing_sub(&p, Limb::ZERO).1.0 as u8 & 1;
        let mut is_vacant = [Choice::from(1); POINTS];
        let kept = lanes.kernel(
            #[inline(always)]
            || {
                let mut kept = [[lanes.zero(); 2]; POINTS];
                for batch in candidates.as_chunks::<N>().0.as_chunks::<TOGETHER>().0 {
                    let [mut xs, mut values] = [[lanes.zero(); TOGETHER]; 2];
                    let mut in_range = [lanes.mask(false); TOGETHER];
                    for (i, vector) in batch.iter().enumerate() {
                        let integers = from_fn(|j| u128::from_le_bytes(vector[j]) & low_bits);
                        in_range[i] = lanes.mask_where(|lane| is_below_p(integers[lane]));
                        xs[i] = lanes.residues(&integers);
                        values[i] = evaluate(lanes, &f, &xs[i]);
                    }
                    for (i, symbol) in symbols(field, lanes, &values).iter().enumerate() {
                        // Each vacant place in turn takes the first good lane that is left.
                        let mut good = lanes.bits_of(symbol.is_nonzero_square & in_range[i]);
                        for ([x, power], is_vacant) in kept.iter_mut().zip(&mut is_vacant) {
                            let first = good & good.wrapping_neg();
                            let taken = first & is_vacant.unwrap_u8().wrapping_neg();
                            let mask = lanes.mask_of(taken);
                            *x = lanes.blend(x, &xs[i], mask);
                            *power = lanes.blend(power, &symbol.power, mask);
                            *is_vacant &= taken.ct_eq(&0);
                            good ^= taken;
                        }
                    }
                }
                kept
            },
        );
        // All lanes of a place but one are zero.
        let only = |vector| {
            let elements = lanes.kernel(
                #[inline(always)]
                || lanes.unpack(vector),
            );
            elements.iter().fold(field.zero(), |sum, element| field.add(&sum, element))
        };
        (kept.each_ref().map(|[x, power]| [only(x), only(power)]), is_vacant)
    }
}
