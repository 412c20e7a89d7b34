//! A surface over an extension of its field, where a product has two rational curves.

use alloc::vec::Vec;

use super::elliptic::{EllipticCurve, Point};
use super::maps::Frame;
use super::product::{Product, ProductPoint};
use super::surface::{Surface, SurfacePoint};
use crate::curve::{Equation, PointPair};
use crate::field::{Field, Ring};
use crate::poly::{ExtensionField, Poly, PolyRing, Polynomial};
use crate::{Class, Jacobian};

/// A point of a surface over an extension.
pub(super) type Lifted<F> = SurfacePoint<ExtensionField<F>>;

#[derive(Clone, Debug)]
pub(super) struct Lift<F: Field> {
    pub(super) below: Surface<F>,
    pub(super) above: Surface<ExtensionField<F>>,
    /// For conjugate curves, the image above of the generator of their field.
    pub(super) root: Option<Poly<F>>,
}

impl<F: Field> Lift<F> {
    /// The surface over `field`. Conjugate curves need the `root` there of their modulus.
    pub(super) fn new(
        below: &Surface<F>,
        field: &ExtensionField<F>,
        root: Option<Poly<F>>,
    ) -> Self {
        let embed = |c: &F::Element| field.embed(c);
        let curves = match (below, &root) {
            (Surface::Jacobian(jacobian), _) => {
                let above =
                    jacobian.base_change(field, embed).expect("an extension keeps a curve smooth");
                return Self { below: below.clone(), above: above.into(), root };
            }
            (Surface::Product(Product::Rational(curves)), _) => {
                curves.each_ref().map(|curve| curve.map(field, |c| Some(embed(c))))
            }
            (Surface::Product(Product::Conjugate(curves)), root) => curves
                .each_ref()
                .map(|curve| curve.map(field, |c| Some(evaluate(field, c, root.as_ref()?)))),
        };
        let curves = curves.map(|curve| curve.expect("conjugate curves come with a root"));
        Self { below: below.clone(), above: Product::Rational(curves).into(), root }
    }

    /// The surface over the least field that will do.
    pub(super) fn least(surface: &Surface<F>) -> Self {
        if let Surface::Product(Product::Conjugate([curve, _])) = surface {
            return Self::new(surface, curve.field(), Some(curve.field().generator()));
        }
        let ring = PolyRing::new(surface.field().clone());
        Self::new(surface, &ExtensionField::from_irreducible(&ring, ring.x()), None)
    }

    /// The surface below one that is known to descend. A product comes with a `root` if its curves
    /// are conjugate: an element of degree 2, which then generates their field.
    pub(super) fn descend(above: Surface<ExtensionField<F>>, root: Option<Poly<F>>) -> Self {
        let field = above.field();
        let (base, ring) = (field.base(), PolyRing::new(field.base().clone()));
        let below = || match (&above, &root) {
            (Surface::Jacobian(jacobian), _) => {
                let g = map_poly(&ring, jacobian.equation().completed(), &|c| field.to_base(c))?;
                Some(Jacobian::new(Equation::new_unchecked(&ring, g)).into())
            }
            (Surface::Product(Product::Rational(curves)), None) => {
                let [first, second] =
                    curves.each_ref().map(|curve| curve.map(base, |c| field.to_base(c)));
                Some(Product::Rational([first?, second?]).into())
            }
            (Surface::Product(Product::Rational([curve, _])), Some(t)) => {
                let conjugate = field.conjugate(t);
                let [norm, trace] =
                    [field.mul(t, &conjugate), field.add(t, &conjugate)].map(|c| field.to_base(&c));
                let modulus = ring.poly([norm?, base.neg(&trace?), base.one()]);
                let quadratic = ExtensionField::from_irreducible(&ring, modulus);
                Some(
                    Product::weil_restriction(curve.map(&quadratic, |c| express(&ring, c, t))?)
                        .ok()?
                        .into(),
                )
            }
            _ => None,
        };
        Self { below: below().expect("the codomain of a stable kernel descends"), above, root }
    }

    pub(super) fn field(&self) -> &ExtensionField<F> {
        self.above.field()
    }

    /// The curves above, unless this is a Jacobian.
    pub(super) fn curves(&self) -> Option<&[EllipticCurve<ExtensionField<F>>; 2]> {
        match &self.above {
            Surface::Product(Product::Rational(curves)) => Some(curves),
            _ => None,
        }
    }

    pub(super) fn frame(&self) -> Frame<ExtensionField<F>> {
        let (field, ring) = (self.field(), PolyRing::new(self.field().clone()));
        match &self.root {
            Some(t) => {
                [t.clone(), field.conjugate(t)].map(|t| ring.poly([field.neg(&t), field.one()]))
            }
            None => [ring.one(), ring.x()],
        }
    }

    /// The surface over the field with a root of the irreducible `h`, and that root. The elements
    /// that are `carried` become their images.
    pub(super) fn adjoin(
        &self,
        h: &Poly<ExtensionField<F>>,
        carried: &mut Vec<Poly<F>>,
    ) -> (Self, Poly<F>) {
        carried.extend(self.root.clone());
        let field;
        (field, *carried) = self.field().adjoin(h, carried);
        let new_root = carried.pop().expect("the root comes last");
        let root = self.root.as_ref().and_then(|_| carried.pop());
        (Self::new(&self.below, &field, root), new_root)
    }

    /// A point of the surface below, as one above.
    pub(super) fn up(&self, point: &SurfacePoint<F>) -> Lifted<F> {
        let field = self.field();
        let lifted = match point {
            SurfacePoint::Product(ProductPoint::Conjugate(points)) => {
                map_points::<ExtensionField<F>, ExtensionField<F>>(points, &|c| {
                    Some(evaluate(field, c, self.root.as_ref()?))
                })
                .map(|points| ProductPoint::Rational(points).into())
            }
            _ => map_point(point, &self.above, &|c| Some(field.embed(c))),
        };
        lifted.expect("points are checked on the way in")
    }

    /// A point of the surface above as one below, if it is rational.
    pub(super) fn down(&self, point: &Lifted<F>) -> Option<SurfacePoint<F>> {
        let (field, Some(t)) = (self.field(), &self.root) else {
            return map_point(point, &self.below, &|c| self.field().to_base(c));
        };
        let ring = PolyRing::new(field.base().clone());
        let points = points_of(point).filter(|_| self.frobenius(point) == *point)?;
        let points =
            map_points::<ExtensionField<F>, ExtensionField<F>>(points, &|c| express(&ring, c, t))?;
        Some(ProductPoint::Conjugate(points).into())
    }

    /// A point of the same surface over another field, whose generator has this `image` here.
    pub(super) fn carry(&self, from: &Self, image: &Poly<F>, point: &Lifted<F>) -> Lifted<F> {
        let embed = |c: &Poly<F>| evaluate(self.field(), c, image);
        self.apply(point, &embed, from.root.as_ref().map(embed) != self.root)
    }

    /// The image of a point under Frobenius.
    pub(super) fn frobenius(&self, point: &Lifted<F>) -> Lifted<F> {
        self.apply(point, &|c| self.field().conjugate(c), self.root.is_some())
    }

    /// Applies a map of fields to a point. It may swap the two curves.
    fn apply(
        &self,
        point: &Lifted<F>,
        map: &dyn Fn(&Poly<F>) -> Poly<F>,
        swaps: bool,
    ) -> Lifted<F> {
        let mut image = map_point(point, &self.above, &|c| Some(map(c))).expect("the map is total");
        if let (SurfacePoint::Product(ProductPoint::Rational(points)), true) = (&mut image, swaps) {
            points.reverse();
        }
        image
    }
}

/// The two points, unless this is a class.
pub(super) fn points_of<F: Field>(point: &SurfacePoint<F>) -> Option<&[Point<F>; 2]> {
    match point {
        SurfacePoint::Product(ProductPoint::Rational(points)) => Some(points),
        _ => None,
    }
}

/// `a(t)`, for a polynomial over the base.
pub(super) fn evaluate<F: Field>(field: &ExtensionField<F>, a: &Poly<F>, t: &Poly<F>) -> Poly<F> {
    a.coefficients()
        .iter()
        .rfold(field.zero(), |high, c| field.add(&field.mul(&high, t), &field.embed(c)))
}

/// The linear polynomial whose value at an irrational `t` is `a`, if there is one.
fn express<F: Field>(ring: &PolyRing<F>, a: &Poly<F>, t: &Poly<F>) -> Option<Poly<F>> {
    let (linear, constant) = ring.div_rem(a, t)?;
    (linear.deg() == 0 && constant.deg() == 0)
        .then(|| ring.poly([constant, linear].map(|c| ring.coefficient(&c, 0))))
}

/// A map from part of one field to another.
type Partial<'a, F, E> = &'a dyn Fn(&<F as Ring>::Element) -> Option<<E as Ring>::Element>;

fn map_poly<A, E: Field>(
    ring: &PolyRing<E>,
    a: &Polynomial<A>,
    map: &dyn Fn(&A) -> Option<E::Element>,
) -> Option<Poly<E>> {
    Some(ring.poly(a.coefficients().iter().map(map).collect::<Option<Vec<_>>>()?))
}

fn map_points<F: Field, E: Field>(
    points: &[Point<F>; 2],
    map: Partial<'_, F, E>,
) -> Option<[Point<E>; 2]> {
    let [p, q] = points.each_ref().map(|point| match point {
        Some((x, y)) => map(x).zip(map(y)).map(Some),
        None => Some(None),
    });
    Some([p?, q?])
}

fn map_class<F: Field, E: Field>(
    class: &Class<F>,
    target: &Jacobian<E>,
    map: Partial<'_, F, E>,
) -> Option<Class<E>> {
    let Some(PointPair { u, v }) = class.pair() else {
        return Some(target.identity());
    };
    let [u, v] = [u, v].map(|form| map_poly(target.equation().ring(), form, map));
    Some(target.class_of_reduced(Some(PointPair { u: u?, v: v? })))
}

/// The point of `target` with the images of these coordinates, if all have one.
fn map_point<F: Field, E: Field>(
    point: &SurfacePoint<F>,
    target: &Surface<E>,
    map: Partial<'_, F, E>,
) -> Option<SurfacePoint<E>> {
    Some(match point {
        SurfacePoint::Class(class) => map_class(class, target.jacobian()?, map)?.into(),
        _ => ProductPoint::Rational(map_points::<F, E>(points_of(point)?, map)?).into(),
    })
}
