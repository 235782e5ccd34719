//! One thread, on an ordinary stack: no descriptors, no sharing, no lookups.

use super::backtrack::Shorter;
use super::context::ContextId;
use super::gss::Caller;
use super::scouts::FAR;
use super::{Call, Descriptor, Engine, Goal, Labels, Mode, NativeStack, Reduce, Registers, Shift, Stretch, Thread};
use crate::automaton::{Cursor, Gap, SlotId, Ways};
use crate::context::Scope;
use crate::event::{Event, Step};
use crate::ids::{Pos, SkipId};
use crate::lexer::{Lexer, Peek};
use crate::precedence::Levels;
use crate::sppf::{Item, NodeId, Right};

/// The [`Mode`] of a lone thread.
pub struct Plain;

/// A caller on the plain stack.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub slot: SlotId,
    first: u32,
    start: Pos,
    context: ContextId,
    limit: Levels,
}

/// What the plain stack keeps beside the thread's registers.
#[derive(Clone, Copy, Default)]
pub(super) struct Base {
    /// The first event of the innermost match, or [`Event::WHOLE`] if it began in general mode.
    first: u32,
    /// The first event that no forest node holds yet.
    unsealed: u32,
    /// Where the thread next looks up from the input.
    pause_at: Pos,
    /// The first event that has not been counted as a step.
    uncounted: u32,
}

/// How much input the plain stack takes between two looks at the limits.
const STRIDE: Pos = 1 << 12;

impl Mode for Plain {
    type Thread<'a> = Engine<'a>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token<L: Lexer>(engine: &mut Engine<'_>, lexer: &L, shift: Shift, start: Pos, end: Option<Pos>) -> bool {
        let Some(end) = end else { return false };
        engine.log(Step::Token { token: shift.token, start, end, inserted: false });
        engine.move_to(end, lexer, shift.advance, shift.next)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stretch<L: Lexer>(engine: &mut Engine<'_>, lexer: &L, stretch: &Stretch) -> Option<bool> {
        let start = if stretch.is_leading { engine.thread.start } else { engine.thread.end };
        if !engine.may_stretch || stretch.rivals.is_some() && !engine.may_be_greedy(start) {
            return None;
        }
        let end = stretch.end(engine.input.bytes, start)?;
        if let Some(rivals) = stretch.rivals {
            engine.rest_on_the_gss();
            engine.keep_shorter(stretch.next, Shorter { id: stretch.id, rivals, end });
        }
        engine.log(Step::Stretch { id: stretch.id, start, end });
        engine.work.steps += u64::from(end - start);
        engine.thread.open = Levels::ZERO;
        Some(engine.move_to(end, lexer, stretch.advance, stretch.next))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn call(engine: &mut Engine<'_>, call: Call, slot: SlotId, next: SlotId, labels: Option<Labels<Self>>) -> SlotId {
        let start = engine.callee_start(call);
        engine.store.frames.push(engine.frame(next));
        engine.base.first = engine.store.sppf.events.len() as u32;
        let thread = &mut engine.thread;
        (thread.start, thread.limit) = (start, call.limit.apply(thread.limit));
        engine.jump(slot, labels)
    }

    #[inline]
    fn enter(engine: &mut Engine<'_>, scope: Scope) -> bool {
        engine.change_context(scope)
    }

    #[inline(never)]
    fn share(engine: &mut Engine<'_>, slot: SlotId) -> bool {
        if engine.run.goal == Goal::First {
            // There is no left recursion, and the limits stop the rest.
            return engine.count_events();
        }
        engine.count_fork(slot);
        engine.leave_plain_at(slot);
        false
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark(engine: &mut Engine<'_>, mark: u32, _: SlotId) -> bool {
        engine.log(Step::Mark(mark));
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(engine: &mut Engine<'_>, Reduce { alt, empty, open }: Reduce, _: SlotId) -> bool {
        engine.log(Step::Reduce { alt, empty, start: engine.thread.start, first: engine.base.first });
        if !empty {
            engine.thread.open = open.apply(engine.thread.open);
        }
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop(engine: &mut Engine<'_>, exit: u8, here: SlotId) -> SlotId {
        let Some(frame) = engine.store.frames.pop() else { return engine.pop_base(exit, here) };
        (engine.base.first, engine.thread.start, engine.thread.limit) = (frame.first, frame.start, frame.limit);
        engine.thread.context = frame.context;
        frame.slot.by(exit)
    }

    #[inline(never)]
    fn choose<L: Lexer>(engine: &mut Engine<'_>, lexer: &L, ways: Ways) -> SlotId {
        let others = engine.store.targets.len();
        let first = engine.open_ways(lexer, ways, FAR);
        if engine.store.targets.len() == others { first } else { engine.fork_from_plain(first, others) }
    }

    #[inline(never)]
    fn accept(engine: &mut Engine<'_>) {
        engine.seal();
        engine.accept();
    }
}

impl Engine<'_> {
    /// Runs the only thread on the plain stack, until it ends or leaves descriptors to run.
    pub(super) fn run_plain(&mut self, thread: Descriptor) {
        self.load(thread);
        let events = self.store.sppf.events.len() as u32;
        let pause_at = self.next_pause(self.thread.end);
        self.base = Base { first: Event::WHOLE, unsealed: events, pause_at, uncounted: events };
        self.native_stack = NativeStack::here();
        self.program.plain(self, thread.slot);
        self.store.frames.clear();
        self.count_events();
        // The log of a thread that has died is closed too, so that statistics find it.
        self.seal();
        self.run.end = self.thread.end;
        self.furthest = self.furthest.max(self.thread.end);
        self.charged = self.work.steps;
    }

    /// The innermost match, as a caller that waits at `slot`.
    #[inline(always)]
    fn frame(&self, slot: SlotId) -> Frame {
        let Registers { start, context, limit, .. } = self.thread;
        Frame { slot, first: self.base.first, start, context, limit }
    }

    #[inline(always)]
    fn log(&mut self, step: Step) {
        self.store.sppf.events.push(Event::new(step));
    }

    /// Goes on after a token, and tells whether it does so here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn move_to<L: Lexer>(&mut self, end: Pos, lexer: &L, advance: bool, next: SlotId) -> bool {
        self.thread.end = end;
        if advance {
            self.advance(lexer, next)
        } else {
            // Without a cursor there is no telling how near an error is.
            end < self.base.pause_at && self.careful_from == Pos::MAX || self.pause(end, next)
        }
    }

    /// Moves the cursor to the next token.
    #[inline]
    fn advance<L: Lexer>(&mut self, lexer: &L, next: SlotId) -> bool {
        match lexer.glance(&self.input, self.thread.end) {
            Some(peek) => self.stand_at(peek, next),
            None => self.advance_further(lexer, next),
        }
    }

    #[inline(never)]
    fn advance_further<L: Lexer>(&mut self, lexer: &L, next: SlotId) -> bool {
        let end = self.thread.end;
        if self.scans.needs_engine {
            return self.advance_in_context(lexer, next);
        }
        match self.scans.find_ahead(end) {
            Some(peek) => self.stand_at(peek, next),
            None => self.stand_at(lexer.next(&self.input, end), next),
        }
    }

    #[inline(never)]
    fn advance_in_context<L: Lexer>(&mut self, lexer: &L, next: SlotId) -> bool {
        match self.next_by_lexer(lexer, self.thread.end) {
            Some(peek) => self.stand_at(peek, next),
            None => {
                let peek = self.peek(Gap::Skip(SkipId::GRAMMAR));
                self.stand_at(peek, next)
            }
        }
    }

    #[inline(always)]
    fn stand_at(&mut self, peek: Peek, next: SlotId) -> bool {
        self.thread.cursor = peek;
        peek.at < self.base.pause_at || self.pause(peek.at, next)
    }

    /// Checks the limits, and hands over to general mode where errors are looked for.
    #[cold]
    fn pause(&mut self, at: Pos, next: SlotId) -> bool {
        if at >= self.run.horizon || self.needs_care(self.thread.end) {
            self.flush();
            self.postpone(next, self.thread.end, None);
            return false;
        }
        self.base.pause_at = self.next_pause(at);
        self.count_events()
    }

    fn next_pause(&self, at: Pos) -> Pos {
        // The cursor does not show how far a rule's own skip goes, so each token needs a look.
        if self.careful_from != Pos::MAX && self.lexer.tables().skips.len() > 1 {
            return 0;
        }
        at.saturating_add(STRIDE).min(self.careful_from).min(self.run.horizon)
    }

    fn count_events(&mut self) -> bool {
        let events = self.store.sppf.events.len() as u32;
        let new = events - core::mem::replace(&mut self.base.uncounted, events);
        self.spend(new.into())
    }

    /// Returns from the GSS node under the frames. With one caller there is still one thread.
    #[inline(never)]
    fn pop_base(&mut self, exit: u8, here: SlotId) -> SlotId {
        let has_lead = self.store.gss.node(self.thread.gss).lead != Levels::ZERO;
        let Some(caller) = self.store.gss.only_caller(self.thread.gss).filter(|_| !has_lead) else {
            self.leave_plain_at(here);
            return SlotId::STOP;
        };
        self.seal();
        let node = *self.store.gss.node(caller.gss);
        let thread = &mut self.thread;
        thread.node = self.store.sppf.node(caller.left, Right::new(Item::Node(thread.node)));
        (thread.gss, thread.start, thread.limit, thread.context) = (caller.gss, node.start, node.limit, node.context);
        thread.open = Levels(thread.open.0 | caller.open.0);
        caller.slot.by(exit)
    }

    #[inline(never)]
    fn fork_from_plain(&mut self, first: SlotId, others: usize) -> SlotId {
        self.count_fork(first);
        self.leave_plain_at(first);
        self.fork(others);
        SlotId::STOP
    }

    fn leave_plain_at(&mut self, slot: SlotId) {
        self.flush();
        if self.automaton.slot(slot).cursor == Cursor::Skipped {
            self.scans.remember(Gap::Skip(SkipId::GRAMMAR), self.thread.end, self.thread.context, self.thread.cursor);
        }
        self.store.threads.push(self.thread.at(slot));
    }

    /// Goes on as if the thread had just been resumed, so that it can be again.
    #[inline(never)]
    fn rest_on_the_gss(&mut self) {
        self.flush();
        self.store.frames.clear();
        self.base.first = Event::WHOLE;
    }

    /// Turns each frame into a GSS node, and its events into a forest node.
    fn flush(&mut self) {
        let last = self.store.sppf.events.len() as u32;
        for index in 0..self.store.frames.len() {
            let slot = self.store.frames[index].slot;
            let callee = self.store.frames.get(index + 1).copied().unwrap_or(self.frame(slot));
            self.seal_to(callee.first);
            let caller = Caller { gss: self.thread.gss, slot, left: self.thread.node, open: Levels::ZERO };
            self.thread.gss = self.store.gss.add_node(callee.start, callee.limit, callee.context);
            self.thread.node = NodeId::NONE;
            self.store.gss.add_caller(self.thread.gss, caller);
        }
        self.seal_to(last);
        self.base.unsealed = self.store.sppf.events.len() as u32;
    }

    /// Puts all events that were logged into the thread's forest node.
    fn seal(&mut self) {
        self.seal_to(self.store.sppf.events.len() as u32);
        self.base.unsealed = self.store.sppf.events.len() as u32;
    }

    fn seal_to(&mut self, to: u32) {
        let from = core::mem::replace(&mut self.base.unsealed, to);
        if from < to {
            let run = self.store.sppf.leaf(Event::new(Step::Run { from, to }));
            self.thread.node = self.store.sppf.node(self.thread.node, run);
        }
    }
}
