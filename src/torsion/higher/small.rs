//! Torsion over a small field, from the order of the group.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use crate::field::Field;
use crate::model::{Class, Jacobian};
use crate::poly::SplitMix;
use crate::torsion::count::{count_points, count_points_over_square, size};
use crate::torsion::primes::prime_factors;
use crate::torsion::span::extend;

/// Up to this size of field, [`group_order`] never fails.
pub(super) const ALWAYS_COUNTED: u64 = 1 << 12;

/// The most classes that are listed to tell whether one more is independent of them.
const MOST_LISTED: i64 = 1 << 14;

/// The order of the group, in about `q` steps. It is `None` if only a large prime, of which the group
/// has rank 2 or more, would tell.
pub(super) fn group_order<F: Field>(jacobian: &Jacobian<F>) -> Option<i64> {
    let q = size(jacobian.field()) as i64;
    let points = count_points(jacobian.equation());
    // The order is q² + 1 − (q + 1)·s₁ + s₂, where 2|s₁|√q − 2q ≤ s₂ ≤ s₁²/4 + 2q.
    let s1 = q + 1 - points;
    let [lowest, highest] = [(4 * s1 * s1 * q).isqrt() - 2 * q, s1 * s1 / 4 + 2 * q]
        .map(|s2| q * q + 1 - (q + 1) * s1 + s2);
    let over_square = || count_points_over_square(jacobian.equation());
    order_between(jacobian, lowest.max(1), highest)
        .or_else(|| (q as u64 <= ALWAYS_COUNTED).then(|| (points * points + over_square()) / 2 - q))
}

/// The one multiple of a subgroup's size within bounds on the order. One class generates such a
/// subgroup on most curves, and a few do on supersingular ones.
fn order_between<F: Field>(jacobian: &Jacobian<F>, lowest: i64, highest: i64) -> Option<i64> {
    let (mut sylow, mut rng) = (BTreeMap::<i64, Vec<Generator<F>>>::new(), SplitMix::default());
    for _ in 0..16 {
        let class = jacobian.random(&mut rng);
        let multiple = multiple_of_order(&class, lowest, highest - lowest)?;
        for prime in prime_factors(multiple as u64).into_iter().map(|prime| prime as i64) {
            let basis = sylow.entry(prime).or_default();
            if prime.saturating_pow(basis.len() as u32) <= MOST_LISTED {
                insert(basis, &class * (multiple / prime.pow(valuation(multiple, prime))), prime);
            }
        }
        let size: i64 = sylow.iter().map(|(prime, basis)| prime.pow(total_height(basis))).product();
        let largest = highest - highest % size;
        if largest - size < lowest {
            return Some(largest);
        }
    }
    None
}

/// A positive number that kills `class`, by baby and giant steps. There is one if any lies between
/// `lowest` and `lowest + width`.
fn multiple_of_order<F: Field>(class: &Class<F>, lowest: i64, width: i64) -> Option<i64> {
    let (ring, stride) = (class.jacobian().equation().ring(), width.isqrt() + 1);
    let compare = |a: &Class<F>, b: &Class<F>| match (a.pair(), b.pair()) {
        (Some(a), Some(b)) => ring.compare(&a.u, &b.u).then_with(|| ring.compare(&a.v, &b.v)),
        (a, b) => a.is_some().cmp(&b.is_some()),
    };
    let steps = iter::successors(Some(class.jacobian().identity()), |last| Some(last - class));
    let mut babies: Vec<_> = (0..stride).zip(steps).collect();
    babies.sort_by(|a, b| compare(&a.1, &b.1));
    let leap = class * stride;
    let giants = iter::successors(Some(class * lowest), |last| Some(last + &leap));
    (0..stride).zip(giants).find_map(|(index, giant)| {
        let place = babies.binary_search_by(|(_, baby)| compare(baby, &giant)).ok()?;
        Some(lowest + index * stride + babies[place].0)
    })
}

/// How often `prime` divides a positive number.
fn valuation(number: i64, prime: i64) -> u32 {
    let quotients =
        iter::successors(Some(number), |rest| (rest % prime == 0).then(|| rest / prime));
    quotients.count() as u32 - 1
}

/// The classes that `prime^exponent` kills, in a group of this order.
pub(super) fn torsion<F: Field>(
    jacobian: &Jacobian<F>,
    order: i64,
    prime: i64,
    exponent: u32,
) -> Vec<Class<F>> {
    let valuation = valuation(order, prime);
    let (mut basis, mut rng) = (Vec::<Generator<F>>::new(), SplitMix::default());
    while total_height(&basis) < valuation {
        insert(&mut basis, jacobian.random(&mut rng) * (order / prime.pow(valuation)), prime);
    }
    basis.iter().fold(vec![jacobian.identity()], |group, Generator { class, height, .. }| {
        let kept = exponent.min(*height);
        extend(group, &(class * prime.pow(height - kept)), prime.pow(kept))
    })
}

/// A class of order `prime^height`, and its multiple of prime order.
struct Generator<F: Field> {
    class: Class<F>,
    height: u32,
    foot: Class<F>,
}

/// The exponent of the prime in the size of the group that independent generators generate.
fn total_height<F: Field>(basis: &[Generator<F>]) -> u32 {
    basis.iter().map(|generator| generator.height).sum()
}

/// Enlarges independent generators so that they generate `class` too.
fn insert<F: Field>(basis: &mut Vec<Generator<F>>, mut class: Class<F>, prime: i64) {
    while !class.is_identity() {
        let ladder = iter::successors(Some(class.clone()), |a| Some(a * prime));
        let (height, foot) =
            (1..).zip(ladder.take_while(|a| !a.is_identity())).last().expect("not zero");
        let start = vec![class.jacobian().identity()];
        let feet = basis.iter().fold(start, |span, generator| extend(span, &generator.foot, prime));
        let Some(place) = feet.iter().position(|known| *known == foot) else {
            return basis.push(Generator { class, height, foot });
        };
        let digit = |index: usize| place as i64 / prime.pow(index as u32) % prime;
        let involved = (0..basis.len()).filter(|&index| digit(index) != 0);
        match involved
            .clone()
            .filter(|&i| basis[i].height < height)
            .min_by_key(|&i| basis[i].height)
        {
            Some(i) => {
                class = core::mem::replace(&mut basis[i], Generator { class, height, foot }).class
            }
            None => involved.for_each(|i| {
                class -= &basis[i].class * (digit(i) * prime.pow(basis[i].height - height));
            }),
        }
    }
}
