//! Interval arithmetic, on which tests run vector code to prove its limb bounds for all inputs.
//!
//! An interval holds the integer that a word *would* be if nothing wrapped. Sums, differences and
//! left shifts are right modulo the word's size, so they may leave its range for a while. Every
//! other instruction goes through [`Interval::read`], which panics unless the integer fits.

use core::ops::{Add, BitAnd, BitOr, Mul, Neg, Shl, Shr, Sub};

/// The integers from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Interval {
    pub(crate) low: i128,
    pub(crate) high: i128,
}

impl Interval {
    pub(crate) fn new(low: u64, high: u64) -> Self {
        assert!(low <= high);
        Self { low: low.into(), high: high.into() }
    }

    /// A known word. One with its top bit set stands for a negative integer.
    pub(crate) fn constant(word: i64) -> Self {
        Self { low: word.into(), high: word.into() }
    }

    /// The word, if it is known.
    pub(crate) fn known(self) -> Option<u64> {
        (self.low == self.high).then_some(self.low as u64)
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    /// The operand of an instruction that sees only `bits` unsigned bits.
    #[track_caller]
    pub(crate) fn read(self, bits: u32) -> Self {
        let this = self.known().map_or(self, |word| Self::new(word, word));
        assert!(this.low >= 0 && this.high >> bits == 0, "overflow of {bits} bits: {self:x?}");
        this
    }

    /// The remainder modulo `2^bits`, where dropping the rest is meant.
    pub(crate) fn low_bits(self, bits: u32) -> Self {
        let mask = (1 << bits) - 1;
        if self.low >> bits == self.high >> bits {
            Self { low: self.low & mask, high: self.high & mask }
        } else {
            Self { low: 0, high: mask }
        }
    }

    /// The quotient by `2^bits` of a product, which is wider than a word.
    pub(crate) fn high_bits(self, bits: u32) -> Self {
        Self { low: self.low >> bits, high: self.high >> bits }
    }

    /// The ends are exact, or the proof stops.
    fn checked(low: Option<i128>, high: Option<i128>) -> Self {
        let (low, high) = low.zip(high).expect("overflow of 127 bits");
        Self { low, high }
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::checked(self.low.checked_add(other.low), self.high.checked_add(other.high))
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self::checked(self.high.checked_neg(), self.low.checked_neg())
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

/// The whole product of two operands that were [read](Interval::read).
impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        assert!(self.low >= 0 && other.low >= 0);
        Self::checked(self.low.checked_mul(other.low), self.high.checked_mul(other.high))
    }
}

impl Shl<u32> for Interval {
    type Output = Self;

    fn shl(self, n: u32) -> Self {
        Self::checked(self.low.checked_mul(1 << n), self.high.checked_mul(1 << n))
    }
}

impl Shr<u32> for Interval {
    type Output = Self;

    #[track_caller]
    fn shr(self, n: u32) -> Self {
        self.read(64).high_bits(n)
    }
}

/// The right operand is a known mask.
impl BitAnd for Interval {
    type Output = Self;

    #[track_caller]
    fn bitand(self, mask: Self) -> Self {
        let mask = mask.known().expect("the mask is known");
        match self.known() {
            Some(word) => Self::new(word & mask, word & mask),
            None if mask.trailing_ones() == mask.count_ones() => {
                self.read(64).low_bits(mask.count_ones())
            }
            None => Self::new(0, mask.min(self.read(64).high as u64)),
        }
    }
}

/// This splices fields of bits, so what a shift pushed out of the word is dropped.
impl BitOr for Interval {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        if let (Some(a), Some(b)) = (self.known(), other.known()) {
            return Self::new(a | b, a | b);
        }
        let top = (self.low_bits(64).high | other.low_bits(64).high) as u64;
        Self::new(0, u64::MAX.unbounded_shr(top.leading_zeros()))
    }
}

#[test]
fn each_operation_holds_its_result_on_all_members() {
    let intervals = || (0..12).flat_map(|low| (low..12).map(move |high| Interval::new(low, high)));
    for (a, b) in intervals().flat_map(|a| intervals().map(move |b| (a, b))) {
        for (x, y) in (a.low..=a.high).flat_map(|x| (b.low..=b.high).map(move |y| (x, y))) {
            let results = [
                (a + b, x + y),
                (a - b, x - y),
                (a * b, x * y),
                (a | b, x | y),
                (a & Interval::constant(y as i64), x & y),
                (a << y as u32, x << y),
                (a >> y as u32, x >> y),
                ((a - b).low_bits(2), (x - y) & 3),
            ];
            for (interval, value) in results {
                assert!(interval.contains(Interval::constant(value as i64)), "{a:?} {b:?}");
            }
        }
    }
}
