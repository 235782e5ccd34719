//! The [policy](crate::forest::policy) of `ordered` rules, on a view. It never goes round a cycle.

use alloc::vec;
use alloc::vec::Vec;

use gll_runtime::ids::RuleId;
use gll_runtime::names::{Names, RuleKind};
use gll_runtime::order::Takes;
use gll_runtime::sort::Arrange;

use super::graph::{Edge, Extent, Graph, Head, Symbol, Vertex, VertexId};
use super::grounded::grounded_edges;
use super::order::Order;
use crate::collections::{HashMap, IndexSet};
use crate::forest::budget::{Budget, Limited};
use crate::forest::policy::{Last, Split, Terrain, first_tree};

/// Leaves one tree to each outermost match of an ordered rule. Tells whether any had several.
pub(super) fn keep_first_trees(graph: &mut Graph, names: &Names, budget: &mut Budget<'_>) -> Limited<bool> {
    let order = Order::of(graph, budget)?;
    let mut finder = Finder {
        graph,
        names,
        has_cycles: order.is_cyclic() || names.may_cut_cycles,
        enclosing: IndexSet::default(),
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
        if let Some(first) = finder.first_of(goals, budget)? {
            firsts.extend(roots.iter().map(|&root| (root, first)));
        }
    } else {
        let unordered = Order::from_roots(graph, &[graph.top], |child| !is_ordered(child), budget)?.vertices;
        let children = unordered.iter().flat_map(|&vertex| graph.edges(vertex)).filter_map(|edge| edge.child());
        for child in children.filter(|&child| is_ordered(child)) {
            let found = finder.first_of(vec![Goal::outermost(child)], budget)?;
            firsts.extend(found.map(|first| (child, first)));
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

/// A vertex, less the trees that would repeat a match around it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Goal {
    vertex: VertexId,
    /// An index into [`Surveyor::enclosing`], if the vertex may hold a match over all the text of those around it.
    around: Option<u32>,
}

impl Goal {
    fn outermost(vertex: VertexId) -> Self {
        Self { vertex, around: None }
    }
}

struct Finder<'g> {
    graph: &'g Graph,
    names: &'g Names,
    has_cycles: bool,
    /// Texts, each with the named rules of some matches over all of it.
    enclosing: IndexSet<(Extent, Vec<RuleId>)>,
    is_one_tree: Vec<bool>,
    /// The first trees of the goals that have been asked for alone.
    known: HashMap<Goal, VertexId>,
    /// New vertices with one edge each, numbered on from the graph's.
    built: Vec<(Option<Head>, Edge)>,
}

impl Terrain for Finder<'_> {
    type Part = Goal;
    type Leaf = Symbol;
    type Tree = VertexId;

    const EMPTY: VertexId = VertexId::START;

    fn rule(&self, matches: Goal) -> RuleId {
        self.graph.head_of_match(matches.vertex).rule
    }

    fn split(
        &mut self,
        whole: Goal,
        takes: Takes,
        splits: &mut Vec<Split<Self>>,
        budget: &mut Budget<'_>,
    ) -> Limited<()> {
        let edges = self.graph.edges(whole.vertex);
        budget.step(edges.len())?;
        for &edge in edges.iter().filter(|edge| fits(takes, edge.last)) {
            let sides = self.sides(whole, edge, budget)?;
            splits.extend(sides.map(|(before, child)| (before, child.map_or(Last::Leaf(edge.last), Last::Match))));
        }
        Ok(())
    }

    fn known(&self, matches: Goal) -> Option<VertexId> {
        self.is_one_tree[matches.vertex.index()].then_some(matches.vertex).or_else(|| self.known.get(&matches).copied())
    }

    fn remember(&mut self, matches: Goal, first: VertexId) {
        self.known.insert(matches, first);
    }

    fn join(
        &mut self,
        left: VertexId,
        last: Last<Symbol, VertexId>,
        whole: Goal,
        budget: &mut Budget<'_>,
    ) -> Limited<VertexId> {
        let last = match last {
            Last::Leaf(symbol) => symbol,
            Last::Match(child) => Symbol::Match(child),
        };
        budget.store::<(Vertex, Edge, Option<Head>, Edge)>(1)?;
        self.built.push((self.graph.head(whole.vertex), Edge { left, last }));
        Ok(VertexId::new(self.graph.vertices.len() + self.built.len() - 1))
    }
}

impl Finder<'_> {
    fn first_of(&mut self, goals: Vec<Goal>, budget: &mut Budget<'_>) -> Limited<Option<VertexId>> {
        match goals[..] {
            [only] if self.known(only).is_some() => Ok(self.known(only)),
            _ => first_tree(self, &self.names.order, goals, budget),
        }
    }

    /// The prefix and the match of an edge of `whole`, unless it has no tree without a repeat.
    fn sides(&mut self, whole: Goal, edge: Edge, budget: &mut Budget<'_>) -> Limited<Option<(Goal, Option<Goal>)>> {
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
        rules.arrange();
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
