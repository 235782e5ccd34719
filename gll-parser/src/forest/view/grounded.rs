//! Which edges lead to a tree that does not run into a cycle.

use alloc::vec;
use alloc::vec::Vec;

use super::graph::{Edge, Extent, Graph, Head, Symbol, VertexId};
use crate::collections::IndexSet;
use crate::forest::budget::{Budget, Limited};

/// The edges of `vertex`, a part of a match over `extent`, that have a tree with no `banned`
/// match over all of that extent.
///
/// Every vertex has some tree, so the search stops wherever the text gets shorter.
pub(in crate::forest) fn grounded_edges(
    graph: &Graph,
    vertex: VertexId,
    extent: Extent,
    banned: impl Fn(VertexId, Head) -> bool,
    budget: &mut Budget<'_>,
) -> Limited<Vec<Edge>> {
    // What must be grounded for an edge to be, or `None` if it cannot be.
    let needs = |edge: Edge| {
        let both = over_all_of(graph, edge, extent);
        (!graph.head(both[1]).is_some_and(|head| banned(both[1], head))).then_some(both)
    };

    let mut region = IndexSet::default();
    region.insert(VertexId::START);
    let mut searched = region.insert_full(vertex).0;
    while let Some(&next) = region.get_index(searched) {
        for needed in graph.edges(next).iter().filter_map(|&edge| needs(edge)).flatten() {
            region.insert(needed);
        }
        searched += 1;
    }

    let mut grounded = vec![false; region.len()];
    grounded[0] = true;
    let holds = |grounded: &[bool], edge| {
        needs(edge)
            .is_some_and(|both| both.iter().all(|part| region.get_index_of(part).is_some_and(|index| grounded[index])))
    };
    let mut changed = true;
    while core::mem::take(&mut changed) {
        for (index, &next) in region.iter().enumerate().skip(1).rev() {
            budget.step(graph.edges(next).len())?;
            if !grounded[index] && graph.edges(next).iter().any(|&edge| holds(&grounded, edge)) {
                grounded[index] = true;
                changed = true;
            }
        }
    }
    Ok(graph.edges(vertex).iter().copied().filter(|&edge| holds(&grounded, edge)).collect())
}

/// The edge's prefix and its match, in a part of a match over `extent`. Each that cannot hold a match
/// over all of `extent` is replaced by the start.
pub(super) fn over_all_of(graph: &Graph, edge: Edge, extent: Extent) -> [VertexId; 2] {
    match edge.last {
        Symbol::Token(_) => [VertexId::START; 2],
        Symbol::Mark(_) | Symbol::Reduce(_) => [edge.left, VertexId::START],
        Symbol::Match(child) => match graph.head_of_match(child).extent {
            own if own == extent => [edge.left, child],
            own if own.is_empty() => [edge.left, VertexId::START],
            _ => [VertexId::START; 2],
        },
    }
}
