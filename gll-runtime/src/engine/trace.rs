//! What careful rounds record, for error messages and repairs.

use alloc::vec::Vec;

use super::{Engine, GssId};
use crate::automaton::SlotId;
use crate::ids::{Pos, TokenId};
use crate::lexer::Peek;
use crate::sppf::NodeId;

/// What was wanted and refused near an error.
#[derive(Default)]
#[allow(missing_docs)]
pub struct Trace {
    pub wants: Vec<Want>,
    /// The furthest place where the input could have ended.
    pub end_wanted: Option<Pos>,
    /// Each with the end of the last token before it.
    pub refusals: Vec<(Pos, Refusal)>,
    /// The tokens of `&X`s that failed, and where they were looked for.
    pub awaited: Vec<(Pos, TokenId)>,
    /// The tokens of `!X`s.
    pub shunned: Vec<TokenId>,
    /// The tokens that read a field: where each was looked for, and where its field lies.
    pub recalled: Vec<(Pos, TokenId, (Pos, Pos))>,
}

/// A thread that tried to take a token.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Want {
    pub token: TokenId,
    pub at: Pos,
    pub matched: bool,
    /// The slot of the token, and the one after it.
    pub slot: SlotId,
    pub next: SlotId,
    pub gss: GssId,
    pub left: NodeId,
}

/// A filter that ended a thread.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Refusal {
    /// With the thread as it would have gone on, at the operator.
    Precedence {
        slot: SlotId,
        gss: GssId,
        left: NodeId,
    },
    Lookahead {
        at: Pos,
        wanted: bool,
    },
    Except {
        start: Pos,
        end: Pos,
    },
    /// A block would start at a line break, or to the left of the one around it.
    Block {
        at: Pos,
    },
    /// This text is no number, or too great a one.
    Count {
        start: Pos,
        end: Pos,
    },
}

impl Trace {
    pub(crate) fn clear(&mut self) {
        self.wants.clear();
        self.end_wanted = None;
        self.refusals.clear();
        self.awaited.clear();
        self.shunned.clear();
        self.recalled.clear();
    }
}

impl Engine<'_> {
    /// The bytes that repairs may still fill.
    pub(crate) fn spare_memory(&self) -> usize {
        self.bounds.memory.saturating_sub(self.store.memory())
    }

    #[cold]
    pub(super) fn want(&mut self, token: TokenId, at: Pos, matched: bool, slot: SlotId, next: SlotId) {
        self.store.trace.wants.push(Want {
            token,
            at,
            matched,
            slot,
            next,
            gss: self.thread.gss,
            left: self.thread.node,
        });
    }

    #[cold]
    pub(super) fn trace_lookahead(&mut self, tokens: &[TokenId], peek: Peek, wanted: bool) {
        if !wanted {
            self.store.trace.shunned.extend(tokens);
        } else if tokens.iter().all(|&token| self.lexer.token(token, &self.input, peek).is_none()) {
            self.store.trace.awaited.extend(tokens.iter().map(|&token| (peek.at, token)));
        }
    }
}
