//! Division with remainder, and what Euclid's algorithm makes of it.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use crypto_bigint::Limb;

use super::convolution::transforms_pay;
use super::{Poly, PolyRing, Polynomial};
use crate::field::{Field, Ring};

impl<F: Field> PolyRing<F> {
    /// The quotient and the remainder of `a` by `b`, or `None` if `b` is zero.
    pub fn div_rem(&self, a: &Poly<F>, b: &Poly<F>) -> Option<(Poly<F>, Poly<F>)> {
        (!b.is_zero()).then(|| {
            let quotient = self.quotient(a, b);
            let remainder = self.remainder(a, b, &quotient);
            (quotient, remainder)
        })
    }

    /// The remainder of `a` by `b`, or `None` if `b` is zero.
    pub fn rem(&self, a: &Poly<F>, b: &Poly<F>) -> Option<Poly<F>> {
        self.div_rem(a, b).map(|(_, remainder)| remainder)
    }

    /// The quotient by a nonzero `b`. From the top down, each of its coefficients is one sum of
    /// products of those above it.
    pub(crate) fn quotient(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let (field, n) = (&self.field, b.deg());
        if a.0.len() <= n {
            return self.zero();
        }
        let len = a.0.len() - n;
        if transforms_pay(field, len.min(n) / 4) {
            let reciprocal = self.reciprocal(b, len);
            return Polynomial(self.product_terms(&a.0[n..], &reciprocal, len - 1..2 * len - 1));
        }
        let inverse = self.leading_inverse(b);
        let mut quotient = vec![field.zero(); len];
        for k in (0..quotient.len()).rev() {
            let above = &quotient[k + 1..quotient.len().min(k + 1 + n)];
            let term = field.sub(&a.0[k + n], &self.convolve(above, &b.0[n - above.len()..n]));
            quotient[k] = match &inverse {
                Some(inverse) => field.mul(&term, inverse),
                None => term,
            };
        }
        Polynomial(quotient)
    }

    /// The `len` coefficients of `⌊x^(deg b + len − 1)/b⌋`, by Newton's iteration in `1/x`.
    pub(super) fn reciprocal(&self, b: &Poly<F>, len: usize) -> Vec<F::Element> {
        let field = &self.field;
        let series: Vec<_> = b.0.iter().rev().take(len).map(|c| field.neg(c)).collect();
        let mut inverse = vec![self.leading_inverse(b).unwrap_or_else(|| field.one())];
        for shift in (0..len.next_power_of_two().ilog2()).rev() {
            let (known, next) = (inverse.len(), len.div_ceil(1 << shift));
            let error = self.product_terms(&series, &inverse, known..next);
            inverse.extend(self.product_terms(&error, &inverse, 0..next - known));
        }
        inverse.reverse();
        inverse
    }

    fn remainder(&self, a: &Poly<F>, b: &Poly<F>, quotient: &Poly<F>) -> Poly<F> {
        if quotient.is_zero() {
            return a.clone();
        }
        let mut terms = self.product_terms(&quotient.0, &b.0, 0..b.deg());
        terms.iter_mut().zip(&a.0).for_each(|(term, a)| *term = self.field.sub(a, term));
        self.trimmed(terms)
    }

    /// The remainder by a nonzero `modulus`.
    pub(crate) fn reduce(&self, a: &Poly<F>, modulus: &Poly<F>) -> Poly<F> {
        self.remainder(a, modulus, &self.quotient(a, modulus))
    }

    pub(super) fn mul_mod(&self, a: &Poly<F>, b: &Poly<F>, modulus: &Poly<F>) -> Poly<F> {
        self.reduce(&self.mul(a, b), modulus)
    }

    /// The monic greatest common divisor. It is zero only if both `a` and `b` are.
    pub fn gcd(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let (mut a, mut b) = (a.clone(), b.clone());
        while !b.is_zero() {
            if b.deg() == 0 {
                return self.one();
            }
            if a.deg() >= b.deg() && a.deg() < b.deg() * 3 / 2 && self.halving_pays(&b) {
                [a, b] = self.apply(&self.euclid_matrix(&a, &b, a.deg() / 2), &a, &b);
                continue;
            }
            if a.deg() > b.deg() + 2 {
                a = self.reduce(&a, &b);
            }
            while a.0.len() >= b.0.len() {
                a = self.cancel_leading(a.0, &b.0);
            }
            mem::swap(&mut a, &mut b);
        }
        self.monic(&a)
    }

    /// Whether Euclid's algorithm on `a` and a longer polynomial is faster by halves.
    fn halving_pays(&self, a: &Poly<F>) -> bool {
        transforms_pay(&self.field, a.deg() / 6)
    }

    /// `lc(b)·a − lc(a)·x^k·b`, of lower degree than `a`: a step of division with no inversion.
    fn cancel_leading(&self, mut a: Vec<F::Element>, b: &[F::Element]) -> Poly<F> {
        let (field, shift) = (&self.field, a.len() - b.len());
        let (scale, factor) = (&b[b.len() - 1], field.neg(&a[a.len() - 1]));
        a.pop();
        let (low, high) = a.split_at_mut(shift);
        for term in low {
            *term = field.mul(term, scale);
        }
        for (term, other) in high.iter_mut().zip(b) {
            *term = field.sum_of_products([(&*term, scale), (other, &factor)].into_iter());
        }
        self.trimmed(a)
    }

    /// `(g, s, t)` with `g = s·a + t·b` the monic greatest common divisor, and `s` and `t` of
    /// least degree.
    pub fn xgcd(&self, a: &Poly<F>, b: &Poly<F>) -> (Poly<F>, Poly<F>, Poly<F>) {
        let mut upper = [a.clone(), self.one(), self.zero()];
        let mut lower = [b.clone(), self.zero(), self.one()];
        if self.halving_pays(a) && self.halving_pays(b) {
            if a.deg() < b.deg() {
                mem::swap(&mut upper, &mut lower);
            }
            let matrix = self.euclid_matrix(&upper[0], &lower[0], upper[0].deg());
            upper = [0, 1, 2]
                .map(|i| self.sum_of_products(matrix[0].iter().zip([&upper[i], &lower[i]])));
            lower[0] = self.zero();
        }
        while let Some((quotient, remainder)) = self.div_rem(&upper[0], &lower[0]) {
            let [s, t] = [1, 2].map(|i| self.sub(&upper[i], &self.mul(&quotient, &lower[i])));
            upper = mem::replace(&mut lower, [remainder, s, t]);
        }
        if let Some(inverse) = self.leading_inverse(&upper[0]) {
            upper = upper.map(|entry| self.scale(&entry, &inverse));
        }
        upper.into()
    }

    /// `1/a` modulo a short `modulus` of higher degree, with one inversion in the field.
    pub(super) fn invert_short(&self, a: &Poly<F>, modulus: &Poly<F>) -> Option<Poly<F>> {
        let field = &self.field;
        // Each pair is a remainder and its cofactor: r ≡ t·a.
        let (mut upper, mut lower) =
            ((modulus.clone(), Vec::new()), (a.clone(), vec![field.one()]));
        while lower.0.degree()? > 0 {
            while upper.0.0.len() >= lower.0.0.len() {
                let shift = upper.0.deg() - lower.0.deg();
                let (scale, factor) = (lower.0.leading()?, field.neg(upper.0.leading()?));
                upper.1.resize(upper.1.len().max(shift + lower.1.len()), field.zero());
                for (i, term) in upper.1.iter_mut().enumerate() {
                    *term = match i.checked_sub(shift).and_then(|i| lower.1.get(i)) {
                        Some(other) => {
                            field.sum_of_products([(&*term, scale), (other, &factor)].into_iter())
                        }
                        None => field.mul(term, scale),
                    };
                }
                upper.0 = self.cancel_leading(upper.0.0, &lower.0.0);
            }
            mem::swap(&mut upper, &mut lower);
        }
        let inverse = field.invert_vartime(&lower.0.0[0])?;
        Some(self.poly(lower.1.iter().map(|c| field.mul(c, &inverse))))
    }

    /// The resultant `lc(a)^deg b · ∏ b(α)` over the roots `α` of `a`. It is zero if `a` or `b` is.
    pub fn resultant(&self, a: &Poly<F>, b: &Poly<F>) -> F::Element {
        let field = &self.field;
        let (mut a, mut b) = (a.clone(), b.clone());
        let mut resultant = field.one();
        while let (Some(m), Some(n)) = (a.degree(), b.degree()) {
            // Res(a, b) = (−1)^(mn) · lc(b)^(m − deg r) · Res(b, r), where r = a mod b.
            let remainder = self.reduce(&a, &b);
            let exponent = Limb((m - remainder.deg()) as _);
            resultant = field.mul(&resultant, &field.pow_vartime(&b.0[n], &[exponent]));
            if n == 0 {
                return resultant;
            }
            if m % 2 == 1 && n % 2 == 1 {
                resultant = field.neg(&resultant);
            }
            a = mem::replace(&mut b, remainder);
        }
        field.zero()
    }
}
