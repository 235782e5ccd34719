//! The part that each token plays: which are used, which are words, and which are their keywords.

use gll_runtime::ids::TokenId;
use gll_runtime::lexer::{Matcher, MatcherId, Matchers, Slice};

use super::characters::fold;
use super::differences::{Text, depends_on_text_alone, exceptions, stem};
use super::probe::{Probe, Verdict, spelling};
use super::shape::{Extent, as_literal};
use crate::grammar::{Expr, ExprKind, Grammar, InputKind};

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
    pub exceptions: Option<Vec<Text>>,
    pub keyword: Option<KeywordFacts>,
}

/// What is known of a keyword.
pub struct KeywordFacts {
    /// Its text, which is folded if it matches in any case.
    pub text: Slice,
    pub any_case: bool,
    /// The matchers that must end where it does.
    pub guards: Vec<MatcherId>,
    /// The stems of the words that match it whole.
    pub stems: Vec<MatcherId>,
    /// Those of the words to which it is not soft.
    pub refused_by: Vec<TokenId>,
}

impl<'a> Vocabulary<'a> {
    /// `ids` holds the matcher of each token.
    pub fn new(grammar: &Grammar, matchers: &'a Matchers, ids: &[MatcherId]) -> Self {
        let external = match grammar.input {
            InputKind::Tokens(_) => Extent::exactly(1),
            _ => Extent { min: 1, max: u32::MAX },
        };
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
            vocabulary.tokens[index].keyword = vocabulary.as_keyword(grammar, index);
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

    fn as_keyword(&self, grammar: &Grammar, index: usize) -> Option<KeywordFacts> {
        let (facts, encoding) = (&self.tokens[index], self.matchers.encoding);
        if !facts.used || facts.stem.is_some() || self.words.is_empty() {
            return None;
        }
        let written = as_literal(&grammar.tokens[index].pattern)?;
        let (text, any_case) = match self.matchers.all[facts.matcher.index()] {
            Matcher::Literal(text) => (text, false),
            Matcher::AnyCase(text) => (text, true),
            _ => return None,
        };
        let mut keyword =
            KeywordFacts { text, any_case, guards: Vec::new(), stems: Vec::new(), refused_by: Vec::new() };
        let spelling = spelling(self.matchers, written, false);
        let is_this = |soft: &String| match any_case {
            true => fold(soft.as_bytes(), encoding) == text.of(&self.matchers.texts),
            false => soft.as_bytes() == written,
        };
        for &word in &self.words {
            let matcher = self.tokens[word.index()].matcher;
            if Probe::new(self.matchers, matcher, &spelling).verdict != Verdict::Matches(spelling.len()) {
                continue;
            }
            let stem = stem(self.matchers, matcher);
            // What the word's `- Y` says of this very text is known already.
            let guard = if !any_case && depends_on_text_alone(self.matchers, matcher) { stem } else { matcher };
            push_new(&mut keyword.guards, guard);
            push_new(&mut keyword.stems, stem);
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

fn push_new(ids: &mut Vec<MatcherId>, id: MatcherId) {
    if !ids.contains(&id) {
        ids.push(id);
    }
}

fn mark_used(expr: &Expr, tokens: &mut [Facts]) {
    match &expr.kind {
        ExprKind::Token(token) => tokens[token.index()].used = true,
        ExprKind::Rule(_) => {}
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
