//! From a tree's events to the operations that build its value.
//!
//! Events decode from right to left (see [`gll_runtime::event`]), and functions are to run from left to right.
//! So this pass only writes down what is to be done, last first. Its stack is on the heap.

use std::boxed::Box;
use std::vec;
use std::vec::Vec;

use gll_parser::input::Span;
use gll_parser::value::Derivation;
use gll_runtime::event::{LATER, NOTHING, Step};

use super::node::{Action, Form, Gather, Node};

/// By `AltId`, the alternatives of the named rules. Those of hidden rules come after them.
pub(super) struct Bodies(pub Vec<Node>);

/// An operation on a stack of values.
pub(super) enum Op<'n> {
    /// Pushes `()`.
    Literal(Span),
    /// Pushes the text.
    Token(Span),
    /// Replaces so many values by one.
    Gather(Gather, usize),
    /// Replaces one value.
    Map(&'n Action),
    /// A match of a rule starts at this offset, so no empty match in it lies before that.
    Enter(usize),
}

enum Task<'n> {
    Read(&'n Node),
    /// Reads a list's items, and counts them in the [`Op::Gather`] at this index.
    Items {
        item: &'n Node,
        separator: Option<&'n Node>,
        gather: usize,
    },
    Enter(usize),
}

struct Decoder<'n, S> {
    bodies: &'n Bodies,
    /// Last first, without the ends of hidden rules.
    steps: S,
    tasks: Vec<Task<'n>>,
    ops: Vec<Op<'n>>,
}

const MISMATCH: &str = "a tree's events follow its grammar";

/// The operations for the value of `tree`, last first.
pub(super) fn decode<'n>(tree: Derivation<'_>, bodies: &'n Bodies) -> Vec<Op<'n>> {
    let events = tree.runs.iter().flat_map(|run| &tree.events[run.start as usize..run.end as usize]);
    let is_hidden = |step: &Step| matches!(step, Step::Reduce { alt, .. } if alt.index() >= bodies.0.len());
    let steps = events.rev().map(|event| event.step()).filter(|step| !is_hidden(step));
    let mut decoder = Decoder { bodies, steps, tasks: vec![], ops: vec![] };
    decoder.rule();
    while let Some(task) = decoder.tasks.pop() {
        match task {
            Task::Read(node) => decoder.read(node),
            Task::Items { item, separator, gather } => decoder.item(item, separator, gather),
            Task::Enter(start) => decoder.ops.push(Op::Enter(start)),
        }
    }
    decoder.ops
}

impl<'n, S: Iterator<Item = Step>> Decoder<'n, S> {
    fn read(&mut self, node: &'n Node) {
        match node.form() {
            Form::Literal(_) | Form::Line(_) => self.token(Op::Literal),
            Form::Token(_) => self.token(Op::Token),
            Form::Rule(_) => self.rule(),
            Form::Sequence { parts, gather, .. } => {
                self.ops.push(Op::Gather(*gather, parts.len()));
                self.tasks.extend(parts.iter().map(Task::Read));
            }
            Form::Choice { branches, .. } => {
                let taken = &branches[self.mark() as usize];
                self.tasks.push(Task::Read(taken));
            }
            Form::Optional { item, gather } => self.list(item, None, *gather),
            Form::List { item, separator, gather, .. } => self.list(item, separator.as_ref(), *gather),
            Form::Look { .. } | Form::After(_) => self.ops.push(Op::Gather(|_| Box::new(()), 0)),
            Form::Except { kept: inner, .. } | Form::Longest(inner) | Form::Block(inner) | Form::Label(inner, _) => {
                self.tasks.push(Task::Read(inner));
            }
            Form::Map(inner, action) => {
                self.ops.push(Op::Map(action));
                self.tasks.push(Task::Read(inner));
            }
            Form::TooDeep => unreachable!("no parser is made from such a piece"),
        }
    }

    fn token(&mut self, op: fn(Span) -> Op<'n>) {
        let Some(Step::Token { start, end, .. }) = self.steps.next() else { unreachable!("{MISMATCH}") };
        self.ops.push(op((start as usize..end as usize).into()));
    }

    fn mark(&mut self) -> u32 {
        let Some(Step::Mark(mark)) = self.steps.next() else { unreachable!("{MISMATCH}") };
        mark
    }

    fn rule(&mut self) {
        let Some(Step::Reduce { alt, empty, start, .. }) = self.steps.next() else { unreachable!("{MISMATCH}") };
        if !empty {
            self.tasks.push(Task::Enter(start as usize));
        }
        self.tasks.push(Task::Read(&self.bodies.0[alt.index()]));
    }

    fn list(&mut self, item: &'n Node, separator: Option<&'n Node>, gather: Gather) {
        self.tasks.push(Task::Items { item, separator, gather: self.ops.len() });
        self.ops.push(Op::Gather(gather, 0));
    }

    fn item(&mut self, item: &'n Node, separator: Option<&'n Node>, gather: usize) {
        let mark = self.mark();
        if mark == LATER {
            self.tasks.push(Task::Items { item, separator, gather });
        }
        let parts = [separator.filter(|_| mark == LATER), Some(item).filter(|_| mark != NOTHING)];
        self.tasks.extend(parts.into_iter().flatten().map(Task::Read));
        if let Op::Gather(_, count) = &mut self.ops[gather] {
            *count += parts.iter().flatten().count();
        }
    }
}
