//! The claims of `SECURITY.md` and `docs/encoding.md` that no other test backs.

use genus2::crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use genus2::crypto_bigint::{Limb, U64, U320};
use genus2::field::{Field, PrimeField, QuadraticField, Ring};
use genus2::groups::ff::PrimeField as _;
use genus2::groups::{Bk128, Generic128, Jac1271, Parameters, Scalar};
use genus2::{Curve, Error};

const SECURITY: &str = include_str!("../SECURITY.md");

fn order<G: Parameters>() -> U320 {
    U320::from_str_radix_vartime(&Scalar::<G>::MODULUS[2..], 16).unwrap()
}

/// The cells of the row of `SECURITY.md` that starts with these.
fn row(start: &str) -> Vec<&'static str> {
    let line = SECURITY.lines().find_map(|line| line.strip_prefix(start)).expect(start);
    line.split('|').map(|cell| cell.trim_matches([' ', '`'])).filter(|c| !c.is_empty()).collect()
}

/// The prime factors of `N − 1` or `N + 1`, with repeats, as `SECURITY.md` lists them.
fn factors<G: Parameters>(sign: char) -> Vec<U320> {
    let listed = row(&format!("| `{}` | `N {sign} 1` |", G::NAME))[0].split(" · ");
    let factors = Vec::from_iter(listed.map(|f| U320::from_str_radix_vartime(f, 10).unwrap()));
    assert!(factors.iter().all(|factor| PrimeField::new(*factor).is_ok() || real(factor) == 2.0));
    let product = factors.iter().fold(U320::ONE, |all, factor| all.checked_mul(factor).unwrap());
    assert_eq!(if sign == '+' { product - U320::ONE } else { product + U320::ONE }, order::<G>());
    factors
}

fn real(integer: &U320) -> f64 {
    integer.to_string_radix_vartime(10).parse().unwrap()
}

/// The order of `p` modulo `N` divides `N − 1`, so it is found by taking out primes.
fn embedding_degree_is_as_listed<G: Parameters>() {
    let mut p = U320::ZERO;
    let characteristic = G::curve().field().characteristic();
    let limbs: &[Limb] = characteristic.as_ref();
    p.as_mut_limbs()[..limbs.len()].copy_from_slice(limbs);
    let modulus = FixedMontyParams::new_vartime(order::<G>().to_odd().unwrap());
    let p = FixedMontyForm::new(&p, &modulus);
    let degree = factors::<G>('−').iter().fold(order::<G>() - U320::ONE, |degree, prime| {
        let smaller = degree / prime.to_nz().unwrap();
        if p.pow(&smaller).retrieve() == U320::ONE { smaller } else { degree }
    });
    let index = (order::<G>() - U320::ONE) / degree.to_nz().unwrap();
    let listed = *row(&format!("| `{}` | `2^", G::NAME)).last().unwrap();
    assert_eq!(
        listed,
        if index == U320::ONE { "N − 1".into() } else { format!("(N − 1)/{}", real(&index)) }
    );
}

#[test]
fn the_embedding_degrees_are_as_listed() {
    embedding_degree_is_as_listed::<Jac1271>();
    embedding_degree_is_as_listed::<Generic128>();
    embedding_degree_is_as_listed::<Bk128>();
}

fn cheon_costs_are_as_listed<G: Parameters>(automorphisms: f64) {
    let n = real(&order::<G>());
    let divisors = |sign| {
        factors::<G>(sign).iter().map(real).fold(vec![1.0], |divisors, prime| {
            divisors.into_iter().flat_map(|d| [d, d * prime]).collect()
        })
    };
    // Each attack as its queries and its work.
    let below = divisors('−').into_iter().map(|d| (d, (n / d).sqrt() + d.sqrt()));
    let above = divisors('+').into_iter().map(|d| (2.0 * d, (n / d).sqrt() + d));
    let rho = (0.0, (std::f64::consts::PI * n / (2.0 * automorphisms)).sqrt());
    let attacks = Vec::from_iter(below.chain(above).chain([rho]));
    let costs = [20, 32, 48, 64, 128].map(|limit| {
        let within = attacks.iter().filter(|(queries, _)| *queries <= 2f64.powi(limit));
        let least = within.map(|(queries, work)| queries + work).fold(f64::INFINITY, f64::min);
        format!("2^{:.1}", least.log2())
    });
    assert_eq!(row(&format!("| work on `{}` |", G::NAME)), costs);
}

#[test]
fn static_diffie_hellman_costs_are_as_listed() {
    cheon_costs_are_as_listed::<Jac1271>(2.0);
    cheon_costs_are_as_listed::<Generic128>(2.0);
    cheon_costs_are_as_listed::<Bk128>(10.0);
}

/// Every pair of a larger field's elements is refused, or is a point whose multiples are classes.
#[test]
fn elements_of_another_field_never_leave_the_curve() {
    let [small, large] = [11, 101].map(|p| PrimeField::new(U64::from_u8(p)).unwrap());
    let foreign = Vec::from_iter((0..101).map(|n| large.integer(n)));
    let f = [1, 3, 0, 0, 0].map(|c| small.integer(c));
    let curve = Curve::new(small.clone(), f).unwrap();
    let mut refused = 0;
    for (x, y) in foreign.iter().flat_map(|x| foreign.iter().map(move |y| (x, y))) {
        match curve.point(x, y) {
            Ok(point) => {
                let class = curve.mul_vartime(&point, &[7]).unwrap();
                assert_eq!(curve.divisor(class.u(), class.v()), Ok(class));
            }
            Err(error) => refused += usize::from(error == Error::NotInField),
        }
    }
    assert_eq!(refused, 101 * 101 - 11 * 11);

    let stranger = *foreign.iter().find(|a| !bool::from(small.contains(a))).unwrap();
    let (zero, one) = (small.zero(), small.one());
    assert_eq!(curve.divisor(&[stranger, zero, one], &[]), Err(Error::NotInField));
    assert_eq!(curve.divisor(&[one], &[zero, zero, stranger]), Err(Error::NotInField));
    let identity = curve.projective(&curve.identity()).unwrap();
    assert_eq!(curve.rescale(&identity, &one, &stranger).err(), Some(Error::NotInField));
    assert_eq!(Curve::new(small.clone(), [stranger, one, one, one, one]), Err(Error::NotInField));

    let [small, large] = [(small, 1), (large, 2)].map(|(base, constant)| {
        QuadraticField::new(base.clone(), [base.integer(constant), base.zero()]).unwrap()
    });
    let strangers = (0..101).map(|n| large.mul(&large.integer(n), &large.basis(1)));
    let curve = Curve::new(small.clone(), [1, 3, 0, 0, 0].map(|c| small.integer(c))).unwrap();
    let refused = strangers.filter(|x| curve.point(x, &small.one()) == Err(Error::NotInField));
    assert!(refused.count() >= 101 - 11);
}

#[cfg(feature = "serde")]
#[test]
fn hexadecimal_is_written_in_lower_case_and_read_in_both() {
    use genus2::groups::{group::Group, jac1271::Point};
    use serde_json::{Value, from_value, json};

    let (point, scalar) = (Point::generator(), -Scalar::<Jac1271>::from(1));
    let upper = |value: Value| {
        let text = value.as_str().unwrap();
        assert!(text == text.to_lowercase() && text != text.to_uppercase());
        json!(text.to_uppercase())
    };
    assert_eq!(from_value::<Point>(upper(json!(point))).unwrap(), point);
    assert_eq!(from_value::<Scalar<Jac1271>>(upper(json!(scalar))).unwrap(), scalar);
}
