//! The systems for `w² = g` with a sextic `g`, which needs no root.
//!
//! Here `u` is a quadratic form and `v` a cubic one, since a class may have points at infinity.
//! With `z = x − m` for a centre `m`, write `g = Σ Fi·zⁱ`. Order 2 is as on a quintic.

mod halves;
mod psi3;
mod thirds;

use super::system::{Equations, Step};
use crate::field::{Field, Ring};
use crate::poly::Poly;

impl<F: Field> Equations<F> {
    /// The linear form whose square is the nonzero quadratic form `square`, which has a double
    /// root. Its leading coefficient is one unknown.
    fn linear_root(&self, square: &Poly<F>, known: &[F::Element]) -> Result<Poly<F>, Step<F>> {
        let (ring, field) = (&self.ring, self.ring.field());
        let Some(leading) = known.first() else {
            return Err(Step::Solve(self.square_root(&ring.coefficient(square, square.deg()))));
        };
        let shift = field.mul(&ring.coefficient(&ring.monic(square), 1), &ring.one_half());
        let monic = if square.deg() == 2 { ring.poly([shift, field.one()]) } else { ring.one() };
        Ok(ring.scale(&monic, leading))
    }

    /// `c1² − 4·c0·c2`, for coefficients that are polynomials in the next unknown.
    fn discriminant(&self, coefficients: [Poly<F>; 3]) -> Poly<F> {
        let [c0, c1, c2] = coefficients.map(|c| self.ring.bind(c));
        (c1.square() - (c0 * c2).double().double()).get()
    }

    /// The `N` coefficients of `Σ formsᵢ·Tⁱ`, as polynomials in the unknown `T`.
    fn collect<const N: usize>(&self, forms: &[Poly<F>]) -> [Poly<F>; N] {
        let ring = &self.ring;
        core::array::from_fn(|i| ring.poly(forms.iter().map(|form| ring.coefficient(form, i))))
    }

    /// `Σ formsᵢ·valueⁱ`.
    fn combine(&self, forms: &[Poly<F>], value: &F::Element) -> Poly<F> {
        let ring = &self.ring;
        forms.iter().rfold(ring.zero(), |high, form| ring.add(&ring.scale(&high, value), form))
    }
}
