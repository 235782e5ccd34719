//! Merging the vertices that hold the same trees, and dropping those out of reach.
//!
//! Without cycles this is hash-consing from the leaves up. Matches of rules that lie on cycles
//! start out equal if their heads are, and are told apart round by round.

use alloc::vec;
use alloc::vec::Vec;

use super::graph::{Edge, Graph, Symbol, VertexId};
use super::order::Order;
use crate::collections::{Firsts, hash};
use crate::forest::budget::{Budget, Limited};

/// The smallest graph with the same trees. In it, an edge's `left` precedes the edge's vertex.
pub(super) fn minimise(graph: Graph, rules: usize, budget: &mut Budget<'_>) -> Limited<Graph> {
    let reached = Order::of(&graph, budget)?;
    let mut cyclic_rules = vec![false; rules];
    for head in reached.on_cycles().filter_map(|vertex| graph.head(vertex)) {
        cyclic_rules[head.rule.index()] = true;
    }
    let is_assumed = |vertex| graph.head(vertex).is_some_and(|head| cyclic_rules[head.rule.index()]);

    budget.store::<([VertexId; 3], [u8; Firsts::ENTRY_BYTES])>(graph.vertices.len())?;
    let mut partition =
        Partition { graph: &graph, twin: vec![VertexId::START; graph.vertices.len()], assumed: Vec::new() };
    let order = if reached.is_cyclic() {
        let order = Order::from_roots(&graph, &reached.vertices, |child| !is_assumed(child), budget)?.vertices;
        let assumed: Vec<_> = order.iter().copied().filter(|&vertex| is_assumed(vertex)).collect();
        partition.assume_equal_heads(&assumed);
        loop {
            partition.refine(&order, budget)?;
            if !partition.revise(&assumed) {
                break order;
            }
        }
    } else {
        partition.refine(&reached.vertices, budget)?;
        reached.vertices
    };

    budget.store::<u8>(graph.memory())?;
    let merged = partition.merge(&order);
    Ok(Graph { tokens: graph.tokens, ..merged })
}

struct Partition<'g> {
    graph: &'g Graph,
    /// By vertex, the first one that is equal to it.
    twin: Vec<VertexId>,
    /// By match of a cyclic rule, its twin of the round before. Empty if there is no cycle.
    assumed: Vec<Option<VertexId>>,
}

impl Partition<'_> {
    fn assume_equal_heads(&mut self, matches: &[VertexId]) {
        self.assumed = vec![None; self.twin.len()];
        let mut known = Firsts::default();
        for &vertex in matches {
            let head = self.graph.head(vertex);
            let twin = known.find_or_add(hash((), head), vertex.0, &|other| self.graph.head(VertexId(other)) == head);
            self.assumed[vertex.index()] = Some(VertexId(twin));
        }
    }

    fn refine(&mut self, order: &[VertexId], budget: &mut Budget<'_>) -> Limited<()> {
        let mut known = Firsts::default();
        for &vertex in order {
            budget.step(self.graph.edges(vertex).len())?;
            let head = self.graph.head(vertex);
            let twin = known.find_or_add(hash(head, self.signature(vertex)), vertex.0, &|other| {
                self.graph.head(VertexId(other)) == head && self.signature(VertexId(other)).eq(self.signature(vertex))
            });
            self.twin[vertex.index()] = VertexId(twin);
        }
        Ok(())
    }

    /// Takes this round's twins as the next one's assumptions, and tells whether any changed.
    fn revise(&mut self, matches: &[VertexId]) -> bool {
        let mut changed = false;
        for vertex in matches {
            let twin = Some(self.twin[vertex.index()]);
            changed |= core::mem::replace(&mut self.assumed[vertex.index()], twin) != twin;
        }
        changed
    }

    fn signature(&self, vertex: VertexId) -> impl Iterator<Item = Edge> {
        self.renamed(vertex, |target| match self.assumed.get(target.index()) {
            Some(&Some(assumed)) => assumed,
            _ => self.twin[target.index()],
        })
    }

    fn renamed(&self, vertex: VertexId, name: impl Fn(VertexId) -> VertexId) -> impl Iterator<Item = Edge> {
        self.graph.edges(vertex).iter().map(move |edge| Edge {
            left: name(edge.left),
            last: edge.child().map_or(edge.last, |child| Symbol::Match(name(child))),
        })
    }

    fn merge(&self, order: &[VertexId]) -> Graph {
        let kept = || order.iter().copied().filter(|&vertex| self.twin[vertex.index()] == vertex);
        let mut numbers = vec![VertexId::START; self.twin.len()];
        for (number, vertex) in kept().enumerate() {
            numbers[vertex.index()] = VertexId::new(number);
        }
        let number = |vertex: VertexId| numbers[self.twin[vertex.index()].index()];
        let mut merged = Graph { top: number(self.graph.top), ..Graph::default() };
        for vertex in kept() {
            merged.push(self.graph.head(vertex), self.renamed(vertex, number));
        }
        merged
    }
}
