//! Frobenius, orders and logarithms on a curve chosen at run time.

use std::prelude::rust_2024::*;

use crypto_bigint::U64;

use super::class::Class;
use super::curve::Curve;
use super::define::prime_field;
use super::field::{Field, convert};
use crate::Jacobian;
use crate::field::{self, Field as _, PrimeField};
use crate::order::{Control, Counter, Frobenius, Group, Integer, OrderError};

impl Curve {
    /// The Frobenius polynomial, under the default [`Control`]. A [`counter`](Self::counter) has
    /// more options.
    ///
    /// # Errors
    ///
    /// Those of [`Counter::frobenius`].
    ///
    /// ```
    /// let curve = genus2::dynamic::Curve::parse("y^2 = x^6 + x + 1", Some("7"), None)?;
    /// assert_eq!(curve.frobenius()?.order(), 67.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn frobenius(&self) -> Result<Frobenius, OrderError> {
        self.counter().frobenius()
    }

    /// Prepares a count.
    pub fn counter<'a>(&self) -> Counter<'a> {
        Counter::new(self.jacobian())
    }

    /// The group of classes, from its order.
    ///
    /// # Errors
    ///
    /// Those of [`Group::new`].
    pub fn class_group<'a>(
        &self,
        order: &Integer,
        hints: &[Integer],
        control: Control<'a>,
    ) -> Result<ClassGroup<'a>, OrderError> {
        let (field, p) = (self.field(), self.field().prime());
        let word = (field.degree() == 1 && p.bits() <= 64).then(|| prime_field(&p)).flatten();
        let arithmetic = match word.map(|word| moved(self.jacobian(), &word)) {
            Some(twin) => Arithmetic::Word(Group::new(&twin, order, hints, control)?, twin),
            None => Arithmetic::Any(Group::new(self.jacobian(), order, hints, control)?),
        };
        Ok(ClassGroup { curve: self.clone(), arithmetic })
    }
}

/// A [`Group`] on a [`Curve`]. Its methods, and their errors, are those of that type.
///
/// ```
/// use genus2::{dynamic::Curve, order::Control};
///
/// let curve = Curve::parse("x^5 + 12*x^4 + 13*x^3 + 15*x^2 + 33*x", Some("37"), None)?;
/// let group = curve.class_group(&curve.frobenius()?.order(), &[], Control::default())?;
/// assert_eq!(group.class_order(&curve.parse_class("(x + 35, 11)")?)?, 34.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ClassGroup<'a> {
    curve: Curve,
    arithmetic: Arithmetic<'a>,
}

type Word = PrimeField<{ U64::LIMBS }>;

/// Logarithms take many sums, so a prime of one word gets arithmetic without indirect calls.
#[derive(Clone, Debug)]
enum Arithmetic<'a> {
    Word(Group<'a, Word>, Jacobian<Word>),
    Any(Group<'a, Field>),
}

/// Evaluates an expression in the group, whichever its field, and in that field's Jacobian.
macro_rules! in_group {
    ($self:ident, |$group:ident, $jacobian:pat_param| $body:expr) => {
        match (&$self.arithmetic, $self.curve.jacobian()) {
            (Arithmetic::Word($group, $jacobian), _) => $body,
            (Arithmetic::Any($group), $jacobian) => $body,
        }
    };
}

impl ClassGroup<'_> {
    /// The order.
    pub fn order(&self) -> &Integer {
        in_group!(self, |group, _| group.order())
    }

    /// The Frobenius polynomial, if the order is right.
    pub fn frobenius(&self) -> Result<Frobenius, OrderError> {
        in_group!(self, |group, _| group.frobenius())
    }

    /// The Frobenius polynomial, with a proof of the order, if that takes at most about this long.
    pub fn prove(&self, seconds: f64) -> Result<Frobenius, OrderError> {
        in_group!(self, |group, _| group.prove(seconds))
    }

    /// The order of a class.
    pub fn class_order(&self, class: &Class) -> Result<Integer, OrderError> {
        let class = self.checked(class)?;
        in_group!(self, |group, jacobian| group.class_order(&carried(class, jacobian)))
    }

    /// The least `n ≥ 0` with `n·base = target`.
    pub fn log(&self, base: &Class, target: &Class) -> Result<Integer, OrderError> {
        let (base, target) = (self.checked(base)?, self.checked(target)?);
        in_group!(self, |group, to| group.log(&carried(base, to), &carried(target, to)))
    }

    /// The invariant factors above one, ascending, each with a generator of that order.
    pub fn structure(&self) -> Result<Vec<(Integer, Class)>, OrderError> {
        let curve = &self.curve;
        in_group!(self, |group, _| {
            let factors = group.structure()?.into_iter();
            Ok(factors
                .map(|c| (c.order, curve.own(carried(&c.generator, curve.jacobian()))))
                .collect())
        })
    }

    fn checked<'c>(&self, class: &'c Class) -> Result<&'c crate::Class<Field>, OrderError> {
        (*class.curve() == self.curve).then(|| class.generic()).ok_or(OrderError::CurveMismatch)
    }
}

/// The same curve, over another type for the same field.
fn moved(jacobian: &Jacobian<Field>, to: &Word) -> Jacobian<Word> {
    jacobian.base_change(to, |a| convert(jacobian.field(), to, a)).expect("the fields are the same")
}

/// The same class, on such a copy of its curve.
fn carried<A: field::Field, B: field::Field>(
    class: &crate::Class<A>,
    to: &Jacobian<B>,
) -> crate::Class<B> {
    let embed = |a: &A::Element| convert(class.jacobian().field(), to.field(), a);
    class.base_change(to, embed).expect("the curves are the same")
}
