//! The Galois orbits, checked by the group law over their own fields.

use genus2::Curve;
use genus2::field::{Field, Ring};
use genus2::poly::{Poly, PolyRing};
use genus2::torsion::{Orbit, Psi, Torsion};

use crate::common::{random_curve, rng, small_field};
use crate::{curve, multiples, order, orders, quadratic_field};

/// `∏ (T − c)` over the classes of an orbit, for `c = u1 + k·u0 + k²·v1 + k³·v0 + k⁴·u2`.
fn characteristic_polynomial<F: Field>(orbit: &Orbit<F>, k: &F::Element) -> Poly<F> {
    let field = orbit.curve().field();
    let ring = PolyRing::new(field.clone());
    let product = orbit.divisors().iter().fold(ring.one(), |product, class| {
        let ([u0, u1, u2], [v0, v1]) = (class.u(), class.v());
        let coordinates = [u1, u0, v1, v0, u2];
        let c = ring.evaluate(&ring.poly(coordinates.map(Clone::clone)), &field.embed(k));
        ring.mul(&product, &ring.sub(&ring.x(), &ring.constant(c)))
    });
    let coefficients = product.coefficients().iter().map(|c| field.to_base(c).unwrap());
    PolyRing::new(field.base().clone()).poly(coefficients)
}

fn orbit_product<'a, F: Field + 'a>(
    ring: &PolyRing<F>,
    orbits: impl Iterator<Item = &'a Orbit<F>>,
    k: &F::Element,
) -> Poly<F> {
    orbits.fold(ring.one(), |all, orbit| ring.mul(&all, &characteristic_polynomial(orbit, k)))
}

fn check_orbit<F: Field>(orbit: &Orbit<F>, n: u32) {
    let (curve, first) = (orbit.curve(), orbit.representative());
    let field = curve.field();
    assert!(PolyRing::new(field.base().clone()).is_irreducible(field.modulus()));
    assert_eq!(field.relative_degree(), orbit.degree());
    assert!(!orbit.divisors()[1..].contains(first), "the field is larger than it need be");
    for class in orbit.divisors() {
        assert_eq!(order(curve, class), Some(n));
    }
    let double = &multiples(curve, first)[1];
    assert_eq!(orbit.doubles_to_point(), n == 4 && double.degree() == 1);
}

fn check_curve<F: Field>(curve: &Curve<F>) {
    let (field, torsion) = (curve.field(), Torsion::new(curve));
    let ring = PolyRing::new(field.clone());
    for n in orders(curve) {
        let geometric = torsion.geometric(n).unwrap();
        let orbits = geometric.orbits();
        orbits.iter().for_each(|orbit| check_orbit(orbit, n));
        let count: usize = orbits.iter().map(Orbit::degree).sum();
        assert_eq!(count, [15, 80, 240][n as usize - 2], "order {n} on {curve:?}");

        let holds_all =
            |degree: &usize| orbits.iter().all(|orbit| degree.is_multiple_of(orbit.degree()));
        assert_eq!((1..).find(holds_all), Some(geometric.field_degree()));
        let rational = torsion.rational(n).unwrap();
        assert_eq!(
            orbits.iter().filter(|orbit| orbit.degree() == 1).count(),
            rational.orders().iter().filter(|&&order| order == n).count(),
        );

        // Both D and −D are listed, so each root of a division polynomial comes twice.
        let parts: &[_] = match n {
            2 => &[],
            3 => &[(Psi::Three, false, 40)],
            _ => &[(Psi::FourAbovePairs, false, 80), (Psi::FourAbovePoints, true, 40)],
        };
        for &(psi, above_point, degree) in parts {
            let psi = torsion.division_polynomial(psi).unwrap();
            assert_eq!(psi.degree(), Some(degree));
            let part = orbits.iter().filter(|orbit| orbit.doubles_to_point() == above_point);
            assert_eq!(orbit_product(&ring, part, &field.zero()), ring.square(&psi));
        }

        // In a large field a random linear form tells all the classes apart, whatever their fields.
        if field.characteristic().as_ref()[0].0 > 1 << 30 {
            let all = orbit_product(&ring, orbits.iter(), &field.random(&mut rng(0)));
            assert_eq!(ring.gcd(&all, &ring.derivative(&all)), ring.one());
        }
    }
}

#[test]
fn orbits_on_random_curves() {
    let mut rng = rng(1);
    for (p, count) in [(3, 12), (5, 12), (7, 8), (11, 4), (1009, 3), ((1 << 31) - 1, 4)] {
        let field = small_field(p);
        (0..count).for_each(|_| check_curve(&random_curve(&field, &mut rng)));
    }
    check_curve(&random_curve(&small_field((1 << 127) - 1), &mut rng));
}

#[test]
fn orbits_on_curves_with_many_automorphisms() {
    for p in [3, 7, 11, 13, 1009, (1 << 31) - 1] {
        for f in [[1, 0, 0, 0, 0], [0, -1, 0, 0, 0], [0, 1, 0, 0, 0]] {
            check_curve(&curve(&small_field(p), f));
        }
    }
    check_curve(&curve(&small_field(5), [0, -1, 0, 0, 0]));
    check_curve(&curve(&small_field(5), [1, -1, 0, 0, 0]));
}

/// These files hold the repeated points and the repeated roots.
#[test]
#[cfg(feature = "vectors")]
fn orbits_on_the_degenerate_known_curves() {
    use crate::common::vectors::{canonical, folder};

    let mut files = folder("torsion");
    files.retain(|(name, _)| name.starts_with("torsion/p1009_order"));
    assert!(!files.is_empty());
    files.iter().for_each(|(_, file)| check_curve(&canonical(file, small_field(1009))));
}

#[test]
fn orbits_over_quadratic_fields() {
    let mut rng = rng(2);
    for p in [3, 3, 5, 7, (1 << 31) - 1] {
        let field = quadratic_field(p);
        check_curve(&random_curve(&field, &mut rng));
        check_curve(&curve(&field, [0, -1, 0, 0, 0]));
    }
}
