//! The AVX-512 IFMA back end: 52-bit multiplications in eight lanes.

mod batch;
mod lanes;
mod limbs;
mod narrow;
mod products;
mod register;
mod ring;
mod ring128;
mod single;
#[cfg(test)]
mod tests;
mod words;

pub(in crate::kummer) use batch::ladders;
pub(crate) use ring128::Ifma128;
pub(super) use single::ladder;
pub(crate) use words::Ifma;
