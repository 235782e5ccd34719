//! Looking at the input and at the state of a parse, for messages and repairs.

use super::{Caller, Driver, GssId, Pending, Trace};
use crate::automaton::{Automaton, Gap};
use crate::engine::context::ContextId;
use crate::ids::{Pos, SkipId, TokenId};
use crate::lexer::{Haystack, Peek, Tables};
use crate::sppf::Sppf;

impl<'a> Driver<'a> {
    /// The grammar's slots.
    pub fn automaton(&self) -> &'a Automaton {
        self.0.automaton
    }

    /// The grammar's tokens.
    pub fn tokens(&self) -> &'a Tables {
        self.0.lexer.tables()
    }

    /// The input.
    pub fn input(&self) -> &Haystack<'a> {
        &self.0.input
    }

    /// The length of the input.
    pub fn input_end(&self) -> Pos {
        self.0.input_end()
    }

    /// What stands at `at`.
    pub fn peek_at(&mut self, at: Pos) -> Peek {
        self.0.peek_at(at, ContextId::ROOT)
    }

    /// What stands after `end` and the grammar's own `skip`.
    pub fn peek_after(&mut self, end: Pos) -> Peek {
        self.0.peek_after(Gap::Skip(SkipId::GRAMMAR), end, ContextId::ROOT)
    }

    /// Where `thread` finds its next token, if its rule has no skip of its own.
    pub fn next_of(&mut self, thread: &Pending) -> Pos {
        self.0.peek_after(Gap::Skip(SkipId::GRAMMAR), thread.end, self.0.store.gss.context(thread.gss)).at
    }

    /// The end of all that `skip` passes at `at`.
    pub fn skip(&mut self, skip: SkipId, at: Pos) -> Pos {
        self.0.skip(skip, at)
    }

    /// The end of one thing that `skip` passes at `at`.
    pub fn skip_once(&mut self, skip: SkipId, at: Pos) -> Option<Pos> {
        self.0.skip_once(skip, at)
    }

    /// The end of `token`'s match at `peek`.
    pub fn token(&self, token: TokenId, peek: Peek) -> Option<Pos> {
        self.0.lexer.token(token, &self.0.input, peek)
    }

    /// The furthest end of a token that the parse has taken.
    pub fn furthest(&self) -> Pos {
        self.0.furthest
    }

    /// What careful rounds have recorded.
    pub fn trace(&self) -> &Trace {
        &self.0.store.trace
    }

    /// The forest so far.
    pub fn sppf(&self) -> &Sppf {
        &self.0.store.sppf
    }

    /// The threads that wait for a later round.
    pub fn pending(&self) -> &[Pending] {
        &self.0.store.pending
    }

    /// Whether the next token rules `thread` out.
    pub fn is_doomed(&mut self, thread: &Pending) -> bool {
        self.0.is_doomed(thread)
    }

    /// The bytes that may still be filled within the bounds.
    pub fn spare_memory(&self) -> usize {
        self.0.spare_memory()
    }

    /// How many nodes the graph-structured stack has.
    pub fn calls(&self) -> usize {
        self.0.store.gss.len()
    }

    /// Where the match of `call` starts.
    pub fn start_of(&self, call: GssId) -> Pos {
        self.0.store.gss.start(call)
    }

    /// The callers of `call`, the latest first.
    pub fn callers(&self, call: GssId) -> impl Iterator<Item = Caller> {
        self.0.store.gss.each_caller(call)
    }
}
