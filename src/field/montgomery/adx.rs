//! Rows in MULX, ADCX and ADOX. The product leaves the flags alone and each sum uses only one of
//! them, so the low and the high halves of a row are added in two chains that run side by side.
#![allow(unsafe_code)]

use core::arch::asm;

use crypto_bigint::Word;

use super::kernels::select;
use super::modulus::{Kernels, Modulus, Rows, SHORT};

cpufeatures::new!(cpuid, "bmi2", "adx");

/// The kernels, if this CPU can run them.
#[inline(never)]
pub(super) fn kernels(modulus: &Modulus) -> Option<&'static Kernels> {
    cpuid::get().then(|| select::<Adx>(modulus))
}

/// This type leaves the file only inside the answer of [`kernels`], so after the CPU was asked.
struct Adx;

impl Rows for Adx {
    #[inline(always)]
    fn row<const L: usize>(sum: &mut [Word; L], a: &[Word; L], factor: Word, carry: Word) -> Word {
        const { assert!(L >= 1 && L <= SHORT && Word::BITS == 64) };
        let (sum, mut carry) = (sum.as_mut_slice(), carry);
        macro_rules! row {
            ($($i:literal)*) => {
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
                        "mov {low:e}, 0",
                        "adox {carry}, {low}",
                        "adc {carry}, {low}",
                        $(inout(reg) sum[$i],)*
                        carry = inout(reg) carry,
                        low = out(reg) _,
                        a = in(reg) a.as_ptr(),
                        in("rdx") factor,
                        options(pure, readonly, nostack),
                    )
                }
            };
        }
        match L {
            1 => row!(0),
            2 => row!(0 1),
            3 => row!(0 1 2),
            4 => row!(0 1 2 3),
            5 => row!(0 1 2 3 4),
            6 => row!(0 1 2 3 4 5),
            7 => row!(0 1 2 3 4 5 6),
            _ => row!(0 1 2 3 4 5 6 7),
        }
        carry
    }
}
