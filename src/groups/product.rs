//! Constant-time multiples of any base, one at a time or in batches.

use crypto_bigint::U320;
use group::Group;
use subtle::Choice;

use super::multiply::windows::{self, Recoded};
use super::operators::operator;
use super::parameters::Class;
use super::vector::in_lanes;
use super::{AffinePoint, Error, Extent, Parameters, Point, Scalar, stack};
use crate::kummer::{Backend, Engine};

/// How many classes of a batch are on the stack at once.
pub(super) const BATCH: usize = 8;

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
        self.mul_on(Engine::detect(), || reduce_by_exponent::<G>(integer))
    }

    /// Multiplies each point by its scalar, in place and in constant time.
    ///
    /// With AVX-512 IFMA, each of eight lanes runs one multiplication, which is faster than `*` on
    /// each point.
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
    /// For one multiple, back ends differ on `jac1271` only.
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
        self.mul_on_backend(backend, || scalar.to_integer())
    }

    /// [`mul_le_bytes`](Self::mul_le_bytes) on a given back end.
    ///
    /// # Errors
    ///
    /// [`Error::Backend`] if this CPU cannot run it.
    pub fn mul_le_bytes_with(&self, integer: &[u8], backend: Backend) -> Result<Self, Error> {
        self.mul_on_backend(backend, || reduce_by_exponent::<G>(integer))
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
        Error::unless_equal(points.len(), scalars.len())?;
        stack::batch(engine, points.len()).wiping(|| {
            for (points, scalars) in points.chunks_mut(BATCH).zip(scalars.chunks(BATCH)) {
                let products = Self::products(engine, points, scalars);
                for (point, product) in points.iter_mut().zip(&products) {
                    point.coordinates = *product;
                }
            }
        });
        Ok(())
    }

    /// `Σ scalars[i]·points[i]`, in constant time. Only the length is public.
    ///
    /// # Errors
    ///
    /// [`crate::Error::LengthMismatch`].
    ///
    /// ```
    /// use genus2::groups::group::Group;
    /// use genus2::groups::jac1271::{Point, Scalar};
    ///
    /// let (g, h) = (Point::generator(), Point::hash_to_group(b"h", b"my protocol v1")?);
    /// let [value, blinding] = [12, 3456].map(Scalar::from);
    /// assert_eq!(Point::multiscalar_mul(&[value, blinding], &[g, h])?, g * value + h * blinding);
    /// # Ok::<(), genus2::groups::Error>(())
    /// ```
    pub fn multiscalar_mul(scalars: &[Scalar<G>], points: &[Self]) -> Result<Self, Error> {
        Self::multiscalar_mul_with(scalars, points, Backend::detect())
    }

    /// [`multiscalar_mul`](Self::multiscalar_mul) on a given back end.
    ///
    /// # Errors
    ///
    /// [`Error::Backend`] if this CPU cannot run it, and [`crate::Error::LengthMismatch`].
    pub fn multiscalar_mul_with(
        scalars: &[Scalar<G>],
        points: &[Self],
        backend: Backend,
    ) -> Result<Self, Error> {
        let engine = Engine::new(backend)?;
        Error::unless_equal(points.len(), scalars.len())?;
        let add = |sum: &mut _, term: &_| *sum = G::law().add(sum, term);
        stack::batch(engine, points.len())
            .wiping(|| Ok(Self::sum_of_products(engine, scalars, points, add)))
    }

    /// The constant-time products of equally many scalars and points, gathered by `add`.
    pub(super) fn sum_of_products(
        engine: Engine,
        scalars: &[Scalar<G>],
        points: &[Self],
        add: impl Fn(&mut Class<G>, &Class<G>),
    ) -> Self {
        let mut sum = None;
        for (points, scalars) in points.chunks(BATCH).zip(scalars.chunks(BATCH)) {
            for product in &Self::products(engine, points, scalars)[..points.len()] {
                match &mut sum {
                    Some(sum) => add(sum, product),
                    None => sum = Some(*product),
                }
            }
        }
        sum.map_or(Self::identity(), Self::new_unchecked)
    }

    /// The products of at most [`BATCH`] terms, and then padding.
    fn products(engine: Engine, points: &[Self], scalars: &[Scalar<G>]) -> [Class<G>; BATCH] {
        let (mut classes, mut integers) = ([points[0].coordinates; BATCH], [U320::ZERO; BATCH]);
        for (index, (point, scalar)) in points.iter().zip(scalars).enumerate() {
            (classes[index], integers[index]) = (point.coordinates, scalar.to_integer());
        }
        G::mul_batch(engine, &mut classes[..points.len()], &integers[..points.len()]);
        classes
    }

    /// The integer comes from a closure, so that it too is made on the stack that is wiped.
    fn mul_on(&self, engine: Engine, k: impl FnOnce() -> U320) -> Self {
        stack::SINGLE.wiping(|| self.mul_unwiped(engine, &k()))
    }

    fn mul_on_backend(&self, backend: Backend, k: impl FnOnce() -> U320) -> Result<Self, Error> {
        let engine = Engine::new(backend)?;
        stack::SINGLE.wiping(|| Ok(self.mul_unwiped(engine, &k())))
    }

    pub(super) fn mul_unwiped(&self, engine: Engine, k: &U320) -> Self {
        Self::new_unchecked(G::mul(engine, &self.coordinates, k))
    }
}

/// `k·base` by the complete law.
pub(super) fn mul_by_windows<G: Parameters, S: Recoded<G::Base>>(
    base: &Class<G>,
    k: S,
) -> Class<G> {
    let mut product = [*base];
    windows::mul(&G::law(), G::MODEL.field(), &mut product, &[k]);
    product[0]
}

/// The same for at most [`BATCH`] bases, in place. Lanes pay from three on.
pub(super) fn mul_batch_by_windows<G: Parameters, S: Recoded<G::Base>>(
    engine: Engine,
    bases: &mut [Class<G>],
    ks: &[U320],
    recode: impl Fn(&U320) -> S,
) {
    if engine.has_lanes() && bases.len() > 2 {
        let ks: [_; BATCH] = core::array::from_fn(|lane| recode(&ks[lane.min(ks.len() - 1)]));
        return in_lanes!(G, engine, |lanes| windows::mul(&G::law(), lanes, bases, &ks));
    }
    for (base, k) in bases.iter_mut().zip(ks) {
        *base = mul_by_windows::<G, S>(base, recode(k));
    }
}

/// An integer modulo the exponent of the Jacobian: `N`, or `2N` where there is a cofactor.
fn reduce_by_exponent<G: Parameters>(integer: &[u8]) -> U320 {
    let residue = Scalar::<G>::reduce_le_bytes(integer);
    if G::COFACTOR == 1 {
        return residue.to_integer();
    }
    residue.to_integer_with_parity(Choice::from(integer.first().map_or(0, |byte| byte & 1)))
}

operator!([G: Parameters, X: Extent] Mul::mul, MulAssign::mul_assign,
|point: &Point<G, X>, k: &Scalar<G>| -> Point<G, X> {
    point.mul_on(Engine::detect(), || k.to_integer())
});
operator!([G: Parameters, X: Extent] Mul::mul,
    |point: &AffinePoint<G, X>, k: &Scalar<G>| -> Point<G, X> { Point::from(point) * k });
operator!([G: Parameters, X: Extent] Mul::mul,
    |k: &Scalar<G>, point: &Point<G, X>| -> Point<G, X> { point * k });
operator!([G: Parameters, X: Extent] Mul::mul,
    |k: &Scalar<G>, point: &AffinePoint<G, X>| -> Point<G, X> { point * k });
