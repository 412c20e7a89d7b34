//! Montgomery products in eight lanes, compiled for each of a few counts of limbs.
//!
//! The multiplier reads the low 52 bits of a word, so an operand needs its carries added but not
//! cleared. A result is left in columns that have not been carried at all.

use super::limbs::{
    EVEN, HEADROOM, LARGEST_SIZE, LIMB_BITS, Limbs, MOST_LIMBS, Modulus, PRODUCT_SIZE, Packed,
    unrolled,
};
use super::words::Words;

/// Defines the counts of limbs, and runs a product for the one in use.
macro_rules! counts {
    ($($count:literal)*) => {
        pub(super) const COUNTS: &[usize] = &[$($count,)* MOST_LIMBS];

        macro_rules! sized {
            ($modulus:ident.$product:ident $arguments:tt) => {
                match $modulus.limbs {
                    $($count => $modulus.cpu.run(#[inline(always)] || $modulus.$product::<$count> $arguments),)*
                    _ => $modulus.cpu.run(#[inline(always)] || $modulus.$product::<MOST_LIMBS> $arguments),
                }
            };
        }
    };
}
counts!(2 3 4 5 6 7 8 10 12);

/// The limbs for a prime of this many bits.
pub(super) fn limbs_for(bits: usize) -> Option<usize> {
    COUNTS.iter().copied().find(|limbs| limbs * LIMB_BITS >= bits + HEADROOM)
}

/// Each element's constant coordinate in both its lanes, its other one, and the two exchanged.
const CONSTANT: [u64; 8] = [0, 0, 2, 2, 4, 4, 6, 6];
const LINEAR: [u64; 8] = [1, 1, 3, 3, 5, 5, 7, 7];
const EXCHANGED: [u64; 8] = [1, 0, 3, 2, 5, 4, 7, 6];

/// The array whose entry `k` is `$entry`. A closure might be built without the vector instructions.
macro_rules! each {
    ($modulus:ident, $k:ident in $count:expr => $entry:expr) => {{
        let mut entries = [$modulus.cpu.splat(0); $count];
        for $k in 0..$count {
            entries[$k] = $entry;
        }
        entries
    }};
}

/// Adds each limb's carry to the next. The low 52 bits are then the digits of a value in `0..R`.
#[inline(always)]
fn carried<const L: usize>(mut limbs: [Words; L]) -> [Words; L] {
    for k in 1..L {
        limbs[k] = limbs[k] + limbs[k - 1].carry();
    }
    limbs
}

/// Adds `factor·b` to the columns that start at `columns[0]`.
#[inline(always)]
fn add_row(columns: &mut [Words], factor: Words, b: &[Words]) {
    for j in 0..b.len() {
        columns[j] = columns[j].add_low(factor, b[j]);
        columns[j + 1] = columns[j + 1].add_high(factor, b[j]);
    }
}

impl Modulus {
    /// `ab/R` in each lane, or with no `b` the square of each element where `i² = −1`.
    #[inline(never)]
    pub(super) fn single(&self, a: &Limbs, b: Option<&Limbs>) -> Packed {
        sized!(self.single_in(a, b))
    }

    /// The product of each element of `a` and `b`, given `i·b` of size 10 at most, unless `i² = −1`.
    #[inline(never)]
    pub(super) fn double(&self, a: &Limbs, b: &Limbs, shifted: Option<&Limbs>) -> Packed {
        sized!(self.double_in(a, b, shifted))
    }

    #[inline(always)]
    fn single_in<const L: usize>(&self, a: &Limbs, b: Option<&Limbs>) -> Packed {
        let [left, right] = match b {
            Some(b) => [each!(self, k in L => a[k]), each!(self, k in L => b[k])],
            // (a₀ + a₁)(a₀ − a₁) and (a₀ + a₀)·a₁
            None => [
                each!(self, k in L => a[k].permute(CONSTANT) + a[k].permute(EXCHANGED)),
                each!(self, k in L => a[k].with(EVEN, a[k] + self.negated_linear(a, k))),
            ],
        };
        self.sum_of_products([[carried(left), carried(right)]])
    }

    /// `a₀·b + a₁·(i·b)`.
    #[inline(always)]
    fn double_in<const L: usize>(&self, a: &Limbs, b: &Limbs, shifted: Option<&Limbs>) -> Packed {
        let shifted = match shifted {
            Some(shifted) => each!(self, k in L => shifted[k]),
            None => {
                each!(self, k in L => b[k].permute(EXCHANGED).with(EVEN, self.negated_linear(b, k)))
            }
        };
        let a = carried(each!(self, k in L => a[k]));
        self.sum_of_products([
            [each!(self, k in L => a[k].permute(CONSTANT)), carried(each!(self, k in L => b[k]))],
            [each!(self, k in L => a[k].permute(LINEAR)), carried(shifted)],
        ])
    }

    /// Limb `k` of `−a₁`, in the even lanes.
    #[inline(always)]
    fn negated_linear(&self, a: &Limbs, k: usize) -> Words {
        self.multiple(LARGEST_SIZE, k) - a[k].permute(EXCHANGED)
    }

    /// `Σ ab/R` in each lane, for one or two terms of carried operands. The sum must be at most `pR`.
    #[inline(always)]
    fn sum_of_products<const L: usize, const TERMS: usize>(
        &self,
        terms: [[[Words; L]; 2]; TERMS],
    ) -> Packed {
        let mut halves = [[self.cpu.splat(0); L]; 2];
        let columns = halves.as_flattened_mut();
        let (first, last) = (&terms[0], &terms[TERMS - 1]);
        unrolled!(i in L => {
            add_row(&mut columns[i..], first[0][i], &first[1]);
            if TERMS > 1 {
                add_row(&mut columns[i..], last[0][i], &last[1]);
            }
        });
        match self.ones {
            ones if ones >= L - 1 => self.divide_sparse::<L>(columns, L - 1),
            ones if ones >= L / 2 => self.divide_sparse::<L>(columns, L / 2),
            _ => self.divide::<L>(columns),
        }
        let mut limbs = [self.cpu.splat(0); MOST_LIMBS];
        unrolled!(k in L => limbs[k] = columns[L + k]);
        Packed { limbs, size: PRODUCT_SIZE }
    }

    /// Adds the multiple of `p` that clears the lower `L` columns.
    #[inline(always)]
    fn divide<const L: usize>(&self, columns: &mut [Words]) {
        let (zero, inverse) = (self.cpu.splat(0), self.cpu.splat(self.negated_inverse));
        let p = each!(self, k in L => self.multiple(1, k));
        unrolled!(i in L => {
            let multiplier = zero.add_low(columns[i], inverse);
            add_row(&mut columns[i..], multiplier, &p);
            columns[i + 1] = columns[i + 1] + columns[i].carry();
        });
    }

    /// The same if `zeros` low limbs of `p + 1` are zero. The multiplier `q` is then the column's
    /// own digit, and dropping that digit is the `−q` in `qp = q(p + 1) − q`.
    #[inline(always)]
    fn divide_sparse<const L: usize>(&self, columns: &mut [Words], zeros: usize) {
        let successor = each!(self, k in L => self.cpu.splat(self.successor[k]));
        unrolled!(i in L => {
            let lowest = columns[i];
            add_row(&mut columns[i + zeros..], lowest, &successor[zeros..]);
            columns[i + 1] = columns[i + 1] + lowest.carry();
        });
    }
}
