//! The classes that elimination misses: single points, repeated points, and pairs that share `u`.
//!
//! Both points of such a class have `n·P = n·P̄`. Those are the branch points, and the points where
//! the curve of multiples is stationary. Most curves have none of the second kind.

use alloc::vec::Vec;

use super::elimination::Multiples;
use super::family::Family;
use crate::curve::Equation;
use crate::field::{Field, Ring};
use crate::poly::{ExtensionField, Meter, Poly, PolyRing};
use crate::torsion::count::elements;

const INDEX_PAIRS: [[usize; 2]; 6] = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];

/// The special classes with two finite points, or `None` if two of them share `x₁ + x₂` but not `u`.
pub(super) fn special<F: Field>(
    equation: &Equation<F>,
    curve: &Multiples<F>,
) -> Option<Vec<Family<F>>> {
    let (ring, field, g) = (equation.ring(), equation.field(), equation.completed());
    let factors = |a: Poly<F>| ring.factor_product(&[a], Meter::SILENT).into_iter().map(|f| f.poly);
    let velocity = curve.each_ref().map(|a| ring.derivative(a));
    let stationary = factors(common_minor(ring, ring.zero(), curve, &velocity))
        .filter(|factor| !ring.reduce(g, factor).is_zero())
        .fold(ring.one(), |product, factor| ring.mul(&product, &factor));
    let abscissas = ring.mul(&stationary, g);

    // The polynomial whose roots are the sums of a stationary abscissa and any of them.
    let count = stationary.deg() * abscissas.deg() + 1;
    let points: Vec<_> = elements(field).take(count).collect();
    let value = |s| ring.resultant(&stationary, &reflect(ring, &abscissas, s));
    let values: Vec<_> = points.iter().map(value).collect();
    let sums = ring.interpolate(&points, &values).filter(|_| points.len() == count)?;

    let mut families = Vec::new();
    for modulus in factors(sums) {
        let extension = ExtensionField::from_irreducible(ring, modulus.clone());
        let (above, s) = (PolyRing::new(extension.clone()), extension.generator());
        let lift = |a: &Poly<F>| above.poly(a.coefficients().iter().map(|c| extension.embed(c)));
        let here = curve.each_ref().map(|a| lift(&ring.reduce(a, &abscissas)));
        let there = here.each_ref().map(|a| reflect(&above, a, &s));
        let both = above.gcd(&lift(&abscissas), &reflect(&above, &lift(&abscissas), &s));
        let mut u = common_minor(&above, both, &here, &there);

        let mut keep = |u: &Poly<ExtensionField<F>>, pairs| {
            let form = [0, 1, 2].map(|i| above.coefficient(u, i));
            families.push(Family { modulus: modulus.clone(), form, pairs });
        };
        let meets_branch_point = |u: &Poly<ExtensionField<F>>| above.gcd(u, &lift(g)).deg() > 0;
        let centre = above.poly([extension.neg(&s), extension.integer(2)]);
        if above.reduce(&u, &centre).is_zero() {
            u = above.quotient(&u, &centre);
            if !meets_branch_point(&centre) {
                keep(&above.square(&centre), 1);
            }
        }
        match u.deg() {
            0 => {}
            2 => keep(&u, if meets_branch_point(&u) { 1 } else { 2 }),
            _ => return None,
        }
    }
    Some(families)
}

/// `a(s − x)`.
fn reflect<F: Field>(ring: &PolyRing<F>, a: &Poly<F>, s: &F::Element) -> Poly<F> {
    let terms = ring.translate(a, s).into_coefficients().into_iter().enumerate();
    ring.poly(terms.map(|(i, c)| if i % 2 == 0 { c } else { ring.field().neg(&c) }))
}

/// The factor of `bound` at whose roots `a` and `b` are proportional.
fn common_minor<F: Field>(
    ring: &PolyRing<F>,
    bound: Poly<F>,
    a: &Multiples<F>,
    b: &Multiples<F>,
) -> Poly<F> {
    let minor = |[i, j]: [usize; 2]| ring.sub(&ring.mul(&a[i], &b[j]), &ring.mul(&a[j], &b[i]));
    INDEX_PAIRS.into_iter().fold(bound, |gcd, indices| ring.gcd(&gcd, &minor(indices)))
}
