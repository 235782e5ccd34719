//! Removes the edges that lead to no match, such as a call for text of a rule that is always empty.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::{Action, Distances, Edge, Graph, Machine};

const NEVER: u32 = Distances::NEVER;

/// Also gives each edge its distance.
pub(super) fn trim(graph: &mut Graph) {
    let distances = distances(graph);
    for (machine, own) in graph.instances.iter_mut().zip(&distances) {
        for state in &mut machine.states {
            state.edges.iter_mut().for_each(|edge| edge.distances = Distances::to(0, through(edge, own, &distances)));
            state.edges.retain(|edge| edge.distances != Distances::NOWHERE);
        }
    }
}

/// Knuth's generalisation of Dijkstra's algorithm to grammars.
fn distances(graph: &Graph) -> Vec<Vec<u32>> {
    let mut distances: Vec<_> = graph.instances.iter().map(|machine| vec![NEVER; machine.states.len()]).collect();
    // By instance and state, the edges whose distance depends on it.
    let mut users: Vec<_> = graph.instances.iter().map(|machine| vec![Vec::new(); machine.states.len()]).collect();
    let mut queue = BinaryHeap::new();
    for (instance, machine) in graph.instances.iter().enumerate() {
        queue.push(Reverse((0, instance, Machine::DONE)));
        for (from, state) in machine.states.iter().enumerate() {
            for edge in &state.edges {
                users[instance][edge.to].push((instance, from, edge));
                if let Action::Call(call) = edge.action {
                    users[call.instance.index()][Machine::START].push((instance, from, edge));
                }
            }
        }
    }
    while let Some(Reverse((distance, instance, state))) = queue.pop() {
        if distances[instance][state] == NEVER {
            distances[instance][state] = distance;
            for &(user, from, edge) in &users[instance][state] {
                let distance = through(edge, &distances[user], &distances);
                if distance < distances[user][from] {
                    queue.push(Reverse((distance, user, from)));
                }
            }
        }
    }
    distances
}

/// The fewest tokens that finish an instance by way of `edge`.
fn through(edge: &Edge, own: &[u32], all: &[Vec<u32>]) -> u32 {
    let cost = match edge.action {
        Action::Token(..) | Action::Recall(..) => 1,
        Action::Call(call) => all[call.instance.index()][Machine::START],
        _ => 0,
    };
    if cost == NEVER || own[edge.to] == NEVER { NEVER } else { cost.saturating_add(own[edge.to]).min(NEVER - 1) }
}
