//! Finding a word among the keywords.

use super::matcher::Matchers;
use crate::ids::{ClassId, Pos};
use crate::{Slice, Table};

/// A grammar's keywords. A word's entry in an earlier table says all that one in a later table does.
#[derive(Clone, Debug)]
pub struct Keywords {
    /// Those that are matched as written.
    pub exact: KeywordTable,
    /// Those in any ASCII case, and the ASCII spellings of those in `unicode`.
    pub ascii: KeywordTable,
    /// Those in any case that Unicode knows, by their folded text.
    pub unicode: KeywordTable,
}

/// A hash table of keywords.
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
    /// Its [`KeywordTable::exact_key`], [`KeywordTable::ascii_key`] or [`KeywordTable::folded_key`].
    pub key: u64,
    /// Whether every word with that key is this one.
    pub is_told_by_key: bool,
    /// The text, in [`KeywordTable::texts`].
    pub text: Slice,
    /// The class where the scanned word is this text.
    pub class: ClassId,
    /// The word tokens that refuse it, in [`super::Tables::token_lists`].
    pub refused_by: Slice,
}

impl Keywords {
    /// The keyword that `bytes[start..end]` is.
    // Generated code passes constant tables, of which the empty ones fold away.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, matchers: &Matchers, bytes: &[u8], start: Pos, end: Pos) -> Option<&Keyword> {
        let Self { exact, ascii, unicode } = self;
        let (start, end) = (start as usize, end as usize);
        let key = KeywordTable::exact_key(bytes, start, end);
        let word = || &bytes[start..end];
        let found = exact.find(key, |text| text == word());
        if found.is_some() {
            return found;
        }
        let found = ascii.find(KeywordTable::ascii_key(key), |text| text.eq_ignore_ascii_case(word()));
        if found.is_some() || unicode.slots.is_empty() || word().is_ascii() {
            return found;
        }
        unicode.find_folded(matchers, word())
    }
}

impl KeywordTable {
    /// A slot with no keyword.
    pub const VACANT: u32 = u32::MAX;
    /// A word of up to this many bytes is told from all others by its exact key.
    pub const KEY_BYTES: usize = 7;

    /// The keyword that `word` folds to.
    fn find_folded(&self, matchers: &Matchers, word: &[u8]) -> Option<&Keyword> {
        let folded = matchers.encoding.characters(word).map(|character| matchers.fold(character));
        self.find(Self::folded_key(folded.clone()), |text| matchers.encoding.characters(text).eq(folded.clone()))
    }

    #[inline(always)]
    fn find(&self, key: u64, is_text: impl Fn(&[u8]) -> bool) -> Option<&Keyword> {
        let mut slot = Self::hash(key);
        loop {
            slot &= self.slots.len().checked_sub(1)?;
            let keyword = self.keywords.get(self.slots[slot] as usize)?;
            if keyword.key == key && (keyword.is_told_by_key || is_text(keyword.text.of(&self.texts))) {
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

    /// An exact key, without the bits that tell ASCII cases apart.
    #[inline(always)]
    pub fn ascii_key(exact_key: u64) -> u64 {
        exact_key | 0x2020_2020_2020_2000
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
