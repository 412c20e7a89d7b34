//! Picks the products for the size and shape of a modulus.

use crypto_bigint::Word;

use super::long::Long;
use super::rows::{Rows, SHORT, Shape};
use super::short::Short;
use crate::field::limbs::carry::mul_add;

/// Rows in safe Rust, for every CPU.
pub(super) struct Portable;

impl Rows for Portable {
    #[inline(always)]
    fn row<const L: usize>(
        sum: &mut [Word; L],
        a: &[Word; L],
        factor: Word,
        low: Word,
        high: Word,
    ) -> Word {
        let mut carry = low;
        for i in 0..L {
            (sum[i], carry) = mul_add(a[i], factor, sum[i], carry);
        }
        carry.wrapping_add(high)
    }

    #[inline(always)]
    fn long_row(sum: &mut [Word], a: &[Word], factor: Word, low: Word) -> Word {
        let mut carry = low;
        for (sum, &a) in sum[..a.len()].iter_mut().zip(a) {
            (*sum, carry) = mul_add(a, factor, *sum, carry);
        }
        carry
    }
}

/// Whether this many limbs have products of their own. Targets of 32 bits are short of space and
/// of registers, and have none.
pub(super) const fn is_short(limbs: usize) -> bool {
    cfg!(target_pointer_width = "64") && limbs <= SHORT
}

/// The products for one modulus on one kind of CPU. They are compiled once, whatever field types a
/// program uses.
#[derive(Clone, Copy)]
pub(super) enum Kernels {
    One(&'static Short<1>),
    Two(&'static Short<2>),
    Three(&'static Short<3>),
    Four(&'static Short<4>),
    Five(&'static Short<5>),
    Six(&'static Short<6>),
    Seven(&'static Short<7>),
    Eight(&'static Short<8>),
    Long(&'static Long),
}

impl Kernels {
    /// The kernels in safe Rust.
    #[inline(never)]
    pub(super) fn portable(shape: &Shape) -> Self {
        Self::new::<Portable>(shape)
    }

    /// The fastest kernels that are built from the rows `C`.
    #[inline(always)]
    pub(super) fn new<C: Rows>(shape: &Shape) -> Self {
        let ones = if shape.capacity >= 3 { shape.ones } else { 0 };
        macro_rules! by_size {
            ($($variant:ident $n:literal)*) => {
                match shape.limbs {
                    1 if const { is_short(1) } => Self::One(const { &Short::new::<C, 1>() }),
                    $($n if const { is_short($n) } => Self::$variant(match ones {
                        _ if ones == $n - 1 => const { &Short::new::<C, 1>() },
                        _ if ones >= $n / 2 => const { &Short::new::<C, { $n - $n / 2 }>() },
                        _ => const { &Short::new::<C, $n>() },
                    }),)*
                    _ => Self::Long(const { &Long::new::<C>() }),
                }
            };
        }
        by_size!(Two 2 Three 3 Four 4 Five 5 Six 6 Seven 7 Eight 8)
    }
}

/// Evaluates `$short` with `$kernels` bound to `$k`, if they have `N` limbs with
/// `$least ≤ N < $end`, and `$other` if not. Only those cases are compiled.
macro_rules! if_short {
    ($kernels:expr, $least:expr, $end:expr, $k:ident => $short:expr, $other:expr) => {
        if_short!(
            @sizes [One 1 Two 2 Three 3 Four 4 Five 5 Six 6 Seven 7 Eight 8]
            $kernels, $least, $end, $k => $short, $other
        )
    };
    (
        @sizes [$($variant:ident $n:literal)*]
        $kernels:expr, $least:expr, $end:expr, $k:ident => $short:expr, $other:expr
    ) => {
        match $kernels {
            $(Kernels::$variant($k) if const { is_short($n) && $least <= $n && $n < $end } => $short,)*
            _ => $other,
        }
    };
}
pub(super) use if_short;
