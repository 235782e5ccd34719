//! The files of a grammar, and what there is to say of them.

use std::ops::Range;
use std::path::PathBuf;

/// One file of the grammar to import.
#[derive(Clone, Debug)]
pub struct Source {
    /// Where it was read from. The extension tells the format, and files that it refers to are sought beside it.
    pub path: PathBuf,
    /// Its text.
    pub text: String,
}

impl Source {
    /// The offset of each line. A line ends at LF, CRLF or a lone CR.
    pub(crate) fn line_starts(&self) -> Vec<usize> {
        let breaks = self.text.match_indices(['\n', '\r']).filter(|&(at, _)| !self.text[at..].starts_with("\r\n"));
        std::iter::once(0).chain(breaks.map(|(at, _)| at + 1)).collect()
    }

    /// In lower case, and empty if there is none.
    pub(crate) fn extension(&self) -> String {
        self.path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
    }
}

/// A range of bytes in one of the sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// The index of the source.
    pub file: usize,
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl Place {
    pub(crate) fn new(file: usize, Range { start, end }: Range<usize>) -> Self {
        Self { file, start, end }
    }

    /// The bytes, as an index into the source's text.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// How bad a [`Report`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The source is broken, and no grammar comes of it.
    Error,
    /// Something could not be carried over, or not exactly.
    Warning,
}

/// A mistake in a source, or a part of it that could not be carried over.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Report {
    /// The text that it is about, unless it is about the call.
    pub place: Option<Place>,
    /// The line where the place starts, from 1; or 0 if there is none.
    pub line: usize,
    /// The column there, in characters from 1.
    pub column: usize,
    /// Whether it stops the import.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
}
