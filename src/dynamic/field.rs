//! One type for every finite field.

use std::fmt;
use std::sync::Arc;

use crypto_bigint::BoxedUint;
use rand_core::Rng;
use subtle::{Choice, CtOption};

use super::element::{Element, Stored};
use super::operations::{Erased, Operations};
use crate::field::{self, Field as _, Ring};
use crate::order::Integer;
use crate::text::Notation;

/// Products that share one call, and one reduction.
const BATCH: usize = 32;

/// `F_q` in odd characteristic, of any size within the [limits](crate::text::limits).
///
/// **Public data only.** Each operation is an indirect call to arithmetic that fits the size of
/// the prime. Clones share it. Its [`notation`](Self::notation) reads and prints elements.
///
/// # Panics
///
/// Arithmetic may panic on an [`Element`] of another field.
/// [`contains`](field::Field::contains) and the constructors of curves and classes do not.
///
/// ```
/// use genus2::{dynamic::Field, field::Ring};
///
/// let field = Field::parse("7^3", None)?;
/// assert_eq!(field.to_string(), "GF(7^3, modulus=[1, 1, 0, 1])");
/// let a = field.notation().read_element("a^2")?;
/// assert_eq!(field.notation().element(&field.square(&a)).text, "6*a^2 + 6*a");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Field {
    operations: Arc<dyn Operations>,
    pub(super) generator: Arc<str>,
    pub(super) has_chosen_modulus: bool,
}

impl Field {
    pub(super) fn erase<F: field::Field<Element: Stored> + Send + Sync + 'static>(
        field: F,
    ) -> Self {
        let operations = Arc::new(Erased(field));
        Self { operations, generator: "i".into(), has_chosen_modulus: false }
    }

    /// The characteristic.
    pub fn prime(&self) -> Integer {
        Integer::from_limbs(self.characteristic().as_limbs())
    }

    /// Whether the modulus was left to [the rule](Self::new).
    pub fn has_chosen_modulus(&self) -> bool {
        self.has_chosen_modulus
    }

    /// The way to read and print over this field, with the name that its generator was given.
    pub fn notation(&self) -> Notation<Self> {
        Notation::named(self.clone(), &self.generator)
    }
}

/// The same prime and the same modulus. The generator's name does not count.
impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.operations, &other.operations)
            || self.notation().definition() == other.notation().definition()
    }
}

impl Eq for Field {}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.notation().definition().fmt(f)
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The element of `to` with the coordinates that `a` has in `from`. The two must be the same
/// field with the same basis, in types of their own.
///
/// ```
/// use genus2::dynamic::{Field, convert};
/// use genus2::field::{Fp127, Ring};
///
/// let field = Field::parse("2^127 - 1", None)?;
/// assert_eq!(convert(&field, &Fp127, &field.integer(-5)), Fp127.integer(-5));
/// # Ok::<(), genus2::dynamic::Error>(())
/// ```
pub fn convert<A: field::Field, B: field::Field>(from: &A, to: &B, a: &A::Element) -> B::Element {
    (0..from.degree()).fold(to.zero(), |sum, index| {
        let coordinate = Integer::from_limbs(from.coordinate(a, index).as_ref());
        to.add(&sum, &to.mul(&to.reduce_le_bytes(&coordinate.to_le_bytes()), &to.basis(index)))
    })
}

/// Methods that pass their arguments on.
macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $type),*) -> $output {
            self.operations.$name($($argument),*)
        }
    )*};
}

impl Ring for Field {
    type Element = Element;

    forward! {
        fn zero() -> Element;
        fn one() -> Element;
        fn integer(n: i64) -> Element;
        fn add(a: &Element, b: &Element) -> Element;
        fn sub(a: &Element, b: &Element) -> Element;
        fn neg(a: &Element) -> Element;
        fn mul(a: &Element, b: &Element) -> Element;
        fn square(a: &Element) -> Element;
    }

    #[inline(never)]
    fn sum_of_products<'a>(
        &self,
        mut terms: impl Iterator<Item = (&'a Element, &'a Element)> + Clone,
    ) -> Element {
        let mut total = None;
        while let Some(first) = terms.next() {
            let mut batch = [first; BATCH];
            let rest = batch[1..].iter_mut().zip(&mut terms);
            let length = 1 + rest.map(|(slot, term)| *slot = term).count();
            self.accumulate(&mut total, &batch[..length]);
            if length < BATCH {
                break;
            }
        }
        total.unwrap_or_else(|| self.zero())
    }
}

impl Field {
    #[inline(never)]
    fn accumulate(&self, total: &mut Option<Element>, terms: &[(&Element, &Element)]) {
        let sum = self.operations.sum_of_products(terms);
        *total = Some(match total {
            None => sum,
            Some(total) => self.add(total, &sum),
        });
    }

    fn ct_option(&self, value: Option<Element>) -> CtOption<Element> {
        let is_some = choice(value.is_some());
        CtOption::new(value.unwrap_or_else(|| self.zero()), is_some)
    }
}

fn choice(condition: bool) -> Choice {
    Choice::from(u8::from(condition))
}

impl field::Field for Field {
    /// All the integers of one field have the same number of limbs.
    type Integer = BoxedUint;

    forward! {
        fn characteristic() -> BoxedUint;
        fn degree() -> usize;
        fn basis(index: usize) -> Element;
        fn coordinate(a: &Element, index: usize) -> BoxedUint;
        fn frobenius(a: &Element) -> Element;
        fn reduce_le_bytes(bytes: &[u8]) -> Element;
    }

    fn contains(&self, a: &Element) -> Choice {
        choice(self.operations.contains(a))
    }

    fn is_zero(&self, a: &Element) -> Choice {
        choice(self.is_zero_vartime(a))
    }

    #[inline]
    fn is_zero_vartime(&self, a: &Element) -> bool {
        self.operations.is_zero(a)
    }

    fn select(&self, a: &Element, b: &Element, choice: Choice) -> Element {
        if choice.into() { b.clone() } else { a.clone() }
    }

    fn invert(&self, a: &Element) -> CtOption<Element> {
        self.ct_option(self.invert_vartime(a))
    }

    fn invert_vartime(&self, a: &Element) -> Option<Element> {
        self.operations.invert(a)
    }

    fn sqrt(&self, a: &Element) -> CtOption<Element> {
        self.ct_option(self.operations.sqrt(a))
    }

    fn is_square(&self, a: &Element) -> Choice {
        choice(self.operations.is_square(a))
    }

    fn random<R: Rng + ?Sized>(&self, mut rng: &mut R) -> Element {
        self.operations.random(&mut rng)
    }
}
