//! A field that counts its products and inversions.

use std::cell::Cell;
use std::rc::Rc;

use genus2::field::{Field, Ring};
use subtle::{Choice, CtOption};

#[derive(Clone, Debug)]
pub struct Counting<F> {
    field: F,
    products: Rc<Cell<u64>>,
    inversions: Rc<Cell<u64>>,
}

impl<F> Counting<F> {
    pub fn new(field: F) -> Self {
        Self { field, products: Rc::default(), inversions: Rc::default() }
    }

    /// The products, squares included, and the inversions of some work.
    pub fn cost<T>(&self, work: impl FnOnce() -> T) -> [u64; 2] {
        let counters = [&self.products, &self.inversions];
        counters.iter().for_each(|counter| counter.set(0));
        work();
        counters.map(|counter| counter.get())
    }
}

impl<F: Field> Ring for Counting<F> {
    type Element = F::Element;

    fn zero(&self) -> F::Element {
        self.field.zero()
    }
    fn one(&self) -> F::Element {
        self.field.one()
    }
    fn add(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.field.add(a, b)
    }
    fn sub(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.field.sub(a, b)
    }
    fn mul(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.products.update(|count| count + 1);
        self.field.mul(a, b)
    }
}

impl<F: Field> Field for Counting<F> {
    type Integer = F::Integer;

    fn characteristic(&self) -> F::Integer {
        self.field.characteristic()
    }
    fn degree(&self) -> usize {
        self.field.degree()
    }
    fn basis(&self, index: usize) -> F::Element {
        self.field.basis(index)
    }
    fn coordinate(&self, a: &F::Element, index: usize) -> F::Integer {
        self.field.coordinate(a, index)
    }
    fn is_zero(&self, a: &F::Element) -> Choice {
        self.field.is_zero(a)
    }
    fn select(&self, a: &F::Element, b: &F::Element, choice: Choice) -> F::Element {
        self.field.select(a, b, choice)
    }
    fn invert(&self, a: &F::Element) -> CtOption<F::Element> {
        self.inversions.update(|count| count + 1);
        self.field.invert(a)
    }
    fn sqrt(&self, a: &F::Element) -> CtOption<F::Element> {
        self.field.sqrt(a)
    }
    fn frobenius(&self, a: &F::Element) -> F::Element {
        self.field.frobenius(a)
    }
}
