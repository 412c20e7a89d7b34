//! The reader of vector files never panics, accepts nothing but JSON, and accounts for each case.
#![no_main]

use genus2::dynamic::{Class, Curve, Element};
use genus2::order::Integer;
use genus2::text::{self, Pair, limits};
use genus2::vectors::{Arithmetic, File};

/// Reads every case and adds classes, but spends no time on multiples, torsion or counting.
struct Quick<'a>(Option<&'a Curve>);

impl Arithmetic for Quick<'_> {
    type Class = Class;

    fn read(&self, pair: &Pair<Element>) -> Option<Class> {
        self.0?.class(pair).ok()
    }

    fn write(&self, class: &Class) -> Pair<Element> {
        class.pair()
    }

    fn add(&self, a: &Class, b: &Class) -> Class {
        a + b
    }

    fn mul(&self, _: &Integer, a: &Class) -> Class {
        a.clone()
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = match File::parse(bytes) {
        Ok(file) => file,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    if let Ok(source) = text::decode(bytes) {
        serde_json::from_str::<serde::de::IgnoredAny>(&source).unwrap();
    }
    let summary = file.check_arithmetic(&Quick(file.curve()));
    let seen = summary.passed + summary.skipped + summary.failures.len() + summary.errors.len();
    assert!(summary.cases > 0 && !summary.to_string().is_empty());
    assert!(seen == summary.cases || summary.errors.len() > limits::REFUSED_CASES);
});
