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
                && !machine.can_end_without_text(edge.to)
        });
        machine.states[Machine::START].edges = others;
        let turns: Vec<Edge> = recursive.iter().flat_map(|edge| machine.states[edge.to].edges.clone()).collect();
        machine.states[Machine::DONE].edges.splice(0..0, turns);
    }
}
