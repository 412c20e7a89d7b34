//! Single isogenies of degree 2 and 3, between all kinds of surfaces.

use genus2::curve::{Equation, Model};
use genus2::field::{Field, Ring};
use genus2::isogeny::{
    Codomain, EllipticCurve, Generators, Isogeny, IsogenyError, Kernel, Plane, Product,
    ProductPoint, Richelot, Surface, SurfacePoint,
};
use genus2::{Error, Jacobian};
use rand_chacha::ChaCha8Rng;

use crate::common::{Small, rng, small_field};
use crate::surfaces::{
    all_points, frobenius, kind, random_elliptic, random_extension, random_jacobian, random_surface,
};

/// The rational points of a plane.
fn rational_points(plane: &Plane<Small>) -> Vec<SurfacePoint<Small>> {
    let (surface, degree) = (plane.surface(), plane.degree() as u8);
    let multiples = (0..degree).flat_map(|a| (0..degree).map(move |b| [a, b]));
    match plane.generators() {
        Generators::Rational([p, q]) => {
            let times = |point, n| surface.mul_vartime(point, &[n]).unwrap();
            multiples.map(|[a, b]| surface.add(&times(p, a), &times(q, b)).unwrap()).collect()
        }
        Generators::Extended { surface: above, points: [p, q] } => {
            let times = |point, n| above.mul_vartime(point, &[n]).unwrap();
            let points = multiples.map(|[a, b]| above.add(&times(p, a), &times(q, b)).unwrap());
            let field = above.field();
            let down =
                |list: &[_]| list.iter().map(|c| field.to_base(c)).collect::<Option<Vec<_>>>();
            let rational = |point| match point {
                SurfacePoint::Class(class) => {
                    let (m, jacobian) = (class.mumford(), surface.jacobian()?);
                    Some(
                        jacobian
                            .class_of_degree(&down(&m.u)?, &down(&m.v)?, m.degree)
                            .unwrap()
                            .into(),
                    )
                }
                SurfacePoint::Product(ProductPoint::Rational(points)) => {
                    let [p, q] = points.map(|point| match point {
                        Some((x, y)) => down(&[x, y]).map(|c| Some((c[0], c[1]))),
                        None => Some(None),
                    });
                    Some(ProductPoint::Rational([p?, q?]).into())
                }
                SurfacePoint::Product(_) => unreachable!(),
            };
            points.filter_map(rational).collect()
        }
    }
}

/// Checks an isogeny and its dual on every point.
fn check_whole_group(plane: &Plane<Small>, points: &[SurfacePoint<Small>], rng: &mut ChaCha8Rng) {
    let (isogeny, domain) = (Isogeny::new(plane), plane.surface());
    let (dual, codomain) = (isogeny.dual(), isogeny.codomain());
    assert_eq!(frobenius(codomain), frobenius(domain), "{plane:?}");
    assert_eq!(dual.codomain(), domain);
    let images: Vec<_> = points.iter().map(|point| isogeny.image(point).unwrap()).collect();
    let position = |point: SurfacePoint<_>| points.iter().position(|p| *p == point).unwrap();
    let shift = position(domain.random(rng));
    for (point, image) in points.iter().zip(&images) {
        let sum = position(domain.add(point, &points[shift]).unwrap());
        assert_eq!(codomain.add(image, &images[shift]).unwrap(), images[sum], "{plane:?}");
        let multiple = domain.mul_vartime(point, &[plane.degree() as u8]).unwrap();
        assert_eq!(dual.image(image).unwrap(), multiple, "{plane:?}");
    }
    let point = domain.random(rng);
    assert_eq!(dual.dual().image(&point), isogeny.image(&point));

    let killed: Vec<_> =
        points.iter().zip(&images).filter(|(_, image)| image.is_identity()).collect();
    if kind(domain) != 3 || matches!(plane.generators(), Generators::Rational(_)) {
        let expected = rational_points(plane);
        assert_eq!(killed.len(), expected.len());
        assert!(killed.iter().all(|(point, _)| expected.contains(point)));
    }
}

/// Checks `quota` isogenies between each two kinds of surfaces that have one.
fn whole_groups(degree: u32, primes: &[u128], quota: usize) {
    let (rng, mut seen) = (&mut rng(degree.into()), [[0; 4]; 4]);
    for round in 0..60 * quota {
        let field = small_field(primes[round / 3 % primes.len()]);
        let surface = random_surface(&field, round, rng);
        let mut points = None;
        for plane in Plane::all(&surface, degree).unwrap() {
            let count = &mut seen[kind(&surface)][kind(Isogeny::new(&plane).codomain())];
            if *count < quota {
                *count += 1;
                let points = points.get_or_insert_with(|| all_points(&surface, rng));
                check_whole_group(&plane, points, rng);
            }
        }
    }
    let kinds = seen.iter().flatten().filter(|&&count| count > 0).count();
    // A (3, 3)-isogeny keeps the Galois action on the points of order 2.
    assert!(kinds >= if degree == 2 { 15 } else { 10 }, "{seen:?}");
}

#[test]
fn degree_2_on_whole_groups() {
    whole_groups(2, &[3, 5, 7], 3);
}

#[test]
fn degree_3_on_whole_groups() {
    whole_groups(3, &[5, 7], 3);
}

#[test]
#[ignore = "takes minutes"]
fn many_more_whole_groups() {
    whole_groups(2, &[3, 5, 7, 11, 13], 30);
    whole_groups(3, &[5, 7, 11, 13], 30);
}

#[test]
fn isogenous_factors_lead_to_products() {
    let rng = &mut rng(4);
    for (round, p) in [5, 7, 11, 13, 1009, 1013].into_iter().cycle().take(18).enumerate() {
        // A curve with a point of order 2 and its quotient, and a curve over the base in disguise.
        let field = small_field(p);
        let [a, b] = [(); 2].map(|()| field.bind(field.random(rng)));
        let quotient =
            [field.zero(), (a.square() - b.double().double()).get(), (-a.double()).get()];
        let curves = [[field.zero(), b.get(), a.get()], quotient]
            .map(|c| EllipticCurve::new(field.clone(), c));
        let extension = random_extension(&field, 2, rng);
        let (unit, curve) = (extension.bind(extension.generator()), random_elliptic(&field, rng));
        let [a6, a4, a2] = curve.coefficients().map(|c| extension.bind(extension.embed(&c)));
        let twisted = [a6 * unit.square() * &unit, a4 * unit.square(), a2 * &unit].map(|c| c.get());
        let (degree, product) = match (round % 2, curves) {
            (0, [Ok(first), Ok(second)]) => (3, Product::Rational([first, second])),
            _ => (
                2,
                Product::weil_restriction(EllipticCurve::new(extension.clone(), twisted).unwrap())
                    .unwrap(),
            ),
        };
        let surface = Surface::from(product);
        let isogenies: Vec<_> =
            Plane::all(&surface, degree).unwrap().iter().map(Isogeny::new).collect();
        assert!(isogenies.iter().any(|isogeny| isogeny.codomain().jacobian().is_none()));
        for isogeny in isogenies {
            let point = surface.random(rng);
            let back = isogeny.dual().image(&isogeny.image(&point).unwrap());
            assert_eq!(back, surface.mul_vartime(&point, &[degree as u8]));
        }
    }
}

#[test]
fn richelot_isogenies_agree_with_those_of_canonical_curves() {
    let (rng, mut seen) = (&mut rng(5), [0; 3]);
    for (round, p) in [7, 11, 1009].into_iter().cycle().take(90).enumerate() {
        let field = small_field(p);
        // An even sextic has a product among its neighbours.
        let even = [0, 1, 2, 3, 4, 5, 6]
            .map(|i| if i % 2 == 0 { field.random(rng) } else { field.zero() });
        let even = Equation::new(field.clone(), &even, &[]).ok().filter(|_| round % 4 == 0);
        let jacobian = even.map_or_else(|| random_jacobian(&field, rng), Jacobian::new);
        let Ok(model) = Model::new(jacobian.equation().clone()) else {
            continue;
        };
        for kernel in Kernel::all(jacobian.equation()) {
            let (old, new) =
                (Richelot::new(&model, &kernel).unwrap(), Isogeny::new(&kernel.into()));
            assert_eq!(*new.codomain(), old.codomain().clone().into());
            let class = jacobian.random(rng);
            let m = class.mumford();
            let divisor = model.divisor_of_degree(&m.u, &m.v, m.degree).unwrap();
            match (old.codomain(), new.image(&class.clone().into()).unwrap()) {
                (Codomain::Jacobian(target), SurfacePoint::Class(image)) => {
                    assert_eq!(
                        image.mumford(),
                        target.mumford(&old.image(&divisor).unwrap()).unwrap()
                    );
                    seen[0] += 1;
                }
                (Codomain::Product(_), SurfacePoint::Product(image)) => {
                    assert_eq!(image, old.image_on_product(&divisor).unwrap());
                    seen[1] += 1;
                }
                (Codomain::Sextic(_), SurfacePoint::Class(image)) => {
                    assert_eq!(new.dual().image_of_class(&image), Ok(class.double()));
                    seen[2] += 1;
                }
                _ => panic!("the image is not on the codomain"),
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 2), "{seen:?}");
}

#[test]
fn bad_input_is_refused() {
    let (field, rng) = (small_field(73), &mut rng(6));
    let f = [0, 2, 0, 8, 0, 1].map(|c| field.integer(c));
    let surface = Surface::from(Jacobian::new(Equation::new(field.clone(), &f, &[]).unwrap()));
    let planes = Plane::all(&surface, 3).unwrap();
    let generators = planes.iter().filter_map(|plane| match plane.generators() {
        Generators::Rational(points) => Some(points),
        Generators::Extended { .. } => None,
    });
    let points: Vec<_> = generators.flatten().collect();
    let refusal = |p, q, degree| Plane::generated_by(&surface, p, q, degree).err();
    let (p, zero) = (points[0], surface.identity());
    assert_eq!(refusal(p, points[1], 3), None);
    assert_eq!(refusal(p, points[1], 2), Some(IsogenyError::WrongShape));
    assert_eq!(refusal(p, points[1], 5), Some(IsogenyError::UnsupportedDegree));
    let opposite = surface.negate(p).unwrap();
    for q in [p, &opposite, &zero] {
        assert_eq!(refusal(p, q, 3), Some(IsogenyError::WrongShapeInDegree3));
    }
    assert!(points.iter().any(|q| refusal(p, q, 3) == Some(IsogenyError::NotIsotropic)));

    let isogeny = Isogeny::new(&planes[0]);
    let stranger = random_jacobian(&field, rng).identity().into();
    assert_eq!(isogeny.image(&stranger), Err(IsogenyError::Curve(Error::CurveMismatch)));
    let (product, one) = (random_surface(&field, 1, rng), Some((field.one(), field.one())));
    assert_eq!(isogeny.image(&product.identity()), Err(IsogenyError::NotOnSurface));
    assert_eq!(
        product.check(&ProductPoint::Rational([one, one]).into()),
        Err(IsogenyError::NotOnSurface)
    );

    let mixed = Product::Rational([73, 79].map(|p| random_elliptic(&small_field(p), rng)));
    let extension = random_extension(&field, 2, rng);
    let unrelated = Product::Conjugate([(); 2].map(|()| random_elliptic(&extension, rng)));
    for product in [mixed, unrelated] {
        assert_eq!(Plane::all(&product.into(), 2).err(), Some(IsogenyError::MalformedProduct));
    }
    let cubic = random_elliptic(&random_extension(&field, 3, rng), rng);
    assert_eq!(Product::weil_restriction(cubic), Err(IsogenyError::MalformedProduct));
    assert_eq!(EllipticCurve::new(field.clone(), [field.zero(); 3]), Err(Error::SingularCurve));
    let small = random_surface(&small_field(3), 0, rng);
    assert_eq!(Plane::all(&small, 3).err(), Some(IsogenyError::Characteristic3));
}
