//! Telling which threads will do the same from here on, wherever their matches started.

use alloc::vec::Vec;

use hashbrown::HashMap;
use rustc_hash::FxBuildHasher;

use super::context::ContextId;
use super::gss::{Caller, Callers};
use super::{Engine, GssId};
use crate::automaton::SlotId;
use crate::ids::Pos;
use crate::precedence::Levels;
use crate::sort::Arrange;

/// All that a thread may yet do. Threads at one position with the same future live and die together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Future(u32);

const UNKNOWN: Future = Future(u32::MAX);
/// That of a node whose callers are being looked at.
const OPEN: Future = Future(u32::MAX - 1);

#[derive(Default)]
pub(super) struct Futures {
    /// By node of the stack, the future of its callers.
    of_callers: Vec<Future>,
    known: HashMap<Recipe, Future, FxBuildHasher>,
    /// The nodes being looked at, each with the callers that are left; and the futures of one node's callers.
    scratch: (Vec<(GssId, Callers)>, Vec<Future>),
}

#[derive(PartialEq, Eq, Hash)]
enum Recipe {
    /// That of a thread. Only a filter asks for its `start`.
    Thread {
        slot: SlotId,
        limit: Levels,
        context: ContextId,
        lead: Levels,
        open: Levels,
        start: Option<Pos>,
        callers: Future,
    },
    Either(Future, Future),
    /// That of a node with no callers, or on a cycle, which is like no other.
    Unique(usize),
}

impl Futures {
    pub fn clear(&mut self) {
        if !self.known.is_empty() {
            self.of_callers.clear();
            self.known.shrink_to(4 * self.known.len().max(32));
            self.known.clear();
        }
    }

    /// Forgets the nodes that the stack has taken back.
    pub fn truncate(&mut self, nodes: usize) {
        self.of_callers.truncate(nodes);
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.of_callers[..]) + self.known.allocation_size()
    }

    fn number(&mut self, recipe: Recipe) -> Future {
        let next = Future(self.known.len() as u32);
        *self.known.entry(recipe).or_insert(next)
    }

    fn unique(&mut self) -> Future {
        self.number(Recipe::Unique(self.known.len()))
    }
}

impl Engine<'_> {
    /// The future of a thread, or of a caller. The round that made its node must be over.
    pub(super) fn future(&mut self, slot: SlotId, gss: GssId, open: Levels) -> Future {
        self.store.futures.of_callers.resize(self.store.gss.len(), UNKNOWN);
        if self.store.futures.of_callers[gss.index()] == UNKNOWN {
            self.learn_callers(gss);
        }
        self.known_future(slot, gss, open)
    }

    fn known_future(&mut self, slot: SlotId, gss: GssId, open: Levels) -> Future {
        let (node, futures) = (self.store.gss.node(gss), &mut self.store.futures);
        let start = self.automaton.slot(slot).is_filtered.then_some(node.start);
        self.work.steps += 1;
        futures.number(Recipe::Thread {
            slot,
            limit: node.limit,
            context: node.context,
            lead: node.lead,
            open,
            start,
            callers: futures.of_callers[gss.index()],
        })
    }

    /// Finds the future of the callers of `top`, after those of all the nodes under it.
    fn learn_callers(&mut self, top: GssId) {
        let (mut path, mut all) = core::mem::take(&mut self.store.futures.scratch);
        path.push((top, self.store.gss.callers(top)));
        self.store.futures.of_callers[top.index()] = OPEN;
        while let Some((node, callers)) = path.last_mut() {
            if let Some(Caller { gss, .. }) = self.store.gss.next_caller(callers) {
                let futures = &mut self.store.futures;
                futures.of_callers[gss.index()] = match futures.of_callers[gss.index()] {
                    OPEN => futures.unique(),
                    UNKNOWN => {
                        path.push((gss, self.store.gss.callers(gss)));
                        OPEN
                    }
                    known => known,
                };
                continue;
            }
            let mut callers = self.store.gss.callers(*node);
            while let Some(Caller { slot, gss, open, .. }) = self.store.gss.next_caller(&mut callers) {
                all.push(self.known_future(slot, gss, open));
            }
            if all.len() > 1 {
                all.arrange();
                all.dedup();
            }
            let futures = &mut self.store.futures;
            let either = all.drain(..).reduce(|some, more| futures.number(Recipe::Either(some, more)));
            futures.of_callers[node.index()] = either.unwrap_or_else(|| futures.unique());
            path.pop();
        }
        self.store.futures.scratch = (path, all);
    }
}
