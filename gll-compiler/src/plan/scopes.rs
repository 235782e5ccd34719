//! Opens each instance that has a context of its own with `Enter`, and follows the calls of it with `Leave`.

use gll_runtime::context::Scope;

use super::graph::{Action, Edge, Graph, Kind, Machine, State};
use super::term::Rule;

pub(super) fn mark_scopes(graph: &mut Graph, rules: &[Rule]) {
    // An empty match has no gaps of its own, and no first token.
    let scope_of = |machine: &Machine| match (machine.kind, rules[machine.rule.index()].scope) {
        (Kind::Entry, _) => None,
        (Kind::Empty, scope) => scope.filter(|scope| !scope.moves_the_cursor()),
        (Kind::Solid, scope) => scope,
    };
    let scopes: Vec<_> = graph.instances.iter().map(scope_of).collect();
    for (machine, &own) in graph.instances.iter_mut().zip(&scopes) {
        for state in 0..machine.states.len() {
            for index in 0..machine.states[state].edges.len() {
                let (new_state, edge) = (machine.states.len(), &mut machine.states[state].edges[index]);
                if let Action::Call(call) = edge.action
                    && let Some(scope) = scopes[call.instance.index()].filter(|scope| scope.moves_the_cursor())
                    && (scope == Scope::Block || Some(scope) != own)
                {
                    let leave = Edge::new(Action::Leave(scope), std::mem::replace(&mut edge.to, new_state));
                    machine.states.push(State { leading: false, edges: vec![leave] });
                }
            }
        }
        if let Some(scope) = own {
            let (leading, enter) = (machine.states[Machine::START].leading, Action::Enter(scope));
            let entrance = State { leading, edges: vec![Edge::new(enter, machine.states.len())] };
            let start = std::mem::replace(&mut machine.states[Machine::START], entrance);
            machine.states.push(start);
        }
    }
}
