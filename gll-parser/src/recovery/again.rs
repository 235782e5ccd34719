//! Recovery for a reparse, which starts in the middle of the input and may know how the rest of it parses.
//!
//! It has to choose the repairs that recovery from the start would. So a shortcut is only ever tried on the side: if it
//! fails, nothing is left of it, not even its steps.

use gll_runtime::context::is_break;
use gll_runtime::driver::{Driver, Pending};
use gll_runtime::ids::Pos;

use super::distances::Distances;
use super::edits::Snapshot;
use super::run::{FAR, token_starts};
use super::{Outcome, Recovery};
use crate::error::Place;
use crate::session::Session;

/// Parses on from the driver's threads, and tells whether the rest of the input parses. The last repair ends at `Pos`.
pub(crate) type Shortcut<'s> = &'s mut dyn FnMut(&mut Driver<'_>, Pos) -> bool;

/// What recovery has worked out about the part of a parse that an edit leaves standing.
#[derive(Default)]
pub(crate) struct Memory(Distances);

impl Memory {
    /// Forgets what the driver has taken back.
    pub fn rewind(&mut self, driver: &Driver<'_>) {
        self.0.rewind(driver);
    }
}

/// The first place that the repair of the driver's failed parse may go back to.
pub(crate) fn earliest_edit(driver: &Driver<'_>) -> Pos {
    token_starts(&driver.sppf().events).nth(FAR).unwrap_or(0)
}

/// Whether the error after `threads` starts its line. Its repair may then go back to any earlier line.
pub(crate) fn may_reindent(session: &mut Session<'_>, threads: &[Pending]) -> bool {
    if session.driver.automaton().lines.is_none() {
        return false;
    }
    let (checkpoint, mut recovery) = (session.driver.checkpoint(), Recovery::new(session));
    let approach = recovery.approach(&Snapshot::new(threads.to_vec()));
    let error = approach.and_then(|approach| recovery.report(&approach, Place::START));
    recovery.rewind(checkpoint);
    error.is_none_or(|error| {
        let before = session.source.bytes()[..error.span().start].iter();
        before.rev().take_while(|byte| !is_break(byte)).all(u8::is_ascii_whitespace)
    })
}

/// Recovers from `threads`, which have read nothing after the [`earliest_edit`]. The outcome has no root.
pub(crate) fn recover_from<'s>(
    session: &'s mut Session<'_>,
    threads: &[Pending],
    memory: &mut Memory,
    shortcut: Shortcut<'s>,
) -> Outcome {
    let distances = core::mem::take(&mut memory.0);
    let mut recovery = Recovery { distances, shortcut: Some(shortcut), ..Recovery::new(session) };
    let mut outcome = Outcome::default();
    recovery.run(Snapshot::new(threads.to_vec()), &mut outcome);
    memory.0 = recovery.distances;
    outcome
}

impl Recovery<'_, '_> {
    /// Whether there is a shortcut, and it finds that the rest of the input parses.
    pub(super) fn cuts_short(&mut self, snapshot: &Snapshot) -> bool {
        let Some(shortcut) = self.shortcut.take() else { return false };
        let (checkpoint, steps) = (self.session.driver.checkpoint(), self.session.driver.own_steps());
        self.restore(snapshot, Pos::MAX);
        let repaired = snapshot.repaired.map_or(0, |(_, to)| to);
        let finishes = shortcut(&mut self.session.driver, repaired);
        self.session.driver.set_own_steps(steps);
        if !finishes {
            self.rewind(checkpoint);
        }
        self.shortcut = Some(shortcut);
        finishes
    }
}
