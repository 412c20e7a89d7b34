//! Cuts text into tokens, and folds the many spellings of an operator into one.

use std::prelude::rust_2024::*;

use super::error::{Fault, TextError, malformed};
use super::integer::from_digits;
use crate::order::Integer;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Integer(Integer),
    /// A number with a point or an exponent.
    Decimal(f64),
    Name(String),
    /// One of `+ - * / ^ = , : ! | " ( ) [ ] { } < >`.
    Symbol(char),
    End,
}

const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Spellings longer than one character, longest first. `None` is white space.
const WORDS: [(&str, Option<char>); 11] = [
    ("\\times", Some('*')),
    ("\\right", None),
    ("\\cdot", Some('*')),
    ("\\left", None),
    ("\\\r\n", None),
    ("\\\n", None),
    ("\\,", None),
    ("\\(", None),
    ("\\)", None),
    ("**", Some('^')),
    ("==", Some('=')),
];

/// How Magma prints a variable that has no name.
pub(super) const MAGMA_VARIABLE: &str = "$.1";

/// LaTeX's quotient.
pub(super) const FRACTION: &str = "\\frac";

/// The tokens of `source[start..end]` with their offsets, closed by [`Token::End`].
pub(super) fn tokenize(
    source: &str,
    start: usize,
    end: usize,
) -> Result<Vec<(usize, Token)>, Fault> {
    let mut tokens = Vec::new();
    let mut at = start;
    while let Some(first) = source[at..end].chars().next() {
        let rest = &source[at..end];
        let mut push = |offset: usize, token| tokens.push((at + offset, token));
        let length = if let Some((word, symbol)) = WORDS.iter().find(|w| rest.starts_with(w.0)) {
            if let Some(symbol) = *symbol {
                push(0, Token::Symbol(symbol));
            }
            word.len()
        } else if let Some(name) =
            [MAGMA_VARIABLE, FRACTION].into_iter().find(|name| rest.starts_with(name))
        {
            push(0, Token::Name(name.into()));
            name.len()
        } else if is_space(first) {
            first.len_utf8()
        } else if let Some(symbol) = symbol(first) {
            push(0, Token::Symbol(symbol));
            first.len_utf8()
        } else if starts_with_digit(rest.strip_prefix('.').unwrap_or(rest)) {
            let (length, token) = number(rest).map_err(|cause| cause.at(at))?;
            push(0, token);
            length
        } else if first == '⁻' || SUPERSCRIPT_DIGITS.contains(&first) {
            superscript(rest, &mut push).map_err(|cause| cause.at(at))?
        } else if first.is_alphabetic() {
            names(rest, &mut push)
        } else {
            let cause = format!("unexpected character `{}`", first.escape_debug());
            return Err(malformed(cause).at(at));
        };
        at += length;
    }
    tokens.push((end, Token::End));
    Ok(tokens)
}

/// White space, and the invisible characters that come along with a paste.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{200e}' | '\u{2060}' | '\u{2062}' | '\u{feff}')
}

fn symbol(c: char) -> Option<char> {
    Some(match c {
        '−' | '–' | '‐' | '‑' | '﹣' | '－' => '-',
        '·' | '⋅' | '×' | '∗' => '*',
        '⁄' | '∕' => '/',
        '\'' => '"',
        '⟨' => '<',
        '⟩' => '>',
        _ if "+-*/^=,:!|\"()[]{}<>".contains(c) => c,
        _ => return None,
    })
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// The length of the prefix whose characters all pass `test`.
fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// A number and its length. `0x` starts hex only before a hex digit, so `0x^3` is `0·x³`.
fn number(text: &str) -> Result<(usize, Token), TextError> {
    if let Some(hex) = text.strip_prefix("0x").or(text.strip_prefix("0X"))
        && hex.starts_with(|c: char| c.is_ascii_hexdigit())
    {
        let length = run(hex, |c| c.is_ascii_hexdigit() || c == '_');
        let value = from_digits(&hex[..length], 16)?;
        return Ok((2 + length, Token::Integer(value)));
    }

    let digits = |from: usize| from + run(&text[from..], |c| c.is_ascii_digit());
    let whole = whole_part(text);
    let mut length = whole;
    if text[length..].starts_with('.') {
        length = digits(length + 1);
    }
    if let Some(exponent) = text[length..].strip_prefix(['e', 'E']) {
        let unsigned = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        if starts_with_digit(unsigned) {
            length = digits(text.len() - unsigned.len());
        }
    }

    let literal = &text[..length];
    if length == whole {
        let joined = literal.replace(|c: char| c == '\\' || c.is_whitespace(), "");
        return Ok((length, Token::Integer(from_digits(&joined, 10)?)));
    }
    match literal.parse() {
        Ok(value) if f64::is_finite(value) => Ok((length, Token::Decimal(value))),
        Ok(_) => Err(malformed("the number is too large for double precision")),
        Err(_) => Err(malformed("malformed decimal number")),
    }
}

/// The length of a run of digits. Magma breaks a long one with a backslash, and indents the rest.
fn whole_part(text: &str) -> usize {
    let mut length = 0;
    loop {
        length += run(&text[length..], |c| c.is_ascii_digit() || c == '_');
        let rest = &text[length..];
        match rest.strip_prefix("\\\n").or(rest.strip_prefix("\\\r\n")).map(str::trim_start) {
            Some(next) if starts_with_digit(next) => length = text.len() - next.len(),
            _ => return length,
        }
    }
}

/// Pushes `⁻¹²` as `^ - 12`, and returns its length.
fn superscript(text: &str, push: &mut dyn FnMut(usize, Token)) -> Result<usize, TextError> {
    push(0, Token::Symbol('^'));
    let unsigned = text.strip_prefix('⁻').unwrap_or(text);
    if unsigned.len() < text.len() {
        push(0, Token::Symbol('-'));
    }
    let length = run(unsigned, |c| SUPERSCRIPT_DIGITS.contains(&c));
    let digits: String = unsigned[..length]
        .chars()
        .filter_map(|c| ('0'..='9').zip(SUPERSCRIPT_DIGITS).find(|d| d.1 == c))
        .map(|(digit, _)| digit)
        .collect();
    push(0, Token::Integer(from_digits(&digits, 10)?));
    Ok(text.len() - unsigned.len() + length)
}

/// Pushes a name, and returns its length. A final `x` or `y` is a factor of its own, so that
/// `xy` and `ix^2` read as they do on paper.
fn names(text: &str, push: &mut dyn FnMut(usize, Token)) -> usize {
    let length = run(text, |c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
    let stem = text[..length].trim_end_matches(|c| "xXyY".contains(upright(c)));
    if !stem.is_empty() {
        push(0, Token::Name(stem.chars().map(upright).collect()));
    }
    for (offset, letter) in text[stem.len()..length].char_indices() {
        push(stem.len() + offset, Token::Name(upright(letter).to_lowercase().collect()));
    }
    length
}

/// The plain letter for a mathematical italic one, which is what a PDF or MathML gives.
fn upright(c: char) -> char {
    let mut pairs = ('𝐴'..='𝑧').zip(('A'..='Z').chain('a'..='z'));
    pairs.find(|&(italic, _)| italic == c).map_or(c, |(_, plain)| plain)
}
