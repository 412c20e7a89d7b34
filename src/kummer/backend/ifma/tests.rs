//! The limb arithmetic at the ends of its stated bounds, and the ring against `Fp127`.

use core::array::from_fn;
use std::vec::Vec;

use rand_core::Rng;

use super::limbs::{Limbs, POSITIONS, mask};
use super::narrow::Narrow;
use super::products::Multiplier;
use super::ring::Packed;
use super::ring128::{Ifma128, MASKS};
use super::words::Words;
use super::{Ifma, batch, single};
use crate::field::{Branchless, Field, Fp127, Fp127Element, Fp128, Fp128Element, Ring};
use crate::jacobian::Lanes;
use crate::kummer::surface::hadamard;
use crate::kummer::tests::{engine, rng};
use crate::kummer::{Backend, Engine};

type Elements = [Fp127Element; 8];

const READABLE: [u64; 3] = [(1 << 52) - 1; 3];

fn size(s: u64) -> [u64; 3] {
    from_fn(|k| s * (mask(k) + 1 + (1 << 22)))
}

fn limbs(cpu: Ifma, mut limb: impl FnMut(usize, usize) -> u64) -> Limbs {
    Limbs(from_fn(|k| cpu.words(from_fn(|lane| limb(lane, k)))))
}

/// Every corner of the box below `bounds`, then limbs near its top, its floor and those of `p`.
fn extremes(cpu: Ifma, bounds: [u64; 3]) -> Vec<Limbs> {
    let mut rng = rng(bounds[0]);
    let corners = limbs(cpu, |lane, k| (lane as u64 >> k & 1) * bounds[k]);
    let mut near = |_, k: usize| {
        let anywhere = rng.next_u64() % bounds[k];
        [0, 1, mask(k), mask(k), mask(k) + 1, bounds[k] - anywhere % 1024, bounds[k], anywhere]
            [rng.next_u32() as usize % 8]
    };
    let rest = (0..62).map(|_| limbs(cpu, &mut near));
    [corners, limbs(cpu, |_, k| bounds[k])].into_iter().chain(rest).collect()
}

/// The value of limbs that must be within `bounds`.
#[track_caller]
fn value(limbs: Limbs, bounds: [u64; 3]) -> Elements {
    let words = limbs.0.map(|limb| Words::join(limb, limb).map(|word| word as u64));
    assert!((0..3).all(|k| words[k].iter().all(|&word| word <= bounds[k])), "{words:x?}");
    let term = |lane: usize, k: usize| {
        Fp127Element::new(words[k][lane].into()).times(Fp127Element::new(1 << POSITIONS[k]))
    };
    from_fn(|lane| term(lane, 0).plus(term(lane, 1)).plus(term(lane, 2)))
}

fn product(a: Elements, b: Elements) -> Elements {
    from_fn(|i| a[i].times(b[i]))
}

#[test]
fn aligned_products_of_the_largest_factors_are_right_and_within_bounds() {
    let Some(Engine::Ifma(cpu)) = engine(Backend::Ifma) else { return };
    let tight = extremes(cpu, size(1));
    let loose = extremes(cpu, size(7));
    let square_bounds = [size(150)[0], size(297)[1], size(248)[2]];
    for (&a, &b) in loose.iter().flat_map(|a| loose[..8].iter().map(move |b| (a, b))) {
        let (x, y) = (value(a, size(7)), value(b, size(7)));
        assert_eq!(value(a.square_aligned().sum(), square_bounds), product(x, x));
        assert_eq!(value(a.mul_aligned(b).sum(), READABLE), product(x, y));
    }
    for (&d, square) in tight.iter().zip(extremes(cpu, square_bounds)) {
        let (divisor, y) = (Multiplier::new(d), value(d, size(1)));
        assert_eq!(
            value(divisor.mul(square).sum(), READABLE),
            product(value(square, square_bounds), y)
        );
        for &a in &loose {
            let x = value(a, size(7));
            let square = Limbs::<Narrow>::fit(a).square_aligned().sum_promptly();
            let divided = Multiplier::new(Limbs::fit(d)).mul(square).sum_promptly().widen();
            assert_eq!(value(divided, READABLE)[..4], product(product(x, x), y)[..4]);
        }
    }
}

#[test]
fn carries_and_small_products_of_the_largest_limbs_are_tight() {
    let Some(Engine::Ifma(cpu)) = engine(Backend::Ifma) else { return };
    for a in extremes(cpu, [u64::MAX; 3]) {
        assert_eq!(value(a.carry(), size(1)), value(a, [u64::MAX; 3]));
    }
    for a in extremes(cpu, READABLE) {
        let (x, factors) = (value(a, READABLE), cpu.splat(4095));
        assert_eq!(value(a.carry_readable(), size(1)), x);
        assert_eq!(value(a.mul_small(factors), size(1)), product(x, [Fp127.integer(4095); 8]));
    }
}

#[test]
fn no_transform_of_extreme_points_has_a_negative_limb() {
    let Some(Engine::Ifma(cpu)) = engine(Backend::Ifma) else { return };
    for pattern in 0..16 {
        let corner =
            |bounds: [u64; 3]| limbs(cpu, |lane, k| (pattern >> (lane % 4) & 1) * bounds[k]);

        let x = corner(size(1));
        let [a, b, c, d, ..] = value(x, size(1));
        let [h0, h1, h2, h3] = hadamard([Fp127.neg(&a), b, c, d]);
        let narrow = single::Ladder::new(cpu, Limbs::fit(x)).hadamard(Limbs::fit(x));
        assert_eq!(value(narrow.widen(), size(7))[..4], [h0, h2, h1, Fp127.neg(&h3)]);

        let spread = from_fn(|i| x.permute(cpu.splat(i as u64)));
        let transform = |negate| batch::hadamard(spread, negate).map(|h| value(h, size(7))[0]);
        assert_eq!(transform(false), hadamard([a, b, c, d]));
        assert_eq!(transform(true), hadamard([Fp127.neg(&a), b, c, d]));
    }
}

#[test]
fn the_ring_matches_the_field_and_stays_tight() {
    let Some(Engine::Ifma(cpu)) = engine(Backend::Ifma) else { return };
    let tight: Vec<_> = extremes(cpu, size(1)).into_iter().map(Packed).collect();
    let value = |a: Packed| value(a.0, size(1));
    for a in &tight {
        let x = value(*a);
        assert_eq!((cpu.unpack(a), value(cpu.pack(&x))), (x, x));
        assert_eq!(value(cpu.square(a)), product(x, x));
        assert_eq!(value(cpu.square_twice(a)), product(product(x, x), product(x, x)));
        let zeros = (0..8).map(|i| Fp127.is_zero(&x[i]).unwrap_u8() << i).sum();
        assert_eq!((cpu.zero_mask(a), cpu.zero_mask(&cpu.sub(a, a))), (zeros, 0xff));
        for (mask, b) in (0u8..).step_by(3).zip(&tight) {
            let y = value(*b);
            assert_eq!(value(cpu.add(a, b)), from_fn(|i| x[i].plus(y[i])));
            assert_eq!(value(cpu.sub(a, b)), from_fn(|i| x[i].minus(y[i])));
            assert_eq!(value(cpu.mul(a, b)), product(x, y));
            assert_eq!(
                value(cpu.blend(a, b, mask)),
                from_fn(|i| [x, y][usize::from(mask >> i & 1)][i])
            );
        }
        for count in [0, 59, 60, 5000] {
            let sum = cpu.sum_of_products(core::iter::repeat_n((a, a), count));
            assert_eq!(value(sum), product(product(x, x), value(cpu.integer(count as i64))));
        }
    }
}

#[test]
fn the_128_bit_ring_matches_its_field() {
    fn check<const C: u32>(cpu: Ifma) {
        let (ring, field) = (Ifma128::new::<C>(cpu), Fp128::<C>::UNCHECKED);
        let value = |a: &Packed| -> [Fp128Element<C>; 8] {
            let term = |lane: usize, k: usize| {
                Fp128Element::new(a.0.0[k].get()[lane].into())
                    .times(Fp128Element::new(1 << (43 * k)))
            };
            from_fn(|i| field.add(&field.add(&term(i, 0), &term(i, 1)), &term(i, 2)))
        };
        let mut rng = rng(C.into());
        let mut near = |_, k: usize| {
            let (full, anywhere) = (MASKS[k], rng.next_u64() & MASKS[k]);
            let of_p = if k == 0 { full + 1 - u64::from(C) } else { full };
            [0, 0, 1, of_p, of_p, full + 1, full + 1 + (1 << 36), anywhere]
                [rng.next_u32() as usize % 8]
        };
        let tight: Vec<_> = (0..64).map(|_| Packed(limbs(cpu, &mut near))).collect();
        for a in &tight {
            let x = value(a);
            assert_eq!((ring.join(a), value(&Lanes::<Fp128<C>, 8>::pack(&ring, &x))), (x, x));
            assert_eq!(value(&ring.square(a)), x.map(|x| x.times(x)));
            let zeros = (0..8).map(|i| field.is_zero(&x[i]).unwrap_u8() << i).sum();
            assert_eq!((ring.zero_mask(a), ring.zero_mask(&ring.sub(a, a))), (zeros, 0xff));
            for (count, b) in (0..).zip(&tight) {
                let y = value(b);
                assert_eq!(value(&ring.add(a, b)), from_fn(|i| field.add(&x[i], &y[i])));
                assert_eq!(value(&ring.sub(a, b)), from_fn(|i| field.sub(&x[i], &y[i])));
                assert_eq!(value(&ring.mul(a, b)), from_fn(|i| x[i].times(y[i])));
                let sum = ring.sum_of_products(core::iter::repeat_n((a, b), count));
                let count = field.integer(count as i64);
                assert_eq!(value(&sum), from_fn(|i| x[i].times(y[i]).times(count)));
            }
        }
    }
    let Some(Engine::Ifma(cpu)) = engine(Backend::Ifma) else { return };
    check::<173>(cpu);
    check::<24935>(cpu);
}
