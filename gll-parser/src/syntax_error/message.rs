//! The words of a syntax error.

use alloc::format;
use alloc::string::String;

use super::expected::{END, list, name_literal};
use super::found::{Note, opening, word_around};
use super::reason::Reason;
use crate::error::quote;
use crate::input::Source;
use crate::input::Span;

/// What a message is made from.
pub(super) struct Facts<'a> {
    pub source: Source<'a>,
    pub bytes: &'a [u8],
    pub found: Span,
    pub expected: &'a [String],
}

impl Facts<'_> {
    pub fn message(&self, reason: Option<Reason>) -> (String, Option<Note>) {
        let found = self.name(self.found);
        let message = match reason {
            None => match word_around(self.source, self.found) {
                Some(word) => self.mismatch(&format!("{found} in {}", quote(self.source, word))),
                None => self.mismatch(&found),
            },
            Some(Reason::Keyword) => self.mismatch(&format!("the keyword {found}")),
            Some(Reason::Precedence) => format!("precedence does not allow {found} here; add brackets"),
            Some(Reason::Shunned) if self.expected.is_empty() => format!("{found} is not allowed here"),
            Some(Reason::Shunned) => self.mismatch(&format!("{found}, which is not allowed here")),
            Some(Reason::Awaited) if self.found.is_empty() => self.mismatch(&found),
            Some(Reason::Awaited) => format!("the text that starts with {found} is not what has to follow here"),
            Some(Reason::Excepted(text)) => {
                let note = (text.start != self.found.start).then(|| (text, "it starts here".into()));
                return (format!("{} is not allowed here", self.name(text)), note);
            }
            Some(Reason::Block) => {
                format!("a block cannot start at {found}, which does not lie within the one around it")
            }
            Some(Reason::Count(text)) => {
                let message = format!("{} is no number of items that an input can have", self.name(text));
                return (message, Some((text, "it stands here".into())));
            }
            Some(Reason::Unfinished { reached, wanted }) => return self.unfinished(reached, wanted),
        };
        (message, None)
    }

    fn mismatch(&self, found: &str) -> String {
        match self.expected {
            [] => format!("did not expect {found}"),
            expected => format!("expected {}, found {found}", list(expected)),
        }
    }

    fn unfinished(&self, reached: usize, wanted: bool) -> (String, Option<Note>) {
        let opening = opening(self.bytes, self.found.start..reached);
        let start = self.name(opening.unwrap_or(self.found));
        let place = Span { start: reached, end: reached };
        let end = match self.bytes.get(reached) {
            None => Some("the input"),
            Some(b'\n' | b'\r') => Some("the line"),
            Some(_) => None,
        };
        let message = match (wanted, opening, end) {
            (false, ..) => self.mismatch(&start),
            (true, Some(_), Some(_)) => format!("this {start} is not closed"),
            (true, Some(_), None) => format!("the text after this {start} is malformed"),
            (true, None, _) => format!("{} is not complete", self.name(Span { end: reached, ..self.found })),
        };
        let note = match end {
            Some(end) if !wanted && opening.is_some() => format!("{end} ends before that {start} is closed"),
            Some(end) => format!("{end} ends here"),
            None => format!("it breaks off at {}", self.name(self.character_at(reached))),
        };
        (message, Some((place, note)))
    }

    fn character_at(&self, start: usize) -> Span {
        let Source::Text(text) = self.source else { return Span { start, end: start + 1 } };
        Span { start, end: start + text[start..].chars().next().map_or(0, char::len_utf8) }
    }

    /// What to call a part of the input.
    fn name(&self, span: Span) -> String {
        match self.source {
            _ if span.is_empty() && span.start == self.bytes.len() => END.into(),
            _ if span.is_empty() => "the empty text".into(),
            // A grammar that wants `\n` may have met `\r\n`.
            Source::Text(text) if text[span.range()].starts_with('\r') => "a carriage return".into(),
            Source::Text(text) if text[span.range()].starts_with('\n') => "the end of the line".into(),
            Source::Text(text) => name_literal(&text[span.range()]),
            source => quote(source, span),
        }
    }
}
