//! Tokens that compete: at each position the longest match wins, and then the earliest token.

use super::keywords::Keywords;
use super::matcher::{Matcher, MatcherId, Matchers};
use super::{Haystack, Peek};
use crate::Table;
use crate::ids::{ClassId, Pos};

/// Finds the token that wins. Each rank has a class of its own, and an earlier rank a lower one.
#[derive(Clone, Debug)]
pub struct Contest {
    /// By byte, the class that wins with that byte alone whatever follows, or else [`ClassId::END`].
    pub decided: Table<ClassId>,
    /// As a rule, one automaton for all the tokens. Those with filters stand beside it.
    pub entrants: Table<Entrant>,
}

/// A matcher for one token or for many.
#[derive(Clone, Debug)]
pub struct Entrant {
    /// The matcher.
    pub matcher: MatcherId,
    /// By byte, 1 if a match may start with it, and else 0.
    pub starts: Table<u8>,
    /// By the state in which an automaton's match ends. Any other matcher has just one.
    pub winners: Table<Winner>,
}

/// The best of an entrant's tokens that match a text.
#[derive(Clone, Copy, Debug)]
pub struct Winner {
    /// Its class.
    pub class: ClassId,
    /// Whether the text may also be a keyword. Keywords are looked up, which keeps the automaton small.
    pub may_be_keyword: bool,
}

impl Contest {
    /// The class of a position where no token matches.
    pub const NO_WINNER: ClassId = ClassId(1);

    /// The winner's class, with its end for a hint. `at` is before the input's end.
    #[inline]
    pub fn peek(&self, matchers: &Matchers, keywords: &Keywords, input: &Haystack<'_>, at: Pos) -> Peek {
        let byte = usize::from(input.bytes[at as usize]);
        if self.decided[byte] != ClassId::END {
            return Peek { at, class: self.decided[byte], hint: at + 1 };
        }
        let mut best = Peek { at, class: Self::NO_WINNER, hint: at };
        for entrant in self.entrants.iter().filter(|entrant| entrant.starts[byte] != 0) {
            let found = match matchers.all[entrant.matcher.index()] {
                Matcher::Dfa(dfa) => {
                    matchers.scan(dfa, input, input.bytes, at as usize).last.map(|last| (last.at, last.state))
                }
                _ => matchers.end(entrant.matcher, input, at).map(|end| (end, 0)),
            };
            if let Some((end, state)) = found {
                entrant.winners[state as usize].challenge(&mut best, end, matchers, keywords, input);
            }
        }
        best
    }
}

impl Winner {
    /// Puts its match up to `end` in the place of `best`, if it is better.
    #[inline(always)]
    pub fn challenge(self, best: &mut Peek, end: Pos, matchers: &Matchers, keywords: &Keywords, input: &Haystack<'_>) {
        let keyword = if self.may_be_keyword { keywords.find(matchers, input.bytes, best.at, end) } else { None };
        let class = keyword.map_or(self.class, |keyword| keyword.class.min(self.class));
        if end > best.hint || end == best.hint && class < best.class {
            (best.class, best.hint) = (class, end);
        }
    }
}
