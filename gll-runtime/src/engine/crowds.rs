//! Thinning crowds: threads that wait for the same thing, and differ only in where their matches started.
//!
//! In C, each declaration may begin an old-style function, and all of those wait for a body that never comes. One such
//! thread can stand for the rest. If it dies, nothing was lost. If it gets into the forest, so would the others have,
//! and the parse is run again with that slot spared.

use alloc::vec;
use alloc::vec::Vec;

use super::futures::Future;
use super::gss::Caller;
use super::{Engine, GssId, Pending};
use crate::automaton::SlotId;
use crate::ids::Pos;
use crate::precedence::Levels;
use crate::sort::Arrange;
use crate::sppf::{Item, NodeId};

/// How many threads at one slot make a crowd, until that slot has had one. After that, two do.
const CROWD: u32 = 12;
/// The threads that may be looked at before any has been dropped.
const FIRST_CREDIT: i64 = 256;
/// How many more may be looked at for each one that is.
const CREDIT_FOR_A_DROP: i64 = 8;

#[derive(Default)]
pub(super) struct Crowds {
    /// How many threads are worth a look. It is 0 where none are thinned.
    pub size: u32,
    /// The nodes of this round that have so many callers.
    pub callees: Vec<GssId>,
    /// The slots that have had a crowd.
    crowded: Vec<SlotId>,
    /// Those whose crowds have to be kept.
    spared: Vec<SlotId>,
    /// The threads that stood for others: their slots, and the nodes of what they had taken.
    pub stand_ins: Vec<(SlotId, NodeId)>,
    /// Keeps the looking linear where threads are many, but not alike.
    credit: i64,
}

impl Crowds {
    /// Prepares for a parse, which spares what the one before it had to.
    #[inline]
    pub fn restart(&mut self, are_thinned: bool) {
        (self.size, self.credit) = (if are_thinned { CROWD } else { 0 }, FIRST_CREDIT);
        self.callees.clear();
        self.crowded.clear();
        self.stand_ins.clear();
    }

    #[inline]
    pub fn spare_none(&mut self) {
        self.spared.clear();
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.stand_ins[..])
    }
}

impl Engine<'_> {
    /// Thins the crowds that the round has left.
    #[inline]
    pub(super) fn thin_crowds(&mut self) {
        let (crowds, pending) = (&self.store.crowds, self.store.pending.len());
        if crowds.size > 0 && (!crowds.callees.is_empty() || pending >= crowds.size as usize) && !self.run.is_probe() {
            self.thin_all();
        }
    }

    #[cold]
    fn thin_all(&mut self) {
        while let Some(callee) = self.store.crowds.callees.pop() {
            let mut callers: Vec<_> = self.store.gss.each_caller(callee).collect();
            self.thin(&mut callers, |&caller| (0, caller), |caller| &mut caller.left);
            self.store.gss.keep_callers(callee, &callers);
        }
        let mut pending = core::mem::take(&mut self.store.pending);
        let read = |it: &Pending| (it.end, Caller { gss: it.gss, slot: it.slot, left: it.left, open: Levels::ZERO });
        self.thin(&mut pending, read, |it| &mut it.left);
        self.store.pending = pending;
    }

    /// Keeps one of the `threads` with each position and future.
    fn thin<T>(&mut self, threads: &mut Vec<T>, read: impl Fn(&T) -> (u32, Caller), left: fn(&mut T) -> &mut NodeId) {
        if self.store.crowds.credit + i64::from(self.run.end) < 0 {
            return;
        }
        // One that has taken nothing has no node to be known by, and cannot have many equals.
        let mut order: Vec<_> =
            threads.iter().map(read).zip(0..).filter(|((_, it), _)| it.left != NodeId::NONE).collect();
        order.arrange_by_key(|&((end, it), _)| (end, it.slot));
        self.store.crowds.credit -= (threads.len() / CROWD as usize) as i64;
        let mut is_dropped = vec![false; threads.len()];
        for group in order.chunk_by(|((end, a), _), ((other, b), _)| (end, a.slot) == (other, b.slot)) {
            let (slot, crowds) = (group[0].0.1.slot, &mut self.store.crowds);
            let least = if crowds.crowded.contains(&slot) { 2 } else { CROWD as usize };
            if group.len() < least || crowds.spared.contains(&slot) {
                continue;
            }
            crowds.credit -= group.len() as i64;
            let future =
                |&((_, it), index): &((u32, Caller), usize)| (self.future(slot, it.gss, it.open), it.left, index);
            let mut futures: Vec<(Future, NodeId, usize)> = group.iter().map(future).collect();
            futures.arrange();
            for alike in futures.chunk_by(|a, b| a.0 == b.0).filter(|alike| 2 * alike.len() > least.max(3)) {
                alike[1..].iter().for_each(|&(.., index)| is_dropped[index] = true);
                let taken = left(&mut threads[alike[0].2]);
                // No tree will be kept with it, so what it has taken can be freed, unless a message is to look at that.
                if self.careful_from == Pos::MAX {
                    *taken = self.store.sppf.stand_in();
                }
                self.store.crowds.thinned(slot, *taken, alike.len() - 1);
            }
        }
        let mut is_dropped = is_dropped.into_iter();
        threads.retain(|_| is_dropped.next() == Some(false));
    }

    /// Spares the slots and [tails](super::tails) at which the accepted trees have lost readings, and tells whether there were any.
    #[inline]
    pub(super) fn spare_thinned_readings(&mut self) -> bool {
        (!self.store.crowds.stand_ins.is_empty() || self.store.tails.has_leapt()) && self.spare_reached()
    }

    #[cold]
    fn spare_reached(&mut self) -> bool {
        let (sppf, crowds) = (&self.store.sppf, &mut self.store.crowds);
        let mut is_reached = vec![false; sppf.packed.len()];
        let mut pending: Vec<_> = self.store.accepted.iter().map(|accepted| accepted.node).collect();
        while let Some(node) = pending.pop() {
            if node != NodeId::NONE && !core::mem::replace(&mut is_reached[node.index()], true) {
                for packed in sppf.packed_nodes(node) {
                    pending.push(packed.left);
                    pending.extend(if let Item::Node(child) = packed.right.item() { Some(child) } else { None });
                    self.work.steps += 1;
                }
            }
        }
        let known = crowds.spared.len();
        crowds.spared.extend(crowds.stand_ins.iter().filter(|(_, left)| is_reached[left.index()]).map(|it| it.0));
        crowds.spared.arrange();
        crowds.spared.dedup();
        self.store.tails.spare(&is_reached) || crowds.spared.len() > known
    }
}

impl Crowds {
    fn thinned(&mut self, slot: SlotId, stand_in: NodeId, dropped: usize) {
        self.stand_ins.push((slot, stand_in));
        self.credit += CREDIT_FOR_A_DROP * dropped as i64;
        self.size = 2;
        if !self.crowded.contains(&slot) {
            self.crowded.push(slot);
        }
    }
}
