//! The characteristic polynomial of Frobenius, and the bounds on it.

use alloc::vec;
use alloc::vec::Vec;
use core::{fmt, iter};

use super::Integer;
use crate::field::Field;

/// The characteristic polynomial `χ(T) = T⁴ − s1·T³ + s2·T² − q·s1·T + q²` of Frobenius on a
/// Jacobian over `F_q`. A [`Counter`](super::Counter) finds it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frobenius {
    pub(super) q: Integer,
    pub(super) s1: Integer,
    pub(super) s2: Integer,
}

impl Frobenius {
    /// The size `q` of the field.
    pub fn field_size(&self) -> &Integer {
        &self.q
    }

    /// The coefficients, from the constant term `q²` to the leading one.
    pub fn coefficients(&self) -> [Integer; 5] {
        let Self { q, s1, s2 } = self;
        [q * q, -(q * s1), s2.clone(), -s1, Integer::from(1)]
    }

    /// `χ(1)`, the number of classes.
    pub fn order(&self) -> Integer {
        let Self { q, s1, s2 } = self;
        q * q + 1 - s1 * (q + 1) + s2
    }

    /// `χ(−1)`, the number of classes of the quadratic twist.
    pub fn twist_order(&self) -> Integer {
        self.twist().order()
    }

    /// The polynomial `χ(−T)` of the quadratic twist.
    #[must_use]
    pub fn twist(&self) -> Self {
        Self { s1: -&self.s1, ..self.clone() }
    }

    /// The number of points of the curve, those at infinity included.
    pub fn points(&self) -> Integer {
        &self.q + 1 - &self.s1
    }

    /// The polynomial of the same curve over the extension of this degree.
    pub(super) fn extend(&self, degree: usize) -> Self {
        // Newton's identities give the sums of the powers of the roots.
        let Self { q, s1, s2 } = self;
        let [e0, e1, e2, e3, _] = self.coefficients();
        let second = s1 * s1 - s2 * 2;
        let third = s1 * (&second - s2 + q * 3);
        let mut sums = vec![Integer::from(4), s1.clone(), second, third];
        for i in 0..(2 * degree).saturating_sub(3) {
            sums.push(
                -(&e0 * &sums[i] + &e1 * &sums[i + 1] + &e2 * &sums[i + 2] + &e3 * &sums[i + 3]),
            );
        }
        let s1 = sums[degree].clone();
        Self { q: q.pow(degree as u32), s2: (&s1 * &s1 - &sums[2 * degree]) / 2, s1 }
    }

    /// `χ = (T² − t1·T + q)(T² − t2·T + q)`, and this is `(t1 − t2)²`.
    fn discriminant(&self) -> Integer {
        &self.s1 * &self.s1 - &self.s2 * 4 + &self.q * 8
    }

    /// Whether every root has the absolute value `√q`.
    pub(super) fn obeys_weil(&self) -> bool {
        let Self { q, s1, s2 } = self;
        let height = s2 + q * 2;
        s1 * s1 <= q * 16
            && !self.discriminant().is_negative()
            && !height.is_negative()
            && &height * &height >= s1 * s1 * q * 4
    }

    /// The order of one of the two elliptic curves, if `χ` splits as for their product.
    pub(super) fn elliptic_order(&self) -> Option<Integer> {
        Some(&self.q + 1 - (&self.s1 + self.discriminant().exact_sqrt()?) / 2)
    }

    /// Every polynomial within Weil's bounds that has this order. There are nine at most.
    pub(super) fn with_order(q: &Integer, order: &Integer) -> Vec<Self> {
        // s2 = excess + s1·(q + 1) lies between −2q and 6q.
        let excess = order - q * q - 1;
        let least = (q * -2 - &excess).div_ceil(&(q + 1));
        let traces = iter::successors(Some(least), |s1| Some(s1 + 1)).take(9);
        let polynomials = traces.map(|s1| Self { q: q.clone(), s2: &excess + &s1 * (q + 1), s1 });
        polynomials.filter(Self::obeys_weil).collect()
    }
}

/// As `T^4 - 3*T^3 + 5*T^2 - 21*T + 49`.
impl fmt::Display for Frobenius {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_quartic(f, &self.coefficients())
    }
}

/// Writes a monic quartic in `T`.
pub(super) fn write_quartic(
    f: &mut fmt::Formatter<'_>,
    coefficients: &[Integer; 5],
) -> fmt::Result {
    f.write_str("T^4")?;
    for (c, power) in coefficients.iter().zip(["", "T", "T^2", "T^3"]).rev() {
        let (sign, size) = (if c.is_negative() { '-' } else { '+' }, c.abs());
        match power {
            _ if c.is_zero() => {}
            "" => write!(f, " {sign} {size}")?,
            _ if size.is_one() => write!(f, " {sign} {power}")?,
            _ => write!(f, " {sign} {size}*{power}")?,
        }
    }
    Ok(())
}

/// The least and the greatest order of a Jacobian over `F_q`: `(√q ∓ 1)⁴`.
pub(super) fn order_bounds(q: &Integer) -> [Integer; 2] {
    let (middle, radius) = (q * q + q * 6 + 1, (q * (q + 1).pow(2) * 16).sqrt());
    [&middle - &radius, middle + radius]
}

pub(super) fn characteristic<F: Field>(field: &F) -> Integer {
    Integer::from_limbs(field.characteristic().as_ref())
}

pub(super) fn field_size<F: Field>(field: &F) -> Integer {
    characteristic(field).pow(field.degree() as u32)
}
