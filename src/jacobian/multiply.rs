//! Constant-time scalar multiplication on any curve, by the complete law.
//!
//! Scalars are little-endian bytes. Their length is public, and their value is not.

use core::mem::MaybeUninit;

use subtle::Choice;
use zeroize::Zeroize;

use super::coordinates::{Coordinates, Mumford};
use super::digits::{WIDTH, signed_digit};
use super::law::Law;
use crate::field::{Branchless, FixedField};

/// The multiples `1·P … 16·P`.
pub(crate) type Multiples<E> = [Mumford<E>; 1 << (WIDTH - 1)];

/// Field elements' worth of stack: more than a multiplication uses in an optimised build.
const STACK_ELEMENTS: usize = 768;

/// A group law that is one program for all inputs, and the multiplications that it gives.
pub(crate) trait CompleteLaw<F: FixedField> {
    fn field(&self) -> &F;

    /// `a + b`.
    fn add(
        &self,
        a: &Coordinates<F::Element>,
        b: &Coordinates<F::Element>,
    ) -> Coordinates<F::Element>;

    /// `a + b` for an affine `b`.
    fn add_mixed(
        &self,
        a: &Coordinates<F::Element>,
        b: &Mumford<F::Element>,
    ) -> Coordinates<F::Element>;

    /// `2a`.
    fn double(&self, a: &Coordinates<F::Element>) -> Coordinates<F::Element>;

    /// The pair that stands for the same class once `z` and `w` are multiplied by these factors.
    fn rescale(
        &self,
        pair: &Mumford<F::Element>,
        z: &F::Element,
        w: &F::Element,
    ) -> Mumford<F::Element>;

    /// The same class in the weights that [`Coordinates`] compares and normalises.
    fn in_quintic_weights(&self, class: &Coordinates<F::Element>) -> Coordinates<F::Element>;

    /// Runs `work` in a function of its own, then overwrites the stack that held its temporaries.
    fn wiping<T>(&self, work: impl FnOnce() -> T) -> T {
        #[inline(never)]
        fn overwrite<E>() {
            zeroize::optimization_barrier(&[const { MaybeUninit::<E>::zeroed() }; STACK_ELEMENTS]);
        }
        let result = self.field().kernel(work);
        overwrite::<F::Element>();
        result
    }

    /// `scalar·base` by Montgomery's ladder: one sum and one doubling a bit.
    fn ladder(&self, base: &Coordinates<F::Element>, scalar: &[u8]) -> Coordinates<F::Element> {
        let field = self.field();
        // The multiples k·base and (k + 1)·base, for the bits k read so far.
        let (mut low, mut high) = (Coordinates::identity(field), *base);
        for index in (0..8 * scalar.len()).rev() {
            let set = Choice::from((scalar[index / 8] >> (index % 8)) & 1);
            let sum = self.add(&low, &high);
            let double = self.double(&low.unless(field, set, &high));
            (low, high) = (double.unless(field, set, &sum), sum.unless(field, set, &double));
        }
        high.zeroize();
        low
    }

    /// `scalar·base` by signed windows, for a scalar below `2^bits`.
    fn mul(
        &self,
        base: &Coordinates<F::Element>,
        scalar: &[u8],
        bits: usize,
    ) -> Coordinates<F::Element> {
        let mut multiples = self.multiples(base);
        let top = bits / WIDTH;
        let mut product = self.look_up(&multiples, scalar, top).lift(self.field());
        for index in (0..top).rev() {
            for _ in 0..WIDTH {
                product = self.double(&product);
            }
            product = self.add_mixed(&product, &self.look_up(&multiples, scalar, index));
        }
        multiples.zeroize();
        product
    }

    /// The table of a base. One inversion makes it affine, which every later sum repays.
    fn multiples(&self, base: &Coordinates<F::Element>) -> Multiples<F::Element> {
        let mut classes = [*base; 1 << (WIDTH - 1)];
        for n in 2..=classes.len() {
            classes[n - 1] = match n % 2 {
                0 => self.double(&classes[n / 2 - 1]),
                _ => self.add(&classes[n - 2], base),
            };
        }
        classes.iter_mut().for_each(|class| *class = self.in_quintic_weights(class));
        let mut multiples = [base.pair; 1 << (WIDTH - 1)];
        Coordinates::batch_normalize(self.field(), &classes, &mut multiples);
        classes.zeroize();
        multiples
    }

    /// The multiple for digit `index` of the scalar. It reads every entry.
    fn look_up(
        &self,
        multiples: &Multiples<F::Element>,
        scalar: &[u8],
        index: usize,
    ) -> Mumford<F::Element> {
        let (magnitude, negative) = signed_digit(scalar, index, WIDTH);
        let mut found = Mumford::identity(self.field());
        // Compared with `n` directly, the digit would be folded into the loop's counter.
        let chosen = core::hint::black_box(1u32 << magnitude);
        for (n, entry) in (1..).zip(multiples) {
            found = found.unless(self.field(), Choice::from((chosen >> n) as u8 & 1), entry);
        }
        found.negate_if(self.field(), Choice::from(negative))
    }
}

impl<F: FixedField> CompleteLaw<F> for Law<'_, F> {
    #[inline(always)]
    fn field(&self) -> &F {
        self.ring
    }

    #[inline(always)]
    fn add(
        &self,
        a: &Coordinates<F::Element>,
        b: &Coordinates<F::Element>,
    ) -> Coordinates<F::Element> {
        Law::add(self, a, b)
    }

    #[inline(always)]
    fn add_mixed(
        &self,
        a: &Coordinates<F::Element>,
        b: &Mumford<F::Element>,
    ) -> Coordinates<F::Element> {
        Law::add_mixed(self, a, b)
    }

    #[inline(always)]
    fn double(&self, a: &Coordinates<F::Element>) -> Coordinates<F::Element> {
        Law::double(self, a)
    }

    fn rescale(
        &self,
        pair: &Mumford<F::Element>,
        z: &F::Element,
        w: &F::Element,
    ) -> Mumford<F::Element> {
        pair.rescale(self.ring, z, w)
    }

    #[inline(always)]
    fn in_quintic_weights(&self, class: &Coordinates<F::Element>) -> Coordinates<F::Element> {
        *class
    }
}
