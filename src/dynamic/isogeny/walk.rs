//! Walks along isogenies.

use std::prelude::rust_2024::*;

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::error::WalkError;
use super::explorer::{Explorer, Step};

impl Explorer {
    /// Takes the isogenies with these numbers, each among the [neighbours](Self::neighbours) of the
    /// surface reached.
    ///
    /// # Errors
    ///
    /// [`WalkError::NoSuchIsogeny`] or [`WalkError::FromProduct`].
    pub fn walk(&self, numbers: &[usize]) -> Result<Vec<Step>, WalkError> {
        let mut steps: Vec<Step> = Vec::new();
        for (step, &number) in (1..).zip(numbers) {
            let surface = steps.last().map_or(&self.start, |last| &last.codomain);
            if !self.may_leave(surface) {
                return Err(WalkError::FromProduct(step));
            }
            let planes = self.planes(surface);
            let missing = WalkError::NoSuchIsogeny { step, number, count: planes.len() };
            steps.push(planes.into_iter().nth(number).ok_or(missing)?.into());
        }
        Ok(steps)
    }

    /// Takes random steps, each with a kernel that meets the way back in the identity alone. None
    /// leads to a product that the walk could not leave. `progress` is told the fraction done.
    ///
    /// # Errors
    ///
    /// [`WalkError::DeadEnd`].
    pub fn random_walk(
        &self,
        length: usize,
        seed: u64,
        progress: &dyn Fn(f64),
    ) -> Result<Vec<Step>, WalkError> {
        let (mut rng, mut steps) = (ChaCha8Rng::seed_from_u64(seed), Vec::new());
        let mut planes = self.planes(&self.start);
        while steps.len() < length {
            if planes.is_empty() {
                return Err(WalkError::DeadEnd(steps.len() + 1));
            }
            let step = Step::from(planes.remove(rng.next_u32() as usize % planes.len()));
            if self.may_leave(&step.codomain) {
                if steps.len() + 1 < length {
                    planes = step.kernel.continuations();
                }
                steps.push(step);
                progress(steps.len() as f64 / length as f64);
            }
        }
        Ok(steps)
    }
}
