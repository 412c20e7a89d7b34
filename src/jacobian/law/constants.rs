//! What the law reads of a quintic.

use crate::curve::{Curve, named::NamedCurve};
use crate::field::{Branchless, FixedField};

/// The group law of one curve, over a field or a vector of lanes.
pub(crate) struct Law<'r, R: Branchless> {
    pub(crate) ring: &'r R,
    /// `f₁ … f₄`, with `None` for zero. The law does not read `f₀`.
    pub(super) terms: [Option<R::Element>; 4],
    /// False only if `f` is known to have no root in the field.
    pub(super) has_root: bool,
}

impl<'r, F: FixedField> Law<'r, F> {
    #[inline(always)]
    fn new(field: &'r F, [_, f1, f2, f3, f4]: [F::Element; 5], has_root: bool) -> Self {
        let term = |c| (!field.is_zero_vartime(&c)).then_some(c);
        Self { ring: field, terms: [term(f1), term(f2), term(f3), term(f4)], has_root }
    }

    /// The law of a secret curve: no term is skipped.
    pub(crate) fn of_secret_curve(field: &'r F, [_, f1, f2, f3, f4]: [F::Element; 5]) -> Self {
        Self { ring: field, terms: [f1, f2, f3, f4].map(Some), has_root: true }
    }
}

impl<F: FixedField> Curve<F> {
    pub(crate) fn law(&self) -> Law<'_, F> {
        Law::new(self.field(), *self.coefficients(), true)
    }
}

impl<F: FixedField> NamedCurve<F> {
    #[inline(always)]
    pub(crate) fn law(&self) -> Law<'_, F> {
        Law::new(&self.field, self.f, self.has_root)
    }
}

impl<R: Branchless> Law<'_, R> {
    /// The same law over another ring, into which `embed` takes the coefficients.
    pub(crate) fn over<'s, S: Branchless>(
        &self,
        ring: &'s S,
        embed: impl Fn(R::Element) -> S::Element,
    ) -> Law<'s, S> {
        Law { ring, terms: self.terms.map(|term| term.map(&embed)), has_root: self.has_root }
    }
}
