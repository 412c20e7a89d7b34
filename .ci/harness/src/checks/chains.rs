//! Chains in the theta model.

use genus2_taint::Suite;

pub fn run(_: &mut Suite) {}
