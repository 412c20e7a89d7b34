//! Lenstra's elliptic curve method, on Montgomery curves in Suyama's family.

use alloc::vec::Vec;
use core::{iter, mem};

use crypto_bigint::modular::{BoxedMontyForm, BoxedMontyParams};
use crypto_bigint::{BoxedUint, Resize};

use super::small_primes;
use crate::order::error::Result;
use crate::order::{Control, Integer, Stage};

/// Bounds of the first stage, each with its number of curves. Together they find most factors
/// of up to 20 digits.
const LEVELS: [(u32, usize); 6] =
    [(20, 3), (100, 6), (400, 12), (2000, 30), (11_000, 90), (50_000, 20)];

/// Up to this size the last level repeats until it succeeds. That covers every order that can be
/// counted.
const ALWAYS_FACTORED_BITS: u32 = 180;

/// The second stage reaches this many times as far as the first.
const REACH: u32 = 50;

/// The giant step of the second stage, `2·3·5·7`.
const WHEEL: u32 = 210;

/// A proper divisor of an odd composite number, or `None` after a bounded effort.
pub(super) fn divisor(n: &Integer, control: &Control<'_>) -> Result<Option<Integer>> {
    let repeats = if n.bits() <= ALWAYS_FACTORED_BITS { usize::MAX } else { 0 };
    let levels = LEVELS.into_iter().chain(iter::repeat_n(LEVELS[LEVELS.len() - 1], repeats));
    // Products cost more on a long number, so it gets fewer curves.
    let thinning = (n.bits() as usize / 256).pow(2).max(1);
    let mut sigma = 6;
    for (level, (bound, curves)) in levels.enumerate() {
        let primes = small_primes(bound);
        let found = control.find(curves.div_ceil(thinning), &|index| {
            control.progress(Stage::Factoring, level as f64 / (level + 2) as f64)?;
            Ok(try_curve(n, (sigma + index) as u64, &primes, bound))
        })?;
        if found.is_some() {
            return Ok(found);
        }
        sigma += curves;
    }
    Ok(None)
}

/// `(X : Z)`.
type Point = [BoxedMontyForm; 2];

/// `y² = x³ + A·x² + x` up to a twist, with `(A + 2)/4 = numerator/denominator`.
struct Curve {
    numerator: BoxedMontyForm,
    denominator: BoxedMontyForm,
}

impl Curve {
    fn double(&self, [x, z]: &Point) -> Point {
        let (plus, minus) = ((x + z).square(), (x - z).square());
        let (cross, scaled) = (&plus - &minus, minus * &self.denominator);
        [plus * &scaled, (scaled + &cross * &self.numerator) * cross]
    }

    /// `k·point` by the ladder, for a positive `k`.
    fn multiple(&self, point: &Point, k: u32) -> Point {
        let (mut low, mut high) = (point.clone(), self.double(point));
        for bit in (0..k.ilog2()).rev() {
            let middle = sum(&low, &high, point);
            (low, high) = match (k >> bit) & 1 {
                0 => (self.double(&low), middle),
                _ => (middle, self.double(&high)),
            };
        }
        low
    }
}

fn sum([x1, z1]: &Point, [x2, z2]: &Point, difference: &Point) -> Point {
    let (left, right) = ((x1 - z1) * (x2 + z2), (x1 + z1) * (x2 - z2));
    [(&left + &right).square() * &difference[1], (left - right).square() * &difference[0]]
}

fn try_curve(n: &Integer, sigma: u64, primes: &[u32], bound: u32) -> Option<Integer> {
    let params = BoxedMontyParams::new_vartime(n.magnitude().as_odd_vartime()?.clone());
    let reduce = |value: Integer| {
        let value: BoxedUint = (value % n).magnitude().resize(params.bits_precision());
        BoxedMontyForm::new(value, &params)
    };
    let common = |value: &BoxedMontyForm| Integer::new(false, value.retrieve()).gcd(n);
    let proper = |divisor: Integer| (divisor != *n).then_some(divisor);

    let (u, v) = (Integer::from(sigma).pow(2) - 5, Integer::from(sigma) * 4);
    let curve = Curve {
        numerator: reduce((&v - &u).pow(3) * (&u * 3 + &v)),
        denominator: reduce(u.pow(3) * &v * 16),
    };
    let mut point = [reduce(u.pow(3)), reduce(v.pow(3))];
    for chunk in primes.chunks(32) {
        for &prime in chunk {
            point = curve.multiple(&point, prime.pow(bound.ilog(prime)));
        }
        let divisor = common(&point[1]);
        if !divisor.is_one() {
            return proper(divisor);
        }
    }

    // One more prime i·WHEEL ± j in the order makes the abscissas of two multiples meet.
    let units = (1..WHEEL / 2).filter(|j| [2, 3, 5, 7].iter().all(|prime| j % prime != 0));
    let babies: Vec<Point> = units.map(|j| curve.multiple(&point, j)).collect();
    let stride = curve.multiple(&point, WHEEL);
    let (mut giant, mut next) = (stride.clone(), curve.double(&stride));
    let mut product = BoxedMontyForm::one(&params);
    for _ in 0..(bound * REACH).div_ceil(WHEEL) {
        for [x, z] in &babies {
            product *= x * &giant[1] - z * &giant[0];
        }
        let after = sum(&next, &stride, &giant);
        giant = mem::replace(&mut next, after);
    }
    proper(common(&product)).filter(|divisor| !divisor.is_one())
}
