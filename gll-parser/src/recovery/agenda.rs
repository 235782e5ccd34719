//! The readings that have failed, in the order in which they are worth another edit.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;

use gll_runtime::ids::Pos;

use super::costs::{self, Cost};
use super::moves::{Kind, Move};
use super::reading::Reading;
use super::ruler::Count;
use super::site::Site;

/// The most that are kept.
const MOST_STUCK: usize = 128;
/// What each token of progress is worth, in choosing which to work on.
const REWARD: Cost = 2;
/// One that fails this many tokens before the frontier is given up.
const STALE: Count = 16;

/// A reading that has failed.
#[derive(Clone)]
pub(super) struct Stuck {
    pub reading: Reading,
    /// The end of its last token, as a place and on the ruler.
    pub reach: Pos,
    pub count: Count,
    /// Whether its last edit has shown no sign of helping.
    pub is_doubtful: bool,
    /// The place of the failure, once that has been looked into.
    pub site: Option<Rc<Site>>,
    /// The moves to try next.
    pub kind: Kind,
    /// If these moves were put off when another had already done as well, the least that they come to.
    pub put_off: Option<Cost>,
}

/// The most promising last.
#[derive(Default)]
pub(super) struct Agenda(Vec<(Cost, Box<Stuck>)>);

impl Stuck {
    pub fn new(reading: Reading, reach: Pos, count: Count, is_doubtful: bool) -> Self {
        Self { reading, reach, count, is_doubtful, site: None, kind: Kind::Insert, put_off: None }
    }

    /// Whether this failure is another error than the one that its last edit is for.
    pub fn is_new_error(&self) -> bool {
        self.reading.moves == 0 || self.site.as_ref().map_or(self.reach, |site| site.error) > self.reading.mending
    }

    /// What the reading costs after `step`, which is one of its next moves.
    pub fn cost_after(&self, step: &Move) -> Cost {
        let is_habit = step.habit.is_some() && self.reading.habits.contains(&step.habit);
        match self.is_new_error() {
            true if is_habit => self.reading.cost + self.kind.cost_as_habit(),
            false if step.closes => self.base_cost() + step.cost - costs::CLOSE_REBATE,
            _ => self.base_cost() + step.cost,
        }
    }

    /// The same without the move's own cost.
    fn base_cost(&self) -> Cost {
        self.reading.cost
            + match self.kind {
                _ if self.is_new_error() => costs::ERROR,
                Kind::Drop | Kind::Swap => costs::DROP_MORE,
                Kind::Insert | Kind::Far | Kind::Guess => 0,
            }
    }

    /// About the least that it can come to.
    pub fn estimate(&self) -> Cost {
        let may_repeat = self.is_new_error() && self.reading.habits.iter().flatten().any(|it| it.kind() == self.kind);
        let least = if may_repeat {
            self.reading.cost + self.kind.cost_as_habit()
        } else {
            self.base_cost() + self.kind.cost()
        };
        self.put_off.unwrap_or(least) + if self.is_doubtful { costs::DOUBT } else { 0 }
    }
}

impl Agenda {
    pub fn add(&mut self, stuck: Stuck) {
        let promise = REWARD * stuck.count - stuck.estimate();
        self.0.insert(self.0.partition_point(|&(other, _)| other < promise), (promise, Box::new(stuck)));
        if self.0.len() > MOST_STUCK {
            // Edits can be piled up at one place without end, and must not crowd out a reading that has got further.
            self.0.remove(self.0.iter().position(|(_, stuck)| !stuck.is_new_error()).unwrap_or(0));
        }
    }

    /// Moves out the most promising of those that are `wanted`.
    pub fn take(&mut self, wanted: impl Fn(&Stuck) -> bool) -> Option<Stuck> {
        let index = self.0.iter().rposition(|(_, stuck)| wanted(stuck))?;
        Some(*self.0.remove(index).1)
    }

    pub fn forget_far_behind(&mut self, frontier: Count) {
        self.0.retain(|(_, stuck)| stuck.count > frontier - STALE);
    }
}
