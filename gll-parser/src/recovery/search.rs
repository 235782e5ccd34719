//! The search for the cheapest reading of the input, from one error on.
//!
//! A reading is a list of edits with the parse after them. One that fails goes on the [`Agenda`],
//! to get another edit. One that gets to the *horizon*, a few tokens past the furthest error so
//! far, joins the [`Rivals`]. Rivals may have left different brackets open, which only later text
//! can judge, so they go on side by side, through later errors too, until one is left.

use alloc::rc::Rc;
use alloc::vec::Vec;

use gll_runtime::ids::Pos;

use super::Recovery;
use super::agenda::{Agenda, Stuck};
use super::budget::Budget;
use super::costs::Cost;
use super::moves::{Kind, Move};
use super::plan::{Plan, Repair};
use super::reading::{Fate, History, Reading};
use super::rivals::Rivals;
use super::ruler::{Count, Ruler};
use super::run::Approach;
use super::site::Site;
use super::stacks::Stacks;
use crate::collections::HashMap;

/// How many tokens past the frontier the horizon lies.
const PROOF: Count = 4;
/// How much dearer than the leader a repair may be, and still be tried as its rival.
const BONUS: Cost = 4;
/// A reading gets no more edits if this many that are as cheap have failed at the same place.
const WIDTH: usize = 4;
/// The bytes by which the horizon moves on between errors. The stride doubles from the first to the longest.
const FIRST_STRIDE: Pos = 128;
const LONGEST_STRIDE: Pos = 1024;
/// A search that has no repair after this many steps tries to close all that is open, before it goes on.
const PATIENCE: u64 = 10_000;

struct Search<'r, 's, 'a> {
    recovery: &'r mut Recovery<'s, 'a>,
    budget: Budget,
    history: History,
    ruler: Ruler,
    /// The furthest failure that has been given an edit.
    frontier: Count,
    horizon: Pos,
    stride: Pos,
    agenda: Agenda,
    rivals: Rivals,
    /// The cheapest reading of all the rest of the input.
    accepted: Option<Reading>,
    /// The reading that got to the furthest new error, for want of a better one.
    furthest: Option<Reading>,
    /// The least cost at which these stacks have failed, and the costs of the readings that have failed at each place.
    seen: HashMap<Stacks, Cost>,
    crowds: HashMap<Pos, Vec<Cost>>,
    /// Whether the first repair has met another error, so that dearer ones may yet be better.
    wants_rivals: bool,
    /// What has been found instead, by closing all that is open at the first error.
    closing: Option<Vec<Repair>>,
}

impl Recovery<'_, '_> {
    /// The repairs for the error that ends `approach`, and for any later ones that had a say in the choice.
    pub(super) fn search(&mut self, approach: Approach) -> Plan {
        let checkpoint = self.session.driver.checkpoint();
        let site = Rc::new(self.site(approach));
        let reading = Reading::new(site.approach.start.clone(), site.error);
        let reach = site.place();
        let mut search = Search {
            budget: Budget::new(&self.session.driver, self.searched),
            recovery: self,
            history: History::default(),
            ruler: Ruler::new(reach),
            frontier: Count::MIN / 2,
            horizon: 0,
            stride: FIRST_STRIDE,
            agenda: Agenda::default(),
            rivals: Rivals::default(),
            accepted: None,
            furthest: None,
            seen: HashMap::default(),
            crowds: HashMap::default(),
            wants_rivals: false,
            closing: None,
        };
        search.agenda.add(Stuck { site: Some(site.clone()), ..Stuck::new(reading, reach, 0, false) });
        let has_finished = search.run(&site);
        let best = search.best().or(search.furthest.as_ref());
        let repairs = best.map(|best| search.history.repairs(best)).unwrap_or_default();
        let repairs = search.closing.take().unwrap_or(repairs);
        self.searched = search.budget.spent(&search.recovery.session.driver);
        let plan = self.plan(repairs, has_finished);
        if !plan.is_carried_out {
            self.rewind(checkpoint);
        }
        plan
    }
}

impl Search<'_, '_, '_> {
    /// Tells whether it has left the engine at the end of the input, with the leader accepted.
    fn run(&mut self, site: &Site) -> bool {
        let mut patience = Some(self.recovery.session.driver.own_steps() + PATIENCE);
        while self.recovery.session.driver.spend(1) {
            let is_over = |end: &mut u64| self.recovery.session.driver.own_steps() > *end;
            if patience.take_if(is_over).is_some() && self.is_at_a_loss() && self.closes(site, 0) {
                break;
            }
            if let Some(stuck) = self.most_promising() {
                self.work_on(stuck);
                continue;
            }
            let Some(leader) = self.rivals.leader().filter(|_| self.accepted.is_none()) else { break };
            let is_settled = self.rivals.len() == 1 && self.stride > FIRST_STRIDE;
            if !self.wants_rivals {
                let steps = self.recovery.session.driver.own_steps();
                // Most errors are the last of their input, and then the cheapest repair needs no rival.
                if self.recovery.cuts_short(&leader.head) || self.recovery.finishes(&leader.head) {
                    return true;
                }
                if self.closes(site, self.recovery.session.driver.own_steps() - steps) {
                    break;
                }
                self.wants_rivals = true;
            } else if is_settled || self.budget.is_spent(&self.recovery.session.driver) {
                break;
            } else {
                self.look_further();
            }
        }
        false
    }

    /// Whether no reading has got to the horizon, and closing has not been tried either.
    fn is_at_a_loss(&self) -> bool {
        !self.wants_rivals && self.best().is_none()
    }

    /// Whether closing all that is open mends the rest of the input.
    fn closes(&mut self, site: &Site, steps: u64) -> bool {
        self.closing = self.recovery.closing(site, steps);
        self.closing.is_some()
    }

    fn best(&self) -> Option<&Reading> {
        self.accepted.iter().chain(self.rivals.leader()).min_by_key(|reading| reading.cost)
    }

    fn is_beaten(&self, cost: Cost) -> bool {
        self.accepted.as_ref().is_some_and(|accepted| accepted.cost <= cost)
    }

    fn most_promising(&mut self) -> Option<Stuck> {
        let is_late = self.budget.is_late(&self.recovery.session.driver);
        let mut agenda = core::mem::take(&mut self.agenda);
        // However late it is, the likely moves at the first error are tried.
        let is_owed = |stuck: &Stuck| stuck.reading.moves == 0 && stuck.kind.is_likely();
        let stuck = agenda.take(|stuck| (!is_late || is_owed(stuck)) && self.could_win(stuck));
        self.agenda = agenda;
        stuck
    }

    fn could_win(&self, stuck: &Stuck) -> bool {
        let (Some(best), estimate) = (self.best(), stuck.estimate()) else { return true };
        let is_likely = stuck.kind.is_likely() && stuck.is_new_error();
        if self.wants_rivals {
            let bonus = if is_likely { BONUS } else { 0 };
            estimate - bonus <= best.cost && !self.is_beaten(estimate)
        } else {
            // A single move is seldom wrong, so it gets its chance before the long shots do.
            estimate < best.cost && (best.moves > 1 || is_likely)
        }
    }

    /// Does the next thing that `stuck` needs, and puts it back if there is more.
    fn work_on(&mut self, mut stuck: Stuck) {
        match stuck.site.clone() {
            None => {
                let Some(site) = self.examine(&stuck) else { return };
                stuck.count = self.ruler.count(self.recovery, site.place());
                stuck.site = Some(Rc::new(site));
            }
            Some(site) if stuck.count > self.frontier => self.move_frontier(&stuck, &site),
            Some(site) => {
                self.try_moves(&stuck, &site);
                let Some(kind) = stuck.kind.next().filter(|_| stuck.put_off.is_none()) else { return };
                stuck.kind = kind;
            }
        }
        self.agenda.add(stuck);
    }

    /// The site of the failure, unless enough other readings have failed there, or a cheaper one in the same way.
    fn examine(&mut self, stuck: &Stuck) -> Option<Site> {
        let Stuck { reading, reach, .. } = stuck;
        let has_moved = *reach > reading.base.end();
        let crowd = self.crowds.entry(*reach).or_default();
        if has_moved && crowd.iter().filter(|&&cost| cost <= reading.cost).count() >= WIDTH {
            return None;
        }
        if let Some(last) = self.recovery.run_to(&reading.head, *reach).alive() {
            let least = self.seen.entry(self.recovery.stacks(&last)).or_insert(Cost::MAX);
            if *least <= reading.cost {
                return None;
            }
            *least = reading.cost;
        }
        crowd.extend(has_moved.then_some(reading.cost));
        let approach = self.recovery.approach(&reading.base)?;
        Some(self.recovery.site(approach))
    }

    fn move_frontier(&mut self, stuck: &Stuck, site: &Site) {
        (self.frontier, self.stride) = (stuck.count, FIRST_STRIDE);
        if stuck.is_new_error() {
            self.budget.renew(&self.recovery.session.driver, site.error);
            self.furthest = Some(stuck.reading.clone());
        }
        self.horizon = self.horizon.max(self.ruler.place(self.recovery, self.frontier + PROOF));
        self.rivals.take().for_each(|rival| self.follow(rival));
        self.agenda.forget_far_behind(self.frontier);
    }

    /// Tries the next kind of move, nearest first. Until rivals are wanted, it puts off those that cannot beat the best.
    fn try_moves(&mut self, stuck: &Stuck, site: &Site) {
        let (had_repair, mut put_off) = (self.best().is_some(), Cost::MAX);
        for boundary in 0..site.boundaries.len() {
            if self.can_wait(stuck.estimate()) {
                put_off = put_off.min(stuck.estimate());
                break;
            }
            for step in self.recovery.moves(site, boundary, stuck.kind) {
                match stuck.cost_after(&step) {
                    cost if self.can_wait(cost) => put_off = put_off.min(cost),
                    cost => self.attempt(stuck, site, step, cost),
                }
            }
        }
        if put_off < Cost::MAX {
            self.agenda.add(Stuck { put_off: Some(put_off), ..stuck.clone() });
        }
        if !had_repair && self.best().is_some() {
            self.budget.hurry(&self.recovery.session.driver);
        }
    }

    fn can_wait(&self, cost: Cost) -> bool {
        !self.wants_rivals && self.best().is_some_and(|best| best.cost <= cost)
    }

    /// Makes one move, which brings the reading to `cost`, and sees how far that gets.
    fn attempt(&mut self, stuck: &Stuck, site: &Site, step: Move, cost: Cost) {
        if !self.rivals.admits(cost) || self.is_beaten(cost) {
            return;
        }
        let (resumed, is_idle) =
            (step.snapshot.end(), matches!(stuck.kind, Kind::Insert | Kind::Guess) && !step.closes);
        let mending = site.error.max(self.recovery.session.driver.peek_after(resumed).at);
        let mut reading = self.history.extend(&stuck.reading, step, stuck.is_new_error(), cost, mending);
        let checkpoint = self.recovery.session.driver.checkpoint();
        match reading.advance(self.recovery, self.horizon) {
            Fate::Dead { reach } if reach > reading.mending => self.add_stuck(reading, reach, false),
            Fate::Dead { .. } if stuck.kind == Kind::Far => {}
            Fate::Dead { reach } => self.add_stuck(reading, reach, is_idle || reach > resumed),
            Fate::Accepted => self.accepted = Some(reading),
            Fate::Alive => {
                if !self.add_rival(reading) {
                    self.recovery.rewind(checkpoint);
                }
            }
        }
    }

    /// Moves the horizon on by a stride, or to just past the leader's next error.
    fn look_further(&mut self) {
        let mut rivals = self.rivals.take();
        let Some(mut leader) = rivals.next() else { return };
        let next = self.recovery.session.driver.peek_after(leader.head.end()).at;
        let horizon = self.horizon.max(next).saturating_add(self.stride);
        self.stride = LONGEST_STRIDE.min(2 * self.stride);
        let fate = leader.advance(self.recovery, horizon);
        self.horizon = match fate {
            Fate::Dead { reach } => {
                let count = self.ruler.count(self.recovery, reach);
                self.budget.renew(&self.recovery.session.driver, reach);
                self.agenda.forget_far_behind(count);
                self.horizon.max(self.ruler.place(self.recovery, count + PROOF))
            }
            Fate::Alive | Fate::Accepted => horizon,
        };
        self.file(leader, fate);
        if fate != Fate::Accepted {
            rivals.for_each(|rival| self.follow(rival));
        }
    }

    /// Brings a rival up to the horizon.
    fn follow(&mut self, mut rival: Reading) {
        let fate = rival.advance(self.recovery, self.horizon);
        self.file(rival, fate);
    }

    fn file(&mut self, reading: Reading, fate: Fate) {
        match fate {
            Fate::Alive => _ = self.add_rival(reading),
            Fate::Dead { reach } => self.add_stuck(reading, reach, false),
            Fate::Accepted if self.is_beaten(reading.cost) => {}
            Fate::Accepted => self.accepted = Some(reading),
        }
    }

    fn add_rival(&mut self, reading: Reading) -> bool {
        let stacks = self.recovery.stacks(&reading.head);
        self.rivals.add(reading, stacks)
    }

    fn add_stuck(&mut self, reading: Reading, reach: Pos, is_doubtful: bool) {
        let count = self.ruler.count(self.recovery, reach);
        self.agenda.add(Stuck::new(reading, reach, count, is_doubtful));
    }
}
