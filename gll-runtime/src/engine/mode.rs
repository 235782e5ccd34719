//! The operations that labels are made of.

use super::Engine;
use crate::automaton::{Gap, InstanceId, SlotId, Ways};
use crate::context::Scope;
use crate::ids::{AltId, Pos, TokenId};
use crate::lexer::{Haystack, Lexer, Peek, Run, pass};
use crate::precedence::{Gate, Lift};

/// How labels run: on the plain stack, on the graph-structured one, or straight into a value.
///
/// Each operation is told the slot that comes `next`. One that returns a `bool` tells whether the
/// thread goes on at once. One that returns a slot may return [`SlotId::STOP`].
pub trait Mode {
    /// What its labels work on.
    type Thread<'a>: Thread;

    /// Whether a thread may be taken up at any slot. If not, most labels have one way in, which the optimiser gains by.
    const RESUMES: bool = true;

    /// Whether branches have to try more ways than the class at the cursor calls for.
    #[inline(always)]
    fn is_unguided(_thread: &Self::Thread<'_>) -> bool {
        false
    }

    /// Takes a token that matches from `start` to `end`, or fails to.
    fn token<L: Lexer>(thread: &mut Self::Thread<'_>, lexer: &L, shift: Shift, start: Pos, end: Option<Pos>) -> bool;

    /// Takes a stretch, if one starts here and this mode may. The thread then goes on at its `next`, or not.
    #[inline(always)]
    fn stretch<L: Lexer>(_thread: &mut Self::Thread<'_>, _lexer: &L, _stretch: &Stretch) -> Option<bool> {
        None
    }

    /// Calls the rule that begins at `start`. Given its `labels`, it may run them, as a rule until they return to `next`.
    fn call(
        thread: &mut Self::Thread<'_>,
        call: Call,
        start: SlotId,
        next: SlotId,
        labels: Option<Labels<Self>>,
    ) -> SlotId;

    /// Gives a match that has just begun a context of its own.
    fn enter(thread: &mut Self::Thread<'_>, scope: Scope) -> bool;

    /// Leaves the plain stack at `slot`, before a call that has to be shared in order to end.
    fn share(thread: &mut Self::Thread<'_>, slot: SlotId) -> bool;

    /// Records which way a group or list went.
    fn mark(thread: &mut Self::Thread<'_>, mark: u32, next: SlotId) -> bool;

    /// Closes a match of an alternative.
    fn reduce(thread: &mut Self::Thread<'_>, reduce: Reduce, next: SlotId) -> bool;

    /// Returns the closed match to each caller, by `exit`. This is the slot `here`.
    fn pop(thread: &mut Self::Thread<'_>, exit: u8, here: SlotId) -> SlotId;

    /// Goes on at each of `ways` that is open.
    fn choose<L: Lexer>(thread: &mut Self::Thread<'_>, lexer: &L, ways: Ways) -> SlotId;

    /// Ends the thread with a match of the start rule.
    fn accept(thread: &mut Self::Thread<'_>);
}

/// A function of generated labels. It runs them from a slot, and returns the first slot that is not among them.
pub type Labels<M> = for<'a> fn(&mut <M as Mode>::Thread<'a>, SlotId) -> SlotId;

/// What labels ask of the running thread, which is the same in every [`Mode`].
pub trait Thread {
    /// The input.
    fn input(&self) -> &Haystack<'_>;

    /// What stands after `gap`.
    fn peek(&mut self, gap: Gap) -> Peek;

    /// Whether precedence lets an operator follow the left operand that has just matched.
    fn admits(&self, gate: Gate) -> bool;

    /// As [`Self::admits`], for the operator that goes on at `next`.
    fn admit(&mut self, gate: Gate, next: SlotId) -> bool;

    /// `&X` if one of `tokens` is `wanted`, and else `!X`.
    fn look_for<L: Lexer + ?Sized>(&mut self, lexer: &L, tokens: &[TokenId], gap: Gap, wanted: bool) -> bool;

    /// Runs an operation that takes a whole engine. Without one it gives the default, which ends the thread.
    fn with_engine<T: Default>(&mut self, operation: impl FnOnce(&mut Engine<'_>) -> T) -> T;

    /// Where the parse began on the native stack.
    fn native_stack(&self) -> NativeStack;

    /// Goes on at `slot`: by a native call of its `labels` if there is room for one, and else by returning it.
    #[inline(always)]
    fn jump(&mut self, slot: SlotId, labels: Option<fn(&mut Self, SlotId) -> SlotId>) -> SlotId {
        match labels {
            Some(labels) if self.native_stack().has_room() => labels(self, slot),
            _ => slot,
        }
    }
}

/// A place on the native stack. Rules call each other natively, so that the processor foresees their returns, but only
/// so far from here. The thread's own stack holds all that matters, so past that they go on from the bottom again.
#[derive(Clone, Copy)]
pub struct NativeStack(usize);

impl NativeStack {
    /// In bytes, because an unoptimised frame can be a hundred times the size of an optimised one. Without an
    /// operating system, the whole stack may be a few kilobytes.
    const ROOM: usize = if cfg!(target_os = "none") { 1 << 9 } else { 8 << 10 };

    /// The caller's place.
    #[inline(always)]
    pub fn here() -> Self {
        let local = 0_u8;
        Self((&raw const local).addr())
    }

    /// Whether the caller is still near this place, whichever way the stack grows.
    #[inline(always)]
    pub fn has_room(self) -> bool {
        self.0.wrapping_add(Self::ROOM).wrapping_sub(Self::here().0) < 2 * Self::ROOM
    }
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
