//! The arithmetic of a field, without its type.

use crypto_bigint::BoxedUint;
use rand_core::Rng;

use super::element::{Element, Stored};
use crate::field::Field;

/// The methods of [`Field`], in a form that can be called through a pointer.
pub(super) trait Operations: Send + Sync {
    fn zero(&self) -> Element;
    fn one(&self) -> Element;
    fn integer(&self, n: i64) -> Element;
    fn add(&self, a: &Element, b: &Element) -> Element;
    fn sub(&self, a: &Element, b: &Element) -> Element;
    fn neg(&self, a: &Element) -> Element;
    fn mul(&self, a: &Element, b: &Element) -> Element;
    fn square(&self, a: &Element) -> Element;
    fn sum_of_products(&self, terms: &[(&Element, &Element)]) -> Element;
    fn characteristic(&self) -> BoxedUint;
    fn degree(&self) -> usize;
    fn basis(&self, index: usize) -> Element;
    fn coordinate(&self, a: &Element, index: usize) -> BoxedUint;
    fn contains(&self, a: &Element) -> bool;
    fn is_zero(&self, a: &Element) -> bool;
    fn invert(&self, a: &Element) -> Option<Element>;
    fn sqrt(&self, a: &Element) -> Option<Element>;
    fn is_square(&self, a: &Element) -> bool;
    fn frobenius(&self, a: &Element) -> Element;
    fn reduce_le_bytes(&self, bytes: &[u8]) -> Element;
    fn random(&self, rng: &mut dyn Rng) -> Element;
}

pub(super) struct Erased<F>(pub F);

#[inline]
fn open<E: Stored>(a: &Element) -> &E {
    E::stored_in(a).expect("the element must belong to this field")
}

impl<F: Field<Element: Stored> + Send + Sync> Operations for Erased<F> {
    fn zero(&self) -> Element {
        self.0.zero().store()
    }

    fn one(&self) -> Element {
        self.0.one().store()
    }

    fn integer(&self, n: i64) -> Element {
        self.0.integer(n).store()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        self.0.add(open(a), open(b)).store()
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.0.sub(open(a), open(b)).store()
    }

    fn neg(&self, a: &Element) -> Element {
        self.0.neg(open(a)).store()
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.0.mul(open(a), open(b)).store()
    }

    fn square(&self, a: &Element) -> Element {
        self.0.square(open(a)).store()
    }

    fn sum_of_products(&self, terms: &[(&Element, &Element)]) -> Element {
        self.0.sum_of_products(terms.iter().map(|(a, b)| (open(a), open(b)))).store()
    }

    fn characteristic(&self) -> BoxedUint {
        self.0.characteristic().as_ref().into()
    }

    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn basis(&self, index: usize) -> Element {
        self.0.basis(index).store()
    }

    fn coordinate(&self, a: &Element, index: usize) -> BoxedUint {
        self.0.coordinate(open(a), index).as_ref().into()
    }

    fn contains(&self, a: &Element) -> bool {
        Stored::stored_in(a).is_some_and(|a| self.0.contains(a).into())
    }

    fn is_zero(&self, a: &Element) -> bool {
        Stored::stored_in(a).is_some_and(|a| self.0.is_zero_vartime(a))
    }

    fn invert(&self, a: &Element) -> Option<Element> {
        self.0.invert_vartime(open(a)).map(Stored::store)
    }

    fn sqrt(&self, a: &Element) -> Option<Element> {
        self.0.sqrt(open(a)).into_option().map(Stored::store)
    }

    fn is_square(&self, a: &Element) -> bool {
        self.0.is_square(open(a)).into()
    }

    fn frobenius(&self, a: &Element) -> Element {
        self.0.frobenius(open(a)).store()
    }

    fn reduce_le_bytes(&self, bytes: &[u8]) -> Element {
        self.0.reduce_le_bytes(bytes).store()
    }

    fn random(&self, rng: &mut dyn Rng) -> Element {
        self.0.random(rng).store()
    }
}
