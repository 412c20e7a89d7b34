//! Whether two points generate the kernel of an isogeny of principally polarised surfaces.

use super::elliptic::{EllipticCurve, Point};
use super::error::IsogenyError;
use super::linear::{inverse, relation};
use super::product::{Product, ProductPoint};
use super::surface::{Surface, SurfacePoint};
use crate::curve::{Equation, PointPair};
use crate::field::{Field, Ring, Value};
use crate::poly::{Poly, PolyRing};

/// Refuses a degree for which the field has no isogenies here.
pub(crate) fn check_degree<F: Field>(field: &F, degree: u32) -> Result<(), IsogenyError> {
    match degree {
        3 if field.is_zero_vartime(&field.integer(3)) => Err(IsogenyError::Characteristic3),
        2 | 3 => Ok(()),
        _ => Err(IsogenyError::UnsupportedDegree),
    }
}

/// The error for generators of the wrong order.
pub(super) fn wrong_shape(degree: u32) -> IsogenyError {
    if degree == 2 { IsogenyError::WrongShape } else { IsogenyError::WrongShapeInDegree3 }
}

/// Refuses two points of the surface unless they generate a group `Z/ℓ × Z/ℓ`.
pub(super) fn check_shape<F: Field>(
    surface: &Surface<F>,
    degree: u32,
    [p, q]: &[SurfacePoint<F>; 2],
) -> Result<(), IsogenyError> {
    let has_order =
        |p: &SurfacePoint<F>| !p.is_identity() && surface.times(degree, p).is_identity();
    let is_plane = has_order(p) && has_order(q) && p != q && *p != surface.opposite(q);
    is_plane.then_some(()).ok_or(wrong_shape(degree))
}

/// Whether the Weil pairing is trivial on the plane with these [lines](Surface::lines).
pub(super) fn is_isotropic<F: Field>(surface: &Surface<F>, lines: &[SurfacePoint<F>]) -> bool {
    use SurfacePoint::Product as Pair;
    match (surface, &lines[0], &lines[1]) {
        (Surface::Jacobian(jacobian), ..) => {
            let pairs = || lines.iter().filter_map(|line| line.class()?.pair());
            // Of three classes of order 2, some two share a Weierstrass point only if all do. Of
            // four of order 3, some two have no abscissa in common.
            let ring = jacobian.equation().ring();
            let mut couples = pairs().flat_map(|a| pairs().map(move |b| [a, b]));
            let apart = couples.find(|[a, b]| {
                a.u != b.u
                    && a.u.deg().max(b.u.deg()) == 2
                    && !ring.field().is_zero_vartime(&ring.resultant(&a.u, &b.u))
            });
            apart.is_some_and(|pairs| lines.len() == 3 || pair_to_one(jacobian.equation(), pairs))
        }
        (
            Surface::Product(Product::Rational(curves)),
            Pair(ProductPoint::Rational(p)),
            Pair(ProductPoint::Rational(q)),
        ) => pairings_cancel(curves, p, q),
        (
            Surface::Product(Product::Conjugate(curves)),
            Pair(ProductPoint::Conjugate(p)),
            Pair(ProductPoint::Conjugate(q)),
        ) => pairings_cancel(curves, p, q),
        _ => unreachable!("points are checked on the way in"),
    }
}

/// A class of order 3, as the identity `g = G² + λ·H³`. Its points are `H = 0`, `w = G`.
pub(super) struct Third<F: Field> {
    /// `G`.
    pub(super) cubic: Poly<F>,
    /// `H`.
    pub(super) quadratic: Poly<F>,
    pub(super) lambda: F::Element,
}

impl<F: Field> Third<F> {
    /// For the reduced pair of a class that is known to have order 3.
    pub(super) fn new(equation: &Equation<F>, PointPair { u, v }: &PointPair<F>) -> Self {
        let (ring, field, g) = (equation.ring(), equation.field(), equation.completed());
        // G = v + s·u is tangent to the curve at both points: 2v·s ≡ (g − v²)/u modulo u.
        let times_x = |form: &Poly<F>| ring.mul(form, &ring.x());
        let (twice, k) = (ring.double(v), ring.quotient(&ring.sub(g, &ring.square(v)), u));
        let vectors = [u.clone(), times_x(u), times_x(&times_x(u)), times_x(&twice), twice, k];
        let [.., s1, s0, last] =
            relation(ring, &vectors).expect("a class of order 3 has no Weierstrass point");
        let unit = -inverse(field, &last);
        let cubic = ring.add(v, &ring.mul(&ring.poly([s0, s1].map(|s| (s * &unit).get())), u));
        let lambda = ring.coefficient(&ring.sub(g, &ring.square(&cubic)), 3 * u.deg());
        Self { cubic, quadratic: u.clone(), lambda }
    }

    /// `λ` times the resultant of the forms `H` and `G − other`.
    fn value<'a>(&self, ring: &'a PolyRing<F>, other: &Self) -> Value<'a, F> {
        let (field, gap) = (ring.field(), ring.sub(&self.cubic, &other.cubic));
        let at_infinity = field.bind(ring.coefficient(&gap, 3));
        let resultant = match self.quadratic.deg() {
            0 => at_infinity.square(),
            1 => -at_infinity * field.bind(ring.resultant(&self.quadratic, &gap)),
            _ => field.bind(ring.resultant(&self.quadratic, &gap)),
        };
        resultant * field.bind(self.lambda.clone())
    }
}

/// For two classes of order 3 with no abscissa in common. The function `w − G` vanishes three times
/// on the points of its class, so the pairing is the ratio of the values of each on the other.
fn pair_to_one<F: Field>(equation: &Equation<F>, pairs: [&PointPair<F>; 2]) -> bool {
    let [a, b] = pairs.map(|pair| Third::new(equation, pair));
    a.value(equation.ring(), &b).get() == b.value(equation.ring(), &a).get()
}

/// Whether the Weil pairings on two curves are inverse to each other.
fn pairings_cancel<F: Field>(
    curves: &[EllipticCurve<F>; 2],
    p: &[Point<F>; 2],
    q: &[Point<F>; 2],
) -> bool {
    let [[a, b], [c, d]] = [0, 1].map(|i| pairing(&curves[i], &p[i], &q[i]));
    (a * c).get() == (b * d).get()
}

/// The Weil pairing of two points of order dividing 2 or 3, as a numerator and a denominator.
fn pairing<'a, F: Field>(
    curve: &'a EllipticCurve<F>,
    p: &Point<F>,
    q: &Point<F>,
) -> [Value<'a, F>; 2] {
    let field = curve.field();
    let one = || field.bind(field.one());
    let Some((p, q)) = p.as_ref().zip(q.as_ref()).filter(|(p, q)| p.0 != q.0) else {
        return [one(), one()];
    };
    // The tangent at a point of order 3 meets the curve there three times.
    let tangent_at = |(x, y): &(F::Element, F::Element), (x1, y1): &(F::Element, F::Element)| {
        Some(field.bind(field.sub(y1, y)) - curve.tangent(x, y)? * field.bind(field.sub(x1, x)))
    };
    [-tangent_at(p, q).unwrap_or_else(one), tangent_at(q, p).unwrap_or_else(one)]
}
