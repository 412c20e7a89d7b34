//! Factoring where the matrix of Frobenius would be too large: by compositions with `x^q`.
//!
//! Degrees are parted by Shoup's baby and giant steps, as `x^(q^i) ≡ x^(q^j)` modulo a factor just
//! when its degree divides `i − j`. Factors of one degree are parted by the quadratic character of a
//! trace, which von zur Gathen and Shoup's doubling finds in few compositions.

use alloc::vec;
use alloc::vec::Vec;

use super::{Meter, Modulus, Poly, PolyRing, SplitMix};
use crate::field::{Field, Ring};

/// The least degree that is factored this way.
pub(super) const LONG: usize = 200;

impl<F: Field> PolyRing<F> {
    /// The factors of a monic squarefree `f`. The list is incomplete if the meter says to stop.
    pub(super) fn factor_long(&self, f: Poly<F>, meter: Meter) -> Vec<Poly<F>> {
        let modulus = Modulus::new(self, f);
        let x_to_q = modulus.x_to_q(meter.step(0, 8));
        let groups = self.degrees_by_steps(&modulus, &x_to_q, meter.part(1, 6, 8));
        let (mut factors, mut rng) = (Vec::new(), SplitMix::default());
        for (index, (degree, group)) in groups.iter().enumerate() {
            // Each part comes with a trace, which is of use until it is constant modulo that part.
            let mut pending = vec![(group.clone(), self.zero())];
            while let Some((part, trace)) = pending.pop().filter(|_| !meter.is_stopped()) {
                if part.deg() == *degree {
                    factors.push(part);
                    continue;
                }
                let modulus = Modulus::new(self, part.clone());
                let mut trace = modulus.reduce(trace);
                if trace.deg() == 0 {
                    let seed = self.poly((0..part.deg()).map(|_| self.field.random(&mut rng)));
                    trace = trace_of(&modulus, seed, &modulus.reduce(x_to_q.clone()), *degree);
                }
                let moved = self.add(&trace, &self.constant(self.field.random(&mut rng)));
                let character = modulus.character(&moved, Meter::SILENT);
                let squares = self.gcd(&part, &self.sub(&character, &self.one()));
                let parts = [self.quotient(&part, &squares), squares];
                pending
                    .extend(parts.into_iter().filter(|a| a.deg() > 0).map(|a| (a, trace.clone())));
            }
            meter.part(6, 8, 8).step(index, groups.len()).finish();
        }
        factors
    }

    /// For each degree that occurs, the product of the factors of that degree.
    fn degrees_by_steps(
        &self,
        modulus: &Modulus<F>,
        x_to_q: &Poly<F>,
        meter: Meter,
    ) -> Vec<(usize, Poly<F>)> {
        let mut rest = modulus.poly().clone();
        let stride = (rest.deg() / 8).isqrt();
        let total = stride + rest.deg() / (2 * stride) + 1;
        let (mut babies, mut giant) = (vec![self.x()], x_to_q.clone());
        let step = modulus.substitution(x_to_q, stride);
        while babies.len() < stride && !meter.is_stopped() {
            babies.push(giant.clone());
            giant = step.apply(&giant);
            meter.part(0, babies.len(), total).finish();
        }
        drop(step);
        let leap = modulus.substitution(&giant, stride);
        let (mut groups, mut done) = (Vec::new(), 0);
        while 2 * (done + 1) <= rest.deg() && !meter.is_stopped() {
            if done > 0 {
                giant = leap.apply(&giant);
            }
            let gaps = || babies.iter().rev().map(|baby| self.sub(&giant, baby));
            let mut found = self.gcd(&rest, &gaps().fold(self.one(), |a, b| modulus.mul(&a, &b)));
            rest = self.quotient(&rest, &found);
            for (gap, degree) in gaps().zip(done + 1..) {
                let group = self.gcd(&gap, &found);
                if group.deg() > 0 {
                    found = self.quotient(&found, &group);
                    groups.push((degree, group));
                }
            }
            done += stride;
            meter.part(0, stride + done / stride, total).finish();
        }
        if rest.deg() > 0 {
            groups.push((rest.deg(), rest));
        }
        groups
    }
}

/// `a + a^q + … + a^(q^(degree − 1))`.
fn trace_of<F: Field>(
    modulus: &Modulus<F>,
    a: Poly<F>,
    x_to_q: &Poly<F>,
    degree: usize,
) -> Poly<F> {
    // The sum of the first m terms, and x^(q^m), as m follows the top bits of the degree.
    let (mut sum, mut power) = (a.clone(), x_to_q.clone());
    for bit in (0..degree.ilog2()).rev() {
        let leap = modulus.substitution(&power, 2);
        (sum, power) = (modulus.add(&sum, &leap.apply(&sum)), leap.apply(&power));
        if (degree >> bit) & 1 == 1 {
            let step = modulus.substitution(x_to_q, 2);
            (sum, power) = (modulus.add(&a, &step.apply(&sum)), step.apply(&power));
        }
    }
    sum
}
