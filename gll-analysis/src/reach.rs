//! Which rules and alternatives may stand in the trees of a rule.

use gll_compiler::Grammar;
use gll_compiler::grammar::{Expr, ExprKind};
use gll_runtime::ids::RuleId;

use crate::written::AlternativeId;

/// The alternatives that may stand in a tree of `start`, sorted. Those that serve only filters or skipping do not.
pub fn reachable_alternatives(grammar: &Grammar, start: RuleId) -> Vec<AlternativeId> {
    let alternatives = |rule: RuleId| {
        (0..grammar.rules[rule.index()].alternatives.len()).map(move |index| AlternativeId { rule, index })
    };
    reachable_rules(grammar, start, |_| true).into_iter().flat_map(alternatives).collect()
}

/// The rules in trees of `start`, sorted, without looking inside those that are not `open`.
pub(crate) fn reachable_rules(grammar: &Grammar, start: RuleId, open: impl Fn(RuleId) -> bool) -> Vec<RuleId> {
    let (mut is_reached, mut pending) = (vec![false; grammar.rules.len()], vec![start]);
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut is_reached[rule.index()], true) && open(rule) {
            pending.extend(child_rules(grammar, rule));
        }
    }
    (0..is_reached.len()).filter(|&rule| is_reached[rule]).map(RuleId::new).collect()
}

/// The rules whose nodes may be children of those of `rule`.
pub(crate) fn child_rules(grammar: &Grammar, rule: RuleId) -> Vec<RuleId> {
    let mut pending: Vec<&Expr> = grammar.rules[rule.index()].alternatives.iter().map(|it| &it.body).collect();
    let mut rules = Vec::new();
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::Rule(rule) => rules.push(*rule),
            ExprKind::Except(kept, _) => pending.push(kept),
            ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_) => {}
            _ => pending.extend(expr.children()),
        }
    }
    rules
}
