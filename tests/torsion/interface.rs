//! Refusals, progress reports, supports and the factors of the parts of `ψ4`.

use std::cell::RefCell;

use genus2::Error;
use genus2::field::Ring;
use genus2::poly::PolyRing;
use genus2::torsion::{Psi, Support, Torsion, TorsionError, support};

use crate::common::{all_classes, random_curve, rng, small_field};
use crate::curve;

#[test]
fn unsupported_requests_name_their_cause() {
    let curve = curve(&small_field(3), [1, 0, 0, 0, 0]);
    let torsion = Torsion::new(&curve);
    for n in [0, 1, 21, u32::MAX] {
        assert_eq!(torsion.rational(n).err(), Some(TorsionError::UnsupportedOrder(n)));
        assert_eq!(torsion.geometric(n).err(), Some(TorsionError::UnsupportedOrder(n)));
    }
    assert_eq!(torsion.geometric(8).err(), Some(TorsionError::UnsupportedOrder(8)));
    for n in [2, 6, 9, 23] {
        assert_eq!(Psi::of_order(n), Err(TorsionError::NoDivisionPolynomial(n)));
    }
}

#[test]
fn progress_rises_to_one_in_small_steps() {
    let curve = random_curve(&small_field((1 << 61) - 1), &mut rng(3));
    let reports = RefCell::new(Vec::new());
    let report = |fraction| reports.borrow_mut().push(fraction);
    let torsion = Torsion::new(&curve).with_progress(&report);
    let check = |succeeded: bool| {
        let reports = reports.take();
        assert!(succeeded && reports.len() > 50);
        assert!(reports.is_sorted() && (0.0..0.1).contains(&reports[0]));
        assert_eq!(reports.last(), Some(&1.0));
    };
    for n in 2..=4 {
        check(torsion.rational(n).is_ok());
        check(torsion.geometric(n).is_ok());
    }
    for psi in [Psi::Three, Psi::Four] {
        check(torsion.factor(psi).is_ok());
    }
    check(torsion.division_polynomial(Psi::Four).is_ok());
}

#[test]
fn factoring_by_pieces_equals_plain_factoring() {
    let mut rng = rng(4);
    for p in [3, 5, 7, 13, 1009, 1009] {
        let curve = random_curve(&small_field(p), &mut rng);
        let (torsion, ring) = (Torsion::new(&curve), PolyRing::new(curve.field().clone()));
        let [whole, pairs, points] =
            [Psi::Four, Psi::FourAbovePairs, Psi::FourAbovePoints].map(|psi| {
                let poly = torsion.division_polynomial(psi).unwrap();
                assert_eq!(torsion.factor(psi).unwrap(), ring.factor(&poly).unwrap());
                poly
            });
        assert_eq!(whole, ring.mul(&pairs, &points));
    }
}

#[test]
fn supports_add_up_to_their_class() {
    let field = small_field(11);
    let (curve, other) = (curve(&field, [1, 3, 0, 0, 0]), curve(&field, [1, 0, 0, 0, 0]));
    let mut kinds = [0; 2];
    for class in all_classes(&curve) {
        match support(&curve, &class).unwrap() {
            Support::Rational(points) => {
                kinds[0] += 1;
                let sum = points.iter().fold(curve.identity(), |sum, (x, y)| {
                    curve.add_vartime(&sum, &curve.point(x, y).unwrap()).unwrap()
                });
                assert_eq!((sum, points.len()), (class, class.degree()));
            }
            Support::Conjugate { field, points } => {
                kinds[1] += 1;
                let above = crate::curve(&field, [1, 3, 0, 0, 0]);
                let [a, b] = points.map(|(x, y)| above.point(&x, &y).unwrap());
                let sum = above.add_vartime(&a, &b).unwrap();
                assert_eq!(sum.u(), &class.u().map(|c| field.embed(&c)));
                assert_eq!(sum.v(), &class.v().map(|c| field.embed(&c)));
            }
        }
    }
    assert!(kinds[0] > 0 && kinds[1] > 0);
    let refusal = support(&curve, &other.identity()).err();
    assert_eq!(refusal, Some(TorsionError::Curve(Error::CurveMismatch)));
}
