//! Points against the arithmetic that works on any curve.

use ff::{Field, PrimeField};
use genus2::Curve;
use genus2::field::Ring;
use genus2::groups::{AffinePoint, Error, JacobianPoint, Parameters, Point, Scalar};
use group::cofactor::CofactorGroup;
use group::{Curve as _, CurveAffine, Group, GroupEncoding};
use rand_core::Rng;
use subtle::{Choice, ConditionallyNegatable, ConditionallySelectable};
use zeroize::Zeroize;

use crate::common::{hex, rng};
use crate::scalars::order;
use crate::{array, backends};

/// Classes of every degree and shape, in the subgroup and outside it.
fn awkward_classes<G: Parameters>() -> Vec<JacobianPoint<G>> {
    let path = format!("{}/vectors/encoding/{}.json", env!("CARGO_MANIFEST_DIR"), G::NAME);
    let file: serde_json::Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let cases = file["cases"].as_array().unwrap().iter();
    let cases = cases.filter(|case| case["op"] == "encode" && case["form"] == "compressed");
    cases.map(|case| JacobianPoint::from_bytes(&array(&hex(&case["result"]))).unwrap()).collect()
}

/// `k·class`, without the group's own multiplication.
fn multiple<G: Parameters>(class: &JacobianPoint<G>, k: &[u8]) -> JacobianPoint<G> {
    let curve = G::curve();
    let product = curve.mul(&curve.projective(&class.to_divisor()).unwrap(), k).unwrap();
    JacobianPoint::from_divisor(&curve.normalize(&product).unwrap()).unwrap()
}

fn the_generator_has_the_prime_order<G: Parameters>() {
    let generator = JacobianPoint::<G>::generator();
    assert_eq!(generator.to_divisor().degree(), 2);
    assert_eq!(multiple(&generator, order::<G>().to_le_bytes().as_slice()), Point::identity());
    let k = Scalar::<G>::random(&mut rng(1));
    assert_eq!(JacobianPoint::mul_by_generator(&k), multiple(&generator, k.to_repr().as_ref()));
}

fn multiples_are_right_on_the_whole_jacobian<G: Parameters>() {
    let mut rng = rng(2);
    let edges = [Scalar::<G>::ZERO, Scalar::ONE, Scalar::from(2), -Scalar::ONE, -Scalar::from(2)];
    for (class, edge) in awkward_classes::<G>().iter().zip(edges.iter().cycle()) {
        for k in [*edge, Scalar::random(&mut rng)] {
            let expected = multiple(class, k.to_repr().as_ref());
            assert_eq!(class * k, expected, "{:?}", class.to_divisor());
            assert_eq!([k * class, class.to_affine() * k], [expected; 2]);
        }
        let mut long = [0; 45];
        rng.fill_bytes(&mut long);
        assert_eq!(class.mul_le_bytes(&long), multiple(class, &long));
    }
    assert_eq!(Point::<G>::generator().mul_le_bytes(&[]), Point::identity());
}

fn a_batch_equals_its_single_multiplications<G: Parameters>() {
    let mut rng = rng(3);
    let bases: Vec<_> = awkward_classes::<G>().into_iter().cycle().take(131).collect();
    let scalars: Vec<_> = bases.iter().map(|_| Scalar::random(&mut rng)).collect();
    let expected: Vec<_> = bases.iter().zip(&scalars).map(|(base, k)| base * k).collect();
    for length in [0, 1, 9, 64, 131] {
        let mut batch = bases[..length].to_vec();
        Point::mul_batch(&mut batch, &scalars[..length]).unwrap();
        assert_eq!(batch, expected[..length]);
    }

    for backend in backends() {
        let mut batch = bases[..20].to_vec();
        Point::mul_batch_with(&mut batch, &scalars[..20], backend).unwrap();
        assert_eq!(batch, expected[..20], "{backend}");
        assert_eq!(bases[19].mul_with(&scalars[19], backend), Ok(expected[19]), "{backend}");
    }

    let mut batch = bases.clone();
    let refusal = Point::mul_batch(&mut batch, &scalars[1..]);
    assert_eq!((refusal, batch), (Err(genus2::Error::LengthMismatch.into()), bases));
}

fn cofactors_are_found_and_cleared<G: Parameters>() {
    for class in awkward_classes::<G>() {
        let is_killed_by = |k: &[u8]| bool::from(multiple(&class, k).is_identity());
        let inside = is_killed_by(order::<G>().to_le_bytes().as_slice());
        // A sum has z and w other than one.
        let scaled = class + Point::<G>::generator() - Point::<G>::generator();
        assert_eq!(scaled.into_subgroup().into_option().map(Into::into), inside.then_some(class));

        let cofactor = G::COFACTOR.to_le_bytes();
        assert_eq!(JacobianPoint::from(class.clear_cofactor()), multiple(&class, &cofactor));
        assert_eq!(bool::from(class.is_small_order()), is_killed_by(&cofactor));
    }
}

fn affine_forms_agree<G: Parameters>() {
    let shift = JacobianPoint::<G>::random(&mut rng(4));
    let classes: Vec<_> = awkward_classes::<G>().iter().map(|c| c + shift - shift).collect();
    let mut batch = vec![AffinePoint::default(); classes.len()];
    Point::batch_normalize(&classes, &mut batch);
    for (class, affine) in classes.iter().zip(&batch) {
        assert_eq!((class.to_affine(), affine.to_curve()), (*affine, *class));
        assert_eq!((-affine).to_bytes(), (-class).to_bytes());
        assert_eq!([shift + affine, shift - affine], [shift + class, shift - class]);
        assert_eq!(batch.iter().filter(|other| *other == affine).count(), 1);
    }
}

fn random_elements_fill_their_extent<G: Parameters>() {
    let mut rng = rng(5);
    let inside = |class: JacobianPoint<G>| u64::from(class.is_torsion_free().unwrap_u8());
    assert!((0..32).all(|_| inside(Point::<G>::random(&mut rng).into()) == 1));
    let count: u64 = (0..512).map(|_| inside(JacobianPoint::random(&mut rng))).sum();
    assert!((256..=768).contains(&(count * G::COFACTOR)), "{count}");
}

fn secrets_are_selected_hidden_and_wiped<G: Parameters>() {
    let (a, b) = (Point::<G>::random(&mut rng(6)), Point::identity());
    for (bit, chosen, signed) in [(0, a, a), (1, b, -a)] {
        let choice = Choice::from(bit);
        assert_eq!(Point::conditional_select(&a, &b, choice), chosen);
        assert_eq!(AffinePoint::conditional_select(&a.into(), &b.into(), choice), chosen.into());
        let mut negated = a;
        negated.conditional_negate(choice);
        assert_eq!(negated, signed);
    }
    let (mut point, mut affine) = (a, a.to_affine());
    assert_eq!(
        format!("{point:?} {affine:?}"),
        format!("Point<{0}>(..) AffinePoint<{0}>(..)", G::NAME)
    );
    point.zeroize();
    affine.zeroize();
    assert_eq!([point, affine.into()], [b; 2]);
}

fn a_class_of_another_curve_is_refused<G: Parameters>() {
    let field = G::curve().field().clone();
    let other = Curve::new(field.clone(), [1, 0, 0, 0, 0].map(|c| field.integer(c))).unwrap();
    let refusal = Some(Error::Arithmetic(genus2::Error::CurveMismatch));
    assert_eq!(Point::<G>::from_divisor(&other.identity()).err(), refusal);
    assert_eq!(JacobianPoint::<G>::from_divisor(&other.random_vartime(&mut rng(7))).err(), refusal);
}

for_each_group!(
    the_generator_has_the_prime_order,
    multiples_are_right_on_the_whole_jacobian,
    a_batch_equals_its_single_multiplications,
    cofactors_are_found_and_cleared,
    affine_forms_agree,
    random_elements_fill_their_extent,
    secrets_are_selected_hidden_and_wiped,
    a_class_of_another_curve_is_refused,
);
