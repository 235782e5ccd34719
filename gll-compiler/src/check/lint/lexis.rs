//! What the tokens match.
//!
//! A question about all of a token's texts is first put to one sample, which nearly always settles it.
//! Only a token that looks guilty costs an automaton.

use std::cell::OnceCell;

use gll_runtime::ids::TokenId;
use gll_runtime::lexer::{Dfa, Encoding, Haystack, Matcher, MatcherId, Memo, Role, Tables};

use super::fuel::Fuel;
use super::language::{self, Search, Take};
use super::samples::{Text, sample};
use crate::grammar::{Grammar, Pattern};
use crate::lexicon::Lexicon;
use crate::lexicon::shape::is_regular;

/// The most tokens that may have to share the blame for taking another's texts.
const MOST_RIVALS: usize = 16;
/// What building an automaton counts as.
const BUILDING: usize = 500;

pub struct Lexis<'g> {
    grammar: &'g Grammar,
    tables: &'g Tables,
    /// The `#[word]` tokens.
    pub words: Vec<TokenId>,
    /// By `TokenId`.
    samples: Vec<Option<Text>>,
    /// By `TokenId`, what it surely matches.
    automata: Vec<OnceCell<Option<Dfa>>>,
}

impl<'g> Lexis<'g> {
    pub fn new(grammar: &'g Grammar, lexicon: &'g Lexicon) -> Self {
        let tokens = || grammar.tokens.iter();
        Self {
            grammar,
            tables: &lexicon.tables,
            words: tokens().enumerate().filter(|(_, it)| it.word.is_some()).map(|it| TokenId::new(it.0)).collect(),
            samples: tokens().map(|token| sample(&token.pattern)).collect(),
            automata: tokens().map(|_| OnceCell::new()).collect(),
        }
    }

    pub fn sample(&self, token: TokenId) -> Option<&[u8]> {
        self.samples[token.index()].as_deref()
    }

    pub fn is_keyword(&self, token: TokenId) -> bool {
        matches!(self.tables.tokens[token.index()].role, Role::Keyword(_))
    }

    /// Whether it matches wherever its pattern does: it has nothing to do with keywords, and no rivals.
    pub fn is_plain(&self, token: TokenId) -> bool {
        self.tables.tokens[token.index()].role == Role::Plain && !self.grammar.competing
    }

    /// How much of the start of `text` the pattern of `token` matches.
    pub fn pattern_length(&self, token: TokenId, text: &[u8]) -> Option<usize> {
        self.length(self.tables.tokens[token.index()].matcher, text)
    }

    /// The same for the `X` of a token that is `X - Y`.
    pub fn kept_length(&self, token: TokenId, text: &[u8]) -> Option<usize> {
        match self.tables.matchers.all[self.tables.tokens[token.index()].matcher.index()] {
            Matcher::Except(kept, _) => self.length(kept, text),
            _ => self.pattern_length(token, text),
        }
    }

    /// Whether `token` matches all of `text` in a parse, where keywords and rivals count.
    pub fn takes(&self, token: TokenId, text: &[u8]) -> bool {
        run(text, |input| self.tables.token_at(token, input, 0)) == Some(text.len())
    }

    /// Whether `token` goes on into `more` when that follows `text`.
    pub fn runs_on(&self, token: TokenId, text: &[u8], more: &[u8]) -> bool {
        self.pattern_length(token, &[text, more].concat()) > Some(text.len())
    }

    /// The tokens that between them take every text of `pattern`, if some do. `taker` names one that takes a text.
    pub fn takers(
        &self,
        pattern: &Pattern,
        take: Take,
        fuel: &Fuel,
        taker: &dyn Fn(&[u8]) -> Option<TokenId>,
    ) -> Option<Vec<TokenId>> {
        let mut takers = vec![taker(&sample(pattern)?)?];
        fuel.burn(BUILDING)?;
        let subject = language::at_least(pattern, self.encoding())?;
        while takers.len() <= MOST_RIVALS {
            let rivals: Option<Vec<_>> =
                takers.iter().map(|&token| Some((self.automaton(token)?, Dfa::START))).collect();
            match language::search(&subject, &rivals?, take, self.encoding(), fuel)? {
                Search::AllTaken => return Some(takers),
                Search::Found(text) => takers.push(taker(&text).filter(|token| !takers.contains(token))?),
            }
        }
        None
    }

    /// Whether `token`, wherever it could end, would go on into any one of `followers` instead.
    pub fn swallows(&self, token: TokenId, followers: &[TokenId], fuel: &Fuel) -> Option<bool> {
        let (text, pattern) = (self.sample(token)?, |token: TokenId| &self.grammar.tokens[token.index()].pattern);
        let goes_on = |&follower: &TokenId| self.sample(follower).is_some_and(|more| self.runs_on(token, text, more));
        if !(followers.iter().all(goes_on) && is_regular(pattern(token))) {
            return Some(false);
        }
        let dfa = self.automaton(token)?;
        for &follower in followers {
            fuel.burn(BUILDING)?;
            let follower = language::at_least(pattern(follower), self.encoding())?;
            for end in (0..dfa.states.len()).filter(|&state| dfa.states[state].accepts) {
                if let Search::Found(_) =
                    language::search(&follower, &[(dfa, end)], Take::Start, self.encoding(), fuel)?
                {
                    return Some(false);
                }
            }
        }
        Some(true)
    }

    fn automaton(&self, token: TokenId) -> Option<&Dfa> {
        let build = || language::at_most(&self.grammar.tokens[token.index()].pattern, self.encoding());
        self.automata[token.index()].get_or_init(build).as_ref()
    }

    fn encoding(&self) -> Encoding {
        self.tables.matchers.encoding
    }

    fn length(&self, matcher: MatcherId, text: &[u8]) -> Option<usize> {
        run(text, |input| self.tables.matchers.end(matcher, input, 0))
    }
}

/// No `extern` token matches here.
fn run(text: &[u8], matcher: impl Fn(&Haystack<'_>) -> Option<u32>) -> Option<usize> {
    matcher(&Haystack { bytes: text, external: &|_, _| None, memo: &Memo::default(), captured: None })
        .map(|end| end as usize)
}
