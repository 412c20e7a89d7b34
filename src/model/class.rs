//! A public class on any equation, and the ways to make one.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::jacobian::Jacobian;
use super::mumford::Mumford;
use super::point::ModelPoint;
use crate::Error;
use crate::curve::{ModelError, PointPair, Transform};
use crate::field::{Field, Ring};
use crate::poly::{ExtensionField, Poly};

/// A divisor class that knows its [`Jacobian`], so that `+`, `-` and `*` by an integer apply to it.
///
/// It takes **public data only**: the running time depends on the class.
///
/// # Panics
///
/// The operators `+` and `-` panic if their operands belong to different Jacobians, as indexing
/// does out of range. [`checked_add`](Self::checked_add) and [`checked_sub`](Self::checked_sub)
/// return an error instead.
///
/// ```
/// use genus2::curve::Equation;
/// use genus2::field::{Fp127, Ring};
/// use genus2::{Error, Jacobian};
/// use rand_core::SeedableRng;
///
/// let curve = |f: [i64; 7]| Equation::new(Fp127, &f.map(|c| Fp127.integer(c)), &[]);
/// let jacobian = Jacobian::new(curve([1, 1, 0, 0, 0, 0, 1])?);
/// let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
/// let (a, b) = (jacobian.random(&mut rng), jacobian.random(&mut rng));
/// assert_eq!(3 * (&a + &b) - &b, 3 * &a + b.double());
///
/// let stranger = Jacobian::new(curve([2, 1, 0, 0, 0, 0, 1])?).identity();
/// assert_eq!(a.checked_add(&stranger), Err(Error::CurveMismatch));
/// # Ok::<(), genus2::curve::ModelError>(())
/// ```
#[derive(Clone)]
pub struct Class<F: Field> {
    jacobian: Jacobian<F>,
    /// Always [reduced](PointPair::reduced).
    pair: Option<PointPair<F>>,
}

impl<F: Field> Jacobian<F> {
    /// The neutral class `(1, 0)`.
    pub fn identity(&self) -> Class<F> {
        self.class_of_reduced(None)
    }

    /// The class `(u, v)`, from coefficients that run from the constant term up. Its
    /// [degree](Mumford) is that of `u`, or 2 on a sextic if `v` has a term in `x²` or `x³`.
    ///
    /// # Errors
    ///
    /// Those of [`class_of_degree`](Self::class_of_degree).
    pub fn class(&self, u: &[F::Element], v: &[F::Element]) -> Result<Class<F>, ModelError> {
        self.class_of_degree(u, v, self.equation().implied_degree(u, v))
    }

    /// The class [`(u, v, d)`](Mumford).
    ///
    /// # Errors
    ///
    /// [`ModelError::NotOnCurve`], [`ModelError::OddDegree`], [`ModelError::WrongDegree`], or
    /// [`ModelError::Curve`] if the pair is not monic or not reduced.
    pub fn class_of_degree(
        &self,
        u: &[F::Element],
        v: &[F::Element],
        degree: usize,
    ) -> Result<Class<F>, ModelError> {
        Ok(self.class_of_pair(self.equation().read(u, v, degree)?.as_ref()))
    }

    /// The class `P + Q − K`, where `K` is the two points at infinity, or twice a quintic's one.
    ///
    /// # Errors
    ///
    /// [`ModelError::NotOnCurve`] if a point does not satisfy the equation.
    ///
    /// ```
    /// use genus2::Jacobian;
    /// use genus2::curve::Equation;
    /// use genus2::field::{Fp127, Ring};
    ///
    /// let f = [1, 1, 0, 0, 0, 0, 1].map(|c| Fp127.integer(c));
    /// let jacobian = Jacobian::new(Equation::new(Fp127, &f, &[])?);
    /// let points = jacobian.equation().points_above(Some(&Fp127.zero()))?;
    /// assert!(jacobian.class_of_points(&points[0], &points[1])?.is_identity());
    /// assert!(!jacobian.class_of_points(&points[0], &points[0])?.is_identity());
    /// # Ok::<(), genus2::curve::ModelError>(())
    /// ```
    pub fn class_of_points(
        &self,
        p: &ModelPoint<F::Element>,
        q: &ModelPoint<F::Element>,
    ) -> Result<Class<F>, ModelError> {
        let equation = self.equation();
        Ok(self.class_of_reduced(equation.join(equation.place(p)?, equation.place(q)?)))
    }

    /// The class of two points that are known to lie on `w² = g`, or of none.
    pub(crate) fn class_of_pair(&self, pair: Option<&PointPair<F>>) -> Class<F> {
        self.class_of_reduced(pair.map(|pair| pair.reduced(self.equation().ring())))
    }

    /// The same for a pair that is known to be [reduced](PointPair::reduced).
    pub(crate) fn class_of_reduced(&self, pair: Option<PointPair<F>>) -> Class<F> {
        Class { jacobian: self.clone(), pair }
    }

    /// The image of a class under an isomorphism that is known to lead here.
    pub(crate) fn class_under(&self, map: &Transform<F>, class: &Class<F>) -> Class<F> {
        self.class_of_pair(class.pair().map(|pair| map.pair(self.equation().ring(), pair)).as_ref())
    }

    /// Refuses a class of another Jacobian.
    pub(crate) fn check(&self, class: &Class<F>) -> Result<(), Error> {
        (class.jacobian == *self).then_some(()).ok_or(Error::CurveMismatch)
    }
}

impl<F: Field> Class<F> {
    /// The Jacobian that this class belongs to.
    pub fn jacobian(&self) -> &Jacobian<F> {
        &self.jacobian
    }

    /// Whether this is the identity.
    pub fn is_identity(&self) -> bool {
        self.pair.is_none()
    }

    /// The coordinates `(u, v, d)` on the equation.
    pub fn mumford(&self) -> Mumford<F> {
        self.jacobian.equation().write(self.pair())
    }

    /// The two points on `w² = g`, [reduced](PointPair::reduced). The identity has none.
    pub(crate) fn pair(&self) -> Option<&PointPair<F>> {
        self.pair.as_ref()
    }

    /// `self + other`.
    ///
    /// # Errors
    ///
    /// [`Error::CurveMismatch`] if `other` belongs to another Jacobian.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        self.jacobian.check(other)?;
        Ok(self.plus(other))
    }

    /// `self − other`.
    ///
    /// # Errors
    ///
    /// [`Error::CurveMismatch`] if `other` belongs to another Jacobian.
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.checked_add(&other.opposite())
    }

    /// `2·self`.
    #[must_use]
    pub fn double(&self) -> Self {
        self.plus(self)
    }

    /// This class on the Jacobian that [`Jacobian::base_change`] made with the same `embed`.
    ///
    /// # Errors
    ///
    /// [`ModelError::Curve`] if `embed` does not take this equation to that of `extended`, and
    /// those of [`Jacobian::class_of_degree`] if it is not a homomorphism.
    pub fn base_change<E: Field>(
        &self,
        extended: &Jacobian<E>,
        embed: impl Fn(&F::Element) -> E::Element,
    ) -> Result<Class<E>, ModelError> {
        let (ours, theirs) = (self.jacobian.equation(), extended.equation());
        let map = |list: &[F::Element]| list.iter().map(&embed).collect::<Vec<_>>();
        if map(ours.f()) != theirs.f() || map(ours.h()) != theirs.h() {
            return Err(Error::CurveMismatch.into());
        }
        let Mumford { u, v, degree } = self.mumford();
        extended.class_of_degree(&map(&u), &map(&v), degree)
    }

    /// `−self`.
    pub(super) fn opposite(&self) -> Self {
        let ring = self.jacobian.equation().ring();
        let negate = |pair: &PointPair<F>| PointPair { u: pair.u.clone(), v: ring.neg(&pair.v) };
        self.jacobian.class_of_reduced(self.pair().map(negate))
    }

    fn plus(&self, other: &Self) -> Self {
        match (self.pair(), other.pair()) {
            (Some(a), Some(b)) => {
                self.jacobian.class_of_reduced(self.jacobian.equation().sum(a, b))
            }
            (a, b) => self.jacobian.class_of_reduced(a.or(b).cloned()),
        }
    }
}

impl<F: Field> Class<ExtensionField<F>> {
    /// The image under Frobenius over `F`, where the equation is known to be defined.
    pub(crate) fn conjugate(&self) -> Self {
        let (ring, field) = (self.jacobian.equation().ring(), self.jacobian.field());
        let map = |a: &Poly<ExtensionField<F>>| {
            ring.poly(a.coefficients().iter().map(|c| field.conjugate(c)))
        };
        let pair = self.pair().map(|pair| PointPair { u: map(&pair.u), v: map(&pair.v) });
        self.jacobian.class_of_reduced(pair)
    }
}

/// Classes of different Jacobians are not equal.
impl<F: Field> PartialEq for Class<F> {
    fn eq(&self, other: &Self) -> bool {
        self.pair().map(|a| (&a.u, &a.v)) == other.pair().map(|b| (&b.u, &b.v))
            && self.jacobian == other.jacobian
    }
}

impl<F: Field> Eq for Class<F> {}

impl<F: Field> Hash for Class<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let field = self.jacobian.field();
        for poly in self.pair().into_iter().flat_map(|pair| [&pair.u, &pair.v]) {
            poly.degree().hash(state);
            for c in poly.coefficients() {
                (0..field.degree()).for_each(|i| field.coordinate(c, i).as_ref().hash(state));
            }
        }
    }
}

impl<F: Field> fmt::Debug for Class<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Mumford { u, v, degree } = self.mumford();
        f.debug_struct("Class").field("u", &u).field("v", &v).field("degree", &degree).finish()
    }
}
