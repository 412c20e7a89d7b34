//! How much stack each operation on secrets overwrites: a little more than it uses in an optimised
//! build. `tests/groups/stack.rs` measures both.

use crate::kummer::Engine;
use crate::leak::Stack;

/// An encoding, or a hash to a scalar.
pub(super) const SHALLOW: Stack = Stack::of::<{ 3 << 10 }>();

/// A hash to the group.
pub(super) const HASH: Stack = Stack::of::<{ 18 << 10 }>();

/// One multiple, of any base or without vector lanes.
pub(super) const SINGLE: Stack = Stack::of::<{ 13 << 9 }>();

/// A multiple from a table.
pub(super) fn table(engine: Engine) -> Stack {
    if engine.has_lanes() {
        Stack::of::<{ if cfg!(debug_assertions) { 32 << 10 } else { 26 << 10 } }>()
    } else {
        SINGLE
    }
}

/// A batch of this many multiples.
pub(super) fn batch(engine: Engine, length: usize) -> Stack {
    if engine.has_lanes() && length > 2 {
        Stack::of::<{ 56 << 10 }>()
    } else {
        Stack::of::<{ 11 << 10 }>()
    }
}
