//! Exceptional classes of a sextic, each two points less the two at infinity.

use std::prelude::rust_2024::*;

use rand_chacha::ChaCha20Rng;

use super::labels::{TRIES, distinct, is_irreducible};
use crate::curve::ModelPoint;
use crate::dynamic::{Element, Field};
use crate::field::{Field as _, Ring};
use crate::{Class, Jacobian};

/// The name of a class, and its points, two by two. A minus sign means the opposite point.
const SUMS: [(&str, &[&str]); 24] = [
    ("0", &[]),
    ("2P", &["P", "P"]),
    ("-2P", &["-P", "-P"]),
    ("P+Q", &["P", "Q"]),
    ("-P-Q", &["-P", "-Q"]),
    ("P-Q", &["P", "-Q"]),
    ("P+S", &["P", "S"]),
    ("-P+S", &["-P", "S"]),
    ("S+T", &["S", "T"]),
    ("2T-(P+Q)", &["T", "T", "-P", "-Q"]),
    ("2I", &["I", "I"]),
    ("-2I", &["-I", "-I"]),
    ("I+P", &["I", "P"]),
    ("I-P", &["I", "-P"]),
    ("-I+P", &["-I", "P"]),
    ("-I-P", &["-I", "-P"]),
    ("I+Q", &["I", "Q"]),
    ("I+T-(P+Q)", &["I", "T", "-P", "-Q"]),
    ("2I-(P+Q)", &["I", "I", "-P", "-Q"]),
    ("I+W", &["I", "W"]),
    ("W+P", &["W", "P"]),
    ("W-P", &["W", "-P"]),
    ("W+Q", &["W", "Q"]),
    ("W+W'", &["W", "W'"]),
];

/// A name, with the points above some `x`.
type Fibre = (&'static str, Vec<ModelPoint<Element>>);

/// Distinct classes, each with its name.
pub fn sextic_classes(
    jacobian: &Jacobian<Field>,
    rng: &mut ChaCha20Rng,
) -> Vec<(&'static str, Class<Field>)> {
    let (equation, fibres) = (jacobian.equation(), fibres(jacobian, rng));
    let point = |term: &str| {
        let (_, points) = fibres.iter().find(|(name, _)| *name == term.trim_start_matches('-'))?;
        points.get(usize::from(term.starts_with('-')))
    };
    let sum = |terms: &[&str]| {
        terms.as_chunks().0.iter().try_fold(jacobian.identity(), |sum, [p, q]| {
            Some(sum + jacobian.class_of_points(point(p)?, point(q)?).ok()?)
        })
    };
    let mut classes: Vec<_> =
        SUMS.iter().filter_map(|&(name, terms)| Some((name, sum(terms)?))).collect();

    // A curve without rational points has only classes of this kind.
    let mut draws = (0..TRIES).map(|_| jacobian.random(rng));
    for [name, opposite] in [["D", "-D"], ["D'", "-D'"]] {
        let class = draws.find(|class| is_irreducible(jacobian.field(), &class.mumford().u));
        classes.extend(class.iter().flat_map(|class| [(name, class.clone()), (opposite, -class)]));
    }
    let ring = equation.ring();
    let factors = ring.factor(equation.completed()).unwrap_or_default();
    let conjugate = factors.iter().find(|factor| factor.poly.deg() == 2).and_then(|factor| {
        let v = ring.reduce(&ring.neg(equation.half_h()), &factor.poly);
        jacobian.class(factor.poly.coefficients(), v.coefficients()).ok()
    });
    classes.extend(conjugate.map(|class| ("conjugate Weierstrass points", class)));
    distinct(classes)
}

fn fibres(jacobian: &Jacobian<Field>, rng: &mut ChaCha20Rng) -> Vec<Fibre> {
    let equation = jacobian.equation();
    let above = |x: Option<&Element>| equation.points_above(x).unwrap_or_default();
    let mut fibres = vec![("I", above(None))];
    for name in ["P", "Q", "S", "T"] {
        let mut draws = (0..TRIES).map(|_| above(Some(&jacobian.field().random(rng))));
        let new =
            draws.find(|points| points.len() == 2 && fibres.iter().all(|(_, old)| old != points));
        fibres.extend(new.map(|points| (name, points)));
    }
    let roots = equation.ring().roots(equation.completed()).unwrap_or_default();
    fibres.extend(["W", "W'"].into_iter().zip(roots.iter().map(|root| above(Some(root)))));
    fibres
}
