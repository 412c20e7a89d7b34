//! Which sums a round of the pool does: those of neighbours with one key.

use alloc::vec::Vec;
use core::array::from_fn;

use super::handle::{Handle, Term};

/// Two classes, neither the identity, and the index of the term that takes their sum.
#[derive(Clone, Copy)]
pub(super) struct Job {
    operands: [Handle; 2],
    pub(super) place: u32,
}

impl Job {
    /// The sign of the first operand. It goes to the sum, which spares one negation.
    #[inline(always)]
    pub(super) fn sign(&self) -> u8 {
        self.operands[0].flag(Handle::NEGATED)
    }
}

/// One operand of each job, with its [`Job::sign`] taken out. Spare lanes repeat the last.
#[inline(always)]
pub(super) fn operands<const N: usize>(jobs: &[Job], side: usize) -> [Handle; N] {
    from_fn(|lane| {
        let job = &jobs[lane.min(jobs.len() - 1)];
        job.operands[side].negate_if(job.sign())
    })
}

/// Lists a job for each two neighbours with one key, and leaves one term in their place.
///
/// Where the runs end is unpredictable. So they are first marked in a word, and no branch or store
/// then waits for a comparison.
pub(super) fn pair_up(terms: &mut Vec<Term>, jobs: &mut Vec<Job>) {
    jobs.clear();
    let (mut kept, mut is_single) = (terms.len().min(1), true);
    for start in (1..terms.len()).step_by(64) {
        let (length, mut partners) = ((terms.len() - start).min(64), 0);
        for pair in terms[start - 1..start + length].windows(2) {
            is_single = !(is_single & (pair[0].key == pair[1].key));
            partners = partners >> 1 | u64::from(!is_single) << 63;
        }
        let places = ones(partners >> (64 - length), start).zip(jobs.len()..usize::MAX);
        jobs.extend(places.map(|(index, earlier)| Job {
            operands: [terms[index - 1].class, terms[index].class],
            place: (index - 1 - earlier) as u32,
        }));
        for index in ones(!partners >> (64 - length), start) {
            terms[kept] = terms[index];
            kept += 1;
        }
    }
    terms.truncate(kept);
}

/// The places of the set bits, if the lowest bit has the place `start`.
fn ones(mut bits: u64, start: usize) -> impl Iterator<Item = usize> {
    (0..bits.count_ones()).map(move |_| {
        let place = start + bits.trailing_zeros() as usize;
        bits &= bits - 1;
        place
    })
}
