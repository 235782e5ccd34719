//! Lends a parser's buffers to an engine, and takes forests out of them.

use alloc::boxed::Box;
use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::Cell;

use gll_runtime::bounds::Exceeded;
use gll_runtime::driver::{Buffers, Driver, Work};
use gll_runtime::ids::Pos;
use gll_runtime::lexer::{Haystack, Memo, Notes};
use gll_runtime::sppf::NodeId;

use super::Parser;
use crate::error::{Error, ErrorKind};
use crate::forest::{Parsed, Stats};
use crate::input::Source;
use crate::input::Span;
use crate::limits::MAX_LENGTH;
use crate::session::Session;
use crate::value::Rule;

/// What a parser knows of the cost of its last parse.
pub(super) enum Last {
    Nothing,
    InBuffers(Work),
    /// The buffers have been freed since.
    Measured(Box<Stats>),
}

impl<R: Rule> Parser<R> {
    /// What the last parse cost, also if it failed or passed a limit.
    /// Threads that died count in its steps, but may have been freed from its nodes.
    ///
    /// It is `None` if that parse gave a forest, which has [its own](crate::forest::Forest::stats), or if it built its
    /// value in one pass, which a limit on steps rules out.
    pub fn stats(&self) -> Option<Stats> {
        match &self.last {
            Last::Nothing => None,
            Last::InBuffers(work) => Some(Stats::of_all(self.buffers.sppf(), self.grammar.names(), work)),
            Last::Measured(stats) => Some(Stats::clone(stats)),
        }
    }

    /// Runs `work` with an engine that has borrowed the parser's buffers.
    pub(super) fn session<T>(
        &mut self,
        input: &R::Input,
        work: impl FnOnce(&mut Session<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.next_session(input, &mut None, work)
    }

    /// The same, for one of several sessions in a row on one input. `notes` is `None` for the first.
    #[inline(always)]
    pub(super) fn next_session<T>(
        &mut self,
        input: &R::Input,
        notes: &mut Option<Notes>,
        work: impl FnOnce(&mut Session<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let source = R::SOURCE(&input);
        let length = match source {
            Source::Text(text) => text.len(),
            Source::Bytes(bytes) => bytes.len(),
            Source::Tokens(tokens) => tokens.count(),
        };
        if length > MAX_LENGTH {
            return Err(Error::limit(source, Span::default(), Exceeded::InputLength(MAX_LENGTH)));
        }
        self.limits.set_length(length);

        let grammar = &self.grammar;
        let bad_match = Cell::new(None);
        let external = |index, start: Pos| {
            let start = start as usize;
            let end = grammar.external(index, input, start).filter(|&end| end != start)?;
            let sound =
                start < end && end <= length && !matches!(source, Source::Text(text) if !text.is_char_boundary(end));
            if !sound {
                bad_match.set(Some((start, end)));
            }
            sound.then_some(end as Pos)
        };
        let bytes = match source {
            Source::Tokens(_) if notes.is_some() => &self.token_bytes,
            _ => R::bytes(input, &mut self.token_bytes),
        };
        let memo = Memo::new(notes.take().unwrap_or(Notes::new(length)), self.limits.bounds());
        let haystack = Haystack { bytes, external: &external, memo: &memo, captured: None };
        let program = grammar.program();
        let (names, entry) = (grammar.names(), program.automaton().entries[self.rule.index()]);
        let mut session = Session {
            driver: Driver::new(program, haystack, self.limits.bounds(), &mut self.buffers),
            source,
            names,
            entry,
        };
        let result = work(&mut session);
        let exceeded = session.driver.exceeded();
        self.last = Last::InBuffers(session.driver.take_work());
        *notes = Some(memo.into_notes());
        // A parser that waits for its next input should not hold on to all the memory it was allowed.
        if matches!(exceeded, Some(Exceeded::Memory(_))) {
            self.last = self.stats().map_or(Last::Nothing, |stats| Last::Measured(stats.into()));
            self.buffers = Buffers::default();
        }
        match bad_match.get() {
            Some((start, end)) => Err(bad_external(source, start, end)),
            None => result,
        }
    }

    /// Moves the last parse's forest out of the parser.
    pub(super) fn take_parsed(&mut self, root: NodeId) -> Parsed {
        let work = match core::mem::replace(&mut self.last, Last::Nothing) {
            Last::InBuffers(work) => work,
            Last::Measured(_) | Last::Nothing => Work::default(),
        };
        let (names, limits) = (self.grammar.shared_names(), self.limits.clone());
        Parsed { sppf: Arc::new(self.buffers.take_sppf()), root, names, limits, work, dropped: Vec::new() }
    }
}

fn bad_external(source: Source<'_>, start: usize, end: usize) -> Error {
    let message =
        format!("an `extern` token that starts at {start} ends at {end}, which is no later place in the input");
    Error::new(ErrorKind::Action, source, Span { start, end: start }, message)
}
