//! The Weil pairing by Miller's algorithm, with no condition on the supports.
//!
//! Let `n·P = div f_P` and `n·Q = div f_Q`. By Howe's formula (*The Weil pairing and the Hilbert
//! symbol*), `eₙ(P, Q)` is the product over all points `R` of
//!
//! ```text
//! (−1)^(n·p·q) · (f_P^q / f_Q^p)(R),      p = ord_R P,  q = ord_R Q.
//! ```
//!
//! The zeros and poles cancel in each factor, so every function may be replaced by its leading
//! coefficient at `R`. The usual way out, moving a divisor by a random class, can be impossible
//! over a tiny field; this one always works. Over a large field nearly every step meets no zero or
//! pole, and takes a few products besides the affine group law.

use alloc::vec::Vec;

use super::PairingError;
use super::place::{Fraction, Place};

use crate::field::{Field, Ring, Value};
use crate::poly::{Poly, PolyRing};
use crate::{Curve, Divisor};

/// The Weil pairing `eₙ(p, q)`, an `n`-th root of unity. `n` is little-endian, of any size.
///
/// For disjoint supports it is `f_p(q)/f_q(p)`, where `f_p` has the divisor `n·p`.
///
/// ```
/// use genus2::field::{Fp127, Ring};
/// use genus2::{Curve, torsion::weil_pairing};
///
/// // Two Weierstrass points of y² = x⁵ − x.
/// let curve = Curve::new(Fp127, [0, -1, 0, 0, 0].map(|c| Fp127.integer(c)))?;
/// let p = curve.point(&Fp127.zero(), &Fp127.zero())?;
/// let q = curve.point(&Fp127.one(), &Fp127.zero())?;
/// assert_eq!(weil_pairing(&curve, &p, &q, &[2])?, Fp127.integer(-1));
/// # Ok::<(), genus2::torsion::PairingError>(())
/// ```
///
/// # Errors
///
/// [`PairingError::NotCoprime`], [`PairingError::NotTorsion`], or [`PairingError::Curve`] for a
/// class of another curve.
pub fn weil_pairing<F: Field>(
    curve: &Curve<F>,
    p: &Divisor<F>,
    q: &Divisor<F>,
    n: &[u8],
) -> Result<F::Element, PairingError> {
    let field = curve.field();
    if field.is_zero_vartime(&field.reduce_le_bytes(n)) {
        return Err(PairingError::NotCoprime);
    }
    let (ring, f) = (&PolyRing::new(field.clone()), &curve.polynomial());
    let evaluator = |class: &Divisor<F>| -> Result<_, PairingError> {
        let places = Place::support(ring, f, curve, class)?;
        Ok(Evaluator { curve, ring, f, places, degree: class.degree(), at: class.clone() })
    };
    let (at_p, at_q) = (evaluator(p)?, evaluator(q)?);
    let ratio = at_q.miller(p, n)?.over(&at_p.miller(q, n)?);
    let inverse = field.invert_vartime(ratio.denominator.element());
    let value = ratio.numerator * field.bind(inverse.expect("leading coefficients are not zero"));

    let pairs = at_p.places.iter().flat_map(|a| at_q.places.iter().map(|b| a.common_points(b)));
    let meetings = pairs.sum::<usize>() + at_p.degree * at_q.degree;
    let is_negated = n[0] % 2 == 1 && meetings % 2 == 1;
    Ok(if is_negated { -value } else { value }.get())
}

/// Evaluates functions at one divisor: its affine places, less `degree` times infinity.
struct Evaluator<'a, F: Field> {
    curve: &'a Curve<F>,
    at: Divisor<F>,
    ring: &'a PolyRing<F>,
    f: &'a Poly<F>,
    places: Vec<Place<'a, F>>,
    degree: usize,
}

/// A polynomial `c[0] + c[1]·x`.
type Linear<'a, F> = [Value<'a, F>; 2];

/// The remainders modulo `x² + self.0`.
struct Remainders<'a, F: Field>(Linear<'a, F>);

impl<'a, F: Field> Remainders<'a, F> {
    /// The remainder of `x² + low`.
    fn of_monic(&self, low: &Linear<'a, F>) -> Linear<'a, F> {
        [&low[0] - &self.0[0], &low[1] - &self.0[1]]
    }

    fn product(&self, [a0, a1]: &Linear<'a, F>, [b0, b1]: &Linear<'a, F>) -> Linear<'a, F> {
        let [c0, c1] = [-(&self.0[0] * b1), b0 - &self.0[1] * b1];
        [
            Value::dot([a0.clone(), b0.clone()], [a1.clone(), c0]),
            Value::dot([a0.clone(), b1.clone()], [a1.clone(), c1]),
        ]
    }

    /// The conjugate of `a`, and their product: the norm.
    fn conjugate_and_norm(&self, [a0, a1]: &Linear<'a, F>) -> (Linear<'a, F>, Value<'a, F>) {
        let constant = a0 - &self.0[1] * a1;
        let norm = a0 * &constant + &self.0[0] * a1.square();
        ([constant, -a1], norm)
    }
}

impl<'a, F: Field> Evaluator<'a, F> {
    /// The value of the function with divisor `n·class`.
    fn miller(&self, class: &Divisor<F>, n: &[u8]) -> Result<Fraction<'a, F>, PairingError> {
        let field = self.ring.field();
        let add = |a: &Divisor<F>, b: &Divisor<F>, value: Fraction<'a, F>| {
            let sum = self.curve.add_vartime(a, b)?;
            let factor = self.ordinary_step(a, &sum).unwrap_or_else(|| self.any_step(a, b));
            Ok::<_, PairingError>((sum, value.times(&factor)))
        };
        let bits = n.iter().rev().flat_map(|byte| (0..8).rev().map(move |i| (byte >> i) & 1 == 1));
        let (mut multiple, mut value) = (class.clone(), Fraction::whole(field, field.one()));
        for bit in bits.skip_while(|bit| !bit).skip(1) {
            (multiple, value) = add(&multiple, &multiple, value.square())?;
            if bit {
                (multiple, value) = add(&multiple, class, value)?;
            }
        }
        if multiple.is_identity() { Ok(value) } else { Err(PairingError::NotTorsion) }
    }

    /// What [`Self::any_step`] gives for `a + b = c`, if `a` and `c` have degree 2 and no common
    /// `x`, and the function has no zero or pole here.
    ///
    /// No points cancelled then, so the function is `(y − v)/u_c` for the `v = v_a + u_a·s/r` that
    /// passes through `−c`.
    fn ordinary_step(&self, a: &Divisor<F>, c: &Divisor<F>) -> Option<Fraction<'a, F>> {
        if a.degree() < 2 || c.degree() < 2 || self.degree == 0 {
            return None;
        }
        let field = self.ring.field();
        let nonzero = |x: Value<'a, F>| (!field.is_zero_vartime(x.element())).then_some(x);
        let low = |c: &[F::Element]| [field.bind(c[0].clone()), field.bind(c[1].clone())];
        let ([u_a, v_a], [u_c, v_c]) = ([low(a.u()), low(a.v())], [low(c.u()), low(c.v())]);
        let at_c = Remainders(u_c);
        let (cofactor, r) = at_c.conjugate_and_norm(&at_c.of_monic(&u_a));
        let r = nonzero(r)?;
        let minus_s = at_c.product(&[&v_a[0] + &v_c[0], &v_a[1] + &v_c[1]], &cofactor);

        // For a single point, any quadratic that vanishes there will do.
        let ([u0, u1], y) = (low(self.at.u()), low(self.at.v()));
        let is_pair = self.degree == 2;
        let here = Remainders(if is_pair { [u0, u1] } else { [field.bind(field.zero()), u0] });
        let norm = |a: Linear<'a, F>| {
            nonzero(if is_pair {
                here.conjugate_and_norm(&a).1
            } else {
                &a[0] - &a[1] * &here.0[1]
            })
        };
        let [t0, t1] = here.product(&minus_s, &here.of_monic(&u_a));
        let numerator = norm([&r * (&y[0] - &v_a[0]) + t0, &r * (&y[1] - &v_a[1]) + t1])?;
        // That is the norm of r·(y − v), whose leading coefficient at infinity is this.
        let leading = nonzero(minus_s[1].clone()).unwrap_or(r);
        let at_infinity = if is_pair { leading.square() } else { leading };
        Some(Fraction { numerator, denominator: norm(here.of_monic(&at_c.0))? * at_infinity })
    }

    /// The value of the function with divisor `a + b − c`, for the reduced sum `c`. By Cantor's
    /// algorithm it is `d(x)` for the points that cancel, times `(y − v)/u` if what is left needs
    /// reducing.
    fn any_step(&self, a: &Divisor<F>, b: &Divisor<F>) -> Fraction<'a, F> {
        let (ring, field) = (self.ring, self.ring.field());
        let [u1, u2] = [a, b].map(|class| ring.poly(class.u().clone()));
        let [v1, v2] = [a, b].map(|class| ring.poly(class.v().clone()));
        let (shared, s, t) = ring.xgcd(&u1, &u2);
        let (cancelled, chord, tangent) = ring.xgcd(&shared, &ring.add(&v1, &v2));
        let u = ring.quotient(&ring.mul(&u1, &u2), &ring.square(&cancelled));
        let mut value = Fraction::whole(field, field.one());
        for place in &self.places {
            value = value.times(&place.polynomial(&cancelled));
        }
        if u.deg() <= 2 {
            return value;
        }

        let [s, t, u1, v1, u2, v2, f] =
            [s, t, u1, v1, u2, v2, self.f.clone()].map(|p| ring.bind(p));
        let v =
            ring.bind(chord) * (s * u1 * &v2 + t * u2 * &v1) + ring.bind(tangent) * (v1 * v2 + f);
        let v = ring.reduce(&ring.quotient(v.element(), &cancelled), &u);
        let u = ring.monic(&ring.quotient(&ring.sub(self.f, &ring.square(&v)), &u));
        for place in &self.places {
            value = value.times(&place.ordinate_minus(&v)).over(&place.polynomial(&u));
        }
        // In the uniformiser x²/y at infinity, x and y have leading coefficient one. So has every
        // function here, unless a cubic v outgrows y.
        if v.deg() == 3 {
            let at_infinity = Fraction::whole(field, field.neg(&ring.coefficient(&v, 3)));
            value = (0..self.degree).fold(value, |value, _| value.over(&at_infinity));
        }
        value
    }
}

#[cfg(test)]
mod tests {
    use crypto_bigint::U64;
    use rand_chacha::ChaCha8Rng;
    use rand_core::SeedableRng;

    use super::*;
    use crate::field::PrimeField;

    #[test]
    fn an_ordinary_step_is_a_case_of_any_step() {
        let rng = &mut ChaCha8Rng::seed_from_u64(0);
        // By the degrees of the summand and of the divisor at which the function is evaluated.
        let mut taken = [[0; 3]; 3];
        for p in [3, 5, 7, 13].into_iter().cycle().take(40) {
            let field = PrimeField::new(U64::from_u8(p)).unwrap();
            let Ok(curve) = &Curve::new(field.clone(), [(); 5].map(|()| field.random(rng))) else {
                continue;
            };
            let (ring, f) = (&PolyRing::new(field.clone()), &curve.polynomial());
            for _ in 0..200 {
                let [a, b, at] = [(); 3].map(|()| curve.random_vartime(rng));
                let places = Place::support(ring, f, curve, &at).unwrap();
                let evaluator = Evaluator { curve, at, ring, f, places, degree: at.degree() };
                if let Some(step) = evaluator.ordinary_step(&a, &curve.add_vartime(&a, &b).unwrap())
                {
                    let ratio = step.over(&evaluator.any_step(&a, &b));
                    assert_eq!(ratio.numerator.get(), ratio.denominator.get());
                    taken[b.degree()][at.degree()] += 1;
                }
            }
        }
        assert!(taken[1..].iter().all(|row| row[1] > 10 && row[2] > 10), "{taken:?}");
    }
}
