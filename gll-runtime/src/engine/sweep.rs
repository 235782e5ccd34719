//! Closing the gaps that dead items leave at the end of a table.

use alloc::vec::Vec;

/// Where the items from some index on are to move. Those before it stay, as does any index past the table.
#[derive(Default)]
pub(crate) struct Sweep {
    floor: u32,
    /// By item, first whether it is kept, and once [settled](Self::settle), its new index. There is one more for the end.
    places: Vec<u32>,
}

impl Sweep {
    /// Starts with none of the items `floor..len` kept.
    pub fn start(&mut self, floor: usize, len: usize) {
        self.floor = floor as u32;
        self.places.clear();
        self.places.resize(len - floor + 1, 0);
    }

    /// Keeps an item, and tells whether that is news.
    #[inline]
    pub fn keep(&mut self, index: u32) -> bool {
        let place = self.places.get_mut(index.wrapping_sub(self.floor) as usize);
        place.is_some_and(|is_kept| core::mem::replace(is_kept, 1) == 0)
    }

    #[inline]
    pub fn clear(&mut self) {
        self.places.clear();
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.places[..])
    }

    pub fn settle(&mut self) {
        let mut next = self.floor;
        for place in &mut self.places {
            next += core::mem::replace(place, next);
        }
    }

    #[inline]
    pub fn moved(&self, index: u32) -> u32 {
        self.places.get(index.wrapping_sub(self.floor) as usize).copied().unwrap_or(index)
    }

    #[inline]
    pub fn is_kept(&self, index: u32) -> bool {
        index < self.floor || self.moved(index) != self.moved(index + 1)
    }

    /// Moves the kept `items`, each as `mended`.
    #[inline]
    pub fn apply<T: Copy>(&self, items: &mut Vec<T>, mended: impl Fn(T) -> T) {
        for (index, pair) in (self.floor as usize..).zip(self.places.windows(2)) {
            if pair[0] != pair[1] {
                items[pair[0] as usize] = mended(items[index]);
            }
        }
        items.truncate(self.moved(items.len() as u32) as usize);
    }
}
