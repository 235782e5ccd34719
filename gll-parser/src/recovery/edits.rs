//! Snapshots of a parse, and the edits that lead from one to the next.

use alloc::vec::Vec;

use gll_runtime::automaton::Cursor;
use gll_runtime::context::is_break;
use gll_runtime::driver::{Pending, Want};
use gll_runtime::ids::{Pos, TokenId};
use gll_runtime::sort::Arrange;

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

/// A change to the input.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    /// The [end](Snapshot::end) of the snapshot that it is made to.
    pub after: Pos,
    pub change: Change,
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    Insert { token: TokenId, place: Pos },
    Drop(Span),
}

/// A token of the input as it reads without regard to the parse, or a word or character that no token matches.
#[derive(Clone, Copy)]
pub(super) struct Lexeme {
    pub span: Span,
    /// The end of the longest token that starts there.
    pub matched: Option<Pos>,
}

/// What can happen next at a snapshot.
pub(super) struct Options {
    /// The threads that took the next token.
    pub kept: Snapshot,
    /// The threads that wanted a token, in the order of the tokens.
    pub wants: Vec<Want>,
    /// Whether the input could end here.
    pub complete: bool,
    /// Where the error lies, if the parse gets no further.
    pub wanted_at: Option<Pos>,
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

    /// The edit that leaves `span` out.
    pub fn drop_of(&self, span: Span) -> Edit {
        Edit { after: self.end(), change: Change::Drop(span) }
    }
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

        let wanted_at = syntax_error::last_wanted(driver);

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
        wants.arrange_by_key(|want| want.token);
        Options { kept, wants, complete, wanted_at }
    }

    /// `snapshot` after inserting `token`, which all of `wants` are for.
    ///
    /// Like an empty node, the token lies at the end of the one before, unless it opens a match that starts later.
    pub(super) fn inserting(&mut self, snapshot: &Snapshot, token: TokenId, wants: &[Want]) -> (Snapshot, Edit) {
        let at = wants.iter().map(|want| want.at).max().unwrap_or_default();
        let opens_match =
            wants.iter().any(|want| self.session.driver.automaton().slot(want.slot).cursor == Cursor::AtStart);
        let place = if opens_match { at } else { snapshot.anchor() };
        let threads = wants.iter().filter(|want| want.at == at).map(|&Want { next, gss, left, .. }| Pending {
            end: at,
            slot: next,
            gss,
            left,
            right: Some(self.session.driver.insert(token, place)),
        });
        let edit = Edit { after: snapshot.end(), change: Change::Insert { token, place } };
        (Snapshot { threads: threads.collect(), repaired: Some((place, at)) }, edit)
    }

    /// The token after `end`, unless the input ends there.
    pub(super) fn next_token(&mut self, end: Pos) -> Option<Span> {
        self.lexeme(end).map(|lexeme| lexeme.span)
    }

    /// Finding one tries every token of the grammar, so the last few are remembered.
    pub(super) fn lexeme(&mut self, end: Pos) -> Option<Lexeme> {
        const REMEMBERED: usize = 256;
        let Session { driver, source, names, .. } = &mut *self.session;
        let at = Some(driver.peek_after(end).at).filter(|&at| at < driver.input_end())?;
        if driver.automaton().lines.is_some() && is_break(&driver.input().bytes[at as usize]) {
            let end = driver.line_from(at + 1).text;
            return Some(Lexeme { span: Span::new(at, end), matched: Some(end) });
        }
        if self.lexemes.len() == REMEMBERED {
            self.lexemes.clear();
        }
        Some(*self.lexemes.entry(at).or_insert_with(|| {
            let matched = syntax_error::matched_end(driver, names, at);
            let end = syntax_error::word_end(driver, *source, at).max(matched.unwrap_or(at));
            Lexeme { span: Span::new(at, end), matched }
        }))
    }

    /// Makes `edits`, which lie at or after `snapshot`. That fails only if a limit is passed.
    pub(super) fn replay(&mut self, mut snapshot: Snapshot, edits: &[Edit]) -> Option<Snapshot> {
        for edit in edits {
            if snapshot.end() < edit.after {
                snapshot = self.run_to(&snapshot, edit.after).alive()?;
            }
            while snapshot.end() < edit.after && self.session.driver.spend(1) {
                snapshot = self.options(&snapshot).kept;
            }
            snapshot = match edit.change {
                Change::Drop(span) => snapshot.dropping_to(span.end as Pos),
                Change::Insert { token, .. } => {
                    let mut wants = self.options(&snapshot).wants;
                    wants.retain(|want| want.token == token);
                    self.inserting(&snapshot, token, &wants).0
                }
            };
        }
        Some(snapshot).filter(|snapshot| !snapshot.threads.is_empty())
    }
}
