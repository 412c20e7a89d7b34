//! Roots in the field of coefficients.
//!
//! A nonzero `α` lies in `F_q` exactly when `α^((q−1)/2) = ±1`. So the gcds of `f` with
//! `x^((q−1)/2) ∓ 1` hold its nonzero roots, once each, already split into squares and
//! non-squares. The same test on `x + a` for random `a` splits them further (Rabin), down to
//! quadratics, which a square root solves.

use alloc::vec::Vec;

use super::factor_long::LONG;
use super::frobenius::Frobenius;
use super::{Meter, Modulus, Poly, PolyError, PolyRing, SplitMix, compare_elements};
use crate::field::{Field, Ring};

impl<F: Field> PolyRing<F> {
    /// The distinct roots of `a` in the field, in the order of [`compare_elements`].
    ///
    /// # Errors
    ///
    /// [`PolyError::ZeroPolynomial`] if `a` is zero.
    pub fn roots(&self, a: &Poly<F>) -> Result<Vec<F::Element>, PolyError> {
        if a.is_zero() {
            return Err(PolyError::ZeroPolynomial);
        }
        Ok(self.find_roots(a, Meter::SILENT))
    }

    /// [`roots`](Self::roots) of a nonzero `a`.
    pub(crate) fn find_roots(&self, a: &Poly<F>, meter: Meter) -> Vec<F::Element> {
        let f = self.monic(a);
        let mut roots = Vec::new();
        if f.deg() <= 2 {
            self.solve_quadratic(&f, &mut roots);
        } else {
            if self.field.is_zero_vartime(&f.0[0]) {
                roots.push(self.field.zero());
            }
            let character = self.character_of_x(&f, meter.part(0, 3, 4));
            let mut rng = SplitMix::default();
            for (index, sign) in [1, -1].into_iter().enumerate() {
                let part = self.gcd(&f, &self.sub(&character, &self.integer(sign)));
                self.split_roots(&part, &mut roots, &mut rng, meter.step(6 + index, 8));
            }
        }
        roots.sort_by(|a, b| compare_elements(&self.field, a, b));
        roots
    }

    /// `x^((q−1)/2)` modulo a monic `f`.
    fn character_of_x(&self, f: &Poly<F>, meter: Meter) -> Poly<F> {
        if f.deg() >= LONG {
            return Modulus::new(self, f.clone()).character(&self.x(), meter);
        }
        let half = self.half_power(f, meter);
        if self.field.degree() == 1 {
            return half;
        }
        self.character(&half, f, &Frobenius::new(self, f, &self.full_power(&half, f)))
    }

    /// Appends the roots of `f`, a product of distinct monic linear factors.
    pub(super) fn split_roots(
        &self,
        f: &Poly<F>,
        roots: &mut Vec<F::Element>,
        rng: &mut SplitMix,
        mut meter: Meter,
    ) {
        if f.deg() <= 2 {
            return self.solve_quadratic(f, roots);
        }
        loop {
            let offset = self.field.random(rng);
            let moved = self.translate(f, &offset);
            let character = self.character_of_x(&moved, meter.step(0, 2));
            meter = meter.step(1, 2);
            let squares = self.gcd(&moved, &self.sub(&character, &self.one()));
            if (1..f.deg()).contains(&squares.deg()) {
                let part = self.translate(&squares, &self.field.neg(&offset));
                let (middle, end) = (part.deg(), f.deg());
                self.split_roots(&part, roots, rng, meter.part(0, middle, end));
                let rest = self.quotient(f, &part);
                return self.split_roots(&rest, roots, rng, meter.part(middle, end, end));
            }
        }
    }

    /// Appends the distinct roots of a monic `f` of degree at most two.
    fn solve_quadratic(&self, f: &Poly<F>, roots: &mut Vec<F::Element>) {
        let field = &self.field;
        match &f.0[..] {
            [constant, _] => roots.push(field.neg(constant)),
            [constant, linear, _] => {
                let centre = field.neg(&field.mul(linear, &self.one_half()));
                let radicand = field.sub(&field.square(&centre), constant);
                if field.is_zero_vartime(&radicand) {
                    roots.push(centre);
                } else if let Some(radius) = Option::from(field.sqrt(&radicand)) {
                    roots.extend([field.add(&centre, &radius), field.sub(&centre, &radius)]);
                }
            }
            _ => {}
        }
    }

    /// `1/2` in the field.
    pub(crate) fn one_half(&self) -> F::Element {
        let two = self.field.integer(2);
        self.field.invert_vartime(&two).expect("the characteristic is odd")
    }
}
