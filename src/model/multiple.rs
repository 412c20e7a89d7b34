//! Multiples of a public class: sliding windows, in coordinates that need no inversion.

use alloc::vec::Vec;

use super::class::Class;
use super::usual::Fractions;
use crate::curve::{Equation, PointPair};
use crate::field::{Field, Value};
use crate::jacobian::affine::Pair;
use crate::jacobian::digits::bits_from;

/// A class with two affine points, after `x` was multiplied by `z` and `y` by `w·z³`. That leads to
/// the curve with the coefficients `gᵢ·w²·z^(6−i)`. Neither factor is zero.
struct Scaled<'a, F: Field> {
    pair: Pair<'a, F>,
    z: Value<'a, F>,
    w: Value<'a, F>,
}

impl<'a, F: Field> Scaled<'a, F> {
    fn new(equation: &'a Equation<F>, pair: &PointPair<F>) -> Option<Self> {
        let one = || equation.field().bind(equation.field().one());
        Some(Self { pair: equation.affine(pair)?, z: one(), w: one() })
    }

    /// The usual sum with an unscaled pair, or the double without one. `g` is unscaled too.
    fn plus(&self, field: &F, g: &[Value<'a, F>; 5], other: Option<&Pair<'a, F>>) -> Option<Self> {
        let Self { pair: a, z, w } = self;
        let (mut g, mut factor) = (g.clone(), w.square());
        for term in g[1..].iter_mut().rev() {
            (*term, factor) = (&*term * &factor, factor * z);
        }
        g[0] = &g[0] * factor;
        let other = other.map(|pair| rescale(pair, z, w));
        let Fractions { s: [s0, s1], r, u: [u0, u1], leading } =
            Fractions::new(&g, a, other.as_ref());
        if field.is_zero_vartime(r.element()) || field.is_zero_vartime(leading.element()) {
            return None;
        }

        // −ℓ = s·(u₃ − u₁) − v₁ modulo u₃, over the denominator r·leading².
        let (d0, d1) = (&u0 - &a.u[0] * &leading, &u1 - &a.u[1] * &leading);
        let (top, common) = (&s1 * &d1, &r * &leading);
        let v0 = (&s0 * &d0 - &a.v[0] * &common) * &leading - &top * &u0;
        let v1 = (s1 * d0 + s0 * d1 - &a.v[1] * common) * &leading - top * &u1;
        let pair = Pair { u: [u0 * &leading, u1], v: [v0 * &leading, v1] };
        Some(Self { pair, z: z * leading, w: w * r })
    }

    fn normalize(&self, equation: &'a Equation<F>) -> PointPair<F> {
        let (field, Self { pair, z, w }) = (equation.field(), self);
        let inverse = field.invert_vartime((z * w).element()).expect("neither factor is zero");
        let inverse = field.bind(inverse);
        equation.pair_of(rescale(pair, &(&inverse * w), &(inverse * z)))
    }
}

/// The pair once `x` is multiplied by `z` and `y` by `w·z³`.
fn rescale<'a, F: Field>(
    Pair { u, v }: &Pair<'a, F>,
    z: &Value<'a, F>,
    w: &Value<'a, F>,
) -> Pair<'a, F> {
    let z_squared = z.square();
    let slope = w * &z_squared;
    Pair { u: [&u[0] * z_squared, &u[1] * z], v: [&v[0] * &slope * z, &v[1] * slope] }
}

/// The digits of a little-endian scalar in base two, lowest first. Each is zero, or odd and below
/// `2^(width − 1)` in size, and at most one of any `width` neighbours is not zero.
fn sliding_digits(scalar: &[u8], width: usize) -> Vec<i8> {
    let (mut digits, mut carry) = (Vec::new(), 0);
    while digits.len() <= 8 * scalar.len() {
        let window = (bits_from(scalar, digits.len() + 1) % (1 << width)) as i8 + carry;
        if window % 2 == 0 {
            digits.push(0);
        } else {
            carry = window >> (width - 1);
            digits.push(window - (carry << width));
            digits.resize(digits.len() + width - 1, 0);
        }
    }
    digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
    digits
}

/// A running sum. It leaves the scaled coordinates only for a sum that is not usual.
enum Running<'a, F: Field> {
    Scaled(Scaled<'a, F>),
    Plain(Class<F>),
}

impl<F: Field> Class<F> {
    /// `scalar·self`, for a public little-endian scalar of any length.
    #[must_use]
    pub fn mul_vartime(&self, scalar: &[u8]) -> Self {
        let length = scalar.iter().rposition(|&byte| byte != 0).map_or(0, |top| top + 1);
        let width = 2 + [4, 12, 40].iter().filter(|&&bytes| length > bytes).count();
        let mut odd_multiples = alloc::vec![self.clone()];
        if width > 2 {
            let double = self.double();
            (1..1 << (width - 2)).for_each(|i| odd_multiples.push(&odd_multiples[i - 1] + &double));
        }

        let (jacobian, equation) = (self.jacobian(), self.jacobian().equation());
        let (field, g) = (equation.field(), equation.upper_terms());
        let plain = |sum| match sum {
            Running::Scaled(sum) => jacobian.class_of_reduced(Some(sum.normalize(equation))),
            Running::Plain(sum) => sum,
        };
        // The sum with a class, or the double without one.
        let step = |sum, other: Option<&Self>| {
            let usual = match (&sum, other) {
                (Running::Plain(_), _) => None,
                (Running::Scaled(sum), None) => sum.plus(field, &g, None),
                (Running::Scaled(sum), Some(other)) => (other.pair())
                    .and_then(|pair| sum.plus(field, &g, Some(&equation.affine(pair)?))),
            };
            usual.map(Running::Scaled).unwrap_or_else(|| {
                let sum = plain(sum);
                let sum = &sum + other.unwrap_or(&sum);
                let scaled = sum.pair().and_then(|pair| Scaled::new(equation, pair));
                scaled.map_or(Running::Plain(sum), Running::Scaled)
            })
        };
        let mut sum = Running::Plain(jacobian.identity());
        for digit in sliding_digits(&scalar[..length], width).into_iter().rev() {
            let multiple = &odd_multiples[usize::from(digit.unsigned_abs() / 2)];
            sum = match (step(sum, None), digit) {
                (double, 0) => double,
                (double, 1..) => step(double, Some(multiple)),
                (double, _) => step(double, Some(&multiple.opposite())),
            };
        }
        plain(sum)
    }
}
