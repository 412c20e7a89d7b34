//! The group law on many classes at once, whose coordinates lie in a product of fields.
//!
//! A test may come out differently from one field to the next. The probe then gives up the fields
//! where the value is zero, and goes on. At least one field always stays *live*, and in each live
//! one every step has been right. So no inversion and no gcd is needed.

use crate::field::{Field, Ring, Value};
use crate::poly::{Modulus, Poly};

/// `[U1, U0, V1, V0, Z]`, for `Z·u = Z·x² + U1·x + U0` and `Z·v = V1·x + V0`. The identity is `None`.
pub(super) type Point<F> = Option<[Poly<F>; 5]>;

type Scalar<'a, F> = Value<'a, Modulus<F>>;

/// A Jacobian over `F[T]` modulo a squarefree polynomial.
///
/// An operation answers `None` if every live field needs a case that it has no formula for: a shared
/// point, or one at infinity.
pub(super) struct Probe<'a, F: Field> {
    pub(super) algebra: &'a Modulus<F>,
    /// The coefficients of the sextic.
    pub(super) g: [Poly<F>; 7],
    /// Nonzero in just the live fields.
    live: Poly<F>,
}

impl<'a, F: Field> Probe<'a, F> {
    pub(super) fn new(algebra: &'a Modulus<F>, g: [Poly<F>; 7]) -> Self {
        Self { algebra, g, live: algebra.one() }
    }

    /// The factor of the modulus that belongs to the live fields.
    pub(super) fn live_factor(&self) -> Poly<F> {
        let (ring, modulus) = (self.algebra.ring(), self.algebra.poly());
        ring.quotient(modulus, &ring.gcd(modulus, &self.live))
    }

    /// Whether `a` is zero. Afterwards the answer holds in every live field.
    fn vanishes(&mut self, a: &Scalar<F>) -> bool {
        let live = self.algebra.mul(&self.live, a.element());
        let vanishes = live.is_zero();
        if !vanishes {
            self.live = live;
        }
        vanishes
    }

    fn bind(&self, point: &[Poly<F>; 5]) -> [Scalar<'a, F>; 5] {
        point.clone().map(|c| self.algebra.bind(c))
    }

    pub(super) fn negate(&self, point: &Point<F>) -> Point<F> {
        let [u1, u0, v1, v0, z] = self.bind(point.as_ref()?);
        Some([u1, u0, -v1, -v0, z].map(Value::get))
    }

    /// 1 if the points are equal, −1 if they are opposite, and otherwise 0.
    pub(super) fn compare(&mut self, a: &Point<F>, b: &Point<F>) -> i32 {
        let (Some(a), Some(b)) = (a, b) else {
            return i32::from(a.is_none() && b.is_none());
        };
        let (algebra, a, b) = (self.algebra, self.bind(a), self.bind(b));
        let mut agree = |places: [usize; 2], scale: &Scalar<'a, F>| {
            places.iter().all(|&i| self.vanishes(&dot(algebra, [[&a[i], &b[4]], [&b[i], scale]])))
        };
        match agree([0, 1], &-&a[4]) {
            true if agree([2, 3], &-&a[4]) => 1,
            true if agree([2, 3], &a[4]) => -1,
            _ => 0,
        }
    }

    pub(super) fn add(&mut self, a: &Point<F>, b: &Point<F>) -> Option<Point<F>> {
        let (Some(first), Some(second)) = (a, b) else {
            return Some(a.clone().or_else(|| b.clone()));
        };
        match self.compare(a, b) {
            1 => return self.double(first),
            -1 => return Some(None),
            _ => {}
        }
        let (a, b) = (self.bind(first), self.bind(second));
        let z = &a[4] * &b[4];
        let [[a1, a0, v1, v0], [b1, b0, w1, w0]] =
            [[&a, &b], [&b, &a]].map(|[a, b]| [0, 1, 2, 3].map(|i| &a[i] * &b[4]));
        let slope =
            quotient(self.algebra, [w1 - &v1, w0 - &v0], [&a1 - &b1, &a0 - &b0], [&b1, &b0, &z]);
        self.third([&a1, &a0, &v1, &v0, &z], [&b1, &b0], slope)
    }

    fn double(&mut self, point: &[Poly<F>; 5]) -> Option<Point<F>> {
        let (algebra, [a1, a0, v1, v0, z]) = (self.algebra, &self.bind(point));
        // Divide g − v² by u twice. Each coefficient has one more factor Z than the one before.
        let (zero, low) = (self.algebra.bind(self.algebra.zero()), &(a0 * z));
        let mut power = self.algebra.bind(self.algebra.one());
        let mut k = [6, 5, 4, 3, 2].map(|i| {
            let term = self.algebra.bind(self.g[i].clone()) * &power;
            power = &power * z;
            term
        });
        k[4] = &k[4] - (v1 * z).square();
        for last in [4, 3] {
            for i in 1..=last {
                k[i] = &k[i]
                    - dot(algebra, [[a1, &k[i - 1]], [low, if i > 1 { &k[i - 2] } else { &zero }]]);
            }
        }
        let remainder = [&k[3] * z, &k[4] - low * &k[2]];
        let [s1, s0, r] =
            quotient(self.algebra, remainder, [v1.double(), v0.double()], [a1, a0, z]);
        self.third([a1, a0, v1, v0, z], [a1, a0], [s1, s0, r * z * z.square()])
    }

    /// The sum of `a` and a class with `u = b`, given the slope `s` of their cubic `ℓ = v + s·u`.
    fn third(
        &mut self,
        [a1, a0, v1, v0, z]: [&Scalar<'a, F>; 5],
        [b1, b0]: [&Scalar<'a, F>; 2],
        [s1, s0, r]: [Scalar<'a, F>; 3],
    ) -> Option<Point<F>> {
        let (algebra, s1, s0, r) = (self.algebra, &s1, &s0, &r);
        // ℓ, over w.
        let (w, l3, l2) = (&(r * z), &(s1 * z), &dot(algebra, [[s1, a1], [s0, z]]));
        let (l1, l0) =
            (&dot(algebra, [[s1, a0], [s0, a1], [v1, r]]), &dot(algebra, [[s0, a0], [v0, r]]));
        // The top of ℓ² − g, and its quotient q by both u.
        let [g4, g5, g6] = &[4, 5, 6].map(|i| -self.algebra.bind(self.g[i].clone()));
        let (w_squared, z_squared) = (&w.square(), &z.square());
        let n6 = &dot(algebra, [[l3, l3], [g6, w_squared]]);
        let n5 = &dot(algebra, [[&l3.double(), l2], [g5, w_squared]]);
        let n4 = &dot(algebra, [[l2, l2], [&l3.double(), l1], [g4, w_squared]]);
        let (m3, m2) = (&-(a1 + b1), &-dot(algebra, [[a1, b1], [&(a0 + b0), z]]));
        let t = &dot(algebra, [[n5, z], [m3, n6]]);
        let (q2, q1, q0) =
            (&(n6 * z_squared), &(t * z), &dot(algebra, [[n4, z_squared], [m3, t], [m2, n6]]));
        // −ℓ modulo q, in two steps.
        let (top, middle) =
            (&dot(algebra, [[q2, l2], [&-l3, q1]]), &dot(algebra, [[l3, q0], [&-q2, l1]]));
        let v = [
            dot(algebra, [[top, q1], [q2, middle]]),
            dot(algebra, [[top, q0], [&-q2.square(), l0]]),
        ];
        let scale = &(w * q2);
        let [v1, v0] = v;
        (!self.vanishes(scale))
            .then(|| Some([q1 * scale, q0 * scale, v1, v0, q2 * scale].map(Value::get)))
    }

    /// `k·point`.
    pub(super) fn multiply(&mut self, point: &Point<F>, k: i32) -> Option<Point<F>> {
        let (step, size) =
            (if k < 0 { self.negate(point) } else { point.clone() }, k.unsigned_abs());
        (0..u32::BITS - size.leading_zeros()).rev().try_fold(None, |sum, bit| {
            let double = self.add(&sum, &sum)?;
            if (size >> bit) & 1 == 1 { self.add(&double, &step) } else { Some(double) }
        })
    }
}

/// A sum of products, with one reduction.
fn dot<'a, F: Field, const N: usize>(
    algebra: &'a Modulus<F>,
    terms: [[&Scalar<'a, F>; 2]; N],
) -> Scalar<'a, F> {
    algebra.bind(algebra.sum_of_products(terms.iter().map(|[a, b]| (a.element(), b.element()))))
}

/// `[s1, s0, r]` with `(s1·x + s0)/r = (n1·x + n0)/(d1·x + d0)` modulo `z·x² + b1·x + b0`.
fn quotient<'a, F: Field>(
    algebra: &'a Modulus<F>,
    [n1, n0]: [Scalar<'a, F>; 2],
    [d1, d0]: [Scalar<'a, F>; 2],
    [b1, b0, z]: [&Scalar<'a, F>; 3],
) -> [Scalar<'a, F>; 3] {
    let (diagonal, corner) = (&dot(algebra, [[&d0, z], [&-b1, &d1]]), &(b0 * &d1));
    let s1 = dot(algebra, [[&n1, &d0], [&-&n0, &d1]]) * z;
    [
        s1,
        dot(algebra, [[&n0, diagonal], [&n1, corner]]),
        dot(algebra, [[&d0, diagonal], [&d1, corner]]),
    ]
}
