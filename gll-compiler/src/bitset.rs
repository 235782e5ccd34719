//! Sets of small integers.

/// A set of integers below a bound that is fixed when it is made.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitSet(Vec<u64>);

// This is not `fixedbitset`, and its loops use indices, because a procedural macro runs unoptimised:
// there, iterator adapters cost several times as much, and these loops are most of the time.
impl BitSet {
    /// The empty set of integers below `bound`.
    pub fn new(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)])
    }

    /// Adds `item`, and tells whether it is new.
    pub fn insert(&mut self, item: usize) -> bool {
        let new = !self.contains(item);
        self.0[item / 64] |= 1 << (item % 64);
        new
    }

    /// Takes `item` out.
    pub fn remove(&mut self, item: usize) {
        self.0[item / 64] &= !(1 << (item % 64));
    }

    /// Whether `item` is in the set.
    pub fn contains(&self, item: usize) -> bool {
        self.0[item / 64] >> (item % 64) & 1 == 1
    }

    /// Whether the set has no items.
    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    /// Adds all of `other`, and tells whether any was new.
    pub fn union(&mut self, other: &Self) -> bool {
        let (ours, theirs) = (&mut self.0[..], &other.0[..]);
        let (mut index, mut new) = (0, 0);
        while index < theirs.len() {
            new |= theirs[index] & !ours[index];
            ours[index] |= theirs[index];
            index += 1;
        }
        new != 0
    }

    /// Keeps the items that are on the same side of `other` as `item` is.
    pub fn keep_beside(&mut self, item: usize, other: &Self) {
        self.mask(other, if other.contains(item) { 0 } else { u64::MAX });
    }

    /// The items that are also in `other`.
    #[must_use]
    pub fn and(&self, other: &Self) -> Self {
        self.masked(other, 0)
    }

    /// The items that are not in `other`.
    #[must_use]
    pub fn and_not(&self, other: &Self) -> Self {
        self.masked(other, u64::MAX)
    }

    fn masked(&self, mask: &Self, flip: u64) -> Self {
        let mut result = self.clone();
        result.mask(mask, flip);
        result
    }

    fn mask(&mut self, mask: &Self, flip: u64) {
        let (ours, theirs) = (&mut self.0[..], &mask.0[..]);
        let mut index = 0;
        while index < ours.len() {
            ours[index] &= theirs[index] ^ flip;
            index += 1;
        }
    }

    /// Whether the sets share an item.
    pub fn intersects(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.0[..], &other.0[..]);
        let mut index = 0;
        while index < ours.len() && ours[index] & theirs[index] == 0 {
            index += 1;
        }
        index < ours.len()
    }

    /// The items, smallest first.
    pub fn items(&self) -> Vec<usize> {
        let mut items = Vec::new();
        for (index, &word) in self.0.iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                items.push(index * 64 + rest.trailing_zeros() as usize);
                rest &= rest - 1;
            }
        }
        items
    }

    /// The set as words of 64 items, lowest bit first.
    pub fn words(&self) -> &[u64] {
        &self.0
    }
}

impl Extend<usize> for BitSet {
    fn extend<I: IntoIterator<Item = usize>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}
