//! The lexicon of a grammar whose tokens do not compete, so that several may match at one position.

use gll_runtime::ids::TokenId;
use gll_runtime::lexer::{Classifier, MatcherId, Role, Settled, Tables, Token};

use super::automaton::TooLarge;
use super::classes::Classes;
use super::matchers::{MatcherBuilder, Pool, append};
use super::vocabulary::Vocabulary;
use super::{any_case, keywords, shape, skips, trie};
use crate::collections::IndexMap;
use crate::grammar::{Case, Grammar, Pattern};

/// The tables and their classes. `tokens` holds each token's matcher.
pub fn build(
    grammar: &Grammar,
    mut builder: MatcherBuilder,
    tokens: &[MatcherId],
) -> Result<(Tables, Classes), TooLarge> {
    let skips = grammar.skips.iter().map(|skip| {
        let pattern = |token: &TokenId| &grammar.tokens[token.index()].pattern;
        builder.longest_of(&skip.tokens.iter().map(pattern).flat_map(shape::branches).collect::<Vec<_>>())
    });
    let skips = skips.collect::<Result<Vec<_>, _>>()?;
    let any_case = words_in_any_case(grammar, &mut builder, tokens);
    let mut matchers = builder.finish();

    let vocabulary = Vocabulary::new(grammar, &matchers, tokens, &any_case);
    let (mut classes, mut token_lists) = (Classes::new(), Pool::new());
    let trie = trie::build(&vocabulary, &mut classes);
    let keywords = keywords::build(&vocabulary, &trie, &mut classes, &mut token_lists);

    let mut lists = matchers.lists.to_vec();
    let tokens = token_table(&vocabulary, &classes, &mut lists);
    let words = token_lists.add(vocabulary.words);
    matchers.lists = lists.into();
    let tables = Tables {
        tokens: tokens.into(),
        skips: skips.into_iter().map(|matcher| skips::repeating(&matchers, matcher)).collect(),
        classifier: Classifier::Trie(trie),
        sure: classes.sure(&mut token_lists).into(),
        token_lists: token_lists.items.into(),
        matchers,
        keywords,
        words,
    };
    Ok((tables, classes))
}

/// A matcher for each word, which takes it in any letter case if some keyword may need that.
fn words_in_any_case(grammar: &Grammar, builder: &mut MatcherBuilder, tokens: &[MatcherId]) -> Vec<MatcherId> {
    let mut patterns = grammar.tokens.iter().map(|token| shape::bare(&token.pattern));
    let is_needed = patterns.any(|pattern| matches!(pattern, Pattern::Literal { case, .. } if *case != Case::Exact));
    let words = grammar.tokens.iter().zip(tokens).filter(|(token, _)| token.word.is_some());
    let matchers = words.map(|(word, &own)| {
        let folded = is_needed.then(|| any_case::pattern(&word.pattern, builder.encoding()));
        folded.and_then(|pattern| builder.pattern(&pattern).ok()).unwrap_or(own)
    });
    matchers.collect()
}

/// Adds the guards of keywords to `lists`.
fn token_table(vocabulary: &Vocabulary<'_>, classes: &Classes, lists: &mut Vec<MatcherId>) -> Vec<Token> {
    let mut settled = vec![None; vocabulary.tokens.len()];
    for &(token, sure) in classes.all.iter().flatten() {
        let here = if sure { Settled::Always } else { Settled::Never };
        let so_far = &mut settled[token.index()];
        *so_far = Some(if so_far.is_none_or(|so_far| so_far == here) { here } else { Settled::Sometimes });
    }
    let mut known = IndexMap::default();
    let tokens = vocabulary.tokens.iter().zip(settled).map(|(facts, settled)| Token {
        matcher: facts.matcher,
        role: match &facts.keyword {
            Some(keyword) => Role::Keyword(
                *known.entry(&keyword.guards).or_insert_with(|| append(lists, keyword.guards.as_flattened())),
            ),
            None if facts.stem.is_some() => Role::Word,
            None => Role::Plain,
        },
        settled: settled.unwrap_or(Settled::Never),
        length: facts.extent.fixed(),
    });
    tokens.collect()
}
