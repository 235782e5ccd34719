//! Labels as data, for grammars that are loaded at run time, and for the seldom used parts of large compiled ones.

use super::Stretch;
use crate::automaton::{Gap, InstanceId, SlotId, Ways};
use crate::context::{FieldId, Scope};
use crate::ids::{AltId, TokenId};
use crate::precedence::{Gate, Lift, Relay};
use crate::{Slice, Table};

/// What each label of a grammar does.
#[derive(Clone, Debug)]
pub struct Listing {
    /// By `SlotId`.
    pub labels: Table<Label>,
    /// The arms of all branches, each with where its set of classes starts in `bytes`.
    pub arms: Table<(u32, Outcome)>,
    /// Sets, with a bit for each class; and rows, with the index of an arm in two bytes for each, low byte first.
    pub bytes: Table<u8>,
    /// What labels name by an index.
    pub lifts: Table<Lift>,
    /// The same.
    pub gates: Table<Gate>,
    /// The same.
    pub relays: Table<Relay>,
    /// Lists of tokens, end to end.
    pub tokens: Table<TokenId>,
    /// Each stretch, and what its label does where there is none.
    pub stretches: Table<(Stretch, Label)>,
}

/// A call of the method of [`Mode`](super::Mode) or of the engine that has the same name.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Label {
    /// Goes by the class at the cursor, which picks one of `arms`: through a `row` if it has one, else by their sets.
    Branch {
        arms: Slice,
        row: Option<u32>,
        all: Ways,
    },
    Choose(Ways),
    Stretch(u32),
    Token {
        token: TokenId,
        gap: Gap,
        advance: bool,
        next: SlotId,
    },
    Recall {
        token: TokenId,
        field: FieldId,
        gap: Gap,
        advance: bool,
        next: SlotId,
    },
    Call {
        instance: InstanceId,
        gap: Gap,
        empty: bool,
        shared: bool,
        limit: u32,
        start: SlotId,
        next: SlotId,
    },
    Enter {
        scope: Scope,
        next: SlotId,
    },
    Leave {
        advance: bool,
        next: SlotId,
    },
    Mark {
        mark: u32,
        next: SlotId,
    },
    Reduce {
        alt: AltId,
        empty: bool,
        open: u32,
        next: SlotId,
    },
    Admit {
        gate: u32,
        next: SlotId,
    },
    Relay {
        relay: u32,
        next: SlotId,
    },
    Look {
        sought: Sought,
        gap: Gap,
        wanted: bool,
        next: SlotId,
    },
    Except {
        sought: Sought,
        next: SlotId,
    },
    Longest {
        entry: SlotId,
        next: SlotId,
    },
    Leap {
        entry: SlotId,
        done: SlotId,
        next: SlotId,
    },
    Jump(SlotId),
    Pop(u8),
    Accept,
}

/// A [`Probe`](crate::automaton::Probe) that borrows nothing.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Sought {
    Tokens(Slice),
    Rule(SlotId),
    Empty(TokenId, Option<FieldId>),
    Remaining,
}

/// What a branch does for one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Outcome<G = u32> {
    /// The only way.
    Go(SlotId),
    /// An operator: `ours` if the gate admits it, and else a caller's.
    Gate { gate: G, ours: SlotId, callers: SlotId },
    /// A closer look at these ways, which may leave several.
    Choose(Ways),
}
