//! The steps between the first and the last, after Dartois, Maino, Pope and Robert
//! (ePrint 2023/1747).
//!
//! A step finds its points as `y`: dual theta coordinates, each times an unknown constant. With `H`
//! for Hadamard's transform and products taken coordinate by coordinate, it sends them to
//!
//! ```text
//! y′ = H(H(s·y)²).
//! ```
//!
//! The scale `s` undoes the constants. It is read off the points of order 4 above the step's kernel,
//! which then have the shapes `(a, a, b, b)` and `(c, d, c, d)`. That is four conditions on three
//! ratios, and the fourth holds just if the kernel is isotropic.

use subtle::Choice;

use super::jet::{IdentityJet, Vector};
use super::kummer::KummerPoint;
use super::quad::Quad;
use super::strategy::{DEPTH, heights};
use crate::field::FixedField;

/// Points catch up with the chain after this many steps. It spreads the cost of moving them in and
/// out of the lanes, and lets any number of them stay in the caller's memory.
const BLOCK: usize = 32;

/// The elements of the [`Quad`] that the generic steps hold, with room for temporaries.
pub(super) const QUADS: usize = 2 * DEPTH + BLOCK + 120;

/// Is shown the identity of each surface that a chain reaches.
pub(super) type Observer<'a, F> = Option<&'a mut dyn FnMut(&IdentityJet<F>)>;

/// A chain between two of its steps.
pub(super) struct Walk<'a, F: FixedField, Q: Quad<F>> {
    field: &'a F,
    quad: &'a Q,
    identity: [Q::Element; 4],
    /// Multiples of the generators, and their heights. The first pair is the generators.
    stack: [([Q::Element; 2], u32); DEPTH],
    depth: usize,
    valid: Choice,
}

impl<'a, F: FixedField, Q: Quad<F>> Walk<'a, F, Q> {
    pub(super) fn new(field: &'a F, quad: &'a Q, identity: &IdentityJet<F>) -> Self {
        let identity = identity.each_ref().map(|vector| quad.pack(field, vector));
        let stack = [([identity[0]; 2], 0); DEPTH];
        Self { field, quad, identity, stack, depth: 0, valid: Choice::from(1) }
    }

    /// Keeps the next multiple of the generators.
    pub(super) fn keep(&mut self, pair: &[Vector<F>; 2], height: u32) {
        self.stack[self.depth] = (pair.each_ref().map(|y| self.quad.pack(self.field, y)), height);
        self.depth += 1;
    }

    /// Steps on until the generators have order 2. Returns them, the identity, and whether every
    /// kernel was isotropic and no step, nor the one after the last, leaves a product.
    pub(super) fn run(
        &mut self,
        points: &mut [KummerPoint<F>],
        observer: &mut Observer<'_, F>,
    ) -> ([Vector<F>; 2], IdentityJet<F>, Choice) {
        let (field, quad) = (self.field, self.quad);
        let mut scales = [self.identity[0]; BLOCK];
        while self.stack[0].1 > 0 {
            let scales = &mut scales[..BLOCK.min(self.stack[0].1 as usize)];
            for scale in scales.iter_mut() {
                *scale = self.step();
                if let Some(observer) = observer {
                    observer(&self.unpack(&self.identity));
                }
            }
            for point in points.iter_mut() {
                let mut jet = point.0.each_ref().map(|vector| quad.pack(field, vector));
                scales.iter().for_each(|scale| map(quad, scale, &mut jet));
                point.0 = self.unpack(&jet);
            }
        }
        (self.unpack(&self.stack[0].0), self.unpack(&self.identity), self.valid)
    }

    fn unpack<const N: usize>(&self, vectors: &[Q::Element; N]) -> [Vector<F>; N] {
        vectors.each_ref().map(|vector| self.quad.unpack(self.field, vector))
    }

    /// Takes the step of the top pair, which has height one, and returns its scale.
    fn step(&mut self) -> Q::Element {
        let quad = self.quad;
        let (scale, is_isotropic) = scale(quad, &self.stack[self.depth - 1].0);
        self.depth = 1.max(self.depth - 1);
        for (pair, height) in &mut self.stack[..self.depth] {
            pair.chunks_mut(1).for_each(|y| map(quad, &scale, y));
            *height -= 1;
        }
        map(quad, &scale, &mut self.identity);

        // These are the squares of four even theta constants of the codomain. One vanishes just if
        // that is a product.
        let constants = quad.hadamard(&self.identity[0]);
        self.valid &= is_isotropic & !quad.any_zero(&constants);
        self.descend(&constants);
        scale
    }

    /// Doubles the top pair down to height one, and keeps the multiples that the strategy names.
    fn descend(&mut self, constants: &Q::Element) {
        let (quad, top) = (self.quad, self.stack[self.depth - 1].1);
        if top <= 1 {
            return;
        }
        let weights = [&self.identity[0], constants].map(|n| quad.projective_inverse(n));
        for height in heights(top).skip(1) {
            self.stack[self.depth] = self.stack[self.depth - 1];
            let (pair, above) = &mut self.stack[self.depth];
            // A doubling is the step back and the step forth.
            for weight in (height..*above).flat_map(|_| &weights) {
                for y in pair.iter_mut() {
                    *y = quad.hadamard(&quad.mul(weight, &quad.square(y)));
                }
            }
            *above = height;
            self.depth += 1;
        }
    }
}

/// The scale of a step from the two points above its kernel, and whether the kernel is isotropic.
fn scale<F: FixedField, Q: Quad<F>>(quad: &Q, [p, q]: &[Q::Element; 2]) -> (Q::Element, Choice) {
    let of_q = quad.mul(&quad.permute(q, [2, 2, 0, 1]), &quad.permute(q, [3, 3, 3, 2]));
    let scale = quad.mul(&quad.permute(p, [1, 0, 1, 0]), &of_q);
    // By construction q has its shape, and the first half of p.
    let p = quad.mul(&scale, p);
    (scale, quad.any_zero(&quad.sub(&quad.permute(&p, [2; 4]), &quad.permute(&p, [3; 4]))))
}

/// Maps a point, followed by any number of its derivatives.
fn map<F: FixedField, Q: Quad<F>>(quad: &Q, scale: &Q::Element, jet: &mut [Q::Element]) {
    let [y, derivatives @ ..] = jet else {
        return;
    };
    let theta = quad.hadamard(&quad.mul(scale, y));
    *y = quad.hadamard(&quad.square(&theta));
    if !derivatives.is_empty() {
        let twice = quad.double(&theta);
        for dy in derivatives {
            *dy = quad.hadamard(&quad.mul(&twice, &quad.hadamard(&quad.mul(scale, dy))));
        }
    }
}
