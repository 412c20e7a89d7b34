//! A field, with the way to print its elements.

use std::prelude::rust_2024::*;
use std::sync::Arc;

use serde_json::json;

use super::error::{ErrorKind, TextError, malformed};
use super::shown::Shown;
use crate::curve::{Equation, ModelError, ModelPoint, Mumford};
use crate::field::Field;
use crate::order::Integer;
use crate::poly::{ExtensionField, Poly};
use crate::{Class, Jacobian};

/// Mumford coordinates as someone gave them, on a curve or not. [`Mumford`] says what they mean.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pair<E> {
    /// The coefficients of `u`, from the constant term up.
    pub u: Vec<E>,
    /// Those of `v`.
    pub v: Vec<E>,
    /// Magma's third entry, which also counts the points at infinity.
    pub degree: Option<usize>,
}

impl<E> Pair<E> {
    /// The class with these coordinates.
    ///
    /// # Errors
    ///
    /// Those of [`Jacobian::class_of_degree`].
    pub fn class<F: Field<Element = E>>(&self, on: &Jacobian<F>) -> Result<Class<F>, ModelError> {
        match self.degree {
            Some(degree) => on.class_of_degree(&self.u, &self.v, degree),
            None => on.class(&self.u, &self.v),
        }
    }

    /// The same pair with other coefficients.
    pub fn map<T>(&self, map: impl Fn(&E) -> T) -> Pair<T> {
        let [u, v] = [&self.u, &self.v].map(|a| a.iter().map(&map).collect());
        Pair { u, v, degree: self.degree }
    }
}

/// The degree is kept only where it is not that of `u`.
impl<F: Field> From<Mumford<F>> for Pair<F::Element> {
    fn from(Mumford { u, v, degree }: Mumford<F>) -> Self {
        Self { degree: Some(degree).filter(|d| d + 1 != u.len()), u, v }
    }
}

/// A pair, with its degree only where that differs from the degree of `u`.
impl From<Pair<Shown>> for Shown {
    fn from(Pair { u, v, degree }: Pair<Shown>) -> Self {
        let degree = degree.filter(|d| d + 1 != u.len());
        Self::class(Self::polynomial(u, "x"), Self::polynomial(v, "x"), degree)
    }
}

/// A field, and the name of its generator: all that it takes to read and print over it.
#[derive(Clone, Debug)]
pub struct Notation<F> {
    field: F,
    generator: Option<Arc<str>>,
}

impl<F: Field> Notation<F> {
    /// Calls the generator of an extension `i`. None for a tower, whose basis over `F_p` is not
    /// the powers of one element.
    pub fn new(field: F) -> Option<Self> {
        let is_power = |n| field.mul(&field.basis(n - 1), &field.basis(1)) == field.basis(n);
        (2..field.degree()).all(is_power).then(|| Self::named(field, "i"))
    }

    /// For a field whose basis is known to be the powers of its generator.
    pub(crate) fn named(field: F, generator: &str) -> Self {
        Self { generator: (field.degree() > 1).then(|| generator.into()), field }
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The name of the generator. A prime field has none.
    pub fn generator(&self) -> Option<&str> {
        self.generator.as_deref()
    }

    /// `name`, with `_` added if the generator has taken it.
    pub fn free_name(&self, name: &str) -> String {
        match self.generator() == Some(name) {
            true => format!("{name}_"),
            false => name.into(),
        }
    }

    pub(crate) fn characteristic(&self) -> Integer {
        Integer::from_limbs(self.field.characteristic().as_ref())
    }

    /// The coordinates of `a` over `F_p`, each in `0..p`.
    pub fn coordinates(&self, a: &F::Element) -> Vec<Integer> {
        let coordinate = |index| Integer::from_limbs(self.field.coordinate(a, index).as_ref());
        (0..self.field.degree()).map(coordinate).collect()
    }

    /// The image of an integer in the field.
    pub fn reduce(&self, n: &Integer) -> F::Element {
        let magnitude = self.field.reduce_le_bytes(&n.to_le_bytes());
        if n.is_negative() { self.field.neg(&magnitude) } else { magnitude }
    }

    /// The element with these coordinates, which are reduced modulo `p`.
    ///
    /// # Errors
    ///
    /// If their number is not the degree of the field.
    pub fn from_coordinates(&self, coordinates: &[Integer]) -> Result<F::Element, TextError> {
        self.combine(&coordinates.iter().map(|n| self.reduce(n)).collect::<Vec<_>>())
    }

    pub(super) fn combine(&self, coordinates: &[F::Element]) -> Result<F::Element, TextError> {
        match self.field.degree() {
            k if k == coordinates.len() => Ok(self.at_generator(coordinates)),
            1 => Err(TextError::new(
                ErrorKind::NeedsModulus,
                "a list of coordinates is an element of an extension, and the field is F_p",
            )),
            k => Err(malformed(format!("an element of F_p^{k} has {k} coordinates"))),
        }
    }

    /// The value of a polynomial at the generator.
    pub(super) fn at_generator(&self, polynomial: &[F::Element]) -> F::Element {
        let (field, generator) = (&self.field, self.field.basis(1));
        polynomial.iter().rfold(field.zero(), |high, c| field.add(&field.mul(&high, &generator), c))
    }

    /// The monic minimal polynomial of the generator, from the constant term up.
    pub(crate) fn minimal_polynomial(&self) -> Option<Vec<Integer>> {
        // With the modulus iᵏ + m(i), the element −iᵏ has the coefficients of m as coordinates.
        let (field, k) = (&self.field, self.field.degree());
        let mut modulus =
            self.coordinates(&field.neg(&field.mul(&field.basis(k - 1), &field.basis(1))));
        modulus.push(1.into());
        (k > 1).then_some(modulus)
    }

    /// `GF(p)` or `GF(p^k, modulus=[…])`, and the `field` of a vector file.
    pub fn definition(&self) -> Shown {
        let (p, k) = (Shown::integer(&self.characteristic()), self.field.degree());
        let Some(modulus) = self.minimal_polynomial() else {
            return Shown { text: format!("GF({p})"), json: json!({"p": p.json}) };
        };
        let modulus = Shown::list(modulus.iter().map(Shown::integer).collect());
        Shown {
            text: format!("GF({p}^{k}, modulus={modulus})"),
            json: json!({"p": p.json, "modulus": modulus.json}),
        }
    }

    /// An integer in `0..p`, or a polynomial in the generator.
    pub fn element(&self, a: &F::Element) -> Shown {
        let mut coordinates: Vec<_> = self.coordinates(a).iter().map(Shown::integer).collect();
        match &self.generator {
            None => coordinates.remove(0),
            Some(name) => Shown::polynomial(coordinates, name),
        }
    }

    /// Each of several elements.
    pub fn elements(&self, elements: &[F::Element]) -> Vec<Shown> {
        elements.iter().map(|a| self.element(a)).collect()
    }

    /// A polynomial in `x`, from its constant term up.
    pub fn polynomial(&self, coefficients: &[F::Element]) -> Shown {
        Shown::polynomial(self.elements(coefficients), "x")
    }

    /// An element of an extension of this field, of this degree, as a polynomial in
    /// [`free_name`](Self::free_name)`("t")`.
    pub fn extended(&self, degree: usize, a: &Poly<F>) -> Shown {
        let mut coordinates = a.coefficients().to_vec();
        coordinates.resize(degree.max(coordinates.len()), self.field.zero());
        Shown::polynomial(self.elements(&coordinates), &self.free_name("t"))
    }

    /// The modulus of an extension of this field, in the same variable.
    pub fn modulus(&self, extension: &ExtensionField<F>) -> Shown {
        self.extended(extension.relative_degree() + 1, extension.modulus())
    }

    /// `y^2 + h*y = f`.
    pub fn curve(&self, equation: &Equation<F>) -> Shown {
        Shown::curve(self.polynomial(equation.f()), self.polynomial(equation.h()))
    }

    /// `(x : y : 1)`, or `(1 : s : 0)` for the point at infinity where `y/x³ = s`.
    pub fn point(&self, point: &ModelPoint<F::Element>) -> Shown {
        match point {
            ModelPoint::Affine { x, y } => {
                let (x, y) = (self.element(x), self.element(y));
                Shown { text: format!("({x} : {y} : 1)"), json: json!({"x": x.json, "y": y.json}) }
            }
            ModelPoint::Infinity { slope } => {
                let s = self.element(slope);
                Shown { text: format!("(1 : {s} : 0)"), json: json!({"slope": s.json}) }
            }
        }
    }

    /// `(u, v)`, or Magma's `(u, v, 2)` if it holds points at infinity.
    pub fn pair(&self, pair: &Pair<F::Element>) -> Shown {
        pair.map(|a| self.element(a)).into()
    }

    /// The [pair](Self::pair) of a class, in the coordinates of its equation.
    pub fn class(&self, class: &Class<F>) -> Shown {
        self.pair(&class.mumford().into())
    }
}
