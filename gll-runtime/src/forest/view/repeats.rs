//! Cycles that precedence has cut short, and that therefore do not show as cycles of the graph.

use alloc::vec;

use super::graph::{Graph, VertexId};
use super::grounded::over_all_of;
use crate::collections::Interner;
use crate::forest::budget::{Budget, Limited};

/// Whether one of `vertices` is a match with a descendant of the same rule over the same text.
pub(super) fn has_repeats(graph: &Graph, vertices: &[VertexId], budget: &mut Budget<'_>) -> Limited<bool> {
    for (vertex, head) in vertices.iter().filter_map(|&vertex| Some((vertex, graph.head(vertex)?))) {
        let (mut seen, mut pending) = (Interner::default(), vec![vertex]);
        while let Some(next) = pending.pop() {
            budget.step(graph.edges(next).len())?;
            for target in graph.edges(next).iter().flat_map(|&edge| over_all_of(graph, edge, head.extent)) {
                if graph.head(target) == Some(head) {
                    return Ok(true);
                }
                pending.extend(seen.insert(target).then_some(target));
            }
        }
    }
    Ok(false)
}
