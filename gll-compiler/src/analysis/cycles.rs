//! The rules that can derive themselves over the same text.

use super::{Components, Nullable};
use crate::grammar::{Expr, ExprKind, Grammar};

/// For each group of rules that derive one another, the index of the first and of the next on its way round.
pub(crate) fn cycles(grammar: &Grammar) -> Vec<(usize, usize)> {
    let nullable = Nullable::of(grammar);
    let mut edges = vec![Vec::new(); grammar.rules.len()];
    for (rule, edges) in grammar.rules.iter().zip(&mut edges) {
        for alternative in &rule.alternatives {
            sole_rules(&alternative.body, &nullable, edges);
        }
    }
    let components = Components::of(&edges);
    let step = |rule: usize| Some((rule, *edges[rule].iter().find(|&&next| components.together(rule, next))?));
    components.members.iter().filter_map(|members| step(members[0])).collect()
}

/// Adds to `found` the rules that can match all the text that `expr` does.
fn sole_rules(expr: &Expr, nullable: &Nullable, found: &mut Vec<usize>) {
    let candidates = match &expr.kind {
        ExprKind::Rule(rule) => return found.push(rule.index()),
        ExprKind::Token(_) | ExprKind::FollowedBy(_) | ExprKind::NotFollowedBy(_) => return,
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
        sole_rules(candidate, nullable, found);
    }
}
