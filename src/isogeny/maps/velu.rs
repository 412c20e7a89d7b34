//! Isogenies of elliptic curves, as lists of isomorphisms and steps of Vélu's formulas.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::{Field, Value};
use crate::isogeny::elliptic::{EllipticCurve, Point};
use crate::isogeny::linear::{fraction, inverse};

#[derive(Clone, Debug)]
enum Step<E> {
    /// `(x, y) ↦ (unit²·x + shift, unit³·y)`.
    Move { unit: E, shift: E },
    /// `X = x + t/(x − pole) + u/(x − pole)²` and `Y = y·dX/dx`.
    Velu { pole: E, t: E, u: E },
}

/// A homomorphism of elliptic curves that is not zero.
#[derive(Clone, Debug)]
pub(super) struct Arrow<F: Field>(Vec<Step<F::Element>>);

impl<F: Field> Arrow<F> {
    pub(super) fn identity() -> Self {
        Self(Vec::new())
    }

    /// The isomorphism of [`EllipticCurve::moved`], and its inverse.
    pub(super) fn isomorphism(field: &F, unit: &Value<'_, F>, shift: &Value<'_, F>) -> [Self; 2] {
        let undo = inverse(field, unit);
        let back = [undo.element().clone(), (-(undo.square() * shift)).get()];
        [[unit, shift].map(|c| c.element().clone()), back]
            .map(|[unit, shift]| Self(vec![Step::Move { unit, shift }]))
    }

    /// The quotient by the point of order 2 or 3 above `pole`, the isogeny to it, and the dual.
    pub(super) fn quotient(
        curve: &EllipticCurve<F>,
        degree: u32,
        pole: &F::Element,
    ) -> (EllipticCurve<F>, [Self; 2]) {
        let (field, [_, _, a2]) = (curve.field(), curve.values());
        let (int, x) = (|n| field.bind(field.integer(n)), field.bind(pole.clone()));
        // Going there and back scales the curve by the degree, and shifts it so as to keep a₂.
        let (dual_pole, shift) = match degree {
            2 => (-x.double() - &a2, a2),
            _ => (int(-3) * x - fraction(field, 4, 3) * &a2, fraction(field, 8, 3) * a2),
        };
        let (codomain, forward) = Self::velu(curve, degree, pole);
        let (_, backward) = Self::velu(&codomain, degree, dual_pole.element());
        let [_, undo] = Self::isomorphism(field, &int(degree.into()), &shift);
        (codomain, [forward, backward.then(&undo)])
    }

    fn velu(curve: &EllipticCurve<F>, degree: u32, pole: &F::Element) -> (EllipticCurve<F>, Self) {
        let (ring, field, [a6, a4, a2]) = (curve.ring(), curve.field(), curve.values());
        let (int, x, cubic) =
            (|n| field.bind(field.integer(n)), field.bind(pole.clone()), curve.cubic());
        let t =
            int(i64::from(degree) - 1) * field.bind(ring.evaluate(&ring.derivative(&cubic), pole));
        let u = int(4) * field.bind(ring.evaluate(&cubic, pole));
        let cubic = [a6 - int(4) * &a2 * &t - int(7) * (&u + x * &t), a4 - int(5) * &t, a2, int(1)];
        let step = Step::Velu { pole: pole.clone(), t: t.get(), u: u.get() };
        (EllipticCurve::of_cubic(ring, &ring.poly(cubic.map(Value::get))), Self(vec![step]))
    }

    /// This map, followed by `next`.
    pub(super) fn then(&self, next: &Self) -> Self {
        Self([&self.0[..], &next.0].concat())
    }

    pub(super) fn negated(&self, field: &F) -> Self {
        self.then(&Self(vec![Step::Move { unit: field.integer(-1), shift: field.zero() }]))
    }

    pub(super) fn image(&self, field: &F, point: &Point<F>) -> Point<F> {
        let bind = |c: &F::Element| field.bind(c.clone());
        self.0.iter().try_fold(point.clone()?, |(x, y), step| {
            let (x, y) = (field.bind(x), field.bind(y));
            let (x, y) = match step {
                Step::Move { unit, shift } => {
                    let square = bind(unit).square();
                    (x * &square + bind(shift), y * square * bind(unit))
                }
                Step::Velu { pole, t, u } => {
                    let d = field.bind(field.invert_vartime((&x - bind(pole)).element())?);
                    let (t, u_d) = (bind(t), bind(u) * &d);
                    (x + (&t + &u_d) * &d, &y - &y * (t + u_d.double()) * d.square())
                }
            };
            Some((x.get(), y.get()))
        })
    }
}
