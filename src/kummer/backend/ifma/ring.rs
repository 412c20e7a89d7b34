//! Eight elements of `F_p` as one [`Ring`], for formulas that are written once over any ring.
//!
//! Every operation takes and returns tight limbs, so no chain of them can overflow.

use super::limbs::{Limbs, each_limb, mask};
use super::products::Columns;
use super::words::Ifma;
use crate::field::{Branchless, Fp127Element, Ring};
use crate::kummer::vector::Mersenne;

/// Eight elements of `F_p`: an element of the ring [`Ifma`].
#[derive(Clone, Copy)]
pub(crate) struct Lanes(pub(super) Limbs);

/// A product adds less than `3·2^52` to the low half of a column and `2^36` to the high half.
/// This many, on top of tight limbs, keep the first below `2^62` and the second below `2^42`.
pub(super) const TERMS_PER_REDUCTION: usize = 60;

impl Ifma {
    /// Inlines a ring operation, except in debug builds, which would take long to compile.
    #[inline(always)]
    fn operation(self, body: impl FnOnce() -> Lanes) -> Lanes {
        if cfg!(debug_assertions) { self.run(body) } else { body() }
    }

    /// Element `i` in lane `i`.
    #[inline(always)]
    pub(crate) fn pack(self, elements: &[Fp127Element; 8]) -> Lanes {
        Lanes(Limbs::pack(self, elements))
    }

    /// In each lane, the four elements of the table entry with that lane's secret number. An element
    /// is two rows: its low and high words, below `2^127` together. Every entry is read.
    #[inline(always)]
    pub(crate) fn select_rows(self, table: &[[[u64; 8]; 8]], numbers: [u64; 8]) -> [Lanes; 4] {
        let (numbers, mut found) = (self.words(numbers), [self.splat(0); 8]);
        for (number, entry) in (0..).zip(table) {
            let wanted = self.expand(numbers.equal(self.splat(number)));
            for (found, row) in found.iter_mut().zip(entry) {
                *found = found.blend_bits(self.words(*row), wanted);
            }
        }
        let mut elements = [self.zero(); 4];
        for (element, &[low, high]) in elements.iter_mut().zip(found.as_chunks().0) {
            *element = Lanes(Limbs::from_halves(low, high));
        }
        elements
    }

    /// The element in each lane.
    #[inline(always)]
    pub(crate) fn unpack(self, lanes: &Lanes) -> [Fp127Element; 8] {
        lanes.0.unpack()
    }

    /// Lane `i` takes lane `sources[i] mod 8`. The sources may be secret: they index no memory.
    #[inline(always)]
    pub(crate) fn permute(self, lanes: &Lanes, sources: [u64; 8]) -> Lanes {
        Lanes(lanes.0.permute(self.words(sources).opaque()))
    }
}

impl Ring for Ifma {
    type Element = Lanes;

    #[inline(always)]
    fn zero(&self) -> Lanes {
        Lanes(Limbs::splat(*self, 0))
    }

    #[inline(always)]
    fn one(&self) -> Lanes {
        Lanes(Limbs::splat(*self, 1))
    }

    #[inline(always)]
    fn add(&self, a: &Lanes, b: &Lanes) -> Lanes {
        self.operation(
            #[inline(always)]
            || Lanes((a.0 + b.0).carry()),
        )
    }

    #[inline(always)]
    fn sub(&self, a: &Lanes, b: &Lanes) -> Lanes {
        self.operation(
            #[inline(always)]
            || Lanes((a.0 + Limbs::bias(self.splat(2)) - b.0).carry()),
        )
    }

    #[inline(always)]
    fn mul(&self, a: &Lanes, b: &Lanes) -> Lanes {
        self.operation(
            #[inline(always)]
            || {
                let mut columns = Columns::new(self.zero().0);
                columns.add_product(a.0, b.0);
                Lanes(columns.reduce())
            },
        )
    }

    #[inline(always)]
    fn square(&self, a: &Lanes) -> Lanes {
        self.operation(
            #[inline(always)]
            || {
                let [a0, a1, a2] = a.0.0;
                let (twice_a1, twice_a2) = (a1 + a1, a2 + a2);
                let mut columns = Columns::new(self.zero().0);
                columns.add([(a0, a0), (a2, a2), (a0, twice_a2)]);
                columns.add([(twice_a1, twice_a2), (a0, twice_a1), (a1, twice_a1)]);
                Lanes(columns.reduce())
            },
        )
    }

    #[inline(always)]
    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Lanes, &'a Lanes)> + Clone,
    ) -> Lanes {
        self.operation(
            #[inline(always)]
            || {
                let mut columns = Columns::new(self.zero().0);
                for (index, (a, b)) in terms.enumerate() {
                    if (index + 1) % TERMS_PER_REDUCTION == 0 {
                        columns = Columns::new(columns.reduce());
                    }
                    columns.add_product(a.0, b.0);
                }
                Lanes(columns.reduce())
            },
        )
    }

    #[inline(always)]
    fn integer(&self, n: i64) -> Lanes {
        self.constant(crate::kummer::surface::integer(n))
    }
}

impl Branchless for Ifma {
    /// Bit `i` is the truth value of lane `i`.
    type Mask = u8;

    #[inline(always)]
    fn mask(&self, value: bool) -> u8 {
        u8::from(value).wrapping_neg()
    }

    /// Tight limbs spell an integer below `2p`, and spell `0` and `p` in one way each.
    #[inline(always)]
    fn zero_mask(&self, a: &Lanes) -> u8 {
        let [a0, a1, a2] = a.0.0;
        let [p0, p1, p2] = each_limb!(k => a.0.0[k].equal(self.splat(mask(k))));
        (a0 | a1 | a2).equal(self.splat(0)) | (p0 & p1 & p2)
    }

    #[inline(always)]
    fn blend(&self, a: &Lanes, b: &Lanes, mask: u8) -> Lanes {
        let mask = self.expand(mask);
        Lanes(Limbs(each_limb!(k => a.0.0[k].blend_bits(b.0.0[k], mask))))
    }

    #[inline(always)]
    fn kernel<T>(&self, body: impl FnOnce() -> T) -> T {
        self.run(body)
    }
}

impl Mersenne for Ifma {
    #[inline(always)]
    fn constant(&self, value: Fp127Element) -> Lanes {
        Lanes(Limbs::splat(*self, value.to_u128()))
    }
}
