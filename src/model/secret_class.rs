//! A secret class on any equation.

use core::ops::{Add, AddAssign, Neg, Sub, SubAssign};
use core::{array, fmt};

use subtle::Choice;
use zeroize::{Zeroize, ZeroizeOnDrop, Zeroizing};

use super::class::Class;
use super::operators::checked_operator;
use super::secret::{Form, SecretJacobian};
use crate::Error;
use crate::field::{FixedField, Value};
use crate::jacobian::{CompleteLaw, Coordinates, Mumford};
use crate::leak::declassify;

/// A divisor class for constant-time arithmetic, made by [`SecretJacobian::class`].
///
/// Its curve is public, and nothing else about it is. `Debug` hides it, and dropping it wipes it.
///
/// # Panics
///
/// As on a [`Class`], the operators `+` and `-` panic if their operands belong to different
/// Jacobians, and the checked methods return an error instead. That depends on no secret.
///
/// ```
/// # use genus2::{Jacobian, SecretJacobian, curve::Equation, field::{Fp127, Ring}};
/// # use rand_core::SeedableRng;
/// # let f = [1, 0, 1, 0, 0, 0, 3].map(|c| Fp127.integer(c));
/// # let jacobian = Jacobian::new(Equation::new(Fp127, &f, &[])?);
/// # let base = jacobian.random(&mut rand_chacha::ChaCha8Rng::seed_from_u64(1));
/// let a = SecretJacobian::new(&jacobian)?.class(&base)?;
/// assert!(bool::from((a.double() + &a).ct_eq(&a.mul_ladder(&[3]))?));
/// assert!(bool::from((&a - &a).is_identity()));
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct SecretClass<F: FixedField> {
    jacobian: SecretJacobian<F>,
    coordinates: Coordinates<F::Element>,
}

/// Evaluates an expression in the law of the model.
macro_rules! with_law {
    ($class:expr, |$law:ident| $body:expr) => {
        match &$class.jacobian.0.form {
            Form::Quintic(curve) => {
                let $law = &curve.law();
                $body
            }
            Form::Inert($law) => $body,
        }
    };
}

impl<F: FixedField> SecretJacobian<F> {
    /// The neutral class.
    pub fn identity(&self) -> SecretClass<F> {
        let coordinates = Coordinates::identity(self.jacobian().field());
        SecretClass { jacobian: self.clone(), coordinates }
    }

    /// A public class, as the start of secret arithmetic. This conversion depends on the class.
    ///
    /// # Errors
    ///
    /// [`Error::CurveMismatch`] for a class of another Jacobian.
    pub fn class(&self, class: &Class<F>) -> Result<SecretClass<F>, Error> {
        self.jacobian().check(class)?;
        let (ring, field) = (self.jacobian().equation().ring(), self.jacobian().field());
        let Some(pair) = class.pair() else {
            return Ok(self.identity());
        };
        let pair = self.0.to_model.pair(ring, pair).reduced(ring);
        let is_point = pair.u.deg() == 1;
        let u = if is_point { ring.poly([field.zero(), pair.u.coefficients()[0]]) } else { pair.u };
        let [[u0, u1], [v0, v1]] = [u, pair.v].map(|a| [0, 1].map(|i| ring.coefficient(&a, i)));
        let (is_point, is_identity) = (Choice::from(u8::from(is_point)), Choice::from(0));
        let coordinates = Mumford { u1, u0, v1, v0, is_point, is_identity }.lift(field);
        Ok(SecretClass { jacobian: self.clone(), coordinates })
    }
}

impl<F: FixedField> SecretClass<F> {
    fn field(&self) -> &F {
        self.jacobian.jacobian().field()
    }

    fn with(&self, coordinates: Coordinates<F::Element>) -> Self {
        Self { jacobian: self.jacobian.clone(), coordinates }
    }

    /// The coordinates of a class of the same Jacobian, whose model is then the same too.
    fn open<'a>(&self, other: &'a Self) -> Result<&'a Coordinates<F::Element>, Error> {
        let is_ours = self.jacobian.jacobian() == other.jacobian.jacobian();
        is_ours.then_some(&other.coordinates).ok_or(Error::CurveMismatch)
    }

    /// Whether this is the identity.
    pub fn is_identity(&self) -> Choice {
        self.coordinates.pair.is_identity
    }

    /// `self + other`, or [`Error::CurveMismatch`].
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        let other = self.open(other)?;
        Ok(self.with(with_law!(self, |law| law.add(&self.coordinates, other))))
    }

    /// `self − other`, or [`Error::CurveMismatch`].
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.checked_add(&-other)
    }

    /// `2·self`.
    #[must_use]
    pub fn double(&self) -> Self {
        self.with(with_law!(self, |law| law.double(&self.coordinates)))
    }

    /// `scalar·self`, by signed windows. The scalar is little-endian, of any public length.
    #[must_use]
    pub fn mul(&self, scalar: &[u8]) -> Self {
        let (base, bits) = (&self.coordinates, 8 * scalar.len());
        self.with(with_law!(self, |law| law.wiping(|| law.mul(base, scalar, bits))))
    }

    /// The same by Montgomery's ladder: slower than [`Self::mul`], but with no table and no inversion.
    #[must_use]
    pub fn mul_ladder(&self, scalar: &[u8]) -> Self {
        self.with(with_law!(self, |law| law.wiping(|| law.ladder(&self.coordinates, scalar))))
    }

    /// Whether both are the same class, or [`Error::CurveMismatch`].
    pub fn ct_eq(&self, other: &Self) -> Result<Choice, Error> {
        let classes = [&self.coordinates, self.open(other)?];
        let [a, b] = with_law!(self, |law| classes.map(|class| law.in_quintic_weights(class)));
        Ok(a.ct_eq(self.field(), &b))
    }

    /// `other` if `choice` is set and `self` if not, or [`Error::CurveMismatch`].
    pub fn select(&self, other: &Self, choice: Choice) -> Result<Self, Error> {
        Ok(self.with(self.coordinates.unless(self.field(), choice, self.open(other)?)))
    }

    /// The same class, with its projective scales multiplied by `z` and `w`. Random factors hide
    /// how the coordinates were computed. A zero factor counts as one.
    ///
    /// # Errors
    ///
    /// [`Error::NotInField`] for a factor that is seen to be from another field.
    pub fn rescale(&self, z: &F::Element, w: &F::Element) -> Result<Self, Error> {
        let (field, class) = (self.field(), &self.coordinates);
        declassify(field.contains(z) & field.contains(w)).then_some(()).ok_or(Error::NotInField)?;
        let [z, w] = [z, w].map(|factor| field.select(factor, &field.one(), field.is_zero(factor)));
        let pair = with_law!(self, |law| law.rescale(&class.pair, &z, &w));
        Ok(self.with(Coordinates { pair, z: field.mul(&class.z, &z), w: field.mul(&class.w, &w) }))
    }

    /// The coefficients of [`u` and `v`](crate::curve::Mumford) on the equation, in constant time:
    /// `[u0, u1, u2, v0, v1, v2, v3]`. The identity gives all zeros. Equal classes give equal
    /// values, so this is what to hash into a key.
    pub fn coordinates(&self) -> Zeroizing<[F::Element; 7]> {
        Zeroizing::new(with_law!(self, |law| law.wiping(|| {
            self.on_equation(&law.in_quintic_weights(&self.coordinates).normalize(self.field()))
        })))
    }

    /// The class as public data. The running time depends on the class, but not on how it was
    /// computed.
    pub fn reveal_vartime(&self) -> Class<F> {
        let (jacobian, coordinates) = (self.jacobian.jacobian(), self.coordinates());
        if self.is_identity().into() {
            return jacobian.identity();
        }
        let (u, v) = coordinates.split_at(3);
        let class = match jacobian.equation().degree() {
            5 => jacobian.class(u, v),
            _ => jacobian.class_of_degree(u, v, 2),
        };
        class.expect("the complete law stays on its curve")
    }

    /// Maps an affine pair of the model to the equation, and reduces it there.
    fn on_equation(&self, pair: &Mumford<F::Element>) -> [F::Element; 7] {
        let (field, prepared) = (self.field(), &*self.jacobian.0);
        let equation = prepared.jacobian.equation();
        let [zero, one, u1, u0, v1, v0] =
            [field.zero(), field.one(), pair.u1, pair.u0, pair.v1, pair.v0].map(|a| field.bind(a));
        // A point is padded with a factor x, and as a form it has a root at infinity instead.
        let form =
            [(u0, u1), (u1, one), (one, zero)].map(|(a, b)| a.unless(pair.is_point, b).get());
        let u: [Value<F>; 3] = array::from_fn(|j| {
            field.bind(
                field.sum_of_products(form.iter().zip(prepared.u_images.iter().map(|c| &c[j]))),
            )
        });
        let [v0, v1, v2, v3] = array::from_fn(|j| {
            let [of_one, of_x] = prepared.v_images.each_ref().map(|c| field.bind(c[j]));
            let half_h = field.bind(equation.ring().coefficient(equation.half_h(), j));
            Value::dot([v0, of_one], [v1, of_x]) - half_h
        });

        let below_two = u[2].zero_mask();
        let below_one = below_two & u[1].zero_mask();
        let leading = u[2].unless(below_two, u[1]).unless(below_one, u[0]);
        let inverse = field.bind(field.invert(leading.element()).unwrap_or(field.zero()));
        let [u0, u1, u2] = u.map(|c| c * inverse);

        // The three rows of the table in `Mumford`. A quintic keeps no cubic term.
        let shift = v2 - u1 * v3;
        let of_two = [v0 - u0 * shift, v1 - u0 * v3 - u1 * shift, zero, zero];
        let kept = if equation.degree() == 6 { v3 } else { zero };
        let of_one = [v0 - u0 * (v1 - u0 * (v2 - u0 * (v3 - kept))), zero, zero, kept];
        let of_none = [zero, zero, v2, v3];
        let [v0, v1, v2, v3] = array::from_fn(|i| {
            of_two[i].unless(below_two, of_one[i]).unless(below_one, of_none[i])
        });
        [u0, u1, u2, v0, v1, v2, v3].map(|c| c.unless(pair.is_identity, zero).get())
    }
}

checked_operator!(SecretClass<FixedField>, Add add, AddAssign add_assign, checked_add);
checked_operator!(SecretClass<FixedField>, Sub sub, SubAssign sub_assign, checked_sub);

impl<F: FixedField> Neg for &SecretClass<F> {
    type Output = SecretClass<F>;

    fn neg(self) -> SecretClass<F> {
        self.with(self.coordinates.negate(self.field()))
    }
}

impl<F: FixedField> Neg for SecretClass<F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl<F: FixedField> fmt::Debug for SecretClass<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretClass").finish_non_exhaustive()
    }
}

impl<F: FixedField> Drop for SecretClass<F> {
    fn drop(&mut self) {
        self.coordinates.zeroize();
    }
}

impl<F: FixedField> ZeroizeOnDrop for SecretClass<F> {}
