//! Orders worth a try before any count. A guess that kills a class still has to be proved.

use alloc::vec::Vec;

use super::classes::{kills, times};
use super::frobenius::field_size;
use super::{Frobenius, Integer};
use crate::Class;
use crate::field::Field;
use crate::groups::{Bk128, Generic128, Jac1271, Parameters, Scalar};

/// Over smaller fields a count is as quick as the guesses.
const LEAST_BITS: u32 = 24;

/// Over larger fields the guesses would hold up a refusal for seconds.
const MOST_BITS: u32 = 1600;

/// The order of a named group, of its twist or of a supersingular Jacobian, if one kills the class.
pub(super) fn annihilator<F: Field>(class: &Class<F>) -> Option<Integer> {
    let q = field_size(class.jacobian().field());
    if !(LEAST_BITS..=MOST_BITS).contains(&q.bits()) {
        return None;
    }
    let named = [named::<Jac1271>(&q), named::<Generic128>(&q), named::<Bk128>(&q)];
    let mut orders = named.iter().flatten().flat_map(|chi| [chi.order(), chi.twist_order()]);
    orders.find(|order| kills(order, class)).or_else(|| supersingular(&q, class))
}

/// The polynomials over `F_q` that have the order of this group.
fn named<G: Parameters>(q: &Integer) -> Vec<Frobenius> {
    let order = Integer::from_limbs(Scalar::<G>::ORDER.as_limbs()) * Integer::from(G::COFACTOR);
    if field_size(G::curve().field()) == *q { Frobenius::with_order(q, &order) } else { Vec::new() }
}

/// The roots of `χ` are `√q` times roots of unity. So `s2 = b·q`, and `s1 = a·unit` where the unit
/// is `√q`, `√(5q)` or zero. Three multiples of the class serve for all `a` and `b`.
fn supersingular<F: Field>(q: &Integer, class: &Class<F>) -> Option<Integer> {
    let unit = q.exact_sqrt().or_else(|| (q * 5).exact_sqrt()).unwrap_or(0.into());
    let per_b = times(class, q);
    let (base, per_a) = (times(&per_b, q) + class, times(&(&per_b + class), &unit));
    let reach = if unit.is_zero() { 0 } else { 4 };
    let mut pairs = (-reach..=reach).flat_map(|a| (-2..=6).map(move |b| (a, b)));
    pairs.find_map(|(a, b)| {
        let chi = Frobenius { q: q.clone(), s1: &unit * a, s2: q * b };
        (chi.obeys_weil() && &base + &per_b * b == &per_a * a).then(|| chi.order())
    })
}
