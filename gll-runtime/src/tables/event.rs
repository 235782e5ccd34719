//! Trees as postfix sequences of events.
//!
//! A match of a rule is the events of its symbols, left to right, and then a
//! [`Step::Reduce`]. Groups and lists leave [`Step::Mark`]s, placed so that the events of a
//! known alternative decode from right to left in exactly one way:
//!
//! | Symbol | Events |
//! |---|---|
//! | a token | `Token` |
//! | `X?` | `Mark(NOTHING)`, or X's and `Mark(FIRST)` |
//! | any list | `Mark(NOTHING)`; or X's and `Mark(FIRST)`, then for each later item the separator's, X's and `Mark(LATER)` |
//! | a group of two or more choices | those of choice `i`, and `Mark(i)` |
//! | `text(X)` | X's, and the `Reduce` of a hidden rule of kind `Text` |
//! | `longest(X)`, `X - Y`, `name:X` | X's |
//! | `!X`, `&X`, `()` | none |
//!
//! The `Reduce` of a hidden rule of kind `Group` may follow any symbol. It adds nothing to a
//! tree or a value, and exists so that filters have a node to work on.

use core::fmt;

use crate::ids::{AltId, Pos, TokenId};

/// The mark of an absent option or an empty list.
pub const NOTHING: u32 = 0;
/// The mark after a present option or the first item of a list.
pub const FIRST: u32 = 1;
/// The mark after each later item of a list.
pub const LATER: u32 = 2;

/// An [`Event`], unpacked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Step {
    /// A token. One that recovery `inserted` has no width.
    Token { token: TokenId, start: Pos, end: Pos, inserted: bool },
    /// Which way a group, option or list went.
    Mark(u32),
    /// The end of a match of `alt`.
    ///
    /// An `empty` match holds no token and lies at `start`. Any other runs from `start` to the
    /// end of the last token before this event. Inside a `Run`, the match began with the event at
    /// index `first`. Where `first` is [`Event::WHOLE`], it began before the run, and holds
    /// everything to its left in the packed node. Outside a run, `first` is always `WHOLE`.
    Reduce { alt: AltId, empty: bool, start: Pos, first: u32 },
    /// Stands for the events `from..to`, which the plain stack wrote. Runs never nest.
    Run { from: u32, to: u32 },
    /// Stands for the events of a [stretch](crate::stretch) of tokens of one byte each. It lies inside a run.
    Stretch { id: u32, start: Pos, end: Pos },
}

/// A [`Step`] in twelve bytes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Event {
    code: u32,
    a: u32,
    b: u32,
}

const TAG_BITS: u32 = 3;
const TOKEN: u32 = 0;
const INSERTED: u32 = 1;
const REDUCE: u32 = 2;
const REDUCE_EMPTY: u32 = 3;
const MARK: u32 = 4;
const RUN: u32 = 5;
const STRETCH: u32 = 6;

impl Event {
    /// See [`Step::Reduce`].
    pub const WHOLE: u32 = u32::MAX;

    /// Packs a step.
    #[inline(always)]
    pub const fn new(step: Step) -> Self {
        let (tag, id, a, b) = match step {
            Step::Token { token, start, end, inserted } => {
                (if inserted { INSERTED } else { TOKEN }, token.0, start, end)
            }
            Step::Mark(mark) => (MARK, mark, 0, 0),
            Step::Reduce { alt, empty, start, first } => {
                (if empty { REDUCE_EMPTY } else { REDUCE }, alt.0, start, first)
            }
            Step::Run { from, to } => (RUN, 0, from, to),
            Step::Stretch { id, start, end } => (STRETCH, id, start, end),
        };
        Self { code: id << TAG_BITS | tag, a, b }
    }

    /// This event, with its `first` `moved` if it is a `Reduce`.
    #[inline]
    #[must_use]
    pub fn with_first(self, moved: impl FnOnce(u32) -> u32) -> Self {
        if let Step::Reduce { first, .. } = self.step() { Self { b: moved(first), ..self } } else { self }
    }

    /// Unpacks the step.
    #[inline(always)]
    pub const fn step(self) -> Step {
        let Self { code, a, b } = self;
        let (tag, id) = (code & ((1 << TAG_BITS) - 1), code >> TAG_BITS);
        // The tests are on single bits, since those are cheaper than a jump through a table.
        if tag & MARK == 0 {
            if tag & REDUCE == 0 {
                Step::Token { token: TokenId(id), start: a, end: b, inserted: tag & 1 == 1 }
            } else {
                Step::Reduce { alt: AltId(id), empty: tag & 1 == 1, start: a, first: b }
            }
        } else if tag == MARK {
            Step::Mark(id)
        } else if tag == STRETCH {
            Step::Stretch { id, start: a, end: b }
        } else {
            Step::Run { from: a, to: b }
        }
    }
}

impl fmt::Debug for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.step().fmt(f)
    }
}
