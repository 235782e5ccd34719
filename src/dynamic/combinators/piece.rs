//! A node under a type.

use std::fmt;
use std::marker::PhantomData;

use super::node::{Form, Node};

/// A piece of a grammar, whose matches have a value of type `T`. Its methods are those of [`Combinator`](super::Combinator).
///
/// It is cheap to clone, and threads may share it. A reference to it is a combinator too.
#[must_use = "a piece does nothing until it is part of a parser"]
pub struct Piece<T> {
    pub(super) node: Node,
    value: PhantomData<fn() -> T>,
}

impl<T> Piece<T> {
    /// `form` has to give a `T`.
    pub(super) fn new(form: Form) -> Self {
        Self::of(Node::new(form))
    }

    pub(super) fn of(node: Node) -> Self {
        Self { node, value: PhantomData }
    }
}

impl<T> Clone for Piece<T> {
    fn clone(&self) -> Self {
        Self::of(self.node.clone())
    }
}

impl<T> fmt::Debug for Piece<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Piece").finish_non_exhaustive()
    }
}
