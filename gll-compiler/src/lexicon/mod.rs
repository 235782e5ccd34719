//! A grammar's tokens, compiled.
//!
//! Each pattern becomes a matcher: a literal, an automaton, or a tree of filters over those. A trie
//! over the first characters, and a table of keywords, then sort positions into *classes*, which
//! tell a parser what tokens are worth trying.

pub(crate) mod automaton;
mod characters;
mod classes;
mod differences;
mod keywords;
mod matchers;
mod probe;
pub(crate) mod shape;
mod skips;
mod trie;
mod vocabulary;

use gll_runtime::ids::TokenId;
use gll_runtime::lexer::{MatcherId, Matchers, Role, Settled, Tables, Token};

pub use self::characters::narrow_edges;
pub use self::classes::Class;
use self::classes::Classes;
use self::matchers::{MatcherBuilder, Pool, append};
use self::vocabulary::Vocabulary;
use crate::collections::IndexMap;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

/// A grammar's lexer, and what its classes mean.
#[derive(Clone, Debug)]
pub struct Lexicon {
    /// The lexer.
    pub tables: Tables,
    /// By `ClassId`.
    pub classes: Vec<Class>,
}

/// Compiles the tokens of `grammar`. It fails only where an automaton would be too large.
pub fn build(grammar: &Grammar) -> Result<Lexicon, Vec<Diagnostic>> {
    let Compiled { mut matchers, tokens, skips } = compile_patterns(grammar)?;
    let vocabulary = Vocabulary::new(grammar, &matchers, &tokens);
    let (mut classes, mut token_lists) = (Classes::new(), Pool::new());
    let classifier = trie::build(&vocabulary, &mut classes);
    let [exact_keywords, folded_keywords] = keywords::build(&vocabulary, &classifier, &mut classes, &mut token_lists);

    let mut lists = matchers.lists.to_vec();
    let tokens = token_table(&vocabulary, &classes, &mut lists);
    let words = token_lists.add(vocabulary.words);
    matchers.lists = lists.into();
    let sure = classes.all.iter().map(|members| members.iter().filter(|member| member.1).map(|member| member.0));
    let tables = Tables {
        tokens: tokens.into(),
        skips: skips.into_iter().map(|matcher| skips::skip(&matchers, matcher)).collect(),
        sure: sure.map(|tokens| token_lists.add(tokens.collect())).collect(),
        token_lists: token_lists.items.into(),
        matchers,
        classifier,
        exact_keywords,
        folded_keywords,
        words,
    };
    Ok(Lexicon { tables, classes: classes.as_sets(grammar.tokens.len()) })
}

/// The matcher of each token and of each skip.
struct Compiled {
    matchers: Matchers,
    tokens: Vec<MatcherId>,
    skips: Vec<MatcherId>,
}

fn compile_patterns(grammar: &Grammar) -> Result<Compiled, Vec<Diagnostic>> {
    let mut builder = MatcherBuilder::new(&grammar.input);
    let (mut tokens, mut errors) = (Vec::new(), Vec::new());
    for token in &grammar.tokens {
        match builder.pattern(&token.pattern) {
            Ok(matcher) => tokens.push(matcher),
            Err(automaton::TooLarge) => errors.push(
                Diagnostic::new(token.name.location, "this token's automaton is too large")
                    .help("lower the counts of its repetitions, or make it a rule of smaller tokens joined by `~`"),
            ),
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let skips = grammar.skips.iter().map(|skip| {
        let pattern = |token: &TokenId| &grammar.tokens[token.index()].pattern;
        let choices: Vec<_> = skip.tokens.iter().map(pattern).flat_map(shape::branches).collect();
        // Tokens that fit one by one may be too large as one automaton.
        let apart = skip.tokens.iter().map(|token| tokens[token.index()]).collect();
        builder.longest_of(&choices).unwrap_or_else(|_| builder.choice(apart))
    });
    let skips = skips.collect();
    Ok(Compiled { matchers: builder.finish(), tokens, skips })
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
            Some(keyword) => {
                Role::Keyword(*known.entry(&keyword.guards).or_insert_with(|| append(lists, &keyword.guards)))
            }
            None if facts.stem.is_some() => Role::Word,
            None => Role::Plain,
        },
        settled: settled.unwrap_or(Settled::Never),
        length: facts.extent.fixed(),
    });
    tokens.collect()
}
