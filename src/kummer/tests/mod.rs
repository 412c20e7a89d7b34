//! The projection, the ladders and the lift against the group law, on every exceptional input.

mod classes;
mod completeness;

use std::vec::Vec;

use crypto_bigint::U256;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};
use subtle::Choice;

use self::classes::{N, add, special, times};
use super::lift::Base;
use super::surface::Point;
use super::vector::Vector;
use super::{Backend, Engine, Error, diffie_hellman_with, mul, mul_batch};
use crate::curve::named::JAC1271;
use crate::field::{Field, Fp127, Fp127Element, Ring};
use crate::jacobian::Coordinates;
use crate::{Curve, Divisor};

type Class = Divisor<Fp127>;

fn curve() -> Curve<Fp127> {
    JAC1271.curve()
}

pub(super) fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// The back end, or a note in the test's output if this CPU lacks it.
pub(super) fn engine(backend: Backend) -> Option<Engine> {
    use std::io::Write;
    // Written past the test harness, which would hide the output of a test that passes.
    let note = |error: &Error| std::format!("skipped: {error}\n");
    let print = |error: &Error| std::io::stderr().write_all(note(error).as_bytes()).unwrap();
    Engine::new(backend).inspect_err(print).ok()
}

fn engines() -> Vec<Engine> {
    Backend::ALL.iter().copied().filter_map(engine).collect()
}

/// Coordinates with random weights, and for the identity random entries too.
fn scrambled(class: &Class, rng: &mut ChaCha8Rng) -> Coordinates<Fp127Element> {
    let [z, w, a, b] = [(); 4].map(|()| Fp127.random(rng));
    let mut pair = class.pair(&Fp127).rescale(&Fp127, &z, &w);
    if class.is_identity() {
        (pair.u1, pair.u0, pair.v1, pair.v0) = (a, b, b, a);
    }
    Coordinates { pair, z, w }
}

fn affine(coordinates: &Coordinates<Fp127Element>) -> Class {
    let pair = coordinates.normalize(&Fp127);
    let is_padded = [pair.u0, pair.v1] == [Fp127.zero(); 2];
    assert!(is_padded || bool::from(!pair.is_point));
    curve().divisor_from_pair(&pair)
}

/// `M·ξ`, straight from the definition of `ξ`.
fn fast(class: &Class) -> Point {
    let [zero, one, f2] = [Fp127.zero(), Fp127.one(), JAC1271.f[2]].map(|c| Fp127.bind(c));
    let [u0, u1, v1] = [class.u()[0], class.u()[1], class.v()[1]].map(|c| Fp127.bind(c));
    let xi = match class.degree() {
        0 => [zero, zero, zero, one],
        1 => [zero, one, -u0, u0 * u0],
        _ => [one, -u1, u0, v1 * v1 - f2 + u1 + u1 * u1 * u1 - u1 * u0],
    };
    super::theta::Theta::from_flynn(&Fp127, xi).to_fast().get()
}

fn bytes(k: U256) -> [u8; 32] {
    k.to_le_bytes().into()
}

#[test]
fn every_special_base_times_every_edge_scalar() {
    let (mut rng, engines, one) = (rng(1), engines(), U256::ONE);
    let small = [0, 1, 2, 3].map(U256::from_u8);
    let large = [N - one, N, N + one, N + N - one, N + N, N + N + one, U256::MAX >> 5];
    for base in special() {
        let scalars = [&small[..], &large].concat();
        let expected: Vec<_> = scalars.iter().map(|&k| times(k, &base)).collect();
        let scalars: Vec<_> = scalars.into_iter().map(bytes).collect();
        for &engine in &engines {
            let mut points: Vec<_> = scalars.iter().map(|_| scrambled(&base, &mut rng)).collect();
            let single =
                points.iter().zip(&scalars).map(|(point, k)| affine(&mul(engine, point, k)));
            assert_eq!(single.collect::<Vec<_>>(), expected, "{engine:?} {base:?}");
            if !matches!(engine, Engine::Portable) {
                points.reverse();
                mul_batch(engine, &mut points, &scalars);
                assert_eq!(points.iter().map(affine).collect::<Vec<_>>(), expected, "{base:?}");
            }
        }
    }
}

/// Each special class is `Q`, and then `Q + P`, at the end of a full-length ladder.
#[test]
fn multiples_that_land_on_special_classes() {
    let mut rng = rng(2);
    let third = (N + N + U256::ONE).wrapping_div(&U256::from_u8(3).to_nz().unwrap());
    let (mut bases, mut scalars, mut expected) = (Vec::new(), Vec::new(), Vec::new());
    for target in special() {
        let base = times(U256::from_u8(3), &target);
        bases.extend([(); 2].map(|()| scrambled(&base, &mut rng)));
        scalars.extend([bytes(third), bytes(third - U256::ONE)]);
        expected.extend([target, add(&target, &curve().negate(&base).unwrap())]);
    }
    for engine in engines() {
        let mut points = bases.clone();
        mul_batch(engine, &mut points, &scalars);
        assert_eq!(points.iter().map(affine).collect::<Vec<_>>(), expected, "{engine:?}");
    }
}

/// A ladder cannot be steered to a special `Q` from a special `P`, so the lift is fed directly.
#[test]
fn the_lift_is_right_on_every_pair_of_special_classes() {
    let (mut rng, classes) = (rng(3), special());
    for p in classes.iter().filter(|p| !add(p, p).is_identity()) {
        let coordinates = scrambled(p, &mut rng);
        let (base, _) = Base::project(&Fp127, &coordinates);
        let is_translated = fast(p).contains(&Fp127.zero());
        let differences = classes.iter().map(|sum| add(sum, &curve().negate(p).unwrap()));
        for q in classes.iter().copied().chain(differences) {
            let sum = fast(&add(&q, p));
            let sum = if is_translated { completeness::translate(sum) } else { sum };
            assert_eq!(affine(&base.lift([fast(&q), sum], Choice::from(0))), q, "P = {p:?}");
        }
    }
}

#[test]
fn batches_of_every_length_match_the_portable_ladder() {
    let (mut rng, engines) = (rng(4), engines());
    for length in 0..=20 {
        let mut scalars = std::vec![[0; 32]; length];
        rng.fill_bytes(scalars.as_flattened_mut());
        let bases: Vec<_> =
            (0..length).map(|_| scrambled(&curve().random_vartime(&mut rng), &mut rng)).collect();
        let portable =
            bases.iter().zip(&scalars).map(|(base, k)| affine(&mul(Engine::Portable, base, k)));
        let expected: Vec<_> = portable.collect();
        for &engine in &engines {
            let mut points = bases.clone();
            mul_batch(engine, &mut points, &scalars);
            assert_eq!(points.iter().map(affine).collect::<Vec<_>>(), expected, "{engine:?}");
        }
    }
}

#[test]
fn an_exchange_that_ends_on_a_zero_coordinate_is_refused() {
    let third = (N + N + U256::ONE).wrapping_div(&U256::from_u8(3).to_nz().unwrap());
    let mut targets = classes::on_tropes();
    targets.retain(|target| fast(target).contains(&Fp127.zero()));
    assert_eq!(targets.len(), 4);
    for target in targets {
        let [x, rest @ ..] = fast(&times(U256::from_u8(3), &target));
        let ratios =
            rest.map(|y| Fp127.mul(&x, &Fp127.invert(&y).unwrap()).to_u128().to_le_bytes());
        let point = ratios.as_flattened().try_into().unwrap();
        for &backend in Backend::ALL.iter().filter(|backend| engine(**backend).is_some()) {
            assert_eq!(
                diffie_hellman_with(backend, &bytes(third), point),
                Err(Error::UnencodableResult)
            );
        }
    }
}

#[test]
fn the_points_of_small_order_are_found_and_no_others() {
    let mut found = 0;
    for class in special().iter().filter(|class| !fast(class).contains(&Fp127.zero())) {
        let [x, rest @ ..] = fast(class);
        let ratios =
            rest.map(|y| Fp127.mul(&x, &Fp127.invert(&y).unwrap()).to_u128().to_le_bytes());
        let point = ratios.as_flattened().try_into().unwrap();
        let is_small = add(class, class).is_identity();
        let shared = super::diffie_hellman(&[0x5b; 32], point).unwrap();
        assert_eq!([point, &shared].map(|p| bool::from(super::has_small_order(p))), [is_small; 2]);
        found += usize::from(is_small);
    }
    assert_eq!(found, 4);
}

fn vector(point: Point) -> Vector<'static, Fp127> {
    Vector::new(&Fp127, point)
}
