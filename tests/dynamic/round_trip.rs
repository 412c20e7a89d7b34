//! Printing and then parsing is the identity, in both spellings.

use genus2::curve::Equation;
use genus2::dynamic::{Curve, Field};
use genus2::field::Field as _;
use genus2::order::Integer;
use genus2::text::{Shown, read_integer};
use proptest::prelude::*;
use rand_chacha::ChaCha8Rng;

use crate::common::{rng, runner};

/// One field for each way to store an element. The tiny ones make special classes common.
pub fn fields() -> Vec<Field> {
    let primes = ["3", "5", "2^61-1", "2^127-1", "2^255-19", "2^521-1"];
    let powers = ["3^2", "3^5", "(2^127-1)^2", "(2^255-19)^2", "(2^521-1)^2", "(2^89-1)^3"];
    let mut fields: Vec<_> =
        primes.iter().chain(&powers).map(|q| Field::parse(q, None).unwrap()).collect();
    // Generators whose names the reader could take for something else.
    fields.extend(
        ["e", "z2", "R", "J", "t"]
            .map(|name| Field::parse("3", Some(&format!("{name}^3 + 2*{name} + 1"))).unwrap()),
    );
    fields
}

fn random_curve(field: &Field, lengths: [usize; 2], rng: &mut ChaCha8Rng) -> Curve {
    loop {
        let [f, h] =
            lengths.map(|length| (0..length).map(|_| field.random(rng)).collect::<Vec<_>>());
        if let Ok(equation) = Equation::new(field.clone(), &f, &h) {
            return equation.into();
        }
    }
}

fn spellings(shown: Shown) -> [String; 2] {
    [shown.text, shown.json.to_string()]
}

#[test]
fn elements_curves_classes_and_points() {
    for field in fields() {
        let notation = field.notation();
        let cases = if field.prime().bits() < 8 { 64 } else { 4 };
        let holds = |(seed, f, h): (u64, usize, usize)| {
            let rng = &mut rng(seed);
            let (curve, x) = (random_curve(&field, [f, h], rng), field.random(rng));
            for text in spellings(notation.element(&x)) {
                prop_assert_eq!(&notation.read_element(&text)?, &x);
            }
            for text in spellings(curve.show()) {
                prop_assert_eq!(&notation.read_curve(&text)?, curve.equation());
            }
            for class in [curve.identity(), curve.random(rng), curve.random(rng)] {
                for text in spellings(class.show()) {
                    prop_assert_eq!(&curve.parse_class(&text)?, &class);
                }
            }
            for x in [Some(&x), None] {
                if let [p, q] = &curve.equation().points_above(x)?[..] {
                    let read = curve.parse_class(&format!(
                        "{} - {}",
                        notation.point(p),
                        notation.point(q)
                    ))?;
                    prop_assert_eq!(read.generic(), &curve.jacobian().class_of_points(p, p)?);
                }
            }
            Ok(())
        };
        runner(cases).run(&(any::<u64>(), 6..=7_usize, 0..=4_usize), holds).unwrap();
    }
}

#[test]
fn a_field_reads_back_from_its_declaration() {
    for field in fields() {
        let name = field.notation().generator().unwrap_or("a").to_owned();
        let curve: Curve = format!("F.<{name}> = {field}; x^5 - x").parse().unwrap();
        assert_eq!(curve.field(), &field);
        assert_eq!(curve.notation().generator(), field.notation().generator());
    }
}

#[test]
fn integers() {
    let holds = |(bytes, negative): (Vec<u8>, bool)| {
        let n = Integer::from_le_bytes(&bytes) * if negative { -1 } else { 1 };
        for text in spellings(Shown::integer(&n)) {
            prop_assert_eq!(&read_integer(&text)?, &n);
        }
        Ok(())
    };
    runner(256).run(&any::<(Vec<u8>, bool)>(), holds).unwrap();
}
