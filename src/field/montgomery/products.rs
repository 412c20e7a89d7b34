//! Products in a type of `LIMBS` limbs, by the kernels for the `n ≤ LIMBS` that the modulus uses.
//!
//! The usual case is `n = LIMBS`, and its call is inlined. The others take one more.

use crypto_bigint::Word;

use super::instructions::in_register;
use super::kernels::{Kernels, Portable, if_short, is_short};
use super::long::Long;
use super::rows::Shape;
use super::short::{Short, accumulate, first};
use super::sums::{self, add_assign, sub_assign, subtract_once};

/// An odd modulus with its kernels. Limbs past the first `n` are ignored, and returned as zeros.
#[derive(Clone, Copy)]
pub(super) struct Modulus<const LIMBS: usize> {
    pub(super) p: [Word; LIMBS],
    pub(super) shape: Shape,
    pub(super) kernels: Kernels,
}

type Factors<'a, const LIMBS: usize> = [&'a [Word; LIMBS]; 2];

/// Pads a kernel's result. It was just stored limb by limb, so a wider load would have to wait.
#[inline(always)]
fn widen<const N: usize, const LIMBS: usize>(limbs: [Word; N]) -> [Word; LIMBS] {
    let mut wide = [0; LIMBS];
    for i in 0..N {
        wide[i] = in_register(limbs[i]);
    }
    wide
}

impl<const N: usize> Short<N> {
    /// [`widen`], from the size of these kernels.
    #[inline(always)]
    fn padded<const LIMBS: usize>(&self, limbs: [Word; N]) -> [Word; LIMBS] {
        widen(limbs)
    }
}

#[inline(never)]
fn outlined<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// Defines a product from its expression for short kernels `$k`, and for long ones.
macro_rules! product {
    (
        $(#[$doc:meta])*
        fn $name:ident(&$this:ident, $($argument:ident: $type:ty),*) {
            $k:ident => $short:expr,
            _ => $long:expr,
        }
    ) => {
        $(#[$doc])*
        #[inline(always)]
        pub(super) fn $name(&$this, $($argument: $type),*) -> [Word; LIMBS] {
            let other_sizes = || {
                if_short!($this.kernels, 1, LIMBS, $k => widen($short), $long)
            };
            if const { is_short(LIMBS) } {
                if_short!($this.kernels, LIMBS, LIMBS + 1, $k => widen($short), widen(outlined(other_sizes)))
            } else {
                outlined(other_sizes)
            }
        }
    };
}

impl<const LIMBS: usize> Modulus<LIMBS> {
    /// Requires an odd `p` below `B^limbs`.
    pub(super) fn new(p: [Word; LIMBS], limbs: usize) -> Self {
        let shape = Shape::new(&p[..limbs]);
        let kernels = Kernels::portable(&shape);
        #[cfg(all(
            target_arch = "x86_64",
            target_pointer_width = "64",
            target_feature = "sse2",
            not(genus2_portable)
        ))]
        let kernels = super::adx::kernels(&shape).unwrap_or(kernels);
        Self { p, shape, kernels }
    }

    product! {
        /// `ab/R`. Here `a` may be any integer below `R`.
        fn mul(&self, a: &[Word; LIMBS], b: &[Word; LIMBS]) {
            k => (k.mul)(first(a), first(b), first(&self.p), &self.shape),
            _ => Sum::new(self, &[[a, b]]).reduce(),
        }
    }

    product! {
        /// `a²/R`.
        fn square(&self, a: &[Word; LIMBS]) {
            k => (k.square)(first(a), first(&self.p), &self.shape),
            _ => Sum::square(self, a).reduce(),
        }
    }

    product! {
        /// `(ab + cd)/R`.
        fn dot(&self, a: &[Word; LIMBS], b: &[Word; LIMBS], c: &[Word; LIMBS], d: &[Word; LIMBS]) {
            k => (k.dot)(&[[first(a), first(b)], [first(c), first(d)]], first(&self.p), &self.shape),
            _ => Sum::new(self, &[[a, b], [c, d]]).reduce(),
        }
    }

    /// `a + b`, for a type too wide to add all its limbs.
    #[inline(never)]
    pub(super) fn add(&self, a: &[Word; LIMBS], b: &[Word; LIMBS]) -> [Word; LIMBS] {
        if_short!(self.kernels, 1, LIMBS + 1, k => k.padded(sums::add(first(a), first(b), first(&self.p))), {
            let mut sum = *a;
            add_assign(&mut sum[..self.shape.limbs], b, &self.p);
            sum
        })
    }

    /// `a − b`, in the same case.
    #[inline(never)]
    pub(super) fn sub(&self, a: &[Word; LIMBS], b: &[Word; LIMBS]) -> [Word; LIMBS] {
        if_short!(self.kernels, 1, LIMBS + 1, k => k.padded(sums::sub(first(a), first(b), first(&self.p))), {
            let mut difference = *a;
            sub_assign(&mut difference[..self.shape.limbs], 0, b, &self.p);
            difference
        })
    }

    /// `Σ ab/R`, with one reduction.
    #[inline(always)]
    pub(super) fn sum_of_products<'a>(
        &self,
        mut terms: impl Iterator<Item = Factors<'a, LIMBS>>,
    ) -> [Word; LIMBS] {
        let Some([a, b]) = terms.next() else { return [0; LIMBS] };
        let Some([c, d]) = terms.next() else { return self.mul(a, b) };
        let Some(third) = terms.next() else { return self.dot(a, b, c, d) };
        let mut sum = Sum::new(self, &[[a, b], [c, d], third]);
        if const { LIMBS == 2 } && self.shape.limbs == 2 {
            sum.extend_in_registers(terms);
        } else {
            terms.for_each(|term| sum.add(term));
        }
        sum.reduce()
    }

    fn long(&self) -> &'static Long {
        let Kernels::Long(long) = self.kernels else { unreachable!("n is at most LIMBS") };
        long
    }
}

/// A sum of products that waits for its reduction. It is below `pR` after each `capacity` terms,
/// and below `2pR` in between.
struct Sum<'m, const LIMBS: usize> {
    modulus: &'m Modulus<LIMBS>,
    /// The lowest `2n` limbs, in a row.
    wide: [[Word; LIMBS]; 2],
    carry: Word,
    /// How many more terms fit.
    room: usize,
    /// Whether the sum may have reached `pR`.
    is_large: bool,
}

/// The lowest `2N` limbs, as two halves.
#[inline(always)]
fn halves<const N: usize>(limbs: &mut [Word]) -> &mut [[Word; N]; 2] {
    limbs.as_chunks_mut().0.first_chunk_mut().expect("there are enough limbs")
}

impl<'m, const LIMBS: usize> Sum<'m, LIMBS> {
    #[inline(always)]
    fn new(modulus: &'m Modulus<LIMBS>, terms: &[Factors<'_, LIMBS>]) -> Self {
        let room = modulus.shape.capacity;
        let mut sum = Self { modulus, wide: [[0; LIMBS]; 2], carry: 0, room, is_large: false };
        for &term in terms {
            sum.add(term);
        }
        sum
    }

    /// For long kernels only.
    #[inline(always)]
    fn square(modulus: &'m Modulus<LIMBS>, a: &[Word; LIMBS]) -> Self {
        let mut sum = Self::new(modulus, &[]);
        (modulus.long().square)(sum.wide.as_flattened_mut(), a, &modulus.shape);
        sum.room -= 1;
        sum
    }

    #[inline(never)]
    fn add(&mut self, [a, b]: Factors<'_, LIMBS>) {
        if self.room == 0 {
            self.make_room();
        }
        let (modulus, wide) = (self.modulus, self.wide.as_flattened_mut());
        let carry = if_short!(
            modulus.kernels, 1, LIMBS + 1,
            k => (k.accumulate)(halves(wide), first(a), first(b)),
            (modulus.long().accumulate)(wide, a, b, &modulus.shape)
        );
        (self.carry, self.room) = (self.carry.wrapping_add(carry), self.room - 1);
    }

    /// The same for many terms, if `n = LIMBS`. On two limbs a call costs more than a product.
    fn extend_in_registers<'a>(&mut self, terms: impl Iterator<Item = Factors<'a, LIMBS>>) {
        let Self { modulus, mut wide, mut carry, mut room, mut is_large } = *self;
        for [a, b] in terms {
            if room == 0 {
                if is_large {
                    wide[1] = subtract_once(&wide[1], carry, &modulus.p).0;
                }
                (carry, room, is_large) = (0, modulus.shape.capacity, true);
            }
            carry = carry.wrapping_add(accumulate::<Portable, LIMBS>(&mut wide, a, b));
            room -= 1;
        }
        *self = Self { modulus, wide, carry, room, is_large };
    }

    /// Brings the sum below `pR`.
    #[inline(never)]
    fn make_room(&mut self) {
        let Modulus { p, shape, .. } = self.modulus;
        let n = shape.limbs;
        if self.is_large && const { is_short(LIMBS) } && n == LIMBS {
            self.wide[1] = subtract_once(&self.wide[1], self.carry, p).0;
        } else if self.is_large {
            sub_assign(&mut self.wide.as_flattened_mut()[n..2 * n], self.carry, p, p);
        }
        (self.carry, self.room, self.is_large) = (0, shape.capacity, true);
    }

    #[inline(never)]
    fn reduce(&mut self) -> [Word; LIMBS] {
        if self.is_large {
            self.make_room();
        }
        let (modulus @ Modulus { p, shape, .. }, wide) =
            (self.modulus, self.wide.as_flattened_mut());
        if_short!(modulus.kernels, 1, LIMBS + 1, k => widen((k.reduce)(halves(wide), first(p), shape)), {
            (modulus.long().reduce)(wide, p, shape);
            self.wide[0]
        })
    }
}
