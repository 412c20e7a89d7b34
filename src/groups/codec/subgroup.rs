//! Membership of the subgroup of odd order, by Legendre symbols.
//!
//! Where `f` splits and no class has order 4, that subgroup is `2·J`. It is the kernel of the
//! 2-descent map, which sends a class to the values `δ(e) = (−1)^deg(u)·u(e)` at the five roots `e`
//! of `f`, each modulo squares. Their product is a square, so any four decide.
//!
//! `δ(e)` is zero when the class holds the Weierstrass point over `e`, and then it is the value to
//! leave out. A class with two zeros has order 2, and the zero that remains refuses it.

use subtle::Choice;

use super::base_field::symbols;
use super::{BaseField, Model};
use crate::jacobian::Coordinates;

impl<F: BaseField> Model<F> {
    /// Four values that are all nonzero squares exactly if the class is in the subgroup, or `None`
    /// if every class is. They depend only on `u`.
    #[inline]
    pub(super) fn descent(&self, class: &Coordinates<F::Element>) -> Option<[F::Element; 4]> {
        let field = self.field();
        let [u1, u0, ..] = self.bind(&class.pair);
        // The weights of u1 and u0 are z² and z⁴, which are squares.
        let (one, scale) = (field.bind(field.one()), field.bind(class.z).square());
        let values = self.roots?.map(|root| {
            let e = field.bind(root) * scale;
            let value = ((e + u1) * e + u0).unless(class.pair.is_point, -(e + u1));
            value.unless(class.pair.is_identity, one)
        });
        let mut past_a_zero = Choice::from(0);
        Some(core::array::from_fn(|i| {
            past_a_zero |= values[i].zero_mask();
            values[i].unless(past_a_zero, values[i + 1]).get()
        }))
    }

    /// Whether a class is in the subgroup.
    pub(crate) fn in_subgroup(&self, class: &Coordinates<F::Element>) -> Choice {
        self.descent(class).map_or(Choice::from(1), |values| {
            let [a, b, c, d] =
                symbols(self.field(), self.field(), &values).map(|symbol| symbol.is_nonzero_square);
            a & b & c & d
        })
    }

    /// A homomorphism from the Jacobian onto the subgroup, so that uniform classes stay uniform.
    pub(crate) fn onto_subgroup(&self, class: &Coordinates<F::Element>) -> Coordinates<F::Element> {
        if self.roots.is_some() { self.curve.law().double(class) } else { *class }
    }
}
