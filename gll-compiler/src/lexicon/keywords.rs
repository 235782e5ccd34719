//! The class at each keyword of a `#[word]` token.

use gll_runtime::ids::TokenId;
use gll_runtime::lexer::{Keywords, MatcherId, Trie};
use gll_runtime::sort::Arrange;

use super::characters::CharSet;
use super::classes::{Classes, Members};
use super::differences::depends_on_text_alone;
use super::keyword_tables;
use super::matchers::Pool;
use super::probe::{Probe, Verdict};
use super::trie::members;
use super::vocabulary::{KeywordFacts, Vocabulary};
use crate::collections::IndexMap;

/// The keywords, and the texts that a word's own `- Y` refuses.
pub fn build(
    vocabulary: &Vocabulary<'_>,
    trie: &Trie,
    classes: &mut Classes,
    token_lists: &mut Pool<TokenId>,
) -> Keywords {
    let mut literals = IndexMap::<_, Vec<_>>::default();
    for token in vocabulary.used() {
        let facts = &vocabulary.tokens[token.index()];
        if let Some(keyword) = &facts.keyword {
            literals.entry(keyword.literal.clone()).or_default().push((token, keyword));
        }
        for refused in facts.exceptions.iter().flatten() {
            literals.entry(refused.clone()).or_default();
        }
    }
    let (encoding, mut rivals) =
        (vocabulary.matchers.encoding, Rivals { vocabulary, trie, by_scanner: IndexMap::default() });
    keyword_tables::build(literals, encoding, |literal, keywords| {
        let mut refused_by: Vec<TokenId> = keywords.iter().flat_map(|(_, facts)| &facts.refused_by).copied().collect();
        refused_by.arrange();
        refused_by.dedup();
        let word = Word { spelling: literal.spelling(encoding), keywords, refused_by };
        (classes.id(rivals.at(&word)), token_lists.add(word.refused_by))
    })
}

/// A scanned word that is a keyword.
struct Word<'a> {
    spelling: Vec<CharSet>,
    keywords: &'a [(TokenId, &'a KeywordFacts)],
    refused_by: Vec<TokenId>,
}

/// Finds the tokens that may match where a keyword stands.
struct Rivals<'a> {
    vocabulary: &'a Vocabulary<'a>,
    trie: &'a Trie,
    /// The tokens that each scanner does not decide.
    by_scanner: IndexMap<Option<MatcherId>, Vec<TokenId>>,
}

impl Rivals<'_> {
    fn at(&mut self, word: &Word<'_>) -> Members {
        let (vocabulary, scanner) = (self.vocabulary, self.scanner(&word.spelling[0]));
        let is_scanned = |token| scanner.is_some_and(|scanner| vocabulary.is_scanned(token, scanner));
        let probe =
            |token: TokenId| Probe::new(vocabulary.matchers, vocabulary.tokens[token.index()].matcher, &word.spelling);

        let others = self
            .by_scanner
            .entry(scanner)
            .or_insert_with(|| vocabulary.used().filter(|&token| !is_scanned(token)).collect());
        let verdicts = others.iter().map(|&token| (token, probe(token).open_verdict()));
        let verdicts: Vec<_> = verdicts.filter(|&(_, verdict)| verdict != Verdict::Fails).collect();
        let mut members = members(vocabulary, &verdicts, scanner.map(|_| word.spelling.len()));

        let keywords = word.keywords.iter().filter(|&&(token, _)| is_scanned(token));
        members.extend(keywords.map(|&(token, facts)| (token, scanner.is_some_and(|it| facts.guards == [[it; 2]]))));
        for &token in &vocabulary.words {
            let facts = &vocabulary.tokens[token.index()];
            if !facts.used || !is_scanned(token) || word.refused_by.contains(&token) {
                continue;
            }
            let verdict = match Some(facts.matcher) == scanner {
                true => Verdict::Matches(word.spelling.len()),
                false if self.is_plain_difference(facts.matcher, word) => probe(token).verdict,
                false => Verdict::Unknown,
            };
            if verdict != Verdict::Fails {
                members.push((token, verdict != Verdict::Unknown));
            }
        }
        members
    }

    /// Whether the word's text, with nothing after it, tells what `matcher` does wherever its stem matches that text.
    fn is_plain_difference(&self, matcher: MatcherId, word: &Word<'_>) -> bool {
        let matchers = self.vocabulary.matchers;
        let stem_is_whole =
            |stem| Probe::new(matchers, stem, &word.spelling).verdict == Verdict::Matches(word.spelling.len());
        depends_on_text_alone(matchers, matcher) && self.scanner(&word.spelling[0]).is_some_and(stem_is_whole)
    }

    /// What scans a word that starts with any of `first`, if only one matcher does.
    fn scanner(&self, first: &CharSet) -> Option<MatcherId> {
        let Trie { first: narrow, root, nodes, edges } = self.trie;
        let wide = nodes[*root as usize].edges.of(edges);
        let mut scanners = first.iter().filter_map(|&(character, _)| {
            let by_edge =
                || wide.iter().find(|edge| (edge.low..=edge.high).contains(&character)).map(|edge| edge.target);
            let node = narrow.get(character as usize).copied().or_else(by_edge)?;
            nodes[node as usize].word.map(|word| word.matcher)
        });
        scanners.next().filter(|&scanner| scanners.all(|other| other == scanner))
    }
}
