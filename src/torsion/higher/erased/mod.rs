//! One type that stands for any field.
//!
//! The methods for higher orders are long, and work in a field and in two levels of extensions of it.
//! Written over this type they are compiled once, and not again for each field of each program.

mod element;
mod logarithms;
mod operations;
mod two_words;

use alloc::rc::Rc;
use alloc::vec::Vec;

use crypto_bigint::{Limb, U128};
use subtle::{Choice, CtOption};

pub(super) use self::element::Element;
use self::element::boxed;
pub(super) use self::logarithms::Logarithms;
use self::operations::{Operation, Operations};
pub(super) use self::two_words::{TwoWords, inverse_of_odd};
use crate::curve::Equation;
use crate::field::{Field, Ring};
use crate::poly::PolyRing;

/// A prime field of up to 128 bits or a small extension, each with arithmetic of its own, or any
/// field by reference.
#[derive(Clone, Debug)]
pub(super) enum Erased<'a> {
    Short(Rc<TwoWords>),
    Tabled(Rc<Logarithms>),
    Other(&'a dyn Operations),
}

#[derive(Clone)]
pub(super) enum Integer {
    Short(U128),
    Other(Vec<Limb>),
}

impl<'a> Erased<'a> {
    pub(super) fn new<F: Field>(field: &'a F) -> Self {
        let short = TwoWords::of(field).map(|short| Self::Short(Rc::new(short)));
        let tabled = || Logarithms::of(field).map(|tables| Self::Tabled(Rc::new(tables)));
        short.or_else(tabled).unwrap_or(Self::Other(field))
    }

    /// An element of the `field` that this one stands for.
    pub(super) fn enter<F: Field>(&self, field: &F, a: &F::Element) -> Element {
        match self {
            Self::Short(short) => Element::Short(short.enter(field, a)),
            Self::Tabled(tables) => Element::tabled(tables.enter(field, a)),
            Self::Other(_) => boxed(a.clone()),
        }
    }

    pub(super) fn leave<F: Field>(&self, field: &F, a: &Element) -> F::Element {
        match self {
            Self::Short(short) => short.leave(field, a.short()),
            Self::Tabled(tables) => tables.leave(field, &a.exponent()),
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

impl AsRef<[Limb]> for Integer {
    #[inline]
    fn as_ref(&self) -> &[Limb] {
        match self {
            Self::Short(n) => n.as_limbs(),
            Self::Other(n) => n,
        }
    }
}

/// The body of a method of the ring on these elements.
macro_rules! total {
    ($erased:ident, $method:ident($($a:ident),*), $operation:expr) => {
        match $erased {
            Erased::Short(field) => Element::Short(field.$method($($a.short()),*)),
            Erased::Tabled(field) => Element::tabled(field.$method($(&$a.exponent()),*)),
            Erased::Other(field) => result(*field, $operation),
        }
    };
}

fn result(field: &dyn Operations, operation: Operation) -> Element {
    field.compute(operation).expect("it always has a result")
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
        total!(self, add(a, b), Operation::Add(a, b))
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        total!(self, sub(a, b), Operation::Sub(a, b))
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        total!(self, mul(a, b), Operation::Mul(a, b))
    }

    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Element, &'a Element)> + Clone,
    ) -> Element {
        match self {
            Self::Short(field) => {
                Element::Short(field.sum_of_products(terms.map(|(a, b)| (a.short(), b.short()))))
            }
            Self::Tabled(field) => {
                Element::tabled(field.sum(terms.map(|(a, b)| (a.exponent(), b.exponent()))))
            }
            Self::Other(field) => {
                result(*field, Operation::SumOfProducts(&terms.collect::<Vec<_>>()))
            }
        }
    }
}

impl Field for Erased<'_> {
    type Integer = Integer;

    fn characteristic(&self) -> Integer {
        match self {
            Self::Short(field) => Integer::Short(field.field.characteristic()),
            Self::Tabled(field) => Integer::Short(field.p.into()),
            Self::Other(field) => Integer::Other(field.limbs(None)),
        }
    }

    fn degree(&self) -> usize {
        match self {
            Self::Short(_) => 1,
            Self::Tabled(field) => field.degree,
            Self::Other(field) => field.dimension(),
        }
    }

    fn basis(&self, index: usize) -> Element {
        match self {
            Self::Short(_) if index > 0 => self.zero(),
            Self::Short(_) => self.one(),
            Self::Tabled(field) => Element::tabled(field.basis(index)),
            Self::Other(field) => result(*field, Operation::Basis(index)),
        }
    }

    fn coordinate(&self, a: &Element, index: usize) -> Integer {
        match self {
            Self::Short(_) if index > 0 => Integer::Short(U128::ZERO),
            Self::Short(field) => Integer::Short(U128::from_u128(field.value(a.short()))),
            Self::Tabled(field) => Integer::Short(field.coordinate(a.exponent(), index).into()),
            Self::Other(field) => Integer::Other(field.limbs(Some((a, index)))),
        }
    }

    fn is_zero(&self, a: &Element) -> Choice {
        Choice::from(u8::from(self.is_zero_vartime(a)))
    }

    fn is_zero_vartime(&self, a: &Element) -> bool {
        if let Self::Other(field) = self { field.vanishes(a) } else { *a.short() == [0; 2] }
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
            Self::Tabled(field) => field.invert(a.exponent()).map(Element::tabled),
            Self::Other(field) => field.compute(Operation::Invert(a)),
        }
    }

    fn sqrt(&self, a: &Element) -> CtOption<Element> {
        let root = match self {
            Self::Short(field) => {
                field.through_field(a.short(), |a| field.field.sqrt(a).into()).map(Element::Short)
            }
            Self::Tabled(field) => field.sqrt(a.exponent()).map(Element::tabled),
            Self::Other(field) => field.compute(Operation::Sqrt(a)),
        };
        ct_option(root, a)
    }

    fn is_square(&self, a: &Element) -> Choice {
        match self {
            Self::Short(field) => field.field.is_square(&field.leave(&field.field, a.short())),
            Self::Tabled(_) => self.sqrt(a).is_some(),
            Self::Other(field) => field.has_root(a),
        }
    }

    fn frobenius(&self, a: &Element) -> Element {
        match self {
            Self::Short(_) => a.clone(),
            Self::Tabled(field) => Element::tabled(field.frobenius(a.exponent())),
            Self::Other(field) => result(*field, Operation::Frobenius(a)),
        }
    }

    fn reduce_le_bytes(&self, bytes: &[u8]) -> Element {
        match self {
            Self::Short(field) => Element::Short(field.reduce_le_bytes(bytes)),
            Self::Tabled(field) => Element::tabled(field.reduce_le_bytes(bytes)),
            Self::Other(field) => result(*field, Operation::Bytes(bytes)),
        }
    }
}

fn ct_option(value: Option<Element>, otherwise: &Element) -> CtOption<Element> {
    let is_some = Choice::from(u8::from(value.is_some()));
    CtOption::new(value.unwrap_or_else(|| otherwise.clone()), is_some)
}
