//! The table-driven lexer.

use super::classifier::Classifier;
use super::keywords::{Keyword, Keywords};
use super::matcher::{MatcherId, Matchers};
use super::run::{Run, pass};
use super::{Haystack, Lexer, Peek};
use crate::ids::{ClassId, Pos, SkipId, TokenId};
use crate::{Slice, Table};

/// A grammar's tokens, as data.
#[derive(Clone, Debug)]
pub struct Tables {
    /// By `TokenId`.
    pub tokens: Table<Token>,
    /// By `SkipId`.
    pub skips: Table<Skip>,
    /// The patterns.
    pub matchers: Matchers,
    /// What finds a position's class.
    pub classifier: Classifier,
    /// The words that have classes of their own.
    pub keywords: Keywords,
    /// By `ClassId`, the tokens that surely match, in `token_lists`.
    pub sure: Table<Slice>,
    /// The `#[word]` tokens, in `token_lists`.
    pub words: Slice,
    /// Lists of tokens, end to end.
    pub token_lists: Table<TokenId>,
}

/// A token.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// Its pattern.
    pub matcher: MatcherId,
    /// What it has to do with keywords.
    pub role: Role,
    /// Whether the class tells if it matches.
    pub settled: Settled,
    /// The length of all its matches. Without one, a sure match ends at [`Peek::hint`].
    pub length: Option<u32>,
}

/// What a token has to do with keywords.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Nothing.
    Plain,
    /// It is a `#[word]`, and refuses its keywords.
    Word,
    /// It is a keyword. These of [`Matchers::lists`] are pairs, of a word's pattern as it is and in
    /// any case. One of each pair must end where the keyword does.
    Keyword(Slice),
}

/// In which of the classes that hold a token it surely matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Settled {
    Never,
    Sometimes,
    Always,
    /// Always, and just this class holds it.
    OnlyIn(ClassId),
}

impl Settled {
    /// Whether the class alone tells if the token matches.
    #[inline]
    pub fn is_by_class(self) -> bool {
        matches!(self, Self::Always | Self::OnlyIn(_))
    }
}

/// The tokens of a skip.
#[derive(Clone, Debug)]
pub struct Skip {
    /// What it passes.
    pub tokens: Skipped,
    /// For each byte, [`Self::STOP`], [`Self::BLANK`] or [`Self::MATCH`].
    pub starts: Table<u8>,
    /// The blank bytes.
    pub blanks: Run,
}

/// What a skip passes, again and again.
#[derive(Clone, Copy, Debug)]
pub enum Skipped {
    /// A match of this: the longest of its tokens.
    Longest(MatcherId),
    /// One of these of [`Tables::token_lists`], where it wins.
    Winners(Slice),
}

impl Skip {
    /// No token starts with this byte.
    pub const STOP: u8 = 0;
    /// Skipping from this byte ends where skipping from the next one does.
    pub const BLANK: u8 = 1;
    /// A scan must decide.
    pub const MATCH: u8 = 2;
}

impl Lexer for Tables {
    #[inline]
    fn peek(&self, input: &Haystack<'_>, at: Pos) -> Peek {
        if at as usize >= input.bytes.len() {
            return Peek { at, class: ClassId::END, hint: at };
        }
        let (node, stop) = match &self.classifier {
            Classifier::Trie(trie) => trie.walk(self.matchers.encoding, input.bytes, at as usize),
            Classifier::Contest(contest) => return contest.peek(&self.matchers, &self.keywords, input, at),
        };
        if let Some(word) = node.word
            && let Some(end) = self.matchers.end(word.matcher, input, at)
        {
            let class = self.keyword(input.bytes, at, end).map_or(word.class, |keyword| keyword.class);
            return Peek { at, class, hint: end };
        }
        Peek { at, class: node.class, hint: stop as Pos }
    }

    #[inline(always)]
    fn token(&self, token: TokenId, input: &Haystack<'_>, peek: Peek) -> Option<Pos> {
        let Token { settled, length, .. } = self.tokens[token.index()];
        let is_sure = match settled {
            Settled::OnlyIn(class) => class == peek.class,
            Settled::Never => false,
            _ => self.sure[peek.class.index()].of(&self.token_lists).contains(&token),
        };
        if is_sure {
            return Some(length.map_or(peek.hint, |length| peek.at + length));
        }
        if settled.is_by_class() { None } else { self.token_at(token, input, peek.at) }
    }

    #[inline]
    fn skip(&self, skip: SkipId, input: &Haystack<'_>, start: Pos) -> Pos {
        if input.memo.is_on() {
            return self.skip_in_memo(skip, input, start);
        }
        let (Skip { starts, blanks, .. }, mut at) = (&self.skips[skip.index()], start);
        while let Some(&byte) = input.bytes.get(at as usize) {
            at = match starts[usize::from(byte)] {
                Skip::STOP => break,
                Skip::BLANK => pass(input.bytes, at as usize + 1, blanks.ranges()) as Pos,
                _ => match self.skip_once(skip, input, at) {
                    Some(end) => end,
                    None => break,
                },
            };
        }
        input.memo.scanned(start as usize, at as usize);
        at
    }

    fn skip_once(&self, skip: SkipId, input: &Haystack<'_>, at: Pos) -> Option<Pos> {
        match self.skips[skip.index()].tokens {
            Skipped::Longest(matcher) => self.matchers.end(matcher, input, at),
            Skipped::Winners(tokens) => {
                let peek = self.peek(input, at);
                tokens.of(&self.token_lists).iter().find_map(|&token| self.token(token, input, peek))
            }
        }
    }

    fn tables(&self) -> &Tables {
        self
    }
}

impl Tables {
    /// Whether one token wins at each position.
    pub fn competes(&self) -> bool {
        matches!(self.classifier, Classifier::Contest(_))
    }

    /// As [`Lexer::skip`], once the memo is on.
    #[cold]
    pub fn skip_in_memo(&self, skip: SkipId, input: &Haystack<'_>, at: Pos) -> Pos {
        let starts = &self.skips[skip.index()].starts;
        input.memo.skip(skip, at, &mut |at| match starts[usize::from(*input.bytes.get(at as usize)?)] {
            Skip::STOP => None,
            _ => self.skip_once(skip, input, at),
        })
    }

    /// The end of `token`'s match at `at`, where no class is known yet.
    pub fn token_at(&self, token: TokenId, input: &Haystack<'_>, at: Pos) -> Option<Pos> {
        if self.competes() {
            return self.token(token, input, self.peek(input, at));
        }
        let end = self.matchers.end(self.tokens[token.index()].matcher, input, at)?;
        self.respects_keywords(token, input, at, end).then_some(end)
    }

    /// The end of the longest match of any `#[word]` pattern, keyword or not.
    pub fn word_end(&self, input: &Haystack<'_>, at: Pos) -> Option<Pos> {
        let words = self.words.of(&self.token_lists).iter();
        words.filter_map(|word| self.matchers.end(self.tokens[word.index()].matcher, input, at)).max()
    }

    /// Whether a match of `token`'s pattern over `at..end` keeps to the rules of words and keywords.
    #[inline]
    pub fn respects_keywords(&self, token: TokenId, input: &Haystack<'_>, at: Pos, end: Pos) -> bool {
        match self.tokens[token.index()].role {
            Role::Plain => true,
            Role::Word => {
                let keyword = self.keyword(input.bytes, at, end);
                !keyword.is_some_and(|keyword| keyword.refused_by.of(&self.token_lists).contains(&token))
            }
            Role::Keyword(words) => {
                let ends_here = |&word: &MatcherId| self.matchers.end(word, input, at) == Some(end);
                words.of(&self.matchers.lists).chunks(2).all(|pair| pair.iter().any(ends_here))
            }
        }
    }

    /// The keyword whose text is `bytes[start..end]`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keyword(&self, bytes: &[u8], start: Pos, end: Pos) -> Option<&Keyword> {
        self.keywords.find(&self.matchers, bytes, start, end)
    }
}

/// The table that borrows `items`, for generated code.
pub const fn borrowed<T: Clone>(items: &'static [T]) -> Table<T> {
    Table::Borrowed(items)
}
