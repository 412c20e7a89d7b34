//! A field that records its use. It is also what a user's own field looks like.

use std::{cell::RefCell, rc::Rc};

use genus2::crypto_bigint::U128;
use genus2::field::{Field, Ring};
use subtle::{Choice, CtOption};

use crate::common::{Small, small_field};

type Element = <Small as Ring>::Element;

#[derive(Clone, Debug)]
pub struct Counting {
    field: Small,
    /// A letter for each operation, in order.
    trace: Rc<RefCell<String>>,
}

impl Counting {
    pub fn new(p: u128) -> Self {
        Self { field: small_field(p), trace: Rc::default() }
    }

    fn record(&self, operation: char) -> &Small {
        self.trace.borrow_mut().push(operation);
        &self.field
    }

    pub fn trace_of<T>(&self, work: impl FnOnce() -> T) -> String {
        self.trace.take();
        work();
        self.trace.take()
    }
}

impl Ring for Counting {
    type Element = Element;

    fn zero(&self) -> Element {
        self.field.zero()
    }
    fn one(&self) -> Element {
        self.field.one()
    }
    fn add(&self, a: &Element, b: &Element) -> Element {
        self.record('a').add(a, b)
    }
    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.record('a').sub(a, b)
    }
    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.record('M').mul(a, b)
    }
    fn square(&self, a: &Element) -> Element {
        self.record('S').square(a)
    }
}

impl Field for Counting {
    type Integer = U128;

    fn characteristic(&self) -> U128 {
        self.field.characteristic()
    }
    fn coordinate(&self, a: &Element, index: usize) -> U128 {
        self.field.coordinate(a, index)
    }
    fn is_zero(&self, a: &Element) -> Choice {
        self.record('z').is_zero(a)
    }
    fn select(&self, a: &Element, b: &Element, choice: Choice) -> Element {
        self.record('c').select(a, b, choice)
    }
    fn invert(&self, a: &Element) -> CtOption<Element> {
        self.record('I').invert(a)
    }
    fn sqrt(&self, a: &Element) -> CtOption<Element> {
        self.record('R').sqrt(a)
    }
}
