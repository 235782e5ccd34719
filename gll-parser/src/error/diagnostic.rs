//! [`Error`] as a `miette` diagnostic.

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::Display;
use core::ops::Range;

use miette::{LabeledSpan, SourceCode};

use super::{Error, ErrorKind};
use crate::input::{Source, Span};

/// The end of an input. miette draws no empty span there, so such a label goes on the last character that shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Ending {
    length: usize,
    last: Span,
}

impl Ending {
    pub fn of(source: Source<'_>) -> Self {
        /// Each error looks for itself, so the look is short.
        const MOST_BLANKS: usize = 256;
        let length = match source {
            Source::Text(text) => text.len(),
            Source::Bytes(bytes) => bytes.len(),
            Source::Tokens(tokens) => tokens.count(),
        };
        let mut last = Span { start: length.saturating_sub(1), end: length };
        if let Source::Text(text) = source {
            let mut characters = text.char_indices().rev().take(MOST_BLANKS);
            let first = characters.clone().next();
            if let Some((start, c)) = characters.find(|(_, c)| !c.is_whitespace()).or(first) {
                last = Span { start, end: start + c.len_utf8() };
            }
        }
        Self { length, last }
    }

    fn drawable(self, span: Span) -> Range<usize> {
        if span.start == self.length { self.last } else { span }.range()
    }
}

impl miette::Diagnostic for Error {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(match self.kind() {
            ErrorKind::Syntax => "gll::syntax",
            ErrorKind::Ambiguous => "gll::ambiguous",
            ErrorKind::Action => "gll::action",
            ErrorKind::Limit => "gll::limit",
        }))
    }

    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(self.repair()?))
    }

    /// An empty input has no line to draw under, so a blank one stands in.
    fn source_code(&self) -> Option<&dyn SourceCode> {
        (self.0.ending.length == 0).then_some(&" ")
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let drawable = |span| self.0.ending.drawable(span);
        let primary = LabeledSpan::new_primary_with_span(Some(self.message().to_string()), drawable(self.span()));
        let related = self.related().map(|(span, message)| LabeledSpan::at(drawable(span), message));
        Some(Box::new([primary].into_iter().chain(related)))
    }
}
