//! The primes of the transforms, and Montgomery's arithmetic modulo each, with `R = 2^52`.

/// Every prime is 1 modulo `2^TWO_ADICITY`, which bounds the size of a transform.
pub(super) const TWO_ADICITY: u32 = 24;

/// The bits of `R`.
pub(super) const RADIX_BITS: u32 = 52;

/// `R − 1`.
pub(super) const MASK: u64 = (1 << RADIX_BITS) - 1;

/// The least `k` for which `2^50 − k·2^24 + 1` is prime.
const GAPS: [u64; 48] = [
    28, 36, 37, 43, 63, 93, 102, 127, 136, 157, 184, 196, 198, 204, 219, 231, 268, 273, 297, 301,
    316, 342, 349, 394, 406, 412, 424, 433, 454, 463, 489, 493, 501, 508, 534, 541, 573, 652, 682,
    703, 709, 741, 778, 819, 846, 853, 874, 886,
];

/// The primes, descending. Any `k` of them multiply to more than `2^(50k − 1)`.
pub(super) static PRIMES: [Prime; GAPS.len()] = {
    let mut primes = [Prime::new(0); GAPS.len()];
    let mut index = 1;
    while index < GAPS.len() {
        primes[index] = Prime::new(index);
        index += 1;
    }
    primes
};

/// A prime below `2^50`, so that `4p < R`. Its constants are in Montgomery form.
#[derive(Clone, Copy)]
pub(super) struct Prime {
    pub(super) p: u64,
    /// `1/p mod R`, as a plain integer.
    pub(super) inverse: u64,
    pub(super) one: u64,
    /// `R`.
    pub(super) radix: u64,
    /// A root of unity of order `2^TWO_ADICITY`, and its inverse.
    pub(super) roots: [u64; 2],
    /// The inverse of the product of the primes before this one.
    pub(super) garner: u64,
}

impl Prime {
    const fn new(index: usize) -> Self {
        const fn prime(index: usize) -> u64 {
            (1 << 50) - (GAPS[index] << TWO_ADICITY) + 1
        }
        let p = prime(index);
        let mut base = 3;
        let root = loop {
            let root = power(base, p >> TWO_ADICITY, p);
            if power(root, 1 << (TWO_ADICITY - 1), p) != 1 {
                break root;
            }
            base += 2;
        };
        let (mut product, mut before) = (1, 0);
        while before < index {
            product = times(product, prime(before), p);
            before += 1;
        }
        // With p = 1 + e and e³ = 0 modulo R, the inverse is 1 − e + e².
        let inverse = (p - 1).wrapping_mul(p - 2).wrapping_add(1) & MASK;
        let one = (1 << RADIX_BITS) % p;
        let roots = [times(root, one, p), times(power(root, (1 << TWO_ADICITY) - 1, p), one, p)];
        let garner = times(power(product, p - 2, p), one, p);
        Self { p, inverse, one, radix: times(one, one, p), roots, garner }
    }

    /// `a·b/R`, below `2p`. Requires `b < R` and `a·b < R·p`.
    #[inline(always)]
    pub(super) fn mul_lazy(&self, a: u64, b: u64) -> u64 {
        // The shift moves the cut at R to the boundary between the words of a product.
        let product = u128::from(a).wrapping_mul(u128::from(b << (64 - RADIX_BITS)));
        let multiple = (product as u64).wrapping_mul(self.inverse);
        let cleared = u128::from(multiple).wrapping_mul(u128::from(self.p));
        ((product >> 64) as u64).wrapping_add(self.p).wrapping_sub((cleared >> 64) as u64)
    }

    /// `a·b/R`, below `p`.
    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        let lazy = self.mul_lazy(a, b);
        lazy.min(lazy.wrapping_sub(self.p))
    }
}

const fn times(a: u64, b: u64, p: u64) -> u64 {
    (a as u128 * b as u128 % p as u128) as u64
}

const fn power(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = times(power, base, p);
        }
        (base, exponent) = (times(base, base, p), exponent >> 1);
    }
    power
}
