//! Chains from a Jacobian, against the Richelot chain.

use std::collections::BTreeMap;

use genus2::curve::Model;
use genus2::field::{Field, FixedField, Ring};
use genus2::isogeny::{Chain, Codomain, IsogenyError, Kernel, Product, ProductPoint};
use genus2::poly::PolyRing;
use genus2::theta::{Elliptic, Hyperelliptic, Kummer, ThetaChain};
use genus2::torsion::weil_pairing;
use genus2::{Curve, Divisor};
use rand_chacha::ChaCha8Rng;
use rand_core::Rng;

use crate::common::rng;
use crate::superspecial::{self, power_of_two};
use crate::{Small, small_field};
use crate::{backends, isomorphism, quadratic_field};

/// How often each outcome came up, by its name and `k`.
type Tally = BTreeMap<(&'static str, u32), usize>;

/// Runs both chains, compares all that they answer, and names the outcome.
fn compare<F: FixedField>(
    curve: &Curve<F>,
    [p, q]: &[Divisor<F>; 2],
    k: u32,
    classes: &[Divisor<F>; 8],
) -> &'static str {
    let domain = Hyperelliptic::from(curve);
    let secret = |class: &Divisor<F>| domain.class(class.u(), class.v()).unwrap();
    let (kernel, points) = ([p, q].map(secret), classes.each_ref().map(secret));
    let slow = Chain::new(&Model::from(curve.clone()), p, q, k);
    let guided = Chain::via_theta(&Model::from(curve.clone()), p, q, k);
    assert_eq!(equations(&guided), equations(&slow));
    let mut outcome = "";
    for backend in backends().filter(|backend| backend.name() != "avx2") {
        let chain = ThetaChain::new(&domain, &kernel, k).with_backend(backend).unwrap();
        let fast = chain.to_kummer(&points).into_option();
        assert_eq!(fast.is_some(), slow.is_ok(), "{curve:?} {p:?} {q:?} {k}");
        let (slow, (surface, images)) = match &slow {
            Ok(slow) => (slow, fast.unwrap()),
            Err(error) => {
                outcome = match error {
                    IsogenyError::NotIsotropic => "not isotropic",
                    IsogenyError::SplitsEarly { .. } => "splits early",
                    _ => "malformed",
                };
                continue;
            }
        };
        let (jacobian, product) =
            (surface.to_jacobian(&images).into_option(), surface.to_product(&images).into_option());
        assert_eq!(bool::from(surface.is_product()), slow.codomain().equation().is_none());
        assert_eq!(jacobian.is_some(), slow.codomain().equation().is_some());
        assert_eq!(
            product.is_some(),
            matches!(slow.codomain(), Codomain::Product(Product::Rational(_)))
        );
        outcome = match slow.codomain() {
            Codomain::Jacobian(model) => {
                let (codomain, images) = jacobian.unwrap();
                let target = codomain.to_curve_vartime().unwrap();
                let images = images.map(|image| codomain.to_divisor(&target, &image).unwrap());
                let expected = classes.map(|class| slow.image(&class).unwrap());
                assert!(isomorphism::agree((&target, &images), (model.curve(), &expected)));
                "quintic"
            }
            Codomain::Sextic(equation) => {
                let (field, f) = (curve.field(), *jacobian.unwrap().0.coefficients());
                let found = genus2::curve::Equation::new(field.clone(), &f, &[]).unwrap();
                assert_eq!(found.invariants().absolute(), equation.invariants().absolute());
                "sextic"
            }
            Codomain::Product(Product::Rational(factors)) => {
                let (curves, images) = product.unwrap();
                let same = |ours: usize, theirs: usize| {
                    let other =
                        Elliptic::new(curve.field().clone(), *factors[theirs].coefficients());
                    let expected = classes.map(|class| match slow.image_on_product(&class) {
                        Ok(ProductPoint::Rational(point)) => point[theirs],
                        _ => unreachable!(),
                    });
                    let images =
                        images.map(|image| curves[ours].affine(&image[ours]).into_option());
                    isomorphism::agree_elliptic(
                        (&curves[ours], &images),
                        (&other.unwrap(), &expected),
                    )
                };
                assert!((same(0, 0) && same(1, 1)) || (same(0, 1) && same(1, 0)));
                "product"
            }
            Codomain::Product(_) => "conjugate curves",
        };
    }
    outcome
}

/// The kernel of each step, which includes its equation.
fn equations<F: Field>(
    chain: &Result<Chain<F>, IsogenyError>,
) -> Result<Vec<&Kernel<F>>, &IsogenyError> {
    chain.as_ref().map(|chain| chain.steps().iter().map(|step| step.kernel()).collect())
}

/// A curve with five rational roots, and the order of its Jacobian by counting points.
fn split_curve(p: u64, field: &Small, rng: &mut ChaCha8Rng) -> (Curve<Small>, u64) {
    let ring = PolyRing::new(field.clone());
    let (roots, curve) = loop {
        let roots = [(); 5].map(|()| rng.next_u64() % p);
        let factors = roots.map(|r| ring.poly([field.integer(r as i64), field.one()]));
        let f = factors.iter().fold(ring.one(), |f, factor| ring.mul(&f, factor));
        if let Ok(curve) =
            Curve::new(field.clone(), std::array::from_fn(|i| ring.coefficient(&f, i)))
        {
            break (roots, curve);
        }
    };
    let mut square_roots = vec![0; p as usize];
    (0..p).for_each(|y| square_roots[(y * y % p) as usize] += 1);
    let above =
        |factors: [u64; 5]| square_roots[factors.iter().fold(1, |all, c| all * c % p) as usize];
    // An element of F_p² = F_p(√d) is a square if its norm is.
    let d = square_roots.iter().position(|&count| count == 0).unwrap() as u64;
    let once: u64 = (0..p).map(|x| above(roots.map(|r| x + r))).sum();
    let norms = (0..p * p).map(|n| roots.map(|r| (n % p + r).pow(2) + (p - d) * (n / p).pow(2)));
    let twice: u64 = norms.map(above).sum();
    (curve, ((once + 1).pow(2) + twice).div_ceil(2) - p)
}

/// Classes of every shape: the generators, the identity, a point and random ones.
fn sample<F: FixedField>(
    curve: &Curve<F>,
    kernel: &[Divisor<F>; 2],
    rng: &mut ChaCha8Rng,
) -> [Divisor<F>; 8] {
    let field = curve.field();
    let point = |rng: &mut _| {
        let x = field.random(rng);
        curve.point(&x, &field.sqrt(&curve.evaluate(&x)).into_option()?).ok()
    };
    let point = std::iter::repeat_with(|| point(rng)).flatten().next().unwrap();
    let twice = curve.add_vartime(&point, &point).unwrap();
    let [a, b, c] = [(); 3].map(|()| curve.random_vartime(rng));
    [a, b, c, kernel[0], kernel[1], curve.identity(), point, twice]
}

fn assert_seen(tally: &Tally, outcomes: &[(&'static str, u32)]) {
    for outcome in outcomes {
        assert!(tally.contains_key(outcome), "{outcome:?} never came up in {tally:?}");
    }
}

#[test]
fn tiny_prime_fields_agree_with_richelot() {
    let (rng, mut tally) = (&mut rng(1), Tally::new());
    for p in [5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 61] {
        let field = small_field(p.into());
        for round in 0..3 * p {
            // Most curves have no kernel beyond k = 1.
            let (curve, order) = split_curve(p, &field, rng);
            let rounds = if order % 64 == 0 { 6 } else { usize::from(round < 8) };
            for _ in 0..rounds {
                let odd_part = (order >> order.trailing_zeros()).to_le_bytes();
                let [a, b] = [(); 2].map(|()| {
                    let class = curve.mul_vartime(&curve.random_vartime(rng), &odd_part).unwrap();
                    let doubles =
                        std::iter::successors(Some(class), |a| curve.add_vartime(a, a).ok());
                    doubles.take_while(|multiple| !multiple.is_identity()).collect::<Vec<_>>()
                });
                let k = a.len().min(b.len());
                let dull = k == 0 || (round >= 8 && (k == 1 || a.last() == b.last()));
                if !dull {
                    let kernel = [a[a.len() - k], b[b.len() - k]];
                    let outcome = compare(&curve, &kernel, k as u32, &sample(&curve, &kernel, rng));
                    *tally.entry((outcome, k as u32)).or_default() += 1;
                }
            }
        }
    }
    for outcome in ["quintic", "sextic", "conjugate curves", "not isotropic", "malformed"] {
        assert_seen(&tally, &[(outcome, 1), (outcome, 2)]);
    }
    assert_seen(
        &tally,
        &[("product", 1), ("quintic", 4), ("splits early", 2), ("splits early", 4)],
    );
}

#[test]
fn superspecial_curves_agree_with_richelot() {
    let (rng, mut tally) = (&mut rng(2), Tally::new());
    for (p, most, rounds) in
        [(7, 3, 6), (23, 3, 8), (31, 5, 8), (127, 7, 8), ((1 << 61) - 1, 61, 1)]
    {
        let field = quadratic_field(p);
        for k in (1..=most).filter(|k| *k < 9 || [34, 35, 61].contains(k)) {
            for _ in 0..rounds {
                let curve = superspecial::wander(&field, rng).curve().clone();
                let cofactor = ((p + 1) >> k).to_le_bytes();
                let kernel = superspecial::kernel(&curve, &cofactor, k, rng);
                let outcome = compare(&curve, &kernel, k, &sample(&curve, &kernel, rng));
                *tally.entry((outcome, k)).or_default() += 1;
            }
        }
    }
    assert_seen(&tally, &[("quintic", 7), ("quintic", 61), ("product", 3), ("splits early", 5)]);
}

#[test]
fn each_bit_of_the_pairing_and_the_order_is_checked() {
    let (rng, k, p) = (&mut rng(3), 9, (1u128 << 61) - 1);
    let field = quadratic_field(p);
    let curve = superspecial::wander(&field, rng).curve().clone();
    let cofactor = ((p + 1) >> k).to_le_bytes();
    let [a, b] = superspecial::kernel(&curve, &cofactor, k, rng);
    let classes = sample(&curve, &[a, b], rng);
    let times = |class: &_, n| curve.mul_vartime(class, &power_of_two(n)).unwrap();
    let is_partner = |c: &Divisor<_>| {
        weil_pairing(&curve, &times(&a, k - 1), &times(c, k - 1), &[2]).unwrap() != field.one()
    };
    let random = || curve.mul_vartime(&curve.random_vartime(rng), &cofactor).unwrap();
    let partner = std::iter::repeat_with(random).find(is_partner).unwrap();
    for bit in 0..k {
        let skewed = curve.add_vartime(&b, &times(&partner, bit)).unwrap();
        assert_eq!(compare(&curve, &[a, skewed], k, &classes), "not isotropic");
    }
    let dependent = curve.add_vartime(&a, &times(&b, 1)).unwrap();
    let malformed = [
        ([a, b], 0),
        ([a, b], k - 1),
        ([a, b], k + 1),
        ([a, b], u32::MAX),
        ([a, dependent], k),
        ([a, times(&b, 1)], k),
        ([curve.identity(), b], k),
        ([a, classes[0]], k),
    ];
    for (kernel, k) in malformed {
        assert_eq!(compare(&curve, &kernel, k, &classes), "malformed");
    }
}

#[test]
fn images_respect_sums_and_raise_pairings() {
    // The pairing has an odd part, and a part that the isogeny shortens.
    let (rng, k, p) = (&mut rng(4), 20, 3 * (1u128 << 43) - 1);
    let field = quadratic_field(p);
    let curve = superspecial::wander(&field, rng).curve().clone();
    let above = superspecial::kernel(&curve, &((p + 1) >> (k + 2)).to_le_bytes(), k + 2, rng);
    let [a, b] = [(); 2].map(|()| curve.random_vartime(rng));
    let domain = Hyperelliptic::new(field.clone(), *curve.coefficients()).unwrap();
    let secret = |class: Divisor<_>| domain.class(class.u(), class.v()).unwrap();
    let points = [a, b, curve.add_vartime(&a, &b).unwrap()].map(secret);
    let generators = above.map(secret);
    let chain = ThetaChain::new(&domain, &generators, k).above(2);
    let (codomain, images) = chain.to_jacobian(&points).unwrap();
    assert!(bool::from(chain.to_product(&points).is_none()));

    let target = codomain.to_curve_vartime().unwrap();
    let [x, y, sum] = images.map(|image| codomain.to_divisor(&target, &image).unwrap());
    assert_eq!(target.add_vartime(&x, &y).unwrap(), sum);
    let order = (p + 1).to_le_bytes();
    let raised =
        (0..k).fold(weil_pairing(&curve, &a, &b, &order).unwrap(), |z, _| field.square(&z));
    assert_ne!(raised, field.one());
    assert_eq!(weil_pairing(&target, &x, &y, &order).unwrap(), raised);

    // A class of another curve is refused, as a point and as a generator.
    assert!(bool::from(chain.to_kummer(&images).is_none()));
    assert!(bool::from(
        ThetaChain::new(&codomain, &generators, k).above(2).to_kummer(&[]).is_none()
    ));
    assert!(codomain.to_divisor(&curve, &images[0]).is_err());
}

#[test]
fn secret_curves_and_classes_are_validated_as_public_ones_are() {
    for p in [3, 5] {
        let field = small_field(p);
        let digits = |n: u128| {
            std::array::from_fn::<_, 5, _>(|i| field.integer((n / p.pow(i as u32) % p) as i64))
        };
        for f in (0..p.pow(5)).map(digits) {
            let (secret, public) =
                (Hyperelliptic::new(field.clone(), f), Curve::new(field.clone(), f));
            assert_eq!(bool::from(secret.is_some()), public.is_ok());
            let (Some(secret), Ok(public), 3) = (secret.into_option(), public, p) else { continue };
            for [u0, u1, u2, v0, v1] in (0..p.pow(5)).map(digits) {
                let (u, v) = ([u0, u1, u2], [v0, v1]);
                assert_eq!(
                    bool::from(secret.class(&u, &v).is_some()),
                    public.divisor(&u, &v).is_ok()
                );
            }
        }
    }
}

#[test]
fn curves_and_classes_go_into_the_theta_model_and_back() {
    let (field, rng, mut seen) = (small_field(23), &mut rng(5), 0);
    for _ in 0..100 {
        let (curve, _) = split_curve(23, &field, rng);
        let roots = PolyRing::new(field.clone()).roots(&curve.polynomial()).unwrap();
        let point = |i: usize| curve.point(&roots[i], &field.zero()).unwrap();
        let kernel = [point(0), curve.add_vartime(&point(1), &point(2)).unwrap()];
        let (domain, classes) = (Hyperelliptic::from(&curve), sample(&curve, &kernel, rng));
        let secret = |class: Divisor<_>| domain.class(class.u(), class.v()).unwrap();
        let model = Kummer::from_jacobian(&domain, &kernel.map(secret), &classes.map(secret));
        if let Some((surface, points)) = model.into_option() {
            let (codomain, images) = surface.to_jacobian(&points).unwrap();
            let target = codomain.to_curve_vartime().unwrap();
            let images = images.map(|image| codomain.to_divisor(&target, &image).unwrap());
            assert!(isomorphism::agree((&target, &images), (&curve, &classes)));
            seen += 1;
        }
        let skew = [point(0), point(1)].map(secret);
        assert!(bool::from(Kummer::from_jacobian(&domain, &skew, &[]).is_none()));
    }
    assert!(seen > 10, "about a quarter of the kernels have a rational model, not {seen}%");
}
