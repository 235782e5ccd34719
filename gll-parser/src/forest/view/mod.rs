//! The canonical form of a forest.
//!
//! The parser's forest shows how it was parsed: runs, loops, shared prefixes, nodes split by
//! precedence. A [`View`] is the smallest graph with the same trees that can be read from right to
//! left without a guess, less what `/` and `ordered` remove. There is only one such graph, so all that is made
//! from it depends on the grammar and the input alone.

mod children;
mod determinise;
mod first;
mod graph;
mod grounded;
mod lone;
mod minimise;
mod order;
mod prefer;
mod raw;
mod repeats;

use alloc::boxed::Box;
use alloc::vec::Vec;

use gll_runtime::names::Names;
use gll_runtime::sppf::{NodeId, Sppf};
use once_cell::race::OnceBox;

use super::budget::{Budget, Limited};
use super::pick;
use super::spelling::spelt_out;
use crate::input::Source;
use children::Children;
use determinise::determinise;
use first::keep_first_trees;
pub(super) use graph::{Edge, Graph, Head, Leaf, Symbol, VertexId};
pub(super) use grounded::grounded_edges;
use lone::lone_graph;
use minimise::minimise;
use order::Order;
use prefer::{has_preferences, prefer};
use raw::Raw;
use repeats::has_repeats;

pub(super) struct View {
    pub graph: Graph,
    /// Only a lone tree has these.
    pub children: Option<Children>,
    order: OnceBox<Order>,
    /// The start rule's match. Where trees end at different places (a last token may take text
    /// that is otherwise skipped), it joins the matches of the graph's top.
    pub root: VertexId,
    /// Whether a rule derives itself over the same text.
    pub is_cyclic: bool,
}

impl View {
    pub fn new(sppf: &Sppf, root: NodeId, names: &Names, source: Source<'_>, budget: &mut Budget<'_>) -> Limited<Self> {
        let is_picked = pick::applies(sppf, root, names);
        let (mut graph, children) = budget.briefly(|budget| {
            let spelt_out = spelt_out(sppf, names, source, budget)?;
            let sppf = spelt_out.as_ref().unwrap_or(sppf);
            let picked =
                is_picked.then(|| pick::first_events(sppf, root, names, budget)).transpose()?.map(Sppf::of_tree);
            let (sppf, root) = picked.as_ref().map_or((sppf, root), |(tree, root)| (tree, *root));
            Ok(match lone_graph(sppf, root, names, budget)? {
                Some((graph, children)) => (graph, Some(children)),
                None => (determinise(&Raw::new(sppf, names, budget)?, root, budget)?, None),
            })
        })?;
        if children.is_some() {
            return Ok(Self { root: join_roots(&mut graph), graph, children, order: OnceBox::new(), is_cyclic: false });
        }
        let smallest = |graph: Graph, budget: &mut Budget<'_>| {
            budget.briefly(|budget| {
                budget.store::<u8>(graph.memory())?;
                minimise(graph, names.rules.len(), budget)
            })
        };
        graph = smallest(graph, budget)?;
        if has_preferences(names) && budget.briefly(|budget| prefer(&mut graph, names, budget))? {
            graph = smallest(graph, budget)?;
        }
        let has_chosen = !is_picked
            && !names.order.is_empty()
            && budget.briefly(|budget| keep_first_trees(&mut graph, names, budget))?;
        if has_chosen {
            graph = smallest(graph, budget)?;
        }
        let is_ordered = |head: Head| names.rules[head.rule.index()].ordered;
        let root = join_roots(&mut graph);
        let order = Order::from_roots(&graph, &[graph.top, root], |_| true, budget)?;
        // A cycle through an ordered rule is cut short too, where it comes back out into one that is not.
        let may_repeat = names.may_cut_cycles || has_chosen && !is_ordered(graph.head_of_match(root));
        let is_cyclic = order.is_cyclic() || (may_repeat && has_repeats(&graph, &order.vertices, budget)?);
        Ok(Self { graph, children, order: OnceBox::with_value(Box::new(order)), root, is_cyclic })
    }

    /// The bytes that the view fills.
    pub fn memory(&self) -> usize {
        self.graph.memory() + self.children.as_ref().map_or(0, Children::memory)
    }

    /// All vertices. For a lone tree they are put in order on demand, as a walk has no need of that.
    pub fn order(&self) -> &Order {
        self.order.get_or_init(|| Box::new(Budget::unlimited(|budget| Order::of(&self.graph, budget))))
    }
}

/// Whether a view may have other trees than the parser's own forest.
pub(super) fn may_differ(names: &Names) -> bool {
    has_preferences(names) || names.may_cut_cycles || !names.order.is_empty()
}

fn join_roots(graph: &mut Graph) -> VertexId {
    let roots: Vec<_> = graph.edges(graph.top).iter().filter_map(|edge| edge.child()).collect();
    if let [only] = roots[..] {
        return only;
    }
    let widest = roots.iter().filter_map(|&root| graph.head(root)).max_by_key(|head| head.extent.span().len());
    let edges: Vec<_> = roots.iter().flat_map(|&root| graph.edges(root)).copied().collect();
    graph.push(widest, edges)
}
