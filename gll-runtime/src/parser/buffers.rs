//! Lends a parser's buffers to an engine, and takes forests out of them.

use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::Cell;

use super::Parser;
use crate::engine::{Engine, Store};
use crate::error::{Error, ErrorKind};
use crate::forest::{Forest, Parsed, Work};
use crate::ids::Pos;
use crate::input::Source;
use crate::lexer::Haystack;
use crate::limits::Exceeded;
use crate::session::Session;
use crate::span::Span;
use crate::sppf::NodeId;
use crate::value::Rule;

/// The longest input. The greatest offsets are kept to mean "nowhere".
const MAX_LENGTH: usize = Pos::MAX as usize - 16;

impl<R: Rule> Parser<R> {
    /// Runs `work` with an engine that has borrowed the parser's buffers.
    pub(super) fn session<T>(
        &mut self,
        input: &R::Input,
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
        let haystack = Haystack { bytes: R::bytes(input, &mut self.token_bytes), external: &external };
        let program = grammar.program();
        let (names, entry) = (grammar.names(), program.automaton().entries[self.rule.index()]);
        let mut session =
            Session { engine: Engine::new(program, haystack, &self.limits, &mut self.store), source, names, entry };
        let result = work(&mut session);
        // A parser that waits for its next input should not hold on to all the memory it was allowed.
        if matches!(session.engine.exceeded, Some(Exceeded::Memory(_))) {
            self.store = Store::default();
        }
        match bad_match.get() {
            Some((start, end)) => Err(bad_external(source, start, end)),
            None => result,
        }
    }

    /// Moves the last parse's forest out of the parser, and makes a [`Forest`] for each root in it.
    pub(super) fn take_forests<'a>(
        &mut self,
        work: Work,
    ) -> impl Fn(NodeId, &'a R::Input) -> Forest<'a, R> + use<'a, R> {
        let parsed = self.take_parsed(work);
        move |root, input| Forest::new(parsed(root), input)
    }

    pub(super) fn take_parsed(&mut self, work: Work) -> impl Fn(NodeId) -> Parsed + use<R> {
        let sppf = Arc::new(core::mem::take(&mut self.store.sppf));
        let (names, limits) = (self.grammar.shared_names(), self.limits.clone());
        move |root| Parsed {
            sppf: sppf.clone(),
            root,
            names: names.clone(),
            limits: limits.clone(),
            work: work.clone(),
            dropped: Vec::new(),
        }
    }
}

fn bad_external(source: Source<'_>, start: usize, end: usize) -> Error {
    let message =
        format!("an `extern` token that starts at {start} ends at {end}, which is no later place in the input");
    Error::new(ErrorKind::Action, source, Span { start, end: start }, message)
}
