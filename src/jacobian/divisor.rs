//! Classes in affine Mumford form, and how they are validated.

use core::fmt;

use subtle::{Choice, ConstantTimeEq};
use zeroize::Zeroize;

use super::Mumford;
use crate::Error;
use crate::curve::{Curve, Fingerprint, quintic};
use crate::field::{Field, FixedField, Value};
use crate::leak::declassify;

/// A divisor class in affine Mumford form `(u, v)`. It is always reduced and on its curve.
///
/// `==` and `Debug` are for public classes. A secret one belongs in a [`Projective`](crate::Projective).
///
/// ```
/// use genus2::field::{Fp127, Ring};
/// use genus2::{Curve, Error};
///
/// let [zero, one] = [Fp127.zero(), Fp127.one()];
/// let curve = Curve::new(Fp127, [one, zero, zero, zero, zero])?;
/// let class = curve.divisor(&[zero, zero, one], &[one])?; // (x², 1)
/// assert_eq!(class.degree(), 2);
/// assert_eq!(curve.divisor(&[zero, zero, one], &[]), Err(Error::NotOnCurve));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Divisor<F: Field> {
    pub(super) u: [F::Element; 3],
    v: [F::Element; 2],
    degree: u8,
    pub(crate) curve: Fingerprint,
}

/// The points of a class, from [`Curve::points_vartime`]. Each is `(x, y)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Points<E> {
    /// The identity has none.
    Zero,
    /// A class of degree 1.
    One((E, E)),
    /// Two points over the field, which may be the same.
    Two((E, E), (E, E)),
    /// `u` is irreducible: the two points are conjugate over the quadratic extension.
    Conjugate,
}

impl<F: Field> Divisor<F> {
    /// The coefficients of `u` from the constant term up, padded with zeros.
    pub fn u(&self) -> &[F::Element; 3] {
        &self.u
    }

    /// The coefficients of `v` from the constant term up, padded with zeros.
    pub fn v(&self) -> &[F::Element; 2] {
        &self.v
    }

    /// The degree of `u`: 0 for the identity, 1 for a single point, and otherwise 2.
    pub fn degree(&self) -> usize {
        self.degree.into()
    }

    /// Whether this is the identity.
    pub fn is_identity(&self) -> bool {
        self.degree == 0
    }
}

impl<F: FixedField> Divisor<F> {
    /// The padded form, for the constant-time law.
    pub(crate) fn pair(&self, field: &F) -> Mumford<F::Element> {
        let (is_point, is_identity) = (self.degree.ct_eq(&1), self.degree.ct_eq(&0));
        let u1 = field.select(&self.u[1], &self.u[0], is_point);
        let u0 = field.select(&self.u[0], &field.zero(), is_point | is_identity);
        let u1 = field.select(&u1, &field.zero(), is_identity);
        Mumford { u1, u0, v1: self.v[1], v0: self.v[0], is_point, is_identity }
    }
}

fn require(holds: Choice, error: Error) -> Result<(), Error> {
    declassify(holds).then_some(()).ok_or(error)
}

impl<F: Field> Curve<F> {
    /// The neutral class `(1, 0)`.
    pub fn identity(&self) -> Divisor<F> {
        let field = self.field();
        self.divisor_unchecked(
            [field.one(), field.zero(), field.zero()],
            [field.zero(), field.zero()],
            0,
        )
    }

    /// The class `(u, v)`, from coefficients that run from the constant term up. High zero
    /// coefficients are allowed. Only the lengths and the verdict affect the running time.
    ///
    /// # Errors
    ///
    /// [`Error::NotInField`], [`Error::NotMonic`], [`Error::NotReduced`] or [`Error::NotOnCurve`].
    pub fn divisor(&self, u: &[F::Element], v: &[F::Element]) -> Result<Divisor<F>, Error> {
        self.check_elements(u.iter().chain(v))?;
        let field = self.field();
        let vanishes_from = |poly: &[F::Element], start: usize| {
            poly.iter().skip(start).fold(Choice::from(1), |all, c| all & field.is_zero(c))
        };
        let at =
            |poly: &[F::Element], i: usize| poly.get(i).cloned().unwrap_or_else(|| field.zero());
        let (below_two, below_one) = (vanishes_from(u, 2), vanishes_from(u, 1));
        let leading =
            field.select(&field.select(&at(u, 2), &at(u, 1), below_two), &at(u, 0), below_one);
        let short = vanishes_from(u, 3) & vanishes_from(v, 2);
        let reduced = (!below_two | vanishes_from(v, 1)) & (!below_one | vanishes_from(v, 0));

        let (u, v) = ([0, 1, 2].map(|i| at(u, i)), [0, 1].map(|i| at(v, i)));
        let is_on_curve = field.ct_eq(&field.square(&v[0]), &self.evaluate(&field.neg(&u[0])));
        let on_curve = below_one | (below_two & is_on_curve) | (!below_two & self.divides(&u, &v));

        require(short, Error::NotReduced)?;
        require(field.ct_eq(&leading, &field.one()), Error::NotMonic)?;
        require(reduced, Error::NotReduced)?;
        require(on_curve, Error::NotOnCurve)?;
        let degree = 2u8.wrapping_sub(below_two.unwrap_u8()).wrapping_sub(below_one.unwrap_u8());
        Ok(self.divisor_unchecked(u, v, degree))
    }

    /// Refuses what the field can tell from its own elements. Only the verdict is public.
    pub(crate) fn check_elements<'a>(
        &self,
        elements: impl IntoIterator<Item = &'a F::Element>,
    ) -> Result<(), Error> {
        let all =
            elements.into_iter().fold(Choice::from(1), |all, c| all & self.field().contains(c));
        require(all, Error::NotInField)
    }

    /// Whether the monic quadratic `u` divides `f − v²`.
    fn divides(&self, u: &[F::Element; 3], v: &[F::Element; 2]) -> Choice {
        let field = self.field();
        let [u0, u1, v0, v1] = [&u[0], &u[1], &v[0], &v[1]].map(|c| field.bind(c.clone()));
        let [r0, r1] = self.remainder(&u0, &u1);
        let top = v1.square();
        field.ct_eq(r1.element(), ((&v0 * &v1).double() - &top * u1).element())
            & field.ct_eq(r0.element(), (v0.square() - top * u0).element())
    }

    /// `f` modulo `x² + u1·x + u0`, constant term first.
    pub(crate) fn remainder<'a>(
        &'a self,
        u0: &Value<'a, F>,
        u1: &Value<'a, F>,
    ) -> [Value<'a, F>; 2] {
        quintic::remainder(self.field(), self.coefficients(), u0, u1)
    }

    /// The class of the point `(x, y)` minus the point at infinity.
    ///
    /// # Errors
    ///
    /// [`Error::NotInField`], or [`Error::NotOnCurve`] unless `y² = f(x)`.
    pub fn point(&self, x: &F::Element, y: &F::Element) -> Result<Divisor<F>, Error> {
        self.check_elements([x])?;
        self.divisor(&[self.field().neg(x), self.field().one()], core::slice::from_ref(y))
    }

    /// The points whose classes add up to a public class.
    ///
    /// ```
    /// # use genus2::{Curve, crypto_bigint::U64, field::{PrimeField, Ring}};
    /// # use genus2::jacobian::Points;
    /// let field = PrimeField::new(U64::from_u16(1009))?;
    /// let f = [1, 0, 0, 0, 0].map(|c| field.integer(c)); // y² = x⁵ + 1
    /// let curve = Curve::new(field.clone(), f)?;
    /// let (x, y) = (field.zero(), field.one());
    /// let double = curve.mul_vartime(&curve.point(&x, &y)?, &[2])?;
    /// assert_eq!(curve.points_vartime(&double)?, Points::Two((x, y), (x, y)));
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    pub fn points_vartime(&self, class: &Divisor<F>) -> Result<Points<F::Element>, Error> {
        self.check(&class.curve)?;
        let field = self.field();
        let [u0, u1, _] = class.u.clone().map(|c| field.bind(c));
        let [v0, v1] = class.v.clone().map(|c| field.bind(c));
        let point = |x: Value<'_, F>| {
            let y = field.add(&field.mul(v1.element(), x.element()), v0.element());
            (x.get(), y)
        };
        Ok(match class.degree {
            0 => Points::Zero,
            1 => Points::One(point(-u0)),
            _ => {
                let middle = -u1 * self.half();
                match field.sqrt(&(middle.square() - u0).get()).into_option() {
                    Some(root) => {
                        let root = field.bind(root);
                        Points::Two(point(&middle + &root), point(middle - root))
                    }
                    None => Points::Conjugate,
                }
            }
        })
    }

    /// `1/2`, which every field of odd characteristic has.
    pub(super) fn half(&self) -> Value<'_, F> {
        let field = self.field();
        field.bind(field.invert_vartime(&field.integer(2)).unwrap_or_else(|| field.zero()))
    }

    /// `−class`.
    pub fn negate(&self, class: &Divisor<F>) -> Result<Divisor<F>, Error> {
        self.check(&class.curve)?;
        let v = class.v.each_ref().map(|c| self.field().neg(c));
        Ok(self.divisor_unchecked(class.u.clone(), v, class.degree))
    }

    /// For a pair that is known to be a reduced class of this degree.
    pub(crate) fn divisor_unchecked(
        &self,
        u: [F::Element; 3],
        v: [F::Element; 2],
        degree: u8,
    ) -> Divisor<F> {
        Divisor { u, v, degree, curve: self.fingerprint() }
    }
}

impl<F: FixedField> Curve<F> {
    /// The class of a normalised pair, in constant time.
    pub(crate) fn divisor_from_pair(&self, pair: &Mumford<F::Element>) -> Divisor<F> {
        let field = self.field();
        let (zero, one) = (field.zero(), field.one());
        let by_degree = |two, point, identity| {
            field.select(&field.select(&two, &point, pair.is_point), &identity, pair.is_identity)
        };
        let u = [
            by_degree(pair.u0, pair.u1, one),
            by_degree(pair.u1, one, zero),
            by_degree(one, zero, zero),
        ];
        let v = [by_degree(pair.v0, pair.v0, zero), by_degree(pair.v1, zero, zero)];
        let at_least = [!pair.is_identity, !(pair.is_identity | pair.is_point)];
        self.divisor_unchecked(u, v, at_least[0].unwrap_u8().wrapping_add(at_least[1].unwrap_u8()))
    }
}

impl<F: FixedField> Copy for Divisor<F> {}

impl<F: Field> PartialEq for Divisor<F> {
    fn eq(&self, other: &Self) -> bool {
        self.u == other.u && self.v == other.v && self.curve == other.curve
    }
}

impl<F: Field> Eq for Divisor<F> {}

impl<F: Field> fmt::Debug for Divisor<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (u, v) = (&self.u[..=self.degree()], &self.v[..self.degree()]);
        f.debug_struct("Divisor").field("u", &u).field("v", &v).finish()
    }
}

/// Leaves a value that every curve refuses with [`Error::CurveMismatch`].
impl<F: Field> Zeroize for Divisor<F> {
    fn zeroize(&mut self) {
        self.u.zeroize();
        self.v.zeroize();
        self.degree.zeroize();
        self.curve = Fingerprint::NONE;
    }
}
