use genus2::crypto_bigint::{U64, U256};
use genus2::field::{Field, Ring};
use genus2::groups::{Jac1271, Parameters};
use genus2::torsion::paper::{OrderError, has_exact_order, has_exact_order_factored};
use genus2::{Curve, Error};

use crate::common::{rng, small_field};
use crate::{order, small_groups};

#[test]
fn the_criterion_holds_for_the_order_and_for_no_other_number() {
    for (curve, classes) in small_groups(&[3, 5, 7], 2) {
        for class in &classes {
            let order = order(&curve, class);
            for n in (1..=12).chain([order, 2 * order, 3 * order, classes.len() as u64]) {
                assert_eq!(has_exact_order(&curve, class, n), Ok(n == order), "{class:?}, {n}");
            }
        }
    }
}

/// The paper takes `u((k + 1)·D) = u(k·D)` to mean that `2k + 1` kills `D`.
#[test]
fn equal_u_is_not_enough_for_odd_order() {
    let mut counterexamples = 0;
    for (curve, classes) in small_groups(&[7, 11], 4) {
        for (class, k) in classes.iter().flat_map(|class| (2..6).map(move |k| (class, k))) {
            let [lower, upper] = [k, k + 1].map(|k| curve.mul_vartime(class, &[k]).unwrap());
            let killed = curve.mul_vartime(class, &[2 * k + 1]).unwrap().is_identity();
            if lower.u() == upper.u() && !killed {
                counterexamples += 1;
                assert_eq!(has_exact_order(&curve, class, u64::from(2 * k + 1)), Ok(false));
            }
        }
    }
    assert!(counterexamples > 0);
}

#[test]
fn orders_that_are_hard_to_factor_are_tested() {
    let field = small_field(7);
    let curve = Curve::new(field.clone(), [1, 0, 0, 0, 0].map(|c| field.integer(c))).unwrap();
    let point = curve.point(&field.zero(), &field.one()).unwrap();
    let (p, q) = (4_294_967_291, 4_294_967_279);
    for n in [p * q, p * p, 5 * p * 65_521, 257u64.pow(7), u64::MAX, u64::MAX - 58] {
        assert_eq!(has_exact_order(&curve, &point, n), Ok(false));
    }
}

#[test]
fn an_order_of_250_bits_is_tested() {
    const N: &str = "1809251394333065553414675955050290598923508843635941313077767297801179626051";
    let curve = Jac1271::curve();
    let field = curve.field();
    let odd = curve.mul_vartime(&curve.random_vartime(&mut rng(1)), &[2]).unwrap();
    let root = field.reduce_le_bytes(&65388074296090016357817355416730063362_u128.to_le_bytes());
    let even = curve.add_vartime(&odd, &curve.point(&root, &field.zero()).unwrap()).unwrap();
    assert!(field.is_zero_vartime(&curve.evaluate(&root)));

    let n = U256::from_str_radix_vartime(N, 10).unwrap();
    let (twice, two) = (n.shl_vartime(1), U256::from_u8(2));
    for (class, is_odd) in [(odd, true), (even, false)] {
        assert_eq!(has_exact_order_factored(&curve, &class, &n, &[n]), Ok(is_odd));
        assert_eq!(has_exact_order_factored(&curve, &class, &twice, &[n, two]), Ok(!is_odd));
    }
}

#[test]
fn bad_arguments_are_refused() {
    let groups = small_groups(&[5, 7], 1);
    let (curve, foreign) = (&groups[0].0, &groups[1].1[1]);
    let identity = curve.identity();
    assert_eq!(has_exact_order(curve, &identity, 0), Err(OrderError::Zero));
    assert_eq!(has_exact_order(curve, foreign, 1), Err(OrderError::Class(Error::CurveMismatch)));
    for primes in [&[][..], &[2], &[4, 3], &[2, 3, 5], &[2, 3, 1], &[0, 2, 3]] {
        let primes: Vec<_> = primes.iter().copied().map(U64::from_u8).collect();
        let verdict = has_exact_order_factored(curve, &identity, &U64::from_u8(12), &primes);
        assert_eq!(verdict, Err(OrderError::WrongPrimes));
    }
}
