//! A box of classes `origin + Σ xᵢ·stepᵢ` with `0 ≤ xᵢ < lengthᵢ`, covered by stencils.

use alloc::vec::Vec;
use core::ops::Range;

use super::stencil::{Scratch, Stencil};
use crate::Class;
use crate::field::Field;
use crate::order::classes::times;
use crate::order::error::Result;

/// Wider stencils leave the cache, and save nothing more on inversions.
const WIDEST: u64 = 1025;

/// One side of a box.
pub(in crate::order) struct Axis<F: Field> {
    pub(in crate::order) step: Class<F>,
    /// At least one.
    pub(in crate::order) length: u64,
}

/// The shape of a box. A *tile* is one stencil along the longest axis.
pub(in crate::order) struct Grid<F: Field> {
    stencil: Stencil<F>,
    /// The axes by which the centres of tiles move. The longest axis has changed places with the
    /// first, and counts tiles.
    axes: Vec<Axis<F>>,
    /// Where the longest axis was given, and its length.
    longest: (usize, u64),
    /// From a corner to the centre of its first tile.
    inset: Class<F>,
    /// For each axis, one step along it while all before it return to zero.
    carries: Vec<Class<F>>,
}

/// A stencil's worth of a box.
pub(super) struct Tile<'a, F: Field> {
    pub(super) number: u64,
    pub(super) centre: &'a Class<F>,
    /// The keys at the positions inside the box.
    pub(super) keys: &'a [u64],
}

impl<F: Field> Grid<F> {
    /// A box with at least one axis, for about `uses` classes in all.
    pub(in crate::order) fn new(mut axes: Vec<Axis<F>>, uses: u64) -> Self {
        let index = (0..axes.len()).max_by_key(|&index| axes[index].length).unwrap_or(0);
        axes.swap(0, index);
        let Axis { step, length } = &axes[0];
        // A stencil costs one plain sum for every two positions, and each tile a few.
        let tiles = length.div_ceil((2 * uses.isqrt()).clamp(1, WIDEST));
        let radius = length.div_ceil(tiles) / 2;
        let stencil = Stencil::new(step, radius as usize);
        let (longest, inset, width) =
            ((index, *length), times(step, &radius.into()), 2 * radius + 1);
        axes[0] = Axis { step: times(step, &width.into()), length: length.div_ceil(width) };

        let mut span = inset.jacobian().identity();
        let carry = |axis: &Axis<F>| {
            let carry = &axis.step - &span;
            span = &span + &times(&axis.step, &(axis.length - 1).into());
            carry
        };
        Self { carries: axes.iter().map(carry).collect(), stencil, axes, longest, inset }
    }

    pub(super) fn stencil(&self) -> &Stencil<F> {
        &self.stencil
    }

    pub(super) fn tiles(&self) -> u64 {
        self.axes.iter().map(|axis| axis.length).product()
    }

    /// The tiles in runs that are worth a job, and not so many that their list grows long.
    pub(super) fn runs(&self) -> Vec<Range<u64>> {
        let tiles = self.tiles();
        let run = (32 * WIDEST / self.stencil.width() as u64).max(tiles >> 12);
        (0..tiles.div_ceil(run)).map(|index| index * run..tiles.min((index + 1) * run)).collect()
    }

    fn digits(&self, mut tile: u64) -> Vec<u64> {
        let digit = |axis: &Axis<F>| {
            let digit = tile % axis.length;
            tile /= axis.length;
            digit
        };
        self.axes.iter().map(digit).collect()
    }

    /// The `xᵢ` of a position in a tile.
    pub(super) fn coordinates(&self, tile: u64, position: usize) -> Vec<i64> {
        let mut digits = self.digits(tile);
        digits[0] = digits[0] * self.stencil.width() as u64 + position as u64;
        digits.swap(0, self.longest.0);
        digits.into_iter().map(|digit| digit as i64).collect()
    }

    /// Visits some tiles of the box at `origin`, until `visit` has an answer.
    pub(super) fn scan<T>(
        &self,
        origin: &Class<F>,
        tiles: Range<u64>,
        visit: &mut dyn FnMut(Tile<'_, F>) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let mut digits = self.digits(tiles.start);
        let moves = self.axes.iter().zip(&digits).map(|(axis, &x)| times(&axis.step, &x.into()));
        let mut centre = moves.fold(origin + &self.inset, |sum, term| &sum + &term);
        let mut scratch = Scratch::new();
        for number in tiles {
            let keys = self.stencil.keys(&centre, &mut scratch);
            let inside = (self.longest.1 - digits[0] * keys.len() as u64).min(keys.len() as u64);
            if let Some(answer) =
                visit(Tile { number, centre: &centre, keys: &keys[..inside as usize] })?
            {
                return Ok(Some(answer));
            }
            if let Some(axis) = (0..digits.len()).find(|&i| digits[i] + 1 < self.axes[i].length) {
                digits[..axis].fill(0);
                digits[axis] += 1;
                centre = &centre + &self.carries[axis];
            }
        }
        Ok(None)
    }
}
