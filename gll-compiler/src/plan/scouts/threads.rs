//! The parser's threads, as far as the compiler can follow them without an input.

use gll_runtime::automaton::{Cursor, Exits, Gap, SlotId};
use gll_runtime::ids::TokenId;
use gll_runtime::scouts::WaySet;
use gll_runtime::sort::Arrange;

use crate::bitset::BitSet;
use crate::collections::{IndexSet, Numbering};
use crate::plan::code::{Code, Matcher, Op, Slot};
use crate::plan::digraph;
use crate::plan::graph::Kind;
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
    /// By instance, whether it takes exactly one token, and any that it can start with.
    is_word: Vec<bool>,
    /// The places visited so far.
    pub spent: usize,
}

impl<'p> Simulation<'p> {
    pub fn new(code: &'p Code, lookahead: &'p Lookahead) -> Self {
        Self { code, lookahead, frames: IndexSet::default(), is_word: words(code), spent: 0 }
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
    /// It leaves in `alike` only the terminals that would give the same.
    pub fn take(&mut self, places: &[Place], token: TokenId, alike: &mut BitSet) -> Option<Vec<Place>> {
        let Self { code, lookahead, .. } = *self;
        let (mut pending, mut seen, mut after) = (places.to_vec(), IndexSet::default(), Vec::new());
        while let Some(place @ Place { slot, stack }) = pending.pop() {
            self.spent += 1;
            let mut holds = |terminals: &BitSet| {
                alike.keep_beside(token.index(), terminals);
                terminals.contains(token.index())
            };
            let leads_to_token = lookahead.can_end(slot) && stack != 0
                || holds(lookahead.first(slot))
                || lookahead.can_end(slot) && holds(lookahead.follow(slot));
            if !leads_to_token || !seen.insert(place) {
                continue;
            }
            if seen.len() > LONGEST_SEARCH {
                return None;
            }
            match *code.op(slot) {
                Op::Token { next, .. } => after.push(self.settle(Place { slot: next, stack })),
                Op::Call { call, next, .. } if self.is_word[call.instance.index()] => {
                    after.push(self.settle(Place { slot: next, stack }));
                }
                // Left recursion would make the stack grow for ever, so it forgets what lies under it.
                Op::Call { call, start, shared, next } if !call.empty => {
                    pending.push(self.call(start, Place { slot: next, stack: if shared { 0 } else { stack } }));
                }
                Op::Look { matcher: Matcher::Tokens(ref shunned), gap, wanted: false, next }
                    if at_cursor(gap) == Gap::Cursor =>
                {
                    let mut terminals = lookahead.empty_set();
                    terminals.extend(shunned.iter().map(|token| token.index()));
                    pending.extend((!holds(&terminals)).then_some(Place { slot: next, stack }));
                }
                // A scout stays in the context that it set out in.
                Op::Enter { scope, .. } | Op::Leave { scope, .. } if scope.moves_the_cursor() => return None,
                Op::Recall { .. } => {}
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

/// A language's hundreds of keywords that may be names are such a rule, and no search has to look inside it.
fn words(code: &Code) -> Vec<bool> {
    let mut is_word: Vec<_> = code.instances.iter().map(|it| it.kind == Kind::Solid && it.exits == 1).collect();
    let mut callers = vec![Vec::new(); is_word.len()];
    for Slot { op, instance, cursor, .. } in &code.slots {
        match op {
            Op::Call { call, .. } if call.empty => is_word[instance.index()] = false,
            _ if op.takes_text() && *cursor != Cursor::AtStart => is_word[instance.index()] = false,
            Op::Call { call, .. } => callers[call.instance.index()].push(instance.index()),
            Op::Look { .. } | Op::Recall { .. } | Op::Enter { .. } | Op::Leave { .. } => {
                is_word[instance.index()] = false
            }
            _ => {}
        }
    }
    let others: Vec<_> = (0..is_word.len()).filter(|&instance| !is_word[instance]).collect();
    let others = digraph::reachable(&callers, &others);
    (0..is_word.len()).map(|instance| !others.contains(instance)).collect()
}

/// Sorts `threads`, and makes one of all those at a place.
pub(super) fn merge(mut threads: Vec<Thread>) -> Vec<Thread> {
    threads.arrange_by_key(|thread| thread.place);
    threads.dedup_by(|later, kept| {
        let same = later.place == kept.place;
        kept.ways |= if same { later.ways } else { 0 };
        same
    });
    threads
}
