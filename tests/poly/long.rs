//! Polynomials long enough for transforms, Newton's division and Euclid's algorithm by halves.

use genus2::crypto_bigint::Limb;
use genus2::field::{Field, Ring};
use genus2::poly::PolyRing;

use crate::common::{rng, small_field};
use crate::{prime_rings, random_extension, random_irreducible, random_poly};

/// Checks products at a point, and then division and Bézout's identity by products.
fn check_arithmetic<F: Field>(ring: &PolyRing<F>, lengths: [usize; 3]) {
    let (field, mut rng) = (ring.field(), rng(lengths[0] as u64));
    let [a, b, common] = lengths.map(|len| random_poly(ring, len, &mut rng));
    let (x, y) = (ring.mul(&a, &common), ring.mul(&b, &common));
    let point = field.random(&mut rng);
    let at = |poly| ring.evaluate(poly, &point);
    assert_eq!(at(&x), field.mul(&at(&a), &at(&common)));
    // One coefficient by its definition, as a point of a tiny field proves little.
    let k = lengths[2];
    let term = |i| field.mul(&ring.coefficient(&a, i), &ring.coefficient(&common, k - i));
    assert_eq!(ring.coefficient(&x, k), (0..=k).fold(field.zero(), |s, i| field.add(&s, &term(i))));

    let (quotient, remainder) = ring.div_rem(&x, &b).unwrap();
    assert!(remainder.degree() < b.degree());
    assert_eq!(ring.add(&ring.mul(&quotient, &b), &remainder), x);

    let (gcd, s, t) = ring.xgcd(&y, &x);
    assert_eq!(ring.sum_of_products([(&s, &y), (&t, &x)].into_iter()), gcd);
    assert!(s.degree() < a.degree() && t.degree() < b.degree());
    assert!([&x, &y].iter().all(|multiple| ring.rem(multiple, &gcd).unwrap().is_zero()));
    assert_eq!(ring.gcd(&x, &y), gcd);
}

#[test]
fn arithmetic_holds_over_prime_fields() {
    for ring in prime_rings() {
        check_arithmetic(&ring, [1025, 1024, 513]);
        check_arithmetic(&ring, [1500, 500, 150]);
    }
}

#[test]
fn arithmetic_holds_over_extensions() {
    for (p, degree) in [(3, 5), ((1 << 127) - 1, 2)] {
        let field = random_extension(&small_field(p), degree, &mut rng(1));
        check_arithmetic(&PolyRing::new(field), [200, 130, 60]);
    }
}

#[test]
fn products_of_the_largest_coefficients_are_exact() {
    // 2·bits + 16 is just below, and just above, a multiple of the 50 bits of a transform's prime.
    for p in [(1 << 41) - 21, (1 << 42) - 11, (1 << 127) - 1] {
        let (ring, len) = (PolyRing::new(small_field(p)), 30_000);
        let square = ring.square(&ring.poly((0..len).map(|_| ring.field().integer(-1))));
        let triangle = (1..2 * len).map(|k| ring.field().integer(k.min(2 * len - k)));
        assert!(square == ring.poly(triangle));
    }
}

#[test]
fn interpolation_inverts_evaluation() {
    let (ring, mut rng) = (PolyRing::new(small_field(65537)), rng(2));
    for len in [0, 1, 2, 33, 2000] {
        let points: Vec<_> = (0..len).map(|i| ring.field().integer(3 * i as i64)).collect();
        let a = random_poly(&ring, len, &mut rng);
        let values = ring.evaluate_many(&a, &points);
        assert!(points.iter().map(|x| ring.evaluate(&a, x)).eq(values.iter().copied()));
        assert_eq!(ring.interpolate(&points, &values), Some(a));
    }
    let one = ring.field().one();
    assert_eq!(ring.interpolate(&[one, one], &[one, one]), None);
    assert_eq!(ring.interpolate(&[one], &[]), None);
}

#[test]
fn composing_with_a_power_of_x_is_frobenius() {
    let (ring, mut rng) = (PolyRing::new(small_field(65537)), rng(3));
    for len in [1, 2, 9, 513, 700] {
        let [a, modulus] = [len + 5, len].map(|len| random_poly(&ring, len, &mut rng));
        let power = |a| ring.pow_mod(a, &[Limb(65537)], &modulus);
        let x = ring.x();
        assert_eq!(ring.compose_mod(&a, &power(&x).unwrap(), &modulus), power(&a));
        assert_eq!(ring.compose_mod(&a, &x, &modulus), ring.rem(&a, &modulus));
    }
    assert_eq!(ring.pow_mod(&ring.x(), &[], &ring.zero()), None);
}

#[test]
fn long_products_factor_back() {
    for p in [3, 65537] {
        let (ring, mut rng) = (PolyRing::new(small_field(p)), rng(4));
        let degrees = [1, 2, 7, 11, 11, 11, 12, 24, 24, 25, 30, 30, 41];
        let mut factors = degrees.map(|degree| random_irreducible(&ring, degree, &mut rng));
        factors.sort_by(|a, b| ring.compare(a, b));
        let product = factors.iter().fold(ring.one(), |a, b| ring.mul(&a, b));
        assert!(ring.factor(&product).unwrap().into_iter().map(|f| f.poly).eq(factors.clone()));
        assert_eq!(ring.roots(&product).unwrap().len(), 1);
        assert!(!ring.is_irreducible(&product));
    }
}

#[test]
fn an_extension_holds_only_reduced_polynomials() {
    let ring = PolyRing::new(small_field(13));
    let field = random_extension(ring.field(), 3, &mut rng(5));
    assert!(bool::from(field.contains(&field.generator())));
    assert!(!bool::from(field.contains(field.modulus())));
}
