//! A table for a base of the user's own.

use alloc::boxed::Box;
use core::fmt;

use group::Group;
use zeroize::Zeroize;

use super::fixed_base;
use super::odd_digits::COUNT;
use super::tables::{self, ROUNDS, Round, Table};
use crate::groups::operators::operator;
use crate::groups::vector::in_lanes;
use crate::groups::{Error, Parameters, Point, Scalar, stack};
use crate::kummer::{Backend, Engine};

/// Multiples of one base, from which `&table * scalar` needs no doubling.
///
/// Both building and multiplying are constant-time, and every sum uses the complete law. So the
/// base may be any element, even one that someone else chose. A table takes 56 KiB of the heap,
/// which it wipes when dropped.
///
/// It gains most on `generic128` and `bk128`. On `jac1271` the ladder is nearly as fast, and
/// without AVX-512 IFMA it is faster and is used instead.
///
/// ```
/// use genus2::groups::generic128::{BaseTable, Point, Scalar};
///
/// // A Pedersen commitment.
/// let h = BaseTable::new(&Point::hash_to_group(b"h", b"my protocol v1")?);
/// let (value, blinding) = (Scalar::from(12), Scalar::from(3456)); // Use a random blinding.
/// let commitment = Point::mul_base(&value) + &h * blinding;
/// assert_eq!(commitment - h.base() * blinding, Point::mul_base(&value));
/// # Ok::<(), genus2::groups::Error>(())
/// ```
#[derive(Clone)]
pub struct BaseTable<G: Parameters> {
    base: Point<G>,
    table: Box<Table>,
    /// For each digit, which of its entries are single points.
    points: [u16; COUNT],
}

impl<G: Parameters> BaseTable<G> {
    /// The table of `base`, at the cost of about 900 sums.
    pub fn new(base: &Point<G>) -> Self {
        let mut table = alloc::vec![Round::EMPTY; ROUNDS];
        let points =
            stack::SINGLE.wiping(|| tables::fill(&G::law(), &base.coordinates, &mut table));
        Self { base: *base, table: table.into(), points }
    }

    /// The base.
    pub fn base(&self) -> Point<G> {
        self.base
    }

    /// `self * scalar` on a given back end, for tests and benchmarks.
    ///
    /// # Errors
    ///
    /// [`Error::Backend`] if this CPU cannot run it.
    pub fn mul_with(&self, scalar: &Scalar<G>, backend: Backend) -> Result<Point<G>, Error> {
        let engine = Engine::new(backend)?;
        stack::table(engine).wiping(|| Ok(self.mul_unwiped(engine, scalar)))
    }

    fn mul_unwiped(&self, engine: Engine, scalar: &Scalar<G>) -> Point<G> {
        if G::HAS_LADDER && !engine.has_lanes() {
            return self.base.mul_unwiped(engine, &scalar.to_integer());
        }
        let (law, digits, table) = (G::law(), scalar.odd_digits(), (&*self.table, &self.points));
        let multiple =
            in_lanes!(G, engine, |lanes| fixed_base::mul_completely(&law, lanes, table, &digits));
        Point::new_unchecked(multiple.unless(
            law.ring,
            self.base.is_identity(),
            &self.base.coordinates,
        ))
    }
}

impl<G: Parameters> Drop for BaseTable<G> {
    fn drop(&mut self) {
        self.table.iter_mut().for_each(|round| round.0.zeroize());
        self.points.zeroize();
        self.base.zeroize();
    }
}

impl<G: Parameters> fmt::Debug for BaseTable<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BaseTable<{}>(..)", G::NAME)
    }
}

operator!([G: Parameters] Mul::mul, |table: &BaseTable<G>, k: &Scalar<G>| -> Point<G> {
    let engine = Engine::detect();
    stack::table(engine).wiping(|| table.mul_unwiped(engine, k))
});
operator!([G: Parameters] Mul::mul, |k: &Scalar<G>, table: &BaseTable<G>| -> Point<G> { table * k });
