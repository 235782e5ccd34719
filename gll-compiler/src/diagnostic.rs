//! Mistakes in a grammar, and where they are.

use std::ops::Range;

use gll_runtime::sort::Arrange;

gll_runtime::ids! {
    /// A grammar's text: 0 is the one given, and the rest are included files.
    FileId;
}

/// A range of bytes in one of a grammar's files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The file.
    pub file: FileId,
    /// The first byte.
    pub start: u32,
    /// The byte after the last.
    pub end: u32,
}

impl Location {
    /// From the start of this to the end of `last`, which is in the same file.
    #[must_use]
    pub fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }

    /// The bytes, as an index into the file's text.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// One mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The user's own token that is at fault.
    pub location: Location,
    /// What is wrong.
    pub message: String,
    /// How to mend it.
    pub help: Option<String>,
}

impl Diagnostic {
    /// A mistake at `location`.
    pub fn new(location: Location, message: impl Into<String>) -> Self {
        Self { location, message: message.into(), help: None }
    }

    /// Adds how to mend it.
    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

/// Stands for a mistake that already has its message, so that what follows from it needs none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reported;

/// The mistakes found so far.
#[derive(Debug, Default)]
pub(crate) struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    pub fn report(&mut self, location: Location, message: impl Into<String>, help: impl Into<String>) -> Reported {
        self.push(Diagnostic::new(location, message).help(help))
    }

    pub fn push(&mut self, diagnostic: Diagnostic) -> Reported {
        self.0.push(diagnostic);
        Reported
    }

    pub fn extend(&mut self, diagnostics: Vec<Diagnostic>) {
        self.0.extend(diagnostics);
    }

    /// In the order of the text. A mistake in a template is found once for each use, and told once.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.0.arrange_by(&|a, b| (a.location, &a.message).cmp(&(b.location, &b.message)));
        self.0.dedup();
        self.0
    }
}
