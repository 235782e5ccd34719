//! A map that keeps the order in which its keys came.

use alloc::vec::Vec;
use core::hash::Hash;

use super::interner::Interner;

/// A value for each key. Nothing is ever removed.
pub struct Map<K, V> {
    keys: Interner<K>,
    values: Vec<V>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { keys: Interner::default(), values: Vec::new() }
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    /// The value of `key`, which `make` gives if the key is new.
    pub fn get_or_make(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let index = self.keys.index(key);
        if index == self.values.len() {
            self.values.push(make(&self.keys.items[index]));
        }
        &mut self.values[index]
    }

    /// The value of `key`, if it has one.
    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.values[self.keys.find(key)?])
    }

    /// The keys with their values.
    pub fn into_entries(self) -> impl Iterator<Item = (K, V)> {
        self.keys.items.into_iter().zip(self.values)
    }
}
