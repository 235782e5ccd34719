//! The part that each token plays: which are used, which are words, and which are their keywords.

use gll_runtime::ids::TokenId;
use gll_runtime::lexer::{Encoding, MatcherId, Matchers};

use super::characters::{CharSet, cases, set_of};
use super::differences::{depends_on_text_alone, exceptions, stem};
use super::literal::Literal;
use super::probe::{Probe, Verdict};
use super::shape::{Extent, bare};
use crate::grammar::{Case, Expr, ExprKind, Grammar, Pattern};

/// A grammar's tokens.
pub struct Vocabulary<'a> {
    pub matchers: &'a Matchers,
    /// By `TokenId`.
    pub tokens: Vec<Facts>,
    /// The `#[word]` tokens.
    pub words: Vec<TokenId>,
    /// What `peek` may run to find the end of a word, in order of preference.
    pub scanners: Vec<MatcherId>,
}

/// What is known of one token.
pub struct Facts {
    pub matcher: MatcherId,
    pub extent: Extent,
    /// Whether it stands in a rule.
    pub used: bool,
    /// For a word, its pattern without the `- Y` around it. The word can end only where this does.
    pub stem: Option<MatcherId>,
    /// For a word, the texts that the `- Y` around its stem refuses, if they are few.
    pub exceptions: Option<Vec<Literal>>,
    pub keyword: Option<KeywordFacts>,
}

/// What is known of a keyword.
pub struct KeywordFacts {
    pub literal: Literal,
    /// For each of its words, two matchers of which one must end where it does.
    pub guards: Vec<[MatcherId; 2]>,
    /// The stems of those of its words that match it however it is spelt.
    pub stems: Vec<MatcherId>,
    /// Those of the words to which it is not soft.
    pub refused_by: Vec<TokenId>,
}

impl<'a> Vocabulary<'a> {
    /// `ids` holds the matcher of each token, and `any_case` that of each word in any letter case.
    pub fn new(grammar: &Grammar, matchers: &'a Matchers, ids: &[MatcherId], any_case: &[MatcherId]) -> Self {
        let external = Extent::of_externals(&grammar.input);
        let tokens = grammar.tokens.iter().zip(ids).map(|(token, &matcher)| Facts {
            matcher,
            extent: Extent::of(&token.pattern, external),
            used: false,
            stem: token.word.as_ref().map(|_| stem(matchers, matcher)),
            exceptions: token.word.as_ref().and_then(|_| exceptions(matchers, matcher)),
            keyword: None,
        });
        let mut tokens: Vec<Facts> = tokens.collect();
        for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
            mark_used(&alternative.body, &mut tokens);
        }
        let words = (0..tokens.len()).filter(|&index| tokens[index].stem.is_some()).map(TokenId::new).collect();
        let mut vocabulary = Self { matchers, tokens, words, scanners: Vec::new() };
        for index in 0..ids.len() {
            vocabulary.tokens[index].keyword = vocabulary.as_keyword(grammar, index, any_case);
        }
        vocabulary.scanners = vocabulary.useful_stems();
        vocabulary
    }

    /// The tokens that stand in rules.
    pub fn used(&self) -> impl Iterator<Item = TokenId> {
        (0..self.tokens.len()).filter(|&index| self.tokens[index].used).map(TokenId::new)
    }

    /// Whether the outcome of `scanner` tells if `token` can match, so that the trie need not.
    pub fn is_scanned(&self, token: TokenId, scanner: MatcherId) -> bool {
        let facts = &self.tokens[token.index()];
        facts.stem == Some(scanner) || facts.keyword.as_ref().is_some_and(|keyword| keyword.stems.contains(&scanner))
    }

    fn as_keyword(&self, grammar: &Grammar, index: usize, any_case: &[MatcherId]) -> Option<KeywordFacts> {
        let (facts, encoding) = (&self.tokens[index], self.matchers.encoding);
        if !facts.used || facts.stem.is_some() || self.words.is_empty() {
            return None;
        }
        let Pattern::Literal { .. } = bare(&grammar.tokens[index].pattern) else { return None };
        let literal = Literal::of_matcher(self.matchers, facts.matcher)?;
        let spelling = usual_spelling(&literal, encoding);
        let in_one_case = |pick: fn(&CharSet) -> (u32, u32)| spelling.iter().map(|set| vec![pick(set)]).collect();
        let samples: [Vec<CharSet>; 2] = [in_one_case(|set| set[0]), in_one_case(|set| set[set.len() - 1])];
        let takes = |matcher, text: &[CharSet]| {
            Probe::new(self.matchers, matcher, text).verdict == Verdict::Matches(text.len())
        };

        let mut keyword = KeywordFacts { literal, guards: Vec::new(), stems: Vec::new(), refused_by: Vec::new() };
        let case = keyword.literal.case;
        for (&word, &folded) in self.words.iter().zip(any_case) {
            let matcher = self.tokens[word.index()].matcher;
            let folded = if case == Case::Exact { matcher } else { folded };
            if !samples.iter().any(|sample| takes(folded, sample)) {
                continue;
            }
            // What the word's `- Y` says of this very text is known already.
            let guard = |id| if depends_on_text_alone(self.matchers, id) { stem(self.matchers, id) } else { id };
            if takes(stem(self.matchers, matcher), &spelling) {
                push_new(&mut keyword.guards, [guard(matcher); 2]);
                push_new(&mut keyword.stems, stem(self.matchers, matcher));
            } else {
                push_new(&mut keyword.guards, [guard(matcher), guard(folded)]);
            }
            let is_this = |soft: &String| Literal::new(soft.as_bytes(), case, encoding) == keyword.literal;
            if !grammar.tokens[word.index()].word.iter().flatten().any(is_this) {
                keyword.refused_by.push(word);
            }
        }
        (!keyword.guards.is_empty()).then_some(keyword)
    }

    /// The stems of the words that are used or have keywords. Externals run only when asked for.
    fn useful_stems(&self) -> Vec<MatcherId> {
        let mut stems = Vec::new();
        for facts in &self.tokens {
            let of_keyword = facts.keyword.iter().flat_map(|keyword| &keyword.stems);
            for &stem in facts.stem.iter().filter(|_| facts.used).chain(of_keyword) {
                push_new(&mut stems, stem);
            }
        }
        stems.retain(|&stem| Probe::new(self.matchers, stem, &[]).verdict != Verdict::Unknown);
        stems
    }
}

/// The spellings of `literal` that have no Kelvin sign or long s in the place of an ASCII letter.
fn usual_spelling(literal: &Literal, encoding: Encoding) -> Vec<CharSet> {
    let case = |character| if character < 0x80 && literal.case == Case::Unicode { Case::Ascii } else { literal.case };
    encoding.characters(&literal.text).map(|character| set_of(&cases(character, case(character), encoding))).collect()
}

fn push_new<T: PartialEq>(items: &mut Vec<T>, item: T) {
    if !items.contains(&item) {
        items.push(item);
    }
}

fn mark_used(expr: &Expr, tokens: &mut [Facts]) {
    match &expr.kind {
        ExprKind::Token(token) => tokens[token.index()].used = true,
        ExprKind::Rule(_) | ExprKind::Recall(..) | ExprKind::After(_) => {}
        ExprKind::Sequence(parts) => parts.iter().for_each(|part| mark_used(&part.expr, tokens)),
        ExprKind::Choice(branches) => branches.iter().for_each(|branch| mark_used(&branch.expr, tokens)),
        ExprKind::List(list) => list.separator.iter().chain([&list.item]).for_each(|expr| mark_used(expr, tokens)),
        ExprKind::Except(item, refused) => [item, refused].iter().for_each(|expr| mark_used(expr, tokens)),
        ExprKind::Optional(item)
        | ExprKind::Longest(item)
        | ExprKind::Text(item)
        | ExprKind::FollowedBy(item)
        | ExprKind::NotFollowedBy(item) => mark_used(item, tokens),
    }
}
