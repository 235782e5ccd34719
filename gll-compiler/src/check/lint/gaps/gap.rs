//! What can happen on one side of a symbol.

use std::ops::BitOr;

use gll_runtime::ids::{SkipId, TokenId};

use crate::check::lint::samples::{Text, sample};
use crate::check::lint::subject::Subject;
use crate::lexicon::shape::branches;

/// A set of the things that can happen on one side of a symbol. The bits above the named ones are skips.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Gap(u64);

impl Gap {
    /// Nothing is skipped, by a `~`, a `#[skip()]`, or in a rule that is itself skipped.
    pub const GLUED: Self = Self(1);
    /// Nothing is skipped, as nowhere in the grammar; or what is skipped is not known.
    pub const BARE: Self = Self(1 << 1);
    /// The neighbour is white space.
    pub const BLANK: Self = Self(1 << 2);
    /// The neighbour is a backslash.
    pub const BACKSLASH: Self = Self(1 << 3);
    /// The neighbour could be more of a word.
    pub const WORD: Self = Self(1 << 4);
    /// A lookahead watches this side, or the symbol is in one.
    pub const WATCHED: Self = Self(1 << 5);
    /// The symbol is at the end of its rule, so this side is as at the rule's callers.
    pub(super) const OUTSIDE: Self = Self(1 << 6);
    const FIRST_SKIP: u32 = 7;

    pub fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }

    pub fn skips(self) -> impl Iterator<Item = SkipId> {
        let bits = self.0 >> Self::FIRST_SKIP;
        (0..u64::BITS - bits.leading_zeros())
            .filter(move |bit| bits >> bit & 1 == 1)
            .map(|bit| SkipId::new(bit as usize))
    }

    pub fn may_skip(self) -> bool {
        self.0 >> Self::FIRST_SKIP != 0
    }

    pub fn is_always_glued(self) -> bool {
        self.has(Self::GLUED) && !self.has(Self::BARE) && !self.may_skip()
    }

    /// What sort of neighbour `token` is.
    pub(super) fn of_token(subject: &Subject<'_>, token: TokenId) -> Self {
        let lexis = &subject.lexis;
        let sort = |text: Text| {
            let continues = |&word: &TokenId| lexis.sample(word).is_some_and(|start| lexis.runs_on(word, start, &text));
            match &text[..] {
                b"\\" => Self::BACKSLASH,
                _ if text.iter().all(u8::is_ascii_whitespace) => Self::BLANK,
                _ if subject.fuel.burn(lexis.words.len()).is_some() && lexis.words.iter().any(continues) => Self::WORD,
                _ => Self::default(),
            }
        };
        branches(&subject.token(token).pattern)
            .into_iter()
            .filter_map(sample)
            .map(sort)
            .fold(Self::default(), Self::bitor)
    }

    pub(super) fn of_skip(subject: &Subject<'_>, skip: SkipId) -> Self {
        match subject.skips_nothing(skip) {
            true if skip.index() == 0 => Self::BARE,
            true => Self::GLUED,
            false => 1u64.checked_shl(Self::FIRST_SKIP + skip.index() as u32).map_or(Self::BARE, Self),
        }
    }
}

impl BitOr for Gap {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
