//! Errors, and how they are shown.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::input::Source;
use crate::limits::Exceeded;
use crate::span::Span;

/// Why an input gave no value or forest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    span: Span,
    message: String,
    expected: Vec<String>,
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
    pub(crate) fn new(kind: ErrorKind, _source: Source<'_>, span: Span, message: String) -> Self {
        Self(Box::new(Details { kind, span, message, expected: Vec::new() }))
    }

    pub(crate) fn limit(source: Source<'_>, span: Span, exceeded: Exceeded) -> Self {
        Self::new(ErrorKind::Limit, source, span, format!("{exceeded:?}"))
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where it went wrong.
    pub fn span(&self) -> Span {
        self.0.span
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl core::error::Error for Error {}
