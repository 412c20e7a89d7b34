//! The polynomials vanish on the torsion, on their documented extraneous zeros, and nowhere else.

use std::collections::BTreeSet;

use genus2::field::{Field, Ring};
use genus2::jacobian::Points;
use genus2::torsion::Torsion;
use genus2::torsion::paper::{
    Mumford, MumfordEquations, PointPair, SupportEquations, has_exact_order,
};
use genus2::{Curve, Divisor};

use crate::common::{all_elements, random_curve, rng, small_field};
use crate::printed::derivative;
use crate::small_groups;

/// The kinds of class that a test has met.
type Seen = BTreeSet<&'static str>;

/// Compares the zeros at one class with the documentation, and returns whether there are any.
fn check<F: Field>(curve: &Curve<F>, class: &Divisor<F>, seen: &mut Seen) -> bool {
    let (field, f) = (curve.field(), curve.coefficients());
    let zero = [field.zero(), field.zero()];
    let [three, four] = [3, 4].map(|n| has_exact_order(curve, class, n).unwrap());
    let Some(at) = Mumford::of(class) else {
        assert!(!three && !four);
        return false;
    };
    let vanishes = |equations: MumfordEquations| equations.evaluate(field, f, &at) == zero;
    let special = four && curve.add_vartime(class, class).unwrap().degree() == 1;
    let [u1, u0, v1, v0] = [&at.u1, &at.u0, &at.v1, &at.v0].map(|c| field.bind(c.clone()));
    let two = *class.v() == zero;
    let branched = (v0.square() - &u1 * &v0 * &v1 + &u0 * v1.square()).get() == zero[0];
    let repeated = (u1.square() - u0.double().double()).get() == zero[0];

    assert!(vanishes(MumfordEquations::Jacobian));
    assert_eq!(vanishes(MumfordEquations::Order3), three || two);
    assert_eq!(vanishes(MumfordEquations::Order4NonSpecial), four && !special || branched);
    assert_eq!(vanishes(MumfordEquations::Order4Special), special || two);
    assert!(!(branched && (three || four)));

    let mut note = |kind, met: bool| seen.extend(met.then_some(kind));
    note("order 2", two);
    note("one branch point", branched && !two);
    note(if repeated { "order 3, repeated" } else { "order 3" }, three);
    note(if repeated { "order 4, repeated" } else { "order 4" }, four && !special);
    note(if repeated { "special, repeated" } else { "special" }, special);

    if let Points::Two((x1, y1), (x2, y2)) = curve.points_vartime(class).unwrap() {
        let crossed = |a, b| field.mul(&derivative(curve, a), &curve.evaluate(b));
        let applies = !repeated && field.add(&crossed(&x1, &x2), &crossed(&x2, &x1)) != zero[0];
        let xy = SupportEquations::Order3.evaluate(field, f, &PointPair { x1, y1, x2, y2 }) == zero;
        assert!(if three || two { xy } else { !xy || !applies });
        note("X and Y, order 3", three);
        note("X and Y, extraneous and repeated", xy && !three && repeated);
        note("X and Y, extraneous and distinct", xy && !three && !two && !repeated);
    }
    three || four || branched
}

#[test]
fn on_whole_small_groups_the_zeros_are_as_documented() {
    let mut seen = Seen::new();
    for (curve, classes) in small_groups(&[3, 5, 7, 11], 25) {
        for class in &classes {
            check(&curve, class, &mut seen);
        }
    }
    assert_eq!(seen.len(), 11, "{seen:?}");
}

#[test]
fn j8_and_j10_vanish_on_the_jacobian_only() {
    for (curve, _) in small_groups(&[3, 5, 7], 2) {
        let (field, elements) = (curve.field(), all_elements(curve.field()));
        let q = elements.len();
        for index in 0..q.pow(4) {
            let [u1, u0, v1, v0] = [0, 1, 2, 3].map(|k| elements[index / q.pow(k) % q]);
            let at = Mumford { u1, u0, v1, v0 };
            let values = MumfordEquations::Jacobian.evaluate(field, curve.coefficients(), &at);
            let valid = curve.divisor(&[u0, u1, field.one()], &[v0, v1]).is_ok();
            assert_eq!(values == [field.zero(); 2], valid);
        }
    }
}

#[test]
#[cfg(feature = "vectors")]
fn the_known_torsion_satisfies_the_polynomials() {
    use crate::common::vectors::{canonical, folder};

    let mut seen = Seen::new();
    for (name, file) in folder("torsion") {
        let curve = canonical(&file, file.field().clone());
        for n in 2..=4 {
            for pair in
                file.curve().unwrap().torsion(n).unwrap().classes().iter().map(|class| class.pair())
            {
                let class = curve.divisor(&pair.u, &pair.v).unwrap();
                assert_eq!(check(&curve, &class, &mut seen), class.degree() == 2, "{name}");
            }
        }
    }
    for kind in ["order 3, repeated", "order 4, repeated", "special, repeated", "X and Y, order 3"]
    {
        assert!(seen.contains(kind), "{kind}");
    }
}

#[test]
fn the_torsion_that_is_found_satisfies_them_and_random_classes_do_not() {
    let (mut rng, mut seen) = (rng(2), Seen::new());
    let field = small_field((1 << 61) - 1);
    for _ in 0..30 {
        let curve = random_curve(&field, &mut rng);
        for n in [3, 4] {
            for class in Torsion::new(&curve).rational(n).unwrap().divisors() {
                assert_eq!(check(&curve, class, &mut seen), class.degree() == 2);
            }
        }
        for _ in 0..5 {
            assert!(!check(&curve, &curve.random_vartime(&mut rng), &mut seen));
        }
    }
    assert!(["order 3", "order 4", "special"].iter().all(|kind| seen.contains(kind)), "{seen:?}");
}

#[test]
fn the_geometric_torsion_satisfies_them() {
    let (curve, mut seen) = (random_curve(&small_field(101), &mut rng(4)), Seen::new());
    for n in [3, 4] {
        for orbit in Torsion::new(&curve).geometric(n).unwrap().orbits() {
            assert!(check(orbit.curve(), orbit.representative(), &mut seen));
        }
    }
    assert!(["order 3", "order 4", "special"].iter().all(|kind| seen.contains(kind)), "{seen:?}");
}
