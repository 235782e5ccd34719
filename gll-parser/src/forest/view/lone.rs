//! The view of a forest that plainly has one tree, in one pass from left to right.
//!
//! Only what holds no token can occur twice in a tree, so only that has to be looked up.

use alloc::vec;
use alloc::vec::Vec;

use gll_runtime::event::{Event, Step};
use gll_runtime::ids::{AltId, Pos};
use gll_runtime::names::{Names, RuleKind};
use gll_runtime::sppf::{Item, NodeId, Sppf};

use super::children::Children;
use super::graph::{Edge, Extent, Graph, Head, Leaf, Symbol, Vertex, VertexId};
use crate::collections::HashMap;
use crate::forest::budget::{Budget, Limited};
use crate::forest::unpack::{Unpacker, plain_choice};

/// The graph that the general way would give, unless the forest has a choice, a repair, or an empty match to move.
pub(super) fn lone_graph(
    sppf: &Sppf,
    root: NodeId,
    names: &Names,
    budget: &mut Budget<'_>,
) -> Limited<Option<(Graph, Children)>> {
    let mut unpacker = Unpacker::default();
    if !names.is_optimized || names.may_cut_cycles || !unpacker.walk(sppf, root, names) {
        return Ok(None);
    }
    let events = unpacker.runs.iter().map(ExactSizeIterator::len).sum::<usize>();
    budget.briefly(|budget| budget.store::<(Vertex, Edge, Leaf, Symbol, u32)>(events))?;
    budget.step(events)?;
    // Each event ends a prefix, and some end a match as well.
    let most = events + events / 2;
    let graph = Graph { vertices: Vec::with_capacity(most), edges: Vec::with_capacity(most), ..Graph::default() };
    let children = Children::with_capacity(events, most);
    let (symbols, shown, known) = Default::default();
    Ok(Builder { names, graph, children, symbols, shown, known, end: 0 }.build(sppf, root))
}

struct Builder<'n> {
    names: &'n Names,
    graph: Graph,
    children: Children,
    /// Those that no match holds yet.
    symbols: Vec<Loose>,
    /// The same as a walk shows them: without marks, and with hidden rules opened.
    shown: Vec<Symbol>,
    /// The vertices without a token.
    known: HashMap<(Option<Head>, Edge), VertexId>,
    /// The end of the last token.
    end: Pos,
}

#[derive(Clone, Copy)]
struct Loose {
    symbol: Symbol,
    has_token: bool,
    /// The index of its first event.
    first: u32,
    /// Where it starts among the shown symbols.
    shown: u32,
}

impl Builder<'_> {
    fn build(mut self, sppf: &Sppf, root: NodeId) -> Option<(Graph, Children)> {
        self.graph.push(None, []);
        // What is yet to be read, the next last. Each has the count of symbols before the call that it lies in.
        let mut pending = vec![(Item::Node(root), 0)];
        while let Some((item, base)) = pending.pop() {
            match item {
                Item::Event(index) => self.run(sppf, index, base)?,
                Item::Node(mut node) => {
                    while node != NodeId::NONE {
                        let packed = plain_choice(sppf, node, root, self.names)?;
                        pending.push((packed.right.item(), self.symbols.len()));
                        node = packed.left;
                    }
                }
            }
        }
        self.graph.top = self.prefix(0).0;
        Some((self.graph, self.children))
    }

    /// Reads the event or run at `index`, in a call whose symbols start at `base`.
    fn run(&mut self, sppf: &Sppf, index: u32, base: usize) -> Option<()> {
        let mut own = self.symbols.len();
        for at in sppf.events_of(index) {
            let shown = self.shown.len() as u32;
            let loose = match sppf.events[at as usize].step() {
                Step::Mark(mark) => Loose { symbol: Symbol::Mark(mark), has_token: false, first: at, shown },
                Step::Token { token, start, end, inserted: false } if start < end => {
                    self.end = end;
                    self.graph.tokens.push(Leaf { start, end, token, inserted: false });
                    let symbol = Symbol::Token(self.graph.tokens.len() as u32 - 1);
                    self.shown.push(symbol);
                    Loose { symbol, has_token: true, first: at, shown }
                }
                Step::Reduce { alt, start, first: Event::WHOLE, .. } => {
                    own = base + 1;
                    self.reduce(alt, start, base, at)?
                }
                Step::Reduce { alt, start, first, .. } => {
                    let children = self.symbols[own..].iter().rev().take_while(|loose| loose.first >= first).count();
                    self.reduce(alt, start, self.symbols.len() - children, first)?
                }
                Step::Token { .. } | Step::Run { .. } | Step::Stretch { .. } => return None,
            };
            self.symbols.push(loose);
        }
        Some(())
    }

    /// The match of the symbols from `from` on.
    #[inline]
    fn reduce(&mut self, alt: AltId, start: Pos, from: usize, first: u32) -> Option<Loose> {
        let rule = self.names.alts[alt.index()].rule;
        let mut opening = self.symbols[from..].iter().take_while(|loose| !loose.has_token);
        let is_hidden = self.names.rules[rule.index()].kind != RuleKind::Named;
        let may_move = is_hidden && opening.any(|loose| matches!(loose.symbol, Symbol::Match(_)));
        let shown = self.symbols.get(from).map_or(self.shown.len(), |loose| loose.shown as usize);
        let (left, has_token) = self.prefix(from);
        if may_move && has_token {
            return None;
        }
        let head = Head { extent: Extent { start, end: if has_token { self.end } else { start }, inserted: 0 }, rule };
        let vertex = self.vertex(Some(head), Edge { left, last: Symbol::Reduce(alt) }, has_token);
        if !is_hidden {
            self.children.note(vertex, &self.shown[shown..]);
            self.shown.truncate(shown);
            self.shown.push(Symbol::Match(vertex));
        }
        Some(Loose { symbol: Symbol::Match(vertex), has_token, first, shown: shown as u32 })
    }

    /// Takes the symbols from `from` on, and tells whether they hold a token.
    #[inline]
    fn prefix(&mut self, from: usize) -> (VertexId, bool) {
        let (mut left, mut has_token) = (VertexId::START, false);
        for index in from..self.symbols.len() {
            has_token |= self.symbols[index].has_token;
            left = self.vertex(None, Edge { left, last: self.symbols[index].symbol }, has_token);
        }
        self.symbols.truncate(from);
        (left, has_token)
    }

    #[inline]
    fn vertex(&mut self, head: Option<Head>, edge: Edge, has_token: bool) -> VertexId {
        let mut push = || self.graph.push(head, [edge]);
        if has_token { push() } else { *self.known.entry((head, edge)).or_insert_with(push) }
    }
}
