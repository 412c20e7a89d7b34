//! The torsion over the algebraic closure, as Galois orbits.

use alloc::vec::Vec;

use super::ambient::Ambient;
use super::error::TorsionError;
use super::finder::Torsion;
use super::higher::{Higher, carry};
use super::rational::compare_classes;
use super::solver::{Leaf, Solver};
use super::system::Family;
use crate::field::Field;
use crate::poly::{ExtensionField, Meter, Poly};
use crate::{Class, Curve, Jacobian};

/// The highest order for which [`Torsion::geometric`] lists the classes.
pub const MAX_GEOMETRIC_ORDER: u32 = 7;

/// All the classes of one exact order over the algebraic closure. For a prime `n` they number
/// `n⁴ − 1`, unless `n` is the characteristic: then there are 0, `n − 1` or `n² − 1`.
#[derive(Clone, Debug)]
pub struct Geometric<F: Field, C: Ambient<Field = F> = Curve<F>> {
    orbits: Vec<Orbit<F, C>>,
}

impl<F: Field, C: Ambient<Field = F>> Geometric<F, C> {
    /// The Galois orbits, in a fixed order: those that double to a point last, and otherwise by
    /// degree, modulus and representative.
    pub fn orbits(&self) -> &[Orbit<F, C>] {
        &self.orbits
    }

    /// The degree, over the field of the curve, of the smallest field where all the classes are
    /// defined: the least common multiple of the degrees of the orbits.
    pub fn field_degree(&self) -> usize {
        self.orbits.iter().fold(1, |multiple, orbit| {
            let mut common = multiple;
            while common % orbit.degree() != 0 {
                common += multiple;
            }
            common
        })
    }
}

/// A class and its conjugates, over the smallest field where they are defined.
#[derive(Clone, Debug)]
pub struct Orbit<F: Field, C: Ambient<Field = F> = Curve<F>> {
    curve: C::Extended,
    divisors: Vec<<C::Extended as Ambient>::Class>,
    doubles_to_point: bool,
}

impl<F: Field, C: Ambient<Field = F>> Orbit<F, C> {
    /// The number of classes, which is also the degree of their field over that of the curve.
    pub fn degree(&self) -> usize {
        self.divisors.len()
    }

    /// The curve over the field of this orbit.
    pub fn curve(&self) -> &C::Extended {
        &self.curve
    }

    /// The first of the [`divisors`](Self::divisors).
    pub fn representative(&self) -> &<C::Extended as Ambient>::Class {
        &self.divisors[0]
    }

    /// The classes. Each is the [`conjugate`](ExtensionField::conjugate) of the one before.
    pub fn divisors(&self) -> &[<C::Extended as Ambient>::Class] {
        &self.divisors
    }

    /// Whether the classes have order 4 and double to a single point `(x − e, 0)` on the
    /// [model](Torsion::model). On a quintic that holds for 80 of the 240, and on a sextic for none.
    pub fn doubles_to_point(&self) -> bool {
        self.doubles_to_point
    }
}

impl<F: Field, C: Ambient<Field = F>> Torsion<'_, F, C> {
    /// All the classes of exact order `n` over the algebraic closure.
    ///
    /// # Errors
    ///
    /// [`TorsionError::UnsupportedOrder`] unless `n` is from 2 to [`MAX_GEOMETRIC_ORDER`].
    ///
    /// ```
    /// # use genus2::{Curve, crypto_bigint::U64, field::{PrimeField, Ring}};
    /// # use genus2::torsion::Torsion;
    /// let field = PrimeField::new(U64::from_u16(1009))?;
    /// let f = [652, 348, 758, 334, 265].map(|c| field.integer(c)); // f0 … f4
    /// let curve = Curve::new(field.clone(), f)?;
    /// let all = Torsion::new(&curve).geometric(3)?;
    /// assert_eq!(all.orbits().iter().map(|orbit| orbit.degree()).sum::<usize>(), 80);
    /// for orbit in all.orbits() {
    ///     assert!(orbit.curve().mul_vartime(orbit.representative(), &[3])?.is_identity());
    /// }
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    pub fn geometric(&self, n: u32) -> Result<Geometric<F, C>, TorsionError> {
        let (solver, meter) = (&self.solver, self.solver.meter);
        let plain = |classes: Vec<_>| classes.into_iter().map(|class| (class, false)).collect();
        let mut found = match n {
            2..=4 => solver.orbits(n, meter),
            5 | 7 => plain(Higher::new(&solver.jacobian).orbits(n, meter)?),
            6 => plain(solver.orbits_of_order_six()),
            _ => return Err(TorsionError::UnsupportedOrder(n)),
        };
        found.sort_by(|(a, a_doubles_to_point), (b, b_doubles_to_point)| {
            let [first, second] = [a, b].map(|class| class.jacobian().field().modulus());
            (a_doubles_to_point.cmp(b_doubles_to_point))
                .then_with(|| self.model().ring().compare(first, second))
                .then_with(|| compare_classes(a, b))
        });
        let orbits = found.iter().map(|(class, flag)| self.orbit(class, *flag)).collect();
        solver.finish()?;
        Ok(Geometric { orbits })
    }

    /// The orbits of order 3 up to this degree, and perhaps some more.
    pub(crate) fn small_thirds(
        mut self,
        most_degree: usize,
    ) -> Result<Geometric<F, C>, TorsionError> {
        self.solver.most_degree = most_degree;
        self.geometric(3)
    }

    /// The conjugates of a class of the model, over the field that it generates.
    fn orbit(&self, class: &Class<ExtensionField<F>>, doubles_to_point: bool) -> Orbit<F, C> {
        let field = class.jacobian().field();
        let typed = Jacobian::new(self.typed.equation().over(field));
        let first = typed.class_under(&self.to_typed.map(&|c| field.embed(c)), class);
        let conjugates = core::iter::successors(Some(first), |class| Some(class.conjugate()));
        let curve = C::Extended::from_jacobian(&typed);
        let divisors = conjugates.take(field.relative_degree()).map(|class| curve.import(class));
        Orbit { divisors: divisors.collect(), curve, doubles_to_point }
    }
}

impl<F: Field> Solver<'_, F> {
    /// One class from each orbit of order 6: the sums of those of order 2 and 3, in each compositum.
    fn orbits_of_order_six(&self) -> Vec<Class<ExtensionField<F>>> {
        let halves = self.orbits(2, self.meter.step(0, 8));
        let thirds = self.orbits(3, self.meter.step(1, 8));
        let mut sums = Vec::new();
        for (index, (third, _)) in thirds.iter().enumerate() {
            let (field, ring) = (third.jacobian().field(), third.jacobian().equation().ring());
            for (half, _) in &halves {
                let modulus = half.jacobian().field().modulus().coefficients();
                let modulus = ring.poly(modulus.iter().map(|c| field.embed(c)));
                for factor in ring.factor_product(&[modulus], Meter::SILENT) {
                    let (compositum, images) = field.adjoin(&factor.poly, &[field.generator()]);
                    let jacobian = Jacobian::new(self.jacobian.equation().over(&compositum));
                    sums.push(
                        enlarge(third, &jacobian, &images[0])
                            + enlarge(half, &jacobian, &images[1]),
                    );
                }
            }
            self.meter.part(2, 8, 8).step(index, thirds.len()).finish();
        }
        sums
    }

    /// One class from each orbit of order 2, 3 or 4, and whether it doubles to a point.
    pub(super) fn orbits(&self, n: u32, meter: Meter) -> Vec<(Class<ExtensionField<F>>, bool)> {
        let mut orbits = Vec::new();
        let mut keep = |family, leaves: Vec<Leaf<F>>| {
            for (branch, pair) in leaves {
                let extended = Jacobian::new(self.jacobian.equation().over(&branch.field));
                orbits.push((extended.class_of_pair(Some(&pair)), family == Family::HalvesOfPoint));
            }
        };
        if n == 3 {
            for (&family, meter) in self.equations.trisections().iter().zip([meter, Meter::SILENT])
            {
                keep(family, self.branches(family, meter));
            }
            return orbits;
        }
        let halvings = self.equations.halvings();
        for (index, &(family, halves)) in halvings.iter().enumerate() {
            // A quintic has twice as many pairs as points.
            let meter = meter.part(index, 2 * index + 1, 2 * halvings.len() - 1);
            if n == 2 {
                keep(family, self.branches(family, meter));
                continue;
            }
            let doubles = self.branches(family, meter.step(0, 16));
            let count = doubles.len();
            for (index, (double, _)) in doubles.into_iter().enumerate() {
                let meter = meter.part(1, 16, 16).step(index, count);
                keep(halves, self.complete(halves, double, meter));
            }
        }
        orbits
    }
}

/// A class over a larger field, in which the generator of its own is `image`.
fn enlarge<F: Field>(
    class: &Class<ExtensionField<F>>,
    jacobian: &Jacobian<ExtensionField<F>>,
    image: &Poly<F>,
) -> Class<ExtensionField<F>> {
    let (field, ring) = (jacobian.field(), jacobian.equation().ring());
    carry(class, jacobian, |c| {
        ring.evaluate(&ring.poly(c.coefficients().iter().map(|c| field.embed(c))), image)
    })
}
