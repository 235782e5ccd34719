//! Matching tokens at a position.

mod classifier;
mod contest;
mod dfa;
mod encoding;
mod keywords;
mod matcher;
mod memo;
mod miss;
mod recall;
mod repeat;
mod run;
mod tables;

pub use self::classifier::{Classifier, Edge, Node, Trie, WordScan};
pub use self::contest::{Contest, Entrant, Winner};
pub use self::dfa::{Dfa, Place, Scan, State};
pub use self::encoding::Encoding;
pub use self::keywords::{Keyword, KeywordTable, Keywords};
pub use self::matcher::{Matcher, MatcherId, Matchers};
pub use self::memo::{Memo, Notes};
pub use self::miss::Miss;
pub use self::recall::Captured;
pub use self::repeat::repeat;
pub use self::run::{Run, pass};
pub use self::tables::{Role, Settled, Skip, Skipped, Tables, Token, borrowed};
pub use crate::Slice;
use crate::ids::{ClassId, Pos, SkipId, TokenId};

/// The input, as tokens are matched against it.
#[derive(Clone, Copy)]
pub struct Haystack<'a> {
    /// The text or bytes. For another lexer's tokens, one byte for each: see [`token_byte`].
    pub bytes: &'a [u8],
    /// Runs the `extern` matcher or token pattern of this index at a position, to its end. The
    /// parser has checked that an end lies after the start, within the input, on a character boundary.
    pub external: &'a dyn Fn(u32, Pos) -> Option<Pos>,
    /// What keeps scans from reading the same text again and again.
    pub memo: &'a Memo<'a>,
    /// The fields that the pattern in hand may read.
    pub captured: Option<&'a Captured<'a>>,
}

/// What a quick look at one position found.
#[derive(Clone, Copy, Debug)]
pub struct Peek {
    /// The position.
    pub at: Pos,
    /// Every token that matches here is in this class, though not each one in it need match.
    pub class: ClassId,
    /// The lexer's own note, such as the end of the word that it scanned.
    pub hint: Pos,
}

/// A grammar's tokens. Generated code and the interpreter's tables both implement it.
pub trait Lexer {
    /// Classifies the position `at`, which may be the input's end.
    fn peek(&self, input: &Haystack<'_>, at: Pos) -> Peek;

    /// The end of `token`'s match at `peek`, with keywords and the token's own filters applied.
    fn token(&self, token: TokenId, input: &Haystack<'_>, peek: Peek) -> Option<Pos>;

    /// Whether one of `tokens` matches at `peek`.
    #[inline]
    fn finds_any(&self, tokens: &[TokenId], input: &Haystack<'_>, peek: Peek) -> bool {
        tokens.iter().any(|&token| self.token(token, input, peek).is_some())
    }

    /// Passes the longest of the tokens of `skip`, again and again. Its rules are the parser's job.
    fn skip(&self, skip: SkipId, input: &Haystack<'_>, at: Pos) -> Pos;

    /// What stands at `at`, if its first byte tells that, and that it is skipped nowhere. It need not answer.
    #[inline(always)]
    fn glance(&self, _input: &Haystack<'_>, _at: Pos) -> Option<Peek> {
        None
    }

    /// What stands after `end` and the tokens of the grammar's own skip.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, input: &Haystack<'_>, end: Pos) -> Peek {
        self.peek(input, self.skip(SkipId::GRAMMAR, input, end))
    }

    /// The end of the longest of the tokens of `skip`, taken once.
    fn skip_once(&self, skip: SkipId, input: &Haystack<'_>, at: Pos) -> Option<Pos>;

    /// The same tokens as tables, for cold paths.
    fn tables(&self) -> &Tables;
}

/// The byte that stands for one of another lexer's tokens, given the patterns that match it.
pub fn token_byte(mut matching: impl Iterator<Item = u32>) -> u8 {
    match (matching.next(), matching.next()) {
        (None, _) => NO_PATTERN,
        (Some(only), None) if only < u32::from(NO_PATTERN) => only as u8,
        _ => SOME_PATTERNS,
    }
}

/// Stands for a token that no pattern matches.
pub const NO_PATTERN: u8 = 254;
/// Stands for a token that needs [`Haystack::external`] to tell which patterns match it.
pub const SOME_PATTERNS: u8 = 255;
