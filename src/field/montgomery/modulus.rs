//! A modulus, and the interface between the generic fields and the code for one size of it.

use crypto_bigint::Word;

/// An odd modulus with what a reduction needs. Kernels see it with `P` a slice.
#[derive(Clone, Copy)]
pub(super) struct Modulus<P: ?Sized = [Word]> {
    /// `n`, the limbs in use.
    pub(super) limbs: usize,
    /// How many of the lowest limbs of `p` are all ones, up to `n − 1`.
    pub(super) ones: usize,
    /// How many products sum to less than `pR`: at least one, and at most `R/p`.
    pub(super) capacity: usize,
    /// `−1/p mod B`.
    pub(super) negated_inverse: Word,
    pub(super) p: P,
}

impl<const LIMBS: usize> Modulus<[Word; LIMBS]> {
    /// Requires an odd `p` below `B^limbs`.
    pub(super) fn new(p: [Word; LIMBS], limbs: usize) -> Self {
        // Newton's iteration doubles the number of right bits, and an odd number starts with three.
        let newton = |x: Word, _| x.wrapping_mul(Word::wrapping_sub(2, p[0].wrapping_mul(x)));
        let capacity = Word::MAX / p[limbs - 1].saturating_add(1);
        Self {
            limbs,
            ones: p[..limbs - 1].iter().take_while(|&&limb| limb == Word::MAX).count(),
            capacity: usize::try_from(capacity).unwrap_or(usize::MAX),
            negated_inverse: (0..5).fold(p[0], newton).wrapping_neg(),
            p,
        }
    }
}

/// The factors of a product.
pub(super) type Factors<'a> = [&'a [Word]; 2];

/// The products for one size and shape of modulus, on one kind of CPU. They are compiled once,
/// whatever field types a program uses.
///
/// An operand has at least `n` limbs, and only those are read. The first argument is the output.
/// It arrives as zeros, unless it is a sum, and has `2n` limbs if it is a sum or if `n` is
/// above [`SHORT`]. A residue is left in its lowest `n` limbs, with zeros above.
pub(super) struct Kernels {
    /// `ab/R`. Here `a` may be any integer below `R`.
    pub(super) mul: fn(&mut [Word], &[Word], &[Word], &Modulus),
    /// `a²/R`.
    pub(super) square: fn(&mut [Word], &[Word], &Modulus),
    /// `(ab + cd)/R`.
    pub(super) dot: fn(&mut [Word], &[Factors<'_>; 2], &Modulus),
    /// Adds `ab` to a sum of `2n` limbs, and returns the carry. The last argument is `n`.
    pub(super) accumulate: fn(&mut [Word], &[Word], &[Word], usize) -> Word,
    /// Divides a sum below `pR` by `R`.
    pub(super) reduce: fn(&mut [Word], &Modulus),
}

/// The most limbs for which a product stays in registers.
pub(super) const SHORT: usize = 8;

/// The one step of every product, as some CPU does it best.
pub(super) trait Rows {
    /// Adds `a·factor + carry` to `sum`, and returns the limb that does not fit. `L ≤ SHORT`.
    fn row<const L: usize>(sum: &mut [Word; L], a: &[Word; L], factor: Word, carry: Word) -> Word;
}
