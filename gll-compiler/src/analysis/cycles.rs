//! The rules that can derive themselves over the same text.

use super::{Components, Nullable};
use crate::diagnostic::Location;
use crate::grammar::{Expr, ExprKind, Grammar, Manner};

/// A use of a rule that can match all the text of its user.
struct SoleUse {
    rule: usize,
    /// The `enclosed` around it.
    enclosure: Option<Location>,
}

/// For each group of rules that derive one another, the index of the first and of the next on its way round.
pub(crate) fn cycles(grammar: &Grammar) -> Vec<(usize, usize)> {
    let edges = edges(&sole_uses(grammar));
    let components = Components::of(&edges);
    let step = |rule: usize| Some((rule, *edges[rule].iter().find(|&&next| components.together(rule, next))?));
    components.members.iter().filter_map(|members| step(members[0])).collect()
}

/// Each `enclosed` that a cycle passes through.
pub(crate) fn enclosures_on_cycles(grammar: &Grammar) -> Vec<Location> {
    let uses = sole_uses(grammar);
    let components = Components::of(&edges(&uses));
    let all = uses.iter().enumerate().flat_map(|(user, uses)| uses.iter().map(move |used| (user, used)));
    all.filter(|(user, used)| components.together(*user, used.rule)).filter_map(|(_, used)| used.enclosure).collect()
}

/// By rule.
fn sole_uses(grammar: &Grammar) -> Vec<Vec<SoleUse>> {
    let nullable = Nullable::of(grammar);
    let of_rule = grammar.rules.iter().map(|rule| {
        let mut found = Vec::new();
        rule.alternatives.iter().for_each(|alternative| sole_rules(&alternative.body, None, &nullable, &mut found));
        found
    });
    of_rule.collect()
}

fn edges(uses: &[Vec<SoleUse>]) -> Vec<Vec<usize>> {
    uses.iter().map(|uses| uses.iter().map(|used| used.rule).collect()).collect()
}

/// Adds to `found` the rules that can match all the text that `expr` does.
fn sole_rules(expr: &Expr, enclosure: Option<Location>, nullable: &Nullable, found: &mut Vec<SoleUse>) {
    let enclosure = enclosure.or((expr.manner == Some(Manner::Enclosed)).then_some(expr.location));
    let candidates = match &expr.kind {
        ExprKind::Rule(rule) => return found.push(SoleUse { rule: rule.index(), enclosure }),
        ExprKind::Token(_)
        | ExprKind::Recall(..)
        | ExprKind::After(_)
        | ExprKind::FollowedBy(_)
        | ExprKind::NotFollowedBy(_) => return,
        ExprKind::Sequence(_) => {
            let solid: Vec<_> = expr.children().into_iter().filter(|part| !nullable.expr(part)).collect();
            match solid.len() {
                0 => expr.children(),
                1 => solid,
                _ => return,
            }
        }
        ExprKind::List(list) if nullable.expr(&list.item) => expr.children(),
        ExprKind::List(list) if list.min > 1 => return,
        ExprKind::List(list) => vec![&list.item],
        ExprKind::Except(kept, _) => vec![&**kept],
        ExprKind::Choice(_) | ExprKind::Optional(_) | ExprKind::Longest(_) | ExprKind::Text(_) => expr.children(),
    };
    for candidate in candidates {
        sole_rules(candidate, enclosure, nullable, found);
    }
}
