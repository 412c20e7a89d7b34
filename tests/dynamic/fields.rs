//! The erased field, and the rule for its modulus.

use genus2::dynamic::{Element, Error, Field, FixedTask, convert};
use genus2::field::{Field as _, FixedField, Ring};
use genus2::order::Integer;

use crate::common::rng;
use crate::round_trip::fields;

/// The product of two elements, in the constant-time type.
struct Product<'a>(&'a Field, [&'a Element; 2]);

impl FixedTask for Product<'_> {
    type Output = Element;

    fn run<F: FixedField>(self, fixed: F) -> Element {
        let [a, b] = self.1.map(|a| convert(self.0, &fixed, a));
        convert(&fixed, self.0, &fixed.mul(&a, &b))
    }
}

#[test]
fn every_kind_of_field_is_one() {
    let rng = &mut rng(1);
    for field in fields() {
        let elements: Vec<_> = (0..70).map(|_| field.random(rng)).collect();
        for length in [0, 1, 31, 32, 33, 64, 69] {
            let terms = elements.iter().zip(&elements[1..]).take(length);
            let sum =
                terms.clone().fold(field.zero(), |sum, (a, b)| field.add(&sum, &field.mul(a, b)));
            assert_eq!(field.sum_of_products(terms), sum, "{field}");
        }
        let (a, b) = (elements.iter().find(|a| !field.is_zero_vartime(a)).unwrap(), &elements[1]);
        assert_eq!(field.mul(a, &field.invert_vartime(a).unwrap()), field.one());
        assert_eq!(field.frobenius(a), field.pow_vartime(a, field.prime().limbs()));
        assert!([a, &field.neg(a)].contains(&&field.sqrt(&field.square(a)).into_option().unwrap()));
        let product = field.run_fixed(Product(&field, [a, b]));
        assert_eq!(product, (field.degree() <= 2).then(|| field.mul(a, b)), "{field}");
    }
}

#[test]
fn a_missing_modulus_is_the_first_irreducible_one_by_height() {
    for (p, k) in [(3_u32, 2), (5, 2), (13, 2), (73, 2), (3, 3), (5, 3), (7, 3), (3, 4), (5, 4)] {
        let digits = |n: u32| (0..k).map(|i| n / p.pow(i) % p).chain([1]).collect::<Vec<_>>();
        let mut all: Vec<_> = (0..p.pow(k)).map(digits).collect();
        all.sort_by_key(|modulus| modulus.iter().copied().max());
        let first = all.iter().find_map(|modulus| {
            Field::new(&p.into(), Some(&modulus.iter().map(|&c| c.into()).collect::<Vec<_>>())).ok()
        });
        assert_eq!(Field::new(&p.pow(k).into(), None).ok(), first);
    }
}

#[test]
fn a_size_is_split_into_its_prime_and_degree() {
    let x = [0, 1].map(Integer::from);
    for p in
        ["3", "4093", "4099", "2^61-1", "2^521-1"].map(|p| genus2::text::read_integer(p).unwrap())
    {
        for k in [2, 3, 6, 61, 64] {
            let mismatch = Error::DegreeMismatch { modulus: 1, size: k as usize };
            assert_eq!(Field::new(&p.pow(k), Some(&x)), Err(mismatch));
        }
        assert_eq!(Field::new(&(p.pow(2) * 25), None), Err(Error::Composite));
    }
    assert_eq!(Field::parse("7", Some("2x + 1")), Field::parse("7", None));
}
