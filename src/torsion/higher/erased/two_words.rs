//! Arithmetic on public data modulo a prime of up to 128 bits, inlined into long sums of products.

use crypto_bigint::{Limb, U128};

use crate::field::{Field, PrimeField, PrimeFieldElement, Ring, limbs};
use crate::poly::word_at;

/// A residue below `p` in Montgomery's form, low word first.
pub(in super::super) type Wide = [u64; 2];

/// The integers modulo `p`, with `R = 2^192`. So one reduction serves any number of products.
#[derive(Clone, Debug)]
pub(in super::super) struct TwoWords {
    /// The same field, for its inverses and square roots.
    pub(super) field: PrimeField<{ U128::LIMBS }>,
    p: u128,
    /// `−1/p mod 2^64`.
    negated_inverse: u64,
    /// The residues of 1, of `2^128` and of `R`.
    one: Wide,
    shift: Wide,
    radix: Wide,
}

/// A sum of products of words: its low 128 bits, and how often they overflowed.
#[derive(Clone, Copy, Default)]
struct Column(u128, u64);

impl Column {
    #[inline(always)]
    fn add(&mut self, term: u128) {
        let (sum, carry) = self.0.overflowing_add(term);
        *self = Self(sum, self.1.wrapping_add(u64::from(carry)));
    }

    #[inline(always)]
    fn add_product(&mut self, a: u64, b: u64) {
        self.add(u128::from(a).wrapping_mul(u128::from(b)));
    }
}

#[inline(always)]
fn split(n: u128) -> Wide {
    [n as u64, (n >> 64) as u64]
}

#[inline(always)]
fn join(words: &Wide) -> u128 {
    u128::from(words[0]) | u128::from(words[1]) << 64
}

fn low_words(integer: &impl AsRef<[Limb]>) -> Wide {
    [word_at(integer.as_ref(), 0), word_at(integer.as_ref(), 64)]
}

impl TwoWords {
    /// The arithmetic of `field`, if it is such a field.
    pub(in super::super) fn of<F: Field>(field: &F) -> Option<Self> {
        let p = field.characteristic();
        let fits = field.degree() == 1 && limbs::bits_vartime(p.as_ref()) <= 128;
        fits.then(|| Self::new(join(&low_words(&p))))?
    }

    fn new(p: u128) -> Option<Self> {
        let field = PrimeField::new(U128::from_u128(p)).ok()?;
        let power = |exponent| {
            let power = field.pow_vartime(&field.integer(2), &[Limb(exponent)]);
            low_words(&field.coordinate(&power, 0))
        };
        let (one, shift, radix) = (power(192), power(192 + 128), power(192 + 192));
        Some(Self {
            field,
            p,
            negated_inverse: inverse_of_odd(p as u64).wrapping_neg(),
            one,
            shift,
            radix,
        })
    }

    /// The residue of an element of a field with the same prime.
    pub(in super::super) fn enter<F: Field>(&self, field: &F, a: &F::Element) -> Wide {
        self.mul(&low_words(&field.coordinate(a, 0)), &self.radix)
    }

    pub(in super::super) fn leave<F: Field>(&self, field: &F, a: &Wide) -> F::Element {
        field.reduce_le_bytes(&self.value(a).to_le_bytes())
    }

    /// The integer below `p` that a residue stands for.
    pub(super) fn value(&self, a: &Wide) -> u128 {
        join(&self.mul(a, &[1, 0]))
    }

    /// The residue of a little-endian integer.
    pub(super) fn reduce_le_bytes(&self, bytes: &[u8]) -> Wide {
        bytes.chunks(16).rfold([0; 2], |high, chunk| {
            let mut block = [0; 16];
            block[..chunk.len()].copy_from_slice(chunk);
            let low = split(u128::from_le_bytes(block));
            self.sum_of_products([(&high, &self.shift), (&low, &self.radix)].into_iter())
        })
    }

    /// The result of an operation of the [`field`](Self::field), if it has one.
    pub(super) fn through_field(
        &self,
        a: &Wide,
        operation: impl Fn(
            &PrimeFieldElement<{ U128::LIMBS }>,
        ) -> Option<PrimeFieldElement<{ U128::LIMBS }>>,
    ) -> Option<Wide> {
        Some(self.enter(&self.field, &operation(&self.leave(&self.field, a))?))
    }

    /// From below `2p` to below `p`.
    #[inline(always)]
    fn lower(&self, sum: u128, carry: bool) -> Wide {
        let (difference, borrow) = sum.overflowing_sub(self.p);
        split(core::hint::select_unpredictable(borrow & !carry, sum, difference))
    }
}

/// `1/n mod 2^64`. Newton's iteration doubles the number of right bits, and `n` starts with three.
pub(in super::super) fn inverse_of_odd(n: u64) -> u64 {
    (0..5).fold(n, |x, _| x.wrapping_mul(2_u64.wrapping_sub(n.wrapping_mul(x))))
}

impl Ring for TwoWords {
    type Element = Wide;

    fn zero(&self) -> Wide {
        [0; 2]
    }

    fn one(&self) -> Wide {
        self.one
    }

    #[inline]
    fn add(&self, a: &Wide, b: &Wide) -> Wide {
        let (sum, carry) = join(a).overflowing_add(join(b));
        self.lower(sum, carry)
    }

    #[inline]
    fn sub(&self, a: &Wide, b: &Wide) -> Wide {
        self.add(a, &split(self.p.wrapping_sub(join(b))))
    }

    fn mul(&self, a: &Wide, b: &Wide) -> Wide {
        self.sum_of_products(core::iter::once((a, b)))
    }

    #[inline(always)]
    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Wide, &'a Wide)> + Clone,
    ) -> Wide {
        let mut columns = [Column::default(); 4];
        for (a, b) in terms {
            columns[0].add_product(a[0], b[0]);
            columns[1].add_product(a[0], b[1]);
            columns[1].add_product(a[1], b[0]);
            columns[2].add_product(a[1], b[1]);
        }
        let p = split(self.p);
        for i in 0..3 {
            let multiple = (columns[i].0 as u64).wrapping_mul(self.negated_inverse);
            columns[i].add_product(multiple, p[0]);
            columns[i + 1].add_product(multiple, p[1]);
            columns[i + 1].add(columns[i].0 >> 64 | u128::from(columns[i].1) << 64);
        }
        self.lower(columns[3].0, columns[3].1 != 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_of_the_largest_residues_are_exact() {
        for p in [3, (1 << 127) - 1, u128::MAX - 158] {
            let ring = TwoWords::new(p).unwrap();
            let (field, largest) = (&ring.field, split(p - 1));
            let value = ring.leave(field, &largest);
            for len in [1, 3, 3000] {
                let sum = ring.sum_of_products(core::iter::repeat_n((&largest, &largest), len));
                let expected = field.mul(&field.square(&value), &field.integer(len as i64));
                assert_eq!(ring.leave(field, &sum), expected);
            }
            assert_eq!(ring.leave(field, &ring.add(&largest, &largest)), field.double(&value));
            assert_eq!(ring.sub(&largest, &ring.zero()), largest);
            let bytes = [0xff; 40];
            assert_eq!(
                ring.leave(field, &ring.reduce_le_bytes(&bytes)),
                field.reduce_le_bytes(&bytes)
            );
        }
    }
}
