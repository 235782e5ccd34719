//! Numbering things as they are met.

use alloc::vec::Vec;
use core::hash::Hash;

use super::table::{IndexTable, hash_of};

/// Gives equal items one index. Indices follow the order of first use, so output is deterministic.
pub struct Interner<T> {
    /// By index.
    pub items: Vec<T>,
    table: IndexTable,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), table: IndexTable::new() }
    }
}

impl<T: Eq + Hash> Interner<T> {
    /// The index of `item`, which is added if it is new.
    pub fn index(&mut self, item: T) -> usize {
        let fresh = self.items.len();
        let index = self.table.intern(hash_of(&item), fresh as u32, &|index| self.items[index as usize] == item);
        if index as usize == fresh {
            self.items.push(item);
        }
        index as usize
    }

    /// Adds `item`, and tells whether it is new.
    pub fn insert(&mut self, item: T) -> bool {
        self.items.len() == self.index(item)
    }

    /// Forgets all items, and keeps the memory.
    pub fn clear(&mut self) {
        self.items.clear();
        self.table.clear();
    }

    /// The index of `item`, if it has one.
    pub fn find(&self, item: &T) -> Option<usize> {
        self.table.find(hash_of(item), &|index| self.items[index as usize] == *item).map(|index| index as usize)
    }
}
