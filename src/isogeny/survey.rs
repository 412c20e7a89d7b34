//! Every isotropic plane of the `ℓ`-torsion that Frobenius fixes.
//!
//! Frobenius acts on such a plane as an element of `GL₂(F₃)` or `GL₂(F₂)`, whose order is 1, 2, 3,
//! 4, 6 or 8. The plane is spanned by two points of that degree. On a Jacobian they come from the
//! small factors of the division polynomial. On a product, all the torsion is listed.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use super::elliptic::{EllipticCurve, Point};
use super::isotropy::is_isotropic;
use super::lift::{Lift, Lifted};
use super::product::ProductPoint;
use super::quadratics;
use super::surface::{Surface, SurfacePoint};
use crate::Jacobian;
use crate::field::{Field, Ring};
use crate::poly::{ExtensionField, Poly, PolyRing};

/// Two generators of a plane, over an extension.
#[derive(Clone, Debug)]
pub(super) struct Span<F: Field> {
    pub(super) lift: Lift<F>,
    pub(super) generators: [Lifted<F>; 2],
}

/// The planes of `J[3]`.
pub(super) fn thirds<F: Field>(jacobian: &Jacobian<F>) -> Vec<Span<F>> {
    let surface = Surface::from(jacobian.clone());
    let torsion = jacobian.torsion().small_thirds(8).expect("order 3 is supported");
    let mut spans = Vec::new();
    for degrees in [1..=2, 3..=3, 4..=4, 6..=6, 8..=8] {
        let mut orbits: Vec<_> =
            torsion.orbits().iter().filter(|orbit| degrees.contains(&orbit.degree())).collect();
        orbits.sort_by_key(|orbit| orbit.degree());
        let Some(largest) = orbits.last() else {
            continue;
        };
        let lift = Lift::new(&surface, largest.curve().field(), None);
        let ring = PolyRing::new(lift.field().clone());
        let mut points = Vec::new();
        for orbit in orbits {
            let modulus = quadratics::lift(&ring, orbit.curve().field().modulus());
            let image = ring.roots(&modulus).into_iter().flatten().next().expect("a subfield");
            let first = lift.carry(&lift, &image, &orbit.representative().clone().into());
            points.extend(
                iter::successors(Some(first), |point| Some(lift.frobenius(point)))
                    .take(orbit.degree()),
            );
        }
        spans.extend(planes(&lift, 3, points));
    }
    spans
}

/// The planes of a product.
pub(super) fn of_product<F: Field>(surface: &Surface<F>, degree: u32) -> Vec<Span<F>> {
    let mut lift = Lift::least(surface);
    loop {
        let [first, second] = lift.curves().expect("the surface is a product");
        match torsion(first, degree).and_then(|first| Ok((first, torsion(second, degree)?))) {
            Err(h) => lift = lift.adjoin(&h, &mut Vec::new()).0,
            Ok((first, second)) => {
                let pair = |p: &Point<ExtensionField<F>>, q: &Point<ExtensionField<F>>| {
                    ProductPoint::Rational([p.clone(), q.clone()]).into()
                };
                let points = second.iter().flat_map(|q| first.iter().map(move |p| pair(p, q)));
                return planes(&lift, degree, points.skip(1).collect());
            }
        }
    }
}

/// The points that `degree` kills, from zero on. The error is an irreducible polynomial whose root
/// they need.
fn torsion<F: Field>(curve: &EllipticCurve<F>, degree: u32) -> Result<Vec<Point<F>>, Poly<F>> {
    let (ring, field, cubic) = (curve.ring(), curve.field(), curve.cubic());
    // The points of order 3 are the flexes.
    let slope = ring.derivative(&cubic);
    let flexes =
        ring.sub(&ring.double(&ring.mul(&cubic, &ring.derivative(&slope))), &ring.square(&slope));
    let mut points = vec![None];
    for x in all_roots(ring, if degree == 2 { &cubic } else { &flexes })? {
        let square = ring.poly([field.neg(&ring.evaluate(&cubic, &x)), field.zero(), field.one()]);
        points.extend(all_roots(ring, &square)?.into_iter().map(|y| Some((x.clone(), y))));
    }
    Ok(points)
}

/// The distinct roots, or else a factor that has none.
fn all_roots<F: Field>(ring: &PolyRing<F>, a: &Poly<F>) -> Result<Vec<F::Element>, Poly<F>> {
    let root = |h: Poly<F>| {
        if h.deg() == 1 { Ok(ring.field().neg(&ring.coefficient(&h, 0))) } else { Err(h) }
    };
    ring.factor(a).into_iter().flatten().map(|factor| root(factor.poly)).collect()
}

/// The stable isotropic planes that two of these points of order `degree` span.
fn planes<F: Field>(lift: &Lift<F>, degree: u32, points: Vec<Lifted<F>>) -> Vec<Span<F>> {
    let surface = &lift.above;
    // Each line, as a point and its opposite.
    let mut lines: Vec<[Lifted<F>; 2]> = Vec::new();
    let index = |lines: &[[Lifted<F>; 2]], point: &SurfacePoint<_>| {
        lines.iter().position(|line| line.contains(point))
    };
    for point in points {
        if index(&lines, &point).is_none() {
            lines.push([point.clone(), surface.opposite(&point)]);
        }
    }
    let conjugates: Vec<_> =
        lines.iter().map(|[point, _]| index(&lines, &lift.frobenius(point))).collect();

    let mut spans = Vec::new();
    let mut is_spanned = vec![vec![false; lines.len()]; lines.len()];
    for (i, j) in (0..lines.len()).flat_map(|i| (i + 1..lines.len()).map(move |j| (i, j))) {
        if is_spanned[i][j] {
            continue;
        }
        let generators = [i, j].map(|line| lines[line][0].clone());
        let plane = surface.lines(degree, &generators);
        let members: Vec<_> = plane.iter().filter_map(|point| index(&lines, point)).collect();
        for &a in &members {
            members.iter().for_each(|&b| is_spanned[a][b] = true);
        }
        let is_stable =
            [i, j].iter().all(|&line| conjugates[line].is_some_and(|c| members.contains(&c)));
        if is_stable && is_isotropic(surface, &plane) {
            spans.push(Span { lift: lift.clone(), generators });
        }
    }
    spans
}
