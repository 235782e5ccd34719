//! From a view to the events of its trees.

use alloc::vec;
use alloc::vec::Vec;

use gll_runtime::event::{Event, Step};
use gll_runtime::ids::RuleId;
use gll_runtime::names::{Names, RuleKind};

use super::budget::{Budget, Limited};
use super::choices::Choices;
use super::view::{Edge, Graph, Head, Leaf, Symbol, VertexId, View, grounded_edges};

/// The events of the next cycle-free tree, which form a valid run.
pub(super) fn next_tree(
    view: &View,
    names: &Names,
    choices: &mut Choices,
    budget: &mut Budget<'_>,
) -> Limited<Option<Vec<Event>>> {
    let graph = &view.graph;
    while choices.advance() {
        let tree = budget.briefly(|budget| {
            unfold(graph, budget, |vertex, enclosing, budget| match enclosing.last() {
                Some(innermost) if view.is_cyclic => {
                    let same_text = enclosing.iter().rev().take_while(|head| head.extent == innermost.extent);
                    let is_named = |rule: RuleId| names.rules[rule.index()].kind == RuleKind::Named;
                    let uses = |rule| same_text.clone().filter(|head| head.rule == rule && is_named(rule)).count();
                    match graph.edges(vertex) {
                        _ if uses(innermost.rule) > 1 => Ok(None),
                        &[only] => Ok(Some(only)),
                        // Looking ahead spares the search a dead end for each tree of all that lies between.
                        _ => grounded_edges(graph, vertex, innermost.extent, |_, head| uses(head.rule) > 0, budget)
                            .map(|edges| choices.pick(&edges)),
                    }
                }
                _ => Ok(choices.pick(graph.edges(vertex))),
            })
        })?;
        if tree.is_some() {
            return Ok(tree);
        }
    }
    Ok(None)
}

/// The events of the tree that `choose` leads to, unless it gives up.
///
/// It is asked for an edge of each vertex, and told of the matches that the vertex is part of.
pub(super) fn unfold(
    graph: &Graph,
    budget: &mut Budget<'_>,
    mut choose: impl FnMut(VertexId, &[Head], &mut Budget<'_>) -> Limited<Option<Edge>>,
) -> Limited<Option<Vec<Event>>> {
    enum Task {
        Visit(VertexId),
        /// The match whose `Reduce` has this index is complete.
        Close(u32),
    }

    // The events come last to first, so for now `first` counts from the end.
    let mut events: Vec<Event> = Vec::new();
    let mut enclosing = Vec::new();
    let mut tasks = vec![Task::Visit(graph.top)];
    while let Some(task) = tasks.pop() {
        let vertex = match task {
            Task::Visit(VertexId::START) => continue,
            Task::Visit(vertex) => vertex,
            Task::Close(reduce) => {
                let written = events.len() as u32;
                events[reduce as usize] = events[reduce as usize].with_first(|_| written);
                enclosing.pop();
                continue;
            }
        };
        budget.step(1)?;
        budget.store::<Event>(1)?;
        if let Some(head) = graph.head(vertex) {
            enclosing.push(head);
            tasks.push(Task::Close(events.len() as u32));
        }
        let Some(edge) = choose(vertex, &enclosing, budget)? else { return Ok(None) };
        tasks.push(Task::Visit(edge.left));
        match edge.last {
            Symbol::Match(child) => tasks.push(Task::Visit(child)),
            Symbol::Mark(mark) => events.push(Event::new(Step::Mark(mark))),
            Symbol::Token(index) => {
                let Leaf { start, end, token, inserted } = graph.tokens[index as usize];
                events.push(Event::new(Step::Token { token, start, end, inserted }));
            }
            Symbol::Reduce(alt) => {
                let extent = graph.head_of_match(vertex).extent;
                events.push(Event::new(Step::Reduce { alt, empty: extent.is_empty(), start: extent.start, first: 0 }));
            }
        }
    }
    events.reverse();
    let total = events.len() as u32;
    events.iter_mut().for_each(|event| *event = event.with_first(|from_end| total - from_end));
    Ok(Some(events))
}
