//! Orders worth a try before any count. A guess that kills a class still has to be proved.

use alloc::vec::Vec;

use super::frobenius::field_size;
use super::{Frobenius, Integer};
use crate::groups::{Bk128, Generic128, Jac1271, Parameters, Scalar};

/// Over smaller fields a count is as quick as the guesses.
const LEAST_BITS: u32 = 24;

/// The orders over `F_q` of the named groups, of their twists and of supersingular Jacobians.
pub(super) fn orders(q: &Integer) -> Vec<Integer> {
    if q.bits() < LEAST_BITS {
        return Vec::new();
    }
    let named = [named::<Jac1271>(q), named::<Generic128>(q), named::<Bk128>(q)];
    let polynomials = named.into_iter().flatten().flat_map(|chi| [chi.twist(), chi]);
    let mut orders: Vec<_> = polynomials.chain(supersingular(q)).map(|chi| chi.order()).collect();
    orders.sort_unstable();
    orders.dedup();
    orders
}

fn named<G: Parameters>(q: &Integer) -> Vec<Frobenius> {
    let order = Integer::from_limbs(Scalar::<G>::ORDER.as_limbs()) * Integer::from(G::COFACTOR);
    if field_size(G::curve().field()) == *q { Frobenius::with_order(q, &order) } else { Vec::new() }
}

/// The roots are `√q` times roots of unity. So `q` divides `s2`, and `s1²` is `q` times a square,
/// or else `5q` in characteristic 5.
fn supersingular(q: &Integer) -> impl Iterator<Item = Frobenius> {
    let unit = q.exact_sqrt().or_else(|| (q * 5).exact_sqrt());
    let traces: Vec<Integer> =
        unit.map_or([0.into()].into(), |unit| (-4..=4).map(|a| &unit * a).collect());
    let with_trace = move |s1: Integer| {
        (-2..=6).map(move |b| Frobenius { q: q.clone(), s1: s1.clone(), s2: q * b })
    };
    traces.into_iter().flat_map(with_trace).filter(Frobenius::obeys_weil)
}
