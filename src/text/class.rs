//! The ways to write a class.

use std::prelude::rust_2024::*;

use super::coefficients::{Coefficients, Element};
use super::error::{Fault, TextError};
use super::notation::Pair;
use super::polynomial::Evaluator;
use super::syntax::Syntax;
use super::tree::{Kind, Link, Node};
use crate::field::Ring;

/// A class as it was typed, before the curve gives it a meaning.
pub(super) enum Typed<E> {
    Pair(Pair<E>),
    /// SageMath's `(u, v : n)`.
    Weighted(Pair<E>, usize),
    /// A sum of points. Zero has none.
    Points(Vec<Term<E>>),
}

/// Whether a point is subtracted, and its `(X : Y : Z)`.
pub(super) type Term<E> = (bool, [E; 3]);

pub(super) fn class<C: Coefficients>(
    syntax: &Syntax,
    over: &C,
) -> Result<Typed<Element<C>>, TextError> {
    syntax.evaluate(|root| Reader { over, evaluator: Evaluator::new(over, "x") }.class(root))
}

struct Reader<'a, C> {
    over: &'a C,
    evaluator: Evaluator<'a, C>,
}

impl<C: Coefficients> Reader<'_, C> {
    fn class(&mut self, node: &Node) -> Result<Typed<Element<C>>, Fault> {
        let node = self.evaluator.unreduced(node)?;
        let is_point = |node: &Node| matches!(node.kind, Kind::Point(_));
        match &node.kind {
            // What `--json` prints can be read back.
            Kind::Object(members) if members.iter().any(|(key, _)| key == "result") => {
                if let [Some(result), _] = node.fields(members, ["result", "field"])? {
                    return self.class(result);
                }
            }
            Kind::Object(members) if members.iter().any(|(key, _)| key == "x") => {
                if let [Some(x), Some(y)] = node.fields(members, ["x", "y"])? {
                    let (x, y) = (self.evaluator.element(x)?, self.evaluator.element(y)?);
                    return Ok(Typed::Points(vec![(false, [x, y, self.over.ring().one()])]));
                }
            }
            Kind::Object(members) => {
                if let [Some(u), Some(v), degree] = node.fields(members, ["u", "v", "d"])? {
                    return self.pair(u, Some(v), degree).map(Typed::Pair);
                }
            }
            Kind::List(items) | Kind::Tuple(items) => match &items[..] {
                // Magma's `J![P, Q]` and SageMath's `J(P, Q)`.
                [p, q] if is_point(p) && is_point(q) => {
                    return Ok(Typed::Points(
                        [self.points(p, false)?, self.points(q, true)?].concat(),
                    ));
                }
                [u, v] => return self.pair(u, Some(v), None).map(Typed::Pair),
                [u, v, degree] => return self.pair(u, Some(v), Some(degree)).map(Typed::Pair),
                _ => {}
            },
            Kind::Weighted(triple) => return self.weighted(&triple[..]),
            Kind::Integer(n) if n.to_u64() == Some(0) => return Ok(Typed::Points(Vec::new())),
            Kind::Integer(n) if n.to_u64() == Some(1) => {
                return self.pair(node, None, None).map(Typed::Pair);
            }
            // SageMath's `J(…)`, where a third argument is the weight.
            Kind::Product(factors) => match &factors[..] {
                [(_, Node { kind: Kind::Name(name), .. }), (Link::Nothing, argument)]
                    if name.starts_with('J') =>
                {
                    return match &argument.kind {
                        Kind::Tuple(triple) if triple.len() == 3 => self.weighted(triple),
                        _ => self.class(argument),
                    };
                }
                _ => {}
            },
            _ if node.find(&|node| is_point(node).then_some(())).is_some() => {
                return self.points(node, false).map(Typed::Points);
            }
            _ => {}
        }
        Err(node.fault(
            "expected a class: (u, v), (u, v, degree), (u, y - v), a point (a : b : 1), \
             or {\"u\": […], \"v\": […]}",
        ))
    }

    fn pair(
        &mut self,
        u: &Node,
        v: Option<&Node>,
        degree: Option<&Node>,
    ) -> Result<Pair<Element<C>>, Fault> {
        let degree =
            degree.map(|node| self.count(node, "the third entry is the degree of the class"));
        Ok(Pair {
            u: self.evaluator.univariate(u)?,
            v: v.map_or(Ok(vec![]), |v| self.ordinate(v))?,
            degree: degree.transpose()?,
        })
    }

    fn weighted(&mut self, triple: &[Node]) -> Result<Typed<Element<C>>, Fault> {
        let n = self.count(&triple[2], "the n of (u, v : n) counts points at infinity")?;
        Ok(Typed::Weighted(self.pair(&triple[0], Some(&triple[1]), None)?, n))
    }

    fn count(&mut self, node: &Node, meaning: &str) -> Result<usize, Fault> {
        match node.integer(&mut self.evaluator.budget)?.to_u64() {
            Some(count @ 0..=2) => Ok(count as usize),
            _ => Err(node.fault(format!("{meaning}: 0, 1 or 2"))),
        }
    }

    /// `v`, given as itself or as the relation `y - v` that vanishes on the support.
    fn ordinate(&mut self, node: &Node) -> Result<Vec<Element<C>>, Fault> {
        if !node.has_y() {
            return self.evaluator.univariate(node);
        }
        let [constant, linear, quadratic] = self.evaluator.rows(node)?;
        match (&linear[..], &quadratic[..]) {
            ([c], []) => self.evaluator.divided(node, &constant, &self.over.ring().neg(c)),
            _ => Err(node.fault("expected v or y - v, for a polynomial v in x")),
        }
    }

    fn points(&mut self, node: &Node, minus: bool) -> Result<Vec<Term<Element<C>>>, Fault> {
        /// What it takes to add a point, in products.
        const COST: usize = 1000;
        match &node.kind {
            Kind::Point(triple) => {
                self.evaluator.budget.spend(node, COST)?;
                let [x, y, z] = triple.each_ref().map(|node| self.evaluator.element(node));
                Ok(vec![(minus, [x?, y?, z?])])
            }
            Kind::Negative(inner) => self.points(inner, !minus),
            Kind::Sum(terms) => {
                let terms = terms.iter().map(|term| self.points(term, minus));
                Ok(terms.collect::<Result<Vec<_>, _>>()?.concat())
            }
            _ => Err(node.fault("expected a point (X : Y : Z)")),
        }
    }
}
