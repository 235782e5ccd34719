//! Taking a parse back, and going on from other threads than its own.

use super::{Checkpoint, Driver, Pending, Trace};
use crate::automaton::SlotId;
use crate::engine::context::ContextId;
use crate::event::{Event, Step};
use crate::ids::{Pos, TokenId};
use crate::sppf::Right;

impl Driver<'_> {
    /// Marks how much has been built. Each checkpoint is rewound to once, the latest first.
    pub fn checkpoint(&mut self) -> Checkpoint {
        self.0.checkpoint()
    }

    /// Takes back all that was built after `checkpoint`.
    pub fn rewind(&mut self, checkpoint: Checkpoint) {
        self.0.rewind(checkpoint);
    }

    /// Makes `threads` the only ones. `repaired` is the text last dropped before them, or the place of an insertion.
    pub fn resume(&mut self, threads: &[Pending], repaired: Option<(Pos, Pos)>) {
        let engine = &mut self.0;
        engine.store.pending.clear();
        engine.store.pending.extend_from_slice(threads);
        engine.store.accepted.clear();
        engine.store.trace.clear();
        engine.repaired = repaired;
        engine.furthest = threads.iter().map(|thread| thread.end).min().unwrap_or(Pos::MAX);
    }

    /// Leaves only a new thread, which starts the skipped rule of `entry` at `at`.
    pub fn resume_with(&mut self, entry: SlotId, at: Pos) {
        self.resume(&[], None);
        self.0.start_apart(entry, at, ContextId::SKIPPED);
    }

    /// From `from` on, lookahead prunes nothing and the [`Trace`] records what is wanted. `Pos::MAX` is never.
    pub fn take_care_from(&mut self, from: Pos) {
        self.0.careful_from = from;
    }

    /// Runs a round in which a lookahead for tokens sees `token`, in place of the input.
    pub fn step_before(&mut self, token: TokenId) {
        self.0.proposed = Some(token);
        self.0.step();
        self.0.proposed = None;
    }

    /// The trace of one round of `threads`, which leaves the parse as it was.
    pub fn try_round(&mut self, threads: &[Pending]) -> Trace {
        let engine = &mut self.0;
        let (trace, furthest) = (core::mem::take(&mut engine.store.trace), engine.furthest);
        let checkpoint = engine.checkpoint();
        engine.store.pending.extend(threads);
        engine.step();
        engine.rewind(checkpoint);
        engine.furthest = furthest;
        core::mem::replace(&mut engine.store.trace, trace)
    }

    /// Lets every filter pass from now on.
    pub fn set_filters_aside(&mut self) {
        self.0.lenient = true;
    }

    /// Whether the filters have been set aside.
    pub fn is_lenient(&self) -> bool {
        self.0.lenient
    }

    /// Forgets the matches of the start rule.
    pub fn forget_accepted(&mut self) {
        self.0.store.accepted.clear();
    }

    /// A leaf for a token that is not in the input.
    pub fn insert(&mut self, token: TokenId, at: Pos) -> Right {
        self.0.store.sppf.leaf(Event::new(Step::Token { token, start: at, end: at, inserted: true }))
    }
}
