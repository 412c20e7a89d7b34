//! Public classes: the law, operators, random classes and points.

use std::collections::{HashMap, HashSet};

use genus2::curve::{Equation, ModelError, ModelPoint};
use genus2::field::{Field, QuadraticField, Ring};
use genus2::{Error, Jacobian};
use rand_core::Rng;

use crate::common::{all_elements, rng};
use crate::reference::{Table, all_classes};
use crate::{field, integers, jacobian, random_jacobian, random_rootless, small_jacobians};

#[test]
fn the_law_equals_the_reference_on_every_pair() {
    for jacobian in small_jacobians() {
        let Table { classes, sums } = Table::new(&jacobian);
        for (a, row) in classes.iter().zip(&sums) {
            for (b, &sum) in classes.iter().zip(row) {
                assert_eq!(a + b, classes[sum], "{jacobian:?} {a:?} {b:?}");
            }
            assert_eq!(-a, classes[row.iter().position(|&sum| sum == 0).unwrap()]);
        }
    }
}

#[test]
fn multiples_are_repeated_sums() {
    let mut rng = rng(1);
    let jacobian = random_rootless(&field(1009), &mut rng);
    let base = jacobian.random(&mut rng);
    let mut sum = jacobian.identity();
    for n in 0..600 {
        assert_eq!((n * &base, &base * -n), (sum.clone(), -&sum));
        sum += &base;
    }
    assert_eq!(base.mul_vartime(&[0xff; 8]) + &base, -(i64::MIN * base.double()));
    assert!(base.mul_vartime(&[]).is_identity());
}

#[test]
fn multiples_by_windows_of_every_width_equal_the_reference() {
    let mut rng = rng(3);
    for jacobian in small_jacobians() {
        let Table { classes, sums } = Table::new(&jacobian);
        for (base, class) in classes.iter().enumerate() {
            let mut scalar = vec![0xff; [1, 5, 13, 41][base % 4]];
            if base % 5 != 0 {
                rng.fill_bytes(&mut scalar);
            }
            let bits =
                scalar.iter().rev().flat_map(|byte| (0..8).rev().map(move |i| byte >> i & 1));
            let expected = bits.fold(0, |sum, bit| sums[sums[sum][sum]][base * usize::from(bit)]);
            assert_eq!(class.mul_vartime(&scalar), classes[expected], "{class:?} {scalar:?}");
        }
    }
}

#[test]
fn random_classes_are_uniform() {
    let mut rng = rng(2);
    for jacobian in
        (0..12).map(|i| random_jacobian(&field([3, 5][i % 2]), &mut rng)).collect::<Vec<_>>()
    {
        let (size, mut counts) = (all_classes(&jacobian).len(), HashMap::new());
        for _ in 0..100 * size {
            *counts.entry(jacobian.random(&mut rng)).or_insert(0) += 1;
        }
        assert_eq!(counts.len(), size);
        assert!(counts.values().all(|count| (55..150).contains(count)), "{counts:?}");
    }
}

#[test]
fn pairs_of_points_give_the_classes_whose_u_splits() {
    for jacobian in small_jacobians().into_iter().step_by(5) {
        let elements = all_elements(jacobian.field());
        let above = |x| jacobian.equation().points_above(x).unwrap();
        let points: Vec<_> = elements.iter().map(Some).chain([None]).flat_map(above).collect();
        let join =
            |p| points.iter().map(|q| jacobian.class_of_points(p, q).unwrap()).collect::<Vec<_>>();
        let joined: HashSet<_> =
            points.iter().flat_map(join).filter(|c| !c.is_identity()).collect();
        let field = jacobian.field();
        let splits =
            all_classes(&jacobian).into_iter().skip(1).filter(
                |class| match &class.mumford().u[..] {
                    [u0, u1, _] => field
                        .is_square(&field.sub(&field.square(u1), &field.double(&field.double(u0))))
                        .into(),
                    _ => true,
                },
            );
        assert_eq!(joined, splits.collect());
    }
    let (curve, zero) = (jacobian(7, &[1, 1, 0, 0, 0, 0, 1], &[]), field(7).zero());
    let off = ModelPoint::Affine { x: zero, y: zero };
    assert_eq!(curve.class_of_points(&off, &off), Err(ModelError::NotOnCurve));
}

#[test]
fn base_change_respects_sums() {
    let (base, mut rng) = (field(7), rng(3));
    let extension = QuadraticField::new(base.clone(), [base.one(), base.zero()]).unwrap();
    let embed = |c: &_| [*c, base.zero()];
    let jacobian = random_rootless(&base, &mut rng);
    let extended = jacobian.base_change(&extension, embed).unwrap();
    let lift = |class: &genus2::Class<_>| class.base_change(&extended, embed);
    for _ in 0..50 {
        let (a, b) = (jacobian.random(&mut rng), jacobian.random(&mut rng));
        assert_eq!(lift(&(&a - &b)).unwrap(), lift(&a).unwrap() - lift(&b).unwrap());
    }
    let stranger = random_rootless(&base, &mut rng).identity();
    assert_eq!(lift(&stranger), Err(Error::CurveMismatch.into()));
}

#[test]
fn curves_do_not_mix() {
    let f = [1, 1, 0, 0, 0, 0, 1];
    let (ours, copy) = (jacobian(7, &f, &[]).identity(), jacobian(7, &f, &[]).identity());
    assert_eq!(&ours + &copy, ours);
    for other in [jacobian(11, &f, &[]), jacobian(7, &f, &[1])].map(|j| j.identity()) {
        assert_ne!(ours, other);
        assert_eq!(ours.checked_add(&other), Err(Error::CurveMismatch));
        assert_eq!(ours.checked_sub(&other), Err(Error::CurveMismatch));
        assert!(std::panic::catch_unwind(|| &ours - &other).is_err());
    }
}

#[test]
fn elements_of_a_larger_field_are_refused() {
    let foreign = integers(&field(1_000_003), &[123_456]);
    let jacobian: Jacobian<_> = jacobian(7, &[1, 1, 0, 0, 0, 0, 1], &[]);
    let (equation, refusal) = (jacobian.equation(), ModelError::Curve(Error::NotInField));
    assert_eq!(Equation::new(field(7), equation.f(), &foreign).unwrap_err(), refusal);
    assert_eq!(jacobian.class(&integers(&field(7), &[0, 0, 1]), &foreign).unwrap_err(), refusal);
    assert_eq!(equation.points_above(Some(&foreign[0])).unwrap_err(), refusal);
}
