//! The engine as its labels see it.

use super::{Engine, NativeStack, Refusal, Thread};
use crate::automaton::{Gap, SlotId};
use crate::ids::TokenId;
use crate::lexer::{Haystack, Lexer, Peek};
use crate::precedence::Gate;

impl Thread for Engine<'_> {
    #[inline(always)]
    fn input(&self) -> &Haystack<'_> {
        &self.input
    }

    #[inline(always)]
    fn peek(&mut self, gap: Gap) -> Peek {
        match gap {
            Gap::Cursor => self.thread.cursor,
            _ => self.peek_after(gap, self.thread.end, self.thread.context),
        }
    }

    #[inline(always)]
    fn admits(&self, gate: Gate) -> bool {
        gate.admits(self.thread.limit, self.thread.open)
    }

    #[inline(always)]
    fn admit(&mut self, gate: Gate, next: SlotId) -> bool {
        self.admits(gate) || self.refuse_operator(next)
    }

    #[inline]
    fn look_for<L: Lexer + ?Sized>(&mut self, lexer: &L, tokens: &[TokenId], gap: Gap, wanted: bool) -> bool {
        let peek = self.peek(gap);
        if self.run.careful {
            if let Some(proposed) = self.proposed {
                return tokens.contains(&proposed) == wanted;
            }
            self.trace_lookahead(tokens, peek, wanted);
        }
        lexer.finds_any(tokens, &self.input, peek) == wanted || self.refuse(Refusal::Lookahead { at: peek.at, wanted })
    }

    #[inline(always)]
    fn with_engine<T: Default>(&mut self, operation: impl FnOnce(&mut Engine<'_>) -> T) -> T {
        operation(self)
    }

    #[inline(always)]
    fn native_stack(&self) -> NativeStack {
        self.native_stack
    }
}
