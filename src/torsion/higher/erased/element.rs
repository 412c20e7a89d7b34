//! An element of any field: two words, or a box.

use alloc::rc::Rc;
use core::any::Any;
use core::fmt::Debug;

use zeroize::Zeroize;

use super::logarithms::Exponent;
use super::two_words::Wide;
use crate::field::Field;

#[derive(Clone, Debug)]
pub(in super::super) enum Element {
    Short(Wide),
    Other(Rc<dyn Boxed>),
}

impl Element {
    #[inline]
    pub(super) fn short(&self) -> &Wide {
        let Self::Short(a) = self else { unreachable!("an element stays in its field") };
        a
    }

    #[inline]
    pub(super) fn tabled(exponent: Exponent) -> Self {
        Self::Short([exponent.into(), 0])
    }

    #[inline]
    pub(super) fn exponent(&self) -> Exponent {
        self.short()[0] as Exponent
    }

    pub(super) fn other<F: Field>(&self) -> &F::Element {
        let Self::Other(a) = self else { unreachable!("an element stays in its field") };
        (&**a as &dyn Any).downcast_ref().expect("an element stays in its field")
    }
}

/// An element of some field.
pub(in super::super) trait Boxed: Any + Debug {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + Debug + Eq> Boxed for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

pub(super) fn boxed(a: impl Boxed) -> Element {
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
