//! Multiples that are faster than `point * scalar`: of the generator or another fixed base, of many
//! points at once, and by `bk128`'s endomorphism.

#[cfg(feature = "alloc")]
mod base_table;
mod fixed_base;
mod glv;
mod odd_digits;
#[cfg(feature = "alloc")]
mod pippenger;
#[cfg(feature = "alloc")]
mod pool;
mod public;
#[cfg(all(test, feature = "alloc"))]
mod small_groups;
mod tables;
#[cfg(test)]
mod tests;
pub(super) mod windows;

use group::Group;

#[cfg(feature = "alloc")]
pub use self::base_table::BaseTable;
pub(super) use self::glv::Parts;
use self::odd_digits::OddDigits;
use self::public::add_vartime;
use super::parameters::{Class, Internals};
use super::vector::in_lanes;
use super::{Bk128, Error, Extent, Generic128, Jac1271, Parameters, Point, Scalar, stack};
use crate::kummer::{self, Backend, Engine};

/// What differs between the groups in this module.
pub(crate) trait FastPaths: Internals {
    /// Multiples of the generator.
    #[cfg(feature = "precomputed-tables")]
    const TABLE: &'static tables::Table;

    /// Whether one multiplication runs on the Kummer surface.
    const HAS_LADDER: bool = false;

    /// The length from which Pippenger's method beats separate multiplications, by measurement.
    fn many_terms(engine: Engine) -> usize;

    /// `2^bits·class`, for `bits ≤ 250`.
    fn shift(_: Engine, class: &Class<Self>, bits: usize) -> Class<Self> {
        let law = Self::law();
        (0..bits).fold(*class, |class, _| law.double(&class))
    }
}

impl FastPaths for Jac1271 {
    #[cfg(feature = "precomputed-tables")]
    const TABLE: &'static tables::Table = &tables::JAC1271;
    const HAS_LADDER: bool = true;

    fn many_terms(engine: Engine) -> usize {
        if matches!(engine, Engine::Portable) { 12 } else { 25 }
    }

    fn shift(engine: Engine, class: &Class<Self>, bits: usize) -> Class<Self> {
        let mut power = [0; 32];
        power[bits / 8] = 1 << (bits % 8);
        kummer::mul(engine, class, &power[..=bits / 8])
    }
}

impl FastPaths for Generic128 {
    #[cfg(feature = "precomputed-tables")]
    const TABLE: &'static tables::Table = &tables::GENERIC128;

    fn many_terms(_: Engine) -> usize {
        2
    }
}

impl FastPaths for Bk128 {
    #[cfg(feature = "precomputed-tables")]
    const TABLE: &'static tables::Table = &tables::BK128;

    fn many_terms(engine: Engine) -> usize {
        if engine.has_lanes() { 9 } else { 4 }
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

    #[cfg(feature = "precomputed-tables")]
    fn mul_base_by_table(engine: Engine, scalar: &Scalar<G>) -> Option<Self> {
        let (law, digits) = (G::law(), OddDigits::of(scalar));
        in_lanes!(G, engine, |lanes| fixed_base::mul(&law, lanes, G::TABLE, &digits))
            .map(Self::new_unchecked)
    }

    #[cfg(not(feature = "precomputed-tables"))]
    fn mul_base_by_table(_: Engine, _: &Scalar<G>) -> Option<Self> {
        None
    }

    /// `a·G + b·point` for the generator `G` and public inputs, as in verifying a signature.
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
        let (law, mut sum) = (G::law(), point.mul_unwiped(engine, &b.to_integer()));
        #[cfg(feature = "precomputed-tables")]
        {
            let digits = OddDigits::of(a);
            let multiple = in_lanes!(G, engine, |lanes| fixed_base::mul_vartime(
                &law,
                lanes,
                G::TABLE,
                &digits
            ));
            if let Some(multiple) = multiple {
                add_vartime::<G::Base, _, 1>(&law, &mut sum.coordinates, &multiple);
                return sum;
            }
        }
        let multiple = Self::generator().mul_unwiped(engine, &a.to_integer());
        add_vartime::<G::Base, _, 1>(&law, &mut sum.coordinates, &multiple.coordinates);
        sum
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
            return pieces.map(|(ks, points)| Self::pippenger_vartime(engine, ks, points)).sum();
        }
        Self::sum_of_products(engine, scalars, points)
    }

    #[cfg(feature = "alloc")]
    fn pippenger_vartime(engine: Engine, scalars: &[Scalar<G>], points: &[Self]) -> Self {
        let padded = |scalar: &Scalar<G>| scalar.to_integer().to_le_bytes().into();
        let ks: alloc::vec::Vec<_> = scalars.iter().map(padded).collect();
        let (curve, bases) = ((&G::law(), &G::MODEL.curve.f), points.iter().map(|p| p.coordinates));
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
