//! The parser's threads, as far as the compiler can follow them without an input.

use gll_runtime::automaton::{Exits, Gap, SlotId};
use gll_runtime::ids::TokenId;
use gll_runtime::scouts::WaySet;

use crate::bitset::BitSet;
use crate::collections::{IndexSet, Numbering};
use crate::plan::code::{Code, Matcher, Op};
use crate::plan::lookahead::{Lookahead, at_cursor};

/// The most places that the search for one token may visit.
const LONGEST_SEARCH: usize = 2_000;

/// A thread, and the ways of the conflict that lead to it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Thread {
    pub place: Place,
    pub ways: WaySet,
}

/// A slot, and the top of its stack. Under that may be any caller.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Place {
    slot: SlotId,
    /// One more than an index into [`Simulation::frames`], or zero.
    stack: u32,
}

impl Place {
    pub fn at(slot: SlotId) -> Self {
        Self { slot, stack: 0 }
    }

    fn by(self, exit: u8) -> Self {
        Self { slot: self.slot.by(exit), ..self }
    }
}

pub(super) struct Simulation<'p> {
    code: &'p Code,
    lookahead: &'p Lookahead,
    /// Where each known caller goes on.
    frames: IndexSet<Place>,
    /// The places visited so far.
    pub spent: usize,
}

impl<'p> Simulation<'p> {
    pub fn new(code: &'p Code, lookahead: &'p Lookahead) -> Self {
        Self { code, lookahead, frames: IndexSet::default(), spent: 0 }
    }

    /// The start of a callee that returns to `caller`.
    pub fn call(&mut self, start: SlotId, caller: Place) -> Place {
        Place { slot: start, stack: self.frames.number(caller) as u32 + 1 }
    }

    fn caller(&self, place: Place) -> Option<Place> {
        place.stack.checked_sub(1).map(|index| self.frames[index as usize])
    }

    /// Adds the terminals that can come next at `place`.
    pub fn add_next_terminals(&mut self, mut place: Place, terminals: &mut BitSet) {
        let mut exits = Exits::only(0);
        loop {
            self.spent += 1;
            let (slots, caller) = (exits.map(|exit| place.slot.by(exit)), self.caller(place));
            exits = Exits::NONE;
            for slot in slots {
                terminals.union(self.lookahead.first(slot));
                exits.0 |= self.lookahead.exits(slot).0;
                if caller.is_none() {
                    terminals.union(self.lookahead.follow(slot));
                }
            }
            let Some(caller) = caller.filter(|_| exits != Exits::NONE) else { return };
            place = caller;
        }
    }

    /// Where threads at `places` stand once they have taken `token`, or `None` if there are too many to follow.
    pub fn take(&mut self, places: &[Place], token: TokenId) -> Option<Vec<Place>> {
        let Self { code, lookahead, .. } = *self;
        let (mut pending, mut seen, mut after) = (places.to_vec(), IndexSet::default(), Vec::new());
        while let Some(place @ Place { slot, stack }) = pending.pop() {
            self.spent += 1;
            let leads_to_token = lookahead.first(slot).contains(token.index())
                || lookahead.can_end(slot) && (stack != 0 || lookahead.follow(slot).contains(token.index()));
            if !leads_to_token || !seen.insert(place) {
                continue;
            }
            if seen.len() > LONGEST_SEARCH {
                return None;
            }
            match *code.op(slot) {
                Op::Token { next, .. } => after.push(self.settle(Place { slot: next, stack })),
                // Left recursion would make the stack grow for ever, so it forgets what lies under it.
                Op::Call { call, start, shared, next } if !call.empty => {
                    pending.push(self.call(start, Place { slot: next, stack: if shared { 0 } else { stack } }));
                }
                Op::Look { matcher: Matcher::Tokens(ref shunned), gap, wanted: false, .. }
                    if at_cursor(gap) == Gap::Cursor && shunned.contains(&token) => {}
                Op::Pop(exit) => match self.caller(place) {
                    Some(caller) => pending.push(caller.by(exit)),
                    None => pending.extend(lookahead.sites(code, slot).iter().map(|site| Place::at(site.1.by(exit)))),
                },
                ref op => pending.extend(op.successors().iter().map(|&slot| Place { slot, stack })),
            }
        }
        Some(after)
    }

    /// Goes on while there is no choice and no input, so that threads with one future are equal.
    fn settle(&self, mut place: Place) -> Place {
        loop {
            place = match (self.code.op(place.slot), self.caller(place)) {
                (&(Op::Mark { next, .. } | Op::Reduce { next, .. } | Op::Jump(next)), _) => {
                    Place { slot: next, ..place }
                }
                (&Op::Pop(exit), Some(caller)) => caller.by(exit),
                _ => return place,
            };
        }
    }
}

/// Sorts `threads`, and makes one of all those at a place.
pub(super) fn merge(mut threads: Vec<Thread>) -> Vec<Thread> {
    threads.sort_by_key(|thread| thread.place);
    threads.dedup_by(|later, kept| {
        let same = later.place == kept.place;
        kept.ways |= if same { later.ways } else { 0 };
        same
    });
    threads
}
