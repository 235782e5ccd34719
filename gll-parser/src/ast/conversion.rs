//! Converting a tree without recursion.
//!
//! Each node is visited twice by the same derived function. The first visit lists the nodes in its
//! fields. When those are converted, the second visit takes their values and makes its own.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::Any;

use gll_runtime::bounds::Exceeded;

use crate::error::{Error, ErrorKind};
use crate::input::Span;
use crate::input::{AsSource, Input};
use crate::value::{Arena, Blueprint};

/// The state of one tree's conversion.
pub struct Conversion<'a, I: ?Sized> {
    input: &'a I,
    source: AsSource<I>,
    arena: &'a Arena,
    /// Where an error lies that has no place of its own.
    whole: Span,
    max_depth: usize,
    /// Of the node that is being visited. The root's is 1.
    depth: usize,
    pub(super) phase: Phase,
    todo: Vec<Visit<'a, I>>,
    /// Values that wait for their parent's second visit.
    done: Vec<Box<dyn Any>>,
}

pub(super) enum Phase {
    Listing,
    Making,
    Failed(Error),
}

struct Visit<'a, I: ?Sized> {
    node: &'a Job<'a, I>,
    depth: usize,
    /// For a second visit, where the values of its children begin in `done`.
    children: Option<usize>,
}

type Job<'a, I> = dyn Fn(&mut Conversion<'a, I>) -> Option<Box<dyn Any>> + 'a;

/// A derived function.
type Derived<'a, I, N, T> = fn(&'a N, &mut Conversion<'a, I>) -> Option<T>;

impl<'a, I: Input + ?Sized> Conversion<'a, I> {
    pub(super) fn new(tree: &Blueprint<'_, 'a, I>, source: AsSource<I>) -> Self {
        let (start, end) = tree.extent();
        let (input, arena, max_depth) = (tree.input, tree.arena, tree.limits.depth);
        let (whole, todo, done) = (Span::new(start, end), Vec::new(), Vec::new());
        Self { input, source, arena, whole, max_depth, depth: 0, phase: Phase::Listing, todo, done }
    }

    pub(super) fn run<N, T: 'static>(mut self, root: &'a N, convert: Derived<'a, I, N, T>) -> Result<T, Error> {
        self.list(root, convert);
        while let Some(visit) = self.todo.pop() {
            match visit.children {
                None if visit.depth > self.max_depth => {
                    return Err(Error::limit((self.source)(&self.input), self.whole, Exceeded::Depth(self.max_depth)));
                }
                None => self.first_visit(visit),
                Some(children) => self.second_visit(visit.node, children),
            }
            if let Phase::Failed(error) = self.phase {
                return Err(error);
            }
        }
        Ok(self.take())
    }

    fn first_visit(&mut self, visit: Visit<'a, I>) {
        (self.phase, self.depth) = (Phase::Listing, visit.depth);
        let (node, first) = (visit.node, self.todo.len());
        match node(self) {
            Some(without_fields) => self.done.push(without_fields),
            None => {
                self.todo.push(Visit { children: Some(self.done.len()), ..visit });
                self.todo[first..].reverse();
            }
        }
    }

    fn second_visit(&mut self, node: &Job<'a, I>, children: usize) {
        self.phase = Phase::Making;
        self.done[children..].reverse();
        let value = node(self);
        self.done.extend(value);
    }

    /// Has a child of the current node converted before that node's second visit.
    pub(super) fn list<N, T: 'static>(&mut self, node: &'a N, convert: Derived<'a, I, N, T>) {
        let job = move |conversion: &mut Self| Some(Box::new(convert(node, conversion)?) as Box<dyn Any>);
        self.todo.push(Visit { node: self.arena.alloc(job), depth: self.depth + 1, children: None });
    }

    /// The value of the next listed child.
    pub(super) fn take<T: 'static>(&mut self) -> T {
        *self.done.pop().and_then(|value| value.downcast().ok()).expect("children are taken as they were listed")
    }

    /// Where `text` lies, if it is a part of the input.
    pub(super) fn locate(&self, text: &I) -> Option<Span> {
        self.input.locate(text).map(Span::from)
    }

    /// Ends the conversion with an error.
    pub(super) fn fail<T>(&mut self, span: Option<Span>, message: String) -> Option<T> {
        let span = span.unwrap_or(self.whole);
        self.phase = Phase::Failed(Error::new(ErrorKind::Action, (self.source)(&self.input), span, message));
        None
    }
}
