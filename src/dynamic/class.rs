//! A class on a curve chosen at run time.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};
use std::prelude::rust_2024::*;

use rand_chacha::ChaCha20Rng;
use rand_core::{Rng, SeedableRng};
use sha2::{Digest, Sha256};

use super::curve::Curve;
use super::element::Element;
use super::field::Field;
use crate::curve::ModelError;
use crate::order::Integer;
use crate::text::{Pair, Shown, TextError};

/// A divisor class on a [`Curve`], in the coordinates of its equation. It prints as `(u, v)`.
///
/// # Panics
///
/// `+` and `-` panic on classes of different curves. [`checked_add`](Self::checked_add) returns an
/// error instead.
///
/// ```
/// let curve = genus2::dynamic::Curve::parse("x^6 + x^2 + 1", Some("163"), None)?;
/// let (a, b) = (curve.parse_class("(x^2, 1)")?, curve.random_from_seed(&7.into()));
/// assert_eq!((&a * 2).to_string(), "(x^2 + 122, 60)");
/// assert_eq!(&(&a + &b) - &b, a);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Class {
    curve: Curve,
    class: crate::Class<Field>,
}

impl Curve {
    /// The neutral class.
    pub fn identity(&self) -> Class {
        self.own(self.jacobian().identity())
    }

    /// The generator of a [named group](Self::group).
    pub fn generator(&self) -> Option<Class> {
        self.class(&self.group()?.0.generator(self.field())).ok()
    }

    /// The class with these coordinates.
    ///
    /// # Errors
    ///
    /// If they are not a reduced pair on this curve.
    pub fn class(&self, pair: &Pair<Element>) -> Result<Class, ModelError> {
        pair.class(self.jacobian()).map(|class| self.own(class))
    }

    /// Reads a class in any of the forms of [`text`](crate::text).
    ///
    /// # Errors
    ///
    /// If the text is no class of this curve, or could be either of two.
    pub fn parse_class(&self, text: &str) -> Result<Class, TextError> {
        self.notation().read_class(self.jacobian(), text).map(|class| self.own(class))
    }

    /// A uniformly random class of the whole Jacobian.
    pub fn random(&self, rng: &mut dyn Rng) -> Class {
        self.own(self.jacobian().random(rng))
    }

    /// The same, drawn by ChaCha20 with the SHA-256 digest of the decimal seed as its key.
    pub fn random_from_seed(&self, seed: &Integer) -> Class {
        self.random(&mut seeded(seed))
    }

    /// A class of this curve's Jacobian.
    pub(crate) fn own(&self, class: crate::Class<Field>) -> Class {
        Class { curve: self.clone(), class }
    }
}

pub(crate) fn seeded(seed: &Integer) -> ChaCha20Rng {
    ChaCha20Rng::from_seed(Sha256::digest(seed.to_string()).into())
}

impl Class {
    /// The curve that it belongs to.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The class, for the generic functions of this crate.
    pub fn generic(&self) -> &crate::Class<Field> {
        &self.class
    }

    /// Its coordinates `u` and `v`, and its degree if it holds points at infinity.
    pub fn pair(&self) -> Pair<Element> {
        self.class.mumford().into()
    }

    /// Its spellings in SageMath and in JSON.
    pub fn show(&self) -> Shown {
        self.curve.notation().class(&self.class)
    }

    /// Whether it is the identity.
    pub fn is_identity(&self) -> bool {
        self.class.is_identity()
    }

    /// `self + other`.
    ///
    /// # Errors
    ///
    /// [`Error::CurveMismatch`](crate::Error::CurveMismatch) for a class of another curve.
    pub fn checked_add(&self, other: &Self) -> Result<Self, crate::Error> {
        self.class.checked_add(&other.class).map(|sum| self.curve.own(sum))
    }

    /// `k·self`, for `k` of either sign. A named curve takes its tuned path.
    #[must_use]
    pub fn times(&self, k: &Integer) -> Self {
        let curve = &self.curve;
        let multiple = match curve.group() {
            None => curve.own(self.class.mul_vartime(&k.to_le_bytes())),
            Some(group) => {
                let pair = group.0.mul(curve.field(), k, &self.pair());
                pair.and_then(|pair| curve.class(&pair).ok()).expect("the group has this curve")
            }
        };
        if k.is_negative() { -&multiple } else { multiple }
    }
}

impl From<crate::Class<Field>> for Class {
    fn from(class: crate::Class<Field>) -> Self {
        Curve::from(class.jacobian().clone()).own(class)
    }
}

impl Neg for &Class {
    type Output = Class;

    fn neg(self) -> Class {
        self.curve.own(-&self.class)
    }
}

impl Neg for Class {
    type Output = Class;

    fn neg(self) -> Class {
        -&self
    }
}

/// Implements an operator for a class on the left, by value and by reference.
macro_rules! operators {
    ($($Operator:ident $method:ident($a:ident, $b:ident: $($Right:ty),*) $body:block)*) => {$($(
        impl $Operator<$Right> for &Class {
            type Output = Class;

            #[track_caller]
            fn $method(self, $b: $Right) -> Class {
                let $a = self;
                $body
            }
        }

        impl $Operator<$Right> for Class {
            type Output = Class;

            #[track_caller]
            fn $method(self, other: $Right) -> Class {
                $Operator::$method(&self, other)
            }
        }
    )*)*};
}

operators! {
    Add add(a, b: Class, &Class) { a.curve.own(&a.class + &b.class) }
    Sub sub(a, b: Class, &Class) { a.curve.own(&a.class - &b.class) }
    Mul mul(a, k: &Integer) { a.times(k) }
    Mul mul(a, k: i64) { a.times(&k.into()) }
}

impl Hash for Class {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.class.hash(state);
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.show().fmt(f)
    }
}

impl fmt::Debug for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
