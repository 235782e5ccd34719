//! Leaping over a long chain of returns, as in Leo's optimisation of right recursion.
//!
//! Where a right-recursive list may end after each item, each time all its calls return, and the thread then mostly dies.
//! So a thread leaps straight to the end of a chain that it has been through before, with a stand-in for its tree. If
//! that gets into the forest, the parse is run again with that position spared.

use alloc::vec::Vec;

use super::{Engine, GssId};
use crate::ids::Pos;
use crate::precedence::Levels;
use crate::sort::Arrange;
use crate::sppf::NodeId;

/// How many threads a round runs before it looks for chains, and how many returns make one worth a second parse.
const LONG: u32 = 32;

#[derive(Default)]
pub(super) struct Tails {
    are_leapt: bool,
    /// The count of descriptors from which this round looks for chains.
    busy_from: u64,
    /// By node of the stack.
    chains: Vec<Option<Chain>>,
    /// Where a thread has leapt, and its stand-in.
    pub stand_ins: Vec<(Pos, NodeId)>,
    /// The positions at which every return has to be made, sorted.
    spared: Vec<Pos>,
}

/// The returns that must follow one from some node.
#[derive(Clone, Copy)]
struct Chain {
    /// The node that the last of them is from.
    last: GssId,
    length: u32,
    /// The round that first came this way.
    found_at: Pos,
}

impl Tails {
    /// Prepares for a parse, which spares what the one before it had to.
    #[inline]
    pub fn restart(&mut self, are_leapt: bool) {
        self.are_leapt = are_leapt;
        self.chains.clear();
        self.stand_ins.clear();
    }

    #[inline]
    pub fn start_round(&mut self, descriptors: u64) {
        self.busy_from = descriptors + u64::from(LONG);
    }

    #[inline]
    pub fn spare_none(&mut self) {
        self.spared.clear();
    }

    #[inline]
    pub fn has_leapt(&self) -> bool {
        !self.stand_ins.is_empty()
    }

    /// Spares the positions whose stand-ins are in the forest, and tells whether there were any.
    pub fn spare(&mut self, is_reached: &[bool]) -> bool {
        let known = self.spared.len();
        self.spared.extend(self.stand_ins.iter().filter(|(_, node)| is_reached[node.index()]).map(|it| it.0));
        self.spared.arrange();
        self.spared.len() > known
    }

    /// Forgets the nodes that the stack has moved.
    pub fn truncate(&mut self, nodes: usize) {
        self.chains.truncate(nodes);
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.chains[..]) + size_of_val(&self.stand_ins[..])
    }
}

impl Engine<'_> {
    /// Moves the running thread, which is about to return by `exit`, to the end of a long chain that starts here.
    #[inline(always)]
    pub(super) fn leap_over_tail(&mut self, exit: u8) {
        if self.work.descriptors >= self.store.tails.busy_from && exit == 0 {
            self.try_leap();
        }
    }

    #[inline(never)]
    fn try_leap(&mut self) {
        // A node of this round may get more callers.
        let is_open = self.thread.start >= self.run.end;
        if !self.store.tails.are_leapt || self.run.unguided || is_open || self.tail_caller(self.thread.gss).is_none() {
            return;
        }
        let (chain, here) = (self.chain(self.thread.gss), self.run.end);
        if chain.length >= LONG && chain.found_at < here && self.store.tails.spared.binary_search(&here).is_err() {
            let stand_in = self.store.sppf.stand_in();
            self.store.tails.stand_ins.push((here, stand_in));
            (self.thread.gss, self.thread.node, self.thread.open) = (chain.last, stand_in, Levels::ZERO);
        }
    }

    /// The call of the only caller of `gss`, if all that is left for it is to return.
    fn tail_caller(&mut self, gss: GssId) -> Option<GssId> {
        let caller = self.store.gss.only_caller(gss)?;
        (self.automaton.slot(caller.slot).is_tail && self.store.gss.node(gss).lead == Levels::ZERO)
            .then_some(caller.gss)
    }

    fn chain(&mut self, mut gss: GssId) -> Chain {
        self.store.tails.chains.resize(self.store.gss.len(), None);
        let mut path = Vec::new();
        let mut chain = loop {
            match (self.store.tails.chains[gss.index()], self.tail_caller(gss)) {
                (Some(known), _) => break known,
                (None, Some(caller)) => path.push(core::mem::replace(&mut gss, caller)),
                (None, None) => break Chain { last: gss, length: 0, found_at: self.run.end },
            }
        };
        self.work.steps += path.len() as u64;
        for gss in path.into_iter().rev() {
            chain.length += 1;
            self.store.tails.chains[gss.index()] = Some(chain);
        }
        chain
    }
}
