//! Which tokens can both be the next one at a place, in two parses of one input.

use std::cell::OnceCell;

use gll_compiler::Grammar;
use gll_compiler::bitset::BitSet;
use gll_compiler::grammar::Pattern;
use gll_compiler::lexicon::{Lexicon, envelope};
use gll_runtime::lexer::{Dfa, Matcher};

use super::bnf::Bnf;
use crate::HashSet;

/// In a set of first characters, this stands for all that are longer than a byte.
const WIDE: usize = 256;
/// The most pairs of states to visit for two tokens.
const MOST_PAIRS: usize = 20_000;

/// What is known of the texts of a token.
struct Language {
    /// It accepts all of them.
    dfa: Option<Dfa>,
    /// Whether the token's match is the automaton's longest.
    is_longest: bool,
    starts: BitSet,
}

pub struct Overlaps<'a> {
    grammar: &'a Grammar,
    lexicon: &'a Lexicon,
    bnf: &'a Bnf,
    languages: Vec<OnceCell<Language>>,
    followers: OnceCell<Vec<BitSet>>,
    rivals: Vec<OnceCell<BitSet>>,
}

impl<'a> Overlaps<'a> {
    pub fn new(grammar: &'a Grammar, lexicon: &'a Lexicon, bnf: &'a Bnf) -> Self {
        let languages = (0..bnf.end).map(|_| OnceCell::new()).collect();
        Self {
            grammar,
            lexicon,
            bnf,
            languages,
            followers: OnceCell::new(),
            rivals: vec![OnceCell::new(); bnf.end + 1],
        }
    }

    /// The other tokens that can start where `token` does, with a parse going on after each.
    pub fn rivals(&self, token: usize) -> &BitSet {
        self.rivals[token].get_or_init(|| {
            let mut rivals = self.bnf.no_tokens();
            for class in self.lexicon.classes.iter().filter(|it| token < self.bnf.end && it.maybe.contains(token)) {
                rivals.union(&class.maybe);
            }
            for other in rivals.items() {
                if other == token || !self.grammar.competing && !self.meet(token, other) && !self.meet(other, token) {
                    rivals.remove(other);
                }
            }
            rivals
        })
    }

    /// Whether `token` can start where the skip of this index takes text.
    pub fn starts_in_skip(&self, token: usize, skip: usize) -> bool {
        token < self.bnf.end && self.language(token).starts.intersects(&self.skip_starts(skip))
    }

    /// Whether `short` can end where `long` does, or earlier and before something that may follow it.
    fn meet(&self, short: usize, long: usize) -> bool {
        let Language { dfa: Some(ours), is_longest, .. } = self.language(short) else { return true };
        let Some(theirs) = &self.language(long).dfa else { return true };
        let wide = ours.wide_starts.iter().chain(&*theirs.wide_starts).copied().filter(|_| ours.narrow.len() < WIDE);
        let characters: Vec<_> = (0..ours.narrow.len() as u32).chain(wide).collect();
        let next = OnceCell::new();

        // Both states, and whether `short` has ended.
        let mut pending = vec![(Dfa::START, Dfa::START, false)];
        let mut seen = HashSet::default();
        while let Some((a, b, has_ended)) = pending.pop() {
            if theirs.states[b].accepts && (has_ended || ours.states[a].accepts) || seen.len() > MOST_PAIRS {
                return true;
            }
            for &character in &characters {
                let (to_a, to_b) = (ours.step(a, character), theirs.step(b, character));
                if to_b == Dfa::DEAD {
                    continue;
                }
                let may_follow = || next.get_or_init(|| self.starts_after(short)).contains(bit(ours, character));
                let goes_on = !has_ended && to_a != Dfa::DEAD;
                let ends = (has_ended || ours.states[a].accepts && may_follow())
                    && !(*is_longest && ours.states[to_a].accepts);
                let moves = [goes_on.then_some((to_a, to_b, false)), ends.then_some((to_a, to_b, true))];
                pending.extend(moves.into_iter().flatten().filter(|&it| seen.insert(it)));
            }
        }
        false
    }

    /// The characters that can come straight after `token`.
    fn starts_after(&self, token: usize) -> BitSet {
        let mut starts = self.starts(self.followers.get_or_init(|| self.bnf.followers())[token].items());
        (0..self.grammar.skips.len()).for_each(|skip| _ = starts.union(&self.skip_starts(skip)));
        starts
    }

    fn skip_starts(&self, skip: usize) -> BitSet {
        let skip = &self.grammar.skips[skip];
        let of_rules = skip.rules.iter().flat_map(|rule| self.bnf.first[rule.index()].items());
        self.starts(skip.tokens.iter().map(|token| token.index()).chain(of_rules))
    }

    fn starts(&self, tokens: impl IntoIterator<Item = usize>) -> BitSet {
        let mut starts = BitSet::new(WIDE + 1);
        tokens.into_iter().for_each(|token| _ = starts.union(&self.language(token).starts));
        starts
    }

    fn language(&self, token: usize) -> &Language {
        self.languages[token].get_or_init(|| {
            let (tables, pattern) = (&self.lexicon.tables, &self.grammar.tokens[token].pattern);
            let own = match tables.matchers.all[tables.tokens[token].matcher.index()] {
                Matcher::Dfa(dfa) if !matches!(pattern, Pattern::Any(_)) => {
                    Some(tables.matchers.dfas[dfa as usize].clone())
                }
                _ => None,
            };
            let is_longest = own.is_some();
            let dfa = own.or_else(|| envelope(pattern, tables.matchers.encoding));
            let mut starts = BitSet::new(WIDE + 1);
            match &dfa {
                Some(dfa) => {
                    let wide = dfa.wide_starts.iter().copied().filter(|_| dfa.narrow.len() < WIDE);
                    let firsts = (0..dfa.narrow.len() as u32).chain(wide);
                    let firsts = firsts.filter(|&character| dfa.step(Dfa::START, character) != Dfa::DEAD);
                    firsts.for_each(|character| _ = starts.insert(bit(dfa, character)));
                }
                None => (0..=WIDE).for_each(|character| _ = starts.insert(character)),
            }
            Language { dfa, is_longest, starts }
        })
    }
}

/// The place of `character` in a set of first characters.
fn bit(dfa: &Dfa, character: u32) -> usize {
    if (character as usize) < dfa.narrow.len() { character as usize } else { WIDE }
}
