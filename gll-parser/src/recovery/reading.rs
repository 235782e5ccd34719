//! One way to read the input: the edits so far, and the parse after them.

use alloc::rc::Rc;
use alloc::vec::Vec;

use gll_runtime::ids::Pos;

use super::Recovery;
use super::costs::Cost;
use super::edits::{Edit, Snapshot};
use super::moves::{Habit, Move};
use super::plan::Repair;
use super::run::Run;

/// The edits of all readings. Each links to the one before, so readings share what they agree on.
#[derive(Default)]
pub(super) struct History(Vec<Link>);

#[derive(Clone, Copy)]
struct LinkId(usize);

struct Link {
    previous: Option<LinkId>,
    starts_repair: bool,
    edit: Edit,
}

#[derive(Clone)]
pub(super) struct Reading {
    pub cost: Cost,
    pub moves: u32,
    last_edit: Option<LinkId>,
    /// How the last two repairs began, the latest first.
    pub habits: [Option<Habit>; 2],
    /// A failure up to here is still the error that the last edit is for.
    pub mending: Pos,
    /// The parse as far as it has got.
    pub head: Rc<Snapshot>,
    /// The parse some way before, but after the last edit, from which to approach the next error.
    pub base: Rc<Snapshot>,
}

/// How far a reading has got.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Alive,
    Accepted,
    Dead { reach: Pos },
}

impl History {
    /// `before` with one more move, which brings it to `cost`.
    pub fn extend(&mut self, before: &Reading, step: Move, starts_repair: bool, cost: Cost, mending: Pos) -> Reading {
        let is_other = starts_repair && step.habit != before.habits[0];
        let habits = if is_other { [step.habit, before.habits[0]] } else { before.habits };
        let first = self.add(Link { previous: before.last_edit, starts_repair, edit: step.edits.0 });
        let second = step.edits.1.map(|edit| self.add(Link { previous: Some(first), starts_repair: false, edit }));
        let reading = Reading::new(step.snapshot, mending.max(before.mending));
        Reading { cost, moves: before.moves + 1, last_edit: second.or(Some(first)), habits, ..reading }
    }

    fn add(&mut self, link: Link) -> LinkId {
        self.0.push(link);
        LinkId(self.0.len() - 1)
    }

    /// The repairs of `reading`, in order.
    pub fn repairs(&self, reading: &Reading) -> Vec<Repair> {
        let link = |id: Option<LinkId>| Some(&self.0[id?.0]);
        let mut links: Vec<_> = core::iter::successors(link(reading.last_edit), |it| link(it.previous)).collect();
        links.reverse();
        links.chunk_by(|_, next| !next.starts_repair).map(|links| links.iter().map(|it| it.edit).collect()).collect()
    }
}

impl Reading {
    /// A reading with no edits, which goes on from `start` and fails at `error`.
    pub fn new(start: Snapshot, error: Pos) -> Self {
        let head = Rc::new(start);
        Self { cost: 0, moves: 0, last_edit: None, habits: [None; 2], mending: error, base: head.clone(), head }
    }

    /// Parses on to `horizon`. If that fails, nothing is left of the attempt.
    pub fn advance(&mut self, recovery: &mut Recovery<'_, '_>, horizon: Pos) -> Fate {
        /// A run of this many events has passed the tokens that a repair may go back over.
        const LONG_RUN: usize = 256;
        if recovery.is_doomed(&self.head) {
            return Fate::Dead { reach: self.head.end() };
        }
        let driver = &mut recovery.session.driver;
        let (checkpoint, events) = (driver.checkpoint(), driver.sppf().events.len());
        match recovery.run_to(&self.head, horizon) {
            Run::Alive(snapshot) => {
                let before = core::mem::replace(&mut self.head, Rc::new(snapshot));
                if recovery.session.driver.sppf().events.len() - events >= LONG_RUN {
                    self.base = before;
                }
                Fate::Alive
            }
            Run::Accepted => Fate::Accepted,
            Run::Dead { reach } => {
                recovery.rewind(checkpoint);
                Fate::Dead { reach }
            }
        }
    }
}
