//! The orders from 5 to 20, against known answers and the definitions.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;

use genus2::curve::Equation;
use genus2::field::{Field, Ring};
use genus2::poly::PolyRing;
use genus2::torsion::{Psi, Subgroup, TorsionError};
use genus2::{Class, Jacobian};

use crate::common::{Small, rng, small_field};
use crate::quadratic_field;

fn jacobian(p: u128, g: &[i64]) -> Jacobian<Small> {
    let field = small_field(p);
    let g: Vec<_> = g.iter().map(|&c| field.integer(c)).collect();
    Jacobian::new(Equation::new(field, &g, &[]).unwrap())
}

fn random_jacobians(p: u128) -> impl Iterator<Item = Jacobian<Small>> {
    let (field, mut rng) = (small_field(p), rng(p as u64));
    let sextics = std::iter::repeat_with(move || {
        Equation::new(field.clone(), &[(); 7].map(|()| field.random(&mut rng)), &[])
    });
    sextics.flatten().map(Jacobian::new)
}

fn order<F: Field>(class: &Class<F>) -> u32 {
    let multiples = std::iter::successors(Some(class.clone()), |last| Some(last + class));
    multiples.take(20).position(|multiple| multiple.is_identity()).unwrap() as u32 + 1
}

/// Checks the orders, and that the basis has invariant factors and yields each class once.
fn classes_of(group: &Subgroup<Small, Jacobian<Small>>) -> HashSet<Class<Small>> {
    assert!(group.divisors().iter().map(order).eq(group.orders().iter().copied()));
    assert!(group.basis().iter().map(order).eq(group.structure().iter().copied()));
    assert!(group.structure().windows(2).all(|pair| pair[1] % pair[0] == 0));
    let mut span = vec![group.divisors()[0].clone()];
    for generator in group.basis() {
        for index in 0..span.len() * (order(generator) as usize - 1) {
            span.push(&span[index] + generator);
        }
    }
    let classes = HashSet::from_iter(group.divisors().iter().cloned());
    assert!(span.len() == group.divisors().len() && span.len() == classes.len());
    assert_eq!(classes, HashSet::from_iter(span));
    classes
}

#[test]
fn tiny_groups_give_up_all_their_torsion() {
    let special = [jacobian(5, &[0, -1, 0, 0, 0, 1]), jacobian(11, &[1, 0, 0, 0, 0, 0, 1])];
    let random = [3, 5, 7].into_iter().flat_map(|p| random_jacobians(p).take(4));
    for jacobian in random.chain(special) {
        let mut rng = rng(1);
        let all: HashSet<_> = (0..2500).map(|_| jacobian.random(&mut rng)).collect();
        for n in 2..=20 {
            let killed = all.iter().filter(|class| (*class * i64::from(n)).is_identity());
            let group = jacobian.torsion().rational(n).unwrap();
            assert_eq!(classes_of(&group), killed.cloned().collect(), "{n} on {jacobian:?}");
        }
    }
}

/// Checks that the orbits hold distinct classes of order `n` over their smallest fields, and that
/// they give the division polynomial. Returns the number of classes.
fn check_orbits<F: Field>(jacobian: &Jacobian<F>, n: u32) -> usize {
    let model = Jacobian::new(jacobian.torsion().model().clone());
    let (torsion, ring) = (model.torsion(), PolyRing::new(model.field().clone()));
    let all = torsion.geometric(n).unwrap();
    let mut square = ring.one();
    for orbit in all.orbits() {
        assert_eq!(order(orbit.representative()), n);
        assert_eq!(HashSet::<_>::from_iter(orbit.divisors()).len(), orbit.degree());
        let field = orbit.curve().field();
        let above = PolyRing::new(field.clone());
        let affine =
            orbit.divisors().iter().map(|class| class.mumford().u).filter(|u| u.len() == 3);
        let norm = affine.fold(above.one(), |product, u| {
            above.mul(&product, &above.poly([field.neg(&u[1]), field.one()]))
        });
        let norm = ring.poly(norm.coefficients().iter().map(|c| field.to_base(c).unwrap()));
        square = ring.mul(&square, &norm);
    }
    if let Ok(psi) = Psi::of_order(n) {
        assert!(ring.square(&torsion.division_polynomial(psi).unwrap()) == square, "{jacobian:?}");
    }
    all.orbits().iter().map(|orbit| orbit.degree()).sum()
}

#[test]
fn orbits_are_complete_on_curves_with_automorphisms() {
    // The first has single points and repeated points of order 5. On the others, classes share u1.
    for (p, g) in [
        (1021, &[1, 0, 0, 0, 0, 1][..]),
        (10009, &[1, 0, 0, 0, 0, 0, 1]),
        (11, &[0, -1, 0, 0, 0, 1]),
    ] {
        assert_eq!(check_orbits(&jacobian(p, g), 5), 624);
    }
}

#[test]
fn orbits_are_complete_where_conjugate_classes_share_u1() {
    assert_eq!(check_orbits(&jacobian(3, &[1, 0, 2, 1, 0, 1]), 5), 624);
}

#[test]
fn orbits_are_complete_over_a_small_extension_field() {
    let (field, mut rng) = (quadratic_field(7), rng(49));
    let equation = Equation::new(field.clone(), &[(); 7].map(|()| field.random(&mut rng)), &[]);
    assert_eq!(check_orbits(&Jacobian::new(equation.unwrap()), 5), 624);
}

#[test]
fn orbits_are_complete_on_a_sextic_without_a_root() {
    assert_eq!(check_orbits(&jacobian(163, &[1, 0, 1, 0, 0, 0, 1]), 6), 15 * 80);
}

#[test]
fn the_order_of_the_characteristic_has_each_rank() {
    let curves = random_jacobians(5)
        .take(8)
        .chain([[0, -1, 0, 0, 0, 1], [1, 1, 2, 3, 2, 1]].map(|g| jacobian(5, &g)));
    let counts: HashSet<_> = curves.map(|jacobian| check_orbits(&jacobian, 5)).collect();
    assert_eq!(counts, HashSet::from([0, 4, 24]));
    assert_eq!(check_orbits(&jacobian(7, &[3, 5, 1, 6, 5, 1, 2]), 7), 48);
}

#[test]
#[ignore = "takes many minutes"]
fn orbits_are_complete_on_random_curves() {
    for (p, n, count) in [(3, 5, 8), (7, 5, 8), (101, 5, 4), (1009, 5, 4), (65537, 7, 1), (3, 7, 1)]
    {
        for jacobian in random_jacobians(p).take(count) {
            assert_eq!(check_orbits(&jacobian, n), n.pow(4) as usize - 1);
        }
    }
}

#[test]
fn long_work_reports_progress_and_stops() {
    let jacobian = random_jacobians((1 << 61) - 1).next().unwrap();
    let (reports, limit) = (RefCell::new(Vec::new()), Cell::new(2.0));
    let report = |fraction| reports.borrow_mut().push(fraction);
    let stop = || reports.borrow().last() > Some(&limit.get());
    let torsion = jacobian.torsion().with_progress(&report).with_stop(&stop);
    assert!(torsion.rational(20).is_ok());
    let heard = reports.take();
    assert!(heard.len() > 50 && heard.is_sorted() && heard.last() == Some(&1.0));
    limit.set(0.01);
    assert_eq!(torsion.factor(Psi::Seven).err(), Some(TorsionError::Stopped));
    assert!(reports.take().last() < Some(&0.1));
}
