//! Constant-time multiples of any base, one at a time or in batches.

use crypto_bigint::U320;
use ff::PrimeField;
use subtle::Choice;
use zeroize::Zeroizing;

use super::bytes::write_integer;
use super::operators::operator;
use super::parameters::Class;
use super::{AffinePoint, Bytes, Error, Extent, Parameters, Point, Scalar};
use crate::jacobian::CompleteLaw;
use crate::jacobian::Coordinates;
use crate::kummer::{Backend, Engine};

/// How many classes of a batch are on the stack at once.
pub(super) const BATCH: usize = 64;

impl<G: Parameters, X: Extent> Point<G, X> {
    /// The multiple by a little-endian integer of any length. Only the length is public.
    ///
    /// ```
    /// use genus2::groups::group::Group;
    /// use genus2::groups::jac1271::{Point, Scalar};
    ///
    /// let g = Point::generator();
    /// assert_eq!(g.mul_le_bytes(&1000u64.to_le_bytes()), g * Scalar::from(1000));
    /// ```
    #[must_use]
    pub fn mul_le_bytes(&self, integer: &[u8]) -> Self {
        self.mul_on(Engine::detect(), reduce_by_exponent::<G>(integer))
    }

    /// Multiplies each point by its scalar, in place and in constant time.
    ///
    /// On `jac1271` with AVX-512 IFMA, each of eight lanes runs one multiplication, which is faster
    /// than `*` on each point.
    ///
    /// # Errors
    ///
    /// [`crate::Error::LengthMismatch`], which leaves the points as they were.
    ///
    /// ```
    /// use genus2::groups::group::Group;
    /// use genus2::groups::jac1271::{Point, Scalar};
    ///
    /// let g = Point::generator();
    /// let mut points = [g, -g];
    /// Point::mul_batch(&mut points, &[Scalar::from(2), Scalar::from(3)])?;
    /// assert_eq!(points[0] + points[1], -g);
    /// # Ok::<(), genus2::groups::Error>(())
    /// ```
    pub fn mul_batch(points: &mut [Self], scalars: &[Scalar<G>]) -> Result<(), Error> {
        Self::mul_batch_with(points, scalars, Backend::detect())
    }

    /// `self * scalar` on a given back end, for tests and benchmarks. `*` picks the fastest.
    ///
    /// Back ends differ on `jac1271` only.
    ///
    /// # Errors
    ///
    /// [`Error::Backend`] if this CPU cannot run it.
    ///
    /// ```
    /// use genus2::groups::group::Group;
    /// use genus2::groups::jac1271::{Point, Scalar};
    /// use genus2::kummer::Backend;
    ///
    /// let (g, k) = (Point::generator(), Scalar::from(1000));
    /// assert_eq!(g.mul_with(&k, Backend::Portable), Ok(g * k));
    /// ```
    pub fn mul_with(&self, scalar: &Scalar<G>, backend: Backend) -> Result<Self, Error> {
        Ok(self.mul_on(Engine::new(backend)?, scalar.to_integer()))
    }

    /// [`mul_le_bytes`](Self::mul_le_bytes) on a given back end.
    ///
    /// # Errors
    ///
    /// [`Error::Backend`] if this CPU cannot run it.
    pub fn mul_le_bytes_with(&self, integer: &[u8], backend: Backend) -> Result<Self, Error> {
        Ok(self.mul_on(Engine::new(backend)?, reduce_by_exponent::<G>(integer)))
    }

    /// [`mul_batch`](Self::mul_batch) on a given back end.
    ///
    /// # Errors
    ///
    /// [`Error::Backend`] if this CPU cannot run it, and [`crate::Error::LengthMismatch`].
    pub fn mul_batch_with(
        points: &mut [Self],
        scalars: &[Scalar<G>],
        backend: Backend,
    ) -> Result<(), Error> {
        let engine = Engine::new(backend)?;
        if points.len() != scalars.len() {
            return Err(crate::Error::LengthMismatch.into());
        }
        let mut classes = Zeroizing::new([Coordinates::identity(G::MODEL.field()); BATCH]);
        let mut integers = Zeroizing::new([U320::ZERO; BATCH]);
        for (points, scalars) in points.chunks_mut(BATCH).zip(scalars.chunks(BATCH)) {
            for (index, (point, scalar)) in points.iter().zip(scalars).enumerate() {
                (classes[index], integers[index]) = (point.coordinates, scalar.to_integer());
            }
            G::mul_batch(engine, &mut classes[..points.len()], &integers[..points.len()]);
            for (point, class) in points.iter_mut().zip(classes.iter()) {
                point.coordinates = *class;
            }
        }
        Ok(())
    }

    fn mul_on(&self, engine: Engine, k: U320) -> Self {
        Self::new_unchecked(G::mul(engine, &self.coordinates, &Zeroizing::new(k)))
    }
}

/// `k·base` by the complete law, for `k < N`.
pub(super) fn mul_by_windows<G: Parameters>(base: &Class<G>, k: &U320) -> Class<G> {
    let bytes = Zeroizing::new(write_integer::<Bytes<33>>(k));
    let law = G::law();
    law.wiping(|| law.mul(base, &bytes.0, Scalar::<G>::NUM_BITS as usize))
}

/// An integer modulo the exponent of the Jacobian: `N`, or `2N` where there is a cofactor.
fn reduce_by_exponent<G: Parameters>(integer: &[u8]) -> U320 {
    let residue = Zeroizing::new(Scalar::<G>::reduce_le_bytes(integer));
    if G::COFACTOR == 1 {
        return residue.to_integer();
    }
    residue.to_integer_with_parity(Choice::from(integer.first().map_or(0, |byte| byte & 1)))
}

operator!([G: Parameters, X: Extent] Mul::mul, MulAssign::mul_assign,
|point: &Point<G, X>, k: &Scalar<G>| -> Point<G, X> {
    point.mul_on(Engine::detect(), k.to_integer())
});
operator!([G: Parameters, X: Extent] Mul::mul,
    |point: &AffinePoint<G, X>, k: &Scalar<G>| -> Point<G, X> { Point::from(point) * k });
operator!([G: Parameters, X: Extent] Mul::mul,
    |k: &Scalar<G>, point: &Point<G, X>| -> Point<G, X> { point * k });
