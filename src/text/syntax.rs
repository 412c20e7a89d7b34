//! A parsed text, not yet given a meaning.

use std::ops::Range;
use std::prelude::rust_2024::*;

use super::error::{Fault, TextError, over_limit};
use super::exact::Budget;
use super::frame::Frame;
use super::token::MAGMA_VARIABLE;
use super::tree::{Kind, Link, Node};
use super::{limits, parser};
use crate::order::Integer;

#[derive(Debug)]
pub(crate) struct Syntax<'a> {
    source: &'a str,
    pub(super) root: Node,
    /// The field that the words around the formula name.
    pub(super) field: Option<NamedField<'a>>,
}

/// A field, as a pasted curve names it.
#[derive(Debug)]
pub(crate) struct NamedField<'a> {
    pub(super) at: usize,
    pub size: Integer,
    pub generator: Option<&'a str>,
    pub modulus: Option<Box<Syntax<'a>>>,
}

impl<'a> Syntax<'a> {
    /// Parses a number, polynomial, equation, list, tuple or JSON object.
    pub fn parse(source: &'a str) -> Result<Self, TextError> {
        Self::framed(source).map_err(|fault| fault.locate(source))
    }

    fn framed(source: &'a str) -> Result<Self, Fault> {
        if source.len() > limits::TEXT_BYTES {
            let limit = limits::TEXT_BYTES >> 10;
            let cause = format!("the text is longer than the limit of {limit} KiB");
            return Err(over_limit(cause).at(0));
        }
        let part = |range: Range<usize>| {
            let root = without_assignment(parser::parse(source, range)?);
            Ok(Self { source, root, field: None })
        };
        let frame = Frame::of(source);
        let mut syntax = part(frame.formula)?;
        if let Some(size) = frame.size {
            let (at, mut size) = (size.start, part(size)?.root);
            if let Some(degree) = frame.degree {
                size = Node { at, kind: Kind::Power(Box::new([size, part(degree)?.root])) };
            }
            syntax.field = Some(NamedField {
                at,
                size: size.integer(&mut Budget::default())?,
                generator: frame.generator.map(|range| &source[range]),
                modulus: frame.modulus.map(part).transpose()?.map(Box::new),
            });
        }
        Ok(syntax)
    }

    /// Runs an evaluation of the tree, and places its refusal in the text.
    pub(super) fn evaluate<'s, T>(
        &'s self,
        evaluation: impl FnOnce(&'s Node) -> Result<T, Fault>,
    ) -> Result<T, TextError> {
        evaluation(&self.root).map_err(|fault| fault.locate(self.source))
    }

    /// The field that the words around a curve name.
    pub fn named_field(&self) -> Option<&NamedField<'a>> {
        self.field.as_ref()
    }

    /// The `p` of the first `Mod(a, p)`.
    pub fn residue_modulus(&self) -> Result<Option<Integer>, TextError> {
        self.evaluate(|root| {
            let modulus = root.find(&|node| match &node.kind {
                Kind::Residue(pair) if pair[1].find_name(&|_| true).is_none() => Some(&pair[1]),
                _ => None,
            });
            modulus.map(|node| node.integer(&mut Budget::default())).transpose()
        })
    }

    /// Whether the formula has a name that passes the test.
    pub fn has_name(&self, test: &dyn Fn(&str) -> bool) -> bool {
        self.root.find_name(test).is_some()
    }

    /// The name that a modulus gives its root: its variable, unless a curve needs that name.
    pub fn root_name(&self) -> Option<&str> {
        self.root.find_name(&|_| true).filter(|name| !["x", "y", MAGMA_VARIABLE].contains(name))
    }
}

/// Reads an integer: an expression such as `2^127 - 1`, `0xff` or `next_prime(2^64)`.
///
/// # Errors
///
/// If the value is no integer, or if a step exceeds the [`limits`].
///
/// ```
/// assert_eq!(genus2::text::read_integer("nextprime(2³ − 1)")?.to_u64(), Some(7));
/// # Ok::<(), genus2::text::TextError>(())
/// ```
pub fn read_integer(text: &str) -> Result<Integer, TextError> {
    Syntax::parse(text)?.evaluate(|root| root.integer(&mut Budget::default()))
}

/// The right side of `p = …`, `C = …` or `f(x) = …`. It stays an equation if it could be one:
/// if the name is on both sides, or if `y` is in an expression on the right.
fn without_assignment(root: Node) -> Node {
    let is_list = |node: &Node| {
        matches!(node.kind, Kind::List(_) | Kind::Tuple(_) | Kind::Weighted(_) | Kind::Object(_))
            .then_some(())
    };
    let is_assignment = |[left, right]: &[Node; 2]| {
        assigned_name(left).is_some_and(|assigned| {
            let in_equation = |name: &str| name == assigned || name == "y";
            !assigned.starts_with(['x', 'X', 'y', 'Y'])
                && (right.find(&is_list).is_some() || right.find_name(&in_equation).is_none())
        })
    };
    match root.kind {
        Kind::Equation(sides) if is_assignment(&sides) => {
            let [_, right] = *sides;
            right
        }
        _ => root,
    }
}

/// The `f` of `f` or `f(x)`.
fn assigned_name(node: &Node) -> Option<&str> {
    match &node.kind {
        Kind::Name(name) => Some(name),
        Kind::Product(factors) => match &factors[..] {
            [(_, name), (Link::Nothing, Node { kind: Kind::Name(x), .. })] if x == "x" => {
                assigned_name(name)
            }
            _ => None,
        },
        _ => None,
    }
}
