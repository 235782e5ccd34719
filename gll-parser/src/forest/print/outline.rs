//! A forest as its printed forms show it: nodes with flat readings, yet polynomial in size.
//!
//! An ambiguous list may have exponentially many readings. So wherever the readings of one
//! alternative part ways, the stretch up to where they all meet again becomes one nameless child, a
//! *part*, with readings of its own. Parts are shared, as nodes are.

use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use gll_runtime::ids::AltId;
use gll_runtime::names::TokenKind;

use crate::error::escaped;
use crate::forest::budget::{Budget, Limited};
use crate::forest::scene::{Scene, literal};
use crate::forest::view::{Leaf, Symbol, VertexId};
use crate::input::Source;
use crate::input::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    /// An index into the graph's tokens.
    Token(u32),
    /// A match of a named rule.
    Node(VertexId),
    /// A prefix or a hidden match with several edges.
    Part(VertexId),
}

/// A reading of a node or a part.
pub(super) struct Row {
    /// A part has none.
    pub alt: Option<AltId>,
    pub pieces: Vec<Piece>,
}

pub(super) struct Outline<'f> {
    pub scene: Scene<'f>,
    /// By vertex.
    stretches: Vec<Stretch>,
}

/// The way from a vertex back to the longest prefix that all its readings begin with.
#[derive(Clone, Copy, Default)]
struct Stretch {
    shared: VertexId,
    /// `None` if it holds only marks.
    span: Option<Span>,
}

impl<'f> Outline<'f> {
    pub fn new(scene: Scene<'f>, budget: &mut Budget<'_>) -> Limited<Self> {
        let graph = &scene.view.graph;
        budget.store::<Stretch>(graph.vertices.len())?;
        let mut stretches: Vec<Stretch> = Vec::with_capacity(graph.vertices.len());
        for vertex in graph.ids() {
            if let Some(head) = graph.head(vertex) {
                stretches.push(Stretch { shared: VertexId::START, span: Some(head.extent.span()) });
                continue;
            }
            // The shared prefix is the nearest common ancestor of the lefts, whose ancestors precede them.
            let edges = graph.edges(vertex);
            let mut shared = edges.first().map_or(VertexId::START, |edge| edge.left);
            let mut span = None;
            let mut cover = |more: Option<Span>| span = span.into_iter().chain(more).reduce(Span::hull);
            for edge in edges {
                cover(graph.span(edge.last));
                let mut left = edge.left;
                while left != shared {
                    budget.step(1)?;
                    let later = if left > shared { &mut left } else { &mut shared };
                    cover(stretches[later.index()].span);
                    *later = stretches[later.index()].shared;
                }
            }
            stretches.push(Stretch { shared, span });
        }
        Ok(Self { scene, stretches })
    }

    pub fn root(&self) -> Piece {
        Piece::Node(self.scene.view.root)
    }

    pub fn leaf(&self, token: u32) -> Leaf {
        self.scene.view.graph.tokens[token as usize]
    }

    /// Where a piece lies. A part made of nothing but empty choices lies nowhere.
    pub fn span(&self, piece: Piece) -> Option<Span> {
        match piece {
            Piece::Token(token) => Some(self.leaf(token).span()),
            Piece::Node(vertex) | Piece::Part(vertex) => self.stretches[vertex.index()].span,
        }
    }

    /// How many pieces there may be.
    pub fn slots(&self) -> usize {
        self.stretches.len() + self.scene.view.graph.tokens.len()
    }

    /// A number below [`slots`](Self::slots) that no other piece has.
    pub fn slot(&self, piece: Piece) -> usize {
        match piece {
            Piece::Token(token) => self.stretches.len() + token as usize,
            Piece::Node(vertex) | Piece::Part(vertex) => vertex.index(),
        }
    }

    /// The readings of a piece. A token has none.
    pub fn rows(&self, piece: Piece, budget: &mut Budget<'_>) -> Limited<Vec<Row>> {
        let (Piece::Node(vertex) | Piece::Part(vertex)) = piece else { return Ok(Vec::new()) };
        let graph = &self.scene.view.graph;
        let edges = |vertex, alt: Option<AltId>| graph.edges(vertex).iter().rev().map(move |&edge| (vertex, edge, alt));
        let mut pending: Vec<_> = edges(vertex, None).collect();
        let mut rows = Vec::new();
        while let Some((of, edge, alt)) = pending.pop() {
            let alt = alt.or(edge.alt().filter(|_| self.scene.is_named(of)));
            let mut pieces = Vec::new();
            let mut unread = vec![(edge.left, self.stretches[of.index()].shared)];
            self.read_symbol(edge.last, &mut pieces, &mut unread);
            self.read(unread, &mut pieces, budget)?;
            if let [Piece::Part(whole)] = pieces[..] {
                pending.extend(edges(whole, alt));
            } else {
                budget.store::<Piece>(pieces.len())?;
                pieces.reverse();
                rows.push(Row { alt, pieces });
            }
        }
        Ok(rows)
    }

    /// Reads, from the right, from each vertex of `unread` back to the prefix beside it.
    fn read(
        &self,
        mut unread: Vec<(VertexId, VertexId)>,
        pieces: &mut Vec<Piece>,
        budget: &mut Budget<'_>,
    ) -> Limited<()> {
        while let Some((vertex, stop)) = unread.pop() {
            budget.step(1)?;
            match self.scene.view.graph.edges(vertex) {
                _ if vertex == stop => {}
                [only] => {
                    unread.push((only.left, stop));
                    self.read_symbol(only.last, pieces, &mut unread);
                }
                _ => {
                    unread.push((self.stretches[vertex.index()].shared, stop));
                    pieces.push(Piece::Part(vertex));
                }
            }
        }
        Ok(())
    }

    fn read_symbol(&self, symbol: Symbol, pieces: &mut Vec<Piece>, unread: &mut Vec<(VertexId, VertexId)>) {
        match symbol {
            Symbol::Token(token) => pieces.push(Piece::Token(token)),
            Symbol::Match(child) if self.scene.is_named(child) => pieces.push(Piece::Node(child)),
            Symbol::Match(hidden) => unread.push((hidden, VertexId::START)),
            Symbol::Mark(_) | Symbol::Reduce(_) => {}
        }
    }

    /// Numbers the pieces breadth first, from 0 at the root, and hands them out in that order.
    pub fn numbered(&self, budget: &mut Budget<'_>) -> Limited<Numbered<'_, 'f>> {
        budget.store::<(Option<u32>, Piece)>(self.slots())?;
        let mut numbered =
            Numbered { outline: self, numbers: vec![None; self.slots()], queue: VecDeque::new(), count: 0 };
        numbered.number(self.root());
        Ok(numbered)
    }

    /// What stands for a token before its span: its name, its regex, or a literal's text.
    pub fn token_title(&self, leaf: Leaf) -> String {
        let token = &self.scene.names.tokens[leaf.token.index()];
        let bytes = if matches!(self.scene.source, Source::Bytes(_)) { "b" } else { "" };
        match token.kind {
            TokenKind::Literal if leaf.inserted => format!("{bytes}{:?}", token.name),
            TokenKind::Literal => literal(self.scene.source, leaf.span()),
            TokenKind::Regex => {
                let hashes_after = |quoted: &str| quoted.bytes().take_while(|&byte| byte == b'#').count() + 1;
                let hashes = "#".repeat(token.name.split('"').skip(1).map(hashes_after).max().unwrap_or(0));
                format!("{bytes}r{hashes}\"{}\"{hashes}", escaped(&token.name))
            }
            _ => token.name.as_ref().into(),
        }
    }

    /// What stands after a token's span: its text, unless that is its title.
    pub fn token_detail(&self, leaf: Leaf) -> Option<String> {
        let is_literal = self.scene.names.tokens[leaf.token.index()].kind == TokenKind::Literal;
        if leaf.inserted {
            Some("inserted".into())
        } else {
            (!is_literal).then(|| literal(self.scene.source, leaf.span()))
        }
    }
}

/// See [`Outline::numbered`].
pub(super) struct Numbered<'o, 'f> {
    outline: &'o Outline<'f>,
    numbers: Vec<Option<u32>>,
    queue: VecDeque<Piece>,
    count: u32,
}

impl Numbered<'_, '_> {
    /// The number of `piece`, which joins the queue if it is new.
    pub fn number(&mut self, piece: Piece) -> u32 {
        *self.numbers[self.outline.slot(piece)].get_or_insert_with(|| {
            self.queue.push_back(piece);
            self.count += 1;
            self.count - 1
        })
    }

    pub fn pop(&mut self) -> Option<(u32, Piece)> {
        let piece = self.queue.pop_front()?;
        Some((self.number(piece), piece))
    }
}
