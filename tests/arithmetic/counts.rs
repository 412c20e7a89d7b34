//! The operation counts that `docs/performance.md` publishes.

use genus2::Curve;
use genus2::field::Ring;

use crate::common::all_classes;
use crate::counting::Counting;

/// Products, squarings, additions, selections and inversions of a sum and of a doubling.
/// Every pair of classes must run the same operations in the same order.
fn counts(f: [i64; 5]) -> [[usize; 5]; 2] {
    let field = Counting::new(7);
    let curve = Curve::new(field.clone(), f.map(|c| field.integer(c))).unwrap();
    let classes: Vec<_> =
        all_classes(&curve).iter().map(|c| curve.projective(c).unwrap()).collect();
    let sum = |a, b| field.trace_of(|| curve.add(a, b));
    let double = |a| field.trace_of(|| curve.double(a));
    let traces = [sum(&classes[0], &classes[0]), double(&classes[0])];
    for a in &classes {
        assert!(classes.iter().all(|b| sum(a, b) == traces[0]));
        assert_eq!(double(a), traces[1]);
    }
    traces.map(|trace| ['M', 'S', 'a', 'c', 'I'].map(|letter| trace.matches(letter).count()))
}

#[test]
fn the_law_is_one_program_of_the_published_length() {
    assert_eq!(counts([1, 2, 3, 4, 4]), [[92, 16, 86, 73, 0], [54, 11, 48, 22, 0]]);
    // Without the x⁴ term.
    assert_eq!(counts([2, 2, 3, 4, 0]).map(|[m, s, ..]| (m, s)), [(90, 16), (50, 11)]);
}

#[test]
fn multiplication_is_one_program_for_each_scalar_length() {
    let field = Counting::new(5);
    let curve = Curve::new(field.clone(), [0, -1, 0, 0, 0].map(|c| field.integer(c))).unwrap();
    let mut traces = vec![];
    for class in all_classes(&curve) {
        let base = curve.projective(&class).unwrap();
        for k in [[0, 0], [1, 0], [0x10, 0x42], [0xff, 0xff]] {
            traces.push(field.trace_of(|| (curve.mul(&base, &k), curve.mul_ladder(&base, &k))));
        }
    }
    assert!(traces.iter().all(|trace| !trace.is_empty() && *trace == traces[0]));
}
