//! What merging needs to know of each instance.

use gll_runtime::automaton::InstanceId;
use gll_runtime::engine::Call;
use gll_runtime::precedence::{Levels, Relay};

use crate::analysis::Components;
use crate::bitset::BitSet;
use crate::lexicon::Lexicon;
use crate::plan::digraph;
use crate::plan::graph::{Action, Edge, Kind, Machine};

pub(super) struct Facts<'g> {
    pub machines: &'g [Machine],
    /// By token, the classes that hold it.
    pub token_classes: Vec<BitSet>,
    /// By instance, the classes that it can start with.
    pub first: Vec<BitSet>,
    /// A corner comes before the instances that start with it.
    pub order: Components,
    /// By instance, the lanes of its limit that it reads or hands on.
    pub lanes: Vec<Levels>,
    /// Those that can take more than one token. A scout sees past the others.
    is_long: BitSet,
    /// By instance, whether it does something with its frame as a whole, or would go round in a shared one for ever.
    needs_own_frame: Vec<bool>,
}

impl<'g> Facts<'g> {
    pub fn of(machines: &'g [Machine], lexicon: &Lexicon) -> Self {
        let none = BitSet::new(lexicon.classes.len());
        let as_set = |classes: Vec<usize>| {
            let mut set = none.clone();
            set.extend(classes);
            set
        };
        let token_classes: Vec<_> = lexicon.classes_by_token().into_iter().map(as_set).collect();
        let mut first = vec![none; machines.len()];
        let (mut leading, mut long) = (vec![Vec::new(); machines.len()], Vec::new());
        for (index, machine) in machines.iter().enumerate() {
            for (state, edge) in machine.states.iter().flat_map(|state| state.edges.iter().map(move |it| (state, it))) {
                match edge.action {
                    _ if !edge.action.takes_text() => {}
                    _ if !state.leading => long.push(index),
                    Action::Token(token, _) => _ = first[index].union(&token_classes[token.index()]),
                    _ => leading[index].extend(edge.action.instance().map(InstanceId::index)),
                }
            }
        }
        digraph::propagate(&mut first, &leading);
        Self {
            machines,
            token_classes,
            first,
            order: Components::of(&leading),
            lanes: machines.iter().map(lanes).collect(),
            is_long: digraph::reachable(&digraph::reversed(&leading), &long),
            needs_own_frame: machines
                .iter()
                .zip(cyclic(machines))
                .map(|(it, is_cyclic)| is_cyclic || uses_frame(it))
                .collect(),
        }
    }

    pub fn is_long(&self, instance: InstanceId) -> bool {
        self.is_long.contains(instance.index())
    }

    /// Whether `instance` is left-recursive through others.
    pub fn is_on_a_cycle(&self, instance: InstanceId) -> bool {
        self.order.members[self.order.component[instance.index()]].len() > 1
    }

    /// Whether it changes the context. Its caller may have to set that right as soon as it returns.
    pub fn has_own_context(&self, instance: InstanceId) -> bool {
        let start = &self.machines[instance.index()].states[Machine::START];
        start.edges.iter().any(|edge| matches!(edge.action, Action::Enter(_)))
    }

    /// Whether `instance` can take corners into its frame.
    pub fn can_host(&self, instance: InstanceId) -> bool {
        self.machines[instance.index()].kind == Kind::Solid && !self.needs_own_frame[instance.index()]
    }

    /// Whether it is worth running inside another's frame. An operator rule's returns are settled only in its own.
    pub fn can_be_corner(&self, instance: InstanceId) -> bool {
        self.can_host(instance)
            && !self.has_own_context(instance)
            && self.is_long(instance)
            && self.machines[instance.index()].exclusive_gates.is_empty()
    }
}

/// The call, if `edge` is one for text.
pub(super) fn solid_call(edge: &Edge) -> Option<Call> {
    if let Action::Call(call @ Call { empty: false, .. }) = edge.action { Some(call) } else { None }
}

fn lanes(machine: &Machine) -> Levels {
    let used = machine.states.iter().flat_map(|state| &state.edges).map(|edge| match edge.action {
        Action::Call(call) => call.limit.keep.0,
        Action::Admit(gate) | Action::Relay(Relay { gate, .. }) => Levels::FULL.0 & !gate.limit.0,
        _ => 0,
    });
    Levels(used.fold(0, |all, lanes| all | lanes)).lanes()
}

fn uses_frame(machine: &Machine) -> bool {
    machine
        .states
        .iter()
        .flat_map(|state| &state.edges)
        .any(|edge| matches!(edge.action, Action::Leap(_) | Action::Relay(_)))
}

/// By instance, whether it can be its own corner and take no more text.
fn cyclic(machines: &[Machine]) -> Vec<bool> {
    let units = |machine: &Machine| {
        let calls = machine.states[Machine::START].edges.iter().filter_map(|edge| Some((solid_call(edge)?, edge.to)));
        calls.filter(|&(_, to)| machine.can_end_without_text(to)).map(|(call, _)| call.instance.index()).collect()
    };
    let units: Vec<Vec<_>> = machines.iter().map(units).collect();
    let cycles = Components::of(&units);
    units.iter().enumerate().map(|(index, units)| units.iter().any(|&unit| cycles.together(index, unit))).collect()
}
