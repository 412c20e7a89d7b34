//! Sums of multiples by Pippenger's bucket method, in affine coordinates. Public data only.
//!
//! 1. For each window of the scalars, every base goes to the bucket of its signed digit.
//! 2. The window is worth `Σ d·bucket[d]`. The odd buckets make up the *column* of its lowest bit.
//!    Halving every `d` then joins the buckets in pairs, and the next bit is done in the same way.
//! 3. The sum is `Σ 2^i·column[i]`, by Horner's rule, with a span of the columns in each lane.
//!
//! The first two steps only add up lists, many at once, which a [`Pool`] does in rounds. So their
//! cost follows the number of sums, however the digits fall.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;

use super::handle::{Handle, Term};
use super::pool::Pool;
use super::public::{add_mixed_vartime, add_vartime};
use crate::field::FixedField;
use crate::jacobian::digits::signed_digit;
use crate::jacobian::{Coordinates, Lanes, Law};

/// The most terms in one call, which bounds the memory. A longer sum is cut into equal pieces.
pub(super) const MOST_TERMS: usize = 1 << 14;

/// Windows go to the pool together until they have this many terms, to share their inversions.
const GROUP: usize = 1 << 13;

/// A key is a window or a column above these bits, and a digit in them.
const DIGIT_BITS: u32 = 16;

/// A little-endian scalar. The padding lets a digit be read by one load.
pub(super) type Padded = [u8; 40];

/// `Σ scalars[i]·bases[i]` on the curve with the coefficients `f`. `shift` multiplies a class by a
/// power of two.
#[inline(never)]
pub(super) fn sum_vartime<F: FixedField, R: Lanes<F, N>, const N: usize>(
    (law, f): (&Law<'_, F>, &[F::Element; 5]),
    lanes: &R,
    scalars: &[Padded],
    bases: impl Iterator<Item = Coordinates<F::Element>>,
    shift: impl Fn(&Coordinates<F::Element>, usize) -> Coordinates<F::Element>,
) -> Coordinates<F::Element> {
    let (count, bits) = (scalars.len(), scalars.iter().map(bit_length).max().unwrap_or(0));
    let windows = |width: usize| bits / width + 1;
    let sums = |&width: &usize| windows(width) * (count + (1 << (width - 1)));
    let width = (2..DIGIT_BITS as usize).min_by_key(sums).unwrap_or(2);
    let groups = (windows(width) * count).div_ceil(GROUP).clamp(1, windows(width));
    let together = windows(width).div_ceil(groups);

    let capacity = count + together * (count + (1 << (width - 1))) + 4 * bits;
    let mut pool = Pool::new(law, f, lanes, capacity);
    let bases = pool.insert(bases);
    let (mut columns, mut buckets) = (Vec::new(), Vec::with_capacity(together * count));
    for first in (0..windows(width)).step_by(together) {
        let start = pool.len();
        for window in first..windows(width).min(first + together) {
            sort_into(&mut buckets, scalars, &bases, window, width);
        }
        let mut found = weigh(&mut pool, &mut buckets, width);
        pool.truncate_keeping(start, &mut found);
        columns.extend(found);
    }
    horner(law, &pool, &columns, shift)
}

fn bit_length(scalar: &Padded) -> usize {
    let top = scalar.iter().rposition(|&byte| byte != 0);
    top.map_or(0, |index| 8 * index + scalar[index].ilog2() as usize + 1)
}

/// Appends the terms of a window in the order of their digits, leaving out those that are zero.
fn sort_into(
    terms: &mut Vec<Term>,
    scalars: &[Padded],
    bases: &[Handle],
    window: usize,
    width: usize,
) {
    let digit = |(scalar, &base): (&Padded, &Handle)| {
        let (magnitude, negative) = signed_digit(scalar, window, width);
        let key = if base == Handle::IDENTITY { 0 } else { magnitude };
        Term { key, class: base.negate_if(negative) }
    };
    let digits: Vec<_> = scalars.iter().zip(bases).map(digit).collect();
    let mut places = vec![0; (1 << (width - 1)) + 1];
    digits.iter().for_each(|term| places[term.key as usize] += 1);
    let mut end = terms.len();
    for place in &mut places[1..] {
        (*place, end) = (end, end + *place);
    }
    terms.resize(end, Term { key: 0, class: Handle::IDENTITY });
    for &Term { key, class } in digits.iter().filter(|term| term.key != 0) {
        terms[places[key as usize]] = Term { key: (window as u32) << DIGIT_BITS | key, class };
        places[key as usize] += 1;
    }
}

/// Empties the buckets into columns, whose keys are their positions.
fn weigh<F: FixedField, R: Lanes<F, N>, const N: usize>(
    pool: &mut Pool<'_, F, R, N>,
    buckets: &mut Vec<Term>,
    width: usize,
) -> Vec<Term> {
    let mut columns = Vec::new();
    for bit in 0..width as u32 {
        pool.merge(buckets);
        // The parities are unpredictable, so each term is written as if it were odd and stayed.
        let (mut odd, mut kept) = (columns.len(), 0);
        columns.extend_from_slice(buckets);
        for index in 0..buckets.len() {
            let Term { key, class } = buckets[index];
            let (window, digit) = (key >> DIGIT_BITS, key % (1 << DIGIT_BITS));
            columns[odd] = Term { key: window * width as u32 + bit, class };
            buckets[kept] = Term { key: (window << DIGIT_BITS) | (digit >> 1), class };
            (odd, kept) = (odd + digit as usize % 2, kept + usize::from(digit > 1));
        }
        columns.truncate(odd);
        buckets.truncate(kept);
    }
    pool.merge(&mut columns);
    columns
}

/// `Σ 2^key·class` over the columns.
fn horner<F: FixedField, R: Lanes<F, N>, const N: usize>(
    law: &Law<'_, F>,
    pool: &Pool<'_, F, R, N>,
    columns: &[Term],
    shift: impl Fn(&Coordinates<F::Element>, usize) -> Coordinates<F::Element>,
) -> Coordinates<F::Element> {
    let span = columns.iter().map(|column| column.key as usize / N + 1).max().unwrap_or(0);
    let mut classes = vec![Handle::IDENTITY; N * span];
    columns.iter().for_each(|column| classes[column.key as usize] = column.class);

    let lanes = pool.law.ring;
    let mut sums = lanes.gather(&[Coordinates::identity(law.ring)]);
    for position in (0..span).rev() {
        sums = pool.law.double(&sums);
        let terms = pool.get(from_fn(|lane| classes[lane * span + position]));
        add_mixed_vartime(&pool.law, &mut sums, &terms);
    }
    let spans = lanes.scatter(&sums);
    spans[..N - 1].iter().rfold(spans[N - 1], |high, low| {
        let mut sum = shift(&high, span);
        add_vartime::<F, F, 1>(law, &mut sum, low);
        sum
    })
}
