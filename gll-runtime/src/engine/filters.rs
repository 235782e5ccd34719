//! The operations that only let a thread through or end it. They are the same in both modes.

use super::probes::Question;
use super::schedule::Wanted;
use super::{Engine, Refusal, Registers, Thread};
use crate::automaton::{Gap, Probe, SlotId};
use crate::ids::Pos;
use crate::precedence::Relay;

impl Engine<'_> {
    /// Ends the thread at the operator that goes on at `next`.
    #[cold]
    pub(super) fn refuse_operator(&mut self, next: SlotId) -> bool {
        self.refuse(Refusal::Precedence { slot: next, gss: self.thread.gss, left: self.thread.node })
    }

    /// Makes the lead of a match from that of its first child, and goes on at `next`. Only the general mode may.
    pub fn relay(&mut self, relay: Relay, next: SlotId) -> bool {
        let Registers { gss, limit, open, .. } = self.thread;
        let lead = relay.apply(limit, self.store.gss.node(gss).lead, open);
        self.thread.gss = self.store.gss.with_lead(gss, lead.unwrap_or_default());
        lead.is_some() || self.refuse_operator(next)
    }

    /// `&X` if the probe is `wanted`, and else `!X`. This is the slot `here`.
    pub fn look(&mut self, probe: Probe<'_>, gap: Gap, wanted: bool, here: SlotId) -> bool {
        let peek = self.peek(gap);
        let found = match probe {
            Probe::Tokens(tokens) => return self.look_for(self.lexer, tokens, gap, wanted),
            Probe::Rule(entry) if !self.may_match(entry, peek) => false,
            Probe::Rule(entry) => {
                let question = self.question(entry, peek.at, Wanted::Any);
                let Some(ends) = self.ask(question, here) else { return false };
                !ends.is_empty()
            }
            // These two only pick a way, so there is nothing to tell of the other, and no reason to try it.
            Probe::Remaining => return self.has_remaining() == wanted,
            Probe::Empty(token, field @ Some(_)) => {
                return self.match_in_context(token, field, peek.at) == Some(peek.at);
            }
            Probe::Empty(token, None) => self.match_in_context(token, None, peek.at).is_some(),
        };
        found == wanted || self.refuse(Refusal::Lookahead { at: peek.at, wanted })
    }

    /// The test at the end of `X - Y`, where the probe is Y.
    pub fn except(&mut self, probe: Probe<'_>, here: SlotId) -> bool {
        let (start, end) = (self.thread.start, self.thread.end);
        let peek = self.peek_at(start, self.thread.context);
        let found = match probe {
            Probe::Tokens(tokens) => {
                tokens.iter().any(|&token| self.lexer.token(token, &self.input, peek) == Some(end))
            }
            Probe::Rule(entry) if !self.may_match(entry, peek) => false,
            Probe::Rule(entry) => {
                let Some(ends) = self.ask(self.question(entry, start, Wanted::All), here) else {
                    return false;
                };
                ends.binary_search(&end).is_ok()
            }
            Probe::Empty(..) | Probe::Remaining => false,
        };
        !found || self.match_is_repaired() || self.refuse(Refusal::Except { start, end })
    }

    /// The test at the end of `longest(X)`, where `entry` starts X.
    pub fn longest(&mut self, entry: SlotId, here: SlotId) -> bool {
        let end = self.thread.end;
        let Some(ends) = self.ask(self.question(entry, self.thread.start, Wanted::Last), here) else {
            return false;
        };
        ends.last() == Some(&end) || self.match_is_repaired() || self.lenient
    }

    /// The start of `longest(X)`. A lookahead builds no tree, so it leaps to `done` at X's known end.
    /// Without this, each level of nested uses would parse all the levels inside it again.
    pub fn leap(&mut self, entry: SlotId, done: SlotId, here: SlotId) -> bool {
        if !self.run.is_probe() {
            return true;
        }
        let question = self.question(entry, self.thread.start, Wanted::Last);
        if let Some(&[end]) = self.ask(question, here) {
            self.postpone_without_tree(done, end);
        }
        false
    }

    fn question(&self, entry: SlotId, at: Pos, wanted: Wanted) -> Question {
        Question { entry, at, wanted, context: self.thread.context }
    }

    /// A match that holds a repair is not the text that a probe would read.
    fn match_is_repaired(&self) -> bool {
        !self.run.is_probe() && self.repaired.is_some_and(|(_, to)| self.thread.start <= to && to <= self.thread.end)
    }

    /// Ends the thread, unless recovery has set the filters aside.
    #[cold]
    pub(super) fn refuse(&mut self, refusal: Refusal) -> bool {
        if self.run.careful {
            self.store.trace.refusals.push((self.thread.end, refusal));
        }
        self.lenient && !self.run.is_probe()
    }
}
