//! A repair, in a form that tools can apply.

use alloc::string::String;

use crate::input::Span;

/// One change to the input, among those that repair an [`Error`](super::Error).
///
/// To apply it, put [`text`](Self::text) in the place of [`span`](Self::span). Spans are those of the
/// original input. The edit adds no blanks, so text that would run into its neighbour needs a space.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RepairEdit {
    span: Span,
    inserted: Option<String>,
    text: Option<String>,
}

impl RepairEdit {
    pub(crate) fn insertion(at: usize, name: String, text: Option<String>) -> Self {
        Self { span: Span { start: at, end: at }, inserted: Some(name), text }
    }

    pub(crate) fn deletion(span: Span) -> Self {
        Self { span, inserted: None, text: Some(String::new()) }
    }

    /// The tokens that are taken out, or the empty span where one is put in.
    pub fn span(&self) -> Span {
        self.span
    }

    /// What messages call the token that is put in, such as `` `)` `` or `a number`. `None` for a deletion.
    pub fn inserted(&self) -> Option<&str> {
        self.inserted.as_deref()
    }

    /// The text that takes the span's place, which is empty for a deletion.
    ///
    /// `None` if the token has no one spelling, as a name or another lexer's token has not, or is not UTF-8.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }
}
