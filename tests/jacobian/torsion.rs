//! Torsion on any equation, against whole groups and against the quintic over a field with a root.

use std::collections::HashSet;

use genus2::curve::{Equation, Model, ModelPoint};
use genus2::field::{Field, Ring};
use genus2::poly::{ExtensionField, PolyRing};
use genus2::torsion::{PairingError, Psi, Support};
use genus2::{Class, Error, Jacobian};

use crate::common::rng;
use crate::reference::all_classes;
use crate::{
    Word, field, has_root, integers, jacobian, random_jacobian, random_rootless, small_jacobians,
};

/// Sextics without a root on which the systems degenerate: even ones, and squares plus a constant
/// or a line, where classes of order 3 meet infinity.
fn special_sextics(p: u64, count: usize) -> Vec<Jacobian<Word>> {
    let (field, mut rng) = (field(p), rng(p));
    let ring = PolyRing::new(field.clone());
    let mut found = Vec::new();
    while found.len() < 4 * count {
        let [a, b, c, d, e] = [(); 5].map(|()| field.random(&mut rng));
        let square = ring.scale(&ring.square(&ring.poly([a, b, c, field.one()])), &d);
        let line = ring.poly([a, field.one()]);
        let g = match found.len() % 4 {
            0 => ring.translate(
                &ring.poly([a, b, c, d].into_iter().flat_map(|c| [c, field.zero()])),
                &e,
            ),
            1 => ring.add(&square, &ring.constant(e)),
            2 => ring.add(&square, &ring.mul(&line, &ring.square(&ring.scale(&line, &e)))),
            _ => ring.poly([a, field.zero(), field.zero(), b, field.zero(), field.zero(), c]),
        };
        let jacobian = Equation::new(field.clone(), g.coefficients(), &[]).map(Jacobian::new);
        found.extend(jacobian.ok().filter(|jacobian| !has_root(jacobian)));
    }
    found
}

fn has_order<F: Field>(class: &Class<F>, n: u32) -> bool {
    (1..=n).all(|k| (class * i64::from(k)).is_identity() == (k == n))
}

#[test]
fn rational_torsion_is_what_n_kills() {
    let special = [5, 7, 11, 13].into_iter().flat_map(|p| special_sextics(p, 3));
    for jacobian in small_jacobians().into_iter().chain(special) {
        let classes = all_classes(&jacobian);
        for n in 2..=4 {
            let group = jacobian.torsion().rational(n).unwrap();
            let killed: HashSet<_> =
                classes.iter().filter(|&c| (c * i64::from(n)).is_identity()).collect();
            assert_eq!(group.divisors().iter().collect::<HashSet<_>>(), killed, "{jacobian:?}");
            assert_eq!(group.divisors().len(), killed.len());
            assert_eq!(group.structure().iter().product::<u32>() as usize, killed.len());
            for (class, &order) in group.divisors().iter().zip(group.orders()) {
                assert!(has_order(class, order));
            }
            let last = group.divisors().last().unwrap();
            let terms = group.coordinates(&jacobian, last).unwrap().into_iter().zip(group.basis());
            assert_eq!(
                &terms.fold(jacobian.identity(), |sum, (k, b)| sum + b * i64::from(k)),
                last
            );
        }
    }
}

/// Checks the orbits of order `n`, and that `ψn²` is the product of `T − u1` over them. Returns the
/// number of classes, and of those with a point at infinity.
fn check_orbits(jacobian: &Jacobian<Word>, n: u32) -> [usize; 2] {
    let (torsion, ring) = (jacobian.torsion(), PolyRing::new(jacobian.field().clone()));
    let (mut counts, mut product) = ([0; 2], ring.one());
    for orbit in torsion.geometric(n).unwrap().orbits() {
        let (extension, classes) = (orbit.curve().field(), orbit.divisors());
        assert!(has_order(&classes[0], n), "{jacobian:?}");
        assert_eq!(classes.iter().collect::<HashSet<_>>().len(), extension.relative_degree());
        let triple = classes[0].mumford();
        assert!(orbit.curve().class_of_degree(&triple.u, &triple.v, triple.degree).is_ok());
        counts[0] += classes.len();
        if triple.u.len() < 3 {
            counts[1] += classes.len();
            continue;
        }
        let over = PolyRing::new(extension.clone());
        let factor =
            |class: &Class<_>| over.poly([extension.neg(&class.mumford().u[1]), extension.one()]);
        let norm = classes.iter().fold(over.one(), |norm, class| over.mul(&norm, &factor(class)));
        let norm = norm.coefficients().iter().map(|c| extension.to_base(c).unwrap());
        product = ring.mul(&product, &ring.poly(norm));
    }
    if n > 2 && torsion.model() == jacobian.equation() {
        let psi = torsion.division_polynomial(Psi::of_order(n).unwrap()).unwrap();
        assert_eq!(ring.square(&psi), product, "{jacobian:?}");
    }
    counts
}

#[test]
fn geometric_torsion_is_complete_and_gives_the_division_polynomials() {
    let (mut rng, mut at_infinity) = (rng(4), [0; 5]);
    for p in [5, 7, 13] {
        let mut curves = special_sextics(p, 2);
        curves.extend([random_rootless(&field(p), &mut rng), random_jacobian(&field(p), &mut rng)]);
        for (jacobian, (n, size)) in
            curves.iter().flat_map(|j| [(2, 15), (3, 80), (4, 240)].map(|n| (j, n)))
        {
            let [all, infinite] = check_orbits(jacobian, n);
            assert_eq!(all, size, "{jacobian:?}");
            at_infinity[n as usize] += infinite;
        }
    }
    assert!(at_infinity[3] > 0 && at_infinity[4] > 0);
}

/// The 3-rank is the rank of the square of the Cartier–Manin matrix.
#[test]
fn order_three_in_characteristic_three_follows_the_rank() {
    let (field, mut seen) = (field(3), HashSet::new());
    for index in 0..3i64.pow(7) {
        let g = [0, 1, 2, 3, 4, 5, 6].map(|i| index / 3i64.pow(i) % 3);
        let Ok(equation) = Equation::new(field.clone(), &integers(&field, &g), &[]) else {
            continue;
        };
        let (trace, determinant) = ((g[2] + g[4]) % 3, (g[2] * g[4] - g[1] * g[5]) % 3);
        let size = if determinant != 0 { 8 } else { 2 * usize::from(trace != 0) };
        assert_eq!(check_orbits(&equation.into(), 3)[0], size, "{g:?}");
        seen.insert(size);
    }
    assert_eq!(seen.len(), 3);
    let [all, _] = check_orbits(&jacobian(3, &[2, 1, 0, 0, 0, 0, 1], &[]), 4);
    assert_eq!(all, 240);
}

#[test]
fn order_three_in_characteristic_three_over_a_larger_field() {
    let (base, mut rng) = (field(3), rng(5));
    let modulus = PolyRing::new(base.clone()).poly(integers(&base, &[1, 0, 1]));
    let field = ExtensionField::new(base, &modulus).unwrap();
    let mut nontrivial = 0;
    for _ in 0..12 {
        let jacobian = random_jacobian(&field, &mut rng);
        let killed = all_classes(&jacobian).into_iter().filter(|class| (3 * class).is_identity());
        let group = jacobian.torsion().rational(3).unwrap();
        assert_eq!(group.divisors().iter().cloned().collect::<HashSet<_>>(), killed.collect());
        nontrivial += group.structure().len();
    }
    assert!(nontrivial > 0);
}

#[test]
fn a_curve_with_a_root_is_solved_on_its_canonical_model() {
    let jacobian = jacobian(1009, &[0, 3, 1, 4, 1, 5, 9], &[]);
    let model = Model::new(jacobian.equation().clone()).unwrap();
    let (ours, canonical) = (jacobian.torsion(), genus2::torsion::Torsion::new(model.curve()));
    assert_eq!(*ours.model(), Equation::from(model.curve()));
    assert_eq!(ours.division_polynomial(Psi::Four), canonical.division_polynomial(Psi::Four));
}

#[test]
fn the_pairing_is_perfect_on_a_sextic_without_a_root() {
    let is_full = |j: &Jacobian<Word>| j.torsion().rational(3).unwrap().structure() == [3; 4];
    let family = (0..43 * 43).map(|i| [1 + i % 42, 0, 0, i / 43, 0, 0, 1]);
    let equation = |f: [i64; 7]| Equation::new(field(43), &integers(&field(43), &f), &[]).ok();
    let mut family = family.filter_map(equation).map(Jacobian::new);
    let jacobian = family.find(|j| !has_root(j) && is_full(j)).unwrap();

    let group = jacobian.torsion().rational(3).unwrap();
    let basis = jacobian.symplectic_basis(3, group.basis()).unwrap();
    assert_ne!(*basis.root_of_unity(), field(43).one());
    for class in group.divisors().iter().step_by(7) {
        let terms = basis.coordinates(class).unwrap().into_iter().zip(basis.classes());
        assert_eq!(&terms.fold(jacobian.identity(), |sum, (k, b)| sum + b * i64::from(k)), class);
    }
    let [p, _, q, _] = basis.classes();
    assert_eq!(jacobian.weil_pairing(p, q, &[3]).as_ref(), Ok(basis.root_of_unity()));
    assert_eq!(jacobian.weil_pairing(p, q, &[2]), Err(PairingError::NotTorsion));
    let stranger = crate::jacobian(43, &[1, 1, 0, 0, 0, 0, 1], &[]).identity();
    assert_eq!(jacobian.weil_pairing(p, &stranger, &[3]), Err(Error::CurveMismatch.into()));
}

#[test]
fn supports_give_the_class_back() {
    for jacobian in small_jacobians().into_iter().filter(|j| j.equation().degree() == 6).step_by(7)
    {
        for class in all_classes(&jacobian).into_iter().skip(1) {
            let Support::Rational(affine) = class.support() else { continue };
            let mut points = class.points_at_infinity();
            points.extend(affine.into_iter().map(|(x, y)| ModelPoint::Affine { x, y }));
            assert_eq!(points.len(), 2);
            assert_eq!(jacobian.class_of_points(&points[0], &points[1]), Ok(class));
        }
    }
}
