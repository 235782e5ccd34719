//! A hash table of indices into some other store.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

/// Finds the first of equal things. It holds their indices and hashes; the caller holds the things.
pub(super) struct IndexTable {
    slots: Vec<Slot>,
    len: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Slot {
    hash: u32,
    index: u32,
}

const VACANT: Slot = Slot { hash: 0, index: u32::MAX };

impl IndexTable {
    /// The most slots that one entry fills.
    pub const SLOTS_PER_ENTRY: usize = 4;

    pub fn new() -> Self {
        Self { slots: vec![VACANT; 16], len: 0 }
    }

    /// The index of the entry that `equals` accepts, or else `fresh`, which is then entered.
    pub fn intern(&mut self, hash: u32, fresh: u32, equals: impl Fn(u32) -> bool) -> u32 {
        let at = self.probe(hash, equals);
        if self.slots[at].index != VACANT.index {
            return self.slots[at].index;
        }
        self.slots[at] = Slot { hash, index: fresh };
        self.len += 1;
        if self.len * 2 > self.slots.len() {
            self.grow();
        }
        fresh
    }

    fn probe(&self, hash: u32, equals: impl Fn(u32) -> bool) -> usize {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        loop {
            let slot = self.slots[at];
            if slot.index == VACANT.index || (slot.hash == hash && equals(slot.index)) {
                return at;
            }
            at = (at + 1) & mask;
        }
    }

    fn grow(&mut self) {
        let larger = vec![VACANT; self.slots.len() * 2];
        for slot in core::mem::replace(&mut self.slots, larger) {
            if slot.index != VACANT.index {
                let at = self.probe(slot.hash, |_| false);
                self.slots[at] = slot;
            }
        }
    }
}

/// Hashes `first` and all of `rest`.
pub(super) fn hash<T: Hash>(first: impl Hash, rest: impl IntoIterator<Item = T>) -> u32 {
    let mut hasher = Multiply(0);
    first.hash(&mut hasher);
    rest.into_iter().for_each(|item| item.hash(&mut hasher));
    (hasher.finish() >> 32) as u32
}

struct Multiply(u64);

impl Hasher for Multiply {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u32(byte.into()));
    }

    fn write_u32(&mut self, word: u32) {
        self.0 = (self.0.rotate_left(26) ^ u64::from(word)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u32(word as u32);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
