//! What is wrong with a run-time grammar.

use std::fmt;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;

use gll_compiler::{Diagnostic, Sources};
use gll_parser::input::Span;

/// Why a grammar was refused. It displays one line for each [`Mistake`].
#[derive(Clone, PartialEq, Eq)]
pub struct GrammarError(Vec<Mistake>);

/// One mistake in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    message: String,
    help: Option<String>,
    path: Option<PathBuf>,
    place: Option<(Span, (usize, usize))>,
}

impl GrammarError {
    pub(super) fn new(diagnostics: Vec<Diagnostic>, sources: &Sources) -> Self {
        let mistakes = diagnostics.into_iter().map(|Diagnostic { location, message, help }| {
            let place = Some((location.range().into(), sources.line_column(location)));
            Mistake { message, help, path: sources.file(location.file).path.clone(), place }
        });
        Self(mistakes.collect())
    }

    /// A mistake that lies in no text.
    pub(super) fn unplaced(message: String, help: Option<String>) -> Self {
        Self::all_unplaced([(message, help)])
    }

    /// Mistakes that lie in no text, each a message and how to mend it.
    pub(super) fn all_unplaced(mistakes: impl IntoIterator<Item = (String, Option<String>)>) -> Self {
        Self(mistakes.into_iter().map(|(message, help)| Mistake { message, help, path: None, place: None }).collect())
    }

    /// The mistakes, in the order of the text. There is at least one.
    pub fn mistakes(&self) -> &[Mistake] {
        &self.0
    }
}

impl Mistake {
    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to mend it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The file that it is in, if that was read from a path.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Its bytes in the grammar's text, if it lies in one.
    pub fn span(&self) -> Option<Span> {
        self.place.map(|(span, _)| span)
    }

    /// The line and column of its start, from 1.
    pub fn line_column(&self) -> Option<(usize, usize)> {
        self.place.map(|(_, line_column)| line_column)
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = &self.path {
            write!(f, "{}:", path.display())?;
        }
        if let Some((line, column)) = self.line_column() {
            write!(f, "{line}:{column}: ")?;
        }
        f.write_str(&self.message)?;
        self.help.as_ref().map_or(Ok(()), |help| write!(f, "; {help}"))
    }
}

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .enumerate()
            .try_for_each(|(index, mistake)| write!(f, "{}{mistake}", if index > 0 { "\n" } else { "" }))
    }
}

// `unwrap` and a `main` that returns an error print this, so it is the message and not the fields.
impl fmt::Debug for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for GrammarError {}
