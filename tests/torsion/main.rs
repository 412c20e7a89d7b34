//! Division polynomials and torsion, against known answers, whole groups and the group law.
#![cfg(feature = "alloc")]

#[path = "../common/mod.rs"]
mod common;
mod geometric;
mod higher;
mod interface;
#[cfg(feature = "vectors")]
mod known_answers;
mod small_groups;

use genus2::field::{Field, QuadraticField, Ring};
use genus2::poly::PolyRing;
use genus2::torsion::Subgroup;
use genus2::{Curve, Divisor};

use common::Small;

/// `F_p²`, with the first irreducible modulus `i² + i + b`.
fn quadratic_field(p: u128) -> QuadraticField<Small> {
    let base = common::small_field(p);
    (0..)
        .find_map(|b| QuadraticField::new(base.clone(), [base.integer(b), base.one()]).ok())
        .unwrap()
}

fn curve<F: Field>(field: &F, f: [i64; 5]) -> Curve<F> {
    Curve::new(field.clone(), f.map(|c| field.integer(c))).unwrap()
}

/// The orders that the library lists on this curve.
fn orders<F: Field>(curve: &Curve<F>) -> impl Iterator<Item = u32> {
    let field = curve.field();
    (2..=4).filter(|&n| n != 3 || field.integer(3) != field.zero())
}

/// `class, 2·class, …`, up to the identity or four of them.
fn multiples<F: Field>(curve: &Curve<F>, class: &Divisor<F>) -> Vec<Divisor<F>> {
    let next =
        |last: &Divisor<F>| (!last.is_identity()).then(|| curve.add_vartime(last, class).unwrap());
    std::iter::successors(Some(class.clone()), next).take(4).collect()
}

/// The order of a class, if it is at most four.
fn order<F: Field>(curve: &Curve<F>, class: &Divisor<F>) -> Option<u32> {
    multiples(curve, class).iter().position(Divisor::is_identity).map(|index| index as u32 + 1)
}

#[track_caller]
fn assert_same_classes<F: Field>(found: &[Divisor<F>], expected: &[Divisor<F>], context: &str) {
    assert_eq!(found.len(), expected.len(), "{context}");
    for class in expected {
        assert!(found.contains(class), "{context}: {class:?} is missing");
    }
}

/// Checks the orders, the sorting, and that the basis yields each class exactly once.
fn check_subgroup<F: Field>(curve: &Curve<F>, group: &Subgroup<F>, context: &str) {
    let true_orders = |classes: &[Divisor<F>]| -> Vec<u32> {
        classes.iter().map(|class| order(curve, class).unwrap()).collect()
    };
    assert_eq!(group.orders(), true_orders(group.divisors()), "{context}");
    assert_eq!(group.structure(), true_orders(group.basis()), "{context}");
    assert!(group.structure().is_sorted() && !group.structure().contains(&1), "{context}");

    let ring = PolyRing::new(curve.field().clone());
    let keys = group.divisors().iter().zip(group.orders());
    let keys =
        keys.map(|(class, n)| (n, ring.poly(class.u().clone()), ring.poly(class.v().clone())));
    let ascending = keys.is_sorted_by(|a, b| {
        a.0.cmp(b.0).then(ring.compare(&a.1, &b.1)).then(ring.compare(&a.2, &b.2)).is_lt()
    });
    assert!(ascending, "{context}");

    let span = group.basis().iter().fold(vec![curve.identity()], |span, generator| {
        let shift = |step| span.iter().map(move |class| curve.add_vartime(class, &step).unwrap());
        multiples(curve, generator).into_iter().flat_map(shift).collect()
    });
    assert_same_classes(&span, group.divisors(), context);
}
