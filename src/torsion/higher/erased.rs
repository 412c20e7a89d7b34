//! One type that stands for any field.
//!
//! The methods for higher orders are long, and work in a field and in two levels of extensions of it.
//! Written over this type they are compiled once, and not again for each field of each program.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt::Debug;

use crypto_bigint::{Limb, U128};
use subtle::{Choice, CtOption};
use zeroize::Zeroize;

use super::two_words::{TwoWords, Wide};
use crate::curve::Equation;
use crate::field::{Field, Ring};
use crate::poly::PolyRing;

/// A prime field of up to 128 bits with arithmetic of its own, or any field by reference.
#[derive(Clone, Debug)]
pub(super) enum Erased<'a> {
    Short(Rc<TwoWords>),
    Other(&'a dyn Operations),
}

#[derive(Clone, Debug)]
pub(super) enum Element {
    Short(Wide),
    Other(Rc<dyn Boxed>),
}

#[derive(Clone)]
pub(super) enum Integer {
    Short(U128),
    Other(Vec<Limb>),
}

impl<'a> Erased<'a> {
    pub(super) fn new<F: Field>(field: &'a F) -> Self {
        TwoWords::of(field).map_or(Self::Other(field), |short| Self::Short(Rc::new(short)))
    }

    /// An element of the `field` that this one stands for.
    pub(super) fn enter<F: Field>(&self, field: &F, a: &F::Element) -> Element {
        match self {
            Self::Short(short) => Element::Short(short.enter(field, a)),
            Self::Other(_) => boxed(a.clone()),
        }
    }

    pub(super) fn leave<F: Field>(&self, field: &F, a: &Element) -> F::Element {
        match self {
            Self::Short(short) => short.leave(field, a.short()),
            Self::Other(_) => a.other::<F>().clone(),
        }
    }
}

/// `y² = g`, over another type for the same field.
pub(super) fn equation_in<F: Field, E: Field>(
    equation: &Equation<F>,
    field: E,
    enter: impl Fn(&F::Element) -> E::Element,
) -> Equation<E> {
    let ring = PolyRing::new(field);
    Equation::new_unchecked(&ring, ring.poly(equation.completed().coefficients().iter().map(enter)))
}

impl Element {
    #[inline]
    fn short(&self) -> &Wide {
        let Self::Short(a) = self else { unreachable!("an element stays in its field") };
        a
    }

    fn other<F: Field>(&self) -> &F::Element {
        let Self::Other(a) = self else { unreachable!("an element stays in its field") };
        (&**a as &dyn Any).downcast_ref().expect("an element stays in its field")
    }
}

/// An element of some field.
pub(super) trait Boxed: Any + Debug {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + Debug + Eq> Boxed for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

fn boxed(a: impl Boxed) -> Element {
    Element::Other(Rc::new(a))
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Other(a), Self::Other(b)) => Boxed::equals(&**a, &**b),
            _ => self.short() == other.short(),
        }
    }
}

impl Eq for Element {}

/// These elements are public, so this only lets go of one.
impl Zeroize for Element {
    fn zeroize(&mut self) {
        *self = Self::Short([0; 2]);
    }
}

impl AsRef<[Limb]> for Integer {
    #[inline]
    fn as_ref(&self) -> &[Limb] {
        match self {
            Self::Short(n) => n.as_limbs(),
            Self::Other(n) => n,
        }
    }
}

/// An operation whose result is an element, if it has one.
pub(super) enum Operation<'a> {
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
pub(super) trait Operations: Debug {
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

/// The body of a method that always has a result.
macro_rules! total {
    ($erased:ident, $method:ident($($argument:expr),*), $operation:expr) => {
        match $erased {
            Erased::Short(field) => Element::Short(field.$method($($argument),*)),
            Erased::Other(field) => field.compute($operation).expect("it has a result"),
        }
    };
}

impl Ring for Erased<'_> {
    type Element = Element;

    fn zero(&self) -> Element {
        total!(self, zero(), Operation::Basis(self.degree()))
    }

    fn one(&self) -> Element {
        total!(self, one(), Operation::Basis(0))
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        total!(self, add(a.short(), b.short()), Operation::Add(a, b))
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        total!(self, sub(a.short(), b.short()), Operation::Sub(a, b))
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        total!(self, mul(a.short(), b.short()), Operation::Mul(a, b))
    }

    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Element, &'a Element)> + Clone,
    ) -> Element {
        total!(
            self,
            sum_of_products(terms.map(|(a, b)| (a.short(), b.short()))),
            Operation::SumOfProducts(&terms.collect::<Vec<_>>())
        )
    }
}

impl Field for Erased<'_> {
    type Integer = Integer;

    fn characteristic(&self) -> Integer {
        match self {
            Self::Short(field) => Integer::Short(field.field.characteristic()),
            Self::Other(field) => Integer::Other(field.limbs(None)),
        }
    }

    fn degree(&self) -> usize {
        if let Self::Other(field) = self { field.dimension() } else { 1 }
    }

    fn basis(&self, index: usize) -> Element {
        match self {
            Self::Short(_) if index > 0 => self.zero(),
            _ => total!(self, one(), Operation::Basis(index)),
        }
    }

    fn coordinate(&self, a: &Element, index: usize) -> Integer {
        match self {
            Self::Short(_) if index > 0 => Integer::Short(U128::ZERO),
            Self::Short(field) => Integer::Short(U128::from_u128(field.value(a.short()))),
            Self::Other(field) => Integer::Other(field.limbs(Some((a, index)))),
        }
    }

    fn is_zero(&self, a: &Element) -> Choice {
        Choice::from(u8::from(self.is_zero_vartime(a)))
    }

    fn is_zero_vartime(&self, a: &Element) -> bool {
        match self {
            Self::Short(_) => *a.short() == [0; 2],
            Self::Other(field) => field.vanishes(a),
        }
    }

    fn select(&self, a: &Element, b: &Element, choice: Choice) -> Element {
        if choice.into() { b.clone() } else { a.clone() }
    }

    fn invert(&self, a: &Element) -> CtOption<Element> {
        ct_option(self.invert_vartime(a), a)
    }

    fn invert_vartime(&self, a: &Element) -> Option<Element> {
        match self {
            Self::Short(field) => field
                .through_field(a.short(), |a| field.field.invert_vartime(a))
                .map(Element::Short),
            Self::Other(field) => field.compute(Operation::Invert(a)),
        }
    }

    fn sqrt(&self, a: &Element) -> CtOption<Element> {
        let root = match self {
            Self::Short(field) => {
                field.through_field(a.short(), |a| field.field.sqrt(a).into()).map(Element::Short)
            }
            Self::Other(field) => field.compute(Operation::Sqrt(a)),
        };
        ct_option(root, a)
    }

    fn is_square(&self, a: &Element) -> Choice {
        match self {
            Self::Short(field) => field.field.is_square(&field.leave(&field.field, a.short())),
            Self::Other(field) => field.has_root(a),
        }
    }

    fn frobenius(&self, a: &Element) -> Element {
        match self {
            Self::Short(_) => a.clone(),
            Self::Other(field) => field.compute(Operation::Frobenius(a)).expect("it has a result"),
        }
    }

    fn reduce_le_bytes(&self, bytes: &[u8]) -> Element {
        total!(self, reduce_le_bytes(bytes), Operation::Bytes(bytes))
    }
}

fn ct_option(value: Option<Element>, otherwise: &Element) -> CtOption<Element> {
    let is_some = Choice::from(u8::from(value.is_some()));
    CtOption::new(value.unwrap_or_else(|| otherwise.clone()), is_some)
}
