//! A hash table of indices into some other store.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

/// Finds the first of equal things. It holds their indices and hashes; the caller holds the things.
pub(crate) struct IndexTable {
    slots: Vec<Slot>,
    len: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Slot {
    hash: u32,
    index: u32,
}

const VACANT: Slot = Slot { hash: 0, index: u32::MAX };

impl IndexTable {
    /// The most slots that one entry fills.
    pub const SLOTS_PER_ENTRY: usize = 4;

    /// An empty table, which takes no memory yet.
    pub const fn new() -> Self {
        Self { slots: Vec::new(), len: 0 }
    }

    /// The index of the entry that `equals` accepts, or else `fresh`, which is then entered.
    pub fn intern(&mut self, hash: u32, fresh: u32, equals: &dyn Fn(u32) -> bool) -> u32 {
        if self.slots.is_empty() {
            self.slots = vec![VACANT; 16];
        }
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

    /// The index of the entry that `equals` accepts.
    pub fn find(&self, hash: u32, equals: &dyn Fn(u32) -> bool) -> Option<u32> {
        (self.len > 0).then(|| self.slots[self.probe(hash, equals)].index).filter(|&index| index != VACANT.index)
    }

    pub fn clear(&mut self) {
        // Wiping a table that a large input has grown would tax every small input after it.
        let needed = (self.len * 2 * Self::SLOTS_PER_ENTRY).next_power_of_two().max(16);
        self.slots.truncate(needed);
        self.slots.fill(VACANT);
        self.len = 0;
    }

    fn probe(&self, hash: u32, equals: &dyn Fn(u32) -> bool) -> usize {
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
                let at = self.probe(slot.hash, &|_| false);
                self.slots[at] = slot;
            }
        }
    }
}

/// Hashes `first` and all of `rest`.
pub(crate) fn hash<T: Hash>(first: impl Hash, rest: impl IntoIterator<Item = T>) -> u32 {
    let mut hasher = Multiply(0);
    first.hash(&mut hasher);
    rest.into_iter().for_each(|item| item.hash(&mut hasher));
    (hasher.finish() >> 32) as u32
}

/// Hashes one item.
pub(crate) fn hash_of(item: &impl Hash) -> u32 {
    let mut hasher = Multiply(0);
    item.hash(&mut hasher);
    (hasher.0 >> 32) as u32
}

/// A multiplicative hash. The standard one is many times slower in a macro's unoptimised build.
struct Multiply(u64);

impl Hasher for Multiply {
    fn write(&mut self, mut bytes: &[u8]) {
        while let Some((word, rest)) = bytes.split_first_chunk() {
            self.write_u64(u64::from_le_bytes(*word));
            bytes = rest;
        }
        bytes.iter().for_each(|&byte| self.write_u64(byte as u64));
    }

    #[inline]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        // Folding lets the high bits of a word reach the bits that pick a slot.
        self.0 = (self.0.rotate_left(26) ^ word ^ word >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
