//! Which grammars are compiled with their ways in the order of the policy, so that they can be parsed depth first.
//!
//! That suits rules over characters. They are ambiguous at nearly every letter, and a wrong way fails within a word or
//! two. Rules over tokens share long starts, which a depth-first parse would read again for each alternative.

use super::term::{Rule, Term, TermKind};
use crate::analysis::Components;
use crate::grammar::{Associativity, Grammar, Skip};

pub(super) fn suits(rules: &[Rule], grammar: &Grammar) -> bool {
    let is_plain = |rule: &Rule| {
        let is_filtered = rule.filter.is_some() || rule.alts.iter().any(|alt| alt.body.any(&is_lookahead));
        // The empty match of such a rule has no fixed place in its order.
        !(rule.nullable && is_filtered) && rule.alts.iter().all(|alt| alt.chain == alt.id && !alt.body.any(&is_padded))
    };
    grammar.optimize
        && grammar.rules.iter().all(|rule| rule.ordered && rule.levels == [Associativity::Unmarked])
        && grammar.skips.iter().all(|skip| *skip == Skip::default())
        && rules.iter().all(is_plain)
        && !is_left_recursive(rules)
}

fn is_lookahead(term: &Term) -> bool {
    matches!(term.kind, TermKind::Look { .. })
}

/// Whether it is a list that may end in empty items, whose ways are not in the order of its item's.
fn is_padded(term: &Term) -> bool {
    matches!(&term.kind, TermKind::List(list) if list.min > 0 && list.item.nullable && list.separator.is_none())
}

fn is_left_recursive(rules: &[Rule]) -> bool {
    let corners = |rule: &Rule| {
        let mut found = Vec::new();
        rule.alts.iter().for_each(|alt| alt.body.edge_rules(false, &mut found));
        found.into_iter().map(|rule| rule.index()).collect()
    };
    let corners: Vec<Vec<_>> = rules.iter().map(corners).collect();
    let cycles = Components::of(&corners);
    corners.iter().enumerate().any(|(rule, corners)| corners.iter().any(|&corner| cycles.together(rule, corner)))
}
