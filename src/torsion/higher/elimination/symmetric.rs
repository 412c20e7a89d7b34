//! Symmetric polynomials in `x₁` and `x₂`, written in `s = x₁ + x₂` and `p = x₁·x₂`.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use crate::field::{Field, Ring};
use crate::poly::{Poly, PolyRing};

/// For each power of `p`, the coefficients of the even and of the odd powers of `s`.
pub(super) struct Symmetric<E>(Vec<[Vec<E>; 2]>);

impl<E: Clone + 'static> Symmetric<E> {
    /// `Σ (A(x₁)·B(x₂) − A(x₂)·B(x₁))/(x₁ − x₂)` over pairs `[A, B]` of at most the given degree.
    pub(super) fn divided_difference<F: Field<Element = E>>(
        ring: &PolyRing<F>,
        pairs: &[[Poly<F>; 2]],
        degree: usize,
    ) -> Self {
        let field = ring.field();
        // The coefficient of x₁^i·x₂^j in the numerator is the scalar product of high[i] and low[j].
        let terms = |pairs: &[[Poly<F>; 2]], i| -> Vec<_> {
            pairs.iter().flatten().map(|a| ring.coefficient(a, i)).collect()
        };
        let partners: Vec<_> = pairs.iter().map(|[a, b]| [b.clone(), ring.neg(a)]).collect();
        let (high, low): (Vec<_>, Vec<_>) =
            (0..=degree).map(|i| (terms(pairs, i), terms(&partners, i))).unzip();

        // It multiplies p^j·U(i − j − 1), where U(k + 1) = s·U(k) − p·U(k − 1). So Clenshaw's rule
        // sums the terms. A row runs from its highest power of s, which makes a product by s free.
        let (mut last, mut before): (Vec<Vec<E>>, Vec<Vec<E>>) = (Vec::new(), Vec::new());
        for k in (0..degree).rev() {
            let mut next = last.clone();
            next.push(Vec::new());
            for (j, row) in next.iter_mut().enumerate() {
                row.push(field.sum_of_products(high[j + k + 1].iter().zip(&low[j])));
            }
            for (row, lower) in next[1..].iter_mut().zip(&before) {
                row[1..].iter_mut().zip(lower).for_each(|(a, b)| *a = field.sub(a, b));
            }
            before = mem::replace(&mut last, next);
        }
        let part = |row: &Vec<E>, first| row.iter().rev().skip(first).step_by(2).cloned().collect();
        Self(last.iter().map(|row| [part(row, 0), part(row, 1)]).collect())
    }

    /// The number of powers of `p`.
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The same polynomial with its coefficients in another form.
    pub(super) fn map<T>(&self, convert: impl Fn(&E) -> T) -> Symmetric<T> {
        let part = |part: &Vec<E>| part.iter().map(&convert).collect();
        Symmetric(self.0.iter().map(|row| row.each_ref().map(part)).collect())
    }

    /// The polynomials in `p` at `s` and at `−s`. `dot` weighs some coefficients with as many powers.
    pub(super) fn at<R: Ring>(
        &self,
        ring: &R,
        s: &R::Element,
        dot: impl Fn(&[E], &[R::Element]) -> R::Element,
    ) -> [Vec<R::Element>; 2] {
        let (square, mut powers) = (ring.square(s), vec![ring.one()]);
        for i in 0..self.len() / 2 {
            powers.push(ring.mul(&powers[i], &square));
        }
        let values = self.0.iter().map(|row| {
            let [even, odd] = row.each_ref().map(|part| dot(part, &powers));
            let odd = ring.mul(&odd, s);
            (ring.add(&even, &odd), ring.sub(&even, &odd))
        });
        values.unzip::<_, _, Vec<_>, Vec<_>>().into()
    }
}
