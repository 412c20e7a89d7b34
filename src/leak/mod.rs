//! Evidence of constant time. `SECURITY.md` says what is claimed and how it is checked.
//!
//! With the feature `std`, `measure` tests a function of your own on your own machine. It follows
//! Reparaz, Balasch and Verbauwhede's *dudect*: time the function on two classes of input in a
//! random order, so that drift and load fall on both alike, and ask by Welch's t-test whether
//! the mean times differ. A real difference makes `t` grow as the root of the sample count.
//! The test can show a leak, and can never show that there is none.

#[cfg(genus2_taint)]
pub mod memcheck;
mod stack;
#[cfg(feature = "std")]
mod statistics;
#[cfg(feature = "std")]
mod timing;

use subtle::Choice;

pub(crate) use stack::Stack;
#[cfg(feature = "std")]
pub use timing::{Class, Timings, Verdict, measure};

/// Makes public a truth value that was computed from secrets, so that code may branch on it.
///
/// This is the only way from a secret to a branch. `SECURITY.md` lists every call with its
/// reason, and `.ci/taint` fails on one that is not listed.
#[inline(always)]
pub(crate) fn declassify(choice: Choice) -> bool {
    #[cfg(genus2_taint)]
    let choice = memcheck::reveal(choice);
    choice.into()
}
