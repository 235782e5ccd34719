//! Numbers the slots: one for each edge, and one for each state that has a choice of edges.

use gll_runtime::automaton::{Cursor, InstanceId, SlotId};
use gll_runtime::engine::Call;
use gll_runtime::sort::Arrange;

use super::code::{Code, Instance, Matcher, Op, Slot};
use super::graph::{self, Action, Edge, Graph, Kind, Machine};
use super::{digraph, heat};
use crate::analysis::Components;

pub(super) fn lay_out(graph: &Graph) -> Code {
    let (order, hot) = instance_order(graph);
    let mut layout = Layout {
        ids: vec![InstanceId(0); graph.instances.len()],
        slots: vec![Vec::new(); graph.instances.len()],
        cycles: cycles_without_text(graph),
        graph,
    };
    let states: Vec<_> = order.iter().map(|&instance| state_order(&graph.instances[instance])).collect();
    let mut count = 0;
    for (id, (&instance, states)) in order.iter().zip(&states).enumerate() {
        let machine = &graph.instances[instance];
        layout.ids[instance] = InstanceId::new(id);
        layout.slots[instance] = vec![SlotId::STOP; machine.states.len()];
        for &state in states {
            layout.slots[instance][state] = SlotId::new(count);
            count += size(&machine.states[state]);
        }
    }

    let (mut slots, mut instances) = (Vec::new(), Vec::new());
    for (&index, states) in order.iter().zip(&states) {
        let machine @ Machine { rule, kind, exits, exclusive_gates, corners, .. } = &graph.instances[index];
        let (instance, start) = (layout.ids[index], SlotId::new(slots.len()));
        let (exclusive_gates, corners) = (exclusive_gates.clone(), corners.clone());
        let mut actions = machine.states.iter().flat_map(|state| &state.edges).map(|edge| &edge.action);
        let is_filtered =
            actions.any(|action| matches!(action, Action::Except(_) | Action::Longest(_) | Action::Leap(_)));
        instances.push(Instance {
            is_filtered,
            rule: *rule,
            start,
            kind: *kind,
            exclusive_gates,
            exits: *exits,
            corners,
        });
        for &state in states {
            let state @ graph::State { leading, edges } = &machine.states[state];
            let cursor = if *leading { Cursor::AtStart } else { Cursor::Unused };
            if branches(state) {
                let op = Op::Branch((1..=edges.len()).map(|offset| SlotId::new(slots.len() + offset)).collect());
                slots.push(Slot { op, instance, cursor, distances: state.distances(), corners: corners_of(state) });
            }
            for edge in edges {
                let (distances, corners) = match &machine.states[edge.to] {
                    target if edge.action == Action::Jump => (target.distances(), corners_of(target)),
                    _ => (edge.distances, edge.corners.clone()),
                };
                slots.push(Slot { op: layout.op(index, *leading, edge), instance, cursor, distances, corners });
            }
        }
    }
    let entries = graph.entries.iter().map(|&entry| layout.start(entry)).collect();
    let skip_rules = graph.skip_rules.iter().map(|&(skip, entry)| (skip, layout.start(entry))).collect();
    Code { slots, instances, hot, entries, skip_rules }
}

fn size(state: &graph::State) -> usize {
    state.edges.len() + usize::from(branches(state))
}

fn branches(state: &graph::State) -> bool {
    state.edges.len() != 1 && !state.is_switch()
}

fn corners_of(state: &graph::State) -> Vec<usize> {
    let mut corners: Vec<_> = state.edges.iter().flat_map(|edge| &edge.corners).copied().collect();
    corners.arrange();
    corners.dedup();
    corners
}

struct Layout<'g> {
    graph: &'g Graph,
    /// The new id of each instance.
    ids: Vec<InstanceId>,
    /// The slot of each state of each instance.
    slots: Vec<Vec<SlotId>>,
    cycles: Components,
}

impl Layout<'_> {
    fn start(&self, instance: InstanceId) -> SlotId {
        self.slots[instance.index()][Machine::START]
    }

    fn op(&self, instance: usize, leading: bool, edge: &Edge) -> Op {
        let next = self.slots[instance][edge.to];
        let matcher = |matcher: &graph::Matcher| match matcher {
            graph::Matcher::Tokens(tokens) => Matcher::Tokens(tokens.clone()),
            graph::Matcher::Entry(entry) => Matcher::Rule(self.start(*entry)),
            graph::Matcher::Empty(token, field) => Matcher::Empty(*token, *field),
            graph::Matcher::Remaining => Matcher::Remaining,
        };
        match edge.action {
            Action::Token(token, gap) => Op::Token { token, gap, next },
            Action::Call(call) => Op::Call {
                call: Call { instance: self.ids[call.instance.index()], ..call },
                start: self.start(call.instance),
                shared: self.needs_sharing(instance, leading, call.instance.index()),
                next,
            },
            Action::Recall(token, field, gap) => Op::Recall { token, field, gap, next },
            Action::Enter(scope) => Op::Enter { scope, next },
            Action::Leave(scope) => Op::Leave { scope, next },
            Action::Mark(mark) => Op::Mark { mark, next },
            Action::Reduce(reduce) => Op::Reduce { reduce, next },
            Action::Admit(gate) => Op::Admit { gate, next },
            Action::Relay(relay) => Op::Relay { relay, next },
            Action::Look { matcher: ref probe, gap, wanted } => Op::Look { matcher: matcher(probe), gap, wanted, next },
            Action::Except(ref probe) => Op::Except { matcher: matcher(probe), next },
            Action::Longest(entry) => Op::Longest { entry: self.start(entry), next },
            Action::Leap(entry) => {
                Op::Leap { entry: self.start(entry), done: self.slots[instance][Machine::DONE], next }
            }
            Action::Jump => Op::Jump(next),
            Action::Pop(exit) => Op::Pop(exit),
            Action::Accept => Op::Accept,
        }
    }

    /// On the plain stack left recursion would never end, and empty rules that
    /// call each other could take time exponential in the grammar.
    fn needs_sharing(&self, caller: usize, leading: bool, callee: usize) -> bool {
        let instances = &self.graph.instances;
        if instances[caller].kind == Kind::Empty {
            calls(&instances[callee], |_| true).next().is_some()
        } else {
            leading && self.cycles.together(caller, callee)
        }
    }
}

/// The callees in those states of `machine` that `filter` picks.
fn calls(machine: &Machine, filter: fn(&graph::State) -> bool) -> impl Iterator<Item = usize> {
    let edges = machine.states.iter().filter(move |state| filter(state)).flat_map(|state| &state.edges);
    edges.filter_map(|edge| if let Action::Call(call) = edge.action { Some(call.instance.index()) } else { None })
}

/// The groups of instances that are mutually left-recursive.
fn cycles_without_text(graph: &Graph) -> Components {
    let edges: Vec<_> = graph.instances.iter().map(|machine| calls(machine, |state| state.leading).collect()).collect();
    Components::of(&edges)
}

/// The instances that a parse can reach, and how many slots the hot ones have.
/// Those come first. Within each kind, callers come before callees, and last the entries.
fn instance_order(graph: &Graph) -> (Vec<usize>, usize) {
    let used = |machine: &Machine| {
        let states = state_order(machine).into_iter().map(|state| &machine.states[state]);
        states.flat_map(|state| &state.edges).filter_map(|edge| Some(edge.action.instance()?.index())).collect()
    };
    let edges: Vec<_> = graph.instances.iter().map(used).collect();
    let roots = graph.entries.iter().chain(graph.skip_rules.iter().map(|(_, entry)| entry));
    let roots: Vec<_> = roots.map(|root| root.index()).collect();
    let mut order = digraph::postorder(&edges, roots.iter().copied());
    order.reverse();
    let mut sizes = vec![0; edges.len()];
    for &instance in &order {
        let machine = &graph.instances[instance];
        sizes[instance] = state_order(machine).into_iter().map(|state| size(&machine.states[state])).sum();
    }
    let is_hot = heat::hot_instances(&sizes, &edges, &roots);
    order.arrange_by_key(|&instance| (!is_hot[instance], graph.instances[instance].kind == Kind::Entry));
    let hot = order.iter().filter(|&&instance| is_hot[instance]).map(|&instance| sizes[instance]).sum();
    (order, hot)
}

/// The states that can be reached, so ordered that only loops lead backwards.
fn state_order(machine: &Machine) -> Vec<usize> {
    let targets = |state: &graph::State| state.edges.iter().rev().map(|edge| edge.to).collect();
    let edges: Vec<_> = machine.states.iter().map(targets).collect();
    let mut order = digraph::postorder(&edges, [Machine::START]);
    order.reverse();
    order
}
