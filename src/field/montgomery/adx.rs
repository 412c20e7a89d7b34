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

    /// The loops count with LEA and JRCXZ, which leave both chains of carries alone.
    #[inline(always)]
    fn long_row(sum: &mut [Word], a: &[Word], factor: Word, low: Word) -> Word {
        let (sum, mut carry) = (&mut sum[..a.len()], low);
        macro_rules! limb {
            ($i:literal, $carry_in:literal, $carry_out:literal) => {
                concat!(
                    "mulx {",
                    $carry_out,
                    "}, {low}, qword ptr [{a} + 8*",
                    $i,
                    "]\n",
                    "adcx {low}, qword ptr [{sum} + 8*",
                    $i,
                    "]\n",
                    "adox {low}, {",
                    $carry_in,
                    "}\n",
                    "mov qword ptr [{sum} + 8*",
                    $i,
                    "], {low}",
                )
            };
        }
        // SAFETY: the CPU has BMI2 and ADX. The first loop takes `len % 4` limbs of the two slices,
        // which have one length, and the second takes `len / 4` blocks of four.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                "jrcxz 3f",
                "2:",
                limb!(0, "carry", "high"),
                "mov {carry}, {high}",
                "lea {a}, [{a} + 8]",
                "lea {sum}, [{sum} + 8]",
                "lea rcx, [rcx - 1]",
                "jrcxz 3f",
                "jmp 2b",
                "3:",
                "mov rcx, {blocks}",
                "jmp 5f",
                "4:",
                limb!(0, "carry", "high"),
                limb!(1, "high", "carry"),
                limb!(2, "carry", "high"),
                limb!(3, "high", "carry"),
                "lea {a}, [{a} + 32]",
                "lea {sum}, [{sum} + 32]",
                "lea rcx, [rcx - 1]",
                "5:",
                "jrcxz 6f",
                "jmp 4b",
                "6:",
                "adox {carry}, rcx",
                "adc {carry}, 0",
                sum = inout(reg) sum.as_mut_ptr() => _,
                a = inout(reg) a.as_ptr() => _,
                blocks = in(reg) a.len() / 4,
                carry = inout(reg) carry,
                low = out(reg) _,
                high = out(reg) _,
                inout("rcx") a.len() % 4 => _,
                in("rdx") factor,
                options(nostack),
            );
        }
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
