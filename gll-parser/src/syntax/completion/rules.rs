//! The rules that a token would be part of.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use gll_runtime::Slice;
use gll_runtime::automaton::{Corner, SlotId};
use gll_runtime::driver::{Driver, GssId, Want};
use gll_runtime::ids::RuleId;
use gll_runtime::names::{Names, RuleKind};

use crate::collections::HashSet;

/// The named rules on the stacks of `wants`, each once, the innermost first.
pub(super) fn around(driver: &mut Driver<'_>, names: &Names, wants: &[Want]) -> Vec<RuleId> {
    let automaton = driver.automaton();
    // A slot that serves one rule is as a corner whose only parent is its callers.
    let corners = |call: GssId, slot: SlotId| {
        let facts = automaton.slot(slot);
        let alone = facts.corners.is_empty().then_some(Corner::Rule(facts.rule, Slice::default()));
        automaton.corners(facts.corners).chain(alone).map(move |corner| (call, corner))
    };
    let mut pending: VecDeque<_> = wants.iter().flat_map(|want| corners(want.gss, want.slot)).collect();
    let (mut rules, mut seen, mut named) = (Vec::new(), HashSet::default(), HashSet::default());
    while let Some((call, corner)) = pending.pop_front().filter(|_| driver.spend(1)) {
        match corner {
            _ if !seen.insert((call, corner)) => {}
            Corner::Rule(rule, parents) => {
                if names.rules[rule.index()].kind == RuleKind::Named && named.insert(rule) {
                    rules.push(rule);
                }
                let callers = parents.is_empty().then_some(Corner::Exit(0));
                pending.extend(automaton.corners(parents).chain(callers).map(|parent| (call, parent)));
            }
            Corner::Exit(exit) => {
                let callers = driver.callers(call).filter(|caller| caller.gss != GssId::ROOT);
                pending.extend(callers.flat_map(|caller| corners(caller.gss, caller.slot.by(exit))));
            }
        }
    }
    rules
}
