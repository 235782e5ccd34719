//! The second back end: runs a grammar's [`Listing`] as its generated labels would.

use gll_runtime::Slice;
use gll_runtime::automaton::{Automaton, Gap, Probe, SlotId};
use gll_runtime::engine::listing::{Label, Listing, Outcome, Sought};
use gll_runtime::engine::{Call, Engine, General, Mode, Plain, Program, Reduce, Shift, Thread};
use gll_runtime::lexer::{Lexer, Tables};

/// A grammar with no generated code.
#[allow(missing_docs)]
pub struct Interpreted {
    pub listing: Listing,
    pub automaton: Automaton,
    pub lexer: Tables,
}

impl Program for Interpreted {
    fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    fn lexer(&self) -> &dyn Lexer {
        &self.lexer
    }

    fn plain(&self, engine: &mut Engine<'_>, slot: SlotId) {
        interpret::<Plain, _>(&self.listing, &self.lexer, engine, slot, SlotId(0));
    }

    fn general(&self, engine: &mut Engine<'_>, slot: SlotId) {
        interpret::<General, _>(&self.listing, &self.lexer, engine, slot, SlotId(0));
    }
}

/// Runs labels from `here`, and returns the first slot that is `STOP`, or lies before `least`.
#[inline(always)]
pub fn interpret<M: for<'a> Mode<Thread<'a> = Engine<'a>>, L: Lexer>(
    listing: &Listing,
    lexer: &L,
    engine: &mut Engine<'_>,
    mut here: SlotId,
    least: SlotId,
) -> SlotId {
    let Listing { labels, arms, bytes, lifts, gates, relays, tokens, stretches } = listing;
    let (labels, all_arms, bytes, lifts) = (&**labels, &**arms, &**bytes, &**lifts);
    let probe = |sought| match sought {
        Sought::Tokens(list) => Probe::Tokens(list.of(tokens)),
        Sought::Rule(entry) => Probe::Rule(entry),
        Sought::Empty(token, field) => Probe::Empty(token, field),
        Sought::Remaining => Probe::Remaining,
    };
    while let Some(mut label) = labels.get(here.index()).filter(|_| here >= least) {
        let (goes_on, next) = loop {
            break match *label {
                Label::Branch { all, .. } if M::is_unguided(engine) => (true, M::choose(engine, lexer, all)),
                Label::Choose(all) => (true, M::choose(engine, lexer, all)),
                Label::Branch { arms, row, .. } => {
                    match outcome(all_arms, bytes, arms, row, engine.peek(Gap::Cursor).class.index()) {
                        None => return SlotId::STOP,
                        Some(&Outcome::Go(slot)) => (true, slot),
                        Some(&Outcome::Gate { gate, ours, callers }) => {
                            (true, if engine.admits(gates[gate as usize]) { ours } else { callers })
                        }
                        Some(&Outcome::Choose(ways)) => (true, M::choose(engine, lexer, ways)),
                    }
                }
                Label::Stretch(index) => {
                    let (stretch, otherwise) = &stretches[index as usize];
                    let Some(goes_on) = M::stretch(engine, lexer, stretch) else {
                        label = otherwise;
                        continue;
                    };
                    (goes_on, stretch.next)
                }
                Label::Token { token, gap, advance, next } => {
                    let peek = engine.peek(gap);
                    let end = lexer.token(token, engine.input(), peek);
                    (M::token(engine, lexer, Shift { token, here, next, advance }, peek.at, end), next)
                }
                Label::Recall { token, field, gap, advance, next } => {
                    let at = engine.peek(gap).at;
                    let end = engine.recall(token, field, at);
                    (M::token(engine, lexer, Shift { token, here, next, advance }, at, end), next)
                }
                Label::Enter { scope, next } => (M::enter(engine, scope), next),
                Label::Leave { advance, next } => (engine.leave(lexer, advance), next),
                Label::Call { instance, gap, empty, shared, limit, start, next } => {
                    let call = Call { instance, gap, empty, limit: lifts[limit as usize] };
                    let goes_on = !shared || M::share(engine, here);
                    (true, if goes_on { M::call(engine, call, start, next, None) } else { SlotId::STOP })
                }
                Label::Mark { mark, next } => (M::mark(engine, mark, next), next),
                Label::Reduce { alt, empty, open, next } => {
                    (M::reduce(engine, Reduce { alt, empty, open: lifts[open as usize] }, next), next)
                }
                Label::Admit { gate, next } => (engine.admit(gates[gate as usize], next), next),
                Label::Relay { relay, next } => {
                    (M::share(engine, here) && engine.relay(relays[relay as usize], next), next)
                }
                Label::Look { sought: Sought::Tokens(list), gap, wanted, next } => {
                    (engine.look_for(lexer, list.of(tokens), gap, wanted), next)
                }
                Label::Look { sought, gap, wanted, next } => (engine.look(probe(sought), gap, wanted, here), next),
                Label::Except { sought, next } => (engine.except(probe(sought), here), next),
                Label::Longest { entry, next } => (engine.longest(entry, here), next),
                Label::Leap { entry, done, next } => (engine.leap(entry, done, here), next),
                Label::Jump(next) => (true, next),
                Label::Pop(exit) => (true, M::pop(engine, exit, here)),
                Label::Accept => {
                    M::accept(engine);
                    return SlotId::STOP;
                }
            };
        };
        if !goes_on {
            return SlotId::STOP;
        }
        here = next;
    }
    here
}

/// What a branch with `arms` does for `class`, unless that ends the thread.
#[inline(always)]
fn outcome<'l>(
    all: &'l [(u32, Outcome)],
    bytes: &[u8],
    arms: Slice,
    row: Option<u32>,
    class: usize,
) -> Option<&'l Outcome> {
    let arm = match row.map(|row| row as usize + 2 * class) {
        Some(at) => arms.of(all).get(usize::from(u16::from_le_bytes([bytes[at], bytes[at + 1]]))),
        None => arms.of(all).iter().find(|(set, _)| bytes[*set as usize + class / 8] >> (class % 8) & 1 == 1),
    };
    arm.map(|(_, outcome)| outcome)
}
