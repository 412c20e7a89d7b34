//! Checks a file against someone else's group law.

use std::prelude::rust_2024::*;

use serde_json::{Value, json};

use super::answer::Answer;
use super::case::Question;
use super::file::File;
use super::summary::{Response, Summary};
use crate::dynamic::Element;
use crate::field::Field;
use crate::order::Integer;
use crate::text::{Notation, Pair};

/// A group law on the Jacobian of a file's [curve](File::curve).
///
/// [`Notation::coordinates`] and [`Notation::from_coordinates`] turn elements into integers and
/// back. `examples/own_arithmetic.rs` runs a textbook law on machine words through this trait.
///
/// ```
/// use genus2::dynamic::{Class, Curve, Element};
/// use genus2::{order::Integer, text::Pair, vectors};
///
/// /// A law that cannot add a class to itself.
/// struct Careless(Curve);
///
/// impl vectors::Arithmetic for Careless {
///     type Class = Class;
///
///     fn read(&self, pair: &Pair<Element>) -> Option<Class> { self.0.class(pair).ok() }
///     fn write(&self, class: &Class) -> Pair<Element> { class.pair() }
///     fn add(&self, a: &Class, b: &Class) -> Class { if a == b { self.0.identity() } else { a + b } }
///     fn mul(&self, k: &Integer, a: &Class) -> Class { a * k }
/// }
///
/// let file = vectors::File::open("vectors/group/p10007.json")?;
/// let summary = file.check_arithmetic(&Careless(file.curve().unwrap().clone()));
/// assert_eq!(summary.failures[0].op, "add");
/// # Ok::<(), vectors::FileError>(())
/// ```
pub trait Arithmetic {
    /// A class, as the implementation keeps it.
    type Class;

    /// The class with these coordinates, or `None` unless they are a reduced pair on the curve.
    /// The lists have no zeros at the top.
    fn read(&self, pair: &Pair<Element>) -> Option<Self::Class>;

    /// The coordinates of a class. Zeros at the top do no harm.
    fn write(&self, class: &Self::Class) -> Pair<Element>;

    /// `a + b`.
    fn add(&self, a: &Self::Class, b: &Self::Class) -> Self::Class;

    /// `k·a`, for `k` of any sign and size.
    fn mul(&self, k: &Integer, a: &Self::Class) -> Self::Class;
}

impl File {
    /// Checks the cases `add`, `mul` and `valid` against a group law, and skips the others.
    pub fn check_arithmetic<A: Arithmetic>(&self, law: &A) -> Summary {
        let show = |class: Option<A::Class>| match class {
            Some(class) => spell(self.values().0, law.write(&class)),
            None => json!({"error": "an operand was refused"}),
        };
        Summary::of(self, &|_| (), &mut |case| {
            self.required_curve()?;
            let value = match &case.question {
                Question::Add(a, b) => {
                    show(law.read(a).zip(law.read(b)).map(|(a, b)| law.add(&a, &b)))
                }
                Question::Mul(k, a) => show(law.read(a).map(|a| law.mul(k, &a))),
                Question::Valid(a) => law.read(a).is_some().into(),
                _ => return Ok(Response::Answers(Vec::new())),
            };
            Ok(Response::Answers(vec![Answer::new("the given arithmetic", value)]))
        })
    }
}

fn spell<F: Field>(notation: &Notation<F>, mut pair: Pair<F::Element>) -> Value {
    let field = notation.field();
    if !pair.u.iter().chain(&pair.v).all(|c| field.contains(c).into()) {
        return json!({"error": "a coefficient belongs to another field"});
    }
    for polynomial in [&mut pair.u, &mut pair.v] {
        while polynomial.pop_if(|top| field.is_zero_vartime(top)).is_some() {}
    }
    notation.pair(&pair).json
}
