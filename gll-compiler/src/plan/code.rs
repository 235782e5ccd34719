//! The slots of a plan, and the operation at each.

use gll_runtime::automaton::{Cursor, Gap, InstanceId, SlotId, Ways};
use gll_runtime::context::{FieldId, Scope};
use gll_runtime::engine::{Call, Reduce, listing};
use gll_runtime::ids::{RuleId, SkipId, TokenId};
use gll_runtime::precedence::{Gate, Levels, Lift, Relay};

use super::graph::{Corner, Distances, Kind};
use crate::bitset::BitSet;

/// The program that a grammar compiles to.
pub struct Code {
    /// By `SlotId`. An instance's slots stand together. Within one, only a loop leads backwards.
    pub slots: Vec<Slot>,
    /// By `InstanceId`, in the order of their slots. A rule's callees mostly follow it closely.
    pub instances: Vec<Instance>,
    /// The slots before this one are the likeliest to run. There are at most [`super::MOST_HOT_SLOTS`].
    pub hot: usize,
    pub(super) entries: Vec<SlotId>,
    pub(super) skip_rules: Vec<(SkipId, SlotId)>,
}

/// A rule compiled for one use.
pub struct Instance {
    /// The rule.
    pub rule: RuleId,
    /// Its first slot.
    pub start: SlotId,
    pub(super) kind: Kind,
    pub(super) exclusive_gates: Vec<Levels>,
    /// By how many exits it can return.
    pub exits: u8,
    /// Whether it has a filter that asks where its match started.
    pub(super) is_filtered: bool,
    pub(super) corners: Vec<Corner>,
}

/// A place in an instance.
pub struct Slot {
    /// What its label does.
    pub op: Op,
    /// The instance that it lies in.
    pub instance: InstanceId,
    /// Where its label expects the cursor.
    pub cursor: Cursor,
    pub(super) distances: Distances,
    /// The corners of its instance that it serves.
    pub(super) corners: Vec<usize>,
}

/// What a label does. Most are a method of [`gll_runtime::engine::Mode`] or of the engine, by the same name.
#[derive(Clone)]
#[allow(missing_docs)]
pub enum Op {
    /// Goes on at those of these slots that its [`Decision`] picks.
    Branch(Vec<SlotId>),
    Token {
        token: TokenId,
        gap: Gap,
        next: SlotId,
    },
    /// Takes a token that reads a field.
    Recall {
        token: TokenId,
        field: FieldId,
        gap: Gap,
        next: SlotId,
    },
    /// Goes on at the callee's `start`, and at `next`, [by](SlotId::by) its exit, when that returns.
    /// A `shared` call needs the GSS.
    Call {
        call: Call,
        start: SlotId,
        shared: bool,
        next: SlotId,
    },
    Enter {
        scope: Scope,
        next: SlotId,
    },
    /// Follows the call of a rule that has entered this scope.
    Leave {
        scope: Scope,
        next: SlotId,
    },
    Mark {
        mark: u32,
        next: SlotId,
    },
    Reduce {
        reduce: Reduce,
        next: SlotId,
    },
    Admit {
        gate: Gate,
        next: SlotId,
    },
    Relay {
        relay: Relay,
        next: SlotId,
    },
    Look {
        matcher: Matcher,
        gap: Gap,
        wanted: bool,
        next: SlotId,
    },
    Except {
        matcher: Matcher,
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
    /// Returns by this exit.
    Pop(u8),
    Accept,
}

/// An owned [`gll_runtime::automaton::Probe`].
#[derive(Clone)]
#[allow(missing_docs)]
pub enum Matcher {
    Tokens(Vec<TokenId>),
    Rule(SlotId),
    Empty(TokenId, Option<FieldId>),
    Remaining,
}

/// How a branch picks its way.
pub struct Decision {
    /// What to do for each set of classes at the cursor. The sets are disjoint, and any other class
    /// ends the thread. `None` where the class settles nothing, and the branch always tries `all`.
    pub arms: Option<Vec<(BitSet, Outcome)>>,
    /// All of its ways.
    pub all: Ways,
}

/// What a branch does for one class.
pub type Outcome = listing::Outcome<Gate>;

impl Op {
    /// The slots of the same instance that can follow.
    pub fn successors(&self) -> &[SlotId] {
        match self {
            Self::Branch(targets) => targets,
            Self::Token { next, .. }
            | Self::Call { next, .. }
            | Self::Recall { next, .. }
            | Self::Enter { next, .. }
            | Self::Leave { next, .. }
            | Self::Mark { next, .. }
            | Self::Reduce { next, .. }
            | Self::Admit { next, .. }
            | Self::Relay { next, .. }
            | Self::Look { next, .. }
            | Self::Except { next, .. }
            | Self::Longest { next, .. }
            | Self::Leap { next, .. }
            | Self::Jump(next) => std::slice::from_ref(next),
            Self::Pop(_) | Self::Accept => &[],
        }
    }

    pub(super) fn takes_text(&self) -> bool {
        matches!(self, Self::Token { .. } | Self::Recall { .. } | Self::Call { call: Call { empty: false, .. }, .. })
    }
}

impl Code {
    pub(super) fn op(&self, slot: SlotId) -> &Op {
        &self.slots[slot.index()].op
    }

    /// The rule that `slot` does the work of, or one of them.
    pub(super) fn rule(&self, slot: SlotId) -> RuleId {
        let instance = self.instance(slot);
        let rule =
            |&corner: &usize| if let Corner::Rule(rule, _) = instance.corners[corner] { Some(rule) } else { None };
        self.slots[slot.index()].corners.iter().find_map(rule).unwrap_or(instance.rule)
    }

    /// See [`gll_runtime::automaton::SlotFacts::is_tail`].
    pub(super) fn is_tail(&self, mut slot: SlotId) -> bool {
        let mut is_closed = false;
        loop {
            slot = match *self.op(slot) {
                Op::Mark { next, .. } | Op::Jump(next) => next,
                Op::Reduce { reduce: Reduce { empty: false, open: Lift::CLEAR, .. }, next } => {
                    is_closed = true;
                    next
                }
                ref op => return is_closed && matches!(op, Op::Pop(0)),
            };
        }
    }

    pub(super) fn instance(&self, slot: SlotId) -> &Instance {
        &self.instances[self.slots[slot.index()].instance.index()]
    }
}
