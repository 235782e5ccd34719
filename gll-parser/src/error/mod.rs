//! Errors, and how they are shown.

#[cfg(feature = "miette")]
mod diagnostic;
mod edit;
mod place;
mod quote;
mod render;

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use gll_runtime::bounds::Exceeded;

use crate::input::Source;
use crate::input::Span;
pub use edit::RepairEdit;
pub(crate) use place::Place;
pub(crate) use quote::{escaped, quote, quote_text};

/// Why an input gave no value or forest.
///
/// It displays on one line, as ``2:7: expected `)` or an operator, found `;` ``.
/// [`render`](Self::render) shows the line of the input as well.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    span: Span,
    place: Place,
    message: String,
    expected: Vec<String>,
    related: Option<Related>,
    repair: Option<String>,
    edits: Vec<RepairEdit>,
    #[cfg(feature = "miette")]
    ending: diagnostic::Ending,
}

/// A second place that an error points at.
#[derive(Clone, PartialEq, Eq)]
struct Related {
    span: Span,
    place: Place,
    message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The grammar does not derive the input.
    Syntax,
    /// One value was asked for, and the input has several trees.
    Ambiguous,
    /// An action or a conversion failed.
    Action,
    /// The work passed one of its limits, or was cancelled.
    Limit,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, source: Source<'_>, span: Span, message: String) -> Self {
        // An action may have put any of the input into its message.
        Self::placed(kind, source, Place::START.advance(source, span.start), span, escaped(&message))
    }

    /// The error of a run-time grammar's action.
    #[doc(hidden)]
    pub fn action(text: &str, span: Span, message: String) -> Self {
        Self::new(ErrorKind::Action, Source::Text(text), span, message)
    }

    #[cfg_attr(not(feature = "miette"), expect(unused_variables))]
    pub(crate) fn placed(kind: ErrorKind, source: Source<'_>, place: Place, span: Span, message: String) -> Self {
        Self(Box::new(Details {
            kind,
            span,
            place,
            message,
            expected: Vec::new(),
            related: None,
            repair: None,
            edits: Vec::new(),
            #[cfg(feature = "miette")]
            ending: diagnostic::Ending::of(source),
        }))
    }

    pub(crate) fn limit(source: Source<'_>, span: Span, exceeded: Exceeded) -> Self {
        let message = match exceeded {
            Exceeded::Memory(bytes) => format!("the input needs more than the limit of {bytes} bytes of memory"),
            Exceeded::Steps(steps) => format!("the input needs more than the limit of {steps} steps"),
            Exceeded::Depth(depth) => format!("the value is nested deeper than the limit of {depth}"),
            Exceeded::InputLength(length) => {
                let unit = if matches!(source, Source::Tokens(_)) { "tokens" } else { "bytes" };
                format!("the input is longer than the limit of {length} {unit}")
            }
            Exceeded::Cancelled => "the work was cancelled".into(),
        };
        Self::new(ErrorKind::Limit, source, span, message)
    }

    pub(crate) fn with_expected(mut self, expected: Vec<String>) -> Self {
        self.0.expected = expected;
        self
    }

    pub(crate) fn with_related(mut self, place: Place, span: Span, message: String) -> Self {
        self.0.related = Some(Related { span, place, message });
        self
    }

    pub(crate) fn with_repair(mut self, repair: String, edits: Vec<RepairEdit>) -> Self {
        (self.0.repair, self.0.edits) = (Some(repair), edits);
        self
    }

    pub(crate) fn place(&self) -> Place {
        self.0.place
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where it went wrong.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The line on which the span starts, from 1. LF, CRLF and a lone CR each end a line.
    /// Bytes and another lexer's tokens are all on line 1.
    pub fn line(&self) -> usize {
        self.0.place.line
    }

    /// The column at which the span starts, from 1, in characters, bytes or tokens.
    pub fn column(&self) -> usize {
        self.0.place.column
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What the grammar would have taken, in its own words. Empty unless this is a syntax error.
    pub fn expected(&self) -> &[String] {
        &self.0.expected
    }

    /// A second place that bears on the error, such as an unclosed bracket, and what to say of it.
    pub fn related(&self) -> Option<(Span, &str)> {
        self.0.related.as_ref().map(|related| (related.span, &*related.message))
    }

    /// What recovery did to get past the error.
    pub fn repair(&self) -> Option<&str> {
        self.0.repair.as_deref()
    }

    /// The same repair as changes to the input, in the order of their places. Empty if there is no repair.
    pub fn edits(&self) -> &[RepairEdit] {
        &self.0.edits
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.0.place, self.0.message)?;
        if let Some(related) = &self.0.related {
            write!(f, " ({}: {})", related.place, related.message)?;
        }
        self.repair().map_or(Ok(()), |repair| write!(f, "; {repair}"))
    }
}

// `unwrap` and a `main` that returns an error print this, so it is the message and not the fields.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} error at {self}", self.0.kind)
    }
}

impl core::error::Error for Error {}
