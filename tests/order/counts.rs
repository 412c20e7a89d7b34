//! Whole counts.

use genus2::Jacobian;
use genus2::curve::Equation;
use genus2::field::{Field, Ring};
use genus2::order::{Control, Counter, Integer};
use rand_core::Rng;

use crate::common::{all_elements, rng};
use crate::{count, extension, jacobian, random_jacobian, try_jacobian, word};

/// The coefficients of `χ` for `y² = f`, from every abscissa in `F_p` and `F_p²`, in plain integers.
fn by_points(p: i64, f: &[i64; 7]) -> [Integer; 5] {
    let mut symbol = vec![-1; p as usize];
    (0..p).for_each(|x| symbol[(x * x % p) as usize] = x.signum());
    let d = symbol.iter().position(|&s| s < 0).unwrap() as i64;
    let symbol = |x: i64| symbol[x.rem_euclid(p) as usize];
    let (mut trace, mut trace2) = (-symbol(f[6]), -symbol(f[6] * f[6]));
    for a in 0..p {
        // The conjugate abscissas a ± b·√d have equally many points.
        for b in 0..=p / 2 {
            let (mut x, mut y) = (0, 0);
            for c in f.iter().rev() {
                (x, y) = ((x * a + y * b * d + c) % p, (x * b + y * a) % p);
            }
            trace -= if b == 0 { symbol(x) } else { 0 };
            trace2 -= symbol(x * x - d * y * y) * if b == 0 { 1 } else { 2 };
        }
    }
    [p * p, -p * trace, (trace * trace - trace2) / 2, -trace, 1].map(Integer::from)
}

/// Compares the count with the points. Returns whether the curve has genus 2.
fn agrees(p: i64, f: [i64; 7]) -> bool {
    let jacobian = try_jacobian(&word(p as u64), &f);
    let compare =
        |j: &Jacobian<_>| assert_eq!(count(j).coefficients(), by_points(p, &f), "{p} {f:?}");
    jacobian.inspect(compare).is_some()
}

fn seeded_curves(primes: &[i64], each: usize) {
    let mut rng = rng(1);
    for &p in primes {
        let mut draw = |index: usize| {
            let mut f = [(); 7].map(|()| i64::from(rng.next_u32()) % p);
            // Quintics and split Jacobians take turns with general sextics.
            [&[][..], &[6], &[], &[1, 3, 5]][index % 4].iter().for_each(|&i| f[i] = 0);
            f
        };
        assert!((0..each).filter(|&index| agrees(p, draw(index))).count() > each / 3);
    }
}

#[test]
fn every_curve_over_f3() {
    let digits = |n: i64| std::array::from_fn(|i| n / 3i64.pow(i as u32) % 3);
    // There are q^d − q^(d − 1) monic squarefree polynomials of degree d.
    assert_eq!((0..3i64.pow(7)).filter(|&n| agrees(3, digits(n))).count(), 2 * (162 + 486));
}

#[test]
fn seeded_curves_on_both_sides_of_the_direct_count() {
    seeded_curves(&[5, 7, 11, 13, 31], 200);
    seeded_curves(&[131, 1009], 8);
    seeded_curves(&[137, 139, 149], 400);
}

#[test]
#[ignore = "takes minutes"]
fn many_more_seeded_curves() {
    seeded_curves(&[137, 139, 149, 151, 163, 191, 193, 239, 257], 2000);
}

#[test]
fn curves_with_many_automorphisms() {
    for p in (137..195).filter(|p| (2..17).all(|d| p % d != 0)) {
        for c in [1, 2, 3, p - 1] {
            let curves = [[c, 0, 0, 0, 0, 1, 0], [0, c, 0, 0, 0, 1, 0], [c, 0, 0, 0, 0, 0, 1]];
            assert!(curves.into_iter().all(|f| agrees(p, f)));
        }
    }
}

#[test]
fn small_examples() {
    assert_eq!(count(&jacobian(&word(3), &[1, 2, 0, 0, 0, 2, 2])).to_string(), "T^4 - T^2 + 9");
    let order = |p, f: &[i64]| count(&jacobian(&word(p), f)).order();
    assert_eq!(order(163, &[1, 0, 1, 0, 0, 0, 1]), 35343.into());
    assert_eq!(order(7, &[1, 1, 0, 0, 0, 0, 1]), 67.into());
    assert_eq!(order(419, &[0, 1, 0, 0, 0, 0, 11]), 176_400.into());
    assert_eq!(count(&jacobian(&extension(7, 2), &[1, 2, 5, 10, 10, 4, 1])).order(), 1953.into());
}

#[test]
fn a_term_in_y_is_completed() {
    // y² + (x³ + 1)·y = x² + x is (2y + x³ + 1)² = x⁶ + 2x³ + 4x² + 4x + 1.
    let field = word(211);
    let (f, h) = ([0, 1, 1].map(|c| field.integer(c)), [1, 0, 0, 1].map(|c| field.integer(c)));
    let frobenius = count(&Equation::new(field, &f, &h).unwrap().into());
    assert_eq!(frobenius.coefficients(), by_points(211, &[1, 4, 4, 2, 0, 0, 1]));
}

#[test]
fn over_extensions_the_points_and_the_classes_agree() {
    let mut rng = rng(2);
    for (p, degree) in [(3, 2), (3, 3), (5, 2), (3, 5), (13, 2), (7, 3), (5, 4)] {
        let field = extension(p, degree);
        for jacobian in [5, 6].map(|degree| random_jacobian(&field, degree, &mut rng)) {
            let (f, frobenius) = (jacobian.equation().f(), count(&jacobian));
            let at = |x| f.iter().rev().fold(field.zero(), |y, c| field.add(&field.mul(&y, &x), c));
            let values = all_elements(&field)
                .into_iter()
                .map(at)
                .chain([f.get(6).cloned().unwrap_or(field.zero())]);
            let points = values.map(|y| {
                if y.is_zero() { 1 } else { 2 * i64::from(field.is_square(&y).unwrap_u8()) }
            });
            assert_eq!(frobenius.points(), points.sum::<i64>().into());
            assert!(
                jacobian
                    .random(&mut rng)
                    .mul_vartime(&frobenius.order().to_le_bytes())
                    .is_identity()
            );
        }
    }
}

#[test]
fn a_curve_over_a_subfield_is_counted_there() {
    let mut rng = rng(3);
    for (p, small, large) in [(3, 1, 41), (1009, 1, 7), (3, 2, 40), (1009, 2, 8), (7, 3, 24)] {
        let field = extension(p, large);
        let trace = |a| {
            let conjugates = std::iter::successors(Some(a), |c| Some(field.frobenius(c)));
            conjugates.take(large).step_by(small).fold(field.zero(), |sum, c| field.add(&sum, &c))
        };
        let mut draw =
            || Equation::new(field.clone(), &[(); 7].map(|()| trace(field.random(&mut rng))), &[]);
        let jacobian = Jacobian::new((0..).find_map(|_| draw().ok()).unwrap());
        let counter = Counter::new(&jacobian).with_control(Control::default().with_time_limit(1.0));
        let frobenius = counter.frobenius().unwrap();
        assert_eq!(*frobenius.field_size(), Integer::from(p).pow(large as u32));
        assert!(
            jacobian.random(&mut rng).mul_vartime(&frobenius.order().to_le_bytes()).is_identity()
        );
    }
}

#[test]
fn groups_of_small_exponent() {
    // For p ≡ 7 modulo 8, y² = x⁵ + x has χ = (T² + p)², and p + 1 kills every class.
    for p in [1783, 524_287, 2_303_932_079, (1 << 61) - 1] {
        let (frobenius, p) = (count(&jacobian(&word(p), &[0, 1, 0, 0, 0, 1])), Integer::from(p));
        assert_eq!(frobenius.coefficients(), [&p * &p, 0.into(), &p * 2, 0.into(), 1.into()]);
    }
    // Over F_p² the group is (Z/(p + 1))⁴. Moving x hides the field of definition.
    for p in [23, 47, 263, 2999, 524_287] {
        let field = extension(p, 2);
        let ring = genus2::poly::PolyRing::new(field.clone());
        let f = ring.translate(
            &ring.poly([0, 1, 0, 0, 0, 1].map(|c| field.integer(c))),
            &field.generator(),
        );
        let frobenius = count(&Equation::new(field, f.coefficients(), &[]).unwrap().into());
        assert_eq!(frobenius.order(), Integer::from(p + 1).pow(4));
        assert_eq!(frobenius.twist_order(), Integer::from(p - 1).pow(4));
    }
}

#[test]
fn threads_and_memory_do_not_change_a_count() {
    // By SageMath's hypellfrob.
    let jacobian =
        jacobian(&word(14_113_507), &[6_879_763, 11_775_416, 619_667, 3_822_626, 45228, 1]);
    let control = Control::default();
    for control in [control, control.with_threads(1), control.with_memory(1 << 18)] {
        let frobenius = Counter::new(&jacobian).with_control(control).frobenius().unwrap();
        assert_eq!(frobenius.coefficients()[2..4], [7_508_578.into(), (-649).into()]);
    }
}
