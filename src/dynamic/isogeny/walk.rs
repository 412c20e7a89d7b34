//! Walks along Richelot isogenies.

use std::prelude::rust_2024::*;

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::error::WalkError;
use crate::dynamic::curve::Curve;
use crate::dynamic::field::Field;
use crate::isogeny::{Codomain, Kernel};

/// One isogeny of a walk.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// Its kernel, on the curve that the walk had reached.
    pub kernel: Kernel<Field>,
    /// Where it leads.
    pub codomain: Codomain<Field>,
}

impl Curve {
    /// Takes the isogenies with these numbers, each in [`Kernel::all`] of the curve reached.
    ///
    /// # Errors
    ///
    /// [`WalkError::NoSuchIsogeny`] or [`WalkError::FromProduct`].
    pub fn walk(&self, numbers: &[usize]) -> Result<Vec<Step>, WalkError> {
        let (mut equation, mut steps) = (Some(self.equation().clone()), Vec::new());
        for (step, &number) in (1..).zip(numbers) {
            let kernels = Kernel::all(&equation.ok_or(WalkError::FromProduct(step))?);
            let missing = WalkError::NoSuchIsogeny { step, number, count: kernels.len() };
            let kernel = kernels.into_iter().nth(number).ok_or(missing)?;
            let codomain = kernel.codomain();
            equation = codomain.equation().cloned();
            steps.push(Step { kernel, codomain });
        }
        Ok(steps)
    }

    /// Takes random steps, never to a product, and each with a kernel that meets the way back in
    /// the identity alone. `progress` is told the fraction done.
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
        let mut kernels = Kernel::all(self.equation());
        while steps.len() < length {
            if kernels.is_empty() {
                return Err(WalkError::DeadEnd(steps.len() + 1));
            }
            let kernel = kernels.remove(rng.next_u32() as usize % kernels.len());
            let codomain = kernel.codomain();
            if codomain.equation().is_some() {
                kernels = kernel.continuations();
                steps.push(Step { kernel, codomain });
                progress(steps.len() as f64 / length as f64);
            }
        }
        Ok(steps)
    }
}
