//! Runs rules that start alike in one frame, and says which of them matched only at their ends.
//!
//! A rule's *corner* is a rule that it starts with. Both have the same start, and events are postfix, so the two can
//! share a frame: the corner's `Reduce` closes all that the frame has logged, and the rule goes on from there.
//! Their automata are then merged, as an LR parser's items are. That settles a start shared across rules, and left
//! recursion through other rules. Calls that start alike further inside a rule become one call with several exits.
//!
//! This is generalized left-corner parsing (Nederhof, 1993), used only where one token does not tell rules apart.

mod facts;
mod frame;
mod merge;
mod tables;

use gll_runtime::automaton::InstanceId;

use super::graph::{Graph, Machine};
use crate::collections::IndexSet;
use crate::lexicon::Lexicon;
use facts::Facts;
use frame::Frame;
use merge::Merger;
pub(super) use tables::CornerTables;

/// The edges that all merged machines together may have, for a grammar that had so many.
fn budget(edges: usize) -> usize {
    (2_000 + 6 * edges).min(100_000)
}

pub(super) fn merge_rules_that_start_alike(graph: &mut Graph, lexicon: &Lexicon) {
    let facts = Facts::of(&graph.instances, lexicon);
    let edges = graph.instances.iter().flat_map(|machine| &machine.states).map(|state| state.edges.len()).sum();
    let mut merger = Merger { facts: &facts, teams: IndexSet::default(), budget: budget(edges) };
    let count = graph.instances.len();
    let (mut merged, mut is_seen, mut is_corner) = (Vec::new(), vec![false; count], vec![false; count]);
    for entry in graph.entries.iter().chain(graph.skip_rules.iter().map(|(_, entry)| entry)) {
        // A rule that runs inside others is rarely parsed alone, so it is left small. Not one on a left-recursive cycle:
        // it would call the rule that it runs in, whose loop would then have to ask the stack at each turn.
        let is_left_small = |callee: usize| is_corner[callee] && !facts.is_on_a_cycle(InstanceId::new(callee));
        let mut pending = vec![entry.index()];
        pending.retain(|&entry| !used(&graph.instances[entry]).any(is_left_small));
        while let Some(instance) = pending.pop() {
            is_seen.resize(count + merger.teams.len(), false);
            if std::mem::replace(&mut is_seen[instance], true) {
                continue;
            }
            let machine = match instance.checked_sub(count) {
                Some(team) => Some(merger.team(team)),
                None => merger.alone(InstanceId::new(instance)),
            };
            let Some((machine, frame)): Option<(Machine, Frame)> = machine else {
                pending.extend(used(&graph.instances[instance]));
                continue;
            };
            frame.instances().for_each(|corner| is_corner[corner.index()] = true);
            pending.extend(used(&machine));
            merged.push((instance, machine));
        }
    }
    // A team that only an abandoned machine asked for is never called, and any machine will do for it.
    let (teams, Some(filler)) = (merger.teams.len(), graph.instances.first()) else { return };
    let (rule, kind) = (filler.rule, filler.kind);
    graph.instances.resize_with(count + teams, || Machine::new(rule, kind, vec![Default::default()]));
    merged.into_iter().for_each(|(instance, machine)| graph.instances[instance] = machine);
}

fn used(machine: &Machine) -> impl Iterator<Item = usize> {
    machine.states.iter().flat_map(|state| &state.edges).filter_map(|edge| Some(edge.action.instance()?.index()))
}
