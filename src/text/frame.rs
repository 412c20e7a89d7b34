//! Finds a formula among the words and statements that come along with a paste.

use std::ops::Range;

use super::token::MAGMA_VARIABLE;

/// Byte ranges in a text.
pub(super) struct Frame {
    pub formula: Range<usize>,
    /// The size of the field that the text around the formula names.
    pub size: Option<Range<usize>>,
    /// The `k` of Magma's `GF(p, k)`.
    pub degree: Option<Range<usize>>,
    /// The name of that field's generator.
    pub generator: Option<Range<usize>>,
    /// That field's modulus.
    pub modulus: Option<Range<usize>>,
}

impl Frame {
    /// Leaves out LaTeX's dollars, the punctuation after the formula, and the comments and
    /// declarations before it.
    pub fn of(source: &str) -> Self {
        let text = source.trim_end_matches(|c: char| c.is_whitespace() || ";,.$".contains(c));
        let mut frame = Self {
            formula: 0..text.len(),
            size: None,
            degree: None,
            generator: None,
            modulus: None,
        };
        let mut rest = text.trim_start();
        while rest.starts_with('$') && !rest.starts_with(MAGMA_VARIABLE) {
            rest = &rest[1..];
        }
        loop {
            let is_comment = rest.starts_with('#');
            match rest.split_once(|c| c == '\n' || c == '\r' || (c == ';' && !is_comment)) {
                Some((_, after)) if is_comment => rest = after.trim_start(),
                Some((statement, after)) if is_declaration(statement) => {
                    frame.note_field(source, statement);
                    rest = after.trim_start();
                }
                _ => break,
            }
        }
        if let Some(equation) = equation_in_sentence(rest) {
            frame.note_field(source, rest);
            rest = equation;
        }
        Self { formula: range(source, rest), ..frame }
    }

    /// Looks for "Field in a of size 7^2", `GF(7^2)` or `F.<a> = GF(7^2, modulus=…)`.
    fn note_field(&mut self, source: &str, words: &str) {
        let after = |lead: &str| Some(words.split_once(lead)?.1);
        let mut degree = None;
        let (size, generator, modulus) = if let Some(rest) =
            after("of size ").or(after("integers modulo "))
        {
            let in_size = |c: char| c.is_ascii_digit() || c.is_whitespace() || "^\\".contains(c);
            let size = &rest[..rest.len() - rest.trim_start_matches(in_size).len()];
            (size, after("Field in ").and_then(|rest| rest.split_whitespace().next()), None)
        } else if let Some(rest) = after("GF(").or(after("FiniteField(")) {
            let second = rest[argument(rest).len()..].strip_prefix(',').map(argument);
            degree = second.filter(|k| k.trim_start().starts_with(|c: char| c.is_ascii_digit()));
            let is_field = !words.contains("PolynomialRing") && !words.trim_end().ends_with(']');
            let generator = after("<").and_then(|rest| Some(rest.split_once('>')?.0));
            let modulus = after("modulus").and_then(|rest| rest.trim_start().strip_prefix('='));
            (argument(rest), generator.filter(|_| is_field), modulus.map(argument))
        } else {
            return;
        };
        self.size = Some(range(source, size));
        self.degree = degree.map(|degree| range(source, degree));
        self.generator = generator.map(|name| range(source, name.trim()));
        self.modulus = modulus.map(|modulus| range(source, modulus));
    }
}

/// Where a slice of `source` lies in it.
fn range(source: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - source.as_ptr().addr();
    start..start + part.len()
}

/// The text up to the comma or bracket that ends an argument.
fn argument(text: &str) -> &str {
    let mut depth = 0;
    let ends = |c| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        depth < 0 || (depth == 0 && c == ',')
    };
    text.split(ends).next().unwrap_or(text)
}

/// Whether a statement declares a field or a ring of polynomials.
fn is_declaration(statement: &str) -> bool {
    statement.split_once('=').is_some_and(|(_, value)| {
        let value = value.trim();
        ["PolynomialRing(", "GF(", "FiniteField("].iter().any(|call| value.starts_with(call))
            || (value.starts_with(char::is_alphabetic) && value.ends_with("[]"))
    })
}

/// Finds the equation in SageMath's "Hyperelliptic Curve over … defined by EQUATION" and Magma's
/// "Hyperelliptic Curve defined by EQUATION over …", or in the same after "Jacobian of".
fn equation_in_sentence(text: &str) -> Option<&str> {
    let subject = text.trim_start_matches("Jacobian of ").strip_prefix("Hyperelliptic Curve")?;
    subject.split_once("defined by")?.1.split("over").next()
}
