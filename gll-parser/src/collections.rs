//! The maps and sets in use. Their keys are the parser's own numbers, so a cheap hash will do.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use gll_runtime::sort::Arrange;
use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHasher};

pub(crate) type HashMap<K, V> = hashbrown::HashMap<K, V, FxBuildHasher>;
pub(crate) type HashSet<T> = hashbrown::HashSet<T, FxBuildHasher>;
pub(crate) type IndexSet<T> = indexmap::IndexSet<T, FxBuildHasher>;

/// The items in order, each of them once.
pub(crate) fn sorted_set<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.arrange();
    items.dedup();
    items
}

/// Finds the first of equal things that lie in some other store. It holds their indices, with their hashes.
#[derive(Default)]
pub(crate) struct Firsts(HashTable<(u32, u32)>);

impl Firsts {
    /// The most memory that an entry takes, while the table grows.
    pub const ENTRY_BYTES: usize = 32;

    /// The index of the entry that `equals` accepts, or else `fresh`, which is then entered.
    pub fn find_or_add(&mut self, hash: u32, fresh: u32, equals: &dyn Fn(u32) -> bool) -> u32 {
        // The table reads both ends of a hash.
        let wide = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let entry = self.0.entry(wide(hash), |&(other, index)| other == hash && equals(index), |entry| wide(entry.0));
        entry.or_insert((hash, fresh)).get().1
    }
}

/// Hashes `first` and all of `rest`.
pub(crate) fn hash<T: Hash>(first: impl Hash, rest: impl IntoIterator<Item = T>) -> u32 {
    let mut hasher = FxHasher::default();
    first.hash(&mut hasher);
    rest.into_iter().for_each(|item| item.hash(&mut hasher));
    hasher.finish() as u32
}
