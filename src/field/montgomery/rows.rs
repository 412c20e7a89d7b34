//! What a reduction needs to know of a modulus, and the step that all products are made of.

use crypto_bigint::Word;

/// The facts about an odd modulus `p`, apart from its limbs.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// `n`, the limbs in use.
    pub(super) limbs: usize,
    /// How many of the lowest limbs of `p` are all ones, up to `n − 1`.
    pub(super) ones: usize,
    /// How many products sum to less than `pR`: at least one, and at most `R/p`.
    pub(super) capacity: usize,
    /// `−1/p mod B`.
    pub(super) negated_inverse: Word,
}

impl Shape {
    /// `p` is odd, and all its limbs are in use.
    pub(super) fn new(p: &[Word]) -> Self {
        let top = p.len() - 1;
        // Newton's iteration doubles the number of right bits, and an odd number starts with three.
        let newton = |x: Word, _| x.wrapping_mul(Word::wrapping_sub(2, p[0].wrapping_mul(x)));
        Self {
            limbs: p.len(),
            ones: p[..top].iter().take_while(|&&limb| limb == Word::MAX).count(),
            capacity: usize::try_from(Word::MAX / p[top].saturating_add(1)).unwrap_or(usize::MAX),
            negated_inverse: (0..5).fold(p[0], newton).wrapping_neg(),
        }
    }
}

/// The most limbs for which a product stays in registers.
pub(super) const SHORT: usize = 8;

/// A product of many limbs by one, as some CPU does it best. `L` is at most [`SHORT`].
pub(super) trait Rows {
    /// Adds `a·factor + low` to `sum`. Returns the limb that does not fit, plus `high`, which
    /// must leave it a limb.
    fn row<const L: usize>(
        sum: &mut [Word; L],
        a: &[Word; L],
        factor: Word,
        low: Word,
        high: Word,
    ) -> Word;

    /// Adds `a·factor + low` to as many limbs of `sum` as `a` has, which may be any number.
    /// Returns the limb that does not fit.
    fn long_row(sum: &mut [Word], a: &[Word], factor: Word, low: Word) -> Word;

    /// `a·factor`, and its top limb.
    #[inline(always)]
    fn first_row<const L: usize>(a: &[Word; L], factor: Word) -> ([Word; L], Word) {
        let mut product = [0; L];
        let top = Self::row(&mut product, a, factor, 0, 0);
        (product, top)
    }
}
