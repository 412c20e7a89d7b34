//! Structure, class orders, logarithms, and the check of a given order.

use std::collections::HashSet;

use genus2::field::{Field, Fp127};
use genus2::groups::{Jac1271, Parameters};
use genus2::order::{Control, Group, Integer, OrderError};
use genus2::{Class, Jacobian};
use rand_core::Rng;

use crate::common::rng;
use crate::{Word, count, integer, jacobian, random_jacobian, word};

fn group<F: Field<Element: Send + Sync> + Send + Sync>(
    jacobian: &Jacobian<F>,
) -> Group<'static, F> {
    Group::new(jacobian, &count(jacobian).order(), &[], Control::default()).unwrap()
}

/// `0, class, 2·class, …` until they repeat.
fn multiples(class: &Class<Word>) -> Vec<Class<Word>> {
    let next = |sum: &Class<Word>| Some(sum + class).filter(|next| !next.is_identity());
    std::iter::successors(Some(class.jacobian().identity()), next).collect()
}

/// Small groups, among them some of rank 2, 3 and 4.
fn small_jacobians() -> Vec<Jacobian<Word>> {
    let mut rng = rng(4);
    let split = [
        [0, 1, 0, 0, 0, 1, 0],
        [0, -1, 0, 0, 0, 1, 0],
        [1, 0, 0, 0, 0, 0, 1],
        [-1, 0, 0, 0, 0, 0, 1],
    ];
    let special = [7, 17, 19, 31].into_iter().flat_map(|p| split.map(|f| jacobian(&word(p), &f)));
    let general =
        (0..40).map(|i| random_jacobian(&word([3, 5, 7, 13][i % 4]), 5 + i / 20, &mut rng));
    special.chain(general).collect()
}

#[test]
#[allow(clippy::mutable_key_type, reason = "a class never changes")]
fn the_generators_span_the_group_freely() {
    let mut ranks = HashSet::new();
    for jacobian in small_jacobians() {
        let group = group(&jacobian);
        let structure = group.structure().unwrap();
        let mut span = HashSet::from([jacobian.identity()]);
        for factor in &structure {
            let multiples = multiples(&factor.generator);
            assert_eq!(factor.order, (multiples.len() as u64).into());
            span = span.iter().flat_map(|a| multiples.iter().map(move |b| a + b)).collect();
        }
        assert_eq!(*group.order(), (span.len() as u64).into());
        assert_eq!(*group.order(), structure.iter().map(|factor| factor.order.clone()).product());
        assert!(structure.windows(2).all(|pair| (&pair[1].order % &pair[0].order).is_zero()));
        ranks.insert(structure.len());
    }
    assert!(ranks.is_superset(&HashSet::from([1, 2, 3, 4])));
}

#[test]
fn orders_and_logarithms_match_a_list_of_multiples() {
    let mut rng = rng(5);
    for jacobian in small_jacobians() {
        let (group, base) = (group(&jacobian), jacobian.random(&mut rng));
        let multiples = multiples(&base);
        assert_eq!(group.class_order(&base), Ok((multiples.len() as u64).into()));
        for _ in 0..4 {
            for target in [jacobian.random(&mut rng), &base * i64::from(rng.next_u32())] {
                let position = multiples.iter().position(|multiple| *multiple == target);
                let expected = position.map(|n| (n as u64).into()).ok_or(OrderError::NoLogarithm);
                assert_eq!(group.log(&base, &target), expected);
            }
        }
    }
}

#[test]
fn logarithms_with_large_primes() {
    let mut rng = rng(6);
    for degree in [5, 6, 5, 6] {
        let jacobian = random_jacobian(&word(65521), degree, &mut rng);
        let (group, base) = (group(&jacobian), jacobian.random(&mut rng));
        let n = Integer::from(rng.next_u64()) % group.class_order(&base).unwrap();
        assert_eq!(group.log(&base, &base.mul_vartime(&n.to_le_bytes())), Ok(n));
    }
}

#[test]
fn only_the_true_order_is_accepted() {
    // The exponent is 264, so many wrong orders kill every class.
    let jacobian = jacobian(&word(263), &[0, 1, 0, 0, 0, 1]);
    let group = |order: i64| Group::new(&jacobian, &order.into(), &[], Control::default());
    let mut unmasked = 0;
    for order in (200..340).map(|k| 264 * k).chain([-1, 0, 1, 264, 264 * 264 + 1]) {
        let Ok(group) = group(order) else { continue };
        if order == 264 * 264 {
            assert_eq!(group.prove(60.0), Ok(count(&jacobian)));
            assert_eq!(group.frobenius(), Ok(count(&jacobian)));
        } else {
            assert_eq!(group.prove(60.0), Err(OrderError::WrongOrder), "{order}");
            unmasked += 1;
        }
    }
    assert!(unmasked > 0 && group(264 * 264).is_ok());
    assert_eq!(group(264 * 265).unwrap().structure().unwrap_err(), OrderError::WrongOrder);
}

#[test]
fn a_class_of_another_curve_is_refused() {
    let [ours, theirs] = [1, 2].map(|c| jacobian(&word(101), &[c, 1, 0, 0, 0, 1]));
    let (group, zero, foreign) = (group(&ours), ours.identity(), theirs.identity());
    assert_eq!(group.class_order(&foreign), Err(OrderError::CurveMismatch));
    assert_eq!(group.log(&zero, &foreign), Err(OrderError::CurveMismatch));
    assert_eq!(group.log(&foreign, &zero), Err(OrderError::CurveMismatch));
}

#[test]
fn a_named_group_knows_its_order() {
    let jacobian = Jacobian::from(Jac1271::curve());
    let prime = integer("0x3fffffffffffffffccb2967df38ad6b2d3d8036065eab00b88cf4b47bf3fa43");
    let (group, class) = (group(&jacobian), jacobian.random(&mut rng(7)) * 2);
    assert_eq!(*group.order(), &prime * 16);
    assert_eq!(group.class_order(&class), Ok(prime));
    assert!(matches!(group.log(&class, &class.double()), Err(OrderError::TooLong { .. })));
}

#[test]
fn a_smooth_group_of_254_bits() {
    let jacobian = jacobian(&Fp127, &[0, 1, 0, 0, 0, 1]);
    let group = group(&jacobian);
    assert_eq!(*group.order(), Integer::from(2).pow(254));
    let structure = group.structure().unwrap();
    let orders: Vec<_> = structure.iter().map(|factor| factor.order.bits() - 1).collect();
    assert_eq!(orders, [127, 127]);
    let (base, n) = (&structure[0].generator, Integer::from(3).pow(79));
    assert_eq!(group.log(base, &base.mul_vartime(&n.to_le_bytes())), Ok(n));
    assert_eq!(group.log(base, &structure[1].generator), Err(OrderError::NoLogarithm));
}
