//! The public face of the constant-time law.

use core::fmt;

use subtle::Choice;
use zeroize::Zeroize;

use super::multiply::CompleteLaw;
use super::{Coordinates, Divisor};
use crate::Error;
use crate::curve::{Curve, Fingerprint};
use crate::field::FixedField;

/// A divisor class in weighted projective coordinates, for constant-time arithmetic.
///
/// Its curve is public, and nothing else about it is: not even its degree. `Debug` hides it.
///
/// ```
/// use genus2::Curve;
/// use genus2::field::{Fp127, Ring};
///
/// let curve = Curve::new(Fp127, [1, 3, 0, 0, 0].map(|c| Fp127.integer(c)))?;
/// let p = curve.projective(&curve.point(&Fp127.zero(), &Fp127.one())?)?;
/// let triple = curve.add(&curve.double(&p)?, &p)?;
/// assert!(bool::from(curve.ct_eq(&triple, &curve.mul(&p, &[3])?)?));
/// assert!(bool::from(curve.add(&p, &curve.neg(&p)?)?.is_identity()));
/// # Ok::<(), genus2::Error>(())
/// ```
#[derive(Clone)]
pub struct Projective<F: FixedField> {
    coordinates: Coordinates<F::Element>,
    curve: Fingerprint,
}

impl<F: FixedField> Projective<F> {
    /// Whether this is the identity.
    pub fn is_identity(&self) -> Choice {
        self.coordinates.pair.is_identity
    }
}

/// Constant-time arithmetic. Each method fails only with [`Error::CurveMismatch`], unless it says
/// otherwise, and that depends on no secret.
impl<F: FixedField> Curve<F> {
    fn open<'a>(&self, class: &'a Projective<F>) -> Result<&'a Coordinates<F::Element>, Error> {
        self.check(&class.curve).map(|()| &class.coordinates)
    }

    fn seal(&self, coordinates: Coordinates<F::Element>) -> Projective<F> {
        Projective { coordinates, curve: self.fingerprint() }
    }

    /// The projective form of a class.
    pub fn projective(&self, class: &Divisor<F>) -> Result<Projective<F>, Error> {
        self.check(&class.curve)?;
        Ok(self.seal(class.pair(self.field()).lift(self.field())))
    }

    /// The affine form of a class, for one inversion.
    pub fn normalize(&self, class: &Projective<F>) -> Result<Divisor<F>, Error> {
        Ok(self.divisor_from_pair(&self.open(class)?.normalize(self.field())))
    }

    /// Writes the affine forms of `classes` over `divisors`, for one inversion in all.
    ///
    /// # Errors
    ///
    /// Also [`Error::LengthMismatch`]. After an error, `divisors` is unchanged.
    ///
    /// ```
    /// # use genus2::{Curve, crypto_bigint::U64, field::{PrimeField, Ring}};
    /// let field = PrimeField::new(U64::from_u16(1009))?;
    /// let f = [1, 0, 0, 0, 0].map(|c| field.integer(c)); // y² = x⁵ + 1
    /// let curve = Curve::new(field.clone(), f)?;
    /// let point = curve.point(&field.zero(), &field.one())?;
    /// let p = curve.projective(&point)?;
    /// let mut affine = [curve.identity(); 2];
    /// curve.batch_normalize(&[curve.mul(&p, &[6])?, curve.mul(&p, &[5])?], &mut affine)?;
    /// assert_eq!(affine, [point, curve.identity()]);
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    pub fn batch_normalize(
        &self,
        classes: &[Projective<F>],
        divisors: &mut [Divisor<F>],
    ) -> Result<(), Error> {
        if classes.len() != divisors.len() {
            return Err(Error::LengthMismatch);
        }
        classes.iter().try_for_each(|class| self.check(&class.curve))?;
        Coordinates::normalize_each(
            self.field(),
            classes.iter().map(|class| &class.coordinates),
            divisors,
            |divisor| &mut divisor.u[0],
            |pair| self.divisor_from_pair(&pair),
        );
        Ok(())
    }

    /// The same class, with its projective scales multiplied by `z` and `w`. Random factors hide
    /// how the coordinates were computed. A zero factor counts as one.
    ///
    /// # Errors
    ///
    /// Also [`Error::NotInField`], for a factor that is seen to be from another field.
    pub fn rescale(
        &self,
        class: &Projective<F>,
        z: &F::Element,
        w: &F::Element,
    ) -> Result<Projective<F>, Error> {
        self.check_elements([z, w])?;
        let (field, class) = (self.field(), self.open(class)?);
        let [z, w] = [z, w].map(|factor| field.select(factor, &field.one(), field.is_zero(factor)));
        let pair = class.pair.rescale(field, &z, &w);
        Ok(self.seal(Coordinates { pair, z: field.mul(&class.z, &z), w: field.mul(&class.w, &w) }))
    }

    /// `a + b`, for any two classes.
    pub fn add(&self, a: &Projective<F>, b: &Projective<F>) -> Result<Projective<F>, Error> {
        Ok(self.seal(self.law().add(self.open(a)?, self.open(b)?)))
    }

    /// `2a`, for any class.
    pub fn double(&self, a: &Projective<F>) -> Result<Projective<F>, Error> {
        Ok(self.seal(self.law().double(self.open(a)?)))
    }

    /// `−a`.
    pub fn neg(&self, a: &Projective<F>) -> Result<Projective<F>, Error> {
        Ok(self.seal(self.open(a)?.negate(self.field())))
    }

    /// Whether `a` and `b` are the same class, without an inversion.
    pub fn ct_eq(&self, a: &Projective<F>, b: &Projective<F>) -> Result<Choice, Error> {
        Ok(self.open(a)?.ct_eq(self.field(), self.open(b)?))
    }

    /// `b` if `choice` is set, and `a` if not.
    pub fn select(
        &self,
        a: &Projective<F>,
        b: &Projective<F>,
        choice: Choice,
    ) -> Result<Projective<F>, Error> {
        Ok(self.seal(self.open(a)?.unless(self.field(), choice, self.open(b)?)))
    }

    /// `scalar·base`, by signed windows. The scalar is little-endian, of any public length.
    pub fn mul(&self, base: &Projective<F>, scalar: &[u8]) -> Result<Projective<F>, Error> {
        let (law, base) = (self.law(), self.open(base)?);
        Ok(self.seal(law.wiping(|| law.mul(base, scalar, 8 * scalar.len()))))
    }

    /// The same by Montgomery's ladder: slower than [`Self::mul`], but with no table and no inversion.
    pub fn mul_ladder(&self, base: &Projective<F>, scalar: &[u8]) -> Result<Projective<F>, Error> {
        let (law, base) = (self.law(), self.open(base)?);
        Ok(self.seal(law.wiping(|| law.ladder(base, scalar))))
    }
}

impl<F: FixedField> Copy for Projective<F> {}

impl<F: FixedField> fmt::Debug for Projective<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Projective").finish_non_exhaustive()
    }
}

/// Leaves the identity.
impl<F: FixedField> Zeroize for Projective<F> {
    fn zeroize(&mut self) {
        self.coordinates.zeroize();
    }
}
