//! Sets of torsion classes, described by their polynomials `u`.

use alloc::vec::Vec;

use crate::field::{Field, Ring};
use crate::poly::{Meter, Modulus, Poly, PolyRing};

/// One quadratic form `u` for each root of a monic squarefree polynomial.
pub(super) struct Family<F: Field> {
    pub(super) modulus: Poly<F>,
    /// The coefficients of `u`, up to a common factor, as polynomials in the root.
    pub(super) form: [Poly<F>; 3],
    /// How many pairs `±D` of torsion lie above each `u`: one or two.
    pub(super) pairs: usize,
}

impl<F: Field> Family<F> {
    /// The monic forms at the roots in the field.
    pub(super) fn rational(&self, ring: &PolyRing<F>, meter: Meter) -> Vec<Poly<F>> {
        let form = |root| ring.monic(&ring.poly(self.form.iter().map(|c| ring.evaluate(c, root))));
        ring.find_roots(&self.modulus, meter).iter().map(form).collect()
    }

    /// For each Galois orbit of roots, its field and the coefficients of the monic form there.
    pub(super) fn orbits(
        &self,
        ring: &PolyRing<F>,
        meter: Meter,
    ) -> impl Iterator<Item = (Modulus<F>, Vec<Poly<F>>)> {
        let factors = ring.factor_product(core::slice::from_ref(&self.modulus), meter);
        factors.into_iter().map(|factor| {
            let field = Modulus::new(ring, factor.poly);
            let form = self.form.clone().map(|c| field.reduce(c));
            let leading = (0..3).rev().find_map(|i| Some((i, field.invert(&form[i])?)));
            let (degree, inverse) = leading.expect("the form of a class is not zero");
            let monic = form[..=degree].iter().map(|c| field.mul(c, &inverse)).collect();
            (field, monic)
        })
    }

    /// The product of `T − u1` over the pairs with `deg u = 2`.
    pub(super) fn division_polynomial(&self, ring: &PolyRing<F>, meter: Meter) -> Poly<F> {
        let finite = ring.quotient(&self.modulus, &ring.gcd(&self.modulus, &self.form[2]));
        if finite.deg() == 0 {
            return ring.one();
        }
        let power =
            |a: &Poly<F>, exponent| ring.pow_vartime(a, &[crypto_bigint::Limb(exponent as _)]);
        let algebra = Modulus::new(ring, finite);
        let [_, middle, leading] = self.form.clone().map(|c| algebra.reduce(c));
        let inverse = algebra.invert(&leading).expect("its roots have been removed");
        let recurrence = algebra.recurrence(&algebra.mul(&middle, &inverse));
        if recurrence.deg() == algebra.poly().deg() {
            return power(&recurrence, self.pairs);
        }
        // Some forms share u1. In each field of the algebra, the degrees tell how many.
        let affine = self.orbits(ring, meter).filter(|(_, u)| u.len() == 3);
        affine.fold(ring.one(), |product, (field, u)| {
            let minimal = field.recurrence(&u[1]);
            ring.mul(&product, &power(&minimal, self.pairs * field.poly().deg() / minimal.deg()))
        })
    }
}
