//! Evaluating all trees at once.

use alloc::vec::Vec;

use super::node::{Alternative, Node, Token};
use super::subject::Subject;
use super::view::{Symbol, VertexId};
use crate::input::Input;

/// A way to evaluate all trees of a forest at once. See [`Forest::fold`](super::Forest::fold).
///
/// Each shared part of the forest is evaluated once. The result equals that of evaluating each tree
/// and joining them with [`either`](Self::either), provided that this is a semiring: `either` is
/// associative and commutative, `then` is associative with `empty` as its unit, and both `then` and
/// `node` distribute over `either`.
pub trait Fold<I: Input + ?Sized = str> {
    /// What a token, a sequence of children or a node evaluates to.
    type Value: Clone;

    /// The value of no children.
    fn empty(&mut self) -> Self::Value;

    /// The value of a token.
    fn token(&mut self, token: Token<'_, I>) -> Self::Value;

    /// The value of some children followed by more.
    fn then(&mut self, first: &Self::Value, second: &Self::Value) -> Self::Value;

    /// The value of two ways to read the same text.
    fn either(&mut self, one: Self::Value, other: Self::Value) -> Self::Value;

    /// The value of a match of `alternative`, given that of its children.
    fn node(&mut self, alternative: Alternative<'_, I>, children: Self::Value) -> Self::Value;
}

pub(super) fn fold<I: Input + ?Sized, F: Fold<I>>(subject: &Subject<'_, I>, mut folder: F) -> Option<F::Value> {
    let scene = subject.scene();
    if scene.view.is_cyclic {
        return None;
    }
    let graph = &scene.view.graph;
    let mut values: Vec<Option<F::Value>> = graph.ids().map(|_| None).collect();
    values[VertexId::START.index()] = Some(folder.empty());
    for &vertex in &scene.view.order().vertices[1..] {
        let mut sum = None;
        for edge in graph.edges(vertex) {
            let left = values[edge.left.index()].as_ref()?;
            let value = match edge.last {
                Symbol::Match(child) => folder.then(left, values[child.index()].as_ref()?),
                Symbol::Token(index) => {
                    let token = folder.token(Token::new(subject, index));
                    folder.then(left, &token)
                }
                Symbol::Reduce(alt) if scene.is_named(vertex) => {
                    folder.node(Alternative::new(Node::new(subject, vertex), alt), left.clone())
                }
                Symbol::Reduce(_) | Symbol::Mark(_) => left.clone(),
            };
            sum = Some(match sum {
                Some(sum) => folder.either(sum, value),
                None => value,
            });
        }
        if vertex == graph.top {
            return sum;
        }
        values[vertex.index()] = sum;
    }
    None
}
