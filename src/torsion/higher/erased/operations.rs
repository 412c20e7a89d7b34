//! Any field as a trait object.

use alloc::vec::Vec;
use core::fmt::Debug;

use crypto_bigint::Limb;
use subtle::Choice;

use super::element::{Element, boxed};
use crate::field::Field;

/// An operation whose result is an element, if it has one.
pub(in super::super) enum Operation<'a> {
    Basis(usize),
    Bytes(&'a [u8]),
    Add(&'a Element, &'a Element),
    Sub(&'a Element, &'a Element),
    Mul(&'a Element, &'a Element),
    SumOfProducts(&'a [(&'a Element, &'a Element)]),
    Frobenius(&'a Element),
    Invert(&'a Element),
    Sqrt(&'a Element),
}

/// A [`Field`] as a trait object.
pub(in super::super) trait Operations: Debug {
    fn compute(&self, operation: Operation) -> Option<Element>;
    fn dimension(&self) -> usize;
    /// A coordinate of an element, or else the characteristic.
    fn limbs(&self, coordinate: Option<(&Element, usize)>) -> Vec<Limb>;
    fn vanishes(&self, a: &Element) -> bool;
    fn has_root(&self, a: &Element) -> Choice;
}

impl<F: Field> Operations for F {
    fn compute(&self, operation: Operation) -> Option<Element> {
        let own = Element::other::<F>;
        Some(boxed(match operation {
            Operation::Basis(index) => self.basis(index),
            Operation::Bytes(bytes) => self.reduce_le_bytes(bytes),
            Operation::Add(a, b) => self.add(own(a), own(b)),
            Operation::Sub(a, b) => self.sub(own(a), own(b)),
            Operation::Mul(a, b) => self.mul(own(a), own(b)),
            Operation::SumOfProducts(terms) => {
                self.sum_of_products(terms.iter().map(|(a, b)| (own(a), own(b))))
            }
            Operation::Frobenius(a) => self.frobenius(own(a)),
            Operation::Invert(a) => self.invert_vartime(own(a))?,
            Operation::Sqrt(a) => self.sqrt(own(a)).into_option()?,
        }))
    }

    fn dimension(&self) -> usize {
        self.degree()
    }

    fn limbs(&self, coordinate: Option<(&Element, usize)>) -> Vec<Limb> {
        let coordinate = coordinate.map(|(a, index)| self.coordinate(a.other::<F>(), index));
        coordinate.unwrap_or_else(|| self.characteristic()).as_ref().to_vec()
    }

    fn vanishes(&self, a: &Element) -> bool {
        self.is_zero_vartime(a.other::<F>())
    }

    fn has_root(&self, a: &Element) -> Choice {
        self.is_square(a.other::<F>())
    }
}
