//! Many threads, sharing their calls on the GSS and packing their trees in the SPPF.

use super::gss::{Caller, Gss};
use super::{Call, Descriptor, Engine, GssId, Labels, Mode, Reduce, Registers, Shift, Thread};
use crate::automaton::{Cursor, Exits, Gap, SlotId, Ways};
use crate::context::Scope;
use crate::event::{Event, Step};
use crate::ids::{Pos, SkipId, TokenId};
use crate::lexer::Lexer;
use crate::precedence::Levels;
use crate::sppf::{Item, NodeId, Right};

/// The [`Mode`] of a thread among others.
pub struct General;

impl Mode for General {
    type Thread<'a> = Engine<'a>;

    #[inline(always)]
    fn is_unguided(engine: &Engine<'_>) -> bool {
        engine.run.unguided
    }

    #[inline(always)]
    fn token<L: Lexer>(engine: &mut Engine<'_>, _: &L, shift: Shift, start: Pos, end: Option<Pos>) -> bool {
        engine.shift(shift.token, shift.here, shift.next, start, end);
        false
    }

    #[inline(always)]
    fn call(engine: &mut Engine<'_>, call: Call, start: SlotId, next: SlotId, labels: Option<Labels<Self>>) -> SlotId {
        if engine.create(call, next) { engine.jump(start, labels) } else { SlotId::STOP }
    }

    #[inline(never)]
    fn enter(engine: &mut Engine<'_>, scope: Scope) -> bool {
        let goes_on = engine.change_context(scope);
        engine.store.gss.node(engine.thread.gss).context = engine.thread.context;
        goes_on
    }

    #[inline(always)]
    fn share(_: &mut Engine<'_>, _: SlotId) -> bool {
        true
    }

    #[inline(never)]
    fn mark(engine: &mut Engine<'_>, mark: u32, next: SlotId) -> bool {
        engine.extend(Step::Mark(mark), next)
    }

    #[inline(never)]
    fn reduce(engine: &mut Engine<'_>, Reduce { alt, empty, open }: Reduce, next: SlotId) -> bool {
        if !empty {
            engine.thread.open = open.apply(engine.thread.open);
        }
        engine.extend(Step::Reduce { alt, empty, start: engine.thread.start, first: Event::WHOLE }, next)
    }

    #[inline(never)]
    fn pop(engine: &mut Engine<'_>, exit: u8, here: SlotId) -> SlotId {
        let Registers { gss, node, cursor, .. } = engine.thread;
        let is_guided = engine.automaton.plain_stack && !engine.run.unguided;
        if is_guided
            && engine.automaton.slot(here).cursor == Cursor::Skipped
            && !engine.is_wanted_by_callers(gss, Exits::only(exit), cursor.class)
        {
            return SlotId::STOP;
        }
        engine.store.gss.node(gss).empty_match = node;
        engine.leap_over_tail(exit);
        match engine.store.gss.node(engine.thread.gss).lead {
            Levels::ZERO => engine.resume_callers(exit, |_, caller| caller),
            lead => engine.resume_callers(exit, |gss, caller| gss.with_lead(caller, lead)),
        }
        SlotId::STOP
    }

    #[inline(never)]
    fn choose<L: Lexer>(engine: &mut Engine<'_>, _: &L, ways: Ways) -> SlotId {
        // Among many threads a long look saves little, and each of them would take it.
        let others = engine.store.targets.len();
        let first = engine.open_ways_nearby(ways, 1);
        engine.fork(others);
        first
    }

    #[inline(never)]
    fn accept(engine: &mut Engine<'_>) {
        engine.accept();
    }
}

impl Registers {
    pub(super) fn at(&self, slot: SlotId) -> Descriptor {
        Descriptor { slot, gss: self.gss, node: self.node, open: self.open }
    }
}

impl Engine<'_> {
    /// Makes `thread` the running one.
    #[inline]
    pub(super) fn load(&mut self, Descriptor { slot, gss, node, open }: Descriptor) {
        let call = *self.store.gss.node(gss);
        let (end, context) = (self.run.end, call.context);
        let cursor = match self.automaton.slot(slot).cursor {
            Cursor::AtStart => self.peek_at(call.start, context),
            Cursor::Skipped => self.peek_after(Gap::Skip(SkipId::GRAMMAR), end, context),
            Cursor::Unused => self.thread.cursor,
        };
        self.thread = Registers { cursor, end, start: call.start, limit: call.limit, open, context, gss, node };
    }

    /// Has the running thread wait for `call`, and tells whether it is the first to, and so becomes the callee.
    #[inline(never)]
    fn create(&mut self, call: Call, next: SlotId) -> bool {
        let start = self.callee_start(call);
        let Registers { gss, node: left, limit, open, context, .. } = self.thread;
        let limit = call.limit.apply(limit);
        let caller = Caller { gss, slot: next, left, open: if call.empty { open } else { Levels::ZERO } };
        let (callee, is_new) = self.store.gss.call(call.instance, start, limit, context);
        if self.store.gss.add_caller(callee, caller) == self.store.crowds.size && !self.run.is_probe() {
            self.store.crowds.callees.push(callee);
        }
        self.work.steps += 1;
        if is_new {
            let thread = &mut self.thread;
            (thread.gss, thread.node, thread.open) = (callee, NodeId::NONE, Levels::ZERO);
            (thread.start, thread.limit) = (start, limit);
        } else if call.empty {
            let matched = self.store.gss.node(callee).empty_match;
            if matched != NodeId::NONE {
                self.resume(caller, matched, Levels::ZERO);
            }
        }
        is_new
    }

    /// Queues a copy of the running thread at each of the targets from `from` on.
    #[inline]
    pub(super) fn fork(&mut self, from: usize) {
        let thread = &self.thread;
        self.store.threads.extend(self.store.targets.drain(from..).map(|slot| thread.at(slot)));
    }

    #[inline(never)]
    fn shift(&mut self, token: TokenId, here: SlotId, next: SlotId, start: Pos, end: Option<Pos>) {
        if self.run.careful {
            self.want(token, start, end.is_some(), here, next);
        }
        if let Some(end) = end {
            let leaf = self.store.sppf.leaf(Event::new(Step::Token { token, start, end, inserted: false }));
            self.postpone(next, end, Some(leaf));
        }
    }

    /// The cubic inner loop. Each caller goes on with the stack that `stack_of` makes of its own.
    #[inline(always)]
    fn resume_callers(&mut self, exit: u8, stack_of: impl Fn(&mut Gss, GssId) -> GssId) {
        let Registers { gss, node, open, .. } = self.thread;
        let (mut callers, mut steps) = (self.store.gss.callers(gss), 0);
        while let Some(caller) = self.store.gss.next_caller(&mut callers) {
            let gss = stack_of(&mut self.store.gss, caller.gss);
            self.resume(Caller { gss, slot: caller.slot.by(exit), ..caller }, node, open);
            steps += 1;
        }
        self.work.steps += steps;
    }

    /// Hands a callee's match to one of its callers.
    #[inline(always)]
    fn resume(&mut self, caller: Caller, matched: NodeId, open: Levels) {
        let open = Levels(open.0 | caller.open.0);
        if let Some(node) = self.join(caller.gss, caller.slot, open, caller.left, Right::new(Item::Node(matched))) {
            self.store.threads.push(Descriptor { slot: caller.slot, gss: caller.gss, node, open });
        }
    }

    /// Adds an event to the running thread, which goes on unless another has been at `next` before it.
    #[inline(always)]
    fn extend(&mut self, step: Step, next: SlotId) -> bool {
        let Registers { gss, node, open, .. } = self.thread;
        let leaf = self.store.sppf.leaf(Event::new(step));
        self.join(gss, next, open, node, leaf).map(|node| self.thread.node = node).is_some()
    }

    /// Adds `left · right` to the forest node of a descriptor, and returns the node if it is new.
    #[inline(always)]
    pub(super) fn join(
        &mut self,
        gss: GssId,
        slot: SlotId,
        open: Levels,
        left: NodeId,
        right: Right,
    ) -> Option<NodeId> {
        let sppf = &mut self.store.sppf;
        match self.store.gss.descriptor(gss, slot, open, NodeId::new(sppf.packed.len())) {
            Some(node) => {
                sppf.pack(node, left, right);
                None
            }
            None => Some(sppf.node(left, right)),
        }
    }
}
