//! The entry point, and the model on which it solves its equations.

use core::fmt;

use super::ambient::Ambient;
use super::solver::Solver;
use crate::curve::{Equation, Model, Transform};
use crate::field::Field;
use crate::{Class, Curve, Jacobian};

/// Finds the torsion of the Jacobian of one curve, which is a [`Curve`] or a [`Jacobian`].
pub struct Torsion<'a, F: Field, C = Curve<F>> {
    pub(super) ambient: &'a C,
    pub(super) solver: Solver<'a, F>,
    /// The Jacobian in which results are given.
    pub(super) typed: Jacobian<F>,
    /// The map to it from that of the solver.
    pub(super) to_typed: Transform<F>,
}

impl<'a, F: Field> Torsion<'a, F> {
    /// Prepares to work on `curve`. This computes nothing yet.
    pub fn new(curve: &'a Curve<F>) -> Self {
        Self::in_place(curve)
    }
}

impl<F: Field> Jacobian<F> {
    /// Prepares to find the torsion of this Jacobian. Classes come out in its own coordinates.
    ///
    /// ```
    /// use genus2::crypto_bigint::U64;
    /// use genus2::curve::Equation;
    /// use genus2::field::{PrimeField, Ring};
    /// use genus2::Jacobian;
    ///
    /// // y² + (x³ + x + 1)·y = −x⁴ + 2x² + x has no rational Weierstrass point modulo 101.
    /// let field = PrimeField::new(U64::from_u8(101))?;
    /// let poly = |list: &[i64]| list.iter().map(|&c| field.integer(c)).collect::<Vec<_>>();
    /// let equation = Equation::new(field.clone(), &poly(&[0, 1, 2, 0, -1]), &poly(&[1, 1, 0, 1]))?;
    /// let jacobian = Jacobian::new(equation);
    ///
    /// let group = jacobian.torsion().rational(3)?;
    /// assert_eq!(group.structure(), [3]);
    /// assert!(group.divisors().contains(&jacobian.class(&poly(&[1, 2, 1]), &poly(&[99, 98]))?));
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    pub fn torsion(&self) -> Torsion<'_, F, Self> {
        let Some(model) = Model::if_rooted(self.equation()) else {
            return Torsion::in_place(self);
        };
        let solver = Solver::new(model.curve().to_jacobian());
        let [_, to_typed] = model.transforms();
        Torsion { ambient: self, solver, typed: self.clone(), to_typed: to_typed.clone() }
    }
}

impl<'a, F: Field, C: Ambient<Field = F>> Torsion<'a, F, C> {
    /// For a canonical curve, or a sextic.
    fn in_place(ambient: &'a C) -> Self {
        let typed = ambient.to_jacobian();
        let to_typed = Transform::scaling(typed.field(), typed.field().one());
        Self { ambient, solver: Solver::new(typed.clone()), typed, to_typed }
    }

    /// Has `report` called often during each computation, with an estimate of the fraction done.
    /// Within one computation the fraction never falls, and on success it ends at 1.
    #[must_use]
    pub fn with_progress(mut self, report: &'a dyn Fn(f64)) -> Self {
        self.solver.meter = self.solver.meter.with_report(report);
        self
    }

    /// Has `stop` asked often during a long computation. Once it answers `true` it must keep doing
    /// so, and the computation ends with [`TorsionError::Stopped`](super::TorsionError::Stopped).
    #[must_use]
    pub fn with_stop(mut self, stop: &'a dyn Fn() -> bool) -> Self {
        self.solver.meter = self.solver.meter.with_stop(stop);
        self
    }

    /// The equation that the division polynomials belong to, and in whose coordinates classes are
    /// sorted. That is the canonical curve of [`Model::new`] if there is one. For a sextic without a
    /// root it is the equation as it was given.
    pub fn model(&self) -> &Equation<F> {
        self.solver.jacobian.equation()
    }

    /// A class of the [model](Self::model), as the caller writes it.
    pub(super) fn result(&self, class: &Class<F>) -> C::Class {
        self.ambient.import(self.typed.class_under(&self.to_typed, class))
    }
}

impl<F: Field, C: fmt::Debug> fmt::Debug for Torsion<'_, F, C> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Torsion").field("curve", self.ambient).finish_non_exhaustive()
    }
}
