//! Sums of residues of `H·dp/(A·B)` at the roots of `A`, for one value of `s`: the inner loop.
//!
//! The residues at the roots of `A` and of `B` sum to zero, and at those of `B` only `A` and `H`
//! modulo `B` matter. So Euclid's algorithm carries the sum down to a linear `B`. It runs without
//! division, and so in any ring.

use alloc::vec::Vec;
use core::mem;

use super::symmetric::Symmetric;
use crate::field::Ring;

/// `[A, B, H]`, where `A` is monic in `p`, and `B` is taken to have one degree less.
pub(super) type Integrand<E> = [Symmetric<E>; 3];

/// The sums for `H` and for `p·H`, and their common denominator. That is zero at a pole, and where a
/// remainder drops by more than one degree.
pub(super) type Sums<E> = [E; 3];

/// The sums at `s` and at `−s`. `dot` is that of [`Symmetric::at`].
pub(super) fn sums_at<R: Ring, E: Clone + 'static>(
    ring: &R,
    integrand: &Integrand<E>,
    s: &R::Element,
    dot: impl Fn(&[E], &[R::Element]) -> R::Element,
) -> [Sums<R::Element>; 2] {
    let [[a, other_a], [b, other_b], [h, other_h]] =
        integrand.each_ref().map(|f| f.at(ring, s, &dot));
    [[a, b, h], [other_a, other_b, other_h]].map(|polys| sums(ring, polys))
}

fn sums<R: Ring>(ring: &R, [mut a, mut b, mut h]: [Vec<R::Element>; 3]) -> Sums<R::Element> {
    b.truncate(a.len() - 1);
    reduce(ring, &mut h, &a);
    let mut scale = ring.one();
    while b.len() > 2 {
        let n = b.len() - 1;
        let [lead, next, a1, a0, top] =
            [&b[n], &b[n - 1], &a[n + 1], &a[n], &h[n]].map(|c| ring.bind(c.clone()));
        let [square, q1, q0, top] =
            [lead.square(), -(&lead * &a1), a1 * next - &lead * a0, -top].map(|c| c.get());
        let lead = lead.get();
        a.truncate(n);
        h.truncate(n);
        a[0] = ring.sum_of_products([(&a[0], &square), (&b[0], &q0)].into_iter());
        for (a, b) in a[1..].iter_mut().zip(b.windows(2)) {
            *a = ring.sum_of_products([(&*a, &square), (&b[1], &q0), (&b[0], &q1)].into_iter());
        }
        for (h, b) in h.iter_mut().zip(&b) {
            *h = ring.sum_of_products([(&*h, &lead), (b, &top)].into_iter());
        }
        scale = ring.neg(&ring.mul(&scale, &lead));
        mem::swap(&mut a, &mut b);
    }
    let [a0, a1, a2, b0, b1, h0, h1, scale] =
        &[&a[0], &a[1], &a[2], &b[0], &b[1], &h[0], &h[1], &scale].map(|c| ring.bind(c.clone()));
    let resultant = (a0 * b1 - a1 * b0) * b1 + a2 * b0.square();
    let plain = (h1 * b0 - h0 * b1) * a2;
    let moment = (a2 * h0 - a1 * h1) * b0 + a0 * h1 * b1;
    [plain * scale.square(), moment * scale.square(), resultant * a2 * scale].map(|c| c.get())
}

/// Replaces `h` by its remainder modulo a monic `a`.
fn reduce<R: Ring>(ring: &R, h: &mut Vec<R::Element>, a: &[R::Element]) {
    let n = a.len() - 1;
    let reversed: Vec<_> = a[..n].iter().rev().cloned().collect();
    // From the top down, the places from n on come to hold the quotient.
    for k in (0..h.len()).rev() {
        let first = n.max(k + 1);
        let known = ring.sum_of_products(h[first..].iter().zip(&reversed[first - k - 1..]));
        h[k] = ring.sub(&h[k], &known);
    }
    h.truncate(n);
}
