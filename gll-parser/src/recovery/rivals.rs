//! The readings that have got to the search's horizon.

use alloc::vec::Vec;

use super::costs::Cost;
use super::reading::Reading;
use super::stacks::Stacks;

/// The most that are followed.
const MOST_RIVALS: usize = 8;
/// One that costs this much more than the leader may still win, if the leader meets an error that it does not.
const SLACK: Cost = 5;

/// The cheapest first, and among equals the one with the least left open. No two have the same stacks.
#[derive(Default)]
pub(super) struct Rivals(Vec<(Reading, Stacks)>);

impl Rivals {
    pub fn leader(&self) -> Option<&Reading> {
        self.0.first().map(|(reading, _)| reading)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether a reading of this cost could be among them.
    pub fn admits(&self, cost: Cost) -> bool {
        self.leader().is_none_or(|leader| cost <= leader.cost + SLACK)
    }

    /// Tells whether `reading` was good enough to stay.
    pub fn add(&mut self, reading: Reading, stacks: Stacks) -> bool {
        if self.0.iter().any(|(other, theirs)| *theirs == stacks && other.cost <= reading.cost) {
            return false;
        }
        self.0.retain(|(_, theirs)| *theirs != stacks);
        let rank = (reading.cost, stacks.distance);
        let place = self.0.partition_point(|(other, theirs)| (other.cost, theirs.distance) <= rank);
        self.0.insert(place, (reading, stacks));
        let admitted = self.0.partition_point(|(other, _)| self.admits(other.cost));
        self.0.truncate(admitted.min(MOST_RIVALS));
        place < self.0.len()
    }

    /// Moves them all out, the leader first.
    pub fn take(&mut self) -> impl Iterator<Item = Reading> + use<> {
        core::mem::take(&mut self.0).into_iter().map(|(reading, _)| reading)
    }
}
