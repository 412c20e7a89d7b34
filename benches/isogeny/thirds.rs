//! `(3ᵏ, 3ᵏ)`-routes, against the Richelot chain of the same degree: `3⁸⁰` is just below `2¹²⁷`.

use std::hint::black_box;
use std::time::Instant;

use criterion::Criterion;
use genus2::Jacobian;
use genus2::crypto_bigint::U256;
use genus2::curve::Equation;
use genus2::field::{Field, PrimeField, QuadraticField, Ring};
use genus2::isogeny::{Chain, Route, Surface};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

use crate::counting::Counting;
use crate::superspecial;

type Fp2 = QuadraticField<PrimeField<{ U256::LIMBS }>>;
type Pair = [Vec<<Fp2 as Ring>::Element>; 2];

/// `F_p²` for `p = order − 1`.
fn field(order: U256) -> Fp2 {
    let base = PrimeField::new(order.wrapping_sub(&U256::ONE)).unwrap();
    QuadraticField::new(base.clone(), [base.one(), base.zero()]).unwrap()
}

/// The work of a route from `y² = f`, over any field with these elements.
fn route<F: Field<Element = <Fp2 as Ring>::Element>>(
    field: &F,
    f: &[F::Element],
    generators: &[Pair; 2],
    k: u32,
) -> impl Fn() -> Route<F> + use<F> {
    let jacobian = Jacobian::new(Equation::new(field.clone(), f, &[]).unwrap());
    let [p, q] = generators.each_ref().map(|[u, v]| jacobian.class(u, v).unwrap().into());
    let surface = Surface::from(jacobian);
    move || Route::generated_by(&surface, &p, &q, 3, k).unwrap()
}

fn seconds<T>(work: impl Fn() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

pub fn routes(criterion: &mut Criterion) {
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    // p = 5·2^248 − 1. No prime of four words has both 2^127 and 3^80 in p + 1.
    let order = U256::from_u8(5).shl_vartime(248);
    let model = superspecial::wander(&field(order), rng);
    let [p, q] =
        superspecial::kernel(model.curve(), &order.shr_vartime(127).to_le_bytes(), 127, rng);
    let chain = || Chain::new(&model, &p, &q, 127).unwrap();

    // p = 217·2^112·3^80 − 1
    let cofactor = |k| {
        (k..80).fold(U256::from_u8(217).shl_vartime(112), |n, _| n.wrapping_mul(&U256::from_u8(3)))
    };
    let field = field(cofactor(0));
    let (start, counting) = (superspecial::wander(&field, rng), Counting::new(field.clone()));
    let f = start.equation().f();
    for k in [10, 20, 40, 80] {
        let generators =
            superspecial::kernel_of_degree(start.curve(), &cofactor(k).to_le_bytes(), 3, k, rng);
        let generators = generators.map(|class| start.mumford(&class).map(|m| [m.u, m.v]).unwrap());
        let work = route(&field, f, &generators, k);
        criterion.bench_function(&format!("route3/{k}"), |bencher| bencher.iter(&work));

        let [products, inversions] =
            counting.cost(route(&counting, f, &generators, k)).map(|n| n / u64::from(k));
        println!("route3/{k}: {products} products and {inversions} inversions in F_p^2 a step");
        if k == 80 {
            let rounds = (0..10).map(|_| [seconds(&work), seconds(chain)]);
            let [ours, peer] =
                rounds.fold([f64::MAX; 2], |best, round| [0, 1].map(|i| best[i].min(round[i])));
            println!(
                "ratio route3 {:.2} ({:.1} ms against {:.1} ms)",
                ours / peer,
                1e3 * ours,
                1e3 * peer
            );
        }
    }
}
