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
use crate::automaton::SlotId;
use crate::bounds::Exceeded;
use crate::ids::Pos;
use crate::precedence::Levels;

/// The steps that it may take before any input, and for each byte that it has reached.
const PATIENCE: [u64; 2] = [4096, 512];

#[derive(Default)]
pub(super) struct Backtracking {
    /// The best is last.
    waiting: Vec<Waiting>,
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
}

impl Backtracking {
    pub fn memory(&self) -> usize {
        size_of_val(&self.waiting[..]) + self.tried.allocation_size()
    }

    fn clear(&mut self) {
        self.waiting.clear();
        self.front = 0;
        if !self.tried.is_empty() {
            self.tried.shrink_to(4 * self.tried.len());
            self.tried.clear();
        }
    }
}

impl Engine<'_> {
    /// Looks for the first tree of the whole input, and tells whether it has accepted that.
    pub(super) fn find_first(&mut self, entry: SlotId, at: Pos) -> bool {
        self.start(Goal::First, entry, at);
        let first = self.store.pending.remove(0);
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

    /// The first of the threads that have just forked, or else the best of those that wait.
    fn best_thread(&mut self) -> Option<Descriptor> {
        let (store, end) = (&mut *self.store, self.run.end);
        let (sppf, gss) = ([store.sppf.packed.len() as u32, store.sppf.events.len() as u32], store.gss.extent());
        let mut is_pioneer = !store.threads.is_empty() && end >= store.backtracking.front;
        store.backtracking.front = store.backtracking.front.max(end + 1);
        store.backtracking.waiting.extend(store.threads.drain(..).rev().map(|thread| Waiting {
            thread,
            end,
            sppf,
            gss,
        }));
        loop {
            let Waiting { thread, end, sppf: [packed, events], gss } = self.store.backtracking.waiting.pop()?;
            self.store.sppf.packed.truncate(packed as usize);
            self.store.sppf.events.truncate(events as usize);
            self.store.gss.truncate(gss);
            self.store.futures.truncate(gss[0] as usize);
            // A first way at the front has not been tried, and most are never met again, so it goes unrecorded.
            let is_new = core::mem::take(&mut is_pioneer) || {
                let future = self.future(thread.slot, thread.gss, thread.open);
                self.store.backtracking.tried.insert((future, end))
            };
            if is_new {
                self.run.end = end;
                return Some(thread);
            }
        }
    }
}
