//! One isogeny, over a field where its kernel and all else that it needs is rational.
//!
//! | From | To a Jacobian | To a product |
//! |---|---|---|
//! | a Jacobian | a [`Correspondence`] | two [`Cover`]s push a class forward |
//! | a product | two [`Cover`]s pull points back | a [`Matrix`] of elliptic isogenies |
//!
//! No codomain depends on a choice of generators or of roots: its equations are fixed by how its
//! differentials pull back. So they lie in any smaller field over which the kernel is stable, and
//! there they are the twist that is isogenous.

mod correspondence;
mod glue;
mod matrix;
mod thirds;
mod velu;

use alloc::vec::Vec;

pub(super) use correspondence::Correspondence;
pub(super) use glue::Frame;
use matrix::Matrix;
pub(super) use thirds::Thirds;

use super::cover::Cover;
use super::elliptic::{EllipticCurve, Point};
use super::product::{Product, ProductPoint};
use super::surface::{Surface, SurfacePoint};
use crate::field::{Field, limbs};
use crate::poly::{Poly, SplitMix};
use crate::{Class, Jacobian};

/// Whether the field has at least 256 elements. Then most points are not special for any formula.
pub(super) fn is_large<F: Field>(field: &F) -> bool {
    let p = field.characteristic();
    let bits = limbs::bits_vartime(p.as_ref());
    bits > 8
        || field.degree() > 5
        || u64::from(p.as_ref()[0].0 as u8).pow(field.degree() as u32) >= 256
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "which is larger depends on the field")]
pub(super) enum Map<F: Field> {
    Jacobians(Correspondence<F>),
    Split(Jacobian<F>, [Cover<F>; 2]),
    Glue(Jacobian<F>, [Cover<F>; 2]),
    Products(Matrix<F>),
}

/// A map, and for a product the monic line of its first curve's differential. That is irrational
/// exactly if Frobenius swaps the two curves.
pub(super) type Framed<F> = (Map<F>, Option<Poly<F>>);

impl<F: Field> Map<F> {
    /// The `(3, 3)`-isogeny of a Jacobian.
    pub(super) fn of_thirds(domain: &Jacobian<F>, thirds: Thirds<F>) -> Framed<F> {
        if let Some(correspondence) = Correspondence::of_thirds(domain, thirds.clone()) {
            return (Self::Jacobians(correspondence), None);
        }
        let [(first, line), (second, _)] = thirds.covers(domain.equation());
        (Self::Split(domain.clone(), [first, second]), Some(line))
    }

    /// The isogeny of a product whose kernel has these lines. The error is an irreducible
    /// polynomial whose root it needs.
    pub(super) fn of_product(
        curves: &[EllipticCurve<F>; 2],
        lines: &[&[Point<F>; 2]],
        frame: &Frame<F>,
    ) -> Result<Framed<F>, Poly<F>> {
        let degree = lines.len() as u32 - 1;
        let in_frame = |matrix| (Self::Products(matrix), Some(frame[0].clone()));
        let within = |side: usize| {
            lines
                .iter()
                .find_map(|line| Some(&line[side].as_ref().filter(|_| line[1 - side].is_none())?.0))
        };
        if let Some((first, second)) = within(0).zip(within(1)) {
            return Ok(in_frame(Matrix::diagonal(curves, degree, [first, second])));
        }
        let links: Vec<_> =
            lines.iter().filter_map(|[p, q]| Some([p.as_ref()?, q.as_ref()?])).collect();
        let linked = match degree {
            2 => Matrix::linked_by_isomorphism(curves, &links, frame)?
                .map(|(matrix, line)| (Self::Products(matrix), Some(line))),
            _ => Matrix::linked_by_degree_two(curves, &links).map(in_frame),
        };
        Ok(linked.unwrap_or_else(|| {
            let (jacobian, covers) = glue::glue(curves, &links, frame);
            (Self::Glue(jacobian, covers), None)
        }))
    }

    pub(super) fn codomain(&self) -> Surface<F> {
        match self {
            Self::Jacobians(correspondence) => correspondence.codomain.clone().into(),
            Self::Glue(jacobian, _) => jacobian.clone().into(),
            Self::Split(_, covers) => {
                Product::Rational(covers.each_ref().map(|cover| cover.curve.clone())).into()
            }
            Self::Products(matrix) => Product::Rational(matrix.codomain.clone()).into(),
        }
    }

    pub(super) fn dual(&self) -> Self {
        match self {
            Self::Jacobians(correspondence) => Self::Jacobians(correspondence.dual()),
            Self::Split(jacobian, covers) => Self::Glue(jacobian.clone(), covers.clone()),
            Self::Glue(jacobian, covers) => Self::Split(jacobian.clone(), covers.clone()),
            Self::Products(matrix) => Self::Products(matrix.dual()),
        }
    }

    /// The image of any point of the domain. The field must be [large enough](is_large).
    pub(super) fn image(&self, point: &SurfacePoint<F>) -> SurfacePoint<F> {
        match (self, point) {
            (Self::Jacobians(correspondence), SurfacePoint::Class(class)) => {
                correspondence.image(class).into()
            }
            (Self::Split(_, covers), SurfacePoint::Class(class)) => {
                ProductPoint::Rational(covers.each_ref().map(|cover| cover.push(class.pair()?)))
                    .into()
            }
            (
                Self::Glue(jacobian, covers),
                SurfacePoint::Product(ProductPoint::Rational(points)),
            ) => (pull(jacobian, &covers[0], &points[0]) + pull(jacobian, &covers[1], &points[1]))
                .into(),
            (Self::Products(matrix), SurfacePoint::Product(ProductPoint::Rational(points))) => {
                ProductPoint::Rational(matrix.image(points)).into()
            }
            _ => unreachable!("points are checked on the way in"),
        }
    }
}

/// The pull-back of any point. A special one is the difference of two others.
fn pull<F: Field>(jacobian: &Jacobian<F>, cover: &Cover<F>, point: &Point<F>) -> Class<F> {
    let usual = |point: &Point<F>| match point {
        Some((x, y)) => Some(jacobian.class_of_pair(Some(&cover.pull(
            jacobian.equation().completed(),
            x,
            y,
        )?))),
        None => Some(jacobian.identity()),
    };
    let mut rng = SplitMix::default();
    usual(point).unwrap_or_else(|| {
        loop {
            let shift = cover.curve.random(&mut rng);
            if let Some((a, b)) = usual(&cover.curve.add(point, &shift)).zip(usual(&shift)) {
                break a - b;
            }
        }
    })
}
