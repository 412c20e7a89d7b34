//! The multiplications of `jac1271` on each back end: IFMA by tracing, and the others by Memcheck.

use std::array;

use genus2::field::{Fp127Element, Ring};
use genus2::groups::ff::Field;
use genus2::groups::group::Group;
use genus2::groups::jac1271::{JacobianPoint, Point, Scalar};
use genus2::groups::{Jac1271, Parameters};
use genus2::kummer::{BASE_POINT, Backend, diffie_hellman_with, has_small_order};
use genus2_taint::{Suite, Tool};

/// The lanes of the IFMA back end.
const LANES: usize = 8;

pub fn run(suite: &mut Suite) {
    let tool = suite.tool;
    for &backend in Backend::ALL {
        if (backend == Backend::Ifma) != (tool == Tool::Trace) {
            continue;
        }
        if backend.is_available() {
            on_backend(suite, backend);
        } else {
            suite.skip(&format!("jac1271 on {backend}"), "this CPU cannot run that back end");
        }
    }
}

fn on_backend(suite: &mut Suite, backend: Backend) {
    let name = |check| format!("jac1271 on {backend}: {check}");
    let [ordinary, other] = [(); 2].map(|()| JacobianPoint::random(&mut suite.rng));
    let [k, l] = [(); 2].map(|()| Scalar::random(&mut suite.rng));
    let [zero_coordinate, order_two] = special_bases();
    let terms = [
        (ordinary, k),
        (zero_coordinate, -Scalar::ONE),
        (order_two, l),
        (other, Scalar::ZERO),
        (JacobianPoint::identity(), Scalar::ONE),
    ];
    suite.check(&name("mul"), &terms, |(base, k)| base.mul_with(k, backend).unwrap());

    // Every lane gets another kind of term in each run, and in one run all get the same.
    let batches = [0, 1].map(|stride| {
        let lanes: [_; LANES] = array::from_fn(|lane| terms[stride * (lane + 1) % terms.len()]);
        (lanes.map(|(base, _)| base), lanes.map(|(_, k)| k))
    });
    suite.check(&name("mul_batch"), &batches, |&(mut points, scalars)| {
        JacobianPoint::mul_batch_with(&mut points, &scalars, backend).unwrap();
        points
    });
    suite.check(&name("mul_base"), &terms.map(|(_, k)| k), |k| {
        Point::mul_base_with(k, backend).unwrap()
    });
    let scalars = [array::from_fn(|i| (151 * i) as u8), [0; 32], [0xff; 32]];
    suite.check(&name("diffie_hellman"), &scalars, |k| {
        let shared = diffie_hellman_with(backend, k, &BASE_POINT).unwrap();
        (shared, has_small_order(&shared))
    });
}

/// Bases that the ladder cannot take as they are: one of prime order whose first Kummer
/// coordinate is zero, from `vectors/group/jac1271.json`, and a Weierstrass point.
fn special_bases() -> [JacobianPoint; 2] {
    let curve = Jac1271::curve();
    let u = [11239574129240697388962895657825662764, 162087832199949657823739542986722103665, 1];
    let v = [154800417504463955601697708909553045946, 56765193781096960748960071565231723471];
    let root = Fp127Element::new(13820691991307677353177625325406537506);
    [
        curve.divisor(&u.map(Fp127Element::new), &v.map(Fp127Element::new)),
        curve.point(&root, &curve.field().zero()),
    ]
    .map(|class| JacobianPoint::from_divisor(&class.unwrap()).unwrap())
}
