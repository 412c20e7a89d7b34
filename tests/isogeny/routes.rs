//! Routes among superspecial surfaces, whose groups are `(Z/(p + 1))⁴`.

use genus2::curve::Model;
use genus2::field::{QuadraticField, Ring};
use genus2::isogeny::{Chain, Isogeny, IsogenyError, Plane, Route, Surface, SurfacePoint};
use rand_chacha::ChaCha8Rng;

use crate::common::{Small, rng};
use crate::surfaces::supersingular_square;

type Fp2 = QuadraticField<Small>;

/// A Jacobian next to a product.
fn glued(p: u128) -> Surface<Fp2> {
    let planes = Plane::all(&supersingular_square(p), 2).unwrap();
    planes.iter().map(Plane::codomain).find(|surface| surface.jacobian().is_some()).unwrap()
}

/// Two random points that `order` kills.
fn torsion(
    surface: &Surface<Fp2>,
    p: u128,
    order: u32,
    rng: &mut ChaCha8Rng,
) -> [SurfacePoint<Fp2>; 2] {
    let cofactor = ((p + 1) / u128::from(order)).to_le_bytes();
    [(); 2].map(|()| surface.mul_vartime(&surface.random(rng), &cofactor).unwrap())
}

#[test]
fn routes_kill_their_kernels_and_pass_through_products() {
    let rng = &mut rng(1);
    for (p, degree, k) in [(23, 2, 3), (17, 3, 2), (53, 3, 3)] {
        let (order, mut products) = (u32::pow(degree, k), 0);
        for surface in [supersingular_square(p), glued(p)].iter().cycle().take(10) {
            let (route, [a, b]) = std::iter::repeat_with(|| torsion(surface, p, order, rng))
                .find_map(|[a, b]| {
                    Some((Route::generated_by(surface, &a, &b, degree, k).ok()?, [a, b]))
                })
                .unwrap();
            assert_eq!(
                (Route::length(surface, &a, degree), route.steps().len()),
                (Ok(k), k as usize)
            );
            assert!(
                route.image(&a).unwrap().is_identity() && route.image(&b).unwrap().is_identity()
            );
            let [c, d] = [(); 2].map(|()| surface.random(rng));
            let [image, other] = [&c, &d].map(|point| route.image(point).unwrap());
            assert_eq!(
                route.image(&surface.add(&c, &d).unwrap()),
                route.codomain().add(&image, &other)
            );
            assert_eq!(route.dual().image(&image), surface.mul_vartime(&c, &order.to_le_bytes()));
            products +=
                route.steps()[1..].iter().filter(|step| step.domain().jacobian().is_none()).count();
        }
        assert!(products > 0, "p = {p}");
    }
}

#[test]
fn a_route_exists_exactly_for_independent_points_that_pair_to_one() {
    let (rng, surface, mut seen) = (&mut rng(2), glued(17), [0; 3]);
    let jacobian = surface.jacobian().unwrap();
    for _ in 0..60 {
        let [a, b] = torsion(&surface, 17, 9, rng);
        let [p, q] = [&a, &b].map(|point| point.class().unwrap());
        let is_plane =
            [3 * p, 3 * q, 3 * (p + q), 3 * (p - q)].iter().all(|class| !class.is_identity());
        let is_isotropic = jacobian.weil_pairing(p, q, &[9]).unwrap() == surface.field().one();
        let outcome = if is_plane { usize::from(is_isotropic) } else { 2 };
        let expected =
            [Some(IsogenyError::NotIsotropic), None, Some(IsogenyError::WrongShapeInDegree3)];
        assert_eq!(Route::generated_by(&surface, &a, &b, 3, 2).err(), expected[outcome]);
        seen[outcome] += 1;
        for k in [0, 3, u32::MAX] {
            assert_eq!(Route::generated_by(&surface, &a, &b, 3, k).err(), expected[2]);
        }
    }
    assert!(seen.iter().all(|&count| count > 0), "{seen:?}");
}

#[test]
fn a_route_arrives_where_a_chain_does() {
    let (rng, surface, mut seen) = (&mut rng(3), glued(47), [0; 2]);
    let model = Model::new(surface.jacobian().unwrap().equation().clone()).unwrap();
    while seen.iter().any(|&count| count < 2) {
        let [a, b] = torsion(&surface, 47, 8, rng);
        let [p, q] = [&a, &b].map(|point| point.class().unwrap().mumford());
        let [p, q] = [p, q].map(|m| model.divisor_of_degree(&m.u, &m.v, m.degree).unwrap());
        match (Chain::new(&model, &p, &q, 3), Route::generated_by(&surface, &a, &b, 2, 3)) {
            (Ok(chain), route) => {
                let end = Surface::from(chain.codomain().clone());
                assert_eq!(route.unwrap().codomain().invariants(), end.invariants());
                seen[0] += 1;
            }
            (Err(IsogenyError::SplitsEarly { steps }), Ok(route)) => {
                assert!(route.steps()[steps as usize].domain().jacobian().is_none());
                seen[1] += 1;
            }
            (Err(IsogenyError::SplitsEarly { .. }), Err(error)) => {
                assert_eq!(error, IsogenyError::NotIsotropic)
            }
            (chain, route) => assert_eq!(chain.err(), route.err()),
        }
    }
}

#[test]
fn images_cube_the_weil_pairing() {
    let (rng, surface, mut pairings) = (&mut rng(4), glued(71), Vec::new());
    let (jacobian, field) = (surface.jacobian().unwrap(), surface.field());
    for isogeny in Plane::all(&surface, 3).unwrap().iter().map(Isogeny::new) {
        let Some(codomain) = isogeny.codomain().jacobian() else {
            continue;
        };
        let [p, q] = [(); 2].map(|()| jacobian.random(rng));
        let before = jacobian.weil_pairing(&p, &q, &[72]).unwrap();
        let [p, q] = [p, q].map(|class| isogeny.image_of_class(&class).unwrap());
        let after = codomain.weil_pairing(&p, &q, &[72]).unwrap();
        assert_eq!(after, field.mul(&before, &field.square(&before)));
        pairings.push(after);
    }
    assert!(pairings.iter().filter(|&&z| z != field.one()).count() > 20);
}
