//! Field and group operations: `cargo bench --bench operations [-- FILTER]`.

use std::hint::black_box;
use std::time::Duration;

use criterion::Criterion;
use genus2::Curve;
use genus2::crypto_bigint::{U128, U256};
use genus2::field::{Field, FixedField, Fp127, Fp128, PrimeField, Ring};
use genus2::groups::ff::Field as _;
use genus2::groups::group::{Group, GroupEncoding};
use genus2::groups::{Bk128, Generic128, Jac1271, Parameters, Point, Scalar};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

/// Benchmarks each `name => expression` in the group `$title`.
macro_rules! measure {
    ($criterion:expr, $title:expr, $($name:literal => $work:expr),* $(,)?) => {{
        let mut group = $criterion.benchmark_group($title);
        $(group.bench_function($name, |bencher| bencher.iter(|| $work));)*
    }};
}

/// A field, and a random curve over it.
fn field<F: FixedField>(criterion: &mut Criterion, name: &str, field: F) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let [a, b] = [(); 2].map(|()| field.random(rng));
    measure!(criterion, format!("field/{name}"),
        "add" => field.add(black_box(&a), black_box(&b)),
        "mul" => field.mul(black_box(&a), black_box(&b)),
        "square" => field.square(black_box(&a)),
        "invert" => field.invert(black_box(&a)),
        "sqrt" => field.sqrt(black_box(&a)),
    );

    let curve = Curve::new(field.clone(), [(); 5].map(|()| field.random(rng))).unwrap();
    let [a, b] = [(); 2].map(|()| curve.random_vartime(rng));
    let [p, q] = [a, b].map(|class| curve.projective(&class).unwrap());
    let scalar = [0xa5; 32];
    measure!(criterion, format!("law/{name}"),
        "add" => curve.add(black_box(&p), black_box(&q)),
        "double" => curve.double(black_box(&p)),
        "add_vartime" => curve.add_vartime(black_box(&a), black_box(&b)),
        "mul" => curve.mul(black_box(&p), black_box(&scalar)),
        "mul_ladder" => curve.mul_ladder(black_box(&p), black_box(&scalar)),
    );
}

fn group<G: Parameters>(criterion: &mut Criterion) {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let (point, scalar) = (Point::<G>::random(rng), Scalar::<G>::random(rng));
    let (curve, encoded) = (G::curve(), point.to_bytes());
    let (class, digits) = (curve.projective(&point.to_divisor()).unwrap(), [0xa5; 32]);
    measure!(criterion, format!("group/{}", G::NAME),
        "add" => black_box(point) + black_box(point),
        "mul" => black_box(point) * black_box(scalar),
        "mul_untuned" => curve.mul(black_box(&class), black_box(&digits)),
        "mul_base" => Point::mul_base(black_box(&scalar)),
        "encode" => black_box(point).to_bytes(),
        "decode" => Point::<G>::from_bytes(black_box(&encoded)),
        "verify" => Point::double_base_mul_vartime(black_box(&scalar), &scalar, &point),
        "mul_batch_of_8" => Point::mul_batch(&mut black_box([point; 8]), &[scalar; 8]),
        "sum_of_8" => Point::multiscalar_mul(black_box(&[scalar; 8]), &[point; 8]),
        "hash" => Point::<G>::hash_to_group(black_box(b"message"), b"benchmark"),
    );
    #[cfg(feature = "alloc")]
    {
        let table = genus2::groups::BaseTable::new(&point);
        measure!(criterion, format!("table/{}", G::NAME),
            "new" => genus2::groups::BaseTable::new(black_box(&point)),
            "mul" => &table * black_box(&scalar),
        );
    }
}

/// Public sums: of many lengths, and of the terms that an attacker would pick. Throughput that does
/// not fall with the number of terms is time that grows at most linearly.
fn multiscalar<G: Parameters>(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group(format!("multiscalar/{}", G::NAME));
    group.sample_size(10).sampling_mode(criterion::SamplingMode::Flat);
    let mut time = |name: String, scalars: &[Scalar<G>], points: &[Point<G>]| {
        group.throughput(criterion::Throughput::Elements(points.len() as u64));
        let scalars = &scalars[..points.len()];
        group.bench_function(name, |b| b.iter(|| Point::multiscalar_mul_vartime(scalars, points)));
    };
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    let scalars: Vec<_> = (0..100_000).map(|_| Scalar::<G>::random(&mut *rng)).collect();
    let points: Vec<_> = scalars.iter().rev().map(Point::mul_base).collect();
    for terms in [1, 2, 4, 8, 10, 16, 32, 64, 256, 1_024, 10_000, 100_000] {
        time(terms.to_string(), &scalars, &points[..terms]);
    }

    let curve = G::curve();
    let single = (1..).filter_map(|x| {
        let x = curve.field().integer(x);
        let y = curve.field().sqrt(&curve.evaluate(&x)).into_option()?;
        Point::from_divisor(&curve.point(&x, &y).ok()?).ok()
    });
    let single: Vec<_> = single.take(1_025).collect();
    let hostile = [
        ("equal", vec![points[0]; 1_024]),
        ("opposite", [points[0], -points[0]].repeat(512)),
        ("single", single[1..].to_vec()),
        ("sharing", single[1..].iter().map(|point| point + single[0]).collect()),
    ];
    for (name, points) in hostile {
        time(format!("{name}/random_scalars"), &scalars, &points);
        time(format!("{name}/one_scalar"), &[scalars[0]; 1_024], &points);
    }
}

fn main() {
    let criterion = &mut Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
        .nresamples(2_000)
        .configure_from_args();
    field(criterion, "Fp127", Fp127);
    field(criterion, "Fp128", Fp128::<173>::new().unwrap());
    field(criterion, "PrimeField127", PrimeField::new(U128::MAX.shr(1)).unwrap());
    let p25519 = U256::MAX.shr(1).wrapping_sub(&U256::from_u8(18));
    field(criterion, "PrimeField255", PrimeField::new(p25519).unwrap());
    group::<Jac1271>(criterion);
    group::<Generic128>(criterion);
    group::<Bk128>(criterion);
    multiscalar::<Jac1271>(criterion);
    multiscalar::<Generic128>(criterion);
    multiscalar::<Bk128>(criterion);
    criterion.final_summary();
}
