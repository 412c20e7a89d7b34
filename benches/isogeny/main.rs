//! Isogenies between superspecial curves over `F_p²`, for primes of about 250 bits.

mod counting;
#[path = "../../tests/isogeny/superspecial.rs"]
mod superspecial;
mod thirds;

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use genus2::crypto_bigint::U256;
use genus2::field::{PrimeField, QuadraticField, Ring};
use genus2::isogeny::{Chain, Kernel, Richelot};
use genus2::torsion::weil_pairing;
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

fn isogenies(criterion: &mut Criterion) {
    // p = 5·2^248 − 1
    let order = U256::from_u8(5).shl_vartime(248);
    let base = PrimeField::new(order.wrapping_sub(&U256::ONE)).unwrap();
    let field = QuadraticField::new(base.clone(), [base.one(), base.zero()]).unwrap();
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    let model = superspecial::wander(&field, rng);
    let curve = model.curve();
    let classes = [(); 2].map(|()| curve.random_vartime(rng));
    let mut generators =
        |k| superspecial::kernel(curve, &order.shr_vartime(k).to_le_bytes(), k, rng);

    let [p, q] = generators(1);
    let step = || Richelot::new(&model, &Kernel::generated_by(&model, &p, &q).unwrap()).unwrap();
    criterion.bench_function("step_with_two_images", |bencher| {
        bencher.iter(|| {
            let isogeny = step();
            black_box(&classes).map(|class| isogeny.image(&class).unwrap())
        })
    });
    let isogeny = step();
    criterion
        .bench_function("image", |bencher| bencher.iter(|| isogeny.image(black_box(&classes[0]))));
    criterion.bench_function("doubling", |bencher| {
        bencher.iter(|| curve.add_vartime(black_box(&classes[0]), &classes[0]))
    });
    criterion.bench_function("weil_pairing_250_bits", |bencher| {
        bencher
            .iter(|| weil_pairing(curve, &classes[0], &classes[1], &order.to_le_bytes()).unwrap())
    });

    for k in [25, 50, 100, 200] {
        let [p, q] = generators(k);
        criterion.bench_function(&format!("chain/{k}"), |bencher| {
            bencher.iter(|| Chain::new(&model, &p, &q, k).unwrap())
        });
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(600));
    targets = isogenies, thirds::routes
}
criterion_main!(benches);
