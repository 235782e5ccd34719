//! A tree's events, with the text between their tokens put back.

use alloc::vec::Vec;

use gll_runtime::event::{Event, Step};
use gll_runtime::ids::{Pos, SkipId, TokenId};
use gll_runtime::names::RuleKind;

use super::entries::{Kind, Part};
use crate::input::Span;
use crate::session::Session;

/// Writes parts in postfix order: a node comes after its children, and knows neither its start nor its size.
pub(super) struct Items<'s, 'a> {
    session: &'s mut Session<'a>,
    /// What recovery has dropped from here on.
    dropped: &'s [Span],
    parts: Vec<Part>,
    /// The end of the last token.
    end: Pos,
    /// The first of the parts without width that lie after the coming gap, and not before it.
    after_gap: Option<usize>,
}

impl<'s, 'a> Items<'s, 'a> {
    /// Goes on from `parts`, which cover the text up to `end`.
    pub fn new(session: &'s mut Session<'a>, dropped: &'s [Span], parts: Vec<Part>, end: Pos) -> Self {
        Self { session, dropped, parts, end, after_gap: None }
    }

    pub fn extend(&mut self, events: &[Event]) {
        let (stretches, bytes) = (&self.session.names.stretches, self.session.text().as_bytes());
        events.iter().for_each(|&event| stretches.spell_out(event, bytes, 0, |event| self.push(event)));
    }

    /// The parts, if the last one is a token.
    #[cfg(feature = "reparse")]
    pub fn into_parts(self) -> Vec<Part> {
        self.parts
    }

    /// The parts, if the last one is the root.
    pub fn finish(mut self) -> Vec<Part> {
        let root = self.parts.pop();
        self.fill_gap(self.session.driver.input_end());
        self.parts.extend(root);
        self.parts
    }

    #[inline]
    fn push(&mut self, event: Event) {
        let names = self.session.names;
        let (kind, start) = match event.step() {
            Step::Token { token, start, end, .. } if start < end => {
                let start = self.own_start(token, start, end);
                self.fill_gap(start);
                self.end = end;
                return self.parts.push(Part::new(Kind::Token(token), start));
            }
            Step::Token { token, start, inserted: true, .. } => (Kind::Inserted(token), start),
            Step::Token { token, start, .. } => (Kind::Token(token), start),
            Step::Mark(mark) => (Kind::Mark(mark), 0),
            Step::Reduce { alt, empty, start, .. } => match names.rules[names.alts[alt.index()].rule.index()].kind {
                RuleKind::Named => (Kind::Node(alt), if empty { start } else { 0 }),
                RuleKind::Text => (Kind::TextEnd(alt), 0),
                RuleKind::Group => return,
            },
            Step::Run { .. } | Step::Stretch { .. } => return,
        };
        if start > self.end {
            self.after_gap.get_or_insert(self.parts.len());
        }
        // It takes the start of what follows it.
        self.parts.push(Part::new(kind, Pos::MAX));
    }

    /// A `newline` or an `indent` takes any blank lines and comments before its line. Those are left to the gap.
    #[inline]
    fn own_start(&self, token: TokenId, start: Pos, end: Pos) -> Pos {
        if self.session.driver.automaton().lines.as_ref().is_none_or(|lines| !lines.tokens.contains(&token)) {
            return start;
        }
        let text = &self.session.text()[start as usize..end as usize];
        let before = text.rfind(['\r', '\n']).map_or("", |last| &text[..=last]);
        start + before.strip_suffix("\r\n").map_or(before.len().saturating_sub(1), str::len) as Pos
    }

    /// Adds the text from the last token up to `to`.
    #[inline]
    fn fill_gap(&mut self, to: Pos) {
        let (first, place) = (self.parts.len(), self.after_gap.take());
        if to == self.end {
            return;
        }
        while let Some(span) = self.dropped.first().filter(|span| span.start < to as usize) {
            self.skipped(span.start as Pos);
            self.trivia(Kind::Dropped, span.end as Pos);
            self.dropped = &self.dropped[1..];
        }
        self.skipped(to);
        if let Some(place) = place {
            self.parts[place..].rotate_left(first - place);
        }
    }

    /// Adds skipped text up to `to`, cut into what the grammar skips at a time. Runs of whitespace are joined.
    fn skipped(&mut self, to: Pos) {
        let text = self.session.text();
        let is_blank = |from: Pos, to: Pos| {
            let text = &text[from as usize..to as usize];
            text.bytes().all(|byte| byte.is_ascii_whitespace()) || text.chars().all(char::is_whitespace)
        };
        let mut at = self.end.max(self.session.first_offset()).min(to);
        if !is_blank(at, to) {
            let skip = self.skip_between(at, to);
            while at < to {
                let line_break = text[at as usize..].starts_with(['\r', '\n']).then_some(at + 1);
                let end = self.session.driver.skip_once(skip, at).or(line_break).map_or(to, |end| end.min(to));
                if !is_blank(at, end) {
                    self.trivia(Kind::Whitespace, at);
                    self.trivia(Kind::Comment, end);
                }
                at = end;
            }
        }
        self.trivia(Kind::Whitespace, to);
    }

    /// Events do not tell which of the grammar's skips has passed a gap. This is the first that could have.
    fn skip_between(&mut self, from: Pos, to: Pos) -> SkipId {
        let driver = &mut self.session.driver;
        let count = driver.tokens().skips.len();
        let mut skips = (0..count).filter(|_| count > 1).map(SkipId::new);
        skips.find(|&skip| driver.skip(skip, from) == to).unwrap_or(SkipId::GRAMMAR)
    }

    /// Adds a leaf up to `to`, unless that would be empty.
    fn trivia(&mut self, kind: Kind, to: Pos) {
        if to > self.end {
            self.parts.push(Part::new(kind, self.end));
            self.end = to;
        }
    }
}
