//! The order in which competing tokens win a tie.

use gll_runtime::ids::TokenId;
use gll_runtime::lexer::Encoding;
use gll_runtime::names::TokenKind;
use gll_runtime::sort::Arrange;

use crate::collections::IndexMap;
use crate::grammar::{Grammar, Pattern};
use crate::lexicon::literal::Literal;
use crate::lexicon::shape::bare;

/// The tokens of each rank, earliest first. Those of one rank have the same pattern, and win together.
pub fn ranks(grammar: &Grammar, encoding: Encoding) -> Vec<Vec<TokenId>> {
    let kind = |token: TokenId| grammar.tokens[token.index()].kind;
    let pattern = |token: TokenId| bare(&grammar.tokens[token.index()].pattern);
    let (named, unnamed): (Vec<_>, Vec<_>) =
        (0..grammar.tokens.len()).map(TokenId::new).partition(|&token| kind(token) == TokenKind::Named);

    let (mut ranks, mut by_literal) = (Vec::<Vec<TokenId>>::new(), IndexMap::default());
    let is_engines = grammar.engine_tokens();
    for token in named.into_iter().chain(unnamed).filter(|token| !is_engines[token.index()]) {
        let first_alike = match pattern(token) {
            Pattern::Any(_) | Pattern::Line(_) => continue,
            Pattern::Literal { bytes, case } => {
                Some(*by_literal.entry(Literal::new(bytes, *case, encoding)).or_insert(ranks.len()))
            }
            _ if kind(token) == TokenKind::Named => None,
            regex => ranks.iter().position(|rank| pattern(rank[0]) == regex),
        };
        match first_alike.and_then(|rank| ranks.get_mut(rank)) {
            Some(rank) if kind(token) != TokenKind::Named => rank.push(token),
            _ => ranks.push(vec![token]),
        }
    }
    ranks.arrange_by_key(|rank| match kind(rank[0]) {
        TokenKind::Literal => 0,
        TokenKind::Named => 1,
        _ => 2,
    });
    ranks
}
