//! The limb arithmetic at the ends of its stated bounds.

use super::Avx2;
use super::ladder::Pair;
use super::limbs::{Limbs, POSITIONS, mask};
use crate::field::{Fp127, Fp127Element, Ring};
use crate::kummer::surface::{Point, hadamard};
use crate::kummer::{Backend, Engine, tests::engine};

fn tight(k: usize) -> u64 {
    mask(k) + 1 + (1 << 17)
}

/// Limb `k` of lane `i` is the largest of its size if bit `i + k` of `pattern` is set, else zero.
fn extreme(cpu: Avx2, size: u64, pattern: u32) -> Limbs {
    let limb = |i: usize, k| u64::from((pattern >> (i + k)) & 1) * size * tight(k);
    Limbs(core::array::from_fn(|k| cpu.words(core::array::from_fn(|i| limb(i, k)))))
}

/// The value of the low halves, which must have at most this size.
fn value(limbs: Limbs, size: u64) -> Point {
    core::array::from_fn(|lane| {
        (0..5).fold(Fp127.zero(), |sum, k| {
            let limb = limbs.0[k].to_array()[lane] as u32;
            assert!(u64::from(limb) <= size * tight(k));
            sum.plus(Fp127Element::new(limb.into()).times(Fp127Element::new(1 << POSITIONS[k])))
        })
    })
}

fn product(a: Point, b: Point) -> Point {
    core::array::from_fn(|i| a[i].times(b[i]))
}

#[test]
fn products_of_the_largest_factors_are_right_and_tight() {
    let Some(Engine::Avx2(cpu)) = engine(Backend::Avx2) else { return };
    for pattern in 0..256 {
        let (a, b) = (extreme(cpu, 8, pattern), extreme(cpu, 8, 255));
        let (x, y) = (value(a, 8), value(b, 8));
        assert_eq!(a.mul(b).unpack(), product(x, y));
        assert_eq!(value(b.mul(a), 1), product(x, y));
        assert_eq!(value(a.square(), 1), product(x, x));
        assert_eq!(value(a.mul_small(cpu.splat(2499)), 1), product(x, [Fp127.integer(2499); 4]));
    }
}

#[test]
fn the_transform_of_extreme_points_has_size_eight() {
    let Some(Engine::Avx2(cpu)) = engine(Backend::Avx2) else { return };
    for pattern in 0..256 {
        let points = [extreme(cpu, 1, pattern), extreme(cpu, 1, !pattern)];
        let pair = Pair::hadamard(points[0], points[1]);
        for (which, point) in (0..).zip(points) {
            let [a, c, b, d] = value(point, 1);
            let [a, b, c, d] = hadamard([Fp127.neg(&a), b, c, d]);
            assert_eq!(value(pair.point(which), 8), [a, b, c, Fp127.neg(&d)]);
        }
    }
}
