//! A second scheduler, for grammars whose ways stand in the order of the policy: depth first, to the first tree.
//!
//! At a fork the first thread goes on alone, on the plain stack, and the others wait in case it dies. A thread whose
//! [future](super::futures) has been tried at its position is dropped. So `(Letter+)+` is linear, where its whole forest
//! is quadratic. Nested rules can have too many futures, and then the rounds take over.

use alloc::vec::Vec;

use hashbrown::HashSet;
use rustc_hash::FxBuildHasher;

use super::futures::Future;
use super::{Descriptor, Engine, Goal};
use crate::automaton::{SlotId, Ways};
use crate::bounds::Exceeded;
use crate::event::{Event, Step};
use crate::ids::Pos;
use crate::precedence::Levels;

/// The steps that it may take before any input, and for each byte that it has reached.
const PATIENCE: [u64; 2] = [4096, 512];

#[derive(Default)]
pub(super) struct Backtracking {
    /// The best is last.
    waiting: Vec<Waiting>,
    shorter: Vec<Shorter>,
    tried: HashSet<(Future, Pos), FxBuildHasher>,
    /// No thread has forked or died at or after this.
    front: Pos,
}

/// A thread, and how much had been built when it forked.
#[derive(Clone, Copy)]
struct Waiting {
    thread: Descriptor,
    end: Pos,
    sppf: [u32; 2],
    gss: [u32; 2],
    /// Whether it stands at the head of a loop, for the last of [`Backtracking::shorter`].
    took_stretch: bool,
}

/// A stretch that was taken greedily. Each of its bytes can be given back, to the loop's other ways.
#[derive(Clone, Copy)]
pub(super) struct Shorter {
    pub id: u32,
    pub rivals: Ways,
    /// The shortest end that has been tried.
    pub end: Pos,
}

impl Backtracking {
    pub fn memory(&self) -> usize {
        size_of_val(&self.waiting[..]) + size_of_val(&self.shorter[..]) + self.tried.allocation_size()
    }

    fn clear(&mut self) {
        self.waiting.clear();
        self.shorter.clear();
        self.front = 0;
        if !self.tried.is_empty() {
            self.tried.shrink_to(4 * self.tried.len().max(32));
            self.tried.clear();
        }
    }
}

impl Engine<'_> {
    /// Looks for the first tree of the whole input, and tells whether it has accepted that.
    pub(super) fn find_first(&mut self, entry: SlotId, at: Pos) -> bool {
        self.start(Goal::First, entry, at);
        let first = self.store.pending.swap_remove(0);
        self.store.threads.push(Descriptor { slot: entry, gss: first.gss, node: first.left, open: Levels::ZERO });
        self.run.end = at;
        let steps = self.work.steps;
        while self.store.accepted.is_empty()
            && self.spend(1)
            && self.work.steps - steps < PATIENCE[0] + PATIENCE[1] * u64::from(self.furthest)
            && let Some(thread) = self.best_thread()
        {
            self.run_plain(thread);
        }
        self.store.backtracking.clear();
        // Another scheduler may need less memory.
        self.exceeded = self.exceeded.filter(|exceeded| !matches!(exceeded, Exceeded::Memory(_)));
        !self.store.accepted.is_empty()
    }

    /// Whether a stretch from `start` may go past other open ways. Behind the front, each of those is looked up.
    #[inline]
    pub(super) fn may_be_greedy(&self, start: Pos) -> bool {
        self.run.goal == Goal::First && start + 1 >= self.store.backtracking.front
    }

    /// Has the running thread, which is at the `head` of a loop, wait to try `shorter`.
    pub(super) fn keep_shorter(&mut self, head: SlotId, shorter: Shorter) {
        let waiting = Waiting { took_stretch: true, ..self.waiting(self.thread.at(head), self.thread.end) };
        self.store.backtracking.waiting.push(waiting);
        self.store.backtracking.shorter.push(shorter);
    }

    fn waiting(&self, thread: Descriptor, end: Pos) -> Waiting {
        let sppf = [self.store.sppf.packed.len() as u32, self.store.sppf.events.len() as u32];
        Waiting { thread, end, sppf, gss: self.store.gss.extent(), took_stretch: false }
    }

    /// Has the threads that have just forked wait, the first of them last.
    fn queue_threads(&mut self) {
        while let Some(thread) = self.store.threads.pop() {
            let waiting = self.waiting(thread, self.run.end);
            self.store.backtracking.waiting.push(waiting);
        }
    }

    /// The first of the threads that have just forked, or else the best of those that wait.
    fn best_thread(&mut self) -> Option<Descriptor> {
        let front = self.store.backtracking.front;
        // A first way at the front has not been tried, and most are never met again, so it goes unrecorded.
        let mut is_pioneer = !self.store.threads.is_empty() && self.run.end >= front;
        self.store.backtracking.front = front.max(self.run.end + 1);
        self.queue_threads();
        loop {
            let waiting @ Waiting { thread, end, sppf: [packed, events], gss, .. } =
                self.store.backtracking.waiting.pop()?;
            self.store.sppf.packed.truncate(packed as usize);
            self.store.sppf.events.truncate(events as usize);
            self.store.gss.truncate(gss);
            self.store.futures.truncate(gss[0] as usize);
            self.run.end = end;
            if waiting.took_stretch {
                self.give_back(waiting);
            } else if core::mem::take(&mut is_pioneer) || self.is_untried(thread) {
                return Some(thread);
            }
        }
    }

    /// Whether no thread with the same future has been at this position. From now on one has.
    fn is_untried(&mut self, thread: Descriptor) -> bool {
        let future = self.future(thread.slot, thread.gss, thread.open);
        self.store.backtracking.tried.insert((future, self.run.end))
    }

    /// Takes a stretch one byte shorter than before, and has the other ways of its loop wait there.
    fn give_back(&mut self, waiting @ Waiting { mut thread, end: start, .. }: Waiting) {
        let Some(Shorter { id, rivals, end }) = self.store.backtracking.shorter.pop() else { return };
        let (end, sppf) = (end - 1, &mut self.store.sppf);
        if end > start {
            self.store.backtracking.waiting.push(waiting);
            self.store.backtracking.shorter.push(Shorter { id, rivals, end });
            let from = sppf.events.len() as u32;
            sppf.events.push(Event::new(Step::Stretch { id, start, end }));
            let run = sppf.leaf(Event::new(Step::Run { from, to: from + 1 }));
            thread.node = sppf.node(thread.node, run);
        }
        self.run.end = end;
        self.load(thread);
        let others = self.store.targets.len();
        let item = self.open_ways_nearby(rivals, 0);
        self.is_untried(self.thread.at(item));
        self.fork(others);
        self.queue_threads();
    }
}
