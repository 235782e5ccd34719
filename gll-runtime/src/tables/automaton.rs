//! The tables that stand beside a grammar's labels: lookahead sets, and facts about slots.

use crate::Table;
use crate::ids::{ClassId, RuleId, SkipId, TokenId};
use crate::precedence::Gate;
use crate::scouts::{MoveId, RowId, Scouts};

crate::ids! {
    /// A place in a rule: a label of the parser.
    SlotId;
    /// A set of token classes.
    SetId;
    /// A rule compiled for one use: to take text or to be empty, in one precedence context.
    InstanceId;
}

impl SlotId {
    /// No label: the thread has died, is waiting for its turn, or has changed mode.
    pub const STOP: Self = Self(u32::MAX);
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
    /// The fewest tokens that finish its rule.
    pub distance: u32,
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
    /// What precedence has to allow.
    pub guard: Guard,
}

/// What a [`Way`] asks of precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Guard {
    /// Nothing.
    None,
    /// The operator can stand here.
    Ours(Gate),
    /// The operator can only be a caller's.
    Callers(Gate),
}

/// Some of the ways out of a branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ways {
    /// Where they start in [`Automaton::ways`].
    pub from: u32,
    /// Where they end.
    pub to: u32,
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
}
