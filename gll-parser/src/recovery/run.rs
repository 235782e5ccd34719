//! Parsing on from a snapshot, at full speed.

use alloc::vec::Vec;

use gll_runtime::event::{Event, Step};
use gll_runtime::ids::Pos;

use super::Recovery;
use super::edits::Snapshot;

/// An error is often found a little after its cause, so any edit is tried this many tokens before it.
pub(super) const NEAR: usize = 3;
/// A bracket too many or too few may let a whole heading pass, so a few edits are tried as far back as this.
pub(super) const FAR: usize = 24;

/// How a run ended.
pub(super) enum Run {
    /// It got to its horizon.
    Alive(Snapshot),
    Accepted,
    /// It failed, or passed a limit, with the last token ending at `reach`.
    Dead {
        reach: Pos,
    },
}

/// The last stretch before an error.
#[derive(Clone)]
pub(super) struct Approach {
    /// The parse before that stretch, and before its last few tokens.
    pub start: Snapshot,
    pub near: Snapshot,
    /// Where the tokens of the stretch start, last first.
    pub tokens: Vec<Pos>,
    /// The end of the last one.
    pub reach: Pos,
}

impl Run {
    pub fn alive(self) -> Option<Snapshot> {
        if let Self::Alive(snapshot) = self { Some(snapshot) } else { None }
    }
}

impl Recovery<'_, '_> {
    /// Takes the tokens that start before `horizon`. Lookahead stops there too, so any edit may follow.
    pub(super) fn run_to(&mut self, snapshot: &Snapshot, horizon: Pos) -> Run {
        self.restore(snapshot, horizon);
        let driver = &mut self.session.driver;
        driver.drive_to(horizon);
        if !driver.accepted().is_empty() {
            Run::Accepted
        } else if driver.pending().is_empty() || driver.exceeded().is_some() {
            Run::Dead { reach: driver.furthest() }
        } else {
            Run::Alive(Snapshot { threads: driver.pending().to_vec(), repaired: snapshot.repaired })
        }
    }

    /// Whether the rest of the input parses. If not, nothing is left of the attempt.
    pub(super) fn finishes(&mut self, snapshot: &Snapshot) -> bool {
        let checkpoint = self.session.driver.checkpoint();
        let finishes = matches!(self.run_to(snapshot, Pos::MAX), Run::Accepted);
        if !finishes {
            self.rewind(checkpoint);
        }
        finishes
    }

    /// Whether the next token rules out all threads.
    pub(super) fn is_doomed(&mut self, snapshot: &Snapshot) -> bool {
        snapshot.threads.iter().all(|thread| self.session.driver.is_doomed(thread))
    }

    /// Parses the rest of the input. If that finds an error, it parses again and stops short of it.
    pub(super) fn approach(&mut self, snapshot: &Snapshot) -> Option<Approach> {
        let (checkpoint, events) = (self.session.driver.checkpoint(), self.session.driver.sppf().events.len());
        let Run::Dead { reach } = self.run_to(snapshot, Pos::MAX) else { return None };
        if self.session.driver.exceeded().is_some() {
            return None;
        }
        let tokens: Vec<_> = token_starts(&self.session.driver.sppf().events[events..]).take(FAR).collect();
        self.rewind(checkpoint);
        let mut stop_before = |from: &Snapshot, token: Option<&Pos>| {
            token.and_then(|&token| self.run_to(from, token).alive()).unwrap_or_else(|| from.clone())
        };
        let start = stop_before(snapshot, tokens.get(FAR - 1));
        let near = stop_before(&start, tokens.get(NEAR - 1));
        Some(Approach { start, near, tokens, reach })
    }
}

/// Where the tokens among `events` start, last first.
pub(super) fn token_starts(events: &[Event]) -> impl Iterator<Item = Pos> {
    let mut below = Pos::MAX;
    events.iter().rev().filter_map(move |event| match event.step() {
        // Several threads may have taken the same token.
        Step::Token { start, .. } if start < below => {
            below = start;
            Some(start)
        }
        _ => None,
    })
}
