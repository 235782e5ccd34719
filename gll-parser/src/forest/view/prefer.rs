//! The filter `A / B`.

use alloc::vec::Vec;

use gll_runtime::names::Names;

use super::graph::{Edge, Graph, Head};
use super::grounded::grounded_edges;
use super::order::Order;
use super::repeats::MatchesByText;
use crate::collections::sorted_set;
use crate::forest::budget::{Budget, Limited};

/// Whether the grammar has a `/`.
pub(super) fn has_preferences(names: &Names) -> bool {
    names.alts.iter().enumerate().any(|(index, alt)| alt.chain.index() != index)
}

/// Removes each alternative of a match that yields to another, and tells whether there was one.
///
/// An alternative that derives the match only through the match itself removes nothing, so every
/// vertex keeps a tree. Matches on one cycle are settled in the order that the root reaches them.
/// Nor does one that needs a copy of a match around it: the copy does not share what that match has lost,
/// so the only trees left might be those that go round. The same holds for an ordered match that has such
/// a copy in any of its trees, since the policy may keep that tree alone.
pub(super) fn prefer(graph: &mut Graph, names: &Names, budget: &mut Budget<'_>) -> Limited<bool> {
    let beats = |winner: &Edge, loser: &Edge| winner.alt().zip(loser.alt()).is_some_and(|(a, b)| names.prefers(a, b));
    let order = Order::of(graph, budget)?;
    let on_cycles = sorted_set(order.on_cycles().collect());
    let may_have_copies = MatchesByText::new(graph, if names.may_cut_cycles { &order.vertices } else { &[] });
    let has_ordered = names.rules.iter().any(|rule| rule.ordered);
    let mut removed = false;
    for &vertex in order.vertices.iter().rev() {
        let edges = graph.edges(vertex);
        let Some(head) = graph.head(vertex).filter(|_| edges.len() > 1) else { continue };
        budget.step(edges.len() * edges.len())?;
        let winners = if names.may_cut_cycles || on_cycles.binary_search(&vertex).is_ok() {
            let around = may_have_copies.enclosing(graph, vertex, budget)?;
            let is_repeat = |inner| {
                let is_copy = |outer| graph.head(outer) == graph.head(inner);
                is_copy(vertex) || around.iter().any(|&outer| outer != inner && is_copy(outer))
            };
            let may_repeat =
                if has_ordered { may_have_copies.holding(graph, head.extent, is_repeat, budget)? } else { Vec::new() };
            let goes_round = |inner, inner_head: Head| {
                is_repeat(inner) || names.rules[inner_head.rule.index()].ordered && may_repeat.contains(&inner)
            };
            grounded_edges(graph, vertex, head.extent, goes_round, budget)?
        } else {
            edges.to_vec()
        };
        let kept: Vec<_> =
            edges.iter().copied().filter(|edge| !winners.iter().any(|other| beats(other, edge))).collect();
        removed |= kept.len() < edges.len();
        let range = &mut graph.vertices[vertex.index()].edges;
        range.end = range.start + kept.len() as u32;
        graph.edges[range.start as usize..range.end as usize].copy_from_slice(&kept);
    }
    Ok(removed)
}
