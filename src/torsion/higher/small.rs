//! Torsion over a small field, from the order of the group.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use crate::field::Field;
use crate::model::{Class, Jacobian};
use crate::poly::SplitMix;
use crate::torsion::count::{count_points, count_points_over_square, size};
use crate::torsion::span::extend;

/// Up to this size of field, [`group_order`] never fails.
pub(super) const ALWAYS_COUNTED: u64 = 1 << 12;

/// The order of the group, in about `q` steps. It is `None` if the exponent of the group is too
/// small to tell, as on supersingular curves.
pub(super) fn group_order<F: Field>(jacobian: &Jacobian<F>) -> Option<i64> {
    let (q, mut rng) = (size(jacobian.field()) as i64, SplitMix::default());
    let points = count_points(jacobian.equation());
    // The order is q² + 1 − (q + 1)·s₁ + s₂, where −2q ≤ s₂ ≤ 6q.
    let lowest = (q - 1).pow(2) - (q + 1) * (q + 1 - points);
    let mut classes = (0..16).map(|_| jacobian.random(&mut rng));
    if let Some(mut orders) = classes.find_map(|class| multiples_of_order(&class, lowest, 8 * q)) {
        classes.for_each(|class| orders.retain(|&order| (&class * order).is_identity()));
        if let [order] = orders[..] {
            return Some(order);
        }
    }
    let over_square = || count_points_over_square(jacobian.equation());
    (q as u64 <= ALWAYS_COUNTED).then(|| (points * points + over_square()) / 2 - q)
}

/// The numbers that kill `class`, from `lowest` to `lowest + width` at least, by baby and giant steps.
/// It is `None` if the order of the class is below the number of steps.
fn multiples_of_order<F: Field>(class: &Class<F>, lowest: i64, width: i64) -> Option<Vec<i64>> {
    let (ring, stride) = (class.jacobian().equation().ring(), width.isqrt() + 1);
    let compare = |a: &Class<F>, b: &Class<F>| match (a.pair(), b.pair()) {
        (Some(a), Some(b)) => ring.compare(&a.u, &b.u).then_with(|| ring.compare(&a.v, &b.v)),
        (a, b) => a.is_some().cmp(&b.is_some()),
    };
    let steps = iter::successors(Some(class.jacobian().identity()), |last| Some(last - class));
    let mut babies: Vec<_> = (0..stride).zip(steps).collect();
    if babies[1..].iter().any(|(_, baby)| baby.is_identity()) {
        return None;
    }
    babies.sort_by(|a, b| compare(&a.1, &b.1));
    let leap = class * stride;
    let giants = (0..stride).zip(iter::successors(Some(class * lowest), |last| Some(last + &leap)));
    let found = giants.filter_map(|(index, giant)| {
        let place = babies.binary_search_by(|(_, baby)| compare(baby, &giant)).ok()?;
        Some(lowest + index * stride + babies[place].0)
    });
    Some(found.collect())
}

/// The classes that `prime^exponent` kills, in a group of this order.
pub(super) fn torsion<F: Field>(
    jacobian: &Jacobian<F>,
    order: i64,
    prime: i64,
    exponent: u32,
) -> Vec<Class<F>> {
    let valuation = (1..).take_while(|&k| order % prime.pow(k) == 0).count() as u32;
    let (mut basis, mut rng) = (Vec::<Generator<F>>::new(), SplitMix::default());
    while basis.iter().map(|generator| generator.height).sum::<u32>() < valuation {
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
