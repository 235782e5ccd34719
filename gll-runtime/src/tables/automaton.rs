//! The tables that stand beside a grammar's labels: lookahead sets, and facts about slots.

use crate::context::{FieldId, Lines};
use crate::ids::{ClassId, RuleId, SkipId, TokenId};
use crate::precedence::Gate;
use crate::scouts::{MoveId, RowId, Scouts, WaySet};
use crate::{Slice, Table};

crate::ids! {
    /// A place in a rule: a label of the parser.
    SlotId;
    /// A set of token classes.
    SetId;
    /// A rule compiled for one use: to take text or to be empty, in one precedence context.
    /// Rules that start alike may be compiled together, and then each has an *exit* of its own.
    InstanceId;
}

impl SlotId {
    /// No label: the thread has died, is waiting for its turn, or has changed mode.
    pub const STOP: Self = Self(u32::MAX);

    /// Where a caller that waits here goes on, if its callee returns by `exit`.
    #[inline(always)]
    #[must_use]
    pub const fn by(self, exit: u8) -> Self {
        Self(self.0 + exit as u32)
    }
}

/// A set of an instance's exits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Exits(pub u8);

impl Exits {
    /// The most that an instance has.
    pub const MOST: usize = u8::BITS as usize;
    /// The empty set.
    pub const NONE: Self = Self(0);

    /// The set of `exit` alone.
    #[inline(always)]
    pub const fn only(exit: u8) -> Self {
        Self(1 << exit)
    }
}

impl Iterator for Exits {
    type Item = u8;

    #[inline(always)]
    fn next(&mut self) -> Option<u8> {
        let exit = (self.0 != 0).then(|| self.0.trailing_zeros() as u8)?;
        self.0 &= self.0 - 1;
        Some(exit)
    }
}

impl SetId {
    /// The set of all classes.
    pub const ANY: Self = Self(0);
}

/// What the engine needs to know of a grammar, apart from its labels and tokens.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// By `SlotId`.
    pub slots: Table<SlotFacts>,
    /// By `SlotId` and then by exit, the fewest tokens that lead there.
    pub distances: Table<u32>,
    /// The most exits that an instance of this grammar has.
    pub exits: u8,
    /// The rules that run inside another's instance.
    pub corners: Table<Corner>,
    /// Lists of indices into `corners`, end to end.
    pub corner_lists: Table<u32>,
    /// By `RuleId`, the slot at which a parse of that named rule starts.
    pub entries: Table<SlotId>,
    /// The ways out of branches.
    pub ways: Table<Way>,
    /// What looks further ahead than one token.
    pub scouts: Scouts,
    /// The entries that filters start, in order, each with the scout that tells whether it may match.
    pub probe_scouts: Table<(SlotId, RowId)>,
    /// The bits of all class sets, `set_words` words each.
    pub sets: Table<u64>,
    /// The words in a class set.
    pub set_words: u32,
    /// The rules among what is skipped, each with the slot that starts it.
    pub skip_rules: Table<(SkipId, SlotId)>,
    /// Whether a lone thread may run on the plain stack.
    pub plain_stack: bool,
    /// Whether the ways out of each branch stand in the order of the policy, which holds for every rule.
    pub is_in_order: bool,
    /// Whether a match may depend on its [context](crate::context).
    pub has_contexts: bool,
    /// How line breaks are told apart, if they are.
    pub lines: Option<Lines>,
}

impl Automaton {
    /// Whether `class` is in `set`.
    #[inline]
    pub fn holds(&self, set: SetId, class: ClassId) -> bool {
        self.sets[set.index() * self.set_words as usize + class.index() / 64] >> (class.0 % 64) & 1 == 1
    }

    #[inline]
    pub(crate) fn probe_scout(&self, entry: SlotId) -> Option<RowId> {
        self.probe_scouts.binary_search_by_key(&entry, |probe| probe.0).ok().map(|index| self.probe_scouts[index].1)
    }

    /// What holds at `slot`.
    #[inline]
    pub fn slot(&self, slot: SlotId) -> SlotFacts {
        self.slots[slot.index()]
    }

    /// The fewest tokens that lead from `slot` to each exit, or `u32::MAX`.
    pub fn distances(&self, slot: SlotId) -> &[u32] {
        &self.distances[slot.index() * usize::from(self.exits)..][..self.exits.into()]
    }

    /// A list of corners.
    pub fn corners(&self, list: Slice) -> impl Iterator<Item = Corner> {
        list.of(&self.corner_lists).iter().map(|&index| self.corners[index as usize])
    }
}

/// What holds at a slot.
#[derive(Clone, Copy, Debug)]
pub struct SlotFacts {
    /// The rule that it lies in.
    pub rule: RuleId,
    /// Where its code expects the cursor.
    pub cursor: Cursor,
    /// The classes at the cursor that a thread here can get past.
    pub ahead: SetId,
    /// Those of them that it can take itself, before it returns.
    pub first: SetId,
    /// The exits that it can reach without text.
    pub exits: Exits,
    /// Whether a filter will ask where its match started.
    pub is_filtered: bool,
    /// Whether a thread here just ends its match and returns by the first exit, with no level left open.
    pub is_tail: bool,
    /// The rules that it serves, if its instance holds several.
    pub corners: Slice,
}

/// A rule that runs in the frame of those that start with it, where it would have had a frame of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Corner {
    /// The rule, and those that start with it.
    Rule(RuleId, Slice),
    /// The instance's callers, which wait at this exit.
    Exit(u8),
}

/// Where the cursor stands, which is where the next token is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cursor {
    /// At the start of the match, which has taken no text yet. A caller did the skipping.
    AtStart,
    /// After the last token and the grammar's own `skip`.
    Skipped,
    /// Anywhere: no token that can come next has the grammar's own `skip` before it.
    Unused,
}

/// What is skipped before a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Gap {
    /// The symbol stands at the cursor.
    Cursor,
    /// Nothing: it touches the last token.
    Glued,
    /// This set.
    Skip(SkipId),
}

/// One way out of a branch. A target is taken, once, if any of its ways is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Way {
    /// The target.
    pub to: SlotId,
    /// What is skipped before the next token.
    pub gap: Gap,
    /// The classes that it may have.
    pub classes: SetId,
    /// Whether the target can end its rule. Then any class will do, where any text may follow the parse.
    pub can_end: bool,
    /// What else has to allow it.
    pub guard: Guard,
}

/// What a [`Way`] asks of precedence or of the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Guard {
    /// Nothing.
    None,
    /// The operator can stand here.
    Ours(Gate),
    /// The operator can only be a caller's.
    Callers(Gate),
    /// The next token can only be a caller's, so one that waits at these exits has to want it.
    Wanted(Exits),
    /// A counted list needs another item, or needs none.
    Remaining(bool),
}

/// Some of the ways out of a branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ways {
    /// Where they start in [`Automaton::ways`].
    pub from: u32,
    /// Where they end.
    pub to: u32,
    /// Those that are open without a test.
    pub sure: WaySet,
    /// The first moves of a scout that can rule some of them out.
    pub scout: Option<MoveId>,
}

/// What a filter tries to match.
#[derive(Clone, Copy, Debug)]
pub enum Probe<'a> {
    /// Any of these tokens.
    Tokens(&'a [TokenId]),
    /// A rule, by a parse of its own from this slot.
    Rule(SlotId),
    /// The empty text, by this token's pattern, which may read a field.
    Empty(TokenId, Option<FieldId>),
    /// Nothing: it holds if a counted list needs another item.
    Remaining,
}
