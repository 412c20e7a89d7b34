//! The two spellings of a value: SageMath's, and that of the vector files.

use std::fmt;
use std::prelude::rust_2024::*;

use crate::order::Integer;
use serde_json::{Value, json};

/// A value ready to print. Larger values are put together from smaller ones, so nothing here
/// depends on the field's type.
///
/// ```
/// use genus2::text::Shown;
///
/// let shown = Shown::polynomial([3, 0, 1].map(|c| Shown::integer(&c.into())).into(), "T");
/// assert_eq!(shown.text, "T^2 + 3");
/// assert_eq!(shown.json.to_string(), r#"["3","0","1"]"#);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Shown {
    /// As SageMath spells it. `Display` prints this.
    pub text: String,
    /// As a vector file spells it.
    pub json: Value,
}

impl Shown {
    /// An integer in decimal, which in JSON is a string.
    pub fn integer(n: &Integer) -> Self {
        let text = n.to_string();
        let json = text.as_str().into();
        Self { text, json }
    }

    /// A polynomial, from its constant term up. With all its coordinates, zeros included, also
    /// an element of an extension.
    pub fn polynomial(coefficients: Vec<Self>, variable: &str) -> Self {
        let terms = coefficients.iter().zip(0..coefficients.len() as u32).rev();
        let text = sum(terms.map(|(c, exponent)| (c, power(variable, exponent))).collect());
        let json = coefficients.into_iter().collect();
        Self { text, json }
    }

    /// A polynomial in several variables, from the exponents and the coefficient of each term.
    pub fn multivariate<const N: usize>(terms: &[([u32; N], Self)], variables: [&str; N]) -> Self {
        let monomial = |exponents: [u32; N]| {
            let powers = variables.iter().zip(exponents).filter(|&(_, e)| e > 0);
            join(powers.map(|(variable, e)| power(variable, e)), "*")
        };
        let entry = |(exponents, c): &([u32; N], Self)| json!({"exponents": exponents[..], "coefficient": c.json});
        Self {
            text: sum(terms.iter().map(|(exponents, c)| (c, monomial(*exponents))).collect()),
            json: terms.iter().map(entry).collect(),
        }
    }

    /// `[a, b, …]`.
    pub fn list(items: Vec<Self>) -> Self {
        let text = format!("[{}]", join(&items, ", "));
        let json = items.into_iter().collect();
        Self { text, json }
    }

    /// `(u, v)`, or Magma's `(u, v, d)` for a class with points at infinity.
    pub fn class(u: Self, v: Self, degree: Option<usize>) -> Self {
        match degree {
            None => Self { text: format!("({u}, {v})"), json: json!({"u": u.json, "v": v.json}) },
            Some(d) => Self {
                text: format!("({u}, {v}, {d})"),
                json: json!({"u": u.json, "v": v.json, "d": d}),
            },
        }
    }

    /// `y^2 + h*y = f`.
    pub fn curve(f: Self, h: Self) -> Self {
        match h.text.as_str() {
            "0" => Self { text: format!("y^2 = {f}"), json: json!({"f": f.json}) },
            _ => Self {
                text: format!("y^2 + {} = {f}", sum(vec![(&h, "y".into())])),
                json: json!({"f": f.json, "h": h.json}),
            },
        }
    }
}

/// `x^3`, `x`, or nothing for the exponent zero.
fn power(variable: &str, exponent: u32) -> String {
    match exponent {
        0 => String::new(),
        1 => variable.into(),
        _ => format!("{variable}^{exponent}"),
    }
}

/// The sum of coefficients times monomials.
fn sum(terms: Vec<(&Shown, String)>) -> String {
    let terms = terms.into_iter().filter(|(c, _)| c.text != "0");
    let terms: Vec<_> = terms
        .map(|(c, monomial)| match c.text.as_str() {
            text if monomial.is_empty() => text.into(),
            "1" => monomial,
            text if text.contains(' ') => format!("({text})*{monomial}"),
            text => format!("{text}*{monomial}"),
        })
        .collect();
    match terms.is_empty() {
        true => "0".into(),
        false => terms.join(" + "),
    }
}

pub(crate) fn join<T: fmt::Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl From<Shown> for Value {
    fn from(shown: Shown) -> Self {
        shown.json
    }
}
