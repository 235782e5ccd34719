//! Branches that the class at the cursor does not settle.

use super::Engine;
use crate::automaton::{Gap, Guard, SetId, SlotId, Test, Ways};
use crate::ids::{SkipId, TokenId};
use crate::lexer::Peek;

impl Engine<'_> {
    /// The first target with an open way, or `STOP`, and where the others begin in `store.targets`.
    #[inline]
    pub(super) fn open_ways(&mut self, Ways(from, to): Ways) -> (SlotId, usize) {
        let others = self.store.targets.len();
        let (mut first, mut last) = (SlotId::STOP, SlotId::STOP);
        let mut second = None;
        // The ways of one target stand together.
        for way in &self.automaton.ways[from as usize..to as usize] {
            if way.to != last && (self.run.careful || self.allows(way.guard) && self.passes(way.test, &mut second)) {
                last = way.to;
                if first == SlotId::STOP {
                    first = way.to;
                } else {
                    self.store.targets.push(way.to);
                }
            }
        }
        (first, others)
    }

    #[inline]
    fn allows(&self, guard: Guard) -> bool {
        match guard {
            Guard::None => true,
            Guard::Ours(gate) => gate.admits(self.thread.limit, self.thread.open),
            Guard::Callers(gate) => gate.is_callers(self.thread.limit),
        }
    }

    /// `second` keeps what follows the token that was tried last.
    #[inline]
    fn passes(&mut self, test: Test, second: &mut Option<(TokenId, Option<Peek>)>) -> bool {
        match test {
            Test::One { gap, classes, can_end } => {
                classes == SetId::ANY || can_end && self.run.unguided || {
                    let class = self.peek(gap).class;
                    self.automaton.holds(classes, class)
                }
            }
            Test::Two { token, then: SetId::ANY } => self.lexer.token(token, &self.input, self.thread.cursor).is_some(),
            Test::Two { token, then } => {
                let after = match *second {
                    Some((tried, after)) if tried == token => after,
                    _ => {
                        let end = self.lexer.token(token, &self.input, self.thread.cursor);
                        second.insert((token, end.map(|end| self.peek_after(Gap::Skip(SkipId::GRAMMAR), end)))).1
                    }
                };
                // A way that gets as far as an error has its say in the message.
                after.is_some_and(|peek| self.automaton.holds(then, peek.class) || peek.at >= self.careful_from)
            }
        }
    }
}
