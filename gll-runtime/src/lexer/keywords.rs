//! Finding a word among the keywords.

use super::matcher::{Matchers, Slice};
use crate::Table;
use crate::ids::ClassId;

/// A hash table of keywords, by their exact text or by their folded text.
#[derive(Clone, Debug, Default)]
pub struct KeywordTable {
    /// Indices into `keywords`, or [`Self::VACANT`]. There is a power of two of them, or none,
    /// and a keyword stands in the first vacant one from its hash on.
    pub slots: Table<u32>,
    /// The keywords.
    pub keywords: Table<Keyword>,
    /// Their texts, end to end.
    pub texts: Table<u8>,
}

/// A text that keyword tokens match, or that a word's own `- Y` refuses.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    /// Its [`KeywordTable::exact_key`] or [`KeywordTable::folded_key`].
    pub key: u64,
    /// The text, in [`KeywordTable::texts`].
    pub text: Slice,
    /// The class where the scanned word is this text.
    pub class: ClassId,
    /// The word tokens that refuse it, in [`super::Tables::token_lists`].
    pub refused_by: Slice,
}

impl KeywordTable {
    /// A slot with no keyword.
    pub const VACANT: u32 = u32::MAX;
    /// A word of up to this many bytes is told from all others by its exact key.
    const KEY_BYTES: usize = 7;

    /// The keyword that is exactly `bytes[start..end]`.
    #[inline]
    pub fn find_exact(&self, bytes: &[u8], start: usize, end: usize) -> Option<&Keyword> {
        self.find(Self::exact_key(bytes, start, end), |text| {
            end - start <= Self::KEY_BYTES || *text.of(&self.texts) == bytes[start..end]
        })
    }

    /// The keyword that `word` folds to.
    pub fn find_folded(&self, matchers: &Matchers, word: &[u8]) -> Option<&Keyword> {
        let folded = matchers.encoding.characters(word).map(|character| matchers.fold(character));
        self.find(Self::folded_key(folded.clone()), |text| {
            matchers.encoding.characters(text.of(&self.texts)).eq(folded.clone())
        })
    }

    #[inline(always)]
    fn find(&self, key: u64, is_text: impl Fn(Slice) -> bool) -> Option<&Keyword> {
        let mut slot = Self::hash(key);
        loop {
            slot &= self.slots.len().checked_sub(1)?;
            let keyword = self.keywords.get(self.slots[slot] as usize)?;
            if keyword.key == key && is_text(keyword.text) {
                return Some(keyword);
            }
            slot += 1;
        }
    }

    /// The first bytes of `bytes[start..end]`, and its length.
    #[inline(always)]
    pub fn exact_key(bytes: &[u8], start: usize, end: usize) -> u64 {
        let count = (end - start).min(Self::KEY_BYTES);
        let head = match bytes[start..].first_chunk() {
            Some(&chunk) => u64::from_le_bytes(chunk) & ((1 << (8 * count)) - 1),
            None => bytes[start..start + count].iter().rfold(0, |head, &byte| head << 8 | u64::from(byte)),
        };
        head << 8 | (end - start).min(0xFF) as u64
    }

    /// A digest of the first of a word's folded characters.
    #[inline]
    pub fn folded_key(folded: impl Iterator<Item = u32>) -> u64 {
        folded.take(16).fold(0, |key, character| key.rotate_left(7) ^ u64::from(character))
    }

    /// Where the search for `key` starts, before it is cut down to the number of slots.
    #[inline(always)]
    pub fn hash(key: u64) -> usize {
        ((key ^ key >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize
    }
}
