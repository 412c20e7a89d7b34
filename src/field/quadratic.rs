//! The quadratic extension `F[i]/(i² + m₁·i + m₀)` of a constant-time field.

use subtle::{Choice, CtOption};

use super::{Field, FixedField, Ring};
use crate::Error;

/// A quadratic extension, usually `F_p²`. The element `[a, b]` stands for `a + b·i`.
///
/// ```
/// use genus2::field::{Field, Fp127, QuadraticField, Ring};
///
/// // i² + 1
/// let field = QuadraticField::new(Fp127, [Fp127.one(), Fp127.zero()])?;
/// let i = field.basis(1);
/// assert_eq!(field.square(&i), field.integer(-1));
/// # Ok::<(), genus2::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct QuadraticField<F: FixedField> {
    base: F,
    /// `[m₀, m₁]`.
    modulus: [F::Element; 2],
    shape: Shape,
    half: F::Element,
    /// `1/β` for the non-square `β = j²`, where `j = i + m₁/2`.
    inverse_non_square: F::Element,
}

/// The moduli that save products.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    /// `i² + 1`.
    Gaussian,
    /// `i² + m₀`.
    Binomial,
    General,
}

impl<F: FixedField> QuadraticField<F> {
    /// The extension of `base` by a root of `i² + modulus[1]·i + modulus[0]`.
    ///
    /// # Errors
    ///
    /// [`Error::ReducibleModulus`] if that polynomial has a root in `base`.
    pub fn new(base: F, modulus: [F::Element; 2]) -> Result<Self, Error> {
        let half = base.invert_vartime(&base.integer(2)).ok_or(Error::EvenModulus)?;
        let non_square = base.sub(&base.square(&base.mul(&modulus[1], &half)), &modulus[0]);
        let inverse_non_square = base
            .invert_vartime(&non_square)
            .filter(|inverse| !bool::from(base.is_square(inverse)))
            .ok_or(Error::ReducibleModulus)?;
        let shape = match (modulus[0] == base.one(), modulus[1] == base.zero()) {
            (true, true) => Shape::Gaussian,
            (false, true) => Shape::Binomial,
            (_, false) => Shape::General,
        };
        Ok(Self { base, modulus, shape, half, inverse_non_square })
    }

    /// The field that this one extends.
    pub fn base(&self) -> &F {
        &self.base
    }

    /// The modulus without its leading one, constant term first.
    pub fn modulus(&self) -> &[F::Element; 2] {
        &self.modulus
    }

    /// `a·b + c·d` in the base field, with one reduction.
    #[inline(always)]
    fn dot(&self, a: &F::Element, b: &F::Element, c: &F::Element, d: &F::Element) -> F::Element {
        self.base.sum_of_products([(a, b), (c, d)].iter().copied())
    }

    /// Reduces `constant + linear·i + quadratic·i²`.
    #[inline(always)]
    fn reduce(
        &self,
        constant: &F::Element,
        linear: &F::Element,
        quadratic: &F::Element,
    ) -> [F::Element; 2] {
        match self.shape {
            Shape::Gaussian => [self.base.sub(constant, quadratic), *linear],
            _ => self.reduce_by_products(constant, linear, quadratic),
        }
    }

    #[inline(never)]
    fn reduce_by_products(
        &self,
        constant: &F::Element,
        linear: &F::Element,
        quadratic: &F::Element,
    ) -> [F::Element; 2] {
        let less = |x, m| self.base.sub(x, &self.base.mul(m, quadratic));
        let [m0, m1] = &self.modulus;
        [less(constant, m0), if self.shape == Shape::General { less(linear, m1) } else { *linear }]
    }

    fn conjugate(&self, a: &[F::Element; 2]) -> [F::Element; 2] {
        let base = &self.base;
        let constant = match self.shape {
            Shape::General => base.sub(&a[0], &base.mul(&a[1], &self.modulus[1])),
            _ => a[0],
        };
        [constant, base.neg(&a[1])]
    }

    /// The conjugate of `a`, and their product: the norm.
    fn conjugate_and_norm(&self, a: &[F::Element; 2]) -> ([F::Element; 2], F::Element) {
        let conjugate = self.conjugate(a);
        (conjugate, self.mul(a, &conjugate)[0])
    }

    fn divide_by_norm(&self, conjugate: [F::Element; 2], inverse: &F::Element) -> [F::Element; 2] {
        conjugate.map(|coordinate| self.base.mul(&coordinate, inverse))
    }
}

impl<F: FixedField> Ring for QuadraticField<F> {
    type Element = [F::Element; 2];

    #[inline]
    fn zero(&self) -> Self::Element {
        [self.base.zero(); 2]
    }

    #[inline]
    fn one(&self) -> Self::Element {
        [self.base.one(), self.base.zero()]
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        [self.base.add(&a[0], &b[0]), self.base.add(&a[1], &b[1])]
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        [self.base.sub(&a[0], &b[0]), self.base.sub(&a[1], &b[1])]
    }

    /// `a₀·b + a₁·(i·b)`: one reduction for each coordinate.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let shifted = self.reduce(&self.base.zero(), &b[0], &b[1]);
        [self.dot(&a[0], &b[0], &a[1], &shifted[0]), self.dot(&a[0], &b[1], &a[1], &shifted[1])]
    }

    fn square(&self, a: &Self::Element) -> Self::Element {
        if self.shape == Shape::Gaussian { self.base.gaussian_square(a) } else { self.mul(a, a) }
    }

    fn integer(&self, n: i64) -> Self::Element {
        [self.base.integer(n), self.base.zero()]
    }

    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)> + Clone,
    ) -> Self::Element {
        let sum = |i: usize, j: usize| {
            self.base.sum_of_products(terms.clone().map(move |(a, b)| (&a[i], &b[j])))
        };
        self.reduce(&sum(0, 0), &self.base.add(&sum(0, 1), &sum(1, 0)), &sum(1, 1))
    }
}

impl<F: FixedField> Field for QuadraticField<F> {
    type Integer = F::Integer;

    fn characteristic(&self) -> F::Integer {
        self.base.characteristic()
    }

    fn degree(&self) -> usize {
        2 * self.base.degree()
    }

    fn basis(&self, index: usize) -> Self::Element {
        match index.checked_sub(self.base.degree()) {
            None => [self.base.basis(index), self.base.zero()],
            Some(upper) => [self.base.zero(), self.base.basis(upper)],
        }
    }

    fn coordinate(&self, a: &Self::Element, index: usize) -> F::Integer {
        match index.checked_sub(self.base.degree()) {
            None => self.base.coordinate(&a[0], index),
            Some(upper) => self.base.coordinate(&a[1], upper),
        }
    }

    fn contains(&self, a: &Self::Element) -> Choice {
        self.base.contains(&a[0]) & self.base.contains(&a[1])
    }

    fn is_zero(&self, a: &Self::Element) -> Choice {
        self.base.is_zero(&a[0]) & self.base.is_zero(&a[1])
    }

    fn is_zero_vartime(&self, a: &Self::Element) -> bool {
        self.base.is_zero_vartime(&a[0]) && self.base.is_zero_vartime(&a[1])
    }

    fn select(&self, a: &Self::Element, b: &Self::Element, choice: Choice) -> Self::Element {
        [self.base.select(&a[0], &b[0], choice), self.base.select(&a[1], &b[1], choice)]
    }

    fn invert(&self, a: &Self::Element) -> CtOption<Self::Element> {
        let (conjugate, norm) = self.conjugate_and_norm(a);
        let inverse = self.base.invert(&norm).unwrap_or(self.base.zero());
        CtOption::new(self.divide_by_norm(conjugate, &inverse), !self.is_zero(a))
    }

    fn invert_vartime(&self, a: &Self::Element) -> Option<Self::Element> {
        let (conjugate, norm) = self.conjugate_and_norm(a);
        Some(self.divide_by_norm(conjugate, &self.base.invert_vartime(&norm)?))
    }

    /// With `a = x₀ + x₁·j` of norm `n²` and `δ = (x₀ ± n)/2 ≠ 0`, a root is `y₀ + y₁·j` with
    /// `2y₀y₁ = x₁` and either `y₀² = δ` or `y₁² = δ/β`. Exactly one of those two is a square.
    fn sqrt(&self, a: &Self::Element) -> CtOption<Self::Element> {
        let base = &self.base;
        let [a0, x1, half] = [a[0], a[1], self.half].map(|x| base.bind(x));
        let or_zero = |x: CtOption<F::Element>| base.bind(x.unwrap_or(base.zero()));
        let shift = base.bind(self.modulus[1]) * half;
        let x0 = a0 - x1 * shift;

        let n = or_zero(base.sqrt(&self.conjugate_and_norm(a).1));
        let delta = (x0 + n).unless((x0 + n).zero_mask(), x0 - n) * half;
        let is_square = base.is_square(delta.element());
        let radicand = (delta * base.bind(self.inverse_non_square)).unless(is_square, delta);
        let root = or_zero(base.sqrt(radicand.element()));
        let other = x1 * or_zero(base.invert(root.double().element()));

        let (y0, y1) = (other.unless(is_square, root), root.unless(is_square, other));
        let candidate = [(y0 + y1 * shift).get(), y1.get()];
        CtOption::new(candidate, self.ct_eq(&self.square(&candidate), a))
    }

    fn is_square(&self, a: &Self::Element) -> Choice {
        self.base.is_square(&self.conjugate_and_norm(a).1)
    }

    fn frobenius(&self, a: &Self::Element) -> Self::Element {
        match self.base.degree() {
            1 => self.conjugate(a),
            _ => self.pow_vartime(a, self.characteristic().as_ref()),
        }
    }

    fn reduce_le_bytes(&self, bytes: &[u8]) -> Self::Element {
        [self.base.reduce_le_bytes(bytes), self.base.zero()]
    }
}
