//! `N` independent computations side by side. A field is its own single lane, so an algorithm that
//! is written over [`Lanes`] serves every CPU.

use core::array::from_fn;

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use super::{Coordinates, CoordinatesOver, Law, Mumford, MumfordOver};
use crate::field::{Branchless, FixedField};

/// A table entry for each of eight columns: the low and the high word of `u1`, `u0`, `v1` and `v0`.
pub(crate) type Rows = [[u64; 8]; 8];

/// A ring whose elements are `N ≤ 8` elements of `F`. Every method is constant-time.
///
/// Call the required methods inside a [`kernel`](Branchless::kernel). The others start their own.
pub(crate) trait Lanes<F: FixedField, const N: usize>: Branchless {
    /// Four elements of one lane, in the form that is quickest to load and store.
    type Record: Copy;

    /// Element `i` in lane `i`.
    fn pack(&self, elements: &[F::Element; N]) -> Self::Element;

    fn unpack(&self, element: &Self::Element) -> [F::Element; N];

    /// The residues of integers that have no more bits than `p`.
    fn residues(&self, integers: &[u128; N]) -> Self::Element;

    /// Bit `i` is the truth value of lane `i`. Bits past the last lane must be zero.
    fn mask_of(&self, bits: u8) -> Self::Mask;

    fn bits_of(&self, mask: Self::Mask) -> u8;

    /// Lane `i` takes lane `i + by`, modulo `N`.
    fn rotate(&self, element: &Self::Element, by: usize) -> Self::Element;

    fn load(&self, records: &[&Self::Record; N]) -> [Self::Element; 4];

    fn store(&self, elements: &[Self::Element; 4]) -> [Self::Record; N];

    /// In lane `i`, column `first + i` of entry `numbers[i]`. It reads every entry.
    fn select_rows(&self, table: &[Rows], first: usize, numbers: [u64; N]) -> [Self::Element; 4];

    /// The mask of the lanes for which `bit` is one rather than zero.
    #[inline(always)]
    fn mask_where(&self, bit: impl Fn(usize) -> u8) -> Self::Mask {
        self.mask_of((0..N).fold(0, |bits, lane| bits | bit(lane) << lane))
    }

    /// One element in every lane.
    fn broadcast(&self, element: F::Element) -> Self::Element {
        self.kernel(
            #[inline(always)]
            || self.pack(&[element; N]),
        )
    }

    /// The law of the same curve in every lane.
    fn spread(&self, law: &Law<'_, F>) -> Law<'_, Self> {
        law.over(self, |coefficient| self.broadcast(coefficient))
    }

    /// Class `i` in lane `i`. Spare lanes repeat the last class.
    fn gather(&self, classes: &[Coordinates<F::Element>]) -> CoordinatesOver<Self> {
        let class = |lane: usize| &classes[lane.min(classes.len() - 1)];
        self.kernel(
            #[inline(always)]
            || Coordinates {
                pair: Mumford {
                    u1: self.pack(&from_fn(|lane| class(lane).pair.u1)),
                    u0: self.pack(&from_fn(|lane| class(lane).pair.u0)),
                    v1: self.pack(&from_fn(|lane| class(lane).pair.v1)),
                    v0: self.pack(&from_fn(|lane| class(lane).pair.v0)),
                    is_point: self.mask_where(|lane| class(lane).pair.is_point.unwrap_u8()),
                    is_identity: self.mask_where(|lane| class(lane).pair.is_identity.unwrap_u8()),
                },
                z: self.pack(&from_fn(|lane| class(lane).z)),
                w: self.pack(&from_fn(|lane| class(lane).w)),
            },
        )
    }

    /// The class in each lane.
    fn scatter(&self, classes: &CoordinatesOver<Self>) -> [Coordinates<F::Element>; N] {
        let Coordinates { pair, z, w } = classes;
        let [u1, u0, v1, v0, z, w] = [&pair.u1, &pair.u0, &pair.v1, &pair.v0, z, w].map(|entry| {
            self.kernel(
                #[inline(always)]
                || self.unpack(entry),
            )
        });
        from_fn(|i| {
            let flag = |mask| Choice::from(self.bits_of(mask) >> i & 1);
            let (is_point, is_identity) = (flag(pair.is_point), flag(pair.is_identity));
            let pair =
                Mumford { u1: u1[i], u0: u0[i], v1: v1[i], v0: v0[i], is_point, is_identity };
            Coordinates { pair, z: z[i], w: w[i] }
        })
    }

    /// The inverse of an element with no zero lane, by one inversion in the field.
    fn invert_lanes(&self, field: &F, element: &Self::Element) -> Self::Element {
        let mut lanes = self.kernel(
            #[inline(always)]
            || self.unpack(element),
        );
        let mut earlier = [field.one(); N];
        for i in 1..N {
            earlier[i] = field.mul(&earlier[i - 1], &lanes[i - 1]);
        }
        let product = field.mul(&earlier[N - 1], &lanes[N - 1]);
        let mut inverse = field.invert(&product).unwrap_or(field.zero());
        for (lane, earlier) in lanes.iter_mut().zip(&earlier).rev() {
            (*lane, inverse) = (field.mul(&inverse, earlier), field.mul(&inverse, lane));
        }
        self.kernel(
            #[inline(always)]
            || self.pack(&lanes),
        )
    }

    /// Makes the `pair` of each class affine, by one inversion, and leaves `z` and `w` meaningless.
    /// `scratch` is as long as `classes`.
    fn make_affine(
        &self,
        field: &F,
        classes: &mut [CoordinatesOver<Self>],
        scratch: &mut [Self::Element],
    ) {
        let product = self.kernel(
            #[inline(always)]
            || {
                let mut product = self.one();
                for (class, earlier) in classes.iter().zip(scratch.iter_mut()) {
                    (*earlier, product) = (product, self.mul(&product, &weight(self, class)));
                }
                product
            },
        );
        let mut inverse = self.invert_lanes(field, &product);
        self.kernel(
            #[inline(always)]
            || {
                for (class, earlier) in classes.iter_mut().zip(scratch.iter()).rev() {
                    let own = self.mul(&inverse, earlier);
                    inverse = self.mul(&inverse, &weight(self, class));
                    let (over_z, over_w) = (self.mul(&own, &class.w), self.mul(&own, &class.z));
                    class.pair = class.pair.rescale(self, &over_z, &over_w);
                }
            },
        );
    }

    /// Lane `i` takes the class of lane `i + by`, modulo `N`.
    fn rotate_classes(&self, classes: &CoordinatesOver<Self>, by: usize) -> CoordinatesOver<Self> {
        let Coordinates { pair, z, w } = classes;
        let flags = |mask| self.mask_where(|lane| self.bits_of(mask) >> ((lane + by) % N) & 1);
        self.kernel(
            #[inline(always)]
            || {
                let pair: MumfordOver<Self> = Mumford {
                    u1: self.rotate(&pair.u1, by),
                    u0: self.rotate(&pair.u0, by),
                    v1: self.rotate(&pair.v1, by),
                    v0: self.rotate(&pair.v0, by),
                    is_point: flags(pair.is_point),
                    is_identity: flags(pair.is_identity),
                };
                Coordinates { pair, z: self.rotate(z, by), w: self.rotate(w, by) }
            },
        )
    }
}

/// `zw`, or one for the identity. Never zero.
#[inline(always)]
fn weight<R: Branchless>(ring: &R, class: &CoordinatesOver<R>) -> R::Element {
    ring.blend(&ring.mul(&class.z, &class.w), &ring.one(), class.pair.is_identity)
}

impl<F: FixedField> Lanes<F, 1> for F {
    type Record = [F::Element; 4];

    #[inline(always)]
    fn pack(&self, &[element]: &[F::Element; 1]) -> F::Element {
        element
    }

    #[inline(always)]
    fn unpack(&self, &element: &F::Element) -> [F::Element; 1] {
        [element]
    }

    #[inline(always)]
    fn residues(&self, [integer]: &[u128; 1]) -> F::Element {
        self.reduce_le_bytes(&integer.to_le_bytes())
    }

    #[inline(always)]
    fn mask_of(&self, bits: u8) -> Choice {
        Choice::from(bits)
    }

    #[inline(always)]
    fn bits_of(&self, mask: Choice) -> u8 {
        mask.unwrap_u8()
    }

    fn rotate(&self, &element: &F::Element, _: usize) -> F::Element {
        element
    }

    #[inline(always)]
    fn load(&self, &[&record]: &[&Self::Record; 1]) -> [F::Element; 4] {
        record
    }

    #[inline(always)]
    fn store(&self, &elements: &[F::Element; 4]) -> [Self::Record; 1] {
        [elements]
    }

    #[inline(always)]
    fn select_rows(&self, table: &[Rows], first: usize, [number]: [u64; 1]) -> [F::Element; 4] {
        let mut words = [0; 8];
        for (entry, rows) in (0..).zip(table) {
            // The barrier keeps the secret number out of the loop's counter.
            let wanted = number.ct_eq(&core::hint::black_box(entry));
            for (word, row) in words.iter_mut().zip(rows) {
                word.conditional_assign(&row[first], wanted);
            }
        }
        let integer = |low: usize| u128::from(words[low + 1]) << 64 | u128::from(words[low]);
        [0, 2, 4, 6].map(|low| self.residues(&[integer(low)]))
    }
}
