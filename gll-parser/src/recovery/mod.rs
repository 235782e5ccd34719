//! Parsing on after errors.
//!
//! The GSS only grows, so the list of pending threads at a token boundary is a complete snapshot
//! of the parse, and recovery can try any number of edits from it. At each error it [`search`]es
//! for a few cheap edits, and else takes the [`fallback`], which always ends.

mod edits;
mod fallback;
mod search;
mod trial;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use gll_runtime::driver::{Goal, Pending};
use gll_runtime::ids::Pos;
use gll_runtime::sppf::NodeId;

use crate::error::{Error, Place, quote};
use crate::input::Span;
use crate::session::Session;
use crate::syntax_error;
use edits::{Edit, Snapshot};

/// How many tokens before an error a repair may start. An error is often found a little after its cause.
const TOKENS_BACK: usize = 3;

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
    /// The steps that searches may still take, for all errors together.
    allowance: u64,
    /// By GSS node, the fewest tokens that finish its callers. Only the fallback fills it.
    distances: Vec<u32>,
}

pub(crate) fn recover(session: &mut Session<'_>) -> Outcome {
    let from = session.first_offset();
    session.driver.start(Goal::Whole, session.entry, from);
    let allowance = search::allowance(session.driver.input_end());
    let mut recovery = Recovery { session, allowance, distances: Vec::new() };
    let mut outcome = Outcome::default();
    recovery.run(&mut outcome);
    let accepted = session.driver.accepted().len();
    match session.within_limits() {
        Ok(()) => outcome.root = (accepted > 0).then(|| session.driver.root(0..accepted)),
        Err(error) => outcome.errors.push(error),
    }
    outcome
}

impl Recovery<'_, '_> {
    fn run(&mut self, outcome: &mut Outcome) {
        let mut snapshot = Snapshot::new(self.session.driver.pending().to_vec());
        let mut place = Place::START;
        while let Some(boundaries) = self.parse_to_error(&snapshot) {
            let Session { driver, source, names, .. } = &mut *self.session;
            let error = syntax_error::report(driver, *source, names, place);
            place = error.place();
            let at = error.span().start as Pos;
            let last = &boundaries[boundaries.len() - 1];
            let (repair, edits, by_search) = match self.search(&boundaries, at) {
                Some((repaired, edits)) => (Some(repaired), edits, true),
                None => {
                    let (repaired, edits) = self.fall_back(last.clone());
                    (repaired, edits, false)
                }
            };
            outcome.errors.push(error.with_repair(self.describe(&edits, by_search)));
            outcome.dropped.extend(edits::dropped(&edits));
            let Some(repaired) = repair else { return };
            snapshot = repaired;
        }
    }

    /// Parses on from `snapshot`. If that fails, it returns the last few token boundaries,
    /// and leaves the trace of the error.
    fn parse_to_error(&mut self, snapshot: &Snapshot) -> Option<Vec<Snapshot>> {
        let (checkpoint, events) = (self.session.driver.checkpoint(), self.session.driver.sppf().events.len());
        self.restore(snapshot, Pos::MAX);
        let driver = &mut self.session.driver;
        driver.drive();
        if !driver.accepted().is_empty() || driver.exceeded().is_some() {
            return None;
        }
        let careful_from = trial::token_starts(&driver.sppf().events[events..], driver.furthest())
            .take(TOKENS_BACK)
            .last()
            .unwrap_or(driver.furthest());

        driver.rewind(checkpoint);
        self.restore(snapshot, careful_from);
        let driver = &mut self.session.driver;
        driver.drive_to(careful_from);
        let mut boundaries = Vec::new();
        while let Some(end) = driver.pending().iter().map(|pending| pending.end).min() {
            let threads = driver.pending().iter().copied().filter(|pending: &Pending| pending.end == end);
            boundaries.push(Snapshot { threads: threads.collect(), repaired: snapshot.repaired });
            if !driver.step() {
                return None;
            }
        }
        if boundaries.is_empty() {
            boundaries.push(snapshot.clone());
        }
        driver.accepted().is_empty().then_some(boundaries)
    }

    /// Such as "inserted `)`". The fallback's begins with "resumed".
    fn describe(&self, edits: &[Edit], by_search: bool) -> String {
        const MOST_NAMED: usize = 4;
        let inserted: Vec<_> = edits.iter().filter_map(|edit| edit.inserted()).collect();
        let dropped = edits::dropped(edits)
            .iter()
            .map(|&span| quote(self.session.source, span))
            .collect::<Vec<_>>()
            .join(" and ");
        let named = inserted.iter().take(MOST_NAMED).map(|&token| syntax_error::describe(self.session.names, token));
        let mut added = named.collect::<Vec<_>>().join(", ");
        if inserted.len() > MOST_NAMED {
            added += &format!(" and {} more tokens", inserted.len() - MOST_NAMED);
        }
        match (by_search, dropped.is_empty(), added.is_empty()) {
            (_, true, true) => "found no repair".into(),
            (true, true, false) => format!("inserted {added}"),
            (true, false, true) => format!("deleted {dropped}"),
            (true, false, false) => format!("deleted {dropped} and inserted {added}"),
            (false, true, false) => format!("resumed after inserting {added}"),
            (false, false, true) => format!("resumed after skipping {dropped}"),
            (false, false, false) => format!("resumed after inserting {added} and skipping {dropped}"),
        }
    }
}
