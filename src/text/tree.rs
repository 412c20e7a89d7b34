//! The syntax tree.

use std::prelude::rust_2024::*;

use super::error::{Fault, malformed};
use crate::order::Integer;

#[derive(Debug)]
pub(super) struct Node {
    /// The byte offset of its first token.
    pub at: usize,
    pub kind: Kind,
}

#[derive(Debug)]
pub(super) enum Kind {
    Integer(Integer),
    Decimal(f64),
    Name(String),
    Negative(Box<Node>),
    Sum(Vec<Node>),
    Product(Vec<(Link, Node)>),
    Power(Box<[Node; 2]>),
    /// PARI's `Mod(a, n)`.
    Residue(Box<[Node; 2]>),
    /// `next_prime(n)` and its like.
    Prime(Search, Box<Node>),
    Equation(Box<[Node; 2]>),
    /// `[a, …]`.
    List(Vec<Node>),
    /// `(a, b, …)` or `<a, …>`.
    Tuple(Vec<Node>),
    /// `(X : Y : Z)`.
    Point(Box<[Node; 3]>),
    /// SageMath's `(u, v : n)`.
    Weighted(Box<[Node; 3]>),
    Object(Vec<(String, Node)>),
}

/// What stands before a factor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Link {
    Times,
    Over,
    Nothing,
}

/// Where a function looks for a prime: from its argument plus `offset`, in steps of `step`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Search {
    pub offset: i64,
    pub step: i64,
}

impl Search {
    /// PARI's functions may return their argument. SageMath's and Magma's never do.
    pub fn named(name: &str) -> Option<Self> {
        let (offset, step) = match name {
            "nextprime" => (0, 1),
            "next_prime" | "NextPrime" => (1, 1),
            "precprime" => (0, -1),
            "previous_prime" | "PreviousPrime" => (-1, -1),
            _ => return None,
        };
        Some(Self { offset, step })
    }
}

impl Node {
    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        malformed(cause).at(self.at)
    }

    /// The first thing that `pick` finds in this node or below it.
    pub fn find<'a, T>(&'a self, pick: &dyn Fn(&'a Node) -> Option<T>) -> Option<T> {
        let below = |nodes: &'a [Node]| nodes.iter().find_map(|node| node.find(pick));
        pick(self).or_else(|| match &self.kind {
            Kind::Integer(_) | Kind::Decimal(_) | Kind::Name(_) => None,
            Kind::Negative(inner) | Kind::Prime(_, inner) => inner.find(pick),
            Kind::Sum(nodes) | Kind::List(nodes) | Kind::Tuple(nodes) => below(nodes),
            Kind::Power(pair) | Kind::Residue(pair) | Kind::Equation(pair) => below(&pair[..]),
            Kind::Point(triple) | Kind::Weighted(triple) => below(&triple[..]),
            Kind::Product(factors) => factors.iter().find_map(|(_, node)| node.find(pick)),
            Kind::Object(members) => members.iter().find_map(|(_, node)| node.find(pick)),
        })
    }

    /// The first name that passes the test.
    pub fn find_name(&self, test: &dyn Fn(&str) -> bool) -> Option<&str> {
        self.find(&|node| match &node.kind {
            Kind::Name(name) if test(name) => Some(name.as_str()),
            _ => None,
        })
    }

    /// Whether `y` is written, even with a coefficient that is zero in the field. Its presence
    /// picks the form, which must not change with the prime.
    pub fn has_y(&self) -> bool {
        self.find_name(&|name| name == "y").is_some()
    }

    /// The members of this object with these keys. There must be no others.
    pub fn fields<'a, const N: usize>(
        &self,
        members: &'a [(String, Node)],
        keys: [&str; N],
    ) -> Result<[Option<&'a Node>; N], Fault> {
        let mut found = [None; N];
        for (key, value) in members {
            let Some(index) = keys.iter().position(|known| known == key) else {
                let known = keys.join(", ");
                return Err(self.fault(format!("unknown key \"{key:.40}\"; the keys are {known}")));
            };
            if found[index].replace(value).is_some() {
                return Err(value.fault(format!("\"{key}\" is given twice")));
            }
        }
        Ok(found)
    }
}
