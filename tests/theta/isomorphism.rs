//! Whether two quintics with marked classes are the same, up to a change of coordinates.

use genus2::field::{FixedField, Ring};
use genus2::poly::{Poly, PolyRing};
use genus2::theta::Elliptic;
use genus2::{Curve, Divisor};

/// Whether one isomorphism over the field takes the first curve to the second, and each class to
/// its partner.
pub fn agree<F: FixedField>(
    (first, classes): (&Curve<F>, &[Divisor<F>]),
    (second, partners): (&Curve<F>, &[Divisor<F>]),
) -> bool {
    let (field, ring) = (first.field(), &PolyRing::new(first.field().clone()));
    let (f, g) = (first.polynomial(), second.polynomial());
    changes(ring, &f, &g).iter().any(|change| {
        let moved = substitute(ring, &f, 6, change);
        let scale = field.invert_vartime(moved.leading().unwrap()).unwrap();
        let Some(root) = field.sqrt(&scale).into_option().filter(|_| ring.monic(&moved) == g)
        else {
            return false;
        };
        [root, field.neg(&root)].iter().any(|root| {
            classes.iter().zip(partners).all(|(class, partner)| {
                if class.is_identity() {
                    return partner.is_identity();
                }
                let u = ring.monic(&substitute(ring, &ring.poly(*class.u()), 2, change));
                let v = ring.scale(&substitute(ring, &ring.poly(*class.v()), 3, change), root);
                (u.clone(), ring.rem(&v, &u).unwrap())
                    == (ring.poly(*partner.u()), ring.poly(*partner.v()))
            })
        })
    })
}

/// Substitutions `[x, z]` among which is every one that makes `f` a multiple of `g`: a root of `f`
/// goes to infinity, and an affine map follows.
fn changes<F: FixedField>(ring: &PolyRing<F>, f: &Poly<F>, g: &Poly<F>) -> Vec<[Poly<F>; 2]> {
    let field = ring.field();
    let inversions =
        ring.roots(f).unwrap().into_iter().map(|r| [ring.poly([field.one(), r]), ring.x()]);
    let mut changes = Vec::new();
    for change in inversions.chain([[ring.x(), ring.one()]]) {
        let moved = ring.monic(&substitute(ring, f, 6, &change));
        for affine in affine_maps(ring, &moved, g) {
            changes.push(
                change
                    .each_ref()
                    .map(|form| substitute(ring, form, 1, &[affine.clone(), ring.one()])),
            );
        }
    }
    changes
}

/// Candidates for an `a·x + b` at which the monic quintic `f` is a multiple of `g`.
fn affine_maps<F: FixedField>(ring: &PolyRing<F>, f: &Poly<F>, g: &Poly<F>) -> Vec<Poly<F>> {
    let field = ring.field();
    let Some(fifth) = field.invert_vartime(&field.integer(-5)) else {
        let elements = crate::common::all_elements(field);
        let pairs = elements.iter().flat_map(|b| elements.iter().map(|a| ring.poly([*b, *a])));
        return pairs.filter(|map| map.degree() == Some(1)).collect();
    };
    // The map takes the mean of the roots to the mean, and scales the terms around it.
    let means = [f, g].map(|f| field.mul(&ring.coefficient(f, 4), &fifth));
    let (f, g) = (ring.translate(f, &means[0]), ring.translate(g, &means[1]));
    let index = (0..4).rfind(|&i| ring.coefficient(&g, i) != field.zero()).unwrap();
    let mut binomial = vec![field.zero(); 6 - index];
    (binomial[0], binomial[5 - index]) =
        (field.neg(&ring.coefficient(&f, index)), ring.coefficient(&g, index));
    let scales =
        ring.roots(&ring.poly(binomial)).unwrap().into_iter().filter(|a| *a != field.zero());
    scales.map(|a| ring.poly([field.sub(&means[0], &field.mul(&a, &means[1])), a])).collect()
}

fn substitute<F: FixedField>(
    ring: &PolyRing<F>,
    form: &Poly<F>,
    degree: usize,
    [x, z]: &[Poly<F>; 2],
) -> Poly<F> {
    (0..=degree).fold(ring.zero(), |sum, i| {
        let factors = (0..degree).map(|n| if n < i { x } else { z });
        let constant = ring.constant(ring.coefficient(form, i));
        ring.add(&sum, &factors.fold(constant, |term, factor| ring.mul(&term, factor)))
    })
}

/// An affine point, or the identity.
pub type Affine<F> = Option<(<F as Ring>::Element, <F as Ring>::Element)>;

/// The same question for elliptic curves with marked points.
pub fn agree_elliptic<F: FixedField>(
    (first, points): (&Elliptic<F>, &[Affine<F>]),
    (second, partners): (&Elliptic<F>, &[Affine<F>]),
) -> bool {
    let (field, ring) = (first.field(), &PolyRing::new(first.field().clone()));
    let [f, g] =
        [first, second].map(|e| ring.poly(e.coefficients().iter().copied().chain([field.one()])));
    // By x ↦ c²·x + d a root goes to a root, and the slope there is multiplied by c⁴.
    let (roots, others) = (ring.roots(&f).unwrap(), ring.roots(&g).unwrap());
    let slope = |f: &Poly<F>, x: &F::Element| ring.evaluate(&ring.derivative(f), x);
    others.iter().any(|other| {
        let zero = field.zero();
        let quartic =
            ring.poly([field.neg(&slope(&g, other)), zero, zero, zero, slope(&f, &roots[0])]);
        ring.roots(&quartic).unwrap().into_iter().any(|c| {
            let [c, root, other] = [c, roots[0], *other].map(|a| field.bind(a));
            let shift = other - c.square() * root;
            let change = [ring.poly([shift.get(), c.square().get()]), ring.one()];
            let map = |(x, y)| {
                ((c.square() * field.bind(x) + shift).get(), (c.square() * c * field.bind(y)).get())
            };
            ring.monic(&substitute(ring, &g, 3, &change)) == f
                && points.iter().zip(partners).all(|(point, partner)| point.map(map) == *partner)
        })
    })
}
