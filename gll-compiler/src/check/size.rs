//! Nesting, precedence levels and repetition counts stay within their bounds.

use crate::bounds::{MAX_LEVELS, MAX_NESTING, MAX_REPETITION, too_deep};
use crate::diagnostic::{Diagnostics, Location, Reported};
use crate::grammar::{Expr, ExprKind, Grammar, Pattern};

pub fn check_nesting(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Result<(), Reported> {
    let mut outcome = Ok(());
    for rule in &grammar.rules {
        for alternative in rule.alternatives.iter().filter(|it| is_deeper_than(&it.body, MAX_NESTING)) {
            let mut mistake = too_deep(alternative.location);
            mistake.message = format!("`{}` nests more than {MAX_NESTING} levels deep", rule.name.text);
            outcome = Err(diagnostics.push(mistake));
        }
    }
    for token in grammar.tokens.iter().filter(|token| token.pattern.is_deeper_than(MAX_NESTING)) {
        outcome = Err(diagnostics.push(too_deep(token.name.location)));
    }
    outcome
}

fn is_deeper_than(expr: &Expr, levels: usize) -> bool {
    levels == 0 || expr.children().into_iter().any(|child| is_deeper_than(child, levels - 1))
}

pub fn check_levels(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for rule in grammar.rules.iter().filter(|rule| rule.levels.len() > MAX_LEVELS) {
        let (name, levels) = (&rule.name.text, rule.levels.len());
        let message = format!("`{name}` has {levels} precedence levels, and a rule can have {MAX_LEVELS}");
        diagnostics.report(rule.name.location, message, "move the tightest levels to a rule of their own");
    }
}

pub fn check_counts(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
        check_expr_counts(&alternative.body, 1, diagnostics);
    }
    for token in grammar.tokens.iter().filter(|token| copies(&token.pattern) > MAX_REPETITION) {
        too_many(token.name.location, diagnostics);
    }
}

/// `outer` is the product of the counts around `expr`.
fn check_expr_counts(expr: &Expr, outer: u32, diagnostics: &mut Diagnostics) {
    let copies = match &expr.kind {
        ExprKind::List(list) if list.max.is_some_and(|max| max < list.min) => {
            let help = "make the greatest count at least the least";
            diagnostics.report(expr.location, "no number of items fits the counts of this repetition", help);
            outer
        }
        ExprKind::List(list) => outer.saturating_mul(count(list.min, list.max)),
        _ => outer,
    };
    if copies > MAX_REPETITION {
        return too_many(expr.location, diagnostics);
    }
    for child in expr.children() {
        check_expr_counts(child, copies, diagnostics);
    }
}

/// The greatest product of the counts of repetitions inside one another.
fn copies(pattern: &Pattern) -> u32 {
    let inner = pattern.children().into_iter().map(copies).max().unwrap_or(1);
    match pattern {
        Pattern::Repeat { min, max, .. } => inner.saturating_mul(count(*min, *max)),
        _ => inner,
    }
}

/// How often the item of a repetition is written out.
fn count(min: u32, max: Option<u32>) -> u32 {
    max.unwrap_or(min).max(1)
}

fn too_many(location: Location, diagnostics: &mut Diagnostics) {
    let help = "repeat with `*` or `+`, and count the items afterwards; counts inside one another multiply";
    diagnostics.report(location, format!("this counts to more than {MAX_REPETITION} items"), help);
}
