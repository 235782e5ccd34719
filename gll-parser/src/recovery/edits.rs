//! Snapshots of a parse, and the edits that lead from one to the next.

use alloc::vec::Vec;

use gll_runtime::automaton::Cursor;
use gll_runtime::driver::{Pending, Want};
use gll_runtime::ids::{Pos, TokenId};

use super::Recovery;
use crate::collections::sorted_set;
use crate::input::Span;
use crate::session::Session;
use crate::syntax_error;

/// A parse at a token boundary.
#[derive(Clone)]
pub(super) struct Snapshot {
    pub threads: Vec<Pending>,
    /// The last repair before it, as the engine keeps it.
    pub repaired: Option<(Pos, Pos)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edit {
    /// Takes the next token as it is.
    Keep,
    Insert(TokenId),
    Drop(Span),
}

/// What can happen next at a snapshot.
pub(super) struct Options {
    /// The threads that took the next token.
    pub kept: Snapshot,
    /// The threads that wanted a token, in the order of the tokens.
    pub wants: Vec<Want>,
    /// Whether the input could end here.
    pub complete: bool,
}

impl Snapshot {
    pub fn new(threads: Vec<Pending>) -> Self {
        Self { threads, repaired: None }
    }

    /// The end of the last token.
    pub fn end(&self) -> Pos {
        self.threads.iter().map(|thread| thread.end).min().unwrap_or(Pos::MAX)
    }

    /// Where something empty lies next: at the end of the last token, before any text that was dropped.
    fn anchor(&self) -> Pos {
        let end = self.end();
        self.repaired.filter(|&(_, until)| until == end).map_or(end, |(from, _)| from)
    }

    /// This snapshot, with the text up to `to` left out. Threads that took some of it in a longer token end here.
    pub fn dropping_to(&self, to: Pos) -> Self {
        let end = self.end();
        let threads =
            self.threads.iter().filter(|thread| thread.end == end).map(|thread| Pending { end: to, ..*thread });
        Self { threads: threads.collect(), repaired: Some((self.anchor(), to)) }
    }
}

impl Edit {
    pub fn inserted(self) -> Option<TokenId> {
        if let Self::Insert(token) = self { Some(token) } else { None }
    }
}

/// The text that `edits` leave out, with neighbours joined.
pub(super) fn dropped(edits: &[Edit]) -> Vec<Span> {
    let runs = edits.split(|edit| !matches!(edit, Edit::Drop(_)));
    let spans = runs.filter_map(|run| match (run.first(), run.last()) {
        (Some(Edit::Drop(first)), Some(Edit::Drop(last))) => Some(Span { start: first.start, end: last.end }),
        _ => None,
    });
    spans.collect()
}

impl Recovery<'_, '_> {
    /// Makes the engine go on from `snapshot`.
    pub(super) fn restore(&mut self, snapshot: &Snapshot, careful_from: Pos) {
        self.session.driver.resume(&snapshot.threads, snapshot.repaired);
        self.session.driver.take_care_from(careful_from);
    }

    /// Runs one careful round.
    pub(super) fn options(&mut self, snapshot: &Snapshot) -> Options {
        self.restore(snapshot, 0);
        let driver = &mut self.session.driver;
        driver.step();
        let (trace, lenient) = (driver.trace(), driver.is_lenient());
        // A lookahead has only seen the real next token, so it must not be tricked with another.
        let allowed = |want: &&Want| lenient || !trace.shunned.contains(&want.token);
        let mut wants: Vec<_> = trace.wants.iter().filter(allowed).copied().collect();
        let kept = Snapshot { threads: driver.pending().to_vec(), repaired: snapshot.repaired };
        let complete = trace.end_wanted.is_some() || !driver.accepted().is_empty();

        // A thread that a `&X` has ended would go on if X were inserted.
        let awaited = trace.awaited.iter().map(|&(_, token)| token);
        for token in sorted_set(awaited.filter(|_| !complete && !lenient).collect()) {
            self.restore(snapshot, 0);
            let driver = &mut self.session.driver;
            driver.step_before(token);
            wants.retain(|want| want.token != token);
            wants.extend(driver.trace().wants.iter().filter(|want| want.token == token));
        }
        // Only the input itself can end the parse.
        if !complete {
            self.session.driver.forget_accepted();
        }
        wants.sort_by_key(|want| want.token);
        Options { kept, wants, complete }
    }

    /// `snapshot` after inserting the one token that all of its `wants` are for.
    ///
    /// Like an empty node, the token lies at the end of the one before, unless it opens a match that starts later.
    pub(super) fn inserting(&mut self, snapshot: &Snapshot, wants: &[Want]) -> Snapshot {
        let at = wants.iter().map(|want| want.at).max().unwrap_or_default();
        let opens_match =
            wants.iter().any(|want| self.session.driver.automaton().slot(want.slot).cursor == Cursor::AtStart);
        let place = if opens_match { at } else { snapshot.anchor() };
        let threads = wants.iter().filter(|want| want.at == at).map(|&Want { token, next, gss, left, .. }| Pending {
            end: at,
            slot: next,
            gss,
            left,
            right: Some(self.session.driver.insert(token, place)),
        });
        Snapshot { threads: threads.collect(), repaired: Some((place, at)) }
    }

    /// The token after `end`, unless the input ends there.
    pub(super) fn next_token(&mut self, end: Pos) -> Option<Span> {
        let Session { driver, source, names, .. } = &mut *self.session;
        let at = driver.peek_after(end).at;
        Some(Span::new(at, syntax_error::token_end(driver, *source, names, at))).filter(|span| !span.is_empty())
    }

    /// Does `edits` again, after the store has been rewound past them.
    pub(super) fn replay(&mut self, mut snapshot: Snapshot, edits: &[Edit]) -> Snapshot {
        for &edit in edits {
            snapshot = match edit {
                Edit::Keep => self.options(&snapshot).kept,
                Edit::Drop(span) => snapshot.dropping_to(span.end as Pos),
                Edit::Insert(token) => {
                    let mut wants = self.options(&snapshot).wants;
                    wants.retain(|want| want.token == token);
                    self.inserting(&snapshot, &wants)
                }
            };
        }
        snapshot
    }
}
