//! Classes without generics.

use std::collections::HashMap;

use genus2::dynamic::Curve;
use genus2::field::Ring;
use genus2::text::Pair;

fn curve(text: &str, size: &str) -> Curve {
    Curve::parse(text, Some(size), None).unwrap()
}

#[test]
fn seeded_classes_are_uniform_on_the_whole_group() {
    // The orders are PARI's.
    for (text, order) in [("x^5 + 1", 10), ("x^6 + x + 2", 13), ("2x^6 + x + 2", 4)] {
        let (curve, mut counts) = (curve(text, "3"), HashMap::new());
        for seed in 0..200 * order {
            *counts.entry(curve.random_from_seed(&seed.into()).to_string()).or_insert(0) += 1;
        }
        assert_eq!(counts.len(), order as usize, "{text}");
        assert!(counts.values().all(|count| (140..260).contains(count)), "{text}: {counts:?}");
    }
}

#[test]
fn operators_agree_with_each_other_and_with_the_tuned_paths() {
    for curve in [curve("x^6 + x + a", "5^3"), "jac1271".parse().unwrap(), "bk128".parse().unwrap()]
    {
        let [a, b] = [1, 2].map(|seed| curve.random_from_seed(&seed.into()));
        assert_eq!(&a * 3 - &b, &a + &a + -&b + &a);
        assert_eq!(&a * -2, -(&a + &a));
        assert_eq!(&curve.identity() * 5, curve.identity());
    }
}

#[test]
fn mixing_curves_or_fields_is_an_error() {
    let curves = [curve("x^5 + 1", "7"), curve("x^5 + 1", "7^3"), curve("x^5 + 1", "2^127-1")];
    for (a, b) in [(0, 1), (1, 2), (2, 0)].map(|(i, j)| (&curves[i], &curves[j])) {
        assert_ne!(a.identity(), b.identity());
        assert!(a.identity().checked_add(&b.identity()).is_err());
        assert!(a.class(&b.parse_class("(x, 1)").unwrap().pair()).is_err());
        assert!(a.class(&Pair { u: vec![b.field().one()], v: vec![], degree: None }).is_err());
        assert!(a.notation().read_class(b.jacobian(), "(x, 1)").is_err());
    }
}

#[test]
fn torsion_prints_and_pairs() {
    let curve = curve("x^5 - x", "13");
    let torsion = curve.torsion(2).unwrap();
    let read: Vec<_> =
        torsion.to_string().lines().map(|line| curve.parse_class(line).unwrap()).collect();
    assert_eq!((&read[..], torsion.structure()), (torsion.classes(), &[2; 4][..]));
    let [p, q] = ["(0 : 0 : 1)", "(1 : 0 : 1)"].map(|point| curve.parse_class(point).unwrap());
    assert_eq!(p.weil_pairing(&q, &2.into()), Ok(curve.field().integer(-1)));
}
