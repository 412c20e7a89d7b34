//! The two vector rings as [`Lanes`]: how elements get into and out of them.

use super::limbs::Limbs;
use super::ring::Packed;
use super::ring128::Ifma128;
use super::words::{Ifma, Words};
use crate::field::{Fp127, Fp127Element, Fp128, Fp128Element};
use crate::jacobian::{Lanes, Rows};
use crate::kummer::vector::unrolled;

/// The limbs of four elements: two elements in each of two cache lines.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Record([[u64; 8]; 2]);

impl Ifma {
    #[inline(always)]
    fn load_records(self, records: &[&Record; 8]) -> [Packed; 4] {
        let [[a, b], [c, d]] = unrolled!(line in [0, 1] => {
            let rows = unrolled!(i in [0, 1, 2, 3, 4, 5, 6, 7] => self.words(records[i].0[line]));
            let [a0, a1, a2, _, b0, b1, b2, _] = Words::transpose(rows);
            [Packed(Limbs([a0, a1, a2])), Packed(Limbs([b0, b1, b2]))]
        });
        [a, b, c, d]
    }

    #[inline(always)]
    fn store_records(self, elements: &[Packed; 4]) -> [Record; 8] {
        let [first, second] = unrolled!(line in [0, 1] => {
            let ([a0, a1, a2], [b0, b1, b2]) = (elements[2 * line].0.0, elements[2 * line + 1].0.0);
            Words::transpose([a0, a1, a2, a2, b0, b1, b2, b2])
        });
        unrolled!(i in [0, 1, 2, 3, 4, 5, 6, 7] => Record([first[i].get(), second[i].get()]))
    }

    /// In each lane, the rows of the entry with that lane's secret number. Every entry is read.
    #[inline(always)]
    fn select_words(self, table: &[Rows], numbers: [u64; 8]) -> [Words; 8] {
        let (numbers, mut found) = (self.words(numbers), [self.splat(0); 8]);
        for (number, entry) in (0..).zip(table) {
            let wanted = self.expand(numbers.equal(self.splat(number)));
            for (found, row) in found.iter_mut().zip(entry) {
                *found = found.blend_bits(self.words(*row), wanted);
            }
        }
        found
    }
}

/// The methods that differ between the rings only in how two words are split into limbs.
macro_rules! eight_lanes {
    ($Element:ty, |$ring:ident| $cpu:expr, |$low:ident, $high:ident| $split:expr) => {
        type Record = Record;

        #[inline(always)]
        fn pack(&self, elements: &[$Element; 8]) -> Packed {
            let ($ring, mut integers) = (self, [0; 8]);
            for (integer, element) in integers.iter_mut().zip(elements) {
                *integer = element.to_u128();
            }
            let [$low, $high] = $cpu.split(integers);
            $split
        }

        #[inline(always)]
        fn residues(&self, integers: &[u128; 8]) -> Packed {
            let $ring = self;
            let [$low, $high] = $cpu.split(*integers);
            $split
        }

        #[inline(always)]
        fn mask_of(&self, bits: u8) -> u8 {
            bits
        }

        #[inline(always)]
        fn bits_of(&self, mask: u8) -> u8 {
            mask
        }

        #[inline(always)]
        fn rotate(&self, element: &Packed, by: usize) -> Packed {
            let $ring = self;
            Packed(element.0.permute($cpu.words([0, 1, 2, 3, 4, 5, 6, 7]) + $cpu.splat(by as u64)))
        }

        #[inline(always)]
        fn load(&self, records: &[&Record; 8]) -> [Packed; 4] {
            let $ring = self;
            $cpu.load_records(records)
        }

        #[inline(always)]
        fn store(&self, elements: &[Packed; 4]) -> [Record; 8] {
            let $ring = self;
            $cpu.store_records(elements)
        }

        #[inline(always)]
        fn select_rows(&self, table: &[Rows], first: usize, numbers: [u64; 8]) -> [Packed; 4] {
            debug_assert_eq!(first, 0);
            let $ring = self;
            let words = $cpu.select_words(table, numbers);
            unrolled!(i in [0, 2, 4, 6] => {
                let ($low, $high) = (words[i], words[i + 1]);
                $split
            })
        }
    };
}

impl Lanes<Fp127, 8> for Ifma {
    eight_lanes!(Fp127Element, |cpu| cpu, |low, high| Packed(Limbs::from_halves(low, high)));

    #[inline(always)]
    fn unpack(&self, element: &Packed) -> [Fp127Element; 8] {
        element.0.unpack()
    }
}

impl<const C: u32> Lanes<Fp128<C>, 8> for Ifma128 {
    eight_lanes!(Fp128Element<C>, |ring| ring.cpu, |low, high| Ifma128::split(low, high));

    #[inline(always)]
    fn unpack(&self, element: &Packed) -> [Fp128Element<C>; 8] {
        self.join(element)
    }
}
