//! The grammar under study, with what every pass asks of it.

use gll_runtime::ids::{RuleId, SkipId, TokenId};

use super::fuel::Fuel;
use super::lexis::Lexis;
use super::report::Site;
use super::symbols::spread;
use crate::Sources;
use crate::analysis::Nullable;
use crate::diagnostic::Location;
use crate::grammar::{Alternative, Case, Expr, ExprKind, Grammar, Pattern, Rule, Skip, Token};
use crate::lexicon::Lexicon;
use crate::lexicon::shape::branches;

/// The most characters of the grammar that a message quotes in one piece.
const LONGEST_QUOTE: usize = 40;

pub struct Subject<'g> {
    pub grammar: &'g Grammar,
    pub sources: &'g Sources,
    pub nullable: Nullable,
    pub lexis: Lexis<'g>,
    pub fuel: Fuel,
    /// Every symbol of every rule, each before those inside it.
    pub symbols: Vec<Symbol<'g>>,
    /// By `RuleId`, the rules that it names.
    pub calls: Vec<Vec<usize>>,
    /// By `RuleId`, whether it is `ordered` or can lie inside a match of a rule that is.
    under_policy: Vec<bool>,
}

/// A symbol, and what it stands in.
#[derive(Clone, Copy)]
pub struct Symbol<'g> {
    pub rule: RuleId,
    pub alternative: &'g Alternative,
    pub expr: &'g Expr,
}

impl Symbol<'_> {
    /// For a warning at `expr`, which is this symbol or one inside it.
    pub fn site(&self, expr: &Expr) -> Site {
        Site { at: expr.location, within: self.alternative.location }
    }
}

impl<'g> Subject<'g> {
    pub fn new(grammar: &'g Grammar, sources: &'g Sources, lexicon: &'g Lexicon) -> Self {
        let (mut symbols, mut calls) = (Vec::new(), vec![Vec::new(); grammar.rules.len()]);
        for (index, rule) in grammar.rules.iter().enumerate() {
            for alternative in &rule.alternatives {
                alternative.body.visit(&mut |expr| {
                    symbols.push(Symbol { rule: RuleId::new(index), alternative, expr });
                    if let ExprKind::Rule(callee) = expr.kind {
                        calls[index].push(callee.index());
                    }
                });
            }
        }
        let mut under_policy: Vec<_> = grammar.rules.iter().map(|rule| rule.ordered).collect();
        spread(&mut under_policy, &calls);
        let (nullable, lexis) = (Nullable::of(grammar), Lexis::new(grammar, lexicon));
        Self { grammar, sources, nullable, lexis, fuel: Fuel::new(), symbols, calls, under_policy }
    }

    /// Whether nothing picks one of the rule's trees.
    pub fn keeps_all_trees(&self, rule: RuleId) -> bool {
        !self.under_policy[rule.index()]
    }

    pub fn rules(&self) -> impl Iterator<Item = (RuleId, &'g Rule)> + use<'g> {
        self.grammar.rules.iter().enumerate().map(|(index, rule)| (RuleId::new(index), rule))
    }

    pub fn tokens(&self) -> impl Iterator<Item = (TokenId, &'g Token)> + use<'g> {
        self.grammar.tokens.iter().enumerate().map(|(index, token)| (TokenId::new(index), token))
    }

    pub fn rule(&self, rule: RuleId) -> &'g Rule {
        &self.grammar.rules[rule.index()]
    }

    pub fn token(&self, token: TokenId) -> &'g Token {
        &self.grammar.tokens[token.index()]
    }

    /// The text of a token that is one literal, in its own letter case only.
    pub fn literal(&self, token: TokenId) -> Option<&'g [u8]> {
        match branches(&self.token(token).pattern)[..] {
            [Pattern::Literal { bytes, case: Case::Exact }] => Some(bytes),
            _ => None,
        }
    }

    pub fn skip(&self, skip: SkipId) -> &'g Skip {
        &self.grammar.skips[skip.index()]
    }

    pub fn skips_nothing(&self, skip: SkipId) -> bool {
        self.skip(skip).tokens.is_empty() && self.skip(skip).rules.is_empty()
    }

    /// The grammar's text, on one line and in backticks.
    pub fn quote(&self, location: Location) -> String {
        quote(self.sources.text(location))
    }

    /// A token's name, or how its literal or regex was written.
    pub fn quote_token(&self, token: TokenId) -> String {
        let Token { name, pattern, .. } = self.token(token);
        // The tokens for line breaks are made together, and share one location.
        if let Pattern::Line(_) = pattern { quote(&name.text) } else { self.quote(name.location) }
    }
}

/// A text that a token matches, as a literal in backticks.
pub fn quote_text(text: &[u8]) -> String {
    match str::from_utf8(text) {
        Ok(text) => quote(&format!("{text:?}")),
        Err(_) => quote(&format!("b\"{}\"", text.escape_ascii())),
    }
}

fn quote(text: &str) -> String {
    let shown: String = text.chars().take_while(|c| !c.is_control()).take(LONGEST_QUOTE).collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "…" } else { "" })
}
