//! The tables of keywords, and the class at each keyword.

use gll_runtime::ids::TokenId;
use gll_runtime::lexer::{Classifier, Keyword, KeywordTable, MatcherId};

use super::characters::{CharSet, fold};
use super::classes::{Classes, Members};
use super::differences::depends_on_text_alone;
use super::matchers::{Pool, append};
use super::probe::{Probe, Verdict, spelling};
use super::trie::members;
use super::vocabulary::{KeywordFacts, Vocabulary};
use crate::collections::IndexMap;

/// The table of exact keywords, and that of folded ones.
pub fn build(
    vocabulary: &Vocabulary<'_>,
    classifier: &Classifier,
    classes: &mut Classes,
    token_lists: &mut Pool<TokenId>,
) -> [KeywordTable; 2] {
    let matchers = vocabulary.matchers;
    let (mut exact, mut folded) = (Texts::default(), Texts::default());
    for token in vocabulary.used() {
        if let Some(keyword) = &vocabulary.tokens[token.index()].keyword {
            let texts = if keyword.any_case { &mut folded } else { &mut exact };
            texts.entry(keyword.text.of(&matchers.texts).to_vec()).or_default().push((token, keyword));
        }
    }
    for facts in vocabulary.tokens.iter().filter(|facts| facts.used) {
        for (text, any_case) in facts.exceptions.iter().flatten() {
            if *any_case { &mut folded } else { &mut exact }.entry(text.to_vec()).or_default();
        }
    }
    let mut exact: Vec<_> = exact.into_iter().collect();
    for (text, keywords) in &mut exact {
        keywords.extend(folded.get(&fold(text, matchers.encoding)).into_iter().flatten());
    }
    let folded = folded.into_iter().collect();

    let mut rivals = Rivals { vocabulary, classifier, by_scanner: IndexMap::default() };
    [(exact, false), (folded, true)].map(|(texts, any_case)| {
        let mut all_texts = Vec::new();
        let keywords = texts.into_iter().map(|(text, keywords)| {
            let text = &text[..];
            let mut refused_by: Vec<TokenId> =
                keywords.iter().flat_map(|(_, facts)| &facts.refused_by).copied().collect();
            refused_by.sort_unstable();
            refused_by.dedup();
            let word = Word { spelling: spelling(matchers, text, any_case), keywords: &keywords, refused_by };
            let key = match any_case {
                true => KeywordTable::folded_key(matchers.encoding.characters(text)),
                false => KeywordTable::exact_key(text, 0, text.len()),
            };
            let text = append(&mut all_texts, text);
            Keyword { key, text, class: classes.id(rivals.at(&word)), refused_by: token_lists.add(word.refused_by) }
        });
        let keywords: Vec<Keyword> = keywords.collect();
        KeywordTable { slots: slots(&keywords).into(), keywords: keywords.into(), texts: all_texts.into() }
    })
}

/// The keyword tokens that match each text.
type Texts<'a> = IndexMap<Vec<u8>, Vec<(TokenId, &'a KeywordFacts)>>;

/// A scanned word that is a keyword.
struct Word<'a> {
    spelling: Vec<CharSet>,
    keywords: &'a [(TokenId, &'a KeywordFacts)],
    refused_by: Vec<TokenId>,
}

/// Finds the tokens that may match where a keyword stands.
struct Rivals<'a> {
    vocabulary: &'a Vocabulary<'a>,
    classifier: &'a Classifier,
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
        members.extend(keywords.map(|&(token, facts)| (token, facts.guards == scanner.as_slice())));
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

    /// What scans a word that starts with any of `first`, if one matcher does.
    fn scanner(&self, first: &CharSet) -> Option<MatcherId> {
        let Classifier { first: narrow, root, nodes, edges } = self.classifier;
        let wide = nodes[*root as usize].edges.of(edges);
        let mut scanners = first.iter().map(|&(character, _)| {
            let by_edge =
                || wide.iter().find(|edge| (edge.low..=edge.high).contains(&character)).map(|edge| edge.target);
            let node = narrow.get(character as usize).copied().or_else(by_edge)?;
            nodes[node as usize].word.map(|word| word.matcher)
        });
        let scanner = scanners.next()?;
        scanner.filter(|_| scanners.all(|other| other == scanner))
    }
}

fn slots(keywords: &[Keyword]) -> Vec<u32> {
    // Most words are not keywords, and should find a vacant slot at once.
    let spread = if keywords.len() <= 256 { 8 } else { 2 };
    let count = if keywords.is_empty() { 0 } else { (keywords.len() * spread).next_power_of_two() };
    let mut slots = vec![KeywordTable::VACANT; count];
    for (index, keyword) in keywords.iter().enumerate() {
        let mut slot = KeywordTable::hash(keyword.key) % count;
        while slots[slot] != KeywordTable::VACANT {
            slot = (slot + 1) % count;
        }
        slots[slot] = index as u32;
    }
    slots
}
