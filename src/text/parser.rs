//! The parser.
//!
//! ```text
//! text    = [ name ":" [ "=" ] ] sum [ "=" sum ]
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }      a bare power starts with a name or "("
//! signed  = ("+" | "-") signed | power
//! power   = atom [ "^" signed ]
//! atom    = number | name | function "(" items ")" | name "!" atom | '"' sum '"'
//!         | "(" items ")" | "[" items "]" | "<" items ">" | "{" sum "}" | "{" members "}"
//!         | "elt" "<" name "|" items ">" | "\frac" "{" sum "}" "{" sum "}"
//! items   = { sum "," } | sum ":" sum ":" sum | sum "," sum ":" sum
//! ```
//!
//! JSON is a special case: a string is a quoted sum. Sums and products are flat lists, so only
//! nesting makes the tree deep, and nesting is limited.

use std::ops::Range;
use std::prelude::rust_2024::*;

use super::error::{Fault, malformed, over_limit};
use super::limits;
use super::token::{FRACTION, Token, tokenize};
use super::tree::{Kind, Link, Node, Search};

pub(super) fn parse(source: &str, range: Range<usize>) -> Result<Node, Fault> {
    Parser { tokens: tokenize(source, range.start, range.end)?, next: 0, depth: 0 }.text()
}

struct Parser {
    tokens: Vec<(usize, Token)>,
    next: usize,
    depth: usize,
}

impl Parser {
    fn look(&self, ahead: usize) -> &Token {
        self.tokens.get(self.next + ahead).map_or(&Token::End, |(_, token)| token)
    }

    /// The offset of the next token. The parser never steps over [`Token::End`].
    fn at(&self) -> usize {
        self.tokens[self.next].0
    }

    fn sees(&self, symbol: char) -> bool {
        *self.look(0) == Token::Symbol(symbol)
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = self.sees(symbol);
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, symbol: char) -> Result<(), Fault> {
        if self.eat(symbol) {
            return Ok(());
        }
        Err(self.unexpected(&format!("`{symbol}`")))
    }

    fn unexpected(&self, wanted: &str) -> Fault {
        let found = match self.look(0) {
            Token::Integer(_) | Token::Decimal(_) => "a number".into(),
            Token::Name(_) => "a name".into(),
            Token::Symbol(symbol) => format!("`{symbol}`"),
            Token::End => "the end of the text".into(),
        };
        malformed(format!("expected {wanted}, found {found}")).at(self.at())
    }

    fn nested<T>(&mut self, rule: fn(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        if self.depth == limits::NESTING {
            let cause = format!("nesting is deeper than the limit of {}", limits::NESTING);
            return Err(over_limit(cause).at(self.at()));
        }
        self.depth += 1;
        let parsed = rule(self);
        self.depth -= 1;
        parsed
    }

    fn text(&mut self) -> Result<Node, Fault> {
        // Papers label a curve, "C: y^2 = …", and Magma assigns it, "C := …".
        if matches!(self.look(0), Token::Name(_)) && *self.look(1) == Token::Symbol(':') {
            self.next += 2;
            self.eat('=');
        }
        let mut root = self.sum()?;
        if self.eat('=') {
            let at = root.at;
            let kind = Kind::Equation(Box::new([root, self.sum()?]));
            root = Node { at, kind };
        }
        match self.look(0) {
            Token::End => Ok(root),
            _ => Err(self.unexpected("an operator or the end of the text")),
        }
    }

    fn sum(&mut self) -> Result<Node, Fault> {
        let at = self.at();
        let mut terms = vec![self.product()?];
        // A minus stays where it is, as the sign of the next term.
        while self.eat('+') || self.sees('-') {
            terms.push(self.product()?);
        }
        let kind = match terms.len() {
            1 => return Ok(terms.remove(0)),
            _ => Kind::Sum(terms),
        };
        Ok(Node { at, kind })
    }

    fn product(&mut self) -> Result<Node, Fault> {
        let at = self.at();
        let mut factors = vec![(Link::Times, self.signed()?)];
        loop {
            let link = if self.eat('*') {
                Link::Times
            } else if self.eat('/') {
                Link::Over
            } else if self.sees('(') || matches!(self.look(0), Token::Name(_)) {
                Link::Nothing
            } else {
                break;
            };
            factors.push((link, self.signed()?));
        }
        let kind = match factors.len() {
            1 => return Ok(factors.remove(0).1),
            _ => Kind::Product(factors),
        };
        Ok(Node { at, kind })
    }

    fn signed(&mut self) -> Result<Node, Fault> {
        let at = self.at();
        if self.eat('+') {
            return self.nested(Self::signed);
        }
        let kind = if self.eat('-') {
            Kind::Negative(Box::new(self.nested(Self::signed)?))
        } else {
            let base = self.atom()?;
            if !self.eat('^') {
                return Ok(base);
            }
            Kind::Power(Box::new([base, self.nested(Self::signed)?]))
        };
        Ok(Node { at, kind })
    }

    fn atom(&mut self) -> Result<Node, Fault> {
        let at = self.at();
        let token = self.look(0).clone();
        if !matches!(token, Token::End | Token::Symbol(_)) {
            self.next += 1;
        }
        let kind = match token {
            Token::Integer(value) => Kind::Integer(value),
            Token::Decimal(value) => Kind::Decimal(value),
            Token::Name(name) => self.named(at, name)?,
            _ if self.eat('[') => self.items(']', Kind::List)?,
            _ if self.eat('<') => self.items('>', Kind::Tuple)?,
            _ if self.eat('(') => self.parenthesised()?,
            _ if self.eat('"') => self.enclosed('"')?,
            _ if self.eat('{') => match self.sees('"') || *self.look(1) == Token::Symbol(':') {
                true => Kind::Object(self.members()?),
                false => self.enclosed('}')?,
            },
            _ => return Err(self.unexpected("a number, a variable or a bracket")),
        };
        Ok(Node { at, kind })
    }

    /// What follows a name: the few functions that come along with a paste, or nothing.
    fn named(&mut self, at: usize, name: String) -> Result<Kind, Fault> {
        if let Some(search) = Search::named(&name).filter(|_| self.eat('(')) {
            let argument = Node { at: self.at(), kind: self.enclosed(')')? };
            return Ok(Kind::Prime(search, Box::new(argument)));
        }
        Ok(match name.as_str() {
            "Mod" if self.eat('(') => {
                let arguments = match self.items(')', Kind::Tuple)? {
                    Kind::Tuple(arguments) => arguments.try_into().ok(),
                    _ => None,
                };
                let refusal = || malformed("Mod takes a value and a modulus").at(at);
                Kind::Residue(arguments.ok_or_else(refusal)?)
            }
            "HyperellipticCurve" if self.eat('(') => self.parenthesised()?,
            // Magma's coercion into a ring, a field or a Jacobian, and its element of one.
            _ if name != "x" && name != "y" && self.eat('!') => match self.sees('-') {
                true => self.nested(Self::signed)?.kind,
                false => self.nested(Self::atom)?.kind,
            },
            "elt" if self.sees('<') && *self.look(2) == Token::Symbol('|') => {
                self.next += 3;
                self.items('>', Kind::Tuple)?
            }
            // The LMFDB's code turns a list into a polynomial by `R([…])`.
            "R" if self.sees('(') => self.nested(Self::atom)?.kind,
            // Magma's and PARI's, from the constant term up.
            "Polynomial" | "Polrev" if self.sees('(') && *self.look(1) == Token::Symbol('[') => {
                self.nested(Self::atom)?.kind
            }
            FRACTION => {
                Kind::Product(vec![(Link::Times, self.braced()?), (Link::Over, self.braced()?)])
            }
            _ => Kind::Name(name),
        })
    }

    fn braced(&mut self) -> Result<Node, Fault> {
        self.expect('{')?;
        let at = self.at();
        Ok(Node { at, kind: self.enclosed('}')? })
    }

    fn parenthesised(&mut self) -> Result<Kind, Fault> {
        self.items(')', |mut items| match items.len() {
            1 => items.remove(0).kind,
            _ => Kind::Tuple(items),
        })
    }

    fn enclosed(&mut self, close: char) -> Result<Kind, Fault> {
        let inner = self.nested(Self::sum)?;
        self.expect(close)?;
        Ok(inner.kind)
    }

    /// What `gather` makes of the items, unless colons part them.
    fn items(&mut self, close: char, gather: fn(Vec<Node>) -> Kind) -> Result<Kind, Fault> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(self.nested(Self::sum)?);
            if items.len() <= 2 && self.sees(':') {
                return self.after_colon(items, close);
            }
            if !self.eat(',') && !self.sees(close) {
                return Err(self.unexpected(&format!("an operator, `,` or `{close}`")));
            }
        }
        Ok(gather(items))
    }

    /// The rest of `(X : Y : Z)` or of `(u, v : n)`.
    fn after_colon(&mut self, items: Vec<Node>, close: char) -> Result<Kind, Fault> {
        let kind = if items.len() == 1 { Kind::Point } else { Kind::Weighted };
        let mut items = items.into_iter();
        let mut next = || match items.next() {
            Some(item) => Ok(item),
            None => self.expect(':').and_then(|()| self.nested(Self::sum)),
        };
        let triple = [next()?, next()?, next()?];
        self.expect(close)?;
        Ok(kind(Box::new(triple)))
    }

    fn members(&mut self) -> Result<Vec<(String, Node)>, Fault> {
        let mut members = Vec::new();
        while !self.eat('}') {
            let quoted = self.eat('"');
            let Token::Name(key) = self.look(0).clone() else {
                return Err(self.unexpected("a key"));
            };
            self.next += 1;
            if quoted {
                self.expect('"')?;
            }
            self.expect(':')?;
            members.push((key, self.nested(Self::sum)?));
            if !self.eat(',') && !self.sees('}') {
                return Err(self.unexpected("`,` or `}`"));
            }
        }
        Ok(members)
    }
}
