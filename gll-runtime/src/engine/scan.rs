//! Finding the next token's place: skipping, and classifying what stands there.

use super::{Call, Engine};
use crate::automaton::{Automaton, Gap};
use crate::ids::{Pos, SkipId};
use crate::lexer::Peek;

/// The last few answers. All threads of a round ask the same questions.
pub(super) struct Memo {
    recent: [(Gap, Pos, Peek); 4],
    oldest: usize,
    /// Whether the grammar's own `skip` holds a rule.
    pub skips_rules: bool,
}

impl Memo {
    #[inline]
    pub fn new(automaton: &Automaton, filler: Peek) -> Self {
        let skips_rules = automaton.skip_rules.iter().any(|&(skip, _)| skip == SkipId::GRAMMAR);
        Self { recent: [(Gap::Cursor, Pos::MAX, Peek { at: Pos::MAX, ..filler }); 4], oldest: 0, skips_rules }
    }

    #[inline]
    fn find(&self, gap: Gap, from: Pos) -> Option<Peek> {
        self.recent.iter().find(|entry| entry.1 == from && entry.0 == gap).map(|entry| entry.2)
    }

    #[inline]
    pub fn remember(&mut self, gap: Gap, from: Pos, peek: Peek) {
        self.recent[self.oldest % 4] = (gap, from, peek);
        self.oldest += 1;
    }

    /// Forgets all else, so that this answer is the one found.
    pub fn replace(&mut self, gap: Gap, from: Pos, peek: Peek) {
        self.recent = [(gap, from, peek); 4];
    }
}

impl Engine<'_> {
    /// What stands after `gap`, for the running thread.
    #[inline(always)]
    pub fn peek(&mut self, gap: Gap) -> Peek {
        match gap {
            Gap::Cursor => self.thread.cursor,
            _ => self.peek_after(gap, self.thread.end),
        }
    }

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
    pub(crate) fn peek_after(&mut self, gap: Gap, from: Pos) -> Peek {
        self.scans.find(gap, from).unwrap_or_else(|| self.scan(gap, from))
    }

    /// What a scout that may go `depth` tokens further finds after `from`. Only a near look is likely to be repeated.
    #[inline]
    pub(super) fn peek_ahead(&mut self, from: Pos, depth: u32) -> Peek {
        if depth > 1 && !self.scans.skips_rules {
            self.input.memo.reached(from);
            return self.lexer.next(&self.input, from);
        }
        self.peek_after(Gap::Skip(SkipId::GRAMMAR), from)
    }

    #[inline]
    pub(crate) fn peek_at(&mut self, at: Pos) -> Peek {
        let known = self.scans.recent.iter().map(|entry| entry.2).find(|peek| peek.at == at);
        known.unwrap_or_else(|| self.scan(Gap::Glued, at))
    }

    #[inline(never)]
    fn scan(&mut self, gap: Gap, from: Pos) -> Peek {
        let at = if let Gap::Skip(skip) = gap { self.skip(skip, from) } else { from };
        self.input.memo.reached(at);
        let peek = self.lexer.peek(&self.input, at);
        self.scans.remember(gap, from, peek);
        peek
    }

    /// Skips as far as it can go.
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
