//! Isogenies from a product to a product, as matrices of elliptic isogenies.
//!
//! A kernel in `E₁ × E₂` is either a product of two cyclic groups, or the graph of a map of the
//! `ℓ`-torsion that inverts the Weil pairing. By Kani's criterion, a graph leads to a product exactly
//! if that map comes from an isogeny `α` of degree `ℓ − 1`.

use core::array;

use super::glue::{Frame, Link, monomials};
use super::velu::Arrow;
use crate::field::{Field, Ring};
use crate::isogeny::elliptic::{EllipticCurve, Point};
use crate::isogeny::linear::{inverse, relation};
use crate::poly::Poly;

/// Row `i` holds the maps to curve `i` of the codomain.
type Rows<F> = [[Option<Arrow<F>>; 2]; 2];

#[derive(Clone, Debug)]
pub(in crate::isogeny) struct Matrix<F: Field> {
    domain: [EllipticCurve<F>; 2],
    pub(super) codomain: [EllipticCurve<F>; 2],
    forward: Rows<F>,
    backward: Rows<F>,
}

impl<F: Field> Matrix<F> {
    /// Two elliptic isogenies, whose kernels lie above these abscissas.
    pub(super) fn diagonal(
        curves: &[EllipticCurve<F>; 2],
        degree: u32,
        poles: [&F::Element; 2],
    ) -> Self {
        let [(first, [a, a_dual]), (second, [b, b_dual])] =
            [0, 1].map(|i| Arrow::quotient(&curves[i], degree, poles[i]));
        Self {
            domain: curves.clone(),
            codomain: [first, second],
            forward: [[Some(a), None], [None, Some(b)]],
            backward: [[Some(a_dual), None], [None, Some(b_dual)]],
        }
    }

    /// `(P + α̂Q, Q − αP)` on the domain itself, if an `α` of degree 2 links the points of order 3.
    pub(super) fn linked_by_degree_two(
        curves: &[EllipticCurve<F>; 2],
        links: &[Link<'_, F>],
    ) -> Option<Self> {
        let (ring, field) = (curves[0].ring(), curves[0].field());
        let [alpha, dual] = ring.roots(&curves[0].cubic()).ok()?.iter().find_map(|pole| {
            let (middle, [forward, backward]) = Arrow::quotient(&curves[0], 2, pole);
            let mut images = links.iter().map(|link| forward.image(field, &Some(link[0].clone())));
            let [(x, y), (other_x, _)] =
                [images.next()??, images.next()??].map(|(x, y)| (field.bind(x), field.bind(y)));
            let [target_x, target_y, other_target_x] =
                [&links[0][1].0, &links[0][1].1, &links[1][1].0].map(|c| field.bind(c.clone()));
            let square = (&target_x - other_target_x) * inverse(field, &(&x - other_x));
            let unit = target_y * inverse(field, &(y * &square));
            let shift = target_x - unit.square() * x;
            let [onto, back] = Arrow::isomorphism(field, &unit, &shift);
            let alpha = forward.then(&onto);
            let fits =
                |[p, q]: &Link<'_, F>| alpha.image(field, &Some((*p).clone())).as_ref() == Some(*q);
            let is_link = middle.moved(&unit, &shift).coefficients() == curves[1].coefficients()
                && links.iter().all(fits);
            is_link.then(|| [alpha, back.then(&backward)])
        })?;
        let one = || Some(Arrow::identity());
        Some(Self {
            domain: curves.clone(),
            codomain: curves.clone(),
            forward: [[one(), Some(dual.clone())], [Some(alpha.negated(field)), one()]],
            backward: [[one(), Some(dual.negated(field))], [Some(alpha), one()]],
        })
    }

    /// `P ± α̂Q`, if an isomorphism `α` links the points of order 2, with the line of the first
    /// curve's differential in the frame. The error is a polynomial whose root `α` needs.
    ///
    /// Frobenius may negate `α` or invert it. So each of the two copies of the first curve gets
    /// the equation that its line gives it, and an origin of abscissas that favours neither factor.
    pub(super) fn linked_by_isomorphism(
        curves: &[EllipticCurve<F>; 2],
        links: &[Link<'_, F>],
        frame: &Frame<F>,
    ) -> Result<Option<(Self, Poly<F>)>, Poly<F>> {
        let (ring, field) = (curves[0].ring(), curves[0].field());
        let [ones, first, second, _] = monomials(ring, links);
        let Some([shift, square, last]) = relation(ring, &[ones, first, second]) else {
            return Ok(None);
        };
        let [shift, square] = [shift, square].map(|c| -c * inverse(field, &last));
        let unit = field.sqrt(square.element()).into_option();
        let unit = unit.ok_or_else(|| ring.poly([(-&square).get(), field.zero(), field.one()]))?;

        let mut sides = [field.neg(&unit), unit]
            .map(|unit| (ring.add(&frame[0], &ring.scale(&frame[1], &unit)), unit));
        sides.sort_by(|a, b| ring.compare(&ring.monic(&a.0), &ring.monic(&b.0)));
        let [alpha, dual] = Arrow::isomorphism(field, &field.bind(sides[0].1.clone()), &shift);
        let origin = shift * inverse(field, &square.double());
        let [(sum_curve, [sum, from_sum]), (difference_curve, [difference, from_difference])] =
            sides.each_ref().map(|(line, _)| {
                let unit = field.bind(ring.coefficient(line, line.deg()));
                let shift = unit.square() * &origin;
                (curves[0].moved(&unit, &shift), Arrow::isomorphism(field, &unit, &shift))
            });
        let forward = [
            [sum.clone(), dual.then(&sum)],
            [difference.clone(), dual.then(&difference).negated(field)],
        ];
        let to_second = [from_sum.then(&alpha), from_difference.then(&alpha).negated(field)];
        let matrix = Self {
            domain: curves.clone(),
            codomain: [sum_curve, difference_curve],
            forward: forward.map(|row| row.map(Some)),
            backward: [[from_sum, from_difference], to_second].map(|row| row.map(Some)),
        };
        Ok(Some((matrix, ring.monic(&sides[0].0))))
    }

    pub(super) fn dual(&self) -> Self {
        let Self { domain, codomain, forward, backward } = self.clone();
        Self { domain: codomain, codomain: domain, forward: backward, backward: forward }
    }

    pub(super) fn image(&self, points: &[Point<F>; 2]) -> [Point<F>; 2] {
        array::from_fn(|row| {
            let curve = &self.codomain[row];
            let [p, q] =
                [0, 1].map(|i| self.forward[row][i].as_ref()?.image(curve.field(), &points[i]));
            curve.add(&p, &q)
        })
    }
}
