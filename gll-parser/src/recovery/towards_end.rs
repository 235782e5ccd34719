//! Repairing an input whose end is no end, but the place where somebody is typing.

use gll_runtime::driver::Goal;
use gll_runtime::ids::Pos;

use super::Recovery;
use super::edits::Snapshot;
use super::plan::Plan;
use super::run::{FAR, token_starts};
use crate::session::Session;

/// Shows `read` each place where the parse stops, with a careful trace of its last tokens, and whether anything has
/// been repaired before it. If `read` gives nothing, that place is an error, and is repaired too.
pub(crate) fn read_stops<T>(
    session: &mut Session<'_>,
    read: &mut dyn FnMut(&mut Session<'_>, bool) -> Option<T>,
) -> Option<T> {
    session.driver.start(Goal::Whole, session.entry, session.first_offset());
    let mut snapshot = Snapshot::new(session.driver.pending().to_vec());
    let (mut recovery, mut plan) = (Recovery::new(session), Plan::default());
    loop {
        let careful_from = recovery.last_stretch(&snapshot);
        let checkpoint = recovery.session.driver.checkpoint();
        recovery.restore(&snapshot, careful_from);
        recovery.session.driver.drive();
        if let Some(found) = read(recovery.session, snapshot.repaired.is_some()) {
            return Some(found);
        }
        recovery.rewind(checkpoint);
        let approach = recovery.approach(&snapshot)?;
        if plan.repairs.is_empty() {
            plan = Plan { is_carried_out: false, ..recovery.search(approach.clone()) };
        }
        snapshot = recovery.repair(&mut plan, &snapshot, approach).0?;
    }
}

impl Recovery<'_, '_> {
    /// Where the last tokens start that the parse takes after `snapshot`.
    fn last_stretch(&mut self, snapshot: &Snapshot) -> Pos {
        let (checkpoint, events) = (self.session.driver.checkpoint(), self.session.driver.sppf().events.len());
        self.run_to(snapshot, Pos::MAX);
        let start = token_starts(&self.session.driver.sppf().events[events..]).nth(FAR);
        self.rewind(checkpoint);
        start.unwrap_or(0)
    }
}
