//! Superspecial curves with known torsion, for the tests and the benchmark.

use genus2::curve::{Equation, Model};
use genus2::field::Field;
use genus2::isogeny::{Codomain, Kernel};
use genus2::torsion::weil_pairing;
use genus2::{Curve, Divisor};
use rand_core::Rng;

/// `y² = x⁵ − x`. Over `F_p²` with `p ≡ 7 mod 8`, its group is `(Z/(p + 1))⁴`.
pub fn start<F: Field>(field: &F) -> Curve<F> {
    Curve::new(field.clone(), [0, -1, 0, 0, 0].map(|c| field.integer(c))).unwrap()
}

/// A curve some steps away from the start, which has many products among its neighbours.
pub fn wander<F: Field>(field: &F, rng: &mut impl Rng) -> Model<F> {
    let mut model = Model::from(start(field));
    let mut kernels = Kernel::all(&Equation::from(model.curve()));
    for _ in 0..12 {
        let kernel = &kernels[rng.next_u32() as usize % kernels.len()];
        if let Codomain::Jacobian(next) = kernel.codomain() {
            (model, kernels) = (next, kernel.continuations());
        }
    }
    model
}

/// `2^k`, little-endian.
#[allow(dead_code, reason = "the benchmark has no use for it")]
pub fn power_of_two(k: u32) -> Vec<u8> {
    power(2, k)
}

/// `degree^k`, little-endian.
pub fn power(degree: u32, k: u32) -> Vec<u8> {
    let mut bytes = vec![1];
    for _ in 0..k {
        let mut carry = 0;
        for byte in &mut bytes {
            carry += degree * u32::from(*byte);
            (*byte, carry) = (carry as u8, carry >> 8);
        }
        bytes.extend((carry > 0).then_some(carry as u8));
    }
    bytes
}

/// Generators of a random kernel of shape `(2^k, 2^k)`, in a group `(Z/(cofactor·2^k))⁴`.
pub fn kernel<F: Field>(
    curve: &Curve<F>,
    cofactor: &[u8],
    k: u32,
    rng: &mut impl Rng,
) -> [Divisor<F>; 2] {
    kernel_of_degree(curve, cofactor, 2, k, rng)
}

/// The same with 2 or 3 for the 2.
pub fn kernel_of_degree<F: Field>(
    curve: &Curve<F>,
    cofactor: &[u8],
    degree: u32,
    k: u32,
    rng: &mut impl Rng,
) -> [Divisor<F>; 2] {
    let field = curve.field();
    let times = |class: &Divisor<F>, k| curve.mul_vartime(class, &power(degree, k)).unwrap();
    let pair = |p: &_, q: &_| weil_pairing(curve, p, q, &power(degree, k)).unwrap();
    let raise = |z: &F::Element, digits| {
        (0..digits).fold(z.clone(), |z, _| field.pow_vartime(&z, &[degree.into()]))
    };
    loop {
        let [p, mut q, mut r] =
            [(); 3].map(|()| curve.mul_vartime(&curve.random_vartime(rng), cofactor).unwrap());
        let (mut excess, mut root) = (pair(&p, &q), pair(&p, &r));
        if raise(&root, k - 1) == field.one() {
            continue;
        }
        // Clear the logarithm of e(p, q) one digit at a time, with multiples of r.
        for digit in (0..k).rev() {
            while raise(&excess, digit) != field.one() {
                (q, excess) = (curve.add_vartime(&q, &r).unwrap(), field.mul(&excess, &root));
            }
            (r, root) = (times(&r, 1), raise(&root, 1));
        }
        let [a, b] = [&p, &q].map(|class| times(class, k - 1));
        if !b.is_identity() && a != b && a != curve.negate(&b).unwrap() {
            return [p, q];
        }
    }
}
