//! Making extension fields: at random, or as the field that some elements generate.

use alloc::vec::Vec;
use core::{iter, mem};

use super::{ExtensionField, Poly, PolyRing, PowerBasis, SplitMix};
use crate::field::{Field, Ring};

impl<F: Field> ExtensionField<F> {
    /// An extension of this positive degree.
    pub(crate) fn random(ring: &PolyRing<F>, degree: usize, rng: &mut SplitMix) -> Self {
        loop {
            let terms = iter::repeat_with(|| ring.field.random(rng)).take(degree);
            if let Ok(field) =
                Self::new(ring.field.clone(), &ring.poly(terms.chain([ring.field.one()])))
            {
                return field;
            }
        }
    }

    /// The field that `elements` of a larger one generate over `F`, and their images in it.
    /// Conjugate lists give equal results. `lift` embeds `F`, and `expand` gives coordinates over it.
    pub(crate) fn generated<A: Ring>(
        ring: &PolyRing<F>,
        larger: &A,
        elements: &[A::Element],
        lift: impl Fn(&F::Element) -> A::Element,
        expand: impl Fn(&A::Element) -> Poly<F>,
    ) -> (Self, Vec<Poly<F>>) {
        // A fixed random walk through polynomials in the elements soon meets a generator.
        let (mut generator, mut rng) = (larger.zero(), SplitMix::default());
        loop {
            let mut weight = || lift(&ring.field.random(&mut rng));
            let start = larger.add(&larger.square(&generator), &weight());
            generator =
                elements.iter().fold(start, |sum, a| larger.add(&sum, &larger.mul(a, &weight())));
            let mut power = larger.one();
            let (basis, modulus) = PowerBasis::new(ring, || {
                let next = larger.mul(&power, &generator);
                expand(&mem::replace(&mut power, next))
            });
            if let Some(images) = elements.iter().map(|a| basis.try_express(expand(a))).collect() {
                return (Self::from_irreducible(ring, modulus), images);
            }
        }
    }
}

impl<F: Field> PolyRing<F> {
    /// A constant that is not a square.
    pub(crate) fn non_square(&self, rng: &mut SplitMix) -> F::Element {
        loop {
            let candidate = self.field.random(rng);
            if !bool::from(self.field.is_square(&candidate)) {
                return candidate;
            }
        }
    }
}
