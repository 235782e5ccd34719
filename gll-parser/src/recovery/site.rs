//! The place of an error: the last few token boundaries before it.

use alloc::vec::Vec;

use gll_runtime::driver::Want;
use gll_runtime::ids::Pos;

use super::Recovery;
use super::edits::Snapshot;
use super::run::{Approach, NEAR};

/// A parse that has failed.
pub(super) struct Site {
    pub error: Pos,
    pub approach: Approach,
    /// The nearest to the error first. There is at least one.
    pub boundaries: Vec<Boundary>,
}

pub(super) struct Boundary {
    pub snapshot: Snapshot,
    /// The threads that wanted a token there, in the order of the tokens.
    pub wants: Vec<Want>,
}

impl Site {
    /// How far the parse has got.
    pub fn place(&self) -> Pos {
        self.error.max(self.last().end())
    }

    /// The parse just before the error.
    pub fn last(&self) -> &Snapshot {
        &self.boundaries[0].snapshot
    }
}

impl Recovery<'_, '_> {
    /// Goes on carefully from `approach` to its error.
    pub(super) fn site(&mut self, approach: Approach) -> Site {
        let mut snapshot = approach.near.clone();
        let (mut boundaries, mut error) = (Vec::new(), None);
        loop {
            let options = self.options(&snapshot);
            error = error.max(options.wanted_at);
            boundaries.push(Boundary { snapshot, wants: options.wants });
            if options.kept.threads.is_empty() || !self.session.driver.spend(1) {
                break;
            }
            snapshot = options.kept;
        }
        boundaries.reverse();
        boundaries.truncate(NEAR + 1);
        Site { error: error.unwrap_or(boundaries[0].snapshot.end()), approach, boundaries }
    }
}
