//! Runs direct left recursion as a loop: `A = A x | y` as `A = y x*`, with a `Reduce` after each turn.
//!
//! For an operator rule this is precedence climbing.

use gll_runtime::automaton::InstanceId;

use super::graph::{Action, Edge, Graph, Kind, Machine};

pub(super) fn turn_left_recursion_into_loops(graph: &mut Graph) {
    for (index, machine) in graph.instances.iter_mut().enumerate().filter(|(_, machine)| machine.kind == Kind::Solid) {
        let starts = std::mem::take(&mut machine.states[Machine::START].edges);
        let (recursive, others): (Vec<_>, _) = starts.into_iter().partition(|edge| {
            // A turn that takes no text would make the plain stack loop forever.
            matches!(edge.action, Action::Call(call) if call.instance == InstanceId::new(index))
                && !can_end_without_text(machine, edge.to)
        });
        machine.states[Machine::START].edges = others;
        let turns: Vec<Edge> = recursive.iter().flat_map(|edge| machine.states[edge.to].edges.clone()).collect();
        machine.states[Machine::DONE].edges.splice(0..0, turns);
    }
}

fn can_end_without_text(machine: &Machine, from: usize) -> bool {
    let mut seen = vec![false; machine.states.len()];
    let mut stack = vec![from];
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut seen[state], true) {
            let edges = machine.states[state].edges.iter();
            stack.extend(edges.filter(|edge| !edge.action.takes_text()).map(|edge| edge.to));
        }
    }
    seen[Machine::DONE]
}
