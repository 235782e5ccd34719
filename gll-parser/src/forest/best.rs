//! The tree with the highest score.

use alloc::vec;
use alloc::vec::Vec;

use gll_runtime::event::Event;
use gll_runtime::ids::AltId;

use super::budget::Budget;
use super::unfold::unfold;
use super::view::{Edge, VertexId, View};
use crate::collections::HashSet;

/// The events of the tree in which the scores of the alternatives have the highest sum.
pub(super) fn best_tree(view: &View, mut score: impl FnMut(VertexId, AltId) -> f64) -> Vec<Event> {
    let graph = &view.graph;
    let mut best = Best { scores: vec![None; graph.vertices.len()], edges: vec![None; graph.vertices.len()] };
    best.scores[VertexId::START.index()] = Some(0.0);
    let mut candidates = Vec::new();
    for component in view.order().components() {
        candidates.clear();
        for &vertex in component {
            let scored = |&edge: &Edge| (vertex, edge, edge.alt().map_or(0.0, |alt| score(vertex, alt)));
            candidates.extend(graph.edges(vertex).iter().map(scored));
        }
        // Bellman and Ford: a tree that repeats no vertex is found within as many rounds as there are vertices.
        for _ in component {
            let mut improved = false;
            for &(vertex, edge, own) in &candidates {
                improved |= best.offer(vertex, edge, own, component);
            }
            if !improved {
                break;
            }
        }
    }
    let tree = Budget::unlimited(|budget| unfold(graph, budget, |vertex, _, _| Ok(best.edges[vertex.index()])));
    tree.expect("every vertex has a tree")
}

/// By vertex, the best tree so far. The edges never form a cycle.
struct Best {
    scores: Vec<Option<f64>>,
    edges: Vec<Option<Edge>>,
}

impl Best {
    /// Takes `edge`, whose own score is `own`, if that is a gain.
    fn offer(&mut self, vertex: VertexId, edge: Edge, own: f64, component: &[VertexId]) -> bool {
        let Some(below) = edge.targets().map(|target| self.scores[target.index()]).sum::<Option<f64>>() else {
            return false;
        };
        let total = if (below + own).is_nan() { f64::NEG_INFINITY } else { below + own };
        let gains = self.scores[vertex.index()].is_none_or(|so_far| total > so_far);
        if !gains || (component.len() > 1 && self.leads_to(edge, vertex, component)) {
            return false;
        }
        (self.scores[vertex.index()], self.edges[vertex.index()]) = (Some(total), Some(edge));
        true
    }

    fn leads_to(&self, edge: Edge, goal: VertexId, component: &[VertexId]) -> bool {
        let (mut seen, mut pending) = (HashSet::default(), vec![edge]);
        while let Some(edge) = pending.pop() {
            let unseen = edge.targets().filter(|target| component.contains(target) && seen.insert(*target));
            pending.extend(unseen.filter_map(|target| self.edges[target.index()]));
        }
        seen.contains(&goal)
    }
}
