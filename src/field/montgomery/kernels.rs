//! Picks the kernels for a modulus.

use crypto_bigint::Word;

use super::modulus::{Kernels, Modulus, Rows, SHORT};
use super::{long, short};
use crate::field::limbs::carry::mul_add;

/// Rows in safe Rust, for every CPU.
pub(super) struct Portable;

impl Rows for Portable {
    #[inline(always)]
    fn row<const L: usize>(sum: &mut [Word; L], a: &[Word; L], factor: Word, carry: Word) -> Word {
        let mut carry = carry;
        for i in 0..L {
            (sum[i], carry) = mul_add(a[i], factor, sum[i], carry);
        }
        carry
    }
}

/// The fastest kernels for `modulus` that are built from the rows `C`.
///
/// Only 64-bit targets get a copy for each size. The others are short of space and of registers.
#[inline(always)]
pub(super) fn select<C: Rows>(modulus: &Modulus) -> &'static Kernels {
    macro_rules! sizes {
        ($($n:literal)*) => {
            match modulus.limbs {
                n if !is_short(n) => const { &long::kernels::<C>() },
                $($n => match if modulus.capacity >= 3 { modulus.ones } else { 0 } {
                    ones if ones == $n - 1 => const { &short::kernels::<C, $n, 1>() },
                    ones if ones >= $n / 2 => const { &short::kernels::<C, $n, { $n - $n / 2 }>() },
                    _ => const { &short::kernels::<C, $n, $n>() },
                },)*
                _ => const { &short::kernels::<C, 1, 1>() },
            }
        };
    }
    sizes!(2 3 4 5 6 7 8)
}

/// Whether the kernels for this many limbs are those of [`short`].
#[inline(always)]
pub(super) const fn is_short(limbs: usize) -> bool {
    cfg!(target_pointer_width = "64") && limbs <= SHORT
}

/// The kernels in safe Rust.
#[inline(never)]
pub(super) fn portable(modulus: &Modulus) -> &'static Kernels {
    select::<Portable>(modulus)
}
