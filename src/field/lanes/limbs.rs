//! Eight residues in limbs of 52 bits, a register a limb, and the linear maps on them.
//!
//! Lanes `2k` and `2k + 1` hold the two coordinates of element `k` of four.
//!
//! **Bounds.** `R = 2^(52·limbs)` is at least `256p`. A residue has *size* `s` if its value is in
//! `0..=sp` and its limb `k`, which is signed, is in `−s·2^58..=s·(2^58 + pₖ)`. Sizes add under the
//! maps here, which carry nothing. A product takes size 8 and gives size 2.

use super::words::{Cpu, Words};

pub(super) const LIMB_BITS: usize = 52;
pub(super) const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;
pub(super) const MOST_LIMBS: usize = 15;

/// The bits of `R/p`: a square in `F_p²` multiplies two sums of size 16.
pub(super) const HEADROOM: usize = 8;
pub(super) const PRODUCT_SIZE: usize = 2;
pub(super) const LARGEST_SIZE: usize = 8;

/// The lanes of each element's constant coordinate.
pub(super) const EVEN: u8 = 0b0101_0101;

/// Those past the modulus' own count are zero.
pub(super) type Limbs = [Words; MOST_LIMBS];

/// Eight residues of one size.
#[derive(Clone, Copy)]
pub(crate) struct Packed {
    pub(super) limbs: Limbs,
    /// Public, and at most [`LARGEST_SIZE`] outside this module's own formulas.
    pub(super) size: usize,
}

/// An odd modulus, for the lanes.
#[derive(Clone)]
pub(super) struct Modulus {
    pub(super) cpu: Cpu,
    pub(super) limbs: usize,
    /// How many of the lowest limbs of `p` are all ones.
    pub(super) ones: usize,
    /// `−1/p mod 2^52`.
    pub(super) negated_inverse: u64,
    /// The limbs of `p + 1`.
    pub(super) successor: [u64; MOST_LIMBS],
    /// Row `s` is the limbs of `p`, each times `s`.
    pub(super) multiples: [[u64; MOST_LIMBS]; LARGEST_SIZE + 1],
}

/// Runs `$body` for each `$k` below `$count`, with no loop, so that limbs stay in registers.
macro_rules! unrolled {
    ($k:ident in $count:expr => $body:expr) => {
        unrolled!([0 1 2 3 4 5 6 7 8 9 10 11 12 13 14] $k in $count => $body)
    };
    ([$($index:literal)*] $k:ident in $count:expr => $body:expr) => {{$(
        if $index < $count {
            let $k: usize = $index;
            $body;
        }
    )*}};
}
pub(super) use unrolled;

/// The residues whose limb `k` is `$limb`. A closure might be built without the vector instructions.
macro_rules! limb_by_limb {
    ($modulus:ident, $size:expr, $k:ident => $limb:expr) => {
        $modulus.cpu.run(
            #[inline(always)]
            || {
                let mut limbs = [$modulus.cpu.splat(0); MOST_LIMBS];
                unrolled!($k in $modulus.limbs => limbs[$k] = $limb);
                Packed { limbs, size: $size }
            },
        )
    };
}

impl Modulus {
    pub(super) fn new(cpu: Cpu, p: [u64; MOST_LIMBS], limbs: usize) -> Self {
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p[0].wrapping_mul(x)));
        let ones = p.iter().take_while(|&&limb| limb == LIMB_MASK).count();
        let mut successor = p;
        successor[..ones].fill(0);
        successor[ones] += 1;
        Self {
            cpu,
            limbs,
            ones,
            negated_inverse: (0..5).fold(p[0], newton).wrapping_neg() & LIMB_MASK,
            successor,
            multiples: core::array::from_fn(|size| p.map(|limb| limb * size as u64)),
        }
    }

    /// Limb `k` of `size·p`, in every lane.
    #[inline(always)]
    pub(super) fn multiple(&self, size: usize, k: usize) -> Words {
        self.cpu.splat(self.multiples[size][k])
    }

    #[inline(always)]
    pub(super) fn add(&self, a: &Packed, b: &Packed) -> Packed {
        limb_by_limb!(self, a.size + b.size, k => a.limbs[k] + b.limbs[k])
    }

    #[inline(always)]
    pub(super) fn sub(&self, a: &Packed, b: &Packed) -> Packed {
        limb_by_limb!(self, a.size + b.size, k => a.limbs[k] + self.multiple(b.size, k) - b.limbs[k])
    }

    /// `(a+b+c+d, a−b+c−d, a+b−c−d, a−b−c+d)`, for the four elements of `x`.
    #[inline(always)]
    pub(super) fn hadamard(&self, x: &Packed) -> Packed {
        let (x, size) = (&x.limbs, x.size);
        limb_by_limb!(self, 4 * size, k => {
            let neighbours = x[k].permute([2, 3, 0, 1, 6, 7, 4, 5]);
            let pairs = (neighbours + x[k]).with(0b1100_1100, neighbours - x[k]);
            let opposite = pairs.permute([4, 5, 6, 7, 0, 1, 2, 3]);
            let signed = (opposite + pairs).with(0b1111_0000, opposite - pairs);
            signed.with(0b1111_1100, signed + self.multiple(2 * size, k))
        })
    }

    /// Lane `i` takes lane `sources[i]`, and the lanes outside `kept` become zero.
    #[inline(always)]
    pub(super) fn permute(&self, a: &Packed, sources: [u64; 8], kept: u8) -> Packed {
        limb_by_limb!(self, a.size, k => self.cpu.splat(0).with(kept, a.limbs[k].permute(sources)))
    }

    /// `b` in the lanes where a secret `mask` is all ones, and `a` where it is zero.
    #[inline(always)]
    pub(super) fn blend(&self, a: &Packed, b: &Packed, mask: [u64; 8]) -> Packed {
        limb_by_limb!(self, a.size.max(b.size), k => {
            a.limbs[k].blend_bits(b.limbs[k], self.cpu.words(mask).opaque())
        })
    }
}
