//! One type for the elements of every field.

use std::sync::Arc;

use crypto_bigint::{U64, U128, U256, U2048};
use zeroize::Zeroize;

use crate::field::PrimeFieldElement;
use crate::poly::Polynomial;

/// The limbs of the four sizes of prime that arithmetic is compiled for.
pub(super) const WORD: usize = U64::LIMBS;
pub(super) const SHORT: usize = U128::LIMBS;
pub(super) const MEDIUM: usize = U256::LIMBS;
pub(super) const LONG: usize = U2048::LIMBS;

/// An element of a [`Field`](super::Field). Like every element in this crate it is bare data,
/// with a meaning only in the field that made it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element(Storage);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Storage {
    Word(PrimeFieldElement<WORD>),
    Short(PrimeFieldElement<SHORT>),
    Medium(PrimeFieldElement<MEDIUM>),
    WordPair([PrimeFieldElement<WORD>; 2]),
    ShortPair([PrimeFieldElement<SHORT>; 2]),
    MediumPair([PrimeFieldElement<MEDIUM>; 2]),
    Long(Arc<PrimeFieldElement<LONG>>),
    LongPair(Arc<[PrimeFieldElement<LONG>; 2]>),
    WordPolynomial(Arc<Polynomial<PrimeFieldElement<WORD>>>),
    Polynomial(Arc<Polynomial<Element>>),
}

/// Elements are public. This only satisfies the trait `Field`.
impl Zeroize for Element {
    fn zeroize(&mut self) {
        self.0 = Storage::Word(PrimeFieldElement::default());
    }
}

/// The element type of a field behind [`Field`](super::Field).
pub(super) trait Stored: Sized {
    fn store(self) -> Element;

    /// None for an element of another type.
    fn stored_in(element: &Element) -> Option<&Self>;
}

macro_rules! stored {
    ($($variant:ident: $type:ty),* $(,)?) => {$(
        impl Stored for $type {
            #[inline]
            fn store(self) -> Element {
                Element(Storage::$variant(self.into()))
            }

            #[inline]
            fn stored_in(element: &Element) -> Option<&Self> {
                if let Storage::$variant(value) = &element.0 { Some(value) } else { None }
            }
        }
    )*};
}

stored! {
    Word: PrimeFieldElement<WORD>,
    Short: PrimeFieldElement<SHORT>,
    Medium: PrimeFieldElement<MEDIUM>,
    WordPair: [PrimeFieldElement<WORD>; 2],
    ShortPair: [PrimeFieldElement<SHORT>; 2],
    MediumPair: [PrimeFieldElement<MEDIUM>; 2],
    Long: PrimeFieldElement<LONG>,
    LongPair: [PrimeFieldElement<LONG>; 2],
    WordPolynomial: Polynomial<PrimeFieldElement<WORD>>,
    Polynomial: Polynomial<Element>,
}
