//! Torsion of order 5 and above, and Frobenius modulo small numbers.
//!
//! Odd orders come from [`elimination`], or from [`cartier`] where the order is the characteristic.
//! Powers of two and of the characteristic come from [`dividing`], and
//! the torsion over a [`small`] field from the group's order.

mod attempts;
mod bridge;
mod cartier;
mod chart;
mod dividing;
mod elimination;
mod erased;
mod family;
mod frobenius;
mod halving;
mod home;
mod locate;
mod methods;
mod questions;
mod small;
mod special;
#[cfg(test)]
mod tests;

pub(super) use bridge::{Higher, carry};
pub(crate) use frobenius::{frobenius_modulo, has_frobenius_modulo};
