//! The operations that labels are made of.

use super::Engine;
use crate::automaton::{Gap, InstanceId, SlotId, Ways};
use crate::context::Scope;
use crate::ids::{AltId, Pos, TokenId};
use crate::lexer::{Lexer, Run, pass};
use crate::precedence::Lift;

/// How labels run: on the plain stack, or on the graph-structured one.
///
/// Each operation is told the slot that comes `next`. One that returns a `bool` tells whether the
/// thread goes on at once. One that returns a slot may return [`SlotId::STOP`].
pub trait Mode {
    /// Whether branches have to try more ways than the class at the cursor calls for.
    fn is_unguided(engine: &Engine<'_>) -> bool;

    /// Takes a token that matches from `start` to `end`, or fails to.
    fn token<L: Lexer>(engine: &mut Engine<'_>, lexer: &L, shift: Shift, start: Pos, end: Option<Pos>) -> bool;

    /// Takes a stretch, if one starts here and this mode may. The thread then goes on at its `next`, or not.
    fn stretch<L: Lexer>(engine: &mut Engine<'_>, lexer: &L, stretch: &Stretch) -> Option<bool>;

    /// Calls a rule. If the thread goes on, it does so at the callee's first slot.
    fn call(engine: &mut Engine<'_>, call: Call, next: SlotId) -> bool;

    /// Gives a match that has just begun a context of its own.
    fn enter(engine: &mut Engine<'_>, scope: Scope) -> bool;

    /// Leaves the plain stack at `slot`, before a call that has to be shared in order to end.
    fn share(engine: &mut Engine<'_>, slot: SlotId) -> bool;

    /// Records which way a group or list went.
    fn mark(engine: &mut Engine<'_>, mark: u32, next: SlotId) -> bool;

    /// Closes a match of an alternative.
    fn reduce(engine: &mut Engine<'_>, reduce: Reduce, next: SlotId) -> bool;

    /// Returns the closed match to each caller, by `exit`. This is the slot `here`.
    fn pop(engine: &mut Engine<'_>, exit: u8, here: SlotId) -> SlotId;

    /// Goes on at each of `ways` that is open.
    fn choose(engine: &mut Engine<'_>, ways: Ways) -> SlotId;

    /// Ends the thread with a match of the start rule.
    fn accept(engine: &mut Engine<'_>);
}

/// A token in a rule.
#[derive(Clone, Copy, Debug)]
pub struct Shift {
    /// The token.
    pub token: TokenId,
    /// Its slot.
    pub here: SlotId,
    /// The slot after it.
    pub next: SlotId,
    /// Whether the label at `next` expects the cursor at the next token.
    pub advance: bool,
}

/// A [stretch](crate::stretch) that may start at some slot.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// Its index in the grammar's tables.
    pub id: u32,
    /// The bytes that it can start with, a bit each.
    pub first: [u64; 4],
    /// The bytes that it can go on with.
    pub later: [u64; 4],
    /// Those again, if a few ranges can tell them.
    pub run: Option<Run>,
    /// The ways out of its head, if others than the item are open too. It is then taken only when backtracking.
    pub rivals: Option<Ways>,
    /// Whether it is the first text of its match.
    pub is_leading: bool,
    /// The head of its loop.
    pub next: SlotId,
    /// Whether the label there expects the cursor at the next token.
    pub advance: bool,
}

impl Stretch {
    /// Its end, if it starts at `start`.
    #[inline(always)]
    pub(super) fn end(&self, bytes: &[u8], start: Pos) -> Option<Pos> {
        let holds = |set: &[u64; 4], byte: u8| set[usize::from(byte / 64)] >> (byte % 64) & 1 == 1;
        bytes.get(start as usize).filter(|&&byte| holds(&self.first, byte))?;
        let later = start as usize + 1;
        let end = match &self.run {
            Some(run) => pass(bytes, later, run.ranges()),
            None => later + bytes[later..].iter().take_while(|&&byte| holds(&self.later, byte)).count(),
        };
        Some(end as Pos)
    }
}

/// A call of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Call {
    /// The callee.
    pub instance: InstanceId,
    /// What is skipped before its first token. An empty callee lies at the cursor if this is
    /// [`Gap::Cursor`], and else at the end of the last token.
    pub gap: Gap,
    /// Whether the callee is the instance that takes no text.
    pub empty: bool,
    /// Makes its precedence limit.
    pub limit: Lift,
}

/// The end of an alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Reduce {
    /// The alternative.
    pub alt: AltId,
    /// Whether it took no text.
    pub empty: bool,
    /// Makes the levels that it leaves open.
    pub open: Lift,
}
