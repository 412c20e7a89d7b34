//! Large powers of `x` modulo a polynomial, and the Frobenius map built from them.
//!
//! Nearly all the time of factoring goes into `x^((p−1)/2) mod f`. Squaring and reducing would
//! cost `3n²/2` products for each bit of `p`, where `n = deg f`. The method of Bostan and Mori
//! (*A simple and fast algorithm for computing the N-th term of a linearly recurrent sequence*)
//! costs `3n²/4`, with half as many reductions.
//!
//! Let `Q` be `f` reversed. Then `x^N mod f` follows from the *window* of `1/Q` at `N`: the `n`
//! coefficients of that power series which end at `x^N`. Graeffe's transform `V(x²) = Q(x)·Q(−x)`
//! gives `1/Q(x) = Q(−x)/V(x²)`, so the window of `1/Q` at `N` follows from that of `1/V` at `⌊N/2⌋`.
//!
//! Over `F_q` with `q = p^k` no exponent exceeds `p`: higher powers come from the map `a ↦ a^p`,
//! which is a matrix once `x^p` is known.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use super::{Meter, Modulus, Poly, PolyRing};
use crate::field::{Field, Ring, limbs};

/// How many transforms are kept for the way back, in coefficients. Past it some are computed twice.
const STORED_COEFFICIENTS: usize = 1 << 17;

impl<F: Field> PolyRing<F> {
    /// The bits of `(p − 1)/2`, lowest first.
    pub(super) fn half_characteristic(&self) -> Vec<bool> {
        let p = self.field.characteristic();
        (1..limbs::bits_vartime(p.as_ref())).map(|i| limbs::bit(p.as_ref(), i)).collect()
    }

    /// `x^((p−1)/2)` modulo a monic `f` of positive degree.
    pub(super) fn half_power(&self, f: &Poly<F>, meter: Meter) -> Poly<F> {
        let reversed: Vec<_> = f.0.iter().rev().cloned().collect();
        let window = self.window(&reversed, &self.half_characteristic(), meter);
        // The window is the start of the fractional part of x^N/f, as a series in 1/x.
        // That part times f is the remainder.
        self.poly((0..f.deg()).rev().map(|k| self.product_term(&window, &reversed, k)))
    }

    /// The window of `1/q` at the index with these bits, for `q(0) = 1`.
    fn window(&self, q: &[F::Element], bits: &[bool], meter: Meter) -> Vec<F::Element> {
        let n = q.len() - 1;
        let block = (STORED_COEFFICIENTS / (q.len() * self.field.degree())).max(bits.len().isqrt());
        let blocks: Vec<_> = bits.chunks(block.max(1)).collect();
        let total = 3 * bits.len();

        // Down: Graeffe transforms. Keep the first of each block, and all those of the last block.
        let (mut starts, mut transforms) = (Vec::new(), Vec::new());
        let mut current = q.to_vec();
        for index in 0..bits.len() {
            if index % block == 0 {
                starts.extend(transforms.drain(..).next());
            }
            let next = self.graeffe(&current);
            transforms.push(current);
            current = next;
            meter.step(index, total).finish();
        }

        // Up: at index zero the window is 0, …, 0, 1.
        let mut window = vec![self.field.zero(); n];
        window[n - 1] = self.field.one();
        let mut done = bits.len();
        for bits in blocks.iter().rev() {
            if transforms.is_empty() {
                let successors = iter::successors(starts.pop(), |q| Some(self.graeffe(q)));
                transforms.extend(successors.take(bits.len()));
            }
            for (q, &bit) in transforms.drain(..).zip(*bits).rev() {
                window = self.double_window(&q, &window, bit);
                done += 2;
                meter.part(0, done, total).finish();
            }
        }
        window
    }

    /// `V` with `V(x²) = q(x)·q(−x)`: `V[k] = (−1)^k·q[k]² + Σ 2·(−1)^i·q[i]·q[2k − i]` over `i < k`.
    fn graeffe(&self, q: &[F::Element]) -> Vec<F::Element> {
        let field = &self.field;
        // When term k is due, this holds 2·(−1)^i·q[i] for i < k, and then (−1)^k·q[k].
        let mut weighted = Vec::with_capacity(q.len());
        let term = |k: usize| {
            weighted.push(if k.is_multiple_of(2) { q[k].clone() } else { field.neg(&q[k]) });
            let term = self.product_term(&weighted, q, 2 * k);
            weighted[k] = field.double(&weighted[k]);
            term
        };
        (0..q.len()).map(term).collect()
    }

    /// The window of `1/q` at `2M + bit`, from that of `1/graeffe(q)` at `M`. An even term of
    /// `q(−x)/V(x²)` takes only even terms of `q`, and an odd one only odd terms.
    fn double_window(&self, q: &[F::Element], window: &[F::Element], bit: bool) -> Vec<F::Element> {
        let even: Vec<_> = q.iter().step_by(2).cloned().collect();
        let odd: Vec<_> = q.iter().skip(1).step_by(2).map(|c| self.field.neg(c)).collect();
        // Places count from the start of the old window, spread out to the even ones.
        let start = window.len() - 1 + usize::from(bit);
        let end = start + window.len();
        let mut terms = [
            self.product_terms(&even, window, start.div_ceil(2)..end.div_ceil(2)).into_iter(),
            self.product_terms(&odd, window, start / 2..end / 2).into_iter(),
        ];
        (start..end).filter_map(|place| terms[place % 2].next()).collect()
    }

    /// `x^p mod f`, from `half = x^((p−1)/2)`.
    pub(super) fn full_power(&self, half: &Poly<F>, f: &Poly<F>) -> Poly<F> {
        let mut square = self.square(half);
        square.0.insert(0, self.field.zero());
        self.reduce(&self.trimmed(square.0), f)
    }

    /// `a^((q−1)/2) mod f`, from `half = a^((p−1)/2)`: the product of `half^(p^i)` for `p^i < q`.
    pub(super) fn character(&self, half: &Poly<F>, f: &Poly<F>, map: &Frobenius<F>) -> Poly<F> {
        (1..self.field.degree())
            .fold(half.clone(), |product, _| self.mul_mod(&map.power_p(self, &product), half, f))
    }
}

/// The map `a ↦ a^p` on `F[x]/(f)`.
#[derive(Clone, Debug)]
pub(super) struct Frobenius<F: Field> {
    /// Row `i` holds the coefficient of `x^i` in each of `1, x^p, x^(2p), …`.
    rows: Vec<Vec<F::Element>>,
}

impl<F: Field> Frobenius<F> {
    /// The map modulo `f`, from `x^p` modulo `f` or any multiple of it.
    pub(super) fn new(ring: &PolyRing<F>, f: &Poly<F>, x_to_p: &Poly<F>) -> Self {
        let (n, x_to_p) = (f.deg(), ring.reduce(x_to_p, f));
        let (modulus, mut powers) = (Modulus::new(ring, f.clone()), vec![ring.one(), x_to_p]);
        for i in 2..n {
            let power = match i % 2 {
                0 => ring.square(&powers[i / 2]),
                _ => ring.mul(&powers[i - 1], &powers[1]),
            };
            powers.push(modulus.reduce(power));
        }
        let row = |i| powers[..n].iter().map(|power| ring.coefficient(power, i)).collect();
        Self { rows: (0..n).map(row).collect() }
    }

    /// `a^p`, for a reduced `a`.
    pub(super) fn power_p(&self, ring: &PolyRing<F>, a: &Poly<F>) -> Poly<F> {
        let field = ring.field();
        let images: Vec<_> = a.0.iter().map(|c| field.frobenius(c)).collect();
        ring.poly(self.rows.iter().map(|row| field.sum_of_products(row.iter().zip(&images))))
    }

    /// `a^q`, for a reduced `a`.
    pub(super) fn power_q(&self, ring: &PolyRing<F>, a: &Poly<F>) -> Poly<F> {
        (1..ring.field().degree()).fold(self.power_p(ring, a), |a, _| self.power_p(ring, &a))
    }
}
