//! Maps and sets that keep their order, so that what is generated from them is the same on every run.

use std::hash::Hash;

use rustc_hash::FxBuildHasher;

/// A map with a cheap hash. The standard one is many times slower in a macro's unoptimised build.
pub type IndexMap<K, V> = indexmap::IndexMap<K, V, FxBuildHasher>;

/// A set that numbers its items as they come.
pub type IndexSet<T> = indexmap::IndexSet<T, FxBuildHasher>;

/// Giving equal things one number.
pub trait Numbering<T> {
    /// The number of `item`, which is the next one if it is new.
    fn number(&mut self, item: T) -> usize;
}

impl<T: Eq + Hash> Numbering<T> for IndexSet<T> {
    fn number(&mut self, item: T) -> usize {
        self.insert_full(item).0
    }
}
