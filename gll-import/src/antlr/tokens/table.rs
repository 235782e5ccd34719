//! The lexer rules, while the passes rewrite them.

use std::collections::HashMap;

use indexmap::IndexMap;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::antlr::symbols::names_in;
use crate::job::{Failed, Job};
use crate::model::Expr;
use crate::report::Place;

/// The notation's own bound on nesting, with the tokens inside a token written out.
pub const MAX_DEPTH: usize = 64;
/// The most symbols in a token that has to be rewritten, which can square their number.
pub const MAX_REWRITTEN: usize = 2_000;

/// Tokens and fragments by name, in the order in which they rank.
#[derive(Default)]
pub struct Table {
    pub entries: IndexMap<String, Entry>,
}

#[derive(Clone)]
pub struct Entry {
    pub pattern: Expr,
    pub is_fragment: bool,
    /// The index of the lexer rule that it comes from.
    pub origin: usize,
    pub place: Place,
}

/// How large a pattern is with the tokens inside it written out.
#[derive(Clone, Copy, Default)]
pub struct Size {
    pub symbols: usize,
    pub depth: usize,
}

impl Size {
    pub fn of(pattern: &Expr, known: &HashMap<String, Self>) -> Self {
        let inside = match pattern {
            Expr::Name(name) => known.get(name).copied().into_iter().collect(),
            _ => pattern.children().into_iter().map(|child| Self::of(child, known)).collect::<Vec<_>>(),
        };
        let symbols = inside.iter().fold(1, |sum: usize, size| sum.saturating_add(size.symbols));
        Self { symbols, depth: 1 + inside.iter().map(|size| size.depth).max().unwrap_or(0) }
    }

    pub fn can_be_rewritten(self) -> bool {
        self.symbols <= MAX_REWRITTEN && self.depth <= MAX_DEPTH
    }
}

impl Table {
    /// The names in groups that lead to one another, each group after those that it uses.
    pub fn knots(&self) -> Vec<Vec<String>> {
        let mut graph = DiGraph::<&str, ()>::new();
        self.entries.keys().for_each(|name| _ = graph.add_node(name));
        for (user, entry) in self.entries.values().enumerate() {
            for used in names_in(&entry.pattern).into_iter().filter_map(|name| self.entries.get_index_of(name)) {
                graph.add_edge(NodeIndex::new(user), NodeIndex::new(used), ());
            }
        }
        let named = |mut knot: Vec<NodeIndex>| {
            knot.sort();
            knot.into_iter().map(|node| graph[node].to_owned()).collect()
        };
        kosaraju_scc(&graph).into_iter().map(named).collect()
    }

    /// Each name after those that it uses, once there is no recursion.
    pub fn bottom_up(&self) -> Vec<String> {
        self.knots().concat()
    }

    pub fn sizes(&self) -> HashMap<String, Size> {
        let mut sizes = HashMap::new();
        for name in self.bottom_up() {
            let size = Size::of(&self.entries[&name].pattern, &sizes);
            sizes.insert(name, size);
        }
        sizes
    }

    /// Fails if the token `name` is too large to be rewritten.
    pub fn check_size(&self, name: &str, sizes: &HashMap<String, Size>, job: &mut Job) -> Result<(), Failed> {
        if sizes[name].can_be_rewritten() { Ok(()) } else { Err(self.too_large(name, job)) }
    }

    pub fn too_large(&self, name: &str, job: &mut Job) -> Failed {
        let message = "this token has `EOF` or can be empty, and is too large to be rewritten without";
        job.error(self.entries[name].place, message, None)
    }
}
