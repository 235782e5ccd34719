//! Why a token did not match.

use super::matcher::{Matcher, MatcherId, Matchers};
use super::tables::{Role, Tables};
use super::{Captured, Haystack, Lexer};
use crate::ids::{Pos, TokenId};

/// Why a token did not match, for an error message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    /// Something else stands there.
    Plain,
    /// It is a word token, and the word is a keyword.
    Keyword {
        /// The keyword's end.
        end: Pos,
    },
    /// Its pattern matches, but tokens compete and another one won.
    Lost {
        /// That token.
        winner: TokenId,
    },
    /// Its own `-`, `!` or `&` refused a match.
    Filtered {
        /// The end of that match.
        end: Pos,
    },
    /// It began and never ended, as an unclosed string does.
    Unfinished {
        /// How far it read, which is past its start.
        reached: Pos,
    },
}

impl Tables {
    /// Why `token` does not match at `at`.
    pub fn miss(&self, token: TokenId, input: &Haystack<'_>, at: Pos) -> Miss {
        let entry = self.tokens[token.index()];
        if let Some(end) = self.matchers.end(entry.matcher, input, at) {
            if let Some((winner, winners_end)) = self.winner(input, at).filter(|&(winner, _)| winner != token) {
                let is_keyword = end == winners_end && self.is_literal_word(winner) && !self.is_literal_word(token);
                return if is_keyword { Miss::Keyword { end } } else { Miss::Lost { winner } };
            }
            let refused = entry.role == Role::Word && !self.respects_keywords(token, input, at, end);
            return if refused { Miss::Keyword { end } } else { Miss::Plain };
        }
        match unfiltered(&self.matchers, entry.matcher, input, at as usize) {
            Ok(end) if end > at as usize => Miss::Filtered { end: end as Pos },
            Err(reached) if reached > at as usize => Miss::Unfinished { reached: reached as Pos },
            _ => Miss::Plain,
        }
    }

    /// Where tokens compete, the one that wins at `at`, and its end.
    pub fn winner(&self, input: &Haystack<'_>, at: Pos) -> Option<(TokenId, Pos)> {
        let peek = self.competes().then(|| self.peek(input, at))?;
        Some((*self.sure[peek.class.index()].of(&self.token_lists).first()?, peek.hint))
    }

    fn is_literal_word(&self, token: TokenId) -> bool {
        match self.matchers.all[self.tokens[token.index()].matcher.index()] {
            Matcher::Literal(text) | Matcher::AsciiCase(text) | Matcher::AnyCase(text) => {
                text.of(&self.matchers.texts).iter().any(u8::is_ascii_alphabetic)
            }
            _ => false,
        }
    }
}

/// The end of a match that passes over the filters that fail; or else how far it read.
fn unfiltered(matchers: &Matchers, id: MatcherId, input: &Haystack<'_>, at: usize) -> Result<usize, usize> {
    if let Some(end) = matchers.within(id, input, at, input.bytes.len()) {
        return Ok(end);
    }
    match matchers.all[id.index()] {
        Matcher::Dfa(dfa) => Err(matchers.scan(dfa, input, input.bytes, at).reached as usize),
        Matcher::Sequence(parts) => {
            parts.of(&matchers.lists).iter().try_fold(at, |at, &part| unfiltered(matchers, part, input, at))
        }
        Matcher::Choice(choices) => {
            let outcomes = choices.of(&matchers.lists).iter().map(|&choice| unfiltered(matchers, choice, input, at));
            outcomes.max_by_key(|outcome| (outcome.ok(), outcome.err())).unwrap_or(Err(at))
        }
        Matcher::Except(item, _) | Matcher::Repeat { item, min: 1, .. } => unfiltered(matchers, item, input, at),
        Matcher::Field(field, item, rest) => {
            let end = unfiltered(matchers, item, input, at)?;
            let captured = Captured { field, text: &input.bytes[at..end], earlier: input.captured };
            unfiltered(matchers, rest, &Haystack { captured: Some(&captured), ..*input }, end)
        }
        Matcher::FollowedBy(_) | Matcher::NotFollowedBy(_) | Matcher::After(..) => Ok(at),
        _ => Err(at),
    }
}
