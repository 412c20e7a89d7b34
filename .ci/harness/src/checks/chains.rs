//! Chains in the theta model: IFMA by tracing, and the field's own arithmetic by Memcheck.

#[path = "../../../../tests/theta/instance.rs"]
mod instance;

use genus2::crypto_bigint::U128;
use genus2::field::{FixedField, PrimeField, QuadraticField, Ring};
use genus2::kummer::Backend;
use genus2::theta::{Elliptic, Hyperelliptic, Kummer, Montgomery, ThetaChain};
use genus2_taint::{Suite, Tool};
use subtle::ConstantTimeEq;

use instance::Instance;

/// Long enough for every kind of step, and for doublings on the way.
const K: u32 = 6;

pub fn run(suite: &mut Suite) {
    let base = PrimeField::new(U128::from_u128((1 << 89) - 1)).unwrap();
    let field = QuadraticField::new(base.clone(), [base.one(), base.zero()]).unwrap();
    let instances = [(); 2].map(|()| Instance::random(&field, 1 << (89 - K), K, &mut suite.rng));
    match suite.tool {
        Tool::Memcheck => {
            chains(suite, Backend::Portable, &instances);
            curves(suite, &instances);
        }
        Tool::Trace if Backend::Ifma.is_available() => chains(suite, Backend::Ifma, &instances),
        Tool::Trace => suite.skip("theta on ifma", "this CPU cannot run that back end"),
    }
}

/// A curve holds its field, which is public. So the secret is an index that selects the equation.
fn select<F: FixedField>(instances: &[Instance<F>; 2], index: u8) -> [Elliptic<F>; 2] {
    let mut curves = instances[0].curves.clone();
    for (curve, other) in curves.iter_mut().zip(&instances[1].curves) {
        curve.conditional_assign(other, index.ct_eq(&1));
    }
    curves
}

/// Each runs on two curves, on the identity and on ordinary points, and on a kernel that fails.
fn chains<F: FixedField>(suite: &mut Suite, backend: Backend, instances: &[Instance<F>; 2]) {
    let [a, b] = instances;
    let zero = [a.curves[0].identity(); 2];
    let secrets =
        [(0, a.kernel, a.kernel[0]), (1, b.kernel, zero), (0, a.complement, a.complement[0])];
    suite.check(
        &format!("theta on {backend}: from a product"),
        &secrets,
        |(index, kernel, point)| {
            let curves = select(instances, *index);
            ThetaChain::new(&curves, kernel, K)
                .with_backend(backend)
                .unwrap()
                .to_jacobian(&[*point])
        },
    );

    let [(first, p), (second, q)] = instances.each_ref().map(Instance::dual);
    let [zero, one] = [first.field().zero(), first.field().one()];
    let identity = first.class(&[one, zero, zero], &[zero; 2]).unwrap();
    let secrets = [(0u8, p, p[0]), (1, q, identity), (0, [p[0], identity], p[1])];
    suite.check(
        &format!("theta on {backend}: from a Jacobian"),
        &secrets,
        |(index, kernel, class)| {
            let mut curve = first.clone();
            curve.conditional_assign(&second, index.ct_eq(&1));
            ThetaChain::new(&curve, kernel, K).with_backend(backend).unwrap().to_product(&[*class])
        },
    );
}

fn curves<F: FixedField>(suite: &mut Suite, instances: &[Instance<F>; 2]) {
    let (field, [[p, _], [q, _]]) = (instances[0].curves[0].field(), instances[0].kernel);
    let elements = [[(); 5].map(|()| field.random(&mut suite.rng))];
    suite.check("theta: constructors", &elements, |f @ [a, b, c, ..]| {
        let elliptic = Elliptic::new(field.clone(), [*a, *b, *c]);
        (elliptic, Montgomery::new(field.clone(), a, b), Hyperelliptic::new(field.clone(), *f))
    });
    suite.check("theta: elliptic arithmetic", &[(0, p, q, [0x9c; 3])], |(index, p, q, scalar)| {
        let [curve, _] = select(instances, *index);
        let sum = curve.add(&curve.mul(p, scalar), &curve.neg(q));
        let montgomery = Montgomery::from_weierstrass(&curve, &sum);
        (curve.affine(&sum), curve.ct_eq(&sum, p), curve.lift(&curve.j_invariant()), montgomery)
    });
    suite.check("theta: the model of a product", &[(0, instances[0].kernel)], |(index, kernel)| {
        Kummer::from_product(&select(instances, *index), kernel, kernel)
    });
    let (curve, kernel) = instances[0].dual();
    suite.check("theta: the model of a Jacobian", &[kernel], |kernel| {
        (
            Kummer::from_jacobian(&curve, kernel, kernel),
            curve.class(kernel[0].u(), &[kernel[0].v()[0]; 2]),
        )
    });
}
