//! Products of elliptic curves, and their points.

use core::array;

use rand_core::Rng;

use super::elliptic::{EllipticCurve, Point};
use super::error::IsogenyError;
use crate::field::Field;
use crate::poly::{ExtensionField, Poly, PolyRing};

/// Two elliptic curves, as an abelian surface.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "which is larger depends on the field")]
pub enum Product<F: Field> {
    /// Both are defined over the field.
    Rational([EllipticCurve<F>; 2]),
    /// They are conjugate over the quadratic extension. Over the field itself, the surface is the
    /// Weil restriction of either.
    Conjugate([EllipticCurve<ExtensionField<F>>; 2]),
}

/// A point `(x, y)` on each curve of a [`Product`], or `None` for the point at infinity.
#[derive(Clone, Debug)]
pub enum ProductPoint<F: Field> {
    /// A point of a [`Product::Rational`].
    Rational([Option<(F::Element, F::Element)>; 2]),
    /// A point of a [`Product::Conjugate`]: two conjugate points, with coordinates in the extension.
    Conjugate([Option<(Poly<F>, Poly<F>)>; 2]),
}

impl<F: Field> Product<F> {
    /// The Weil restriction of a curve over a quadratic extension: the curve and its conjugate.
    ///
    /// # Errors
    ///
    /// [`IsogenyError::MalformedProduct`] if the extension has another degree.
    pub fn weil_restriction(curve: EllipticCurve<ExtensionField<F>>) -> Result<Self, IsogenyError> {
        let field = curve.field();
        let conjugate = curve.map(field, |c| Some(field.conjugate(c)));
        let conjugate = conjugate.filter(|_| field.relative_degree() == 2);
        Ok(Self::Conjugate([curve, conjugate.ok_or(IsogenyError::MalformedProduct)?]))
    }

    /// The sum and the product of the two `j`-invariants. They lie in the field, and name the pair
    /// of curves up to isomorphism over the algebraic closure.
    pub fn invariants(&self) -> [F::Element; 2] {
        fn symmetric<E: Field>(curves: &[EllipticCurve<E>; 2]) -> [E::Element; 2] {
            let (field, [a, b]) = (curves[0].field(), curves.each_ref().map(|e| e.j_invariant()));
            [field.add(&a, &b), field.mul(&a, &b)]
        }
        match self {
            Self::Rational(curves) => symmetric(curves),
            Self::Conjugate(curves) => {
                let ring = PolyRing::new(self.field().clone());
                symmetric(curves).map(|constant| ring.coefficient(&constant, 0))
            }
        }
    }

    pub(super) fn field(&self) -> &F {
        match self {
            Self::Rational(curves) => curves[0].field(),
            Self::Conjugate(curves) => curves[0].field().base(),
        }
    }

    /// Refuses curves that do not belong together. The variants are public, so they may not.
    pub(super) fn check(&self) -> Result<(), IsogenyError> {
        let is_sound = match self {
            Self::Rational([first, second]) => first.has_field_of(second),
            Self::Conjugate([first, _]) => Self::weil_restriction(first.clone())? == *self,
        };
        is_sound.then_some(()).ok_or(IsogenyError::MalformedProduct)
    }

    pub(super) fn contains(&self, point: &ProductPoint<F>) -> bool {
        match (self, point) {
            (Self::Rational(curves), ProductPoint::Rational(points)) => {
                (0..2).all(|i| curves[i].contains(&points[i]))
            }
            (Self::Conjugate([curve, _]), ProductPoint::Conjugate([first, _])) => {
                curve.contains(first) && with_conjugate(curve.field(), first.clone()) == *point
            }
            _ => false,
        }
    }

    pub(super) fn identity(&self) -> ProductPoint<F> {
        match self {
            Self::Rational(_) => ProductPoint::Rational([None, None]),
            Self::Conjugate(_) => ProductPoint::Conjugate([None, None]),
        }
    }

    /// The opposite of a point of this product.
    pub(super) fn neg(&self, point: &ProductPoint<F>) -> ProductPoint<F> {
        match (self, point) {
            (Self::Rational(curves), ProductPoint::Rational(p)) => {
                ProductPoint::Rational(array::from_fn(|i| curves[i].neg(&p[i])))
            }
            (Self::Conjugate(curves), ProductPoint::Conjugate(p)) => {
                ProductPoint::Conjugate(array::from_fn(|i| curves[i].neg(&p[i])))
            }
            _ => unreachable!("points are checked on the way in"),
        }
    }

    /// The sum of two points of this product.
    pub(super) fn add(&self, p: &ProductPoint<F>, q: &ProductPoint<F>) -> ProductPoint<F> {
        use ProductPoint::{Conjugate, Rational};
        match (self, p, q) {
            (Self::Rational(curves), Rational(p), Rational(q)) => {
                Rational(array::from_fn(|i| curves[i].add(&p[i], &q[i])))
            }
            (Self::Conjugate([curve, _]), Conjugate([p, _]), Conjugate([q, _])) => {
                with_conjugate(curve.field(), curve.add(p, q))
            }
            _ => unreachable!("points are checked on the way in"),
        }
    }

    pub(super) fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> ProductPoint<F> {
        match self {
            Self::Rational(curves) => {
                ProductPoint::Rational(curves.each_ref().map(|e| e.random(rng)))
            }
            Self::Conjugate([curve, _]) => with_conjugate(curve.field(), curve.random(rng)),
        }
    }
}

fn with_conjugate<F: Field>(
    field: &ExtensionField<F>,
    point: Point<ExtensionField<F>>,
) -> ProductPoint<F> {
    let conjugate = point.as_ref().map(|(x, y)| (field.conjugate(x), field.conjugate(y)));
    ProductPoint::Conjugate([point, conjugate])
}

/// The same equations in the same order. For isomorphism, compare [`Product::invariants`].
impl<F: Field> PartialEq for Product<F> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => a == b,
            (Self::Conjugate(a), Self::Conjugate(b)) => a == b,
            _ => false,
        }
    }
}

impl<F: Field> Eq for Product<F> {}

impl<F: Field> PartialEq for ProductPoint<F> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => a == b,
            (Self::Conjugate(a), Self::Conjugate(b)) => a == b,
            _ => false,
        }
    }
}

impl<F: Field> Eq for ProductPoint<F> {}
