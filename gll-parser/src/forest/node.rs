//! Walking a forest or a tree.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use gll_runtime::ids::AltId;
use gll_runtime::names::TokenKind;

use super::ambiguity::{bracketed, describe};
use super::budget::Budget;
use super::choices::Choices;
use super::scene::{Flat, alt_index, alt_title, literal, title};
use super::subject::Subject;
use super::view::{Head, Leaf, Symbol, VertexId};
use crate::collections::{HashSet, sorted_set};
use crate::error::Error;
use crate::input::Input;
use crate::input::Span;

/// A rule over a span, with all the ways in which the rule derives it.
///
/// Nodes are shared between trees, and in a cyclic forest a node may be its own descendant. A walk
/// that skips the [`id`](Self::id)s that it has seen visits each once.
pub struct Node<'f, I: ?Sized = str> {
    subject: &'f Subject<'f, I>,
    vertex: VertexId,
}

impl<'f, I: Input + ?Sized> Node<'f, I> {
    pub(super) fn new(subject: &'f Subject<'f, I>, vertex: VertexId) -> Self {
        Self { subject, vertex }
    }

    pub(super) fn root(subject: &'f Subject<'f, I>) -> Self {
        Self::new(subject, subject.scene().view.root)
    }

    /// A number that no other node of this forest or tree has.
    pub fn id(self) -> usize {
        self.vertex.index()
    }

    /// The rule's name.
    pub fn rule(self) -> &'f str {
        &self.subject.parsed.names.rules[self.head().rule.index()].name
    }

    /// The alternative's `=> Label`, if one was written and all readings have it.
    pub fn label(self) -> Option<&'f str> {
        self.subject.scene().label(self.vertex)
    }

    /// From the node's first token to its last.
    pub fn span(self) -> Span {
        self.head().extent.span()
    }

    /// The input in the node's span.
    pub fn text(self) -> &'f I {
        self.subject.input.slice(self.span().range())
    }

    /// Whether the node itself has several readings. Its children may have, even if it has not.
    pub fn is_ambiguous(self) -> bool {
        self.subject.built_view().children.is_none() && self.only_reading().is_none()
    }

    /// Each way to divide the node into children, made one at a time: an ambiguous list may have
    /// exponentially many.
    pub fn readings(self) -> impl Iterator<Item = Reading<'f, I>> {
        let mut choices = Choices::default();
        core::iter::from_fn(move || Some(Reading { node: self, flat: self.next_reading(&mut choices)? }))
    }

    /// The node's tokens and nodes, from left to right.
    ///
    /// For an ambiguous node these are the children of all its readings, each once, ordered by span.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Child<'f, I>> + ExactSizeIterator {
        let children = match &self.subject.built_view().children {
            Some(children) => Cow::Borrowed(children.of(self.vertex)),
            None => Cow::Owned(self.only_reading().map_or_else(|| self.all_children(), |flat| flat.children)),
        };
        (0..children.len()).map(move |index| self.child(children[index]))
    }

    fn head(self) -> Head {
        self.subject.built_view().graph.head_of_match(self.vertex)
    }

    fn next_reading(self, choices: &mut Choices) -> Option<Flat> {
        Budget::unlimited(|budget| self.subject.scene().next_reading(self.vertex, choices, budget))
    }

    fn only_reading(self) -> Option<Flat> {
        let mut choices = Choices::default();
        self.next_reading(&mut choices).filter(|_| !choices.has_forked())
    }

    fn all_children(self) -> Vec<Symbol> {
        let scene = self.subject.scene();
        let graph = &scene.view.graph;
        let (mut children, mut seen, mut pending) = (Vec::new(), HashSet::default(), vec![self.vertex]);
        while let Some(vertex) = pending.pop() {
            for edge in graph.edges(vertex) {
                pending.extend(edge.targets().filter(|&target| !scene.is_named(target) && seen.insert(target)));
                match edge.last {
                    Symbol::Token(index) => {
                        let leaf = graph.tokens[index as usize];
                        children.push((leaf.span(), Some(leaf), None, edge.last));
                    }
                    Symbol::Match(child) if scene.is_named(child) => {
                        children.push((scene.span(child), None, graph.head(child), edge.last));
                    }
                    _ => {}
                }
            }
        }
        sorted_set(children).into_iter().map(|(.., symbol)| symbol).collect()
    }

    fn child(self, symbol: Symbol) -> Child<'f, I> {
        match symbol {
            Symbol::Match(vertex) => Child::Node(Self::new(self.subject, vertex)),
            Symbol::Token(index) => Child::Token(Token::new(self.subject, index)),
            Symbol::Mark(_) | Symbol::Reduce(_) => unreachable!("a reading holds tokens and matches"),
        }
    }
}

/// A node or a token.
pub enum Child<'f, I: ?Sized = str> {
    /// A match of a rule.
    Node(Node<'f, I>),
    /// A match of a token.
    Token(Token<'f, I>),
}

impl<'f, I: Input + ?Sized> Child<'f, I> {
    /// The node, if it is one.
    pub fn node(self) -> Option<Node<'f, I>> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }

    /// The token, if it is one.
    pub fn token(self) -> Option<Token<'f, I>> {
        if let Self::Token(token) = self { Some(token) } else { None }
    }

    /// Where it lies.
    pub fn span(self) -> Span {
        match self {
            Self::Node(node) => node.span(),
            Self::Token(token) => token.span(),
        }
    }

    /// The input in its span.
    pub fn text(self) -> &'f I {
        match self {
            Self::Node(node) => node.text(),
            Self::Token(token) => token.text(),
        }
    }
}

/// A token in the input.
pub struct Token<'f, I: ?Sized = str> {
    subject: &'f Subject<'f, I>,
    leaf: Leaf,
}

impl<'f, I: Input + ?Sized> Token<'f, I> {
    pub(super) fn new(subject: &'f Subject<'f, I>, index: u32) -> Self {
        Self { subject, leaf: subject.built_view().graph.tokens[index as usize] }
    }

    /// A named token's name, a literal's text, or a regex's source.
    pub fn name(self) -> &'f str {
        &self.subject.parsed.names.tokens[self.leaf.token.index()].name
    }

    /// How the grammar writes it.
    pub fn kind(self) -> TokenKind {
        self.subject.parsed.names.tokens[self.leaf.token.index()].kind
    }

    /// Where it lies.
    pub fn span(self) -> Span {
        self.leaf.span()
    }

    /// The input that it matched.
    pub fn text(self) -> &'f I {
        self.subject.input.slice(self.span().range())
    }

    /// Whether recovery made it up. Its text is then empty.
    pub fn is_inserted(self) -> bool {
        self.leaf.inserted
    }
}

/// One of a rule's alternatives, matched over a node's span in one way or many.
pub struct Alternative<'f, I: ?Sized = str> {
    node: Node<'f, I>,
    alt: AltId,
}

impl<'f, I: Input + ?Sized> Alternative<'f, I> {
    pub(super) fn new(node: Node<'f, I>, alt: AltId) -> Self {
        Self { node, alt }
    }

    /// The node that it derives.
    pub fn node(self) -> Node<'f, I> {
        self.node
    }

    /// The rule's name.
    pub fn rule(self) -> &'f str {
        self.node.rule()
    }

    /// Its `=> Label`, if one was written.
    pub fn label(self) -> Option<&'f str> {
        self.node.subject.parsed.names.alts[self.alt.index()].label.as_deref()
    }

    /// Its place among the rule's alternatives, from 0.
    pub fn index(self) -> usize {
        alt_index(&self.node.subject.parsed.names, self.alt)
    }
}

/// One way to divide a [`Node`] into children.
///
/// It displays as a tree one level deep: `(Expr.Add (Expr.Num "1") "+" (Expr.Mul "2*3"))`.
pub struct Reading<'f, I: ?Sized = str> {
    node: Node<'f, I>,
    flat: Flat,
}

impl<'f, I: Input + ?Sized> Reading<'f, I> {
    /// The alternative that it is a match of.
    pub fn alternative(&self) -> Alternative<'f, I> {
        Alternative::new(self.node, self.flat.alt)
    }

    /// The alternative's `=> Label`, if one was written.
    pub fn label(&self) -> Option<&'f str> {
        self.alternative().label()
    }

    /// Its tokens and nodes, from left to right.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = Child<'f, I>> + ExactSizeIterator + use<'f, I> {
        let node = self.node;
        self.flat.children.clone().into_iter().map(move |symbol| node.child(symbol))
    }
}

/// A node with several readings and no shorter such node inside it.
///
/// It displays as the `Ambiguous` error would.
pub struct Ambiguity<'f, I: ?Sized = str> {
    node: Node<'f, I>,
}

impl<'f, I: Input + ?Sized> Ambiguity<'f, I> {
    pub(super) fn new(node: Node<'f, I>) -> Self {
        Self { node }
    }

    /// The ambiguous node.
    pub fn node(self) -> Node<'f, I> {
        self.node
    }

    /// The rule's name.
    pub fn rule(self) -> &'f str {
        self.node.rule()
    }

    /// The node's span.
    pub fn span(self) -> Span {
        self.node.span()
    }

    /// The input in the node's span.
    pub fn text(self) -> &'f I {
        self.node.text()
    }

    /// The node's readings, of which there are at least two.
    pub fn readings(self) -> impl Iterator<Item = Reading<'f, I>> {
        self.node.readings()
    }

    /// An `Ambiguous` error that shows the first two readings.
    pub fn to_error(self) -> Error {
        Budget::unlimited(|budget| describe(self.node.subject.scene(), self.node.vertex, budget))
    }
}

/// `derive` would ask that the input be `Copy`.
macro_rules! copy {
    ($($handle:ident),*) => {$(
        impl<I: ?Sized> Copy for $handle<'_, I> {}

        impl<I: ?Sized> Clone for $handle<'_, I> {
            fn clone(&self) -> Self {
                *self
            }
        }
    )*};
}

copy!(Node, Child, Token, Alternative, Ambiguity);

impl<I: ?Sized> Clone for Reading<'_, I> {
    fn clone(&self) -> Self {
        Self { node: self.node, flat: self.flat.clone() }
    }
}

/// Implements a formatting trait by a call to `write!`.
macro_rules! show {
    ($($format:ident for $handle:ident: |$this:ident| ($($arguments:tt)*);)*) => {$(
        impl<I: Input + ?Sized> fmt::$format for $handle<'_, I> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let $this = self;
                write!(f, $($arguments)*)
            }
        }
    )*};
}

show! {
    Debug for Node: |node| ("{} {}", title(node.rule(), node.label()), node.span());
    Debug for Token: |token| ("{} {}", literal(token.subject.source(), token.span()), token.span());
    Debug for Alternative: |it| ("{} {}", alt_title(&it.node.subject.parsed.names, it.alt), it.node.span());
    Debug for Ambiguity: |ambiguity| ("{ambiguity}");
    Debug for Reading: |reading| ("{reading}");
    Display for Ambiguity: |ambiguity| ("{}", ambiguity.to_error());
    Display for Reading: |it| (
        "{}", bracketed(it.node.subject.scene(), &it.flat, it.flat.children.iter().copied().map(Some), literal)
    );
}

impl<I: Input + ?Sized> fmt::Debug for Child<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => node.fmt(f),
            Self::Token(token) => token.fmt(f),
        }
    }
}
