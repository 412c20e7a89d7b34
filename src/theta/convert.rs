//! Out of the theta model: a surface and its points as curves and their points.

use subtle::{Choice, CtOption};

use super::secret::Room;
use super::sextic::Sextic;
use super::splitting::Splitting;
use super::{Elliptic, EllipticPoint, Hyperelliptic, HyperellipticClass, Kummer, KummerPoint};
use crate::field::FixedField;
use crate::leak::Stack;

/// A product of elliptic curves with `N` of its points.
pub(super) type OnProduct<F, const N: usize> = ([Elliptic<F>; 2], [[EllipticPoint<F>; 2]; N]);

/// A curve of genus 2 with `N` of its classes.
pub(super) type OnJacobian<F, const N: usize> = (Hyperelliptic<F>, [HyperellipticClass<F>; N]);

impl<F: FixedField> Kummer<F> {
    /// This surface as two curves `y² = x³ + a₂x² + a₄x`, and some of its points on them.
    ///
    /// None for a Jacobian, and for curves that are conjugate over the quadratic extension. Also none
    /// if a point does not land on the curves, as one of another surface almost never does.
    pub fn to_product<const N: usize>(
        &self,
        points: &[KummerPoint<F>; N],
    ) -> CtOption<OnProduct<F, N>> {
        self.split(points, Choice::from(1))
    }

    /// This surface as the Jacobian of a curve, and some of its points as classes.
    ///
    /// None for a product. Also none if a point does not land on the curve, as one of another
    /// surface almost never does.
    pub fn to_jacobian<const N: usize>(
        &self,
        points: &[KummerPoint<F>; N],
    ) -> CtOption<OnJacobian<F, N>> {
        self.recover(points, Choice::from(1))
    }

    /// [`Self::to_product`], but none unless `valid` is set.
    pub(super) fn split<const N: usize>(
        &self,
        points: &[KummerPoint<F>; N],
        valid: Choice,
    ) -> CtOption<OnProduct<F, N>> {
        Stack::holding::<Room<F>>().wiping(|| {
            let (splitting, splits) = Splitting::new(&self.field, &self.identity);
            let (curves, points) = (splitting.curves(), points.map(|p| splitting.point(&p.0)));
            let holds = |[p, q]: &[_; 2]| curves[0].contains(p) & curves[1].contains(q);
            let valid = points.iter().fold(valid & splits, |all, point| all & holds(point));
            CtOption::new((curves, points), valid)
        })
    }

    /// [`Self::to_jacobian`], but none unless `valid` is set.
    pub(super) fn recover<const N: usize>(
        &self,
        points: &[KummerPoint<F>; N],
        valid: Choice,
    ) -> CtOption<OnJacobian<F, N>> {
        Stack::holding::<Room<F>>().wiping(|| {
            let (sextic, is_jacobian) = Sextic::new(&self.field, &self.identity);
            let (curve, classes) = (sextic.curve(), points.map(|point| sextic.class(&point.0)));
            let valid = classes.iter().fold(valid & is_jacobian, |all, c| all & curve.contains(c));
            CtOption::new((curve, classes), valid)
        })
    }
}
