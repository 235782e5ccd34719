//! The scheduler: threads run in rounds, in the order of their last token's end.

use super::context::ContextId;
use super::{Descriptor, Engine, GssId, Store, Thread, gss};
use crate::automaton::{Cursor, Gap, SlotId};
use crate::ids::{Pos, SkipId};
use crate::precedence::Levels;
use crate::sppf::{NodeId, Right};

/// What a parse is for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Goal {
    /// Matches of the whole input.
    #[default]
    Whole,
    /// The first of those, where the ways stand in order.
    First,
    /// Matches that any text may follow.
    Prefixes,
    /// Only the ends of such matches.
    Probe(Wanted),
}

/// Which ends a probe is to find.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Wanted {
    Any,
    Last,
    All,
}

/// A thread that has taken a token, and waits for the round at its `end`.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Pending {
    pub end: Pos,
    pub slot: SlotId,
    pub gss: GssId,
    pub left: NodeId,
    /// The token, unless `left` holds it already.
    pub right: Option<Right>,
}

/// A match of the start rule.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Accepted {
    pub end: Pos,
    pub node: NodeId,
}

/// The main parse, or a probe.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub goal: Goal,
    /// The position of this round.
    pub end: Pos,
    /// Whether this round tries every way and records what is wanted.
    pub careful: bool,
    /// Whether this round cannot go by FOLLOW sets.
    pub unguided: bool,
    /// No round starts at or after this.
    pub horizon: Pos,
    /// What lies below this in the store belongs to the parses that wait for this one.
    pub floor: Floor,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Floor {
    threads: usize,
    pending: usize,
    pub accepted: usize,
}

/// A size of the store to come back to.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    floor: Floor,
    gss: gss::Mark,
    packed: usize,
    events: usize,
}

impl Run {
    pub fn above(store: &Store, goal: Goal) -> Self {
        Self { goal, floor: Floor::of(store), ..Self::default() }
    }

    #[inline]
    pub fn is_probe(&self) -> bool {
        matches!(self.goal, Goal::Probe(_))
    }
}

impl Default for Run {
    fn default() -> Self {
        Self { goal: Goal::Whole, end: 0, careful: false, unguided: false, horizon: Pos::MAX, floor: Floor::default() }
    }
}

impl Floor {
    fn of(store: &Store) -> Self {
        Self { threads: store.threads.len(), pending: store.pending.len(), accepted: store.accepted.len() }
    }
}

impl Engine<'_> {
    /// Forgets any earlier parse, and queues the first thread of a new one.
    pub(crate) fn start(&mut self, goal: Goal, entry: SlotId, at: Pos) {
        let store = &mut self.store;
        store.sppf.packed.clear();
        store.sppf.events.clear();
        store.gss.reset();
        store.verdicts.clear();
        store.futures.clear();
        store.crowds.restart(false);
        store.tails.restart(false);
        store.litter.restart(false);
        store.threads.clear();
        store.pending.clear();
        store.accepted.clear();
        store.trace.clear();
        self.run = Run { goal, ..Run::default() };
        self.furthest = at;
        self.start_on(GssId::ROOT, entry, at);
    }

    pub(super) fn start_on(&mut self, gss: GssId, slot: SlotId, end: Pos) {
        self.store.pending.push(Pending { end, slot, gss, left: NodeId::NONE, right: None });
    }

    /// Lets the first token stand at `at` itself, even if text to skip starts there.
    pub(crate) fn skip_nothing_at(&mut self, at: Pos) {
        let peek = self.peek_at(at, ContextId::ROOT);
        self.scans.replace(Gap::Skip(SkipId::GRAMMAR), at, peek);
    }

    /// Runs until no thread is left, a limit is passed, or a probe needs another's answer.
    pub(crate) fn drive(&mut self) {
        while self.finish_round() && self.start_round() {}
    }

    /// As [`Self::drive`], but leaves pending the threads that get to `horizon`.
    pub(crate) fn drive_to(&mut self, horizon: Pos) {
        self.run.horizon = horizon;
        self.drive();
        self.run.horizon = Pos::MAX;
    }

    /// Runs the next round, and tells whether there was one.
    pub(crate) fn step(&mut self) -> bool {
        self.start_round() && self.finish_round()
    }

    fn finish_round(&mut self) -> bool {
        self.store.tails.start_round(self.work.descriptors);
        while self.store.threads.len() > self.run.floor.threads {
            if !self.spend(1) {
                return false;
            }
            let Some(thread) = self.store.threads.pop() else { break };
            self.work.descriptors += 1;
            self.load(thread);
            self.program.general(self, thread.slot);
            self.charge(thread.slot);
            if self.store.probes.asked.is_some() {
                return false;
            }
        }
        self.store.gss.end_round();
        self.thin_crowds();
        self.free_litter();
        let answered = self.run.goal == Goal::Probe(Wanted::Any) && self.store.accepted.len() > self.run.floor.accepted;
        !answered && self.exceeded.is_none()
    }

    /// Takes up the earliest pending threads. A lone one runs on the plain stack at once.
    fn start_round(&mut self) -> bool {
        let floor = self.run.floor.pending;
        let Some(end) = self.store.pending[floor..].iter().map(|pending| pending.end).min() else { return false };
        self.run.end = end;
        self.run.careful = false;
        if !self.run.is_probe() && self.careful_from.min(self.run.horizon) != Pos::MAX {
            let at = self.peek_after(Gap::Skip(SkipId::GRAMMAR), end, ContextId::ROOT).at;
            if at >= self.run.horizon {
                return false;
            }
            self.run.careful = self.needs_care(end);
        }
        self.run.unguided = self.run.careful || self.run.goal != Goal::Whole;
        self.work.steps += (self.store.pending.len() - floor) as u64;
        if !self.run.unguided && self.automaton.plain_stack {
            if self.store.pending.len() > 1 {
                self.drop_doomed(end);
            }
            if let [Pending { end, slot, gss, left, right }] = self.store.pending[..]
                && end == self.run.end
            {
                self.store.pending.clear();
                let node = right.map_or(left, |right| self.store.sppf.node(left, right));
                self.run_plain(Descriptor { slot, gss, node, open: Levels::ZERO });
                return true;
            }
        }
        self.wake(end);
        true
    }

    /// Whether a token after `end` may be wanted where errors are looked for. Each skip puts it somewhere else.
    pub(super) fn needs_care(&mut self, end: Pos) -> bool {
        let mut others = (1..self.lexer.tables().skips.len()).map(SkipId::new);
        self.careful_from != Pos::MAX
            && (self.peek_after(Gap::Skip(SkipId::GRAMMAR), end, ContextId::ROOT).at >= self.careful_from
                || others.any(|skip| self.skip_in(skip, end, ContextId::ROOT) >= self.careful_from))
    }

    /// Drops the threads of this round that the next token rules out, which often leaves one.
    fn drop_doomed(&mut self, end: Pos) {
        let mut kept = 0;
        for index in 0..self.store.pending.len() {
            let thread = self.store.pending[index];
            if thread.end != end || !self.is_doomed(&thread) {
                self.store.pending[kept] = thread;
                kept += 1;
            }
        }
        self.store.pending.truncate(kept);
    }

    /// Whether the next token rules `thread` out.
    pub(crate) fn is_doomed(&mut self, thread: &Pending) -> bool {
        let (automaton, facts) = (self.automaton, self.automaton.slot(thread.slot));
        let context = self.store.gss.context(thread.gss);
        facts.cursor == Cursor::Skipped
            && !automaton.holds(facts.ahead, self.peek_after(Gap::Skip(SkipId::GRAMMAR), thread.end, context).class)
    }

    /// Makes descriptors of the pending threads at `end`.
    fn wake(&mut self, end: Pos) {
        let mut kept = self.run.floor.pending;
        for index in self.run.floor.pending..self.store.pending.len() {
            let pending @ Pending { slot, gss, left, right, .. } = self.store.pending[index];
            let open = Levels::ZERO;
            if pending.end != end {
                self.store.pending[kept] = pending;
                kept += 1;
            } else if let Some(node) = right.map_or(Some(left), |right| self.join(gss, slot, open, left, right)) {
                self.store.threads.push(Descriptor { slot, gss, node, open });
            }
        }
        self.store.pending.truncate(kept);
    }

    /// Queues the running thread for the round at `end`.
    #[inline]
    pub(super) fn postpone(&mut self, slot: SlotId, end: Pos, right: Option<Right>) {
        if !self.run.is_probe() {
            self.furthest = self.furthest.max(end);
        }
        self.store.pending.push(Pending { end, slot, gss: self.thread.gss, left: self.thread.node, right });
    }

    /// As [`Self::postpone`], with a stand-in for the text that the thread has leapt over.
    pub(super) fn postpone_without_tree(&mut self, slot: SlotId, end: Pos) {
        let stand_in = self.store.sppf.stand_in_leaf();
        self.postpone(slot, end, Some(stand_in));
    }

    pub(super) fn accept(&mut self) {
        let end = self.thread.end;
        if matches!(self.run.goal, Goal::Whole | Goal::First) {
            let at = if end == self.input_end() { end } else { self.peek(Gap::Skip(SkipId::GRAMMAR)).at };
            if at < self.input_end() {
                if self.run.careful {
                    self.store.trace.end_wanted = self.store.trace.end_wanted.max(Some(at));
                }
                return;
            }
        }
        self.store.accepted.push(Accepted { end, node: self.thread.node });
    }

    /// Marks the store's size. Each checkpoint is rewound to once, the latest first.
    pub(crate) fn checkpoint(&mut self) -> Checkpoint {
        let store = &mut self.store;
        let (packed, events) = (store.sppf.packed.len(), store.sppf.events.len());
        Checkpoint { floor: Floor::of(store), gss: store.gss.mark(), packed, events }
    }

    /// Takes back all that was added after `checkpoint`.
    pub(crate) fn rewind(&mut self, checkpoint: Checkpoint) {
        let store = &mut self.store;
        store.threads.truncate(checkpoint.floor.threads);
        store.pending.truncate(checkpoint.floor.pending);
        store.accepted.truncate(checkpoint.floor.accepted);
        store.gss.rewind(checkpoint.gss);
        store.sppf.packed.truncate(checkpoint.packed);
        store.sppf.events.truncate(checkpoint.events);
    }
}
