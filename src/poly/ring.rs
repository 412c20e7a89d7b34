//! Dense polynomials, and the operations that take one of them.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use zeroize::Zeroize;

use super::{compare_elements, first_difference};
use crate::field::{Field, Ring};

/// A polynomial over the field `F`.
pub type Poly<F> = Polynomial<<F as Ring>::Element>;

/// A list of coefficients of type `E`, constant term first, with no leading zero.
/// A [`PolyRing`] makes it and computes with it. Signatures name it by its field, as [`Poly`].
#[derive(Clone, PartialEq, Eq)]
pub struct Polynomial<E>(pub(super) Vec<E>);

impl<E> Polynomial<E> {
    /// The coefficients, constant term first. Zero has none.
    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    /// The same coefficients, by value.
    pub fn into_coefficients(self) -> Vec<E> {
        self.0
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The leading coefficient, or `None` for zero.
    pub fn leading(&self) -> Option<&E> {
        self.0.last()
    }

    /// The degree, counting zero as a constant.
    pub(crate) fn deg(&self) -> usize {
        self.0.len().saturating_sub(1)
    }
}

impl<E: fmt::Debug> fmt::Debug for Polynomial<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl<E: Zeroize> Zeroize for Polynomial<E> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

/// The ring `F[x]`. Sums and products are the methods of [`Ring`].
///
/// ```
/// use genus2::field::{Fp127, Ring};
/// use genus2::poly::PolyRing;
///
/// let ring = PolyRing::new(Fp127);
/// let [x, one] = [ring.x(), ring.one()].map(|a| ring.bind(a));
/// let product = ((&x + &one) * (&x - &one)).get();
/// assert_eq!(ring.evaluate(&product, &Fp127.integer(5)), Fp127.integer(24));
/// ```
#[derive(Clone, Debug)]
pub struct PolyRing<F> {
    pub(super) field: F,
}

impl<F: Field> PolyRing<F> {
    /// The ring of polynomials over `field`.
    pub fn new(field: F) -> Self {
        Self { field }
    }

    /// The field of coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn poly(&self, coefficients: impl IntoIterator<Item = F::Element>) -> Poly<F> {
        self.trimmed(coefficients.into_iter().collect())
    }

    pub(super) fn trimmed(&self, mut coefficients: Vec<F::Element>) -> Poly<F> {
        while coefficients.last().is_some_and(|c| self.field.is_zero_vartime(c)) {
            coefficients.pop();
        }
        Polynomial(coefficients)
    }

    /// The constant polynomial `c`.
    pub fn constant(&self, c: F::Element) -> Poly<F> {
        self.poly([c])
    }

    /// The variable.
    pub fn x(&self) -> Poly<F> {
        self.poly([self.field.zero(), self.field.one()])
    }

    /// `x^degree`.
    pub(crate) fn monomial(&self, degree: usize) -> Poly<F> {
        self.poly(core::iter::repeat_n(self.field.zero(), degree).chain([self.field.one()]))
    }

    /// The coefficient of `x^index` in `a`, which is zero past the degree.
    pub fn coefficient(&self, a: &Poly<F>, index: usize) -> F::Element {
        a.0.get(index).cloned().unwrap_or_else(|| self.field.zero())
    }

    /// `c·a`.
    pub fn scale(&self, a: &Poly<F>, c: &F::Element) -> Poly<F> {
        self.poly(a.0.iter().map(|term| self.field.mul(term, c)))
    }

    /// `a` divided by its leading coefficient. Zero stays zero.
    pub fn monic(&self, a: &Poly<F>) -> Poly<F> {
        match self.leading_inverse(a) {
            Some(inverse) => self.scale(a, &inverse),
            None => a.clone(),
        }
    }

    /// The factor that makes `a` monic, or `None` if `a` is zero or monic already.
    pub(super) fn leading_inverse(&self, a: &Poly<F>) -> Option<F::Element> {
        let leading = a.leading().filter(|&c| *c != self.field.one())?;
        self.field.invert_vartime(leading)
    }

    /// The formal derivative.
    pub fn derivative(&self, a: &Poly<F>) -> Poly<F> {
        let (field, one) = (&self.field, self.field.one());
        let mut exponent = field.zero();
        self.poly(a.0.iter().skip(1).map(|c| {
            exponent = field.add(&exponent, &one);
            field.mul(c, &exponent)
        }))
    }

    /// `a(x)`.
    pub fn evaluate(&self, a: &Poly<F>, x: &F::Element) -> F::Element {
        let field = &self.field;
        a.0.iter().rfold(field.zero(), |value, c| field.add(&field.mul(&value, x), c))
    }

    /// The polynomial `a(x + c)`.
    pub fn translate(&self, a: &Poly<F>, c: &F::Element) -> Poly<F> {
        let mut terms = a.0.clone();
        for done in 0..a.deg() {
            for i in (done..a.deg()).rev() {
                terms[i] = self.field.add(&terms[i], &self.field.mul(&terms[i + 1], c));
            }
        }
        Polynomial(terms)
    }

    /// The canonical total order: by degree, then by [`compare_elements`] from the leading
    /// coefficient down.
    pub fn compare(&self, a: &Poly<F>, b: &Poly<F>) -> Ordering {
        self.compare_coefficients(&a.0, &b.0)
    }

    pub(crate) fn compare_coefficients(&self, a: &[F::Element], b: &[F::Element]) -> Ordering {
        let terms = a.iter().zip(b).rev().map(|(a, b)| compare_elements(&self.field, a, b));
        a.len().cmp(&b.len()).then_with(|| first_difference(terms))
    }
}
