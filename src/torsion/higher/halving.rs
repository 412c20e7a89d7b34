//! Halves of a class.
//!
//! If `2E + D = 0`, a cubic `A − B·y` vanishes on `D` and twice on `E`, so `A² − B²·g = c·u_E²·u_D`.
//! Modulo `g` this says that `A/u_E` is a square root of `c·u_D`. Given such a root, `u_E` is the
//! quadratic whose product with it is only a cubic. The factor `c` matters up to squares.

use alloc::vec::Vec;

use crate::curve::PointPair;
use crate::field::{Field, Ring};
use crate::model::{Class, Jacobian};
use crate::poly::{ExtensionField, Modulus, Poly, SplitMix};

/// Halves classes on a curve of degree 6.
pub(super) struct Halving<'a, F: Field> {
    jacobian: &'a Jacobian<F>,
    /// For each irreducible factor of `g`: its field, and the residue that is 1 there and 0 elsewhere.
    places: Vec<(ExtensionField<F>, Poly<F>)>,
    non_square: F::Element,
}

impl<'a, F: Field> Halving<'a, F> {
    /// Takes the monic irreducible factors of `g`.
    pub(super) fn new(jacobian: &'a Jacobian<F>, factors: impl Iterator<Item = Poly<F>>) -> Self {
        let (ring, g) = (jacobian.equation().ring(), jacobian.equation().completed());
        let place = |factor: Poly<F>| {
            let others = ring.quotient(g, &factor);
            let (_, inverse, _) = ring.xgcd(&others, &factor);
            (ExtensionField::from_irreducible(ring, factor), ring.mul(&others, &inverse))
        };
        let non_square = ring.non_square(&mut SplitMix::default());
        Self { jacobian, places: factors.map(place).collect(), non_square }
    }

    /// One half of the class of two distinct finite points that are not branch points, if it has any.
    pub(super) fn half(&self, pair: &PointPair<F>) -> Option<Class<F>> {
        let equation = self.jacobian.equation();
        let (ring, field) = (equation.ring(), equation.field());
        let algebra = Modulus::new(ring, ring.monic(equation.completed()));
        [field.one(), self.non_square.clone()].iter().find_map(|c| {
            let square = ring.scale(&pair.u, c);
            let parts = self.places.iter().map(|(place, unit)| {
                let square = place.reduce(&square);
                let root = match place.relative_degree() {
                    1 => ring.constant(field.sqrt(square.leading()?).into_option()?),
                    _ => place.sqrt(&square).into_option()?,
                };
                Some(algebra.mul(&root, unit))
            });
            let parts = parts.collect::<Option<Vec<_>>>()?;
            (0..1 << (parts.len() - 1)).find_map(|signs: u32| {
                let root = parts.iter().enumerate().fold(ring.zero(), |sum, (i, part)| {
                    if (signs >> i) & 1 == 0 { ring.add(&sum, part) } else { ring.sub(&sum, part) }
                });
                self.half_from_root(&algebra, &root, pair)
            })
        })
    }

    /// The half that a root gives. Half of the roots give one of `P₁ − P₂` instead of `P₁ + P₂`.
    fn half_from_root(
        &self,
        algebra: &Modulus<F>,
        root: &Poly<F>,
        pair: &PointPair<F>,
    ) -> Option<Class<F>> {
        let (ring, field) = (self.jacobian.equation().ring(), self.jacobian.field());
        let columns = [0, 1, 2].map(|i| algebra.mul(root, &ring.monomial(i)));
        let [a, b] = [4, 5].map(|i| columns.each_ref().map(|c| field.bind(ring.coefficient(c, i))));
        let u =
            ring.poly([[1, 2], [2, 0], [0, 1]].map(|[i, j]| (&a[i] * &b[j] - &a[j] * &b[i]).get()));
        let cubic = algebra.mul(root, &u);
        // It must be B·v on the class.
        let on_class = ring.reduce(&cubic, &pair.u);
        let over_b = field.mul(pair.v.leading()?, &field.invert_vartime(on_class.leading()?)?);
        let v = ring.scale(&cubic, &field.neg(&over_b));
        (ring.scale(&on_class, &over_b) == pair.v)
            .then(|| self.jacobian.class_of_pair(Some(&PointPair { u, v })))
    }
}
