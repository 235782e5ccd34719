//! Parsing on after errors.
//!
//! The GSS only grows, so the list of pending threads at a token boundary is a complete snapshot
//! of the parse, and recovery can try any number of edits from it. At each error it [`search`]es
//! for a few cheap edits, and else takes the [`fallback`], which always ends.

#[cfg(feature = "reparse")]
mod again;
mod agenda;
mod budget;
mod closing;
mod costs;
mod describe;
mod distances;
mod edits;
mod fallback;
mod moves;
mod plan;
mod reading;
mod reindent;
mod rivals;
mod ruler;
mod run;
mod search;
mod site;
mod stacks;
#[cfg(feature = "syntax")]
mod towards_end;

use alloc::vec::Vec;

use gll_runtime::driver::Goal;
use gll_runtime::ids::Pos;
use gll_runtime::sppf::NodeId;

use crate::collections::HashMap;
use crate::error::{Error, Place, RepairEdit};
use crate::input::Span;
use crate::session::Session;
use crate::syntax_error;
#[cfg(feature = "reparse")]
pub(crate) use again::{Memory, earliest_edit, may_reindent, recover_from};
use edits::{Edit, Lexeme, Snapshot};
use plan::Plan;
use run::Approach;
#[cfg(feature = "syntax")]
pub(crate) use towards_end::read_stops;

/// What recovery made of an input.
#[derive(Default)]
pub(crate) struct Outcome {
    pub errors: Vec<Error>,
    /// The forest's root, unless a limit was passed or the filters allow no repair.
    pub root: Option<NodeId>,
    pub dropped: Vec<Span>,
}

struct Recovery<'s, 'a> {
    session: &'s mut Session<'a>,
    /// The steps that searches have taken, for all errors together.
    searched: u64,
    distances: distances::Distances,
    /// What has lately been found at these places.
    lexemes: HashMap<Pos, Lexeme>,
    #[cfg(feature = "reparse")]
    shortcut: Option<again::Shortcut<'s>>,
}

pub(crate) fn recover(session: &mut Session<'_>) -> Outcome {
    let from = session.first_offset();
    session.driver.start(Goal::Whole, session.entry, from);
    let (start, mut outcome) = (Snapshot::new(session.driver.pending().to_vec()), Outcome::default());
    Recovery::new(session).run(start, &mut outcome);
    let accepted = session.driver.accepted().len();
    match session.within_limits() {
        Ok(()) => outcome.root = (accepted > 0).then(|| session.driver.root(0..accepted)),
        Err(error) => outcome.errors.push(error),
    }
    outcome
}

impl<'s, 'a> Recovery<'s, 'a> {
    fn new(session: &'s mut Session<'a>) -> Self {
        Self {
            session,
            searched: 0,
            distances: Default::default(),
            lexemes: HashMap::default(),
            #[cfg(feature = "reparse")]
            shortcut: None,
        }
    }

    /// Only a reparse can know that the rest of the input parses.
    #[cfg(not(feature = "reparse"))]
    fn cuts_short(&mut self, _: &Snapshot) -> bool {
        false
    }

    fn run(&mut self, mut snapshot: Snapshot, outcome: &mut Outcome) {
        let (mut place, mut edited_to, mut plan) = (Place::START, 0, Plan::default());
        while !self.cuts_short(&snapshot)
            && let Some(approach) = self.approach(&snapshot)
            && let Some(error) = self.report(&approach, place)
        {
            place = error.place();
            if let Some(reindent) = self.reindent(&snapshot, &approach, error.span().start as Pos) {
                outcome.errors.push(error.with_repair(reindent.sentence(), reindent.edits()));
                let Some(repaired) = reindent.snapshot else { return };
                (snapshot, plan) = (repaired, Plan::default());
                continue;
            }
            if plan.repairs.is_empty() {
                plan = self.search(approach.clone());
            }
            let (repaired, edits, by_search) = self.repair(&mut plan, &snapshot, approach);
            let edits = describe::edits(self.session, &edits, edited_to);
            edited_to = edits.last().map_or(edited_to, |edit| edit.span().end);
            outcome.dropped.extend(edits.iter().filter(|edit| edit.inserted().is_none()).map(RepairEdit::span));
            outcome.errors.push(error.with_repair(describe::sentence(self.session.source, &edits, by_search), edits));
            let Some(repaired) = repaired else { return };
            snapshot = repaired;
        }
    }

    /// Repairs the error that ends `approach`, and tells whether it did so by `plan`, or had to fall back.
    fn repair(
        &mut self,
        plan: &mut Plan,
        earlier: &Snapshot,
        approach: Approach,
    ) -> (Option<Snapshot>, Vec<Edit>, bool) {
        if let Some((repaired, edits)) = self.follow(plan, earlier, &approach.start) {
            return (repaired, edits, true);
        }
        *plan = Plan::default();
        let site = self.site(approach);
        let (repaired, edits) = self.fall_back(site.last().clone());
        (repaired, edits, false)
    }

    /// Makes the next repair of `plan`, from the `later` snapshot if the edits allow.
    /// It returns them, with the snapshot to go on from unless the parse is over.
    fn follow(
        &mut self,
        plan: &mut Plan,
        earlier: &Snapshot,
        later: &Snapshot,
    ) -> Option<(Option<Snapshot>, Vec<Edit>)> {
        let edits = plan.repairs.pop_front()?;
        if plan.is_carried_out {
            return Some((None, edits));
        }
        let start = if later.end() <= edits[0].after { later } else { earlier };
        Some((Some(self.replay(start.clone(), &edits)?), edits))
    }

    /// The error that ends `approach`. Lines are counted on from `known`.
    fn report(&mut self, approach: &Approach, known: Place) -> Option<Error> {
        let checkpoint = self.session.driver.checkpoint();
        // If a filter ended every thread at the last token, what was wanted lies before it.
        for careful_from in [approach.reach, 0] {
            self.restore(&approach.near, careful_from);
            self.session.driver.drive();
            if syntax_error::last_wanted(&self.session.driver) >= Some(careful_from) {
                break;
            }
        }
        let Session { driver, source, names, .. } = &mut *self.session;
        if !driver.accepted().is_empty() || driver.exceeded().is_some() {
            return None;
        }
        let error = syntax_error::report(driver, *source, names, known);
        self.rewind(checkpoint);
        Some(error)
    }
}
