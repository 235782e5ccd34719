//! The engine as seen from above: the one way to run a parse, look into it, and resume it elsewhere.

mod inspect;
mod lines;
mod snapshots;
#[cfg(feature = "reparse")]
mod stops;

use core::ops::Range;

use crate::automaton::SlotId;
use crate::bounds::{Bounds, Exceeded};
pub use crate::engine::gss::{Caller, GssId};
pub use crate::engine::schedule::{Accepted, Checkpoint, Goal, Pending, Wanted};
pub use crate::engine::trace::{Refusal, Trace, Want};
pub use crate::engine::work::Work;
use crate::engine::{Engine, Program, Store};
use crate::ids::Pos;
use crate::lexer::Haystack;
use crate::sppf::{NodeId, Sppf};
pub use lines::Line;
#[cfg(feature = "reparse")]
pub use stops::{Margins, Stack};

/// Runs a program on one input.
pub struct Driver<'a>(Engine<'a>);

/// The memory that parses work in. Keep it from one input to the next.
#[derive(Default)]
pub struct Buffers {
    store: Store,
    /// How many events the last forest took away with their buffer.
    taken: usize,
}

impl Buffers {
    /// The forest that the last parse wrote.
    #[inline]
    pub fn sppf(&self) -> &Sppf {
        &self.store.sppf
    }

    /// Moves that forest out. A small one is copied, which costs less than growing the buffers again.
    pub fn take_sppf(&mut self) -> Sppf {
        const SMALL: usize = 1 << 18;
        if self.store.sppf.memory() <= SMALL {
            return self.store.sppf.clone();
        }
        self.taken = self.store.sppf.events.len();
        core::mem::take(&mut self.store.sppf)
    }
}

impl<'a> Driver<'a> {
    /// A driver that has done no work yet.
    #[inline(always)]
    pub fn new(program: &'a dyn Program, input: Haystack<'a>, bounds: Bounds<'a>, buffers: &'a mut Buffers) -> Self {
        if buffers.taken > 0 {
            // The next input is often like the last, and growing a large buffer step by step costs more than filling it.
            let expected = core::mem::take(&mut buffers.taken).min(input.bytes.len().saturating_mul(2));
            buffers.store.sppf.events.reserve(expected);
        }
        Self(Engine::new(program, input, bounds, &mut buffers.store))
    }

    /// Forgets any earlier parse, and queues the first thread of a new one.
    #[inline]
    pub fn start(&mut self, goal: Goal, entry: SlotId, at: Pos) {
        self.0.start(goal, entry, at);
    }

    /// Parses from `at` to the end, by the quickest way. Its events may hold stretches, unless it takes care somewhere.
    #[inline]
    pub fn parse_whole(&mut self, entry: SlotId, at: Pos) {
        self.0.parse_whole(entry, at);
    }

    /// Lets the first token stand at `at` itself, even if text to skip starts there.
    pub fn skip_nothing_at(&mut self, at: Pos) {
        self.0.skip_nothing_at(at);
    }

    /// Runs until no thread is left, or a bound is passed.
    #[inline]
    pub fn drive(&mut self) {
        self.0.drive();
    }

    /// As [`Self::drive`], but leaves pending the threads that get to `horizon`.
    pub fn drive_to(&mut self, horizon: Pos) {
        self.0.drive_to(horizon);
    }

    /// Runs the next round, and tells whether there was one.
    pub fn step(&mut self) -> bool {
        self.0.step()
    }

    /// The matches of the start rule, in the order of their ends.
    #[inline]
    pub fn accepted(&self) -> &[Accepted] {
        &self.0.store.accepted
    }

    /// One node with the packed nodes of all of `accepted`, which is not empty.
    pub fn root(&mut self, accepted: Range<usize>) -> NodeId {
        let Store { sppf, accepted: all, .. } = &mut *self.0.store;
        let root = all[accepted.start].node;
        for other in &all[accepted.start + 1..accepted.end] {
            let mut next = other.node;
            while next != NodeId::NONE {
                let packed = sppf.packed[next.index()];
                sppf.pack(root, packed.left, packed.right);
                next = packed.next;
            }
        }
        root
    }

    /// Counts `steps` of the caller's own work, and tells whether to go on.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> bool {
        self.0.charged += steps;
        self.0.spend(steps)
    }

    /// The steps so far, but for those that the lexer's memo keeps count of.
    pub fn steps(&self) -> u64 {
        self.0.work.steps
    }

    /// The steps whose results are not remembered. How many some work takes does not depend on what came before it.
    pub fn own_steps(&self) -> u64 {
        self.0.work.steps - self.0.work.remembered
    }

    /// Sets the [own steps](Self::own_steps) back. The limits still count all.
    pub fn set_own_steps(&mut self, steps: u64) {
        self.0.work.remembered = self.0.work.steps - steps;
    }

    /// The bound that the work has passed, if any.
    #[inline]
    pub fn exceeded(&mut self) -> Option<Exceeded> {
        let Engine { input, work, store, exceeded, .. } = &mut self.0;
        if input.memo.is_on() {
            *exceeded = exceeded.or_else(|| input.memo.check(work.steps, store.memory()).err());
        }
        self.0.spend(0);
        self.0.exceeded
    }

    /// Moves out all that was counted, at the end of the work.
    #[inline]
    pub fn take_work(&mut self) -> Work {
        let (gss_nodes, gss_edges) = self.0.store.gss.size();
        self.0.charged = 0;
        let steps = self.0.work.steps + self.0.input.memo.steps();
        Work { gss_nodes, gss_edges, steps, ..core::mem::take(&mut self.0.work) }
    }
}
