//! Solving the triangular systems, over the field and over its algebraic closure.

use alloc::vec;
use alloc::vec::Vec;

use super::error::TorsionError;
use super::system::{Equations, Family, Step, share};
use crate::Jacobian;
use crate::curve::PointPair;
use crate::field::{Field, Ring};
use crate::poly::{ExtensionField, Meter, Poly, PolyRing};

/// The systems of a monic quintic, or of a sextic.
pub(super) struct Solver<'a, F: Field> {
    pub(super) jacobian: Jacobian<F>,
    pub(super) equations: Equations<F>,
    pub(super) meter: Meter<'a>,
    /// Orbits of a larger degree may be left out.
    pub(super) most_degree: usize,
}

/// The unknowns of a system, and the class that they give.
pub(super) type Solution<F> = (Vec<<F as Ring>::Element>, PointPair<F>);

/// Values for the first unknowns of a system, up to conjugacy, in the field that they generate.
pub(super) struct Branch<F: Field> {
    pub(super) field: ExtensionField<F>,
    pub(super) known: Vec<Poly<F>>,
}

/// A complete branch, and the class that it gives.
pub(super) type Leaf<F> = (Branch<F>, PointPair<ExtensionField<F>>);

impl<F: Field> Solver<'_, F> {
    /// Ends a computation, whose result is incomplete if it was told to stop.
    pub(super) fn finish(&self) -> Result<(), TorsionError> {
        (!self.meter.is_stopped()).then(|| self.meter.finish()).ok_or(TorsionError::Stopped)
    }

    pub(super) fn new(jacobian: Jacobian<F>) -> Self {
        let equations = Equations::new(jacobian.equation());
        Self { equations, jacobian, meter: Meter::SILENT, most_degree: usize::MAX }
    }

    /// The rational solutions that begin with `known`.
    pub(super) fn solve(
        &self,
        family: Family,
        known: &[F::Element],
        meter: Meter,
    ) -> Vec<Solution<F>> {
        let equation = match self.equations.step(family, known) {
            Step::Class(class) => return vec![(known.to_vec(), class)],
            Step::Solve(equation) => equation,
        };
        let [own, rest] = share(meter, equation.deg());
        let roots = self.equations.ring.find_roots(&equation, own);
        let mut solutions = Vec::new();
        for (index, root) in roots.iter().enumerate() {
            let known = [known, core::slice::from_ref(root)].concat();
            solutions.extend(self.solve(family, &known, rest.step(index, roots.len())));
        }
        meter.finish();
        solutions
    }

    /// One solution from each Galois orbit of a family.
    pub(super) fn branches(&self, family: Family, meter: Meter) -> Vec<Leaf<F>> {
        let ring = &self.equations.ring;
        let Step::Solve(equation) = self.equations.step(family, &[]) else {
            unreachable!("every family has an unknown");
        };
        let mut factors = ring.factor_product(&[equation], meter.step(0, 4));
        factors.retain(|factor| factor.poly.deg() <= self.most_degree);
        let count = factors.len();
        let mut solutions = Vec::new();
        for (index, factor) in factors.into_iter().enumerate() {
            let field = ExtensionField::from_irreducible(ring, factor.poly);
            let branch = Branch { known: vec![field.generator()], field };
            solutions.extend(self.complete(family, branch, meter.part(1, 4, 4).step(index, count)));
        }
        solutions
    }

    /// One solution from each Galois orbit that continues `branch`.
    pub(super) fn complete(&self, family: Family, branch: Branch<F>, meter: Meter) -> Vec<Leaf<F>> {
        let equations = self.equations_over(&branch.field);
        let equation = match equations.step(family, &branch.known) {
            Step::Class(class) => return vec![(branch, class)],
            Step::Solve(equation) => equation,
        };
        let [own, rest] = share(meter, equation.deg());
        let factors = equations.ring.factor_product(&[equation], own);
        let mut solutions = Vec::new();
        for (index, factor) in factors.iter().enumerate() {
            let (field, known) = branch.field.adjoin(&factor.poly, &branch.known);
            let meter = rest.step(index, factors.len());
            solutions.extend(self.complete(family, Branch { field, known }, meter));
        }
        meter.finish();
        solutions
    }

    pub(super) fn equations_over(&self, field: &ExtensionField<F>) -> Equations<ExtensionField<F>> {
        let ring = PolyRing::new(field.clone());
        Equations {
            f: ring.poly(self.equations.f.coefficients().iter().map(|c| field.embed(c))),
            ring,
        }
    }
}
