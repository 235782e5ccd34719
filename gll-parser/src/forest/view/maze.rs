//! The ways through one rule from one place, each of which ends in a wanted match.
//!
//! A maze is the product of a graph and the rule's [arrows](gll_runtime::order), found from the wanted matches
//! backwards. So it has no dead ends, and a walk from its entrance never has to turn back.

use alloc::vec::Vec;

use gll_runtime::ids::RuleId;
use gll_runtime::names::{Names, RuleKind};
use gll_runtime::order::{Arrow, PlaceId, Takes};

use super::graph::{Edge, Extent, Graph, Head, Symbol, VertexId};
use super::grounded::grounded_edges;
use crate::collections::IndexSet;
use crate::forest::budget::{Budget, Limited};

/// A vertex, less the trees that would repeat a match around it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Goal {
    pub vertex: VertexId,
    /// An index into [`Surveyor::enclosing`], if the vertex may hold a match over all the text of those around it.
    around: Option<u32>,
}

impl Goal {
    pub fn outermost(vertex: VertexId) -> Self {
        Self { vertex, around: None }
    }
}

pub(super) struct Maze {
    /// The first are the ends of the wanted matches.
    pub spots: IndexSet<(PlaceId, Goal)>,
    /// Sorted by where they lead from.
    passages: Vec<Passage>,
    entrance: PlaceId,
}

/// An arrow that some edge of the graph can take, between two spots.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    from: u32,
    pub to: u32,
    pub takes: Takes,
    /// What the edge ends in.
    pub symbol: Option<Symbol>,
    /// That again, if it is a match.
    pub child: Option<Goal>,
}

impl Maze {
    /// The spots at which nothing has been taken.
    pub fn entrances(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.spots).filter(|(_, (place, _))| *place == self.entrance).map(|(spot, _)| spot)
    }

    pub fn passages(&self, from: u32) -> impl Iterator<Item = Passage> {
        let first = self.passages.partition_point(|passage| passage.from < from);
        self.passages[first..].iter().copied().take_while(move |passage| passage.from == from)
    }

    pub fn memory(&self) -> usize {
        self.spots.len() * 3 * size_of::<(PlaceId, Goal)>() + size_of_val(&self.passages[..])
    }
}

/// Makes the mazes of one graph.
pub(super) struct Surveyor<'g> {
    graph: &'g Graph,
    names: &'g Names,
    has_cycles: bool,
    /// Texts, each with the named rules of some matches over all of it.
    enclosing: IndexSet<(Extent, Vec<RuleId>)>,
}

impl<'g> Surveyor<'g> {
    pub fn new(graph: &'g Graph, names: &'g Names, has_cycles: bool) -> Self {
        Self { graph, names, has_cycles, enclosing: IndexSet::default() }
    }

    /// The maze of `goals`, which are different matches of one rule.
    pub fn maze(&mut self, goals: &[Goal], budget: &mut Budget<'_>) -> Limited<Maze> {
        let (graph, arrows) = (self.graph, &*self.names.order);
        let rule = graph.head_of_match(goals[0].vertex).rule;
        let spots = goals.iter().map(|&goal| (PlaceId::end(rule), goal)).collect();
        let mut maze = Maze { spots, passages: Vec::new(), entrance: PlaceId::start(rule) };
        let mut to = 0;
        while let Some(&(place, after)) = maze.spots.get_index(to as usize) {
            let first = arrows.partition_point(|arrow| arrow.to < place);
            for &Arrow { from, takes, .. } in arrows[first..].iter().take_while(|arrow| arrow.to == place) {
                let mut add = |before, symbol, child| {
                    let from = maze.spots.insert_full((from, before)).0 as u32;
                    maze.passages.push(Passage { from, to, takes, symbol, child });
                };
                budget.step(1)?;
                if let Takes::Way(_) = takes {
                    add(after, None, None);
                    continue;
                }
                budget.step(graph.edges(after.vertex).len())?;
                for &edge in graph.edges(after.vertex).iter().filter(|edge| fits(takes, edge.last)) {
                    match (takes, self.split(after, edge, budget)?) {
                        (_, None) => {}
                        (Takes::Itself, Some((_, child))) => child.into_iter().for_each(|child| add(child, None, None)),
                        (_, Some((before, child))) => add(before, Some(edge.last), child),
                    }
                }
            }
            to += 1;
        }
        maze.passages.sort_by_key(|passage| passage.from);
        Ok(maze)
    }

    /// The prefix and the match of an edge of `whole`, unless it has no tree without a repeat.
    fn split(&mut self, whole: Goal, edge: Edge, budget: &mut Budget<'_>) -> Limited<Option<(Goal, Option<Goal>)>> {
        let prefix = |around| Goal { vertex: edge.left, around };
        let vertex = match edge.last {
            Symbol::Match(child) => child,
            Symbol::Token(_) => return Ok(Some((prefix(None), None))),
            Symbol::Mark(_) => return Ok(Some((prefix(whole.around), None))),
            Symbol::Reduce(_) => return Ok(Some((prefix(self.inside(whole)), None))),
        };
        let head = self.graph.head_of_match(vertex);
        let around = whole.around.filter(|&index| self.enclosing[index as usize].0 == head.extent);
        if let Some(index) = around {
            let is_repeat = |_, head: Head| self.enclosing[index as usize].1.contains(&head.rule);
            if is_repeat(vertex, head) || grounded_edges(self.graph, vertex, head.extent, is_repeat, budget)?.is_empty()
            {
                return Ok(None);
            }
        }
        Ok(Some((prefix(whole.around.filter(|_| head.extent.is_empty())), Some(Goal { vertex, around }))))
    }

    /// What is around the children of a match.
    fn inside(&mut self, whole: Goal) -> Option<u32> {
        let head = self.graph.head(whole.vertex).filter(|_| self.has_cycles)?;
        let mut rules = whole.around.map_or_else(Vec::new, |index| self.enclosing[index as usize].1.clone());
        rules.extend((self.names.rules[head.rule.index()].kind == RuleKind::Named).then_some(head.rule));
        rules.sort_unstable();
        Some(self.enclosing.insert_full((head.extent, rules)).0 as u32)
    }
}

fn fits(takes: Takes, symbol: Symbol) -> bool {
    match (takes, symbol) {
        (Takes::Child, Symbol::Token(_)) | (Takes::Child | Takes::Itself, Symbol::Match(_)) => true,
        (Takes::Mark(wanted), Symbol::Mark(mark)) => wanted == mark,
        (Takes::Reduce(wanted), Symbol::Reduce(alt)) => wanted == alt,
        _ => false,
    }
}
