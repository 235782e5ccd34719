//! Trying a repair out, at full speed.

use gll_runtime::event::{Event, Step};
use gll_runtime::ids::Pos;

use super::Recovery;
use super::edits::Snapshot;

/// A repair works if the parse then takes this many tokens, or the rest of the input.
pub(super) const CONVINCING: usize = 3;

/// How far a parse got.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    /// The tokens that it took from the error on.
    pub tokens: usize,
    /// The end of the last one, or `Pos::MAX` if the input was accepted.
    pub reach: Pos,
    /// If it was stopped at the horizon, a hash of its stacks. Parses with equal stacks go on alike.
    pub stacks: Option<u64>,
}

impl Trial {
    pub fn works(&self) -> bool {
        self.tokens >= CONVINCING || self.reach == Pos::MAX
    }
}

impl Recovery<'_, '_> {
    /// Parses from `snapshot` to `horizon`, and on from there until it has taken `tokens` tokens that
    /// start at or after `error`. It moves the horizon to match, and takes back all that it added.
    pub(super) fn trial(&mut self, snapshot: &Snapshot, error: Pos, tokens: usize, horizon: &mut Pos) -> Trial {
        if snapshot.threads.iter().all(|thread| self.session.driver.is_doomed(thread)) {
            return Trial { tokens: 0, reach: snapshot.end(), stacks: None };
        }
        self.restore(snapshot, Pos::MAX);
        let driver = &mut self.session.driver;
        let (checkpoint, events) = (driver.checkpoint(), driver.sppf().events.len());
        let mut limit = *horizon;
        let mut taken;
        loop {
            driver.drive_to(limit);
            let starts = token_starts(&driver.sppf().events[events..], Pos::MAX);
            taken = starts.take_while(|&start| start >= error).take(tokens).count();
            if taken == tokens || driver.pending().is_empty() || driver.exceeded().is_some() {
                break;
            }
            limit = limit.max(driver.furthest()).saturating_add(4 * tokens as Pos);
        }
        let alive = !driver.pending().is_empty();
        if alive {
            *horizon = limit;
        }
        let reach = if driver.accepted().is_empty() { driver.furthest() } else { Pos::MAX };
        let trial = Trial { tokens: taken, reach, stacks: alive.then(|| self.hash_stacks()) };
        self.session.driver.rewind(checkpoint);
        trial
    }

    fn hash_stacks(&self) -> u64 {
        const DEPTH: usize = 64;
        let driver = &self.session.driver;
        let hashes = driver.pending().iter().map(|thread| {
            let oldest_caller = |gss| driver.callers(gss).last();
            let callers = core::iter::successors(oldest_caller(thread.gss), |caller| oldest_caller(caller.gss));
            let slots = callers.take(DEPTH).map(|caller| caller.slot).chain([thread.slot]);
            slots.fold(0, |hash: u64, slot| {
                (hash.rotate_left(23) ^ u64::from(slot.0)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
            })
        });
        hashes.fold(0, u64::wrapping_add)
    }
}

/// The places before `below` where the tokens among `events` start, last first.
pub(super) fn token_starts(events: &[Event], mut below: Pos) -> impl Iterator<Item = Pos> {
    events.iter().rev().filter_map(move |event| match event.step() {
        // Several threads may have taken the same token.
        Step::Token { start, .. } if start < below => {
            below = start;
            Some(start)
        }
        _ => None,
    })
}
