//! The table of baby steps: a multimap from keys to indices, which threads fill together.

use alloc::vec::Vec;
use core::hint::black_box;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::order::OrderError;
use crate::order::error::Result;

/// Open addressing. The high half of a key picks a slot, and its low half is the slot's tag.
pub(super) struct Table {
    slots: Vec<Slot>,
}

#[derive(Default)]
#[repr(align(8))]
struct Slot {
    /// Zero while the slot is free.
    tag: AtomicU32,
    index: AtomicU32,
}

fn tag(key: u64) -> u32 {
    key as u32 | 1
}

impl Table {
    /// The most entries that suit this many bytes: three slots in four.
    pub(super) fn capacity(bytes: usize) -> u64 {
        (bytes as u64 / size_of::<Slot>() as u64 / 4 * 3).clamp(16, 1 << 30)
    }

    /// A table for this many entries, within the [capacity](Self::capacity). It is a third full
    /// if the memory allows.
    pub(super) fn new(entries: u64, bytes: usize) -> Result<Self> {
        let allowed = (bytes / size_of::<Slot>()) as u64;
        let length = ((3 * entries).min(allowed).max(entries + entries / 4) + 1) as usize;
        let mut slots = Vec::new();
        slots.try_reserve_exact(length).map_err(|_| OrderError::OutOfMemory)?;
        slots.resize_with(length, Slot::default);
        Ok(Self { slots })
    }

    #[inline]
    fn home(&self, key: u64) -> usize {
        (((key >> 32) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline]
    fn after(&self, slot: usize) -> usize {
        if slot + 1 == self.slots.len() { 0 } else { slot + 1 }
    }

    /// Reads the first slot of each key. No read waits for another, so their cache misses overlap.
    fn prefetch(&self, keys: &[u64]) {
        black_box(
            keys.iter().fold(0, |sum, &key| sum ^ self.slots[self.home(key)].tag.load(Relaxed)),
        );
    }

    /// Adds keys with consecutive indices.
    pub(super) fn insert(&self, keys: &[u64], first_index: u32) {
        self.prefetch(keys);
        for (&key, index) in keys.iter().zip(first_index..) {
            let mut slot = self.home(key);
            let claim = |Slot { tag: held, .. }: &Slot| {
                held.load(Relaxed) == 0
                    && held.compare_exchange(0, tag(key), Relaxed, Relaxed).is_ok()
            };
            while !claim(&self.slots[slot]) {
                slot = self.after(slot);
            }
            self.slots[slot].index.store(index, Relaxed);
        }
    }

    /// The position in `keys` and the index of every entry with one of these keys, and rarely of
    /// others. All insertions must be over.
    pub(super) fn matches(&self, keys: &[u64]) -> Vec<(usize, u32)> {
        self.prefetch(keys);
        let mut matches = Vec::new();
        for (position, &key) in keys.iter().enumerate() {
            let mut slot = self.home(key);
            while let held @ 1.. = self.slots[slot].tag.load(Relaxed) {
                if held == tag(key) {
                    matches.push((position, self.slots[slot].index.load(Relaxed)));
                }
                slot = self.after(slot);
            }
        }
        matches
    }
}
