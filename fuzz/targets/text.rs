//! The reader of typed numbers, fields, curves and classes never panics, and reads back what it
//! has accepted.
#![no_main]

use std::sync::LazyLock;

use genus2::dynamic::{Curve, Field};
use genus2::text;

/// Such small fields make zero divisors, repeated roots and valid classes common.
static CURVES: LazyLock<[Curve; 3]> = LazyLock::new(|| {
    [("x^5 + 1", "7"), ("x^6 + x + 1", "7"), ("y^2 + x*y = x^6 + i", "7^2")]
        .map(|(curve, size)| Curve::parse(curve, Some(size), None).unwrap())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(source) = accepted(text::decode(bytes)) else { return };
    if let Some(integer) = accepted(text::read_integer(&source)) {
        assert_eq!(text::read_integer(&integer.to_string()), Ok(integer));
    }
    accepted(Field::parse("7", Some(&source)));
    accepted(source.parse::<Curve>());
    for curve in &*CURVES {
        let notation = curve.notation();
        if let Some(element) = accepted(notation.read_element(&source)) {
            assert_eq!(notation.read_element(&notation.element(&element).text), Ok(element));
        }
        if let Some(equation) = accepted(notation.read_curve(&source)) {
            assert_eq!(notation.read_curve(&notation.curve(&equation).text), Ok(equation));
        }
        if let Some(class) = accepted(curve.parse_class(&source)) {
            assert_eq!(curve.parse_class(&class.to_string()), Ok(class));
        }
    }
});

/// Showing an error quotes the text around it, which can panic too.
fn accepted<T>(result: Result<T, impl ToString>) -> Option<T> {
    result.inspect_err(|error| assert!(!error.to_string().is_empty())).ok()
}
