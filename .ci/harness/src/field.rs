//! The checks that apply to any field: its operations, the complete law and the generic ladders.

use std::array;

use genus2::curve::{Equation, Model};
use genus2::field::FixedField;
use genus2::{Curve, Divisor, Jacobian, Projective, SecretJacobian};
use rand_core::Rng;
use subtle::Choice;

use crate::{Suite, Tool};

/// Checks a field's arithmetic and, under Memcheck, the arithmetic of a random curve over it.
pub fn check_field<F: FixedField>(suite: &mut Suite, name: &str, field: F) {
    elements(suite, name, &field);
    if suite.tool == Tool::Memcheck {
        // No coefficient is zero, so the law skips none of its terms.
        let curve = loop {
            let f = array::from_fn(|_| field.random(&mut suite.rng));
            match Curve::new(field.clone(), f) {
                Ok(curve) if !f.contains(&field.zero()) => break curve,
                _ => {}
            }
        };
        classes(suite, name, &curve);
    }
}

fn elements<F: FixedField>(suite: &mut Suite, name: &str, field: &F) {
    let random = [(); 2].map(|()| field.random(&mut suite.rng));
    let secrets = [random, [field.zero(); 2], [field.integer(-1); 2]];
    suite.check(&format!("{name}: ring operations"), &secrets, |[a, b]| {
        let dot = field.sum_of_products([(a, b), (b, b), (a, a)].into_iter());
        let linear = [field.add(a, b), field.sub(a, b), field.neg(a), field.double(a)];
        (linear, field.mul(a, b), field.square(a), dot)
    });
    suite.check(&format!("{name}: comparison and selection"), &secrets, |[a, b]| {
        field.select(a, b, field.is_zero(a) | field.ct_eq(a, b))
    });
    suite.check(&format!("{name}: coordinates"), &secrets, |[a, _]| {
        (field.coordinate(a, 0), field.coordinate(a, field.degree() - 1))
    });
    if suite.tool == Tool::Memcheck {
        suite.check(&format!("{name}: reduction of bytes"), &[[0x5a; 33]], |bytes| {
            [&bytes[..1], &bytes[..16], bytes].map(|bytes| field.reduce_le_bytes(bytes))
        });
        suite.check(&format!("{name}: inversion"), &secrets[..1], |[a, _]| field.invert(a));
        suite.check(&format!("{name}: roots"), &secrets[..1], |[a, _]| {
            (field.sqrt(a), field.is_square(a), field.frobenius(a))
        });
    }
}

/// Checks the law of a sextic without a root and of one with a root, under Memcheck.
pub fn check_sextics<F: FixedField>(suite: &mut Suite, name: &str, field: F) {
    for (has_root, kind) in [(false, "without"), (true, "with")] {
        let jacobian = loop {
            let [f, h] =
                [7, 4].map(|n| Vec::from_iter((0..n).map(|_| field.random(&mut suite.rng))));
            match Equation::new(field.clone(), &f, &h) {
                Ok(equation) if Model::new(equation.clone()).is_ok() == has_root => {
                    break Jacobian::new(equation);
                }
                _ => {}
            }
        };
        if suite.tool == Tool::Memcheck {
            secret_classes(suite, &format!("{name}, sextic {kind} a root"), &jacobian);
        }
    }
}

fn secret_classes<F: FixedField>(suite: &mut Suite, name: &str, jacobian: &Jacobian<F>) {
    let secret = SecretJacobian::new(jacobian).unwrap();
    let [a, b] = [(); 2].map(|()| secret.class(&jacobian.random(&mut suite.rng)).unwrap());
    let scales = [(); 2].map(|()| jacobian.field().random(&mut suite.rng));
    // A secret choice of the identity and secret scales conceal every coordinate and both masks.
    let conceal = |([z, w], k): &([F::Element; 2], [u8; 5])| {
        [&a, &b].map(|class| {
            let chosen = class.select(&secret.identity(), Choice::from(k[0] & 1)).unwrap();
            chosen.double().rescale(z, w).unwrap()
        })
    };
    let secrets = [(scales, [0x5a; 5])];
    suite.check(&format!("{name}: complete law"), &secrets, |secrets| {
        let [a, b] = conceal(secrets);
        ((&a - &b).coordinates(), a.ct_eq(&b).unwrap())
    });
    suite.check(&format!("{name}: mul and mul_ladder"), &secrets, |secrets| {
        let [a, _] = conceal(secrets);
        [a.mul(&secrets.1), a.mul_ladder(&secrets.1)].map(|product| product.coordinates())
    });
}

/// A class as bare field elements, which can be concealed without its curve.
#[derive(Clone, Copy)]
struct Bare<E> {
    u: [E; 3],
    v: [E; 2],
    scales: [E; 2],
}

impl<E: Copy> Bare<E> {
    fn random<F: FixedField<Element = E>>(curve: &Curve<F>, rng: &mut impl Rng) -> Self {
        let class = curve.random_vartime(rng);
        Self { u: *class.u(), v: *class.v(), scales: [(); 2].map(|()| curve.field().random(rng)) }
    }

    /// The class, secret in its degree and in every coordinate.
    fn on<F: FixedField<Element = E>>(&self, curve: &Curve<F>) -> Projective<F> {
        let class = curve.projective(&curve.divisor(&self.u, &self.v).unwrap()).unwrap();
        curve.rescale(&class, &self.scales[0], &self.scales[1]).unwrap()
    }
}

fn classes<F: FixedField>(suite: &mut Suite, name: &str, curve: &Curve<F>) {
    let [a, b] = [(); 2].map(|()| Bare::random(curve, &mut suite.rng));
    suite.check(&format!("{name}: validation"), &[a], |a| a.on(curve));
    suite.check(&format!("{name}: complete law"), &[[a, b]], |operands| {
        let [a, b] = operands.map(|class| class.on(curve));
        [curve.add(&a, &b), curve.double(&a), curve.neg(&a)].map(Result::unwrap)
    });
    suite.check(&format!("{name}: equality and selection"), &[([a, b], 1)], |(operands, bit)| {
        let [a, b] = operands.map(|class| class.on(curve));
        let choice = curve.ct_eq(&a, &b).unwrap() ^ a.is_identity() ^ Choice::from(bit & 1);
        curve.select(&a, &b, choice).unwrap()
    });
    suite.check(&format!("{name}: normalisation"), &[[a, b]], |operands| {
        let classes = operands.map(|class| class.on(curve));
        let mut divisors: [Divisor<F>; 2] = [curve.identity(); 2];
        curve.batch_normalize(&classes, &mut divisors).unwrap();
        (divisors, curve.normalize(&classes[0]).unwrap())
    });
    // Five bytes put a window at every offset in a byte. More would only repeat the loop.
    let secrets = [(a, [0x5a; 5])];
    suite.check(&format!("{name}: mul"), &secrets, |(a, k)| curve.mul(&a.on(curve), k).unwrap());
    suite.check(&format!("{name}: mul_ladder"), &secrets, |(a, k)| {
        curve.mul_ladder(&a.on(curve), k).unwrap()
    });
}
