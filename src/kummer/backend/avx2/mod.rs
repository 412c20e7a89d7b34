//! The AVX2 back end: a point's four coordinates in four lanes, with 32-bit multiplications.

mod ladder;
mod limbs;
#[cfg(test)]
mod tests;
mod words;

pub(super) use ladder::ladder;
pub(super) use words::Avx2;
