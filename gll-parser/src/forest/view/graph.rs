//! The binarized graph that a view is made of.

use alloc::vec::Vec;
use core::ops::Range;

use gll_runtime::ids::{AltId, Pos, RuleId, TokenId};

use crate::input::Span;

gll_runtime::ids! {
    /// A vertex of a [`Graph`].
    VertexId;
}

impl VertexId {
    /// The prefix that holds nothing. It is the only vertex without edges.
    pub const START: Self = Self(0);
}

/// A forest whose vertices are *matches* and *prefixes*.
///
/// A match has a [`Head`], and an edge that ends in [`Symbol::Reduce`] for each alternative that
/// derives it. A prefix is the first few symbols of an alternative, with an edge for each symbol
/// that may be the last of them. No two edges of a vertex end alike, and they are sorted by what
/// they end in, so the order depends on the grammar and the input alone.
#[derive(Default)]
pub(in crate::forest) struct Graph {
    pub vertices: Vec<Vertex>,
    pub edges: Vec<Edge>,
    /// Without duplicates.
    pub tokens: Vec<Leaf>,
    /// A prefix of one symbol: the start rule's match over each span that it has.
    pub top: VertexId,
}

#[derive(Clone)]
pub(in crate::forest) struct Vertex {
    pub head: Option<Head>,
    pub edges: Range<u32>,
}

/// One way to derive a vertex: a prefix and one more symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::forest) struct Edge {
    pub left: VertexId,
    pub last: Symbol,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::forest) enum Symbol {
    /// An index into [`Graph::tokens`].
    Token(u32),
    Match(VertexId),
    Mark(u32),
    Reduce(AltId),
}

/// What a match is of, and where.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::forest) struct Head {
    pub extent: Extent,
    pub rule: RuleId,
}

/// The text of a match. Recovery's tokens have no width, so a span alone does not tell texts apart.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::forest) struct Extent {
    pub start: Pos,
    pub end: Pos,
    pub inserted: u32,
}

/// A token in the input.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::forest) struct Leaf {
    pub start: Pos,
    pub end: Pos,
    pub token: TokenId,
    pub inserted: bool,
}

impl Graph {
    #[inline]
    pub fn edges(&self, vertex: VertexId) -> &[Edge] {
        let Range { start, end } = self.vertices[vertex.index()].edges;
        &self.edges[start as usize..end as usize]
    }

    /// The head of a match, or `None` for a prefix.
    #[inline]
    pub fn head(&self, vertex: VertexId) -> Option<Head> {
        self.vertices[vertex.index()].head
    }

    /// The head of what is known to be a match.
    #[inline]
    pub fn head_of_match(&self, vertex: VertexId) -> Head {
        self.head(vertex).expect("only matches are symbols")
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = VertexId> + use<> {
        (0..self.vertices.len()).map(VertexId::new)
    }

    /// Adds a vertex.
    pub fn push(&mut self, head: Option<Head>, edges: impl IntoIterator<Item = Edge>) -> VertexId {
        let first = self.edges.len() as u32;
        self.edges.extend(edges);
        self.vertices.push(Vertex { head, edges: first..self.edges.len() as u32 });
        VertexId::new(self.vertices.len() - 1)
    }

    /// Where a token or a match lies.
    pub fn span(&self, symbol: Symbol) -> Option<Span> {
        match symbol {
            Symbol::Token(index) => Some(self.tokens[index as usize].span()),
            Symbol::Match(vertex) => Some(self.head_of_match(vertex).extent.span()),
            Symbol::Mark(_) | Symbol::Reduce(_) => None,
        }
    }

    /// The bytes that the graph fills.
    pub fn memory(&self) -> usize {
        size_of_val(&self.vertices[..]) + size_of_val(&self.edges[..]) + size_of_val(&self.tokens[..])
    }
}

impl Edge {
    /// The match that the edge ends in.
    #[inline]
    pub fn child(self) -> Option<VertexId> {
        if let Symbol::Match(child) = self.last { Some(child) } else { None }
    }

    /// The alternative, if this is an edge of a match.
    #[inline]
    pub fn alt(self) -> Option<AltId> {
        if let Symbol::Reduce(alt) = self.last { Some(alt) } else { None }
    }

    /// The vertices that the edge leads to.
    #[inline]
    pub fn targets(self) -> impl Iterator<Item = VertexId> {
        core::iter::once(self.left).chain(self.child())
    }
}

impl Extent {
    #[inline]
    pub fn span(self) -> Span {
        Span::new(self.start, self.end)
    }

    /// Whether it holds no token.
    pub fn is_empty(self) -> bool {
        self.start == self.end && self.inserted == 0
    }
}

impl Leaf {
    #[inline]
    pub fn span(self) -> Span {
        Span::new(self.start, self.end)
    }
}
