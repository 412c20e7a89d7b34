//! Why a walk stopped.

use std::fmt;

/// Why a walk or a search of the graph stopped. Steps count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WalkError {
    /// This step would start from a product of elliptic curves, which the walk was not to leave.
    FromProduct(usize),
    /// A step names an isogeny that its curve does not have.
    NoSuchIsogeny {
        /// The step.
        step: usize,
        /// The number that it names.
        number: usize,
        /// How many isogenies the curve has.
        count: usize,
    },
    /// A random walk has nowhere to go at this step.
    DeadEnd(usize),
    /// The graph has more vertices than this limit.
    TooManyVertices(usize),
}

impl fmt::Display for WalkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::FromProduct(step) => {
                write!(f, "step {step}: a walk cannot go on from a product of elliptic curves")
            }
            Self::NoSuchIsogeny { step, number, count } => {
                write!(
                    f,
                    "step {step}: there is no isogeny {number}: the curve has {count}, from 0"
                )
            }
            Self::DeadEnd(step) => {
                write!(
                    f,
                    "step {step}: no rational isogeny leads on to a curve without turning back"
                )
            }
            Self::TooManyVertices(limit) => write!(f, "the graph has more than {limit} vertices"),
        }
    }
}

impl std::error::Error for WalkError {}
