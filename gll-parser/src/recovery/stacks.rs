//! What a parse has left open.

use gll_runtime::automaton::SlotId;
use gll_runtime::driver::{Checkpoint, GssId};

use super::Recovery;
use super::edits::Snapshot;

/// What a parse has yet to finish, and where it stands. Parses that agree in this go on alike.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Stacks {
    tops: u64,
    /// The fewest tokens that finish the parse.
    pub distance: u32,
}

impl Recovery<'_, '_> {
    /// Takes back all that was built after `checkpoint`.
    pub(super) fn rewind(&mut self, checkpoint: Checkpoint) {
        self.session.driver.rewind(checkpoint);
        self.distances.rewind(&self.session.driver);
    }

    pub(super) fn stacks(&mut self, snapshot: &Snapshot) -> Stacks {
        Stacks { tops: self.hash_tops(snapshot), distance: self.distance(snapshot) }
    }

    fn hash_tops(&self, snapshot: &Snapshot) -> u64 {
        const DEPTH: usize = 64;
        let hashes = snapshot.threads.iter().map(|thread| {
            let oldest_caller = |gss| self.session.driver.callers(gss).last();
            let callers = core::iter::successors(oldest_caller(thread.gss), |caller| oldest_caller(caller.gss));
            let slots = callers.take(DEPTH).map(|caller| caller.slot).chain([thread.slot]);
            slots.fold(u64::from(thread.end), |hash, slot| {
                (hash.rotate_left(23) ^ u64::from(slot.0)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
            })
        });
        hashes.fold(0, u64::wrapping_add)
    }

    /// The fewest tokens that finish the parse.
    pub(super) fn distance(&mut self, snapshot: &Snapshot) -> u32 {
        self.distances.measure(&self.session.driver);
        snapshot.threads.iter().map(|thread| self.distance_from(thread.slot, thread.gss)).min().unwrap_or(u32::MAX)
    }

    /// The same for one thread, whose node has been measured.
    pub(super) fn distance_from(&self, slot: SlotId, gss: GssId) -> u32 {
        self.distances.from(&self.session.driver, slot, gss)
    }
}
