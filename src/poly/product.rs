//! The ring operations, and stretches of the coefficients of a product.
//!
//! Each coefficient is one [`Ring::sum_of_products`], so it costs one modular reduction however
//! many terms it has. That makes the schoolbook method hard to beat: Karatsuba's saves a quarter of
//! the products but adds half as many reductions again, so it takes over only for long polynomials
//! or wide fields. Longer ones still go through number-theoretic transforms.

use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

use super::convolution::{Convolution, transforms_pay};
use super::{Poly, PolyRing, Polynomial};
use crate::field::{Field, Ring, limbs};

/// The number of coefficients of `a·b`.
fn product_len<E>(a: &Polynomial<E>, b: &Polynomial<E>) -> usize {
    if a.is_zero() || b.is_zero() { 0 } else { a.deg() + b.deg() + 1 }
}

impl<F: Field> Ring for PolyRing<F> {
    type Element = Poly<F>;

    fn zero(&self) -> Poly<F> {
        Polynomial(Vec::new())
    }

    fn one(&self) -> Poly<F> {
        self.constant(self.field.one())
    }

    fn integer(&self, n: i64) -> Poly<F> {
        self.constant(self.field.integer(n))
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let (short, long) = if a.0.len() < b.0.len() { (a, b) } else { (b, a) };
        let mut sum = long.0.clone();
        for (term, other) in sum.iter_mut().zip(&short.0) {
            *term = self.field.add(term, other);
        }
        self.trimmed(sum)
    }

    fn sub(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let mut difference = a.0.clone();
        difference.resize(a.0.len().max(b.0.len()), self.field.zero());
        for (term, other) in difference.iter_mut().zip(&b.0) {
            *term = self.field.sub(term, other);
        }
        self.trimmed(difference)
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.trimmed(self.product_terms(&a.0, &b.0, 0..product_len(a, b)))
    }

    /// Takes each product `a[i]·a[j]` once.
    fn square(&self, a: &Poly<F>) -> Poly<F> {
        let field = &self.field;
        if transforms_pay(field, a.0.len() * 2 / 3) {
            return self.mul(a, a);
        }
        self.poly((0..product_len(a, a)).map(|k| {
            let (terms, _) = factors_of_term(&a.0, &a.0, k);
            let half = terms.len() / 2;
            let cross = field.double(&self.convolve(&terms[..half], &terms[terms.len() - half..]));
            if k % 2 == 0 { field.add(&cross, &field.square(&terms[half])) } else { cross }
        }))
    }

    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Poly<F>, &'a Poly<F>)> + Clone,
    ) -> Poly<F> {
        let len = terms.clone().map(|(a, b)| product_len(a, b)).max().unwrap_or(0);
        if terms.clone().any(|(a, b)| transforms_pay(&self.field, a.0.len().min(b.0.len()))) {
            let pairs: Vec<_> = terms.clone().map(|(a, b)| [&a.0[..], &b.0[..]]).collect();
            return match self.by_transforms(&pairs, 0..len) {
                Some(sum) => self.trimmed(sum),
                None => terms.fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b))),
            };
        }
        let mut pairs = Vec::new();
        self.poly((0..len).map(|k| {
            pairs.clear();
            for (a, b) in terms.clone() {
                let (a, b) = factors_of_term(&a.0, &b.0, k);
                pairs.extend(a.iter().zip(b.iter().rev()));
            }
            self.field.sum_of_products(pairs.iter().copied())
        }))
    }
}

impl<F: Field> PolyRing<F> {
    /// `Σ a[i]·b[n − 1 − i]` for slices of one length `n`: the inner loop of this module.
    #[inline]
    pub(super) fn convolve(&self, a: &[F::Element], b: &[F::Element]) -> F::Element {
        // With the lengths visibly equal, the loop needs only one bound.
        self.field.sum_of_products(a.iter().zip(b[..a.len()].iter().rev()))
    }

    /// The coefficient of `x^k` in `a·b`.
    #[inline]
    pub(super) fn product_term(&self, a: &[F::Element], b: &[F::Element], k: usize) -> F::Element {
        let (a, b) = factors_of_term(a, b, k);
        self.convolve(a, b)
    }

    /// The coefficients of `a·b` at `places`.
    pub(super) fn product_terms(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        places: Range<usize>,
    ) -> Vec<F::Element> {
        let shortest = a.len().min(b.len()).min(places.len());
        if transforms_pay(&self.field, shortest)
            && let Some(terms) = self.by_transforms(&[[a, b]], places.clone())
        {
            return terms;
        }
        if self.karatsuba_pays(shortest) {
            return self.karatsuba(a, b, places);
        }
        places.map(|k| self.product_term(a, b, k)).collect()
    }

    /// The coefficients at `places` of a nonempty sum of products, if transforms can give them.
    fn by_transforms(
        &self,
        pairs: &[[&[F::Element]; 2]],
        places: Range<usize>,
    ) -> Option<Vec<F::Element>> {
        let kept = |a: &[F::Element]| a.len().min(places.end);
        let full = pairs.iter().map(|[a, b]| (kept(a) + kept(b)).saturating_sub(1)).max()?;
        // Over a prime field the terms past the last place may wrap around, up to the first.
        let spare = if self.field.degree() == 1 { places.start } else { 0 };
        let len = full.saturating_sub(spare).max(places.end);
        let convolution = Convolution::new(&self.field, len, pairs.len())?;
        let forward = |a: &[F::Element]| convolution.forward(&a[..kept(a)], len);
        let spectra: Vec<_> = (pairs.iter())
            .map(|&[a, b]| (forward(a), (!core::ptr::eq(a, b)).then(|| forward(b))))
            .collect();
        let pairs: Vec<_> = spectra.iter().map(|(a, b)| [a, b.as_ref().unwrap_or(a)]).collect();
        Some(convolution.terms(&pairs, places))
    }

    /// At the length 20 that `ψ3` needs, it loses at 521 bits and wins at 1,270.
    fn karatsuba_pays(&self, len: usize) -> bool {
        let bits = || limbs::bits_vartime(self.field.characteristic().as_ref());
        len >= 10 && (len >= 128 || len * bits() * self.field.degree() >= 20_000)
    }

    /// Three products of half the size. With `a = a0(x²) + x·a1(x²)` and `b` likewise, and
    /// `shared = (a0 + a1)·b0`, the even part of `a·b` is `shared + a1·(x·b1 − b0)` and the odd part
    /// is `shared + a0·(b1 − b0)`.
    fn karatsuba(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        places: Range<usize>,
    ) -> Vec<F::Element> {
        let field = &self.field;
        // Shifting `b` makes the first place even.
        let shift = places.start % 2;
        let halves = (places.start + shift) / 2..(places.end + shift).div_ceil(2);
        let part = |a: &[F::Element], zeros: usize, first: usize| {
            let padded = iter::repeat_n(field.zero(), zeros).chain(a.iter().cloned());
            self.poly(padded.skip(first).step_by(2))
        };
        let (a0, a1) = (part(a, 0, 0), part(a, 0, 1));
        let (b0, b1, x_b1) = (part(b, shift, 0), part(b, shift, 1), part(b, shift + 1, 0));
        let [shared, even, odd] = [
            (self.add(&a0, &a1), b0.clone()),
            (a1, self.sub(&x_b1, &b0)),
            (a0, self.sub(&b1, &b0)),
        ]
        .map(|(a, b)| self.product_terms(&a.0, &b.0, halves.clone()));
        let term = |k: usize| field.add(&shared[k / 2], &[&even, &odd][k % 2][k / 2]);
        (0..places.len()).map(term).collect()
    }
}

/// The coefficients of `a` and of `b` that meet in the term `x^k` of the product.
#[inline]
fn factors_of_term<'a, T>(a: &'a [T], b: &'a [T], k: usize) -> (&'a [T], &'a [T]) {
    let (low, high) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
    if low >= high {
        return (&[], &[]);
    }
    (&a[low..high], &b[k + 1 - high..k + 1 - low])
}
