//! Timing chains in the theta model, over `F_p²` for `p = 2^127 − 1`.

use genus2::field::{Fp127, QuadraticField, Ring};
use genus2::leak::{Class, Timings};
use genus2::theta::{Elliptic, ThetaChain};
use rand_chacha::ChaCha8Rng;

use super::inputs::{Bases, ORDINARY};
use super::operations::Plan;
use crate::error::Result;

/// The steps of each chain.
const K: u32 = 16;

impl Plan {
    /// A chain from `E × E` to a Jacobian, and the chain back. The scalar `a` gives the kernel
    /// `⟨(P, (2a + 1)·P + Q), (Q, P)⟩`, and the base is the point that is mapped.
    pub fn chains(&self) -> Result<Timings> {
        let field = QuadraticField::new(Fp127, [Fp127.one(), Fp127.zero()])?;
        // Its group is (Z/2^127)².
        let curve = Elliptic::new(field.clone(), [0, 1, 6].map(|c| field.integer(c))).unwrap();
        let (classes, rng, zero) = (self.classes, &mut self.rng(), curve.identity());
        let times_two_to = |n: u32, point: &_| curve.mul(point, &(1u128 << n).to_le_bytes());
        let [p, q] = loop {
            let basis = [(); 2].map(|()| times_two_to(127 - K, &curve.random_vartime(rng)));
            let [a, b] = basis.map(|point| times_two_to(K - 1, &point));
            if curve.weil_pairing_vartime(&a, &b, &[2]) != Some(field.one()) {
                break basis;
            }
        };
        let order_two = times_two_to(K - 1, &p);
        let bases = Bases {
            degenerate: vec![[zero, zero], [p, zero], [zero, q], [q, p], [order_two, order_two]],
            ordinary: (0..ORDINARY).map(|_| [(); 2].map(|()| curve.random_vartime(rng))).collect(),
        };

        let input = |class: Class, rng: &mut ChaCha8Rng| {
            let even = curve.mul(&curve.double(&p), &classes.scalar(class, K as usize - 1, rng));
            let kernel = [[p, curve.add(&even, &curve.add(&p, &q))], [q, p]];
            (kernel, classes.base(class, &bases, rng))
        };
        let product = [curve.clone(), curve.clone()];
        Ok(self.measure(rng, input, |(kernel, base)| {
            let forth = ThetaChain::new(&product, kernel, K).with_backend(self.backend).ok()?;
            let (middle, [a, b, image]) =
                forth.to_jacobian(&[[p, zero], [q, zero], *base]).into_option()?;
            let kernel = [a, b];
            let back = ThetaChain::new(&middle, &kernel, K).with_backend(self.backend).ok()?;
            Some(back.to_product(&[image]))
        }))
    }
}
