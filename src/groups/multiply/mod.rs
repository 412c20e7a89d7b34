//! Multiples that are faster than `point * scalar`: of the generator or another fixed base, of many
//! points at once, and by `bk128`'s endomorphism.

#[cfg(feature = "alloc")]
mod base_table;
mod fixed_base;
mod glv;
#[cfg(feature = "alloc")]
mod handle;
#[cfg(feature = "alloc")]
mod jobs;
mod odd_digits;
#[cfg(feature = "alloc")]
mod pippenger;
#[cfg(feature = "alloc")]
mod pool;
mod public;
#[cfg(all(test, feature = "alloc"))]
mod small_groups;
pub(super) mod tables;
#[cfg(test)]
mod tests;
mod tuning;
#[cfg(feature = "alloc")]
mod twice;
pub(super) mod windows;

use group::Group;

#[cfg(feature = "alloc")]
pub use self::base_table::BaseTable;
pub(super) use self::glv::Parts;
use self::odd_digits::OddDigits;
use self::public::add_vartime;
use super::parameters::Class;
use super::vector::in_lanes;
use super::{Error, Extent, Parameters, Point, Scalar, stack};
use crate::kummer::{Backend, Engine};

impl<G: Parameters> Scalar<G> {
    /// The digits of the odd integer below `2N` that has this residue.
    fn odd_digits(&self) -> OddDigits {
        OddDigits::new(&self.to_integer_with_parity(1.into()))
    }
}

impl<G: Parameters, X: Extent> Point<G, X> {
    pub(super) fn mul_base_in_any_extent(scalar: &Scalar<G>) -> Self {
        let engine = Engine::detect();
        stack::table(engine)
            .wiping(|| Self::new_unchecked(Point::mul_base_unwiped(engine, scalar).coordinates))
    }
}

impl<G: Parameters> Point<G> {
    /// The multiple of the generator, in constant time.
    ///
    /// With the `precomputed-tables` feature it reads a table of 56 KiB, and without it this is
    /// `Point::generator() * scalar`.
    ///
    /// ```
    /// use genus2::groups::group::Group;
    /// use genus2::groups::jac1271::{Point, Scalar};
    ///
    /// assert_eq!(Point::mul_base(&Scalar::from(2)), Point::generator().double());
    /// ```
    pub fn mul_base(scalar: &Scalar<G>) -> Self {
        Self::mul_base_in_any_extent(scalar)
    }

    fn mul_base_unwiped(engine: Engine, scalar: &Scalar<G>) -> Self {
        Self::mul_base_by_table(engine, scalar)
            .unwrap_or_else(|| Self::generator().mul_unwiped(engine, &scalar.to_integer()))
    }

    fn mul_base_by_table(engine: Engine, scalar: &Scalar<G>) -> Option<Self> {
        let (law, table, digits) = (G::law(), G::TABLE?, scalar.odd_digits());
        in_lanes!(G, engine, |lanes| fixed_base::mul(&law, lanes, table, &digits))
            .map(Self::new_unchecked)
    }

    /// `a·G + b·point` for the generator `G` and public inputs, as in verifying a signature.
    ///
    /// On `jac1271` the time follows the length of `b`, so a short challenge is cheaper.
    ///
    /// ```
    /// use genus2::groups::group::Group;
    /// use genus2::groups::jac1271::{Point, Scalar};
    ///
    /// let (g, [two, three]) = (Point::generator(), [2, 3].map(Scalar::from));
    /// assert_eq!(Point::double_base_mul_vartime(&three, &two, &-g), g);
    /// ```
    pub fn double_base_mul_vartime(a: &Scalar<G>, b: &Scalar<G>, point: &Self) -> Self {
        Self::double_base_mul_on(Engine::detect(), a, b, point)
    }

    /// The table needs no doublings, so there are none for the two multiples to share.
    fn double_base_mul_on(engine: Engine, a: &Scalar<G>, b: &Scalar<G>, point: &Self) -> Self {
        let mut sum = G::mul_vartime(engine, &point.coordinates, &b.to_integer());
        let multiple = Self::mul_base_by_table_vartime(engine, a).unwrap_or_else(|| {
            G::mul_vartime(engine, &Self::generator().coordinates, &a.to_integer())
        });
        add_vartime::<G::Base, _, 1>(&G::law(), &mut sum, &multiple);
        Self::new_unchecked(sum)
    }

    fn mul_base_by_table_vartime(engine: Engine, scalar: &Scalar<G>) -> Option<Class<G>> {
        let (law, table, digits) = (G::law(), G::TABLE?, scalar.odd_digits());
        in_lanes!(G, engine, |lanes| fixed_base::mul_vartime(&law, lanes, table, &digits))
    }

    /// `Σ scalars[i]·points[i]`, for public inputs.
    ///
    /// With the `alloc` feature, all but the shortest sums use Pippenger's method, in at most 8 MB.
    ///
    /// # Errors
    ///
    /// [`crate::Error::LengthMismatch`].
    ///
    /// ```
    /// use genus2::groups::group::Group;
    /// use genus2::groups::jac1271::{Point, Scalar};
    ///
    /// let g = Point::generator();
    /// assert_eq!(Point::multiscalar_mul_vartime(&[3, 2].map(Scalar::from), &[g, -g])?, g);
    /// # Ok::<(), genus2::groups::Error>(())
    /// ```
    pub fn multiscalar_mul_vartime(scalars: &[Scalar<G>], points: &[Self]) -> Result<Self, Error> {
        Error::unless_equal(scalars.len(), points.len())?;
        Ok(Self::sum_vartime(Engine::detect(), scalars, points))
    }

    /// [`multiscalar_mul_vartime`](Self::multiscalar_mul_vartime) on a given back end.
    ///
    /// # Errors
    ///
    /// [`Error::Backend`] if this CPU cannot run it, and [`crate::Error::LengthMismatch`].
    pub fn multiscalar_mul_vartime_with(
        scalars: &[Scalar<G>],
        points: &[Self],
        backend: Backend,
    ) -> Result<Self, Error> {
        Error::unless_equal(scalars.len(), points.len())?;
        Ok(Self::sum_vartime(Engine::new(backend)?, scalars, points))
    }

    fn sum_vartime(engine: Engine, scalars: &[Scalar<G>], points: &[Self]) -> Self {
        #[cfg(feature = "alloc")]
        if points.len() >= G::many_terms(engine) {
            let piece = points.len().div_ceil(points.len().div_ceil(pippenger::MOST_TERMS));
            let pieces = scalars.chunks(piece).zip(points.chunks(piece));
            let sums = pieces.map(|(ks, points)| Self::pippenger_vartime(engine, ks, points));
            return sums.reduce(|a, b| a + b).unwrap_or_default();
        }
        if let ([k], [point]) = (scalars, points) {
            return Self::new_unchecked(G::mul_vartime(
                engine,
                &point.coordinates,
                &k.to_integer(),
            ));
        }
        let law = G::law();
        Self::sum_of_products(engine, scalars, points, |sum, term| {
            add_vartime::<G::Base, _, 1>(&law, sum, term);
        })
    }

    #[cfg(feature = "alloc")]
    fn pippenger_vartime(engine: Engine, scalars: &[Scalar<G>], points: &[Self]) -> Self {
        // Single points would all need the complete law, so their doubles take half the scalar.
        let is_point = |point: &Self| bool::from(point.coordinates.pair.is_point);
        let scalar = |(k, point): (&Scalar<G>, &Self)| {
            let k = if is_point(point) { k * <Scalar<G> as ff::PrimeField>::TWO_INV } else { *k };
            k.to_integer().to_le_bytes().into()
        };
        let ks: alloc::vec::Vec<_> = scalars.iter().zip(points).map(scalar).collect();
        let base = |point: &Self| if is_point(point) { point.double() } else { *point }.coordinates;
        let (curve, bases) = ((&G::law(), &G::MODEL.curve.f), points.iter().map(base));
        let shift = |class: &_, bits| G::shift(engine, class, bits);
        Self::new_unchecked(in_lanes!(G, engine, |lanes| {
            pippenger::sum_vartime(curve, lanes, &ks, bases, shift)
        }))
    }

    /// [`Self::mul_base`] on a back end of your choice, for tests and benchmarks.
    ///
    /// # Errors
    ///
    /// If this CPU cannot run the back end.
    pub fn mul_base_with(scalar: &Scalar<G>, backend: Backend) -> Result<Self, Error> {
        let engine = Engine::new(backend)?;
        stack::table(engine).wiping(|| Ok(Self::mul_base_unwiped(engine, scalar)))
    }
}
