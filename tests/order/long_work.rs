//! Limits, progress and cancelling.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Mutex;

use genus2::field::Fp127;
use genus2::order::{Control, Counter, Event, OrderError, Stage};

use crate::common::rng;
use crate::{random_jacobian, word};

#[test]
fn a_long_count_is_refused_before_any_work() {
    let jacobian = random_jacobian(&Fp127, 6, &mut rng(12));
    let observer = |event: Event| panic!("{event:?}");
    let counter = Counter::new(&jacobian).with_control(Control::default().with_observer(&observer));
    assert_eq!(counter.frobenius(), Err(OrderError::TooLong { seconds: counter.estimate() }));
    assert_eq!(counter.modulo(37), Err(OrderError::UnsupportedModulus(37)));
}

#[test]
fn progress_follows_an_estimate_and_never_falls() {
    let (jacobian, seen) =
        (random_jacobian(&word(4_194_301), 5, &mut rng(13)), Mutex::new(Vec::new()));
    let observer = |event: Event| {
        match event {
            Event::Estimate(seconds) => seen.lock().unwrap().push(-seconds),
            Event::Progress(_, fraction) => seen.lock().unwrap().push(fraction),
            _ => {}
        }
        Continue(())
    };
    let control = Control::default().with_threads(1).with_observer(&observer);
    Counter::new(&jacobian).with_control(control).frobenius().unwrap();
    let seen = seen.into_inner().unwrap();
    assert!(seen[0] < 0.0 && seen[1] >= 0.0 && seen.is_sorted());
    assert!((0.2..=1.0).contains(seen.last().unwrap()));
}

#[test]
fn the_steps_can_be_cancelled() {
    let jacobian = random_jacobian(&word(4_194_301), 5, &mut rng(14));
    let observer = |event: Event| match event {
        Event::Progress(Stage::Steps, _) => Break(()),
        _ => Continue(()),
    };
    let counter = Counter::new(&jacobian).with_control(Control::default().with_observer(&observer));
    assert_eq!(counter.frobenius(), Err(OrderError::Cancelled));
}

#[test]
fn a_stopped_count_keeps_its_residues() {
    let (jacobian, kept) =
        (random_jacobian(&word((1 << 31) - 1), 6, &mut rng(16)), Mutex::new(Vec::new()));
    let observer = |event: Event| {
        let mut kept = kept.lock().unwrap();
        if let Event::Residue(residue) = event {
            kept.push(*residue);
        }
        if kept.is_empty() { Continue(()) } else { Break(()) }
    };
    let counter = Counter::new(&jacobian).with_control(Control::default().with_observer(&observer));
    assert_eq!(counter.frobenius(), Err(OrderError::Cancelled));

    let kept = kept.lock().unwrap().clone();
    let resumed = Counter::new(&jacobian).with_residues(kept.clone());
    assert!(kept.iter().all(|residue| counter.moduli().contains(&residue.modulus())));
    assert!(kept.iter().all(|residue| !resumed.moduli().contains(&residue.modulus())));
    let order = resumed.frobenius().unwrap().order();
    assert!(jacobian.random(&mut rng(17)).mul_vartime(&order.to_le_bytes()).is_identity());
}
