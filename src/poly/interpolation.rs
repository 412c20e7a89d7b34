//! Evaluation at many points and interpolation, through the tree of the products of `x − point`.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::{Poly, PolyRing};
use crate::field::{Field, Ring};

/// Up to this many points are evaluated one by one.
const BY_HORNER: usize = 32;

/// Some points, with the same for each half of them.
struct Tree<'a, F: Field> {
    points: &'a [F::Element],
    product: Poly<F>,
    halves: Option<Box<[Self; 2]>>,
}

impl<'a, F: Field> Tree<'a, F> {
    fn new(ring: &PolyRing<F>, points: &'a [F::Element]) -> Self {
        if points.len() <= 1 {
            let terms = points.iter().map(|x| ring.field.neg(x)).chain([ring.field.one()]);
            return Self { points, product: ring.poly(terms), halves: None };
        }
        let (low, high) = points.split_at(points.len() / 2);
        let halves = Box::new([low, high].map(|points| Self::new(ring, points)));
        let product = ring.mul(&halves[0].product, &halves[1].product);
        Self { points, product, halves: Some(halves) }
    }

    fn evaluate(&self, ring: &PolyRing<F>, a: &Poly<F>, values: &mut Vec<F::Element>) {
        let a = ring.reduce(a, &self.product);
        match self.halves.as_ref().filter(|_| self.points.len() > BY_HORNER) {
            Some(halves) => halves.iter().for_each(|half| half.evaluate(ring, &a, values)),
            None => values.extend(self.points.iter().map(|x| ring.evaluate(&a, x))),
        }
    }

    /// `Σ weight·product/(x − point)`.
    fn combine(&self, ring: &PolyRing<F>, weights: &[F::Element]) -> Poly<F> {
        let Some([low, high]) = self.halves.as_deref() else {
            return ring.poly(weights.iter().cloned());
        };
        let (first, second) = weights.split_at(low.points.len());
        let sums = [low.combine(ring, first), high.combine(ring, second)];
        ring.sum_of_products(sums.iter().zip([&high.product, &low.product]))
    }
}

/// Interpolates at one list of distinct points.
pub(crate) struct Lagrange<'a, F: Field> {
    ring: &'a PolyRing<F>,
    tree: Tree<'a, F>,
    /// The inverse of the derivative of the product, at each point.
    weights: Vec<F::Element>,
}

impl<'a, F: Field> Lagrange<'a, F> {
    /// `None` if a point repeats.
    pub(crate) fn new(ring: &'a PolyRing<F>, points: &'a [F::Element]) -> Option<Self> {
        let (field, tree, mut slopes) = (&ring.field, Tree::new(ring, points), Vec::new());
        tree.evaluate(ring, &ring.derivative(&tree.product), &mut slopes);
        // Montgomery's trick: all the inverses from that of the product.
        let (mut weights, mut product) = (Vec::new(), field.one());
        for slope in &slopes {
            weights.push(product.clone());
            product = field.mul(&product, slope);
        }
        let mut inverse = field.invert_vartime(&product)?;
        for (weight, slope) in weights.iter_mut().zip(&slopes).rev() {
            *weight = field.mul(weight, &inverse);
            inverse = field.mul(&inverse, slope);
        }
        Some(Self { ring, tree, weights })
    }

    /// The monic polynomial whose roots are the points.
    pub(crate) fn product(&self) -> &Poly<F> {
        &self.tree.product
    }

    /// The polynomial of least degree with one of these values at each point.
    pub(crate) fn through<'v>(&self, values: impl Iterator<Item = &'v F::Element>) -> Poly<F> {
        let weighted = values.zip(&self.weights).map(|(y, weight)| self.ring.field.mul(y, weight));
        self.tree.combine(self.ring, &weighted.collect::<Vec<_>>())
    }
}

impl<F: Field> PolyRing<F> {
    /// The value of `a` at each of the `points`.
    pub fn evaluate_many(&self, a: &Poly<F>, points: &[F::Element]) -> Vec<F::Element> {
        let mut values = Vec::new();
        for points in points.chunks(a.0.len().max(BY_HORNER)) {
            Tree::new(self, points).evaluate(self, a, &mut values);
        }
        values
    }

    /// The polynomial of least degree that has these `values` at these `points`. It is `None` if a
    /// point repeats or the lengths differ.
    ///
    /// ```
    /// use genus2::field::{Fp127, Ring};
    /// use genus2::poly::PolyRing;
    ///
    /// let ring = PolyRing::new(Fp127);
    /// let [points, values] = [[1, 2, 3], [1, 4, 9]].map(|list| list.map(|n| Fp127.integer(n)));
    /// let parabola = ring.interpolate(&points, &values).unwrap();
    /// assert_eq!(parabola, ring.square(&ring.x()));
    /// assert_eq!(ring.evaluate_many(&parabola, &points), values);
    /// ```
    pub fn interpolate(&self, points: &[F::Element], values: &[F::Element]) -> Option<Poly<F>> {
        let lagrange = Lagrange::new(self, points).filter(|_| points.len() == values.len())?;
        Some(lagrange.through(values.iter()))
    }
}
