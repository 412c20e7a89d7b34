//! The methods for large fields, against the order of the group where that can be counted.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use crypto_bigint::U64;

use super::dividing::preimage;
use super::erased::{Erased, equation_in};
use super::locate::ask;
use super::small::group_order;
use super::{frobenius_modulo, questions, small};
use crate::curve::Equation;
use crate::field::{Field, PrimeField, Ring};
use crate::model::Jacobian;
use crate::poly::{ExtensionField, Meter, PolyRing, SplitMix};
use crate::torsion::TorsionError;
use crate::torsion::count::{count_points, size};

type Small = PrimeField<{ U64::LIMBS }>;

fn jacobian(p: u64, g: &[i64]) -> Jacobian<Small> {
    let field = PrimeField::new(U64::from_u64(p)).unwrap();
    let g: Vec<_> = g.iter().map(|&c| field.integer(c)).collect();
    Jacobian::new(Equation::new(field, &g, &[]).unwrap())
}

/// `[s₁, s₂]`, without any torsion.
fn counted(jacobian: &Jacobian<Small>) -> [i64; 2] {
    let q = size(jacobian.field()) as i64;
    let s1 = q + 1 - count_points(jacobian.equation());
    [s1, group_order(jacobian).unwrap() - q * q - 1 + (q + 1) * s1]
}

#[track_caller]
fn check(jacobian: &Jacobian<Small>, expected: [i64; 2], moduli: &[u32]) {
    for &n in moduli {
        let expected = expected.map(|s| s.rem_euclid(n.into()) as u32);
        assert_eq!(frobenius_modulo(jacobian, n, &|_| true), Ok(expected), "modulo {n}");
    }
}

#[test]
fn frobenius_agrees_with_a_count() {
    for c in 0..6 {
        let jacobian = jacobian(10007, &[c, 3, -c, 5, 2, 1, c % 3]);
        let moduli: &[u32] = if c == 1 { &[2, 3, 5, 7, 16] } else { &[3, 4, 5] };
        check(&jacobian, counted(&jacobian), moduli);
    }
}

#[test]
fn frobenius_is_right_where_the_real_endomorphism_is_a_scalar() {
    // Supersingular, with T⁴ + 2p·T² + p² and with T⁴ + p².
    check(&jacobian(10007, &[1, 0, 0, 0, 0, 0, 1]), [0, 2 * 10007], &[3, 5, 8, 9]);
    check(&jacobian(10007, &[1, 0, 0, 0, 0, 1]), [0, 0], &[3, 5, 8]);
}

#[test]
#[ignore = "takes a minute or more"]
fn frobenius_is_right_modulo_nine_where_only_modulo_three_is_scalar() {
    // Split Jacobians, whose two traces often agree modulo 3.
    let split = (1..12).map(|c| jacobian(10007, &[c, 0, 7, 0, 3, 0, 1]));
    // Here φ has two conjugate eigenvalues that are congruent modulo 3.
    let general = (1..150).map(|c| jacobian(10007, &[c, 3, 1, 5, 2, 1])).filter(|jacobian| {
        let [s1, s2] = counted(jacobian);
        (s1 * s1 - 4 * (s2 - 2 * 10007)).rem_euclid(27) == 18
    });
    for jacobian in split.chain(general) {
        check(&jacobian, counted(&jacobian), &[9]);
    }
}

#[test]
fn refusals_name_their_cause() {
    let [small, large] = [101, 10007].map(|p| jacobian(p, &[1, 3, 0, 0, 0, 1]));
    assert_eq!(frobenius_modulo(&large, 6, &|_| true), Err(TorsionError::UnsupportedOrder(6)));
    assert_eq!(frobenius_modulo(&small, 5, &|_| true), Err(TorsionError::UnsupportedField(5)));
    assert_eq!(frobenius_modulo(&large, 5, &|done| done < 0.2), Err(TorsionError::Stopped));
}

/// The same curve over the erased field.
fn erased(jacobian: &Jacobian<Small>) -> Jacobian<Erased<'_>> {
    let (field, erased) = (jacobian.field(), Erased::new(jacobian.field()));
    Jacobian::new(equation_in(jacobian.equation(), erased.clone(), |c| erased.enter(field, c)))
}

#[test]
fn halving_and_elimination_find_what_the_order_promises() {
    let mut largest = 0;
    for c in 0..24 {
        // Even sextics and x⁵ + c·x³ + x have much torsion.
        let g = [[c + 2, 0, 1, 0, 5, 0, 1], [0, 1, 0, c + 3, 0, 1, 0], [c, 3, -c, 5, 2, 1, 7]];
        let typed = jacobian(5003, &g[c as usize % 3]);
        let jacobian = erased(&typed);
        let order = group_order(&jacobian).unwrap();
        let promised = |prime, exponent| small::torsion(&jacobian, order, prime, exponent);
        let fifths = ask(jacobian.equation(), 5, &questions::Rational(&jacobian, 5), Meter::SILENT);
        let eighths = preimage(&jacobian, &promised(2, 2), 2, Meter::SILENT);
        for (found, expected) in [(fifths.unwrap(), promised(5, 1)), (eighths, promised(2, 3))] {
            assert_eq!(found.len(), expected.len(), "curve {c}");
            assert!(expected.iter().all(|class| found.contains(class)), "curve {c}");
            largest = largest.max(found.len());
        }
    }
    assert!(largest >= 64);
}

#[test]
fn subgroups_settle_the_order_where_every_class_has_a_small_one() {
    // Both are isogenous to the square of a supersingular curve.
    for (p, g) in [(5003, [1, 0, 0, 0, 0, 0, 1]), (65519, [0, -1, 0, 0, 0, 1, 0])] {
        assert_eq!(group_order(&jacobian(p, &g)), Some((p as i64 + 1).pow(2)));
    }
    let prime = PolyRing::new(PrimeField::new(U64::from_u8(71)).unwrap());
    let field = ExtensionField::random(&prime, 2, &mut SplitMix::default());
    let maximal = jacobian(71, &[1, 0, 0, 0, 0, 0, 1]).equation().over(&field);
    assert_eq!(group_order(&Jacobian::new(maximal)), Some(72 * 72 * 72 * 72));
}

#[test]
fn cartier_finds_what_the_order_promises() {
    for (p, g) in [(5, &[1, 3, 2, 3, 0, 1][..]), (7, &[3, 5, 1, 6, 5, 1, 2])] {
        let typed = jacobian(p.into(), g);
        let jacobian = erased(&typed);
        let expected = small::torsion(&jacobian, group_order(&jacobian).unwrap(), p.into(), 1);
        let found = ask(jacobian.equation(), p, &questions::Rational(&jacobian, p), Meter::SILENT);
        let found = found.unwrap();
        assert!(found.len() > 1 && found.len() == expected.len());
        assert!(expected.iter().all(|class| found.contains(class)));
    }
}

#[test]
fn dividing_by_three_in_characteristic_three_finds_what_the_order_promises() {
    let (ring, mut rng) = (PolyRing::new(PrimeField::new(U64::from_u8(3)).unwrap()), SplitMix(1));
    let field = ExtensionField::random(&ring, 4, &mut rng);
    let (erased, mut sizes) = (Erased::new(&field), BTreeSet::new());
    for _ in 0..30 {
        let g = [(); 7].map(|()| erased.random(&mut rng));
        let Ok(jacobian) = Equation::new(erased.clone(), &g, &[]).map(Jacobian::new) else {
            continue;
        };
        let order = group_order(&jacobian).unwrap();
        let [thirds, expected] =
            [1, 2].map(|exponent| small::torsion(&jacobian, order, 3, exponent));
        if thirds.len() > 1 {
            let found = preimage(&jacobian, &thirds, 3, Meter::SILENT);
            assert!(found.len() == expected.len() && expected.iter().all(|a| found.contains(a)));
            sizes.insert(found.len() / thirds.len());
        }
    }
    assert!(sizes.contains(&1) && sizes.contains(&3));
}

#[test]
fn tables_of_logarithms_are_the_field_that_they_stand_for() {
    fn check<F: Field>(field: &F) {
        let (erased, rng) = (Erased::new(field), &mut SplitMix(2));
        assert!(matches!(erased, Erased::Tabled(_)));
        let enter = |a: &F::Element| erased.enter(field, a);
        let special = [0, 1, -1].map(|n| field.integer(n));
        let all: Vec<_> = special.into_iter().chain((0..20).map(|_| field.random(rng))).collect();
        for (index, a) in all.iter().enumerate() {
            let x = enter(a);
            assert_eq!(erased.leave(field, &x), *a);
            assert_eq!(erased.basis(index), enter(&field.basis(index)));
            let coordinate = |i| erased.coordinate(&x, i).as_ref()[0];
            assert!((0..20).all(|i| coordinate(i) == field.coordinate(a, i).as_ref()[0]));
            assert_eq!(erased.frobenius(&x), enter(&field.frobenius(a)));
            assert_eq!(erased.invert_vartime(&x), field.invert_vartime(a).as_ref().map(enter));
            let square = erased.sqrt(&x).into_option().map(|root| erased.square(&root));
            assert_eq!(square, bool::from(field.is_square(a)).then(|| x.clone()));
            for b in &all {
                assert_eq!(erased.add(&x, &enter(b)), enter(&field.add(a, b)));
                assert_eq!(erased.sub(&x, &enter(b)), enter(&field.sub(a, b)));
                assert_eq!(erased.mul(&x, &enter(b)), enter(&field.mul(a, b)));
            }
            let xs: Vec<_> = all.iter().map(enter).collect();
            let expected = field.sum_of_products(all.iter().zip(&all[index..]));
            assert_eq!(erased.sum_of_products(xs.iter().zip(&xs[index..])), enter(&expected));
            let bytes = &[0xfb; 23][index..];
            assert_eq!(erased.reduce_le_bytes(bytes), enter(&field.reduce_le_bytes(bytes)));
        }
    }
    let rng = &mut SplitMix(1);
    // The last two have the highest degree and the largest characteristic.
    for (p, degree) in [(3, 2), (7, 3), (3, 13), (1447, 2)] {
        let ring = PolyRing::new(PrimeField::new(U64::from_u16(p)).unwrap());
        let field = ExtensionField::random(&ring, degree, rng);
        check(&field);
        if p < 10 && degree < 10 {
            check(&ExtensionField::random(&PolyRing::new(field), 2, rng));
        }
    }
}
