//! Transforms modulo one prime, and the ways in and out, written once for any [`Lanes`].
//!
//! Block `j` of a level holds a polynomial modulo `x^2h − w[j]²`, and splits into its residues
//! modulo `x^h ∓ w[j]`. So one table `w` serves every level and every size. Words stay below `4p`
//! on the way down and below `2p` on the way up (Harvey, *Faster arithmetic for number-theoretic
//! transforms*). Every length here is a multiple of 8, and that of a transform is at least 16.

use alloc::vec;
use alloc::vec::Vec;

use super::lanes::Lanes;
use super::primes::{PRIMES, Prime, TWO_ADICITY};

/// Sets each register of `$target`, which is `$old`, to `$new`. A closure would not get the vector
/// instructions, and iterators are slow in unoptimised builds.
macro_rules! update {
    ($lanes:ident, $target:expr, $len:expr, |$old:pat_param $(, $word:ident in $source:ident)*| $new:expr) => {
        for index in 0..$len / L::WIDTH {
            let place = index * L::WIDTH;
            $(let $word = $lanes.load(&$source[place..]);)*
            let $old = $lanes.load(&$target[place..]);
            $lanes.store($new, &mut $target[place..]);
        }
    };
}

/// A prime and the lanes that compute modulo it.
#[derive(Clone, Copy)]
pub(super) struct Residues<L> {
    lanes: L,
    prime: Prime,
}

impl<L: Lanes> Residues<L> {
    #[inline(always)]
    pub(super) fn new(lanes: L, index: usize) -> Self {
        Self { lanes, prime: PRIMES[index] }
    }

    #[inline(always)]
    fn mul(&self, a: L::Words, b: L::Words) -> L::Words {
        self.lanes.mul(&self.prime, a, b)
    }

    /// From below `4p` to below `2p`.
    #[inline(always)]
    fn relax(&self, a: L::Words) -> L::Words {
        self.lanes.lower(a, self.lanes.splat(self.prime.p << 1))
    }

    /// `a·b/R`, below `p`.
    #[inline(always)]
    fn mul_reduced(&self, a: L::Words, b: u64) -> L::Words {
        self.lanes.lower(self.mul(a, self.lanes.splat(b)), self.lanes.splat(self.prime.p))
    }

    /// `a − b`, below `4p`, for words below `2p`.
    #[inline(always)]
    fn difference(&self, a: L::Words, b: L::Words) -> L::Words {
        self.lanes.sub(self.lanes.add(a, self.lanes.splat(self.prime.p << 1)), b)
    }

    /// The table `w` for transforms up to `size`, or its inverses. It has eight words to spare.
    #[inline(always)]
    pub(super) fn twiddles(&self, size: usize, inverse: bool) -> Vec<u64> {
        let (lanes, prime) = (self.lanes, &self.prime);
        // roots[k] has order 2^k.
        let mut roots = [prime.roots[usize::from(inverse)]; TWO_ADICITY as usize + 1];
        for k in (0..TWO_ADICITY as usize).rev() {
            roots[k] = prime.mul(roots[k + 1], roots[k + 1]);
        }
        let mut table = vec![prime.one; size / 2 + 8];
        for k in 0..size.ilog2() as usize - 1 {
            let (known, next) = table.split_at_mut(1 << k);
            if known.len() < L::WIDTH {
                known.iter().zip(next).for_each(|(w, next)| *next = prime.mul(*w, roots[k + 2]));
                continue;
            }
            update!(lanes, next, known.len(), |_, w in known| self.mul_reduced(w, roots[k + 2]));
        }
        table
    }

    /// Adds to `words` the residues of integers whose digits in base `R` are the `planes`.
    #[inline(always)]
    pub(super) fn enter(&self, planes: &[Vec<u64>], words: &mut [u64]) {
        let (lanes, mut weight) = (self.lanes, self.prime.one);
        for plane in planes {
            update!(lanes, words, plane.len(), |sum, digit in plane| {
                lanes.add(self.relax(sum), self.mul(digit, lanes.splat(weight)))
            });
            weight = self.prime.mul(weight, self.prime.radix);
        }
    }

    #[inline(always)]
    fn butterfly<const UP: bool>(&self, [x, y]: [L::Words; 2], w: L::Words) -> [L::Words; 2] {
        if UP {
            [self.relax(self.lanes.add(x, y)), self.mul(self.difference(x, y), w)]
        } else {
            let (x, y) = (self.relax(x), self.mul(y, w));
            [self.lanes.add(x, y), self.difference(x, y)]
        }
    }

    /// The level whose blocks have `2·half` words, for `half ≥ WIDTH`.
    #[inline(always)]
    fn level<const UP: bool>(&self, words: &mut [u64], half: usize, twiddles: &[u64]) {
        let lanes = self.lanes;
        for block in 0..words.len() / (2 * half) {
            let (low, high) = words[2 * half * block..][..2 * half].split_at_mut(half);
            let w = lanes.splat(twiddles[block]);
            for index in 0..half / L::WIDTH {
                let (x, y) = (&mut low[index * L::WIDTH..], &mut high[index * L::WIDTH..]);
                let [first, second] = self.butterfly::<UP>([lanes.load(x), lanes.load(y)], w);
                lanes.store(first, x);
                lanes.store(second, y);
            }
        }
    }

    /// A level within registers, where `blocks` blocks share two of them. Zipping brings partners
    /// into the same lane. It leaves the values in an order of its own, which products ignore.
    #[inline(always)]
    fn narrow_level<const UP: bool>(&self, words: &mut [u64], blocks: usize, twiddles: &[u64]) {
        let lanes = self.lanes;
        for index in 0..words.len() / (2 * L::WIDTH) {
            let (x, y) = words[2 * L::WIDTH * index..][..2 * L::WIDTH].split_at_mut(L::WIDTH);
            let w = lanes.cycle(&twiddles[index * blocks..], blocks);
            let pair = [lanes.load(x), lanes.load(y)];
            let [first, second] = match UP {
                true => lanes.unzip(self.butterfly::<UP>(pair, w)),
                false => self.butterfly::<UP>(lanes.zip(pair), w),
            };
            lanes.store(first, x);
            lanes.store(second, y);
        }
    }

    /// From coefficients to values.
    #[inline(always)]
    pub(super) fn forward(&self, words: &mut [u64], twiddles: &[u64]) {
        for level in (L::WIDTH.ilog2()..words.len().ilog2()).rev() {
            self.level::<false>(words, 1 << level, twiddles);
        }
        for level in 0..L::WIDTH.ilog2() {
            self.narrow_level::<false>(words, 2 << level, twiddles);
        }
    }

    /// From values to coefficients, times their number.
    #[inline(always)]
    pub(super) fn inverse(&self, words: &mut [u64], twiddles: &[u64]) {
        for level in (0..L::WIDTH.ilog2()).rev() {
            self.narrow_level::<true>(words, 2 << level, twiddles);
        }
        for level in L::WIDTH.ilog2()..words.len().ilog2() {
            self.level::<true>(words, 1 << level, twiddles);
        }
    }

    /// Adds `a·b/R` to `sums`, value by value.
    #[inline(always)]
    pub(super) fn add_products(&self, a: &[u64], b: &[u64], sums: &mut [u64]) {
        let lanes = self.lanes;
        update!(lanes, sums, a.len(), |sum, x in a, y in b| {
            self.relax(lanes.add(sum, self.mul(self.relax(x), self.relax(y))))
        });
    }

    /// Garner's next digits in the mixed radix of the primes, from those `before` and from `words`,
    /// which are residues times `size/R`.
    #[inline(always)]
    pub(super) fn digits(&self, words: &[u64], size: usize, before: &[Vec<u64>]) -> Vec<u64> {
        let (lanes, prime) = (self.lanes, &self.prime);
        let over_size = prime.p - (prime.p - 1) / size as u64;
        let scale = prime.mul(prime.mul(over_size, prime.radix), prime.radix);
        let mut digits = vec![0; words.len()];
        let mut weight = prime.one;
        for (plane, earlier) in before.iter().zip(&PRIMES) {
            update!(lanes, digits, words.len(), |sum, digit in plane| {
                self.relax(lanes.add(sum, self.mul(digit, lanes.splat(weight))))
            });
            weight = prime.mul(prime.mul(weight, earlier.p), prime.radix);
        }
        update!(lanes, digits, words.len(), |known, word in words| {
            let rest = self.difference(self.mul(word, lanes.splat(scale)), known);
            self.mul_reduced(rest, prime.garner)
        });
        digits
    }
}
