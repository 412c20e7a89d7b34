//! Rows in MULX, ADCX and ADOX. The product leaves the flags alone and each sum uses only one of
//! them, so the low and the high halves of a row are added in two chains that run side by side.
#![allow(unsafe_code)]

use core::arch::asm;

use crypto_bigint::Word;

use super::kernels::Kernels;
use super::rows::{Rows, Shape};

cpufeatures::new!(cpuid, "bmi2", "adx");

/// The kernels, if this CPU can run them.
#[inline(never)]
pub(super) fn kernels(shape: &Shape) -> Option<Kernels> {
    cpuid::get().then(|| Kernels::new::<Adx>(shape))
}

/// This type leaves the file only inside the answer of [`kernels`], so after the CPU was asked.
struct Adx;

/// Calls `$template!` with the indices from 1 to `$count − 1`.
macro_rules! with_later_indices {
    ($count:ident, $template:ident) => {
        match const { assert!($count >= 1 && $count <= 8); $count } {
            1 => $template!(),
            2 => $template!(1),
            3 => $template!(1 2),
            4 => $template!(1 2 3),
            5 => $template!(1 2 3 4),
            6 => $template!(1 2 3 4 5),
            7 => $template!(1 2 3 4 5 6),
            _ => $template!(1 2 3 4 5 6 7),
        }
    };
}

impl Rows for Adx {
    #[inline(always)]
    fn row<const L: usize>(
        sum: &mut [Word; L],
        a: &[Word; L],
        factor: Word,
        low: Word,
        high: Word,
    ) -> Word {
        let (sum, mut carry) = (sum.as_mut_slice(), low);
        macro_rules! row {
            ($($i:literal)*) => { row!(@all 0 $($i)*) };
            (@all $($i:literal)*) => {
                // SAFETY: the CPU has BMI2 and ADX, as the comment on `Adx` shows. The code reads
                // the `L` limbs of `a`, and writes only the declared registers and the flags.
                unsafe {
                    asm!(
                        "xor {low:e}, {low:e}",
                        $(
                            concat!("adox {", $i, "}, {carry}"),
                            concat!("mulx {carry}, {low}, qword ptr [{a} + 8*", $i, "]"),
                            concat!("adcx {", $i, "}, {low}"),
                        )*
                        "adox {carry}, {high}",
                        "adc {carry}, 0",
                        $(inout(reg) sum[$i],)*
                        carry = inout(reg) carry,
                        low = out(reg) _,
                        high = in(reg) high,
                        a = in(reg) a.as_ptr(),
                        in("rdx") factor,
                        options(pure, readonly, nostack),
                    )
                }
            };
        }
        with_later_indices!(L, row);
        carry
    }

    #[inline(always)]
    fn first_row<const L: usize>(a: &[Word; L], factor: Word) -> ([Word; L], Word) {
        let mut product = [0; L];
        let carry;
        let limbs = product.as_mut_slice();
        macro_rules! row {
            ($($i:literal)*) => {
                // SAFETY: as in `row`.
                unsafe {
                    asm!(
                        "xor {low:e}, {low:e}",
                        "mulx {carry}, {0}, qword ptr [{a}]",
                        $(
                            concat!("mov {", $i, "}, {carry}"),
                            concat!("mulx {carry}, {low}, qword ptr [{a} + 8*", $i, "]"),
                            concat!("adc {", $i, "}, {low}"),
                        )*
                        "adc {carry}, 0",
                        out(reg) limbs[0],
                        $(out(reg) limbs[$i],)*
                        carry = out(reg) carry,
                        low = out(reg) _,
                        a = in(reg) a.as_ptr(),
                        in("rdx") factor,
                        options(pure, readonly, nostack),
                    )
                }
            };
        }
        with_later_indices!(L, row);
        (product, carry)
    }
}
