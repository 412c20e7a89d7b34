//! The entry point for public data, against the slow route alone.

use std::collections::BTreeMap;

use genus2::curve::Model;
use genus2::field::{Field, Ring};
use genus2::isogeny::{
    EllipticCurve, IsogenyError, Product, ProductPoint, Quotient, Route, Surface, SurfacePoint,
};
use genus2::theta::Elliptic;
use rand_chacha::ChaCha8Rng;
use rand_core::Rng;

use crate::common::rng;
use crate::isomorphism::{agree, agree_elliptic};
use crate::quadratic_field;

type Fp2 = genus2::field::QuadraticField<crate::Small>;
type Marked<'a> = (&'a Surface<Fp2>, &'a [SurfacePoint<Fp2>]);

/// Whether two surfaces with marked points are the same. Where one has no root or no rational
/// factor, the invariants and the orders of the points must do.
fn same(a: Marked, b: Marked) -> bool {
    let models = [a, b].map(|(surface, points)| {
        let model = Model::new(surface.jacobian()?.equation().clone()).ok()?;
        let divisor = |point: &SurfacePoint<Fp2>| {
            let pair = point.class().unwrap().mumford();
            model.divisor_of_degree(&pair.u, &pair.v, pair.degree).unwrap()
        };
        Some((model.curve().clone(), points.iter().map(divisor).collect::<Vec<_>>()))
    });
    if let [Some(a), Some(b)] = &models {
        return agree((&a.0, &a.1), (&b.0, &b.1));
    }
    let factor = |(surface, points): Marked, n: usize| {
        let Surface::Product(Product::Rational(curves)) = surface else { return None };
        let points = points.iter().map(|point| match point {
            SurfacePoint::Product(ProductPoint::Rational(point)) => point[n],
            _ => unreachable!(),
        });
        Some((Elliptic::from(&curves[n]), points.collect::<Vec<_>>()))
    };
    if let [Some(a0), Some(a1), Some(b0), Some(b1)] =
        &[(a, 0), (a, 1), (b, 0), (b, 1)].map(|(s, n)| factor(s, n))
    {
        let same = |a: &(_, Vec<_>), b: &(_, Vec<_>)| agree_elliptic((&a.0, &a.1), (&b.0, &b.1));
        return (same(a0, b0) && same(a1, b1)) || (same(a0, b1) && same(a1, b0));
    }
    let orders = |(surface, points): Marked| -> Vec<_> {
        points[..2].iter().map(|p| order(surface, p)).collect()
    };
    a.0.invariants() == b.0.invariants() && orders(a) == orders(b)
}

fn order(surface: &Surface<Fp2>, point: &SurfacePoint<Fp2>) -> usize {
    let multiples = std::iter::successors(Some(point.clone()), |sum| surface.add(sum, point).ok());
    1 + multiples.take_while(|multiple| !multiple.is_identity()).count()
}

/// A curve with all of its 4-torsion rational if `wide`, and else all of its 2-torsion, with its order.
fn curve(field: &Fp2, wide: bool, rng: &mut ChaCha8Rng) -> (EllipticCurve<Fp2>, usize) {
    loop {
        let [a, b] = [(); 2].map(|()| field.random(rng));
        let halves = [a, b, field.sub(&a, &b)].iter().all(|c| bool::from(field.is_square(c)));
        let coefficients = [field.zero(), field.mul(&a, &b), field.add(&a, &b)];
        if let (Ok(curve), true) =
            (EllipticCurve::new(field.clone(), coefficients), halves || !wide)
        {
            let secret = Elliptic::from(&curve);
            let lifts = crate::common::all_elements(field)
                .into_iter()
                .filter(|x| secret.lift(x).is_some().into());
            return (curve, 2 * lifts.count() - 2);
        }
    }
}

/// Compares the two ways on a random pair of equal order `2^k`, and returns the quotient.
fn compare(
    domain: &Surface<Fp2>,
    odd_part: usize,
    tally: &mut BTreeMap<(&str, u32), usize>,
    rng: &mut ChaCha8Rng,
) -> Option<Surface<Fp2>> {
    let [a, b] = [(); 2].map(|()| {
        let point = domain.mul_vartime(&domain.random(rng), &odd_part.to_le_bytes()).unwrap();
        let doubles = std::iter::successors(Some(point), |a| domain.add(a, a).ok());
        doubles.take_while(|multiple| !multiple.is_identity()).collect::<Vec<_>>()
    });
    let k = a.len().min(b.len()).min(1 + rng.next_u32() as usize % 4);
    let (p, q, k) = (a.get(a.len() - k)?, b.get(b.len() - k)?, k as u32);
    let points = [domain.random(rng), domain.random(rng), p.clone(), domain.identity()];
    let (quotient, route) =
        (Quotient::new(domain, p, q, k, &points), Route::generated_by(domain, p, q, 2, k));
    assert_eq!(quotient.as_ref().err(), route.as_ref().err());
    let (quotient, route) = quotient.ok().zip(route.ok())?;

    let expected = points.map(|point| route.image(&point).unwrap());
    let between = route.steps().iter().skip(1).all(|step| step.domain().jacobian().is_some());
    let outcome = match (domain.jacobian(), quotient.codomain()) {
        _ if quotient.route().is_some() => {
            assert!(quotient.codomain() == route.codomain() && quotient.images() == expected);
            if between { "slow, straight" } else { "slow, through a product" }
        }
        (None, Surface::Product(_)) => "product to product",
        (None, _) => "product to Jacobian",
        (_, Surface::Product(_)) => "Jacobian to product",
        _ => "Jacobian to Jacobian",
    };
    if quotient.route().is_none() {
        assert!(
            between
                && same((quotient.codomain(), quotient.images()), (route.codomain(), &expected))
        );
    } else if between && domain.jacobian().is_none() {
        // The fast chain leaves a product only these cases.
        let conjugate = matches!(route.codomain(), Surface::Product(Product::Conjugate(_)));
        let from_conjugate = matches!(domain, Surface::Product(Product::Conjugate(_)));
        assert!(conjugate || from_conjugate || (k == 1 && route.codomain().jacobian().is_none()));
    }
    *tally.entry((outcome, k)).or_default() += 1;
    Some(quotient.codomain().clone())
}

#[test]
fn every_kernel_is_answered_as_by_the_slow_route() {
    let (rng, mut tally) = (&mut rng(1), BTreeMap::new());
    for (p, supersingular) in
        [(3, false), (5, false), (7, false), (7, true), (11, true), (23, true), (31, true)]
    {
        let field = quadratic_field(p);
        for round in 0..10 {
            let [(e1, n1), (e2, n2)] = [(); 2].map(|()| match supersingular {
                true => {
                    let curve =
                        EllipticCurve::new(field.clone(), [0, 1, 6].map(|c| field.integer(c)));
                    (curve.unwrap(), p as usize + 1)
                }
                false => curve(&field, round > 2, rng),
            });
            let odd_part = (n1 * n2) >> (n1 * n2).trailing_zeros();
            let mut surface = Surface::from(Product::Rational([e1, e2]));
            // A short walk among the isogenous surfaces.
            for _ in 0..6 {
                let next = (0..16).find_map(|_| compare(&surface, odd_part, &mut tally, rng));
                surface = next.unwrap_or(surface);
            }
        }
    }
    let kinds = [
        "product to product",
        "product to Jacobian",
        "Jacobian to product",
        "Jacobian to Jacobian",
    ];
    assert!(tally.contains_key(&("slow, straight", 1)));
    for outcome in kinds.into_iter().chain(["slow, through a product"]) {
        assert!(tally.keys().any(|&(seen, k)| seen == outcome && k > 1), "{outcome} in {tally:?}");
    }
}

#[test]
fn a_stranger_is_refused_by_name() {
    let (field, rng) = (quadratic_field(31), &mut rng(2));
    let [a, b] = [(); 2]
        .map(|()| Surface::from(Product::Rational([(); 2].map(|()| curve(&field, false, rng).0))));
    let (p, stranger) = (a.random(rng), b.random(rng));
    assert_eq!(Quotient::new(&a, &p, &p, 1, &[stranger]).err(), Some(IsogenyError::NotOnSurface));
    assert_eq!(Quotient::new(&a, &p, &p, 1, &[]).err(), Some(IsogenyError::WrongShape));
}
