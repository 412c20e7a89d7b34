//! The same field in a type whose elements have a fixed size, for constant-time code.
//!
//! A task is compiled twice, for primes of up to 256 and up to 2,048 bits. One type serves both
//! `F_p` and `F_p²`, and keeps its arithmetic out of line so that each copy is small.

use crypto_bigint::Uint;
use subtle::{Choice, CtOption};

use super::define::prime_field;
use super::element::{LONG, MEDIUM};
use crate::field::{Field, FixedField, PrimeField, PrimeFieldElement, QuadraticField, Ring};

/// Work that needs a [`FixedField`], whose type is known only at run time.
///
/// ```
/// use genus2::dynamic::{Element, Field, FixedTask, convert};
/// use genus2::field::{FixedField, Ring};
///
/// struct Square<'a>(&'a Field, Element);
///
/// impl FixedTask for Square<'_> {
///     type Output = Element;
///
///     fn run<F: FixedField>(self, fixed: F) -> Element {
///         convert(&fixed, self.0, &fixed.square(&convert(self.0, &fixed, &self.1)))
///     }
/// }
///
/// let field = Field::parse("1009", None)?;
/// assert_eq!(field.run_fixed(Square(&field, field.integer(3))), Some(field.integer(9)));
/// # Ok::<(), genus2::dynamic::Error>(())
/// ```
pub trait FixedTask {
    /// What the work returns.
    type Output;

    /// Does the work. [`convert`](super::convert) carries elements to this field and back.
    fn run<F: FixedField + 'static>(self, field: F) -> Self::Output;
}

impl super::field::Field {
    /// Runs a task on this field in a constant-time type. None for a degree above 2, where the
    /// crate has no such type.
    pub fn run_fixed<T: FixedTask>(&self, task: T) -> Option<T::Output> {
        Some(match self.prime().bits() {
            ..=256 => task.run(self.fixed::<MEDIUM>()?),
            _ => task.run(self.fixed::<LONG>()?),
        })
    }

    fn fixed<const LIMBS: usize>(&self) -> Option<RuntimeField<LIMBS>> {
        let base = || prime_field(&self.prime());
        match self.notation().minimal_polynomial().as_deref() {
            None => base().map(Prime),
            Some([m0, m1, _]) => {
                let base = base()?;
                let modulus = [m0, m1].map(|c| base.reduce_le_bytes(&c.to_le_bytes()));
                QuadraticField::new(base, modulus).ok().map(Quadratic)
            }
            Some(_) => None,
        }
    }
}

/// Products that share one reduction.
const BATCH: usize = 32;

/// Two coordinates. In `F_p` the second is zero.
type Element<const LIMBS: usize> = [PrimeFieldElement<LIMBS>; 2];

#[derive(Clone, Debug)]
enum RuntimeField<const LIMBS: usize> {
    Prime(PrimeField<LIMBS>),
    Quadratic(QuadraticField<PrimeField<LIMBS>>),
}

use RuntimeField::{Prime, Quadratic};

fn embed<const LIMBS: usize>(a: PrimeFieldElement<LIMBS>) -> Element<LIMBS> {
    [a, PrimeFieldElement::default()]
}

impl<const LIMBS: usize> RuntimeField<LIMBS> {
    fn base(&self) -> &PrimeField<LIMBS> {
        match self {
            Prime(field) => field,
            Quadratic(field) => field.base(),
        }
    }

    #[inline(never)]
    fn sum_of_batch(&self, terms: &[(&Element<LIMBS>, &Element<LIMBS>)]) -> Element<LIMBS> {
        match self {
            Prime(field) => embed(field.sum_of_products(terms.iter().map(|(a, b)| (&a[0], &b[0])))),
            Quadratic(field) => field.sum_of_products(terms.iter().copied()),
        }
    }

    #[inline(never)]
    fn sum_of_terms<'a>(
        &self,
        terms: &mut dyn Iterator<Item = (&'a Element<LIMBS>, &'a Element<LIMBS>)>,
    ) -> Element<LIMBS> {
        let mut total = None;
        while let Some(first) = terms.next() {
            let mut batch = [first; BATCH];
            let rest = batch[1..].iter_mut().zip(&mut *terms);
            let length = 1 + rest.map(|(slot, term)| *slot = term).count();
            let sum = self.sum_of_batch(&batch[..length]);
            total = Some(total.map_or(sum, |total| self.add(&total, &sum)));
            if length < BATCH {
                break;
            }
        }
        total.unwrap_or_default()
    }
}

impl<const LIMBS: usize> Ring for RuntimeField<LIMBS> {
    type Element = Element<LIMBS>;

    fn zero(&self) -> Self::Element {
        embed(self.base().zero())
    }

    #[inline(never)]
    fn one(&self) -> Self::Element {
        embed(self.base().one())
    }

    #[inline(never)]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        match self {
            Prime(field) => embed(field.add(&a[0], &b[0])),
            Quadratic(field) => field.add(a, b),
        }
    }

    #[inline(never)]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        match self {
            Prime(field) => embed(field.sub(&a[0], &b[0])),
            Quadratic(field) => field.sub(a, b),
        }
    }

    #[inline(never)]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        match self {
            Prime(field) => embed(field.mul(&a[0], &b[0])),
            Quadratic(field) => field.mul(a, b),
        }
    }

    #[inline(never)]
    fn square(&self, a: &Self::Element) -> Self::Element {
        match self {
            Prime(field) => embed(field.square(&a[0])),
            Quadratic(field) => field.square(a),
        }
    }

    fn sum_of_products<'a>(
        &self,
        mut terms: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)> + Clone,
    ) -> Self::Element {
        self.sum_of_terms(&mut terms)
    }
}

impl<const LIMBS: usize> Field for RuntimeField<LIMBS> {
    type Integer = Uint<LIMBS>;

    fn characteristic(&self) -> Uint<LIMBS> {
        self.base().characteristic()
    }

    fn degree(&self) -> usize {
        match self {
            Prime(_) => 1,
            Quadratic(_) => 2,
        }
    }

    fn basis(&self, index: usize) -> Self::Element {
        match self {
            Prime(field) => embed(field.basis(index)),
            Quadratic(field) => field.basis(index),
        }
    }

    #[inline(never)]
    fn coordinate(&self, a: &Self::Element, index: usize) -> Uint<LIMBS> {
        a.get(index).map_or(Uint::ZERO, |c| self.base().coordinate(c, 0))
    }

    fn contains(&self, a: &Self::Element) -> Choice {
        match self {
            Prime(field) => field.contains(&a[0]) & field.is_zero(&a[1]),
            Quadratic(field) => field.contains(a),
        }
    }

    #[inline(never)]
    fn is_zero(&self, a: &Self::Element) -> Choice {
        self.base().is_zero(&a[0]) & self.base().is_zero(&a[1])
    }

    #[inline(never)]
    fn is_zero_vartime(&self, a: &Self::Element) -> bool {
        a.iter().all(|c| self.base().is_zero_vartime(c))
    }

    #[inline(never)]
    fn select(&self, a: &Self::Element, b: &Self::Element, choice: Choice) -> Self::Element {
        [self.base().select(&a[0], &b[0], choice), self.base().select(&a[1], &b[1], choice)]
    }

    fn invert(&self, a: &Self::Element) -> CtOption<Self::Element> {
        match self {
            Prime(field) => field.invert(&a[0]).map(embed),
            Quadratic(field) => field.invert(a),
        }
    }

    fn invert_vartime(&self, a: &Self::Element) -> Option<Self::Element> {
        match self {
            Prime(field) => field.invert_vartime(&a[0]).map(embed),
            Quadratic(field) => field.invert_vartime(a),
        }
    }

    fn sqrt(&self, a: &Self::Element) -> CtOption<Self::Element> {
        match self {
            Prime(field) => field.sqrt(&a[0]).map(embed),
            Quadratic(field) => field.sqrt(a),
        }
    }

    fn is_square(&self, a: &Self::Element) -> Choice {
        match self {
            Prime(field) => field.is_square(&a[0]),
            Quadratic(field) => field.is_square(a),
        }
    }

    fn frobenius(&self, a: &Self::Element) -> Self::Element {
        match self {
            Prime(_) => *a,
            Quadratic(field) => field.frobenius(a),
        }
    }

    fn reduce_le_bytes(&self, bytes: &[u8]) -> Self::Element {
        embed(self.base().reduce_le_bytes(bytes))
    }
}
