//! Which multiples of the generators a chain keeps.
//!
//! The *height* of a pair of generators is the number of generic steps that it can still determine.
//! A step needs a pair of height one, and a doubling lowers the height by one. To double down afresh
//! for each step would cost `k²` operations. Instead a pair waits on a stack, and is mapped at each
//! step, while a multiple gives the first part of the chain. That costs `O(k log k)` in all.
//!
//! A doubling costs two images, and for that ratio the best split is the golden section.

use core::iter;

/// The longest chain. A longer one needs a field of more than 4,000 bits.
pub(super) const MOST_STEPS: u32 = 4096;

/// The most pairs that wait at once: the logarithm of [`MOST_STEPS`] to the base 1.618.
pub(super) const DEPTH: usize = 18;

/// The heights of the multiples to keep of a pair, from its own down to one.
pub(super) fn heights(height: u32) -> impl Iterator<Item = u32> {
    iter::successors(Some(height), |&height| (height > 1).then(|| (height * 618 + 500) / 1000))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Doublings and images of pairs in a chain of this height, and the depth of its stack.
    fn work(height: u32) -> (u32, u32, usize) {
        let Some(first_part) = heights(height).nth(1) else {
            return (0, 0, 1);
        };
        let (first, rest) = (work(first_part), work(height - first_part));
        let doublings = height - first_part + first.0 + rest.0;
        (doublings, first_part + first.1 + rest.1, rest.2.max(first.2 + 1))
    }

    #[test]
    fn work_grows_as_k_log_k_and_the_stack_as_log_k() {
        for height in 2..=MOST_STEPS {
            let ((doublings, images, depth), log) = (work(height), f64::from(height).log2());
            assert!(f64::from(2 * doublings + images) <= 1.51 * f64::from(height) * log);
            assert!(depth <= DEPTH && depth as f64 <= 1.45 * log + 2.0);
        }
    }
}
