//! Warnings about grammars that are sound, but probably not what was meant.

mod names;

use gll_runtime::ids::RuleId;
use gll_runtime::names::TokenKind;

pub use self::names::Lint;
use crate::diagnostic::{Diagnostic, Diagnostics, Location};
use crate::grammar::{Associativity, Expr, ExprKind, Grammar};
use crate::lexicon::Lexicon;
use crate::{Sources, analysis};

/// Something that a grammar probably does not mean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// Its kind.
    pub lint: Lint,
    /// Where it is, what happens there, and the cure.
    pub diagnostic: Diagnostic,
}

/// The warnings for a grammar that has passed every check, in the order of its text.
pub fn warnings(grammar: &Grammar, _: &Sources, _: &Lexicon) -> Vec<Warning> {
    find(grammar)
}

/// The warnings without their kinds.
pub fn lint(grammar: &Grammar) -> Vec<Diagnostic> {
    find(grammar).into_iter().map(|warning| warning.diagnostic).collect()
}

fn find(grammar: &Grammar) -> Vec<Warning> {
    let mut warnings = Vec::new();
    let mut run = |lint, pass: fn(&Grammar, &mut Diagnostics)| {
        let mut found = Diagnostics::default();
        pass(grammar, &mut found);
        warnings.extend(found.finish().into_iter().map(|diagnostic| Warning { lint, diagnostic }));
    };
    run(Lint::NoRules, no_rules);
    run(Lint::UnusedToken, unused_tokens);
    run(Lint::Cycle, cycles);
    run(Lint::NoAssociativity, unmarked_operators);
    warnings.sort_by_key(|warning| warning.diagnostic.location);
    warnings
}

fn no_rules(grammar: &Grammar, warnings: &mut Diagnostics) {
    if grammar.rules.is_empty() {
        warnings.report(Location::default(), "the grammar has no rules", "add one: `Name = symbols;`");
    }
}

fn unused_tokens(grammar: &Grammar, warnings: &mut Diagnostics) {
    // A `#[word]` token shapes the keywords even if no rule names it.
    let mut used: Vec<_> = grammar.tokens.iter().map(|it| it.kind != TokenKind::Named || it.word.is_some()).collect();
    for token in grammar.skips.iter().flat_map(|skip| &skip.tokens) {
        used[token.index()] = true;
    }
    for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
        alternative.body.visit(&mut |expr| {
            if let ExprKind::Token(token) = expr.kind {
                used[token.index()] = true;
            }
        });
    }
    let named = || grammar.tokens.iter().zip(&used).filter(|(token, _)| token.kind == TokenKind::Named);
    for (token, _) in named().filter(|&(_, &used)| !used) {
        // Where another token names this one, its pattern has been written out.
        let is_part = named().any(|(other, &used)| used && other.pattern.any(&|part| *part == token.pattern));
        if !is_part {
            let message = format!("the token `{}` is never used", token.name.text);
            warnings.report(token.name.location, message, "use it in a rule or in `skip`, or remove it");
        }
    }
}

fn cycles(grammar: &Grammar, warnings: &mut Diagnostics) {
    for (rule, next) in analysis::cycles(grammar) {
        let name = &grammar.rules[rule].name;
        let through =
            if next == rule { String::new() } else { format!(" through `{}`", grammar.rules[next].name.text) };
        let message = format!("`{}` can derive itself{through} over the same text", name.text);
        warnings.report(name.location, message, "such text has infinitely many trees: make the cycle take a token");
    }
}

fn unmarked_operators(grammar: &Grammar, warnings: &mut Diagnostics) {
    for (index, rule) in grammar.rules.iter().enumerate() {
        let is_operand = |expr: &Expr| matches!(expr.kind, ExprKind::Rule(used) if used == RuleId::new(index));
        for alternative in &rule.alternatives {
            if let ExprKind::Sequence(parts) = &alternative.body.kind
                && let [first, .., last] = &parts[..]
                && is_operand(&first.expr)
                && is_operand(&last.expr)
                && rule.levels[alternative.level] == Associativity::Unmarked
            {
                let message = "this binary operator has no associativity, so a chain of it is ambiguous";
                let help = "put it in a level that opens with `left`, `right` or `none`, as in `> left …`";
                warnings.report(alternative.location, message, help);
            }
        }
    }
}
