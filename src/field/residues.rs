//! The operations of the two prime fields, which differ only in how they wrap a residue.

/// Implements `Ring` and `Field` for a type with the fields `residues` and `two_adic`. `$wrap`
/// makes an element of a residue, and `$residue` borrows it back.
macro_rules! residue_field {
    (impl[$($generics:tt)*] $field:ty, $element:ty, $wrap:expr, $residue:expr) => {
        const _: () = {
            use crypto_bigint::Uint;
            use subtle::{Choice, ConditionallySelectable, ConstantTimeLess, CtOption};

            use super::{Field, Ring};

            impl<$($generics)*> Ring for $field {
                type Element = $element;

                #[inline]
                fn zero(&self) -> $element {
                    $wrap(Uint::ZERO)
                }

                #[inline]
                fn one(&self) -> $element {
                    $wrap(self.residues.one)
                }

                #[inline]
                fn add(&self, a: &$element, b: &$element) -> $element {
                    $wrap(self.residues.add($residue(a), $residue(b)))
                }

                #[inline]
                fn sub(&self, a: &$element, b: &$element) -> $element {
                    $wrap(self.residues.sub($residue(a), $residue(b)))
                }

                #[inline]
                fn mul(&self, a: &$element, b: &$element) -> $element {
                    $wrap(self.residues.mul($residue(a), $residue(b)))
                }

                #[inline]
                fn square(&self, a: &$element) -> $element {
                    $wrap(self.residues.square($residue(a)))
                }

                #[inline]
                fn sum_of_products<'a>(
                    &self,
                    terms: impl Iterator<Item = (&'a $element, &'a $element)> + Clone,
                ) -> $element {
                    let residues = terms.map(|(a, b)| ($residue(a), $residue(b)));
                    $wrap(self.residues.sum_of_products(residues))
                }

                fn integer(&self, n: i64) -> $element {
                    let magnitude = self.reduce_le_bytes(&n.unsigned_abs().to_le_bytes());
                    if n < 0 { self.neg(&magnitude) } else { magnitude }
                }
            }

            impl<$($generics)*> Field for $field {
                type Integer = Uint<LIMBS>;

                fn characteristic(&self) -> Uint<LIMBS> {
                    self.residues.modulus()
                }

                fn coordinate(&self, a: &$element, index: usize) -> Uint<LIMBS> {
                    if index == 0 { self.residues.leave($residue(a)) } else { Uint::ZERO }
                }

                fn contains(&self, a: &$element) -> Choice {
                    $residue(a).ct_lt(&self.residues.modulus())
                }

                #[inline]
                fn is_zero(&self, a: &$element) -> Choice {
                    $residue(a).is_zero().into()
                }

                #[inline]
                fn is_zero_vartime(&self, a: &$element) -> bool {
                    $residue(a).as_words().iter().all(|&limb| limb == 0)
                }

                #[inline]
                fn select(&self, a: &$element, b: &$element, choice: Choice) -> $element {
                    let (a, b) = ($residue(a).as_words(), $residue(b).as_words());
                    let limbs = ConditionallySelectable::conditional_select(a, b, choice);
                    $wrap(Uint::from_words(limbs))
                }

                fn invert(&self, a: &$element) -> CtOption<$element> {
                    CtOption::new($wrap(self.residues.invert($residue(a))), !self.is_zero(a))
                }

                fn invert_vartime(&self, a: &$element) -> Option<$element> {
                    let inverse = || $wrap(self.residues.invert_vartime($residue(a)));
                    (!self.is_zero_vartime(a)).then(inverse)
                }

                fn sqrt(&self, a: &$element) -> CtOption<$element> {
                    self.two_adic.sqrt(self, a)
                }

                fn is_square(&self, a: &$element) -> Choice {
                    self.residues.is_square($residue(a))
                }

                #[inline(always)]
                fn gaussian_square(&self, [a0, a1]: &[$element; 2]) -> [$element; 2] {
                    let square = self.residues.gaussian_square($residue(a0), $residue(a1));
                    [$wrap(square[0]), $wrap(square[1])]
                }

                fn reduce_le_bytes(&self, bytes: &[u8]) -> $element {
                    $wrap(self.residues.reduce_le_bytes(bytes))
                }
            }
        };
    };
}

pub(super) use residue_field;
