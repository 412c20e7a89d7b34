//! Inverses and Legendre symbols in constant time, by division steps.
//!
//! A step of Bernstein and Yang (*Fast constant-time gcd computation and modular inversion*) takes
//! `(δ, f, g)`, with `f` odd, to
//!
//! ```text
//! (1 − δ, g, (g − f)/2)              if δ > 0 and g is odd,
//! (1 + δ, f, (g + (g mod 2)·f)/2)    otherwise.
//! ```
//!
//! From `(1/2, p, a)` with `0 ≤ a < p < 2^b`, it reaches `g = 0` and `f = ±gcd` within
//! `(45907·b + 30179)/19929` steps, by Wuille's *safegcd-bounds*. A batch of steps reads only the
//! lowest bits, so it runs on single words and yields a matrix, which is then applied to the
//! integers. The ranges of the cofactors are those of libsecp256k1's notes on the method.
//! `docs/fields.md` derives the symbol.

use crypto_bigint::Word;

use super::instructions::opaque;

/// The signed integers as wide as a limb, and twice as wide.
pub(super) trait Signed {
    type Single;
    type Double;
}

impl Signed for u32 {
    type Single = i32;
    type Double = i64;
}

impl Signed for u64 {
    type Single = i64;
    type Double = i128;
}

/// An integer has digits in `0..2^BATCH`, but for the top one, which holds the sign.
pub(super) type Digit = <Word as Signed>::Single;
type Wide = <Word as Signed>::Double;

/// The steps between two passes over the integers.
const BATCH: u32 = Word::BITS - 4;
const QUARTER: u32 = BATCH / 4;
const DIGIT_MASK: Digit = (1 << BATCH) - 1;

/// All ones if `x` is negative, and zero if not.
#[inline(always)]
fn sign(x: Digit) -> Digit {
    opaque((x >> (Digit::BITS - 1)) as Word) as Digit
}

/// What `k` steps do to the column `(f, g)`, times `2^k`. A row's magnitudes sum to at most `2^k`.
type Matrix = [[Digit; 2]; 2];

/// The state of the steps, but for `f` and `g`.
struct Steps {
    /// `−δ − 1/2`.
    zeta: Digit,
    /// Bit 1 is the parity of the steps at which `f` went from 1 to 3 modulo 4.
    reciprocity: Digit,
    /// Bits 1 and 2 sum to the parity of the halvings with `f = ±3 mod 8`.
    halvings: Digit,
    /// How often `f` changed sign. Until [`Steps::settle`], it may be one short.
    sign_changes: Digit,
}

impl Steps {
    const START: Self = Self { zeta: -1, reciprocity: 0, halvings: 0, sign_changes: 0 };

    /// A quarter of a batch. One word holds the lowest bits of `f` and, above them, its row of the
    /// matrix; another does so for `g`. The rows start at `2^QUARTER`, and are halved with `g`.
    #[inline(always)]
    fn quarter(&mut self, [f, g]: [Digit; 2]) -> Matrix {
        // Each field has room for its sign, and the lowest for three right bits at the last step.
        const LOW: Digit = (1 << (QUARTER + 2)) - 1;
        const FIRST: u32 = QUARTER + 3;
        const SECOND: u32 = FIRST + QUARTER + 2;
        let mut f = (f & LOW) | 1 << (FIRST + QUARTER);
        let mut g = (g & LOW) | 1 << (SECOND + QUARTER);
        for _ in 0..QUARTER {
            let is_positive = sign(self.zeta);
            let is_odd = opaque((g & 1).wrapping_neg() as Word) as Digit;
            let swap = is_positive & is_odd;
            let term = (f ^ is_positive).wrapping_sub(is_positive) & is_odd;
            let change = (f ^ g) & swap;
            (f, g) = (f ^ change, g.wrapping_add(term) >> 1);
            self.zeta = (self.zeta ^ swap).wrapping_sub(1);
            self.reciprocity ^= change & f;
            self.halvings ^= f;
            self.sign_changes = self.sign_changes.wrapping_sub(change >> (Digit::BITS - 1));
        }
        let unpack = |word: Digit| {
            let rounded = word.wrapping_add(1 << (FIRST - 1) | 1 << (SECOND - 1));
            let first = (rounded & ((1 << SECOND) - 1)) >> FIRST;
            [first.wrapping_sub(1 << (SECOND - FIRST - 1)), rounded >> SECOND]
        };
        [unpack(f), unpack(g)]
    }

    /// A batch of steps from `(f, g)`.
    #[inline(always)]
    fn batch(&mut self, f: &[Digit], g: &[Digit]) -> Matrix {
        let dot = |[a, b]: [Digit; 2], x, y| a.wrapping_mul(x).wrapping_add(b.wrapping_mul(y));
        let (mut f, mut g) = (f[0] | f[1] << BATCH, g[0] | g[1] << BATCH);
        let ([mut u, mut v], [mut q, mut r], before) = ([1, 0], [0, 1], self.sign_changes);
        for _ in 0..BATCH / QUARTER {
            let [upper, lower] = self.quarter([f, g]);
            (f, g) = (dot(upper, f, g) >> QUARTER, dot(lower, f, g) >> QUARTER);
            (u, v, q, r) = (dot(upper, u, q), dot(upper, v, r), dot(lower, u, q), dot(lower, v, r));
            // Within a batch, count the sign changes of the image of (ε, 1).
            self.settle(before ^ v.wrapping_add(u >> (Digit::BITS - 1)) >> (Digit::BITS - 1));
        }
        [[u, v], [q, r]]
    }

    /// Completes the count of sign changes, given its parity in the lowest bit of `parity`.
    #[inline(always)]
    fn settle(&mut self, parity: Digit) {
        self.sign_changes = self.sign_changes.wrapping_add((self.sign_changes ^ parity) & 1);
    }
}

/// Replaces `(x, y)` by `(matrix·(x, y) + multiples·p)/2^BATCH`, a division that must be exact.
#[inline(always)]
fn transform(
    matrix: &Matrix,
    x: &mut [Digit],
    y: &mut [Digit],
    multiples: [Digit; 2],
    p: &[Digit],
) {
    let (x, y) = (&mut x[..p.len()], &mut y[..p.len()]);
    let times = |a: Digit, b: Digit| Wide::from(a).wrapping_mul(Wide::from(b));
    let mut sums: [Wide; 2] = [0; 2];
    for i in 0..p.len() {
        for row in 0..2 {
            let terms = times(matrix[row][0], x[i]).wrapping_add(times(matrix[row][1], y[i]));
            let terms = terms.wrapping_add(times(multiples[row], p[i]));
            sums[row] = terms.wrapping_add(sums[row] >> BATCH);
        }
        if i > 0 {
            (x[i - 1], y[i - 1]) = (sums[0] as Digit & DIGIT_MASK, sums[1] as Digit & DIGIT_MASK);
        }
    }
    (x[p.len() - 1], y[p.len() - 1]) = ((sums[0] >> BATCH) as Digit, (sums[1] >> BATCH) as Digit);
}

/// Replaces `x` by `−x` if `negate` is all ones, after adding `p` if it is negative.
fn lift_and_negate(x: &mut [Digit], p: &[Digit], negate: Digit) {
    let top = p.len() - 1;
    let (is_negative, mut carry) = (sign(x[top]), 0);
    for i in 0..=top {
        let digit = x[i].wrapping_add(p[i] & is_negative);
        let digit = (digit ^ negate).wrapping_sub(negate).wrapping_add(carry);
        (x[i], carry) = (if i < top { digit & DIGIT_MASK } else { digit }, digit >> BATCH);
    }
}

/// Regroups the bits of a nonnegative integer, from `from` a word to `to` a word.
#[inline(always)]
fn regroup(word: impl Fn(usize) -> Word, from: u32, to: u32, index: usize) -> Word {
    let (first, offset) =
        (index * to as usize / from as usize, index * to as usize % from as usize);
    let (offset, next) = (offset as u32, from - offset as u32);
    let bits = word(first) >> offset | word(first + 1).unbounded_shl(next);
    (bits | word(first + 2).unbounded_shl(next + from)) & Word::MAX >> (Word::BITS - to)
}

/// The digits of integers below `2^bits`, carved from `scratch`, and the batches that they need.
#[inline(always)]
fn prepare<'a, const N: usize>(
    scratch: &'a mut [Digit],
    integers: [&[Word]; N],
    bits: u32,
) -> ([&'a mut [Digit]; N], u32) {
    let mut parts = scratch.chunks_exact_mut((bits / BATCH + 1).max(2) as usize);
    let digits = integers.map(|limbs| {
        let digits = parts.next().expect("two digits a limb are enough");
        for (index, digit) in digits.iter_mut().enumerate() {
            let limb = |i| limbs.get(i).copied().unwrap_or(0);
            *digit = regroup(limb, Word::BITS, BATCH, index) as Digit;
        }
        digits
    });
    let steps = (45907 * u64::from(bits) + 30179) / 19929;
    (digits, (steps as u32).div_ceil(BATCH))
}

/// An odd prime of `bits` bits.
pub(super) struct Prime<'a> {
    pub(super) p: &'a [Word],
    pub(super) bits: u32,
    /// `−1/p mod B`.
    pub(super) negated_inverse: Word,
}

impl Prime<'_> {
    /// Replaces `a` by `numerator/a`, or by zero if it is zero. `scratch` has ten digits a limb.
    /// If `a` is public, the steps stop when they are done.
    #[inline(never)]
    pub(super) fn divide(
        &self,
        numerator: &[Word],
        a: &mut [Word],
        is_public: bool,
        scratch: &mut [Digit],
    ) {
        // Throughout, d/f = e/g = numerator/a modulo p, and d and e lie in −2p..p.
        let ([p, f, g, d, e], batches) =
            prepare(scratch, [self.p, self.p, a, &[], numerator], self.bits);
        let (mut steps, top) = (Steps::START, p.len() - 1);
        for _ in 0..batches {
            if is_public && g.iter().all(|&digit| digit == 0) {
                break;
            }
            let matrix = steps.batch(f, g);
            transform(&matrix, f, g, [0; 2], p);
            let multiple = |[u, v]: [Digit; 2]| {
                // First what lifts d and e into −p..p, then what makes the division exact.
                let lift = (u & sign(d[top])).wrapping_add(v & sign(e[top]));
                let lowest = u.wrapping_mul(d[0]).wrapping_add(v.wrapping_mul(e[0]));
                let excess = lift.wrapping_sub(lowest.wrapping_mul(self.negated_inverse as Digit));
                lift.wrapping_sub(excess & DIGIT_MASK)
            };
            let multiples = [multiple(matrix[0]), multiple(matrix[1])];
            transform(&matrix, d, e, multiples, p);
        }
        lift_and_negate(d, p, sign(f[top]));
        lift_and_negate(d, p, 0);
        for (index, limb) in a.iter_mut().enumerate() {
            *limb =
                regroup(|i| d.get(i).map_or(0, |&digit| digit as Word), BATCH, Word::BITS, index);
        }
    }

    /// 1 if a nonzero `a` is not a square, and 0 if it is. `scratch` has six digits a limb.
    #[inline(never)]
    pub(super) fn non_square_bit(&self, a: &[Word], scratch: &mut [Digit]) -> u8 {
        let ([p, f, g], batches) = prepare(scratch, [self.p, self.p, a], self.bits);
        let mut steps = Steps::START;
        for _ in 0..batches {
            transform(&steps.batch(f, g), f, g, [0; 2], p);
            steps.settle(sign(f[p.len() - 1]));
        }
        // f starts positive, so the changes from positive to negative are half of all, rounded up.
        let Steps { reciprocity, halvings, sign_changes, .. } = steps;
        ((reciprocity ^ halvings ^ halvings >> 1 ^ sign_changes.wrapping_add(1)) >> 1 & 1) as u8
    }
}
