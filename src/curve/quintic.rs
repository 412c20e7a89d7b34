//! A monic quintic `f`, given as `[f₀, …, f₄]`, at a point and modulo a quadratic.
//!
//! Both are constant-time, and serve a [`Curve`](super::Curve) and the named groups' constants alike.

use crate::field::{Ring, Value};

/// `f(x)`.
#[inline(always)]
pub(crate) fn evaluate<R: Ring>(ring: &R, f: &[R::Element; 5], x: &R::Element) -> R::Element {
    // A loop, since a closure might be compiled without the instructions of a vector ring.
    let mut value = ring.add(x, &f[4]);
    for c in f[..4].iter().rev() {
        value = ring.add(&ring.mul(&value, x), c);
    }
    value
}

/// `f` modulo `x² + u1·x + u0`, constant term first.
#[inline]
pub(crate) fn remainder<'r, R: Ring>(
    ring: &'r R,
    f: &[R::Element; 5],
    u0: &Value<'r, R>,
    u1: &Value<'r, R>,
) -> [Value<'r, R>; 2] {
    let [low @ .., f3, f4] = f.clone().map(|c| ring.bind(c));
    low.into_iter().rfold([f3 - u0, f4 - u1], |[r0, r1], c| [c - &r1 * u0, r0 - r1 * u1])
}
