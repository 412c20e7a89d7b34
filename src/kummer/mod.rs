//! The Kummer surface of `jac1271`: its ladder, the CPU back ends, and 48-byte Diffie–Hellman.
//!
//! The surface is the Jacobian with each class glued to its negative. Sums are lost there but
//! multiples are not, and a ladder finds them with one formula that is short, has no special
//! cases and does the same to four coordinates at once. Secret multiplications on
//! [`jac1271`](crate::groups::jac1271) run on it, and are lifted back to the exact class.
//!
//! Most users need nothing from this module. [`Backend`] names an implementation of the ladder,
//! for tests and benchmarks. [`diffie_hellman`] stays on the surface, for those who must match
//! SUPERCOP's `kummer`.

mod backend;
mod error;
mod exchange;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
mod lanes;
mod lift;
mod multiply;
mod surface;
#[cfg(test)]
mod tests;
mod theta;
mod vector;

pub use backend::Backend;
pub(crate) use backend::Engine;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
pub(crate) use backend::ifma::{Ifma, Ifma128};
pub use error::Error;
pub use exchange::{BASE_POINT, diffie_hellman, diffie_hellman_with, has_small_order};
pub(crate) use multiply::{mul, mul_batch};
