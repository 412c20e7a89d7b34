//! The group that some classes generate, and a basis of a group.

use alloc::vec;
use alloc::vec::Vec;

use super::primes::prime_factors;
use crate::Class;
use crate::field::Field;

/// The sums of each of `group` and each of `0, class, …, (order − 1)·class`, the latter slowest.
pub(super) fn extend<F: Field>(
    mut group: Vec<Class<F>>,
    class: &Class<F>,
    order: i64,
) -> Vec<Class<F>> {
    for index in 0..group.len() * (order as usize - 1) {
        group.push(&group[index] + class);
    }
    group
}

/// A basis, by ascending order, of the group whose sorted classes and their orders are given.
///
/// Classes are independent exactly when their multiples of prime order are. Taking the highest
/// order first makes a maximal independent set generate.
pub(super) fn choose_basis<F: Field>(classes: &[(u32, Class<F>)]) -> Vec<(u32, Class<F>)> {
    let (mut basis, mut generated) = (Vec::new(), 1);
    let primes = prime_factors(classes.len() as u64).into_iter();
    let mut spans: Vec<_> =
        primes.map(|prime| (prime as i64, vec![classes[0].1.clone()])).collect();
    let by_falling_order = classes[1..].chunk_by(|a, b| a.0 == b.0).rev().flatten();
    for (order, class) in by_falling_order {
        let size = i64::from(*order);
        let foot = |prime: i64| (size % prime == 0).then(|| class * (size / prime));
        if spans.iter().any(|(prime, span)| foot(*prime).is_some_and(|foot| span.contains(&foot))) {
            continue;
        }
        basis.push((*order, class.clone()));
        generated *= *order as usize;
        if generated == classes.len() {
            break;
        }
        for (prime, span) in &mut spans {
            if let Some(foot) = foot(*prime) {
                *span = extend(core::mem::take(span), &foot, *prime);
            }
        }
    }
    basis.sort_by_key(|(order, _)| *order);
    basis
}
