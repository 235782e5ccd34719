//! The policy of `ordered` rules: a match keeps the tree that a backtracking parser would find first.
//!
//! That tree is found from left to right without backtracking, since a [`Maze`] holds only the ways that succeed.
//! The walk takes the best way at each choice, and at a child asks for the first tree of all the matches that may
//! stand there. One tree can belong to several vertices, so the walk is at a few spots at once.

use alloc::vec;
use alloc::vec::Vec;

use gll_runtime::names::Names;
use gll_runtime::order::Takes;

use super::graph::{Edge, Graph, Head, Symbol, Vertex, VertexId};
use super::maze::{Goal, Maze, Passage, Surveyor};
use super::order::Order;
use crate::collections::{HashMap, sorted_set};
use crate::forest::budget::{Budget, Limited};

/// Leaves one tree to each outermost match of an ordered rule. Tells whether any had several.
pub(super) fn keep_first_trees(graph: &mut Graph, names: &Names, budget: &mut Budget<'_>) -> Limited<bool> {
    let order = Order::of(graph, budget)?;
    let mut finder = Finder {
        surveyor: Surveyor::new(graph, names, order.is_cyclic() || names.may_cut_cycles),
        graph,
        is_one_tree: with_one_tree(graph, &order),
        known: HashMap::default(),
        built: Vec::new(),
    };
    let is_ordered = |vertex| graph.head(vertex).is_some_and(|head| names.rules[head.rule.index()].ordered);
    let roots: Vec<_> = graph.edges(graph.top).iter().filter_map(|edge| edge.child()).collect();
    let mut firsts = HashMap::default();
    if is_ordered(roots[0]) {
        // They differ only in where they end, which is one more thing for the order to settle.
        let goals: Vec<_> = roots.iter().copied().map(Goal::outermost).collect();
        if let Some(&(_, first)) = finder.first_of(&goals, budget)?.first() {
            firsts.extend(roots.iter().map(|&root| (root, first)));
        }
    } else {
        let unordered = Order::from_roots(graph, &[graph.top], |child| !is_ordered(child), budget)?.vertices;
        let children = unordered.iter().flat_map(|&vertex| graph.edges(vertex)).filter_map(|edge| edge.child());
        for child in children.filter(|&child| is_ordered(child)) {
            let found = finder.first_of(&[Goal::outermost(child)], budget)?;
            firsts.extend(found.first().map(|&(_, first)| (child, first)));
        }
    }
    firsts.retain(|vertex, first| vertex != first);
    let built = finder.built;
    replace(graph, &firsts, built);
    Ok(!firsts.is_empty())
}

/// By vertex, whether it has exactly one tree.
fn with_one_tree(graph: &Graph, order: &Order) -> Vec<bool> {
    let mut is_one_tree = vec![false; graph.vertices.len()];
    for &vertex in &order.vertices {
        let edges = graph.edges(vertex);
        is_one_tree[vertex.index()] =
            edges.len() <= 1 && edges.iter().flat_map(|edge| edge.targets()).all(|target| is_one_tree[target.index()]);
    }
    is_one_tree
}

/// Adds the vertices that were `built`, and has the old edges lead to the first trees.
fn replace(graph: &mut Graph, firsts: &HashMap<VertexId, VertexId>, built: Vec<(Option<Head>, Edge)>) {
    for edge in &mut graph.edges {
        if let Some(&first) = edge.child().and_then(|child| firsts.get(&child)) {
            edge.last = Symbol::Match(first);
        }
    }
    let mut roots = graph.edges(graph.top).to_vec();
    roots.dedup();
    for (head, edge) in built {
        graph.push(head, [edge]);
    }
    graph.top = graph.push(None, roots);
}

/// The goals that the first tree belongs to, each with that tree as it would stand there.
type Found = Vec<(Goal, VertexId)>;

struct Finder<'g> {
    graph: &'g Graph,
    surveyor: Surveyor<'g>,
    is_one_tree: Vec<bool>,
    /// The first trees of the goals that have been asked for alone.
    known: HashMap<Goal, VertexId>,
    /// New vertices with one edge each, numbered on from the graph's.
    built: Vec<(Option<Head>, Edge)>,
}

/// A walk through the maze of some goals.
struct Walk {
    goals: Vec<Goal>,
    maze: Maze,
    /// The spots that it is at, each with what it has taken on the way there.
    at: Vec<(u32, VertexId)>,
}

impl Walk {
    /// The passages of the best way on, each with what was taken before it.
    fn best_passages(&self) -> Vec<(Passage, VertexId)> {
        let rank = |passage: &Passage| if let Takes::Way(rank) = passage.takes { rank } else { 0 };
        let all = || self.at.iter().flat_map(|&(spot, taken)| self.maze.passages(spot).map(move |it| (it, taken)));
        let best = all().map(|(passage, _)| rank(&passage)).min();
        all().filter(|(passage, _)| Some(rank(passage)) == best).collect()
    }
}

impl Finder<'_> {
    fn first_of(&mut self, goals: &[Goal], budget: &mut Budget<'_>) -> Limited<Found> {
        if let Some(found) = self.at_once(goals) {
            return Ok(found);
        }
        let mut walk = self.enter(goals.to_vec(), budget)?;
        // The walks that wait for the first tree of a child, which may nest as deeply as the input does.
        let (mut waiting, mut answer) = (Vec::new(), None);
        loop {
            let passages = walk.best_passages();
            budget.step(1 + passages.len())?;
            if passages.is_empty() {
                let found = self.leave(walk, budget);
                let Some(parent) = waiting.pop() else { return Ok(found) };
                (walk, answer) = (parent, Some(found));
                continue;
            }
            let children = sorted_set(passages.iter().filter_map(|(passage, _)| passage.child).collect());
            match answer.take().or_else(|| self.at_once(&children)) {
                Some(found) => self.advance(&mut walk, passages, &found, budget)?,
                None => waiting.push(core::mem::replace(&mut walk, self.enter(children, budget)?)),
            }
        }
    }

    /// The answer, if it takes no walk.
    fn at_once(&self, goals: &[Goal]) -> Option<Found> {
        match *goals {
            [] => Some(Vec::new()),
            [only] if self.is_one_tree[only.vertex.index()] => Some(vec![(only, only.vertex)]),
            [only] => self.known.get(&only).map(|&first| vec![(only, first)]),
            _ => None,
        }
    }

    fn enter(&mut self, goals: Vec<Goal>, budget: &mut Budget<'_>) -> Limited<Walk> {
        let maze = self.surveyor.maze(&goals, budget)?;
        budget.store::<u8>(maze.memory())?;
        Ok(Walk { at: maze.entrances().map(|spot| (spot, VertexId::START)).collect(), goals, maze })
    }

    fn leave(&mut self, walk: Walk, budget: &mut Budget<'_>) -> Found {
        budget.release(walk.maze.memory());
        let found: Found =
            walk.at.iter().filter_map(|&(spot, tree)| Some((*walk.goals.get(spot as usize)?, tree))).collect();
        if walk.goals.len() == 1 {
            self.known.extend(found.iter().copied());
        }
        found
    }

    /// Goes through those of `passages` whose child, if they have one, has been `found`.
    fn advance(
        &mut self,
        walk: &mut Walk,
        passages: Vec<(Passage, VertexId)>,
        found: &Found,
        budget: &mut Budget<'_>,
    ) -> Limited<()> {
        walk.at.clear();
        for (Passage { to, takes, mut symbol, child, .. }, mut left) in passages {
            if let Some(child) = child {
                let Some(&(_, first)) = found.iter().find(|(goal, _)| *goal == child) else { continue };
                symbol = Some(Symbol::Match(first));
            } else if let Takes::Itself = takes {
                (left, symbol) = (VertexId::START, Some(Symbol::Match(left)));
            }
            if let Some(last) = symbol {
                budget.store::<(Vertex, Edge, Option<Head>, Edge)>(1)?;
                self.built.push((self.graph.head(walk.maze.spots[to as usize].1.vertex), Edge { left, last }));
                left = VertexId::new(self.graph.vertices.len() + self.built.len() - 1);
            }
            walk.at.push((to, left));
        }
        walk.at.sort_by_key(|&(spot, _)| spot);
        walk.at.dedup_by_key(|(spot, _)| *spot);
        Ok(())
    }
}
