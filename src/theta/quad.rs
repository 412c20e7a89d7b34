//! Four coordinates at once: the ring in which the long part of a chain runs.

use subtle::Choice;

use super::algebra::{self, bind};
use crate::field::{FixedField, Ring};

/// The ring `F⁴`, coordinate by coordinate.
pub trait Quad<F: FixedField>: Ring<Element: Copy> {
    /// The element with these coordinates.
    fn pack(&self, field: &F, coordinates: &[F::Element; 4]) -> Self::Element;

    /// The coordinates of an element.
    fn unpack(&self, field: &F, a: &Self::Element) -> [F::Element; 4];

    /// The transform of [`algebra::hadamard`]. Done twice, it multiplies by 4.
    fn hadamard(&self, a: &Self::Element) -> Self::Element;

    /// Coordinate `i` is coordinate `sources[i]` of `a`. The sources are public.
    fn permute(&self, a: &Self::Element, sources: [usize; 4]) -> Self::Element;

    /// Whether some coordinate is zero.
    fn any_zero(&self, a: &Self::Element) -> Choice;

    /// `(bcd, acd, abd, abc)`: the inverse of each coordinate, up to a common factor.
    fn projective_inverse(&self, a: &Self::Element) -> Self::Element {
        let neighbours = self.permute(a, [1, 0, 3, 2]);
        self.mul(&neighbours, &self.permute(&self.mul(a, &neighbours), [2, 3, 0, 1]))
    }
}

/// `array::from_fn` for four coordinates. It writes each in its place, where that would copy them.
macro_rules! each {
    ($i:ident => $entry:expr) => {
        [
            {
                let $i = 0;
                $entry
            },
            {
                let $i = 1;
                $entry
            },
            {
                let $i = 2;
                $entry
            },
            {
                let $i = 3;
                $entry
            },
        ]
    };
}

/// One coordinate after the other, on the field's own arithmetic.
pub(super) struct Portable<'f, F>(pub(super) &'f F);

impl<F: FixedField> Ring for Portable<'_, F> {
    type Element = [F::Element; 4];

    fn zero(&self) -> Self::Element {
        [self.0.zero(); 4]
    }

    fn one(&self) -> Self::Element {
        [self.0.one(); 4]
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        each!(i => self.0.add(&a[i], &b[i]))
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        each!(i => self.0.sub(&a[i], &b[i]))
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        each!(i => self.0.mul(&a[i], &b[i]))
    }

    fn square(&self, a: &Self::Element) -> Self::Element {
        each!(i => self.0.square(&a[i]))
    }
}

impl<F: FixedField> Quad<F> for Portable<'_, F> {
    fn pack(&self, _: &F, coordinates: &[F::Element; 4]) -> Self::Element {
        *coordinates
    }

    fn unpack(&self, _: &F, a: &Self::Element) -> [F::Element; 4] {
        *a
    }

    fn hadamard(&self, x: &Self::Element) -> Self::Element {
        algebra::hadamard(self.0, x)
    }

    fn permute(&self, a: &Self::Element, sources: [usize; 4]) -> Self::Element {
        each!(i => a[sources[i]])
    }

    fn any_zero(&self, a: &Self::Element) -> Choice {
        algebra::any_zero(&bind(self.0, a))
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
mod lanes {
    use subtle::{Choice, ConstantTimeEq};

    use crate::field::lanes::{Lanes, Packed};
    use crate::field::{Branchless, FixedField};

    impl<F: FixedField> super::Quad<F> for Lanes {
        fn pack(&self, field: &F, coordinates: &[F::Element; 4]) -> Packed {
            self.pack(field, coordinates)
        }

        fn unpack(&self, field: &F, a: &Packed) -> [F::Element; 4] {
            self.unpack(field, a)
        }

        fn hadamard(&self, a: &Packed) -> Packed {
            self.hadamard(a)
        }

        fn permute(&self, a: &Packed, sources: [usize; 4]) -> Packed {
            self.permute(a, sources)
        }

        fn any_zero(&self, a: &Packed) -> Choice {
            (self.zero_mask(a) & 0b1111).ct_ne(&0)
        }
    }
}
