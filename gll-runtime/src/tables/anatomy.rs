//! What each alternative is made of, as a little program that reads its [events](crate::event) from right to left.
//!
//! It tells where a match begins and which field each child fills, from the events alone. Syntax trees are built by it.

use crate::{Table, Text};

/// The programs of a grammar's named alternatives.
#[derive(Clone, Debug)]
pub struct Anatomy {
    /// By `AltId`, where its program starts in `ops`. Hidden rules have none.
    pub starts: Table<u32>,
    /// The programs, end to end.
    pub ops: Table<Op>,
    /// The names of the fields.
    pub fields: Table<Text>,
}

/// One step of a program. The next one follows it, unless it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Reads a token or a match of a named rule, for this one of [`Anatomy::fields`].
    Child(Option<u32>),
    /// Reads a mark, and passes over that many steps.
    Switch,
    /// Goes on at this step.
    Jump(u32),
    /// Runs the steps from this one, up to their [`Op::Return`].
    Call(u32),
    /// Ends a call, or the alternative.
    Return,
    /// Reads the event that ends a `text(X)`.
    TextEnd,
    /// Stands where a `text(X)` starts. It reads nothing.
    TextStart,
}

impl Anatomy {
    /// What generated code has without the feature `syntax`.
    pub const NONE: Self =
        Self { starts: Table::Borrowed(&[]), ops: Table::Borrowed(&[]), fields: Table::Borrowed(&[]) };
}
