//! Evaluates a syntax tree to a polynomial in `x` and `y`.

use std::prelude::rust_2024::*;

use super::coefficients::{Coefficients, Element};
use super::error::{ErrorKind, Fault, TextError, ambiguous_quotient, malformed, over_limit};
use super::exact::Budget;
use super::integer::bits_from_the_top;
use super::limits;
use super::token::MAGMA_VARIABLE;
use super::tree::{Kind, Link, Node};
use crate::field::Ring;

/// What an inversion is charged, in products.
const INVERSION_COST: usize = 100;

/// The coefficients of `1`, `y` and `y²`. Each is a polynomial in `x`, from the constant term
/// up and without zeros at the top.
pub(super) type Rows<C> = [Vec<Element<C>>; 3];

pub(super) struct Evaluator<'a, C> {
    coefficients: &'a C,
    /// The name of the first variable.
    x: &'a str,
    pub budget: Budget,
}

impl<'a, C: Coefficients> Evaluator<'a, C> {
    pub fn new(coefficients: &'a C, x: &'a str) -> Self {
        let budget = Budget::default();
        Self { coefficients, x, budget }
    }

    /// A polynomial in `x` alone: an expression, or a list from the constant term up.
    pub fn univariate(&mut self, node: &Node) -> Result<Vec<Element<C>>, Fault> {
        let node = self.unreduced(node)?;
        if let Kind::List(items) = &node.kind {
            if items.len() > limits::DEGREE + 1 {
                return Err(degree_fault(node));
            }
            let list = items.iter().map(|item| self.element(item));
            let list = list.collect::<Result<_, _>>()?;
            return Ok(self.trimmed(list));
        }
        match self.rows(node)? {
            [row, y, y2] if y.is_empty() && y2.is_empty() => Ok(row),
            _ => Err(node.fault("expected a polynomial without y")),
        }
    }

    /// A constant: an expression, or a list of coordinates.
    pub fn element(&mut self, node: &Node) -> Result<Element<C>, Fault> {
        if let Kind::List(items) = &node.kind {
            let list = items.iter().map(|item| self.constant(item));
            let list: Vec<_> = list.collect::<Result<_, _>>()?;
            let element = self.coefficients.coordinates(&list);
            return element.map_err(|cause| cause.at(node.at));
        }
        self.constant(node)
    }

    fn constant(&mut self, node: &Node) -> Result<Element<C>, Fault> {
        let rows = self.rows(node)?;
        let constant = self.as_constant(&rows);
        constant.ok_or_else(|| node.fault("expected a constant"))
    }

    pub fn rows(&mut self, node: &Node) -> Result<Rows<C>, Fault> {
        let coefficients = self.coefficients;
        let ring = coefficients.ring();
        self.budget.spend(node, 1)?;
        let constant = match &node.kind {
            Kind::Integer(n) => {
                self.budget.spend(node, n.bits() as usize / 8)?;
                coefficients.integer(n)
            }
            Kind::Decimal(value) => coefficients.decimal(*value),
            Kind::Name(name) if self.is_x(name) => {
                return Ok([vec![ring.zero(), ring.one()], vec![], vec![]]);
            }
            Kind::Name(name) if name == "y" => return Ok([vec![], vec![ring.one()], vec![]]),
            Kind::Name(name) => coefficients.constant(name),
            Kind::Negative(inner) => {
                let rows = self.rows(inner)?;
                return Ok(rows.map(|row| row.iter().map(|a| ring.neg(a)).collect()));
            }
            Kind::Sum(terms) => {
                let mut sum = Rows::<C>::default();
                for term in terms {
                    let rows = self.rows(term)?;
                    self.accumulate(&mut sum, rows, Ring::add);
                }
                return Ok(sum);
            }
            Kind::Equation(sides) => {
                let (mut left, right) = (self.rows(&sides[0])?, self.rows(&sides[1])?);
                self.accumulate(&mut left, right, Ring::sub);
                return Ok(left);
            }
            Kind::Product(factors) => return self.product(factors),
            Kind::Power(operands) => return self.power(node, &operands[0], &operands[1]),
            Kind::Residue(operands) => {
                self.check_modulus(&operands[1])?;
                return self.rows(&operands[0]);
            }
            Kind::Prime(..) => coefficients.integer(&node.integer(&mut self.budget)?),
            _ => Err(malformed("expected an expression, found a list")),
        };
        Ok(self.constant_rows(constant.map_err(|cause| cause.at(node.at))?))
    }

    fn is_x(&self, name: &str) -> bool {
        let in_prime_field = || matches!(self.coefficients.finite(), None | Some((_, 1)));
        name == self.x || (name == MAGMA_VARIABLE && in_prime_field())
    }

    fn product(&mut self, factors: &[(Link, Node)]) -> Result<Rows<C>, Fault> {
        let mut product = self.constant_rows(self.coefficients.ring().one());
        let mut previous = Link::Times;
        for (link, factor) in factors {
            let mut rows = self.rows(factor)?;
            match (previous, link) {
                (_, Link::Over) => rows = self.inverse(factor, &rows)?,
                // Of the two readings of `1/2x` only one is a polynomial. Of `1/2i` and `x/2x`,
                // both are.
                (Link::Over, Link::Nothing)
                    if self.as_constant(&rows).is_some()
                        || (2..=product[0].len()).contains(&rows[0].len()) =>
                {
                    return Err(ambiguous_quotient().at(factor.at));
                }
                _ => {}
            }
            product = self.multiply(factor, &product, &rows)?;
            previous = *link;
        }
        Ok(product)
    }

    fn power(&mut self, node: &Node, base: &Node, exponent: &Node) -> Result<Rows<C>, Fault> {
        let mut rows = self.rows(base)?;
        let exponent = exponent.integer(&mut self.budget)?;
        if exponent.is_negative() {
            rows = self.inverse(base, &rows)?;
        }
        let mut power = self.constant_rows(self.coefficients.ring().one());
        for bit in bits_from_the_top(&exponent) {
            power = self.multiply(node, &power, &power)?;
            if bit {
                power = self.multiply(node, &power, &rows)?;
            }
        }
        Ok(power)
    }

    /// PARI's `Mod(a, m)` is `a`, provided that `m` is `p` or the field's own modulus.
    fn check_modulus(&mut self, modulus: &Node) -> Result<(), Fault> {
        let agrees = match (&modulus.kind, self.coefficients.finite()) {
            (_, None) => false,
            (Kind::Integer(m), Some((p, _))) => *m == p,
            _ => self.rows(modulus)?.iter().all(Vec::is_empty),
        };
        let refusal =
            TextError::new(ErrorKind::OtherField, "this modulus is not that of the field");
        if agrees { Ok(()) } else { Err(refusal.at(modulus.at)) }
    }

    /// The list in PARI's `[…]*Mod(1, p)` or `Mod([…], p)`, and any other node as it is.
    pub fn unreduced<'n>(&mut self, node: &'n Node) -> Result<&'n Node, Fault> {
        let is_list = |node: &Node| matches!(node.kind, Kind::List(_));
        match &node.kind {
            Kind::Residue(operands) if is_list(&operands[0]) => {
                self.check_modulus(&operands[1])?;
                Ok(&operands[0])
            }
            Kind::Product(factors) => match &factors[..] {
                [(_, list), (Link::Times, one)] | [(_, one), (Link::Times, list)]
                    if is_list(list) && matches!(one.kind, Kind::Residue(_)) =>
                {
                    let ring = self.coefficients.ring();
                    match self.coefficients.is_zero(&ring.sub(&self.constant(one)?, &ring.one())) {
                        true => Ok(list),
                        false => Err(one.fault("a list can be multiplied by Mod(1, p) only")),
                    }
                }
                _ => Ok(node),
            },
            _ => Ok(node),
        }
    }

    fn inverse(&mut self, node: &Node, rows: &Rows<C>) -> Result<Rows<C>, Fault> {
        self.budget.spend(node, INVERSION_COST)?;
        let Some(constant) = self.as_constant(rows) else {
            return Err(node.fault("a denominator must be a constant"));
        };
        let inverse = self.coefficients.invert(&constant);
        Ok(self.constant_rows(inverse.map_err(|cause| cause.at(node.at))?))
    }

    fn multiply(&mut self, node: &Node, a: &Rows<C>, b: &Rows<C>) -> Result<Rows<C>, Fault> {
        let ring = self.coefficients.ring();
        let mut product = Rows::<C>::default();
        self.budget.spend(node, 1)?;
        for (i, a) in a.iter().enumerate().filter(|(_, row)| !row.is_empty()) {
            for (j, b) in b.iter().enumerate().filter(|(_, row)| !row.is_empty()) {
                let Some(row) = product.get_mut(i + j) else {
                    return Err(node.fault("the degree in y is above 2"));
                };
                let degree = a.len() + b.len() - 2;
                if degree > limits::DEGREE {
                    return Err(degree_fault(node));
                }
                self.budget.spend(node, a.len() * b.len())?;
                row.resize(row.len().max(degree + 1), ring.zero());
                for (shift, a) in a.iter().enumerate() {
                    for (sum, b) in row[shift..].iter_mut().zip(b) {
                        *sum = ring.add(sum, &ring.mul(a, b));
                    }
                }
            }
        }
        Ok(product.map(|row| self.trimmed(row)))
    }

    fn accumulate(&self, total: &mut Rows<C>, rows: Rows<C>, operation: Operation<C>) {
        let ring = self.coefficients.ring();
        for (total, row) in total.iter_mut().zip(rows) {
            total.resize(total.len().max(row.len()), ring.zero());
            for (a, b) in total.iter_mut().zip(&row) {
                *a = operation(ring, a, b);
            }
            *total = self.trimmed(std::mem::take(total));
        }
    }

    /// `row/divisor`.
    pub fn divided(
        &self,
        node: &Node,
        row: &[Element<C>],
        divisor: &Element<C>,
    ) -> Result<Vec<Element<C>>, Fault> {
        let ring = self.coefficients.ring();
        let inverse = self.coefficients.invert(divisor);
        let inverse = inverse.map_err(|cause| cause.at(node.at))?;
        Ok(row.iter().map(|a| ring.mul(a, &inverse)).collect())
    }

    fn constant_rows(&self, constant: Element<C>) -> Rows<C> {
        [self.trimmed(vec![constant]), vec![], vec![]]
    }

    fn as_constant(&self, rows: &Rows<C>) -> Option<Element<C>> {
        match rows.each_ref().map(Vec::as_slice) {
            [[], [], []] => Some(self.coefficients.ring().zero()),
            [[constant], [], []] => Some(constant.clone()),
            _ => None,
        }
    }

    fn trimmed(&self, mut row: Vec<Element<C>>) -> Vec<Element<C>> {
        while row.pop_if(|top| self.coefficients.is_zero(top)).is_some() {}
        row
    }
}

type Operation<C> = fn(&<C as Coefficients>::Ring, &Element<C>, &Element<C>) -> Element<C>;

fn degree_fault(node: &Node) -> Fault {
    let limit = limits::DEGREE;
    let cause =
        format!("the degree is above the limit of {limit}; a curve of genus 2 has degree 5 or 6");
    over_limit(cause).at(node.at)
}
