//! The rules that can derive themselves over the same text.

use gll_runtime::sort::Arrange;

use super::{Components, Nullable};
use crate::diagnostic::Location;
use crate::grammar::{Expr, ExprKind, Grammar, Manner};

/// A use of a rule that can match all the text of its user.
struct SoleUse {
    rule: usize,
    /// The words around it, outermost first, and where each stands.
    manners: Vec<(Manner, Location)>,
}

/// For each group of rules that derive one another, the index of the first and of the next on its way round.
pub(crate) fn cycles(grammar: &Grammar) -> Vec<(usize, usize)> {
    let edges = edges(&sole_uses(grammar));
    let components = Components::of(&edges);
    let step = |rule: usize| Some((rule, *edges[rule].iter().find(|&&next| components.together(rule, next))?));
    components.members.iter().filter_map(|members| step(members[0])).collect()
}

/// Each `enclosed` or `block`, whichever `manner` is, that a cycle passes through.
pub(crate) fn manners_on_cycles(grammar: &Grammar, manner: Manner) -> Vec<Location> {
    let outermost = |used: SoleUse| Some(used.manners.iter().find(|it| it.0 == manner)?.1);
    uses_on_cycles(grammar).into_iter().filter_map(outermost).collect()
}

/// The rules that can derive themselves over the same text, sorted.
pub(crate) fn rules_on_cycles(grammar: &Grammar) -> Vec<usize> {
    let mut rules: Vec<_> = uses_on_cycles(grammar).iter().map(|used| used.rule).collect();
    rules.arrange();
    rules.dedup();
    rules
}

fn uses_on_cycles(grammar: &Grammar) -> Vec<SoleUse> {
    let uses = sole_uses(grammar);
    let components = Components::of(&edges(&uses));
    let all = uses.into_iter().enumerate().flat_map(|(user, uses)| uses.into_iter().map(move |used| (user, used)));
    all.filter(|(user, used)| components.together(*user, used.rule)).map(|(_, used)| used).collect()
}

/// By rule.
fn sole_uses(grammar: &Grammar) -> Vec<Vec<SoleUse>> {
    let nullable = Nullable::of(grammar);
    let of_rule = grammar.rules.iter().map(|rule| {
        let mut found = Vec::new();
        rule.alternatives.iter().for_each(|alternative| sole_rules(&alternative.body, &[], &nullable, &mut found));
        found
    });
    of_rule.collect()
}

fn edges(uses: &[Vec<SoleUse>]) -> Vec<Vec<usize>> {
    uses.iter().map(|uses| uses.iter().map(|used| used.rule).collect()).collect()
}

/// Adds to `found` the rules that can match all the text that `expr` does.
fn sole_rules(expr: &Expr, outer: &[(Manner, Location)], nullable: &Nullable, found: &mut Vec<SoleUse>) {
    let manners: Vec<_> = outer.iter().copied().chain(expr.manner.map(|manner| (manner, expr.location))).collect();
    let candidates = match &expr.kind {
        ExprKind::Rule(rule) => return found.push(SoleUse { rule: rule.index(), manners }),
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
        sole_rules(candidate, &manners, nullable, found);
    }
}
