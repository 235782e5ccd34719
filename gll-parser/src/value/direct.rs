//! Building a value while parsing, with no engine, no log and no second pass.
//!
//! That suits a grammar that never forks and has no actions. At anything unusual, be it a syntax error or deep nesting,
//! it gives up, and the engine parses the input from its start.

use core::marker::PhantomData;

use gll_runtime::automaton::{Cursor, Gap, SlotId, Ways};
use gll_runtime::context::Scope;
use gll_runtime::engine::{Call, Engine, Labels, Mode, NativeStack, Reduce, Shift, Thread};
use gll_runtime::ids::{Pos, RuleId, SkipId, TokenId};
use gll_runtime::lexer::{Haystack, Lexer, Memo, Notes, Peek};
use gll_runtime::precedence::{Gate, Levels};

use super::{Arena, Builder, Reducer};
use crate::generated::Compiled;
use crate::input::{Input, Source};
use crate::limits::{MAX_LENGTH, default_bounds};

/// Generated labels that can run without an engine.
#[allow(missing_docs)]
pub trait DirectProgram {
    type Lexer: Lexer;

    const LEXER: Self::Lexer;

    const COMPILED: &'static Compiled;

    /// Whether any label tests precedence.
    const HAS_PRECEDENCE: bool;

    /// Runs the function of labels that holds `entry`.
    fn run<M: Mode>(thread: &mut M::Thread<'_>, entry: SlotId);
}

/// An input to be turned into the value of a rule, under the default limits.
pub struct Errand<'t, 'a, I: ?Sized> {
    pub(crate) rule: RuleId,
    pub(crate) input: &'a I,
    pub(crate) source: Source<'t>,
    pub(crate) arena: &'a Arena,
    pub(crate) scratch: &'t Arena,
}

impl<'t, 'a, I: Input + ?Sized> Errand<'t, 'a, I> {
    /// Parses the input, and has `root` pop its value, unless it gives up.
    #[inline]
    pub fn run<P: DirectProgram, R: Reducer<'t, 'a, I>, V>(
        self,
        root: impl FnOnce(&mut Builder<'t, 'a, I>, &mut R) -> V,
    ) -> Option<V> {
        let (bytes, automaton) = (self.source.bytes(), P::COMPILED.program.automaton());
        // What is built before giving up stays in the arena, which must not run out for that.
        if bytes.len() > MAX_LENGTH || self.arena.allocation_limit().is_some() {
            return None;
        }
        let memo = Memo::new(Notes::new(bytes.len()), default_bounds(bytes.len()));
        let input = Haystack { bytes, external: &|_, _| None, memo: &memo, captured: None };
        let (entry, end) = (automaton.entries[self.rule.index()], self.source.first_offset());
        let gap = if automaton.slot(entry).cursor == Cursor::Skipped { Gap::Skip(SkipId::GRAMMAR) } else { Gap::Glued };
        let mut thread = Direct::<I, R, P> {
            input,
            cursor: peek_after(&P::LEXER, &input, gap, end),
            end,
            start: 0,
            limit: Levels::ZERO,
            open: Levels::ZERO,
            native_stack: NativeStack::here(),
            has_accepted: false,
            builder: Builder::new(self.input, self.arena, self.scratch, P::COMPILED.names),
            values: R::new(self.scratch),
            program: PhantomData,
        };
        P::run::<Direct<I, R, P>>(&mut thread, entry);
        // Once the memo is on, a scan may have been cut short by a limit.
        (thread.has_accepted && !memo.is_on()).then(|| root(&mut thread.builder, &mut thread.values))
    }
}

/// The only thread, and its [`Mode`]. Its callers wait on the native stack.
struct Direct<'h, 't, 'a, I: ?Sized, R, P> {
    input: Haystack<'h>,
    cursor: Peek,
    /// The end of the last token.
    end: Pos,
    /// Where the innermost match starts.
    start: Pos,
    limit: Levels,
    open: Levels,
    native_stack: NativeStack,
    has_accepted: bool,
    builder: Builder<'t, 'a, I>,
    values: R,
    program: PhantomData<P>,
}

/// What a rule's labels give when it has matched, [by](SlotId::by) its exit.
const RETURNED: SlotId = SlotId(SlotId::STOP.0 - 1 - u8::MAX as u32);

#[inline(always)]
fn peek_after(lexer: &impl Lexer, input: &Haystack<'_>, gap: Gap, end: Pos) -> Peek {
    lexer.peek(input, if let Gap::Skip(skip) = gap { lexer.skip(skip, input, end) } else { end })
}

impl<'t, 'a, I: Input + ?Sized, R: Reducer<'t, 'a, I>, P: DirectProgram> Mode for Direct<'_, 't, 'a, I, R, P> {
    type Thread<'x> = Self;

    const RESUMES: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token<L: Lexer>(thread: &mut Self, lexer: &L, shift: Shift, start: Pos, end: Option<Pos>) -> bool {
        let Some(end) = end else { return false };
        thread.builder.take::<R>(shift.token, start, end);
        thread.end = end;
        if shift.advance {
            match lexer.glance(&thread.input, end) {
                Some(peek) => thread.cursor = peek,
                None => thread.advance(),
            }
        }
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn call(thread: &mut Self, call: Call, slot: SlotId, next: SlotId, labels: Option<Labels<Self>>) -> SlotId {
        let (start, limit) = (thread.start, thread.limit);
        if !call.empty {
            thread.cursor = thread.peek(call.gap);
        }
        if R::SPANS {
            thread.start = if call.empty && call.gap != Gap::Cursor { thread.end } else { thread.cursor.at };
        }
        if P::HAS_PRECEDENCE {
            thread.limit = call.limit.apply(limit);
        }
        let outcome = thread.jump(slot, labels);
        if R::SPANS {
            thread.start = start;
        }
        if P::HAS_PRECEDENCE {
            thread.limit = limit;
        }
        // Any other slot means that the native stack has no more room.
        u8::try_from(outcome.0.wrapping_sub(RETURNED.0)).map_or(SlotId::STOP, |exit| next.by(exit))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark(thread: &mut Self, mark: u32, _: SlotId) -> bool {
        thread.builder.push_mark(mark);
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(thread: &mut Self, Reduce { alt, empty, open }: Reduce, _: SlotId) -> bool {
        if P::HAS_PRECEDENCE && !empty {
            thread.open = open.apply(thread.open);
        }
        thread.builder.reduce(&mut thread.values, alt, empty, thread.start).is_ok()
    }

    #[inline(always)]
    fn pop(_: &mut Self, exit: u8, _: SlotId) -> SlotId {
        RETURNED.by(exit)
    }

    #[inline]
    fn accept(thread: &mut Self) {
        thread.has_accepted =
            P::LEXER.skip(SkipId::GRAMMAR, &thread.input, thread.end) as usize >= thread.input.bytes.len();
    }

    fn enter(_: &mut Self, _: Scope) -> bool {
        false
    }

    fn share(_: &mut Self, _: SlotId) -> bool {
        false
    }

    fn choose<L: Lexer>(_: &mut Self, _: &L, _: Ways) -> SlotId {
        SlotId::STOP
    }
}

impl<I: ?Sized, R, P: DirectProgram> Direct<'_, '_, '_, I, R, P> {
    #[inline]
    fn advance(&mut self) {
        self.cursor = P::LEXER.next(&self.input, self.end);
    }
}

impl<I: ?Sized, R, P: DirectProgram> Thread for Direct<'_, '_, '_, I, R, P> {
    #[inline(always)]
    fn input(&self) -> &Haystack<'_> {
        &self.input
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek(&mut self, gap: Gap) -> Peek {
        if matches!(gap, Gap::Cursor) { self.cursor } else { peek_after(&P::LEXER, &self.input, gap, self.end) }
    }

    #[inline(always)]
    fn admits(&self, gate: Gate) -> bool {
        gate.admits(self.limit, self.open)
    }

    #[inline(always)]
    fn admit(&mut self, gate: Gate, _: SlotId) -> bool {
        self.admits(gate)
    }

    #[inline]
    fn look_for<L: Lexer + ?Sized>(&mut self, lexer: &L, tokens: &[TokenId], gap: Gap, wanted: bool) -> bool {
        let peek = self.peek(gap);
        lexer.finds_any(tokens, &self.input, peek) == wanted
    }

    fn with_engine<T: Default>(&mut self, _: impl FnOnce(&mut Engine<'_>) -> T) -> T {
        T::default()
    }

    #[inline(always)]
    fn native_stack(&self) -> NativeStack {
        self.native_stack
    }
}
