//! Cycles that precedence has cut short, and that therefore do not show as cycles of the graph.
//!
//! Precedence splits a match into *copies*: vertices with one head, and different trees.

use alloc::vec;
use alloc::vec::Vec;

use super::graph::{Extent, Graph, VertexId};
use super::grounded::over_all_of;
use crate::collections::{HashSet, sorted_set};
use crate::forest::budget::{Budget, Limited};

/// Whether one of `vertices` is a match with a descendant of the same rule over the same text.
pub(super) fn has_repeats(graph: &Graph, vertices: &[VertexId], budget: &mut Budget<'_>) -> Limited<bool> {
    for (vertex, head) in vertices.iter().filter_map(|&vertex| Some((vertex, graph.head(vertex)?))) {
        if encloses(graph, vertex, |inner| graph.head(inner) == Some(head), budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Matches, sorted by their text.
pub(super) struct MatchesByText(Vec<(Extent, VertexId)>);

impl MatchesByText {
    pub fn new(graph: &Graph, vertices: &[VertexId]) -> Self {
        Self(sorted_set(vertices.iter().filter_map(|&vertex| Some((graph.head(vertex)?.extent, vertex))).collect()))
    }

    /// Those that have the match `inner` as a descendant over the same text.
    pub fn enclosing(&self, graph: &Graph, inner: VertexId, budget: &mut Budget<'_>) -> Limited<Vec<VertexId>> {
        self.holding(graph, graph.head_of_match(inner).extent, |vertex| vertex == inner, budget)
    }

    /// Those over `text` that have a `wanted` descendant over the same text.
    pub fn holding(
        &self,
        graph: &Graph,
        text: Extent,
        wanted: impl Fn(VertexId) -> bool,
        budget: &mut Budget<'_>,
    ) -> Limited<Vec<VertexId>> {
        let first = self.0.partition_point(|&(extent, _)| extent < text);
        let mut found = Vec::new();
        for &(_, outer) in self.0[first..].iter().take_while(|&&(extent, _)| extent == text) {
            found.extend(encloses(graph, outer, &wanted, budget)?.then_some(outer));
        }
        Ok(found)
    }
}

/// Whether the match `outer` has a `wanted` descendant over the same text.
fn encloses(
    graph: &Graph,
    outer: VertexId,
    wanted: impl Fn(VertexId) -> bool,
    budget: &mut Budget<'_>,
) -> Limited<bool> {
    let extent = graph.head_of_match(outer).extent;
    let (mut seen, mut pending) = (HashSet::default(), vec![outer]);
    while let Some(next) = pending.pop() {
        budget.step(graph.edges(next).len())?;
        for target in graph.edges(next).iter().flat_map(|&edge| over_all_of(graph, edge, extent)) {
            if wanted(target) {
                return Ok(true);
            }
            pending.extend(seen.insert(target).then_some(target));
        }
    }
    Ok(false)
}
