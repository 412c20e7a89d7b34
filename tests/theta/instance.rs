//! Random chains from `E × E` and back, for the tests and for the checks of constant time.

use genus2::field::FixedField;
use genus2::theta::{Elliptic, EllipticPoint, Hyperelliptic, HyperellipticClass, ThetaChain};
use rand_core::Rng;

pub type Couple<F> = [EllipticPoint<F>; 2];

/// A product with an isotropic kernel of shape `(2^k, 2^k)`.
#[derive(Clone)]
pub struct Instance<F: FixedField> {
    pub curves: [Elliptic<F>; 2],
    pub kernel: [Couple<F>; 2],
    /// `(P, 0)` and `(Q, 0)`, which complete the kernel to a basis of the `2^k`-torsion.
    pub complement: [Couple<F>; 2],
    pub k: u32,
}

impl<F: FixedField> Instance<F> {
    /// The field is `F_p²` with `p ≡ 3 mod 4`, and `p + 1 = cofactor·2^k` with `k < 64`. The curve is
    /// `y² = x³ + 6x² + x` with its abscissa scaled at random, and its group is `(Z/(p + 1))²`.
    pub fn random(field: &F, cofactor: u128, k: u32, rng: &mut impl Rng) -> Self {
        let scale = field.square(&field.random(rng));
        let scale = field.select(&scale, &field.one(), field.is_zero(&scale));
        let coefficients =
            [field.zero(), field.square(&scale), field.mul(&scale, &field.integer(6))];
        let curve = Elliptic::new(field.clone(), coefficients).unwrap();
        let times = |point: &_, n: u128| {
            curve.mul(point, &n.to_le_bytes()[..=n.max(1).ilog2() as usize / 8])
        };
        let [p, q] = loop {
            let basis = [(); 2].map(|()| times(&curve.random_vartime(rng), cofactor));
            let [a, b] = basis.map(|point| times(&point, 1 << (k - 1)));
            if curve.weil_pairing_vartime(&a, &b, &[2]) != Some(field.one()) {
                break basis;
            }
        };
        // The graph of a matrix of determinant −1 is isotropic. This one has order 3 modulo 2, so
        // that the first step arrives at a Jacobian.
        let [a, d] = [rng.next_u64() | 1, rng.next_u64() & !1].map(|n| u128::from(n) % (1 << k));
        let kernel = [
            [p, curve.add(&times(&p, a), &q)],
            [q, curve.add(&times(&p, (1 + a * d) % (1 << k)), &times(&q, d))],
        ];
        let complement = [p, q].map(|point| [point, curve.identity()]);
        Self { curves: [curve.clone(), curve], kernel, complement, k }
    }

    pub fn chain(&self) -> ThetaChain<'_, F, [Elliptic<F>; 2]> {
        ThetaChain::new(&self.curves, &self.kernel, self.k)
    }

    /// The codomain, with the kernel of the way back.
    pub fn dual(&self) -> (Hyperelliptic<F>, [HyperellipticClass<F>; 2]) {
        self.chain().to_jacobian(&self.complement).unwrap()
    }
}
