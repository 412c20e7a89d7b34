//! The search, against counting every curve of its sequence.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use genus2::order::{Control, Event, Integer, OrderError, Search};

use crate::{count, extension, word};

fn is_prime(n: u64) -> bool {
    n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

#[test]
fn the_result_is_the_first_curve_that_fits() {
    // The prime, the cofactor, and that of the twist if it matters.
    let cases = [
        (7, 1, None),
        (251, 1, Some(1)),
        (31, 3, Some(1)),
        (29, 12, Some(12)),
        (262_147, 1, None),
        (262_147, 2, None),
    ];
    for (p, cofactor, twist) in cases {
        let search =
            Search::new(word(p), b"test").with_cofactor(cofactor).with_prime_twist(twist.is_some());
        let has = |order: Integer, cofactor| {
            order.to_u64().is_some_and(|n| n % cofactor == 0 && is_prime(n / cofactor))
        };
        let fits = |&index: &u64| {
            search.curve(index).map(|curve| count(&curve.into())).is_some_and(|frobenius| {
                has(frobenius.order(), cofactor)
                    && twist.is_none_or(|cofactor| has(frobenius.twist_order(), cofactor))
            })
        };
        let found = search.run().unwrap();
        assert_eq!(Some(found.index), (0..).find(fits));
        assert_eq!(found.frobenius, count(&found.curve.clone().into()));
        assert_eq!(found.frobenius.order(), &found.prime * Integer::from(cofactor));
        let alone = search.clone().with_control(Control::default().with_threads(1));
        assert_eq!(
            alone.starting_at(found.index.saturating_sub(3)).run().unwrap().index,
            found.index
        );
    }
}

#[test]
fn the_embedding_degree_and_the_cost_of_rho() {
    for seed in 0..12 {
        let found = Search::new(extension(3, 2), &[seed]).run().unwrap();
        let prime = found.prime.to_u64().unwrap();
        let powers = std::iter::successors(Some(9 % prime), |power| Some(power * 9 % prime));
        let degree = powers.take(prime as usize).position(|power| power == 1);
        assert_eq!(found.embedding_degree, degree.map(|k| (k as u64 + 1).into()));
        assert!(
            (found.rho_bits - (std::f64::consts::PI * prime as f64 / 4.0).sqrt().log2()).abs()
                < 1e-6
        );
    }
}

#[test]
fn the_sequence_of_a_seed_is_fixed() {
    // By Python's hashlib, from the derivation in docs/order.md.
    let expected = crate::jacobian(&word(1_000_003), &[999668, 281088, 291429, 531367, 157713, 1]);
    assert_eq!(
        genus2::Jacobian::from(Search::new(word(1_000_003), b"1").curve(7).unwrap()),
        expected
    );
}

#[test]
fn a_stopped_search_resumes() {
    let (search, next) =
        (Search::new(word(251), b"test").with_prime_twist(true), AtomicU64::new(0));
    let observer = |event: Event| match event {
        Event::Searched(index @ 5..) => {
            next.store(index, Relaxed);
            Break(())
        }
        _ => Continue(()),
    };
    let stopped = search.clone().with_control(Control::default().with_observer(&observer)).run();
    assert_eq!(stopped.unwrap_err(), OrderError::Cancelled);
    let resumed = search.clone().starting_at(next.load(Relaxed));
    assert_eq!(resumed.run().unwrap().index, search.run().unwrap().index);
}

#[test]
fn hopeless_searches_end() {
    for cofactor in [0, 23, u64::MAX] {
        let outcome = Search::new(word(3), b"").with_cofactor(cofactor).run();
        assert_eq!(outcome.unwrap_err(), OrderError::NoSuchCurve);
    }
    let outcome = Search::new(word((1 << 61) - 1), b"")
        .with_control(Control::default().with_time_limit(1.0))
        .run();
    assert!(matches!(outcome, Err(OrderError::TooLong { .. })));
}
