//! Rows.

use crate::harness::Harness;

pub fn rows(_: &Harness) {}
