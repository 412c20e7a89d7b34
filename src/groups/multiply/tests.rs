//! Each fast path against `point * scalar`, on every group and back end.

use std::vec::Vec;

use ff::{Field, PrimeField};
use group::Group;
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

use super::*;
use crate::groups::parameters::{FastPaths, Internals};
use crate::groups::{Bk128, Generic128, Jac1271};

fn engines() -> impl Iterator<Item = Engine> {
    Backend::ALL.iter().filter_map(|&backend| {
        Engine::new(backend).inspect_err(|error| std::eprintln!("skipped: {error}")).ok()
    })
}

/// Random scalars, and those whose digits are zero, extreme or alone, in either recoding.
fn scalars<G: Parameters>(count: usize) -> Vec<Scalar<G>> {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    let radix = Scalar::from(32);
    let repeated = |digit| (0..50).fold(Scalar::ZERO, |high, _| high * radix + Scalar::from(digit));
    let mut edges = std::vec![Scalar::ZERO, Scalar::TWO_INV];
    edges.extend([1, 15, 16, 17, 30, 31].map(repeated));
    edges.extend([0, 4, 40, 244, 249, 250, 254, 255, 256].map(|n| Scalar::from(2).pow([n])));
    let edges = edges.into_iter().flat_map(|k| [k, -k]);
    edges.chain(core::iter::repeat_with(|| Scalar::random(&mut rng))).take(count).collect()
}

fn on_every_group(checks: [fn(); 3]) {
    checks.iter().for_each(|check| check());
}

#[test]
fn multiples_of_the_generator() {
    fn check<G: Parameters>() {
        let point = Point::<G>::generator().double();
        for k in scalars::<G>(60) {
            let expected = Point::generator() * k;
            assert_eq!(Point::mul_base(&k), expected);
            for engine in engines() {
                assert_eq!(Point::double_base_mul_on(engine, &-k, &k, &point), expected);
                // The two multiples are equal, and then opposite.
                let twice = Point::double_base_mul_on(engine, &k.double(), &k, &point);
                assert_eq!(twice, expected.double().double());
                let nothing = Point::double_base_mul_on(engine, &k.double(), &-k, &point);
                assert_eq!(nothing, Point::identity());
            }
            for engine in engines().filter(|_| cfg!(feature = "precomputed-tables")) {
                assert_eq!(Point::mul_base_by_table(engine, &k), Some(expected));
            }
        }
    }
    on_every_group([check::<Jac1271>, check::<Generic128>, check::<Bk128>]);
}

#[cfg(feature = "precomputed-tables")]
mod table {
    use crypto_bigint::U320;

    use super::*;
    use crate::groups::codec::BaseField;
    use crate::groups::multiply::odd_digits::COUNT;
    use crate::groups::multiply::tables::{ROUNDS, Round, Table};

    fn set<G: Parameters>(table: &mut Table, digit: usize, half: usize, entry: Point<G>) {
        let entry = entry.to_divisor();
        assert_eq!(entry.degree(), 2);
        let elements = [entry.u()[1], entry.u()[0], entry.v()[1], entry.v()[0]];
        tables::set(table, digit, half, elements.map(|c| G::MODEL.field().representative(&c)));
    }

    /// `32^i·G` for each digit.
    fn powers<G: Parameters>() -> Vec<Point<G>> {
        let next = |power: &Point<G>| Some((0..5).fold(*power, |point, _| point.double()));
        core::iter::successors(Some(Point::generator()), next).take(COUNT).collect()
    }

    /// The scalar whose every digit is one.
    fn ones() -> OddDigits {
        let k = (0..COUNT).fold(U320::ZERO, |high, _| high << 5u32 | U320::ONE);
        OddDigits::new(&k)
    }

    #[test]
    fn it_holds_the_odd_multiples() {
        fn check<G: Parameters>() {
            let mut table = [Round::EMPTY; ROUNDS];
            for (digit, power) in powers::<G>().into_iter().enumerate() {
                let odd = core::iter::successors(Some(power), |entry| Some(entry + power.double()));
                for (half, entry) in odd.take(16).enumerate() {
                    set(&mut table, digit, half, entry);
                }
            }
            assert!(table.iter().zip(G::TABLE.unwrap()).all(|(a, b)| a.0 == b.0), "{}", G::NAME);
        }
        on_every_group([check::<Jac1271>, check::<Generic128>, check::<Bk128>]);
    }

    /// No scalar is known that makes a chord fail, so this makes tables where one does: an entry
    /// equals the sum of the run before it. Between two runs the complete law adds them.
    #[test]
    fn a_failing_chord_is_reported_and_a_run_has_thirteen_digits() {
        let (law, powers) = (Jac1271::law(), powers::<Jac1271>());
        for digit in 1..COUNT {
            let mut table = Jac1271::TABLE.unwrap().to_vec();
            let before: Point<_> = powers[(digit - 1) / 13 * 13..digit].iter().sum();
            set(&mut table, digit, 0, before);
            let expected = powers.iter().sum::<Point<_>>() - powers[digit] + before;
            let multiple = fixed_base::mul(&law, law.ring, &table, &ones());
            let expected = (digit % 13 == 0).then_some(expected);
            assert_eq!(multiple.map(Point::new_unchecked), expected, "digit {digit}");
        }
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    #[test]
    fn a_failing_chord_is_reported_from_any_lane() {
        let Engine::Ifma(cpu) = Engine::detect() else {
            return std::eprintln!("skipped: this CPU has no IFMA");
        };
        let (law, powers) = (Jac1271::law(), powers::<Jac1271>());
        assert!(fixed_base::mul(&law, &cpu, Jac1271::TABLE.unwrap(), &ones()).is_some());
        for digit in 8..COUNT {
            let mut table = Jac1271::TABLE.unwrap().to_vec();
            set(&mut table, digit, 0, powers[digit % 8..digit].iter().step_by(8).sum::<Point<_>>());
            assert!(fixed_base::mul(&law, &cpu, &table, &ones()).is_none(), "digit {digit}");
            assert!(fixed_base::mul_vartime(&law, &cpu, &table, &ones()).is_none());
        }
    }
}

/// Bases that whoever wants a chord to fail would pick: the identity, equal and opposite classes,
/// single points, and classes that share a point.
fn awkward_bases<G: Parameters>() -> Vec<Point<G>> {
    use crate::field::{Field as _, Ring};

    let curve = G::curve();
    let points = (1..).filter_map(|x| {
        let x = curve.field().integer(x);
        let y = curve.field().sqrt(&curve.evaluate(&x)).into_option()?;
        Point::<G>::from_divisor(&curve.point(&x, &y).unwrap()).ok()
    });
    let [p, q, r] = points.take(3).collect::<Vec<_>>().try_into().unwrap();
    std::vec![
        p + q,
        p + q,
        -p - q,
        Point::identity(),
        p,
        p + r,
        q - p,
        p.double(),
        r - q,
        q,
        r - p - q
    ]
}

#[test]
fn multiscalar_sums() {
    fn check<G: Parameters>() {
        let mut rng = ChaCha8Rng::seed_from_u64(8);
        let mut points = awkward_bases::<G>();
        let awkward = points.len();
        points.extend((0..70).map(|_| Point::<G>::random(&mut rng)));
        let varied = scalars::<G>(points.len());
        // Equal scalars send the awkward bases to the same buckets.
        let equal = std::vec![varied[points.len() - 1]; awkward];
        let short: Vec<_> = (0..points.len() as u64).map(|n| Scalar::from(n * n)).collect();
        let lengths = [0, 1, 2, 3, 4, 7, 9, 13, 40, points.len()];
        for ks in lengths.map(|n| &varied[..n]).into_iter().chain([&*equal, &*short]) {
            let points = &points[..ks.len()];
            let products: Vec<_> = points.iter().zip(ks).map(|(point, k)| point * k).collect();
            let expected: Point<G> = products.iter().sum();
            for &backend in Backend::ALL.iter().filter(|backend| backend.is_available()) {
                assert_eq!(Point::multiscalar_mul_vartime_with(ks, points, backend), Ok(expected));
                assert_eq!(Point::multiscalar_mul_with(ks, points, backend), Ok(expected));
                let mut batch = points.to_vec();
                Point::mul_batch_with(&mut batch, ks, backend).unwrap();
                assert_eq!(batch, products);
            }
            #[cfg(feature = "alloc")]
            for engine in engines() {
                assert_eq!(Point::pippenger_vartime(engine, ks, points), expected);
            }
        }
        let mismatch = Err(crate::Error::LengthMismatch.into());
        assert_eq!(Point::multiscalar_mul_vartime(&varied[..1], &points), mismatch);
        assert_eq!(Point::multiscalar_mul(&varied[..1], &points), mismatch);
    }
    on_every_group([check::<Jac1271>, check::<Generic128>, check::<Bk128>]);
}

/// Every pair of awkward bases meets in a bucket, in every lane in turn.
#[cfg(feature = "alloc")]
#[test]
fn sums_of_hostile_terms() {
    fn check<G: Parameters>() {
        let (mut bases, mut rng) = (awkward_bases::<G>(), ChaCha8Rng::seed_from_u64(9));
        // Single points enter a sum doubled, so these bring them to the buckets.
        bases.extend([4, 9].map(|index| bases[index] * Scalar::TWO_INV));
        let points: Vec<_> =
            bases.iter().flat_map(|&a| bases.iter().flat_map(move |&b| [a, b])).collect();
        let ks: Vec<_> =
            (0..points.len() / 2).flat_map(|_| [Scalar::random(&mut rng); 2]).collect();
        for ks in [&ks, &std::vec![ks[0]; ks.len()]] {
            let expected = Point::multiscalar_mul(ks, &points).unwrap();
            for engine in engines() {
                assert_eq!(Point::pippenger_vartime(engine, ks, &points), expected);
            }
        }
    }
    on_every_group([check::<Jac1271>, check::<Generic128>, check::<Bk128>]);
}

/// Among the bases are the identity, single points, and one whose table holds a single point
/// further on.
#[cfg(feature = "alloc")]
#[test]
fn a_table_of_any_base() {
    fn check<G: Parameters>() {
        let awkward = awkward_bases::<G>();
        let deep = awkward[4] * (Scalar::from(2).pow([45]) * Scalar::from(31)).invert().unwrap();
        for base in [awkward[0], awkward[3], awkward[4], deep] {
            let table = BaseTable::new(&base);
            for k in scalars::<G>(40) {
                let expected = table.base() * k;
                assert_eq!([&table * k, k * &table], [expected; 2]);
                for &backend in Backend::ALL.iter().filter(|backend| backend.is_available()) {
                    assert_eq!(table.mul_with(&k, backend), Ok(expected));
                }
            }
        }
    }
    on_every_group([check::<Jac1271>, check::<Generic128>, check::<Bk128>]);
}

#[test]
fn a_multiscalar_sum_in_pieces_with_digits_wider_than_a_byte() {
    let ks = scalars::<Jac1271>(17_000);
    let g = Point::<Jac1271>::generator();
    let points: Vec<_> = core::iter::successors(Some(g), |p| Some(p + g)).take(ks.len()).collect();
    let logarithm = ks.iter().zip(1..).map(|(k, n)| k * Scalar::from(n)).sum();
    assert_eq!(Point::multiscalar_mul_vartime(&ks, &points), Ok(Point::mul_base(&logarithm)));
}
