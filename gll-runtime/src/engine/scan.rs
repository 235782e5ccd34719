//! Finding the next token's place: skipping, and classifying what stands there.

use super::context::ContextId;
use super::{Call, Engine, Thread};
use crate::automaton::{Automaton, Gap};
use crate::context::is_break;
use crate::ids::{Pos, SkipId};
use crate::lexer::{Lexer, Peek};

const AHEAD: usize = 16;

/// The last few answers. All threads of a round ask the same questions.
pub(super) struct Memo {
    recent: [Answer; 4],
    oldest: usize,
    /// Whether the lexer alone cannot find the next token: `skip` holds a rule, or there are contexts.
    pub needs_engine: bool,
    /// What scouts have found after some positions, each in the place that its lowest bits pick.
    ahead: [(Pos, Peek); AHEAD],
}

#[derive(Clone, Copy)]
struct Answer {
    gap: Gap,
    from: Pos,
    context: ContextId,
    peek: Peek,
}

impl Memo {
    #[inline]
    pub fn new(automaton: &Automaton, filler: Peek) -> Self {
        let skips_rules = automaton.skip_rules.iter().any(|&(skip, _)| skip == SkipId::GRAMMAR);
        let peek = Peek { at: Pos::MAX, ..filler };
        let none = Answer { gap: Gap::Cursor, from: Pos::MAX, context: ContextId::ROOT, peek };
        let needs_engine = skips_rules || automaton.has_contexts;
        Self { recent: [none; 4], oldest: 0, needs_engine, ahead: [(Pos::MAX, peek); AHEAD] }
    }

    #[inline(always)]
    pub fn find_ahead(&self, from: Pos) -> Option<Peek> {
        let (known, peek) = self.ahead[from as usize % AHEAD];
        (known == from).then_some(peek)
    }

    #[inline]
    fn find(&self, gap: Gap, from: Pos, context: ContextId) -> Option<Peek> {
        self.recent.iter().find(|it| it.from == from && it.gap == gap && it.context == context).map(|it| it.peek)
    }

    #[inline]
    pub fn remember(&mut self, gap: Gap, from: Pos, context: ContextId, peek: Peek) {
        self.recent[self.oldest % 4] = Answer { gap, from, context, peek };
        self.oldest += 1;
    }

    /// Forgets all else, so that this answer is the one found.
    pub fn replace(&mut self, gap: Gap, from: Pos, peek: Peek) {
        self.recent = [Answer { gap, from, context: ContextId::ROOT, peek }; 4];
    }
}

impl Engine<'_> {
    /// Where a callee starts. One that takes text finds the cursor there.
    #[inline(always)]
    pub(super) fn callee_start(&mut self, call: Call) -> Pos {
        match (call.gap, call.empty) {
            (Gap::Cursor, _) => self.thread.cursor.at,
            (gap, false) => {
                self.thread.cursor = self.peek(gap);
                self.thread.cursor.at
            }
            // Dropped text is no token, so an empty match lies before it.
            (_, true) => {
                self.repaired.filter(|&(_, to)| to == self.thread.end).map_or(self.thread.end, |(from, _)| from)
            }
        }
    }

    #[inline]
    pub(crate) fn peek_after(&mut self, gap: Gap, from: Pos, context: ContextId) -> Peek {
        self.scans.find(gap, from, context).unwrap_or_else(|| self.scan(gap, from, context))
    }

    /// What a scout finds after `from`. It leaves its answers for the thread, and for the scouts that come after it.
    #[inline(always)]
    pub(super) fn peek_ahead<L: Lexer + ?Sized>(&mut self, lexer: &L, from: Pos) -> Peek {
        self.input.memo.reached(from);
        if let Some(peek) = lexer.glance(&self.input, from) {
            return peek;
        } else if self.scans.needs_engine {
            return self.next_in_context(lexer, from);
        }
        let place = from as usize % AHEAD;
        if self.scans.ahead[place].0 != from {
            self.scout_out(lexer, from);
        }
        self.scans.ahead[place].1
    }

    #[inline(never)]
    fn scout_out<L: Lexer + ?Sized>(&mut self, lexer: &L, from: Pos) {
        self.scans.ahead[from as usize % AHEAD] = (from, lexer.next(&self.input, from));
    }

    #[inline]
    pub(crate) fn peek_at(&mut self, at: Pos, context: ContextId) -> Peek {
        let known = self.scans.recent.iter().find(|it| it.peek.at == at && it.context == context).map(|it| it.peek);
        known.unwrap_or_else(|| self.scan(Gap::Glued, at, context))
    }

    #[inline(never)]
    fn scan(&mut self, gap: Gap, from: Pos, context: ContextId) -> Peek {
        if let Some(peek) = self.scans.find_ahead(from).filter(|_| gap == Gap::Skip(SkipId::GRAMMAR)) {
            self.input.memo.reached(peek.at);
            self.scans.remember(gap, from, context, peek);
            return peek;
        }
        let at = if let Gap::Skip(skip) = gap { self.skip_in(skip, from, context) } else { from };
        self.input.memo.reached(at);
        let peek = match &self.automaton.lines {
            Some(lines) if self.input.bytes.get(at as usize).is_some_and(is_break) => {
                self.peek_at_break(lines, context, at)
            }
            _ => self.lexer.peek(&self.input, at),
        };
        self.scans.remember(gap, from, context, peek);
        peek
    }

    /// What stands after `end`, for the running thread.
    #[inline(never)]
    pub(super) fn next_in_context<L: Lexer + ?Sized>(&mut self, lexer: &L, end: Pos) -> Peek {
        self.next_by_lexer(lexer, end)
            .unwrap_or_else(|| self.scan(Gap::Skip(SkipId::GRAMMAR), end, self.thread.context))
    }

    /// The same, for the many gaps that hold no rule and no line that is skipped.
    #[inline(always)]
    pub(super) fn next_by_lexer<L: Lexer + ?Sized>(&mut self, lexer: &L, end: Pos) -> Option<Peek> {
        if !self.automaton.skip_rules.is_empty() {
            return None;
        }
        let context = self.thread.context;
        let at = lexer.skip(self.store.contexts.get(context).skip, &self.input, end);
        self.input.memo.reached(at);
        if self.input.bytes.get(at as usize).is_some_and(is_break)
            && let Some(lines) = &self.automaton.lines
        {
            let peek = self.peek_at_break(lines, context, at);
            return (lines.folding.is_empty() && peek.hint < self.input_end()).then_some(peek);
        }
        Some(lexer.peek(&self.input, at))
    }

    /// Skips as far as a thread in `context` does.
    pub(crate) fn skip_in(&mut self, mut skip: SkipId, from: Pos, context: ContextId) -> Pos {
        let automaton = self.automaton;
        if automaton.has_contexts && skip == SkipId::GRAMMAR {
            skip = self.store.contexts.get(context).skip;
        }
        let Some(lines) = &automaton.lines else { return self.skip(skip, from) };
        let is_first = from as usize == self.lexer.tables().matchers.encoding.start_of_text(self.input.bytes);
        let at = if is_first { self.skip_first_lines(lines, skip, from) } else { self.skip(skip, from) };
        self.skip_lines(lines, skip, context, at)
    }

    /// Passes the tokens and rules of `skip`, as far as they go.
    pub(crate) fn skip(&mut self, skip: SkipId, start: Pos) -> Pos {
        if self.automaton.skip_rules.iter().all(|rule| rule.0 != skip) {
            return self.lexer.skip(skip, &self.input, start);
        }
        let memo = self.input.memo;
        let mut once = |at| self.skip_once(skip, at);
        if memo.is_on() {
            return memo.skip(skip, start, &mut once);
        }
        let mut at = start;
        while let Some(end) = once(at) {
            at = end;
        }
        memo.scanned(start as usize, at as usize);
        at
    }

    /// The end of the longest of the tokens and rules of `skip`, taken once.
    pub(crate) fn skip_once(&mut self, skip: SkipId, at: Pos) -> Option<Pos> {
        let (automaton, class) = (self.automaton, self.lexer.peek(&self.input, at).class);
        let mut longest = self.lexer.skip_once(skip, &self.input, at);
        for &(_, rule) in automaton.skip_rules.iter().filter(|rule| rule.0 == skip) {
            if automaton.holds(automaton.slot(rule).ahead, class) {
                longest = longest.max(self.longest_now(rule, at));
            }
        }
        longest.filter(|&end| end > at)
    }
}
