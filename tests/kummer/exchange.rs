//! The 48-byte Diffie–Hellman function.

use genus2::kummer::{BASE_POINT, Backend, Error, diffie_hellman, diffie_hellman_with};
use proptest::prelude::*;

use crate::available;
use crate::common::runner;

const P: u128 = (1 << 127) - 1;

/// A point of the quadratic twist, and its prime order, low half first.
const TWIST_POINT: [u128; 3] = [
    163235207178031896502016212956676637729,
    29573076623621943018555409893597125868,
    40151567021316365521860360112115900413,
];
const TWIST_ORDER: [u128; 2] =
    [0xad3d8036065eab00b88cf4b47bf3fa43, 0x4000000000000000334d69820c75294];

fn encode(ratios: [u128; 3]) -> [u8; 48] {
    ratios.map(u128::to_le_bytes).as_flattened().try_into().unwrap()
}

fn decode(point: [u8; 48]) -> [u128; 3] {
    std::array::from_fn(|i| u128::from_le_bytes(point.as_chunks().0[i]))
}

#[test]
#[cfg(feature = "vectors")]
fn known_answers_hold_on_every_back_end() {
    crate::common::vectors::assert_passes("kummer/jac1271");
}

#[test]
fn every_back_end_agrees_with_the_portable_one_on_a_shared_secret() {
    let backends = available();
    let agree = |(alice, bob): ([u8; 32], [u8; 32])| {
        let public = diffie_hellman_with(Backend::Portable, &alice, &BASE_POINT)?;
        let shared = diffie_hellman_with(Backend::Portable, &bob, &public)?;
        for &backend in &backends {
            let public = diffie_hellman_with(backend, &bob, &BASE_POINT)?;
            prop_assert_eq!(diffie_hellman_with(backend, &alice, &public)?, shared, "{}", backend);
        }
        Ok(())
    };
    runner(64).run(&any::<([u8; 32], [u8; 32])>(), agree).unwrap();
}

#[test]
fn a_point_of_the_twist_is_accepted_and_has_the_order_of_the_twist() {
    let point = encode(TWIST_POINT);
    let identity = diffie_hellman(&[0; 32], &BASE_POINT).unwrap();
    for backend in available() {
        let order = TWIST_ORDER.map(u128::to_le_bytes).as_flattened().try_into().unwrap();
        assert_eq!(diffie_hellman_with(backend, &order, &point), Ok(identity));
    }
}

#[test]
fn the_identity_is_a_point_like_any_other() {
    let identity = diffie_hellman(&[0; 32], &BASE_POINT).unwrap();
    for backend in available() {
        assert_eq!(diffie_hellman_with(backend, &[0x37; 32], &identity), Ok(identity));
    }
}

#[test]
fn bytes_that_are_no_point_are_refused_with_their_cause() {
    let base = decode(BASE_POINT);
    for index in 0..3 {
        for (value, cause) in [
            (0, Error::ZeroCoordinate),
            (P, Error::NonCanonical),
            (base[index] + P, Error::NonCanonical),
            (base[index] | 1 << 127, Error::NonCanonical),
            (u128::MAX, Error::NonCanonical),
            (base[index] + 1, Error::NotOnSurface),
            (P - 1, Error::NotOnSurface),
        ] {
            let mut ratios = base;
            ratios[index] = value;
            assert_eq!(diffie_hellman(&[1; 32], &encode(ratios)), Err(cause), "{ratios:?}");
        }
    }
}

#[test]
fn random_ratios_are_off_the_surface() {
    let refused = |ratios| {
        prop_assert_eq!(diffie_hellman(&[1; 32], &encode(ratios)), Err(Error::NotOnSurface));
        Ok(())
    };
    runner(256).run(&[1..P, 1..P, 1..P], refused).unwrap();
}
